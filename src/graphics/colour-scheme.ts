/** AfterStep's colour schemes: thirty-one named colours that go together, worked out from one. */
import { clamp } from "../base/geometry.ts";
import { afterStepLumaOf, type Colour } from "./colour.ts";
import { aroundCircle, fromHsv, type Hsv, toHsv } from "./hsv.ts";

/** Each of these also has a `Dark` and a `Light`, for the two ends of a gradient. */
const GROUNDS = [
  "Base",
  "Inactive1",
  "Inactive2",
  "Active",
  "HighInactive",
  "HighActive",
  "HighInactiveBack",
  "HighActiveBack",
] as const;
const MARKS = [
  "InactiveText1",
  "InactiveText2",
  "ActiveText",
  "HighInactiveText",
  "HighActiveText",
  "DisabledText",
  "Cursor",
] as const;

type Ground = (typeof GROUNDS)[number];
type Mark = (typeof MARKS)[number];
export type SchemeName = Ground | Mark | `${Ground}${"Dark" | "Light"}`;
export type ColourScheme = Readonly<Record<SchemeName, Colour>>;

export const SCHEME_NAMES: readonly SchemeName[] = [
  ...GROUNDS.flatMap((name): SchemeName[] => [name, `${name}Dark`, `${name}Light`]),
  ...MARKS,
];

export const DEFAULT_ANGLE = 30;
const MIN_ANGLE = 5;
export const MAX_ANGLE = 60;

interface Plan {
  readonly colours: Readonly<Record<Ground | Mark, Hsv>>;
  /** How far in value a ground's dark and light lie from it. */
  spread(ground: Ground): number;
}

/** AfterStep counts in whole percentages of 254. */
function wholePercent(percent: number): number {
  return Math.min(100, Math.floor((percent * 255) / 254 + 1e-9));
}

function lighter(colour: Hsv, points: number): Hsv {
  return { ...colour, value: colour.value + points };
}

function lightnessOf(colour: Hsv): number {
  return afterStepLumaOf(fromHsv(colour));
}

function isLight(colour: Hsv): boolean {
  return lightnessOf(colour) > 159.4;
}

function isCold(hue: number): boolean {
  return hue > 120 && hue < 300;
}

/** Of the opposite hue: nearly black on a light ground, and nearly white on a dark one. */
function textOn(ground: Hsv, base: Hsv, whiteness: number): Hsv {
  const hue = aroundCircle(ground.hue + 180);
  if (isLight(ground)) return { hue, saturation: base.saturation, value: 10 };
  return { hue, saturation: isCold(hue) ? 2 : 0, value: whiteness };
}

/** The inactive colours lie `angle` to either side of the base on the colour circle, and the active one opposite. */
function colouredPlan(given: Hsv, angle: number): Plan {
  const base = {
    hue: Math.floor(given.hue),
    saturation: Math.max(10, wholePercent(given.saturation)),
    value: clamp(wholePercent(given.value), 30, 70),
  };
  const neighbour = (turn: number): Hsv => {
    const hue = aroundCircle(base.hue + turn);
    const paler = isCold(hue) && base.saturation > 30;
    return { hue, saturation: base.saturation - (paler ? 20 : 0), value: base.value + 10 };
  };
  const [ahead, behind] = [neighbour(angle), neighbour(-angle)];
  const [first, second] = lightnessOf(ahead) > lightnessOf(behind) ? [behind, ahead] : [ahead, behind];
  const active = { ...lighter(base, 10), hue: aroundCircle(base.hue + 180) };
  const cursorHue = base.hue + (base.hue > 120 && base.hue < 340 ? -90 : 90);
  const cursorOnDark = isLight(base) ? 20 : 50;
  const colours = {
    Base: base,
    Inactive1: first,
    Inactive2: second,
    Active: active,
    HighInactive: lighter(first, 20),
    HighActive: lighter(active, 20),
    HighInactiveBack: lighter(base, 20),
    HighActiveBack: lighter(active, -20),
    InactiveText1: textOn(first, base, 90),
    InactiveText2: textOn(second, base, 90),
    ActiveText: textOn(active, base, 98),
    HighInactiveText: textOn(lighter(base, 20), base, 90),
    HighActiveText: textOn(lighter(active, -20), base, Math.max(98, active.value + 20)),
    DisabledText: { hue: base.hue, saturation: Math.floor(0.8 * base.saturation), value: base.value - 10 },
    Cursor: { hue: cursorHue, saturation: 90, value: isLight(active) ? 95 : cursorOnDark },
  };
  return { colours, spread: (ground) => (ground === "Base" ? 40 : 20) };
}

function greyPlan(given: Hsv): Plan {
  const grey = (value: number): Hsv => ({ hue: 0, saturation: 0, value: clamp(value, 0, 100) });
  const text = (ground: number): Hsv => {
    if (ground < 50) return grey(ground <= 35 ? ground + 65 : 98);
    return grey(ground >= 65 ? ground - 65 : 2);
  };
  const base = clamp(wholePercent(given.value), 20, 80);
  const active = base > 55 ? base - 55 : base + 45;
  const colours = {
    Base: grey(base),
    Inactive1: grey(base - 15),
    Inactive2: grey(base + 15),
    Active: grey(active),
    HighInactive: grey(base - 10),
    HighActive: grey(active + 5),
    HighInactiveBack: grey(base + 5),
    HighActiveBack: grey(base + 40),
    InactiveText1: text(base - 15),
    InactiveText2: text(base + 15),
    ActiveText: text(active),
    HighInactiveText: text(base + 20),
    HighActiveText: text(Math.min(100, base + 40)),
    DisabledText: grey(base + 20),
    Cursor: grey(active),
  };
  return { colours, spread: () => 15 };
}

/** A grey base gives a scheme of greys. A base that is very pale, dark or bright is first toned to fit. */
export function deriveScheme(base: Colour, angle: number = DEFAULT_ANGLE): ColourScheme {
  const hsv = toHsv(base);
  const { colours, spread } =
    hsv.saturation === 0 ? greyPlan(hsv) : colouredPlan(hsv, clamp(angle, MIN_ANGLE, MAX_ANGLE));
  const ends = GROUNDS.flatMap((ground): [string, Hsv][] => [
    [`${ground}Dark`, lighter(colours[ground], -spread(ground))],
    [`${ground}Light`, lighter(colours[ground], spread(ground))],
  ]);
  const entries = [...Object.entries(colours), ...ends].map(([name, colour]) => [
    name,
    fromHsv(colour, base >>> 24),
  ]);
  return Object.fromEntries(entries) as ColourScheme;
}

let stormySkies: ColourScheme | undefined;

/** The one that AfterStep starts with. */
export function defaultScheme(): ColourScheme {
  stormySkies ??= deriveScheme(0xff34404c, 35);
  return stormySkies;
}

import { decodeHTMLStrict } from "entities/decode";
import { parseChoice, parseInteger, parseNumber } from "../base/values.ts";
import type { XmlElement } from "../base/xml.ts";
import type { Formula } from "../commands/formula.ts";
import { argumentList } from "../commands/program-line.ts";
import { Words } from "../commands/words.ts";
import { BLACK, type Colour, channelsOf, lumaOf, WHITE, withAlpha } from "../graphics/colour.ts";
import { readHeatmap } from "./heatmap-reader.ts";
import {
  formula,
  length,
  MAX_NUMBER,
  number,
  percentage,
  readEase,
  variableName,
  withoutUndefined,
} from "./skin-values.ts";
import { readSlideshow, readTicker } from "./slideshow-reader.ts";
import type { Inherited, Sources } from "./text-attributes.ts";
import { readField, readKeyboard } from "./typing-reader.ts";
import type { Colours, Direction, Gauge, Sweep, Widget } from "./widget.ts";

/** These read well on a dark page and on a light one. */
export const ACCENT: Colour = 0xff2f8cf0;
const TRACK: Colour = 0x488a94a0;

/** A dial's usual three quarters of a circle, and a clock's whole one. */
const [DIAL, CIRCLE] = [
  { from: -135, to: 135 },
  { from: 0, to: 360 },
];
/** One for each half degree. */
const MAX_TICKS = 720;
/** Of 255. The standard for printed codes fails one below a fifth. */
const MIN_QR_CONTRAST = 51;
/** A month. */
const MAX_CHART_SECONDS = 31 * 86_400;

/** Undefined, after a warning, if it lacks what it needs. */
type WidgetReader = (element: XmlElement, sources: Sources, inherited: Inherited) => Widget | undefined;

function needed<Value>(
  element: XmlElement,
  name: string,
  read: (text: string) => Value,
  { diagnostics }: Sources,
): Value | undefined {
  if (!element.attributeNames.includes(name))
    diagnostics.warn(element.at, `<${element.name}> needs a variable; add ${name}="…"`);
  return element.attribute(name, read);
}

function readColours(element: XmlElement, { folder }: Sources): Colours {
  return {
    colour: element.attribute("color", folder.colour) ?? ACCENT,
    track: element.attribute("track", folder.colour) ?? TRACK,
  };
}

function readDirection(element: XmlElement): Direction {
  return (
    element.attribute("direction", (text) => parseChoice(text, ["right", "left", "up", "down"] as const)) ??
    "right"
  );
}

function readBands(element: XmlElement, { folder }: Sources): Gauge["bands"] {
  const bands = element.all("band").map((band) => {
    const read = {
      from: band.attribute("from", number) ?? -MAX_NUMBER,
      colour: band.attribute("color", folder.colour) ?? ACCENT,
    };
    band.warnOfUnknown([]);
    return read;
  });
  return bands.sort((a, b) => a.from - b.from);
}

function readGauge(element: XmlElement, sources: Sources, given?: Formula): Gauge {
  return withoutUndefined({
    value: given ?? needed(element, "value", formula, sources) ?? 0,
    minimum: element.attribute("min", formula) ?? 0,
    maximum: element.attribute("max", formula) ?? 100,
    ease: readEase(element),
    ...readColours(element, sources),
    bands: readBands(element, sources),
  });
}

function readSweep(element: XmlElement, usual: Omit<Sweep, "thickness">, thickness: number): Sweep {
  const angle = (text: string): number => parseNumber(text, -720, 720);
  return {
    from: element.attribute("from", angle) ?? usual.from,
    to: element.attribute("to", angle) ?? usual.to,
    thickness: element.attribute("thickness", length) ?? thickness,
  };
}

/** A whole circle goes round and round; any less stops at its ends. */
function gaugeOfAngle(angle: Formula, { from, to }: Sweep, element: XmlElement, sources: Sources): Gauge {
  const start = Math.min(from, to);
  const wrapped: Formula = {
    apply: "+",
    to: [start, { apply: "%", to: [{ apply: "-", to: [angle, start] }, 360] }],
  };
  const gauge = readGauge(element, sources, Math.abs(to - from) >= 360 ? wrapped : angle);
  return { ...gauge, minimum: from, maximum: to };
}

/** From 0 to 255, on a white ground. */
function brightnessOf(colour: Colour): number {
  const [alpha] = channelsOf(colour);
  return 255 - ((255 - lumaOf(colour)) * alpha) / 255;
}

function readQrColours(
  element: XmlElement,
  { folder, diagnostics }: Sources,
): { colour: Colour; background: Colour } {
  const colour = element.attribute("color", folder.colour) ?? BLACK;
  const background = element.attribute("background", folder.colour) ?? WHITE;
  const isOpaque = background >>> 24 === 255;
  if (isOpaque && Math.abs(brightnessOf(colour) - brightnessOf(background)) < MIN_QR_CONTRAST)
    diagnostics.warn(
      element.at,
      "a phone cannot tell this code from its background; make one dark and one light",
    );
  return { colour, background };
}

function share(element: XmlElement, name: string, usual: number): number {
  return (element.attribute(name, percentage) ?? usual) / 100;
}

function readInput(
  element: XmlElement,
  sources: Sources,
): (Colours & { variable: string; knob: Colour }) | undefined {
  const look = {
    ...readColours(element, sources),
    knob: element.attribute("knob", sources.folder.colour) ?? WHITE,
  };
  const variable = needed(element, "value", variableName, sources);
  return variable === undefined ? undefined : { ...look, variable };
}

export const WIDGET_READERS: Readonly<Record<Widget["kind"], WidgetReader>> = {
  bar: (element, sources) =>
    withoutUndefined({
      kind: "bar",
      ...readGauge(element, sources),
      direction: readDirection(element),
      radius: element.attribute("radius", length),
    }),
  arc: (element, sources) => ({
    kind: "arc",
    ...readGauge(element, sources),
    ...readSweep(element, DIAL, 12),
    caps: element.attribute("caps", (text) => parseChoice(text, ["round", "flat"] as const)) ?? "round",
  }),
  needle: (element, sources) => {
    const angle = element.attributeNames.includes("angle")
      ? (element.attribute("angle", formula) ?? 0)
      : undefined;
    const sweep = readSweep(element, angle === undefined ? DIAL : CIRCLE, 4);
    const gauge =
      angle === undefined ? readGauge(element, sources) : gaugeOfAngle(angle, sweep, element, sources);
    return {
      kind: "needle",
      ...gauge,
      ...sweep,
      length: share(element, "length", 80),
      tail: share(element, "tail", 0),
    };
  },
  ticks: (element, sources) => ({
    kind: "ticks",
    ...readSweep(element, CIRCLE, 2),
    colour: element.attribute("color", sources.folder.colour) ?? withAlpha(TRACK, 255),
    count: element.attribute("count", (text) => parseInteger(text, 1, MAX_TICKS)) ?? 12,
    length: share(element, "length", 8),
  }),
  slider: (element, sources) => {
    const [minimum, maximum] = [
      element.attribute("min", formula) ?? 0,
      element.attribute("max", formula) ?? 100,
    ];
    const span = typeof minimum === "number" && typeof maximum === "number" ? Math.abs(maximum - minimum) : 0;
    const range = {
      minimum,
      maximum,
      step:
        element.attribute("step", (text) => parseNumber(text, 0.000001, MAX_NUMBER)) ??
        (span > 0 && span <= 1 ? span / 100 : 1),
      direction: readDirection(element),
    };
    const input = readInput(element, sources);
    return input && { kind: "slider", ...input, ...range };
  },
  switch: (element, sources) => {
    const input = readInput(element, sources);
    return input && { kind: "switch", ...input };
  },
  chart: (element, sources) => {
    const colours = readColours(element, sources);
    return withoutUndefined({
      kind: "chart",
      ...colours,
      value: needed(element, "value", formula, sources) ?? 0,
      minimum: element.attribute("min", formula),
      maximum: element.attribute("max", formula),
      history: element.attribute("history", variableName),
      seconds: element.attribute("seconds", (text) => parseNumber(text, 1, MAX_CHART_SECONDS)) ?? 60,
      thickness: element.attribute("thickness", length) ?? 2,
      fill: element.attribute("fill", sources.folder.colour) ?? withAlpha(colours.colour, 0x38),
      gridLines: element.attribute("grid", (text) => parseInteger(text, 0, 100)) ?? 3,
    });
  },
  slideshow: readSlideshow,
  ticker: readTicker,
  field: readField,
  keyboard: readKeyboard,
  heatmap: readHeatmap,
  terminal: (element) => ({
    kind: "terminal",
    options: element.attribute("options", (text) => argumentList.read(new Words(text))) ?? [],
  }),
  qr: (element, sources) => ({
    kind: "qr",
    template: decodeHTMLStrict(element.takeText())
      .trim()
      .replaceAll(/(?<!\s)[^\S\n]*\n\s*/g, " ")
      .replaceAll("\\n", "\n"),
    ...readQrColours(element, sources),
    level: element.attribute("level", (text) => parseChoice(text, ["L", "M", "Q", "H"] as const)) ?? "M",
  }),
};

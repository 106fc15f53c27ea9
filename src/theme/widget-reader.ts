import { decodeHTMLStrict } from "entities/decode";
import { parseChoice, parseInteger, parseNumber } from "../base/values.ts";
import type { XmlElement } from "../base/xml.ts";
import type { Formula } from "../commands/formula.ts";
import { BLACK, type Colour, WHITE, withAlpha } from "../graphics/colour.ts";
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
import type { Sources } from "./text-attributes.ts";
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
/** A month. */
const MAX_CHART_SECONDS = 31 * 86_400;

/** Undefined, after a warning, if it lacks what it needs. */
type WidgetReader = (element: XmlElement, sources: Sources) => Widget | undefined;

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

function readGauge(element: XmlElement, sources: Sources, given?: Formula, maximum = 100): Gauge {
  return withoutUndefined({
    value: given ?? needed(element, "value", formula, sources) ?? 0,
    minimum: element.attribute("min", formula) ?? 0,
    maximum: element.attribute("max", formula) ?? maximum,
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
    const gauge =
      angle === undefined
        ? readGauge(element, sources)
        : readGauge(element, sources, { apply: "%", to: [angle, 360] }, 360);
    const sweep = readSweep(element, angle === undefined ? DIAL : CIRCLE, 4);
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
    const range = {
      minimum: element.attribute("min", formula) ?? 0,
      maximum: element.attribute("max", formula) ?? 100,
      step: element.attribute("step", (text) => parseNumber(text, 0.000001, MAX_NUMBER)) ?? 1,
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
      seconds: element.attribute("seconds", (text) => parseNumber(text, 1, MAX_CHART_SECONDS)) ?? 60,
      thickness: element.attribute("thickness", length) ?? 2,
      fill: element.attribute("fill", sources.folder.colour) ?? withAlpha(colours.colour, 0x38),
      gridLines: element.attribute("grid", (text) => parseInteger(text, 0, 100)) ?? 3,
    });
  },
  qr: (element, { folder }) => ({
    kind: "qr",
    template: decodeHTMLStrict(element.takeText())
      .trim()
      .replaceAll(/\s*\n\s*/g, " ")
      .replaceAll("\\n", "\n"),
    colour: element.attribute("color", folder.colour) ?? BLACK,
    background: element.attribute("background", folder.colour) ?? WHITE,
    level: element.attribute("level", (text) => parseChoice(text, ["L", "M", "Q", "H"] as const)) ?? "M",
  }),
};

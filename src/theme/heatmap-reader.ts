import { Refusal } from "../base/refusal.ts";
import { parseInteger, parseSwitch } from "../base/values.ts";
import type { XmlElement } from "../base/xml.ts";
import type { Colour } from "../graphics/colour.ts";
import { formula, length, variableName, withoutUndefined } from "./skin-values.ts";
import type { Sources } from "./text-attributes.ts";
import type { Heatmap } from "./widget.ts";

/** A variable holds 4,096 numbers of one digit, so no side of a grid that is worth a map is longer. */
const MAX_CELLS_A_SIDE = 256;
/** From night blue through purple and orange to pale yellow. It grows lighter all the way, so it reads without colour. */
const THERMAL: readonly Colour[] = [0xff14204a, 0xff4b2a8c, 0xffa8327f, 0xffe8603c, 0xfffaa932, 0xfffdf0a6];
const MISSING: Colour = 0xff59616e;

export function readHeatmap(element: XmlElement, { folder, diagnostics }: Sources): Heatmap | undefined {
  const side = (name: string): number | undefined =>
    element.attribute(name, (text) => parseInteger(text, 1, MAX_CELLS_A_SIDE));
  const parseColours = (text: string): Colour[] => {
    const colours = (text.match(/[^\s,(]+(\([^)]*\))?/g) ?? []).map(folder.colour);
    if (colours.length < 2)
      throw new Refusal('one colour makes no scale; write two or more, like "navy red yellow"');
    return colours;
  };
  const look = withoutUndefined({
    columns: side("columns") ?? 8,
    rows: side("rows"),
    minimum: element.attribute("min", formula),
    maximum: element.attribute("max", formula),
    colours: element.attribute("colors", parseColours) ?? THERMAL,
    missing: element.attribute("missing", folder.colour) ?? MISSING,
    isSmooth: element.attribute("smooth", parseSwitch) ?? true,
    radius: element.attribute("radius", length) ?? 0,
  });
  if (!element.attributeNames.includes("value"))
    diagnostics.warn(element.at, '<heatmap> needs a variable; add value="…"');
  const source = element.attribute("value", variableName);
  return source === undefined ? undefined : { kind: "heatmap", source, ...look };
}

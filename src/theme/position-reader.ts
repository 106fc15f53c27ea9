import type { Diagnostics } from "../base/diagnostics.ts";
import { MAX_SIDE } from "../base/geometry.ts";
import { parseNumber } from "../base/values.ts";
import type { XmlElement } from "../base/xml.ts";
import type { Edges } from "../graphics/edges.ts";
import { type Position, WHOLE_AREA } from "./skin.ts";
import { percentage } from "./skin-values.ts";

export const POSITION_ELEMENTS: readonly string[] = ["percent_rect", "pixel_rect"];

function readEdges(element: XmlElement | undefined, defaults: Edges, read: (text: string) => number): Edges {
  const edges = {
    left: element?.attribute("x", read) ?? defaults.left,
    top: element?.attribute("y", read) ?? defaults.top,
    right: element?.attribute("x2", read) ?? defaults.right,
    bottom: element?.attribute("y2", read) ?? defaults.bottom,
  };
  element?.warnOfUnknown([]);
  return edges;
}

/** With pixels alone, a negative edge, or a far edge of 0, is measured from the parent's far side. */
export function readPosition(skin: XmlElement, diagnostics: Diagnostics): Position {
  const child = (name: string): XmlElement | undefined => skin.all(name).at(-1);
  const pixels = readEdges(child("pixel_rect"), WHOLE_AREA.pixels, (text) =>
    parseNumber(text, -MAX_SIDE, MAX_SIDE),
  );
  const implied = {
    left: pixels.left < 0 ? 100 : 0,
    top: pixels.top < 0 ? 100 : 0,
    right: pixels.right <= 0 ? 100 : 0,
    bottom: pixels.bottom <= 0 ? 100 : 0,
  };
  const percentRect = child("percent_rect");
  const percent = percentRect
    ? readEdges(percentRect, WHOLE_AREA.percent, (text) => percentage(text, -1000, 1000))
    : implied;
  const isEmpty = (near: keyof Edges, far: keyof Edges): boolean =>
    percent[far] <= percent[near] && pixels[far] <= pixels[near];
  if (isEmpty("left", "right") || isEmpty("top", "bottom"))
    diagnostics.warn(
      (percentRect ?? skin).at,
      "this leaves the skin no room; x2 and y2 are its far edges, not its size",
    );
  return { percent, pixels };
}

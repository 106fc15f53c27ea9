/** The marks of a look that brings no pictures of its own. */

import { type Point, rectOf, type Size } from "../../base/geometry.ts";
import { type Colour, WHITE, withAlpha } from "../../graphics/colour.ts";
import { Image } from "../../graphics/image.ts";
import { Path } from "../../graphics/path.ts";
import { drawShapes } from "../../graphics/shapes.ts";
import type { Glyph } from "../../theme/look.ts";

type Line = readonly (readonly [x: number, y: number])[];

/** Lines within a square that runs from -1 to 1. */
// biome-ignore format: one line for each glyph
const GLYPHS: Readonly<Record<Glyph | "window", readonly Line[]>> = {
  menu: [[[-1.1, -0.85], [1.1, -0.85]], [[-1.1, 0], [1.1, 0]], [[-1.1, 0.85], [1.1, 0.85]]],
  close: [[[-1, -1], [1, 1]], [[-1, 1], [1, -1]]],
  maximize: [[[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]]],
  iconify: [[[-1, 0], [1, 0]]],
  window: [[[-1.2, -1], [1.2, -1], [1.2, 1], [-1.2, 1], [-1.2, -1]], [[-1.2, -0.45], [1.2, -0.45]]],
};
const CLOSING_RED = 0xffd93a3a;
const PRESSED_ALPHA = 0x40;

/** `reach` is half the glyph's side. An even thickness keeps its lines on whole pixels. */
function pathOf(glyph: keyof typeof GLYPHS, size: Size, reach: number): Path {
  const thickness = 2 * Math.max(1, Math.round(reach / 8));
  const at = ([x, y]: Line[number]): Point => ({
    x: Math.round(size.width / 2) + Math.round(x * reach),
    y: Math.round(size.height / 2) + Math.round(y * reach),
  });
  const path = new Path();
  for (const line of GLYPHS[glyph]) path.stroke(line.map(at), thickness);
  return path;
}

export function drawGlyph(glyph: keyof typeof GLYPHS, size: Size, reach: number, colour: Colour): Image {
  return Image.fromPath(size, pathOf(glyph, size, reach), colour);
}

/** A pressed one stands on a patch, which is red for closing. */
export function drawGlyphButton(
  glyph: Glyph,
  size: Size,
  reach: number,
  ink: Colour,
  pressed: boolean,
): Image {
  if (!pressed) return drawGlyph(glyph, size, reach, ink);
  const [patch, mark] = glyph === "close" ? [CLOSING_RED, WHITE] : [withAlpha(ink, PRESSED_ALPHA), ink];
  const margin = Math.round(size.height / 10);
  const area = { x: margin, y: margin, width: size.width - 2 * margin, height: size.height - 2 * margin };
  return drawShapes(rectOf(size), [
    [new Path().roundedRect(area, 2 * margin), patch],
    [pathOf(glyph, size, reach), mark],
  ]);
}

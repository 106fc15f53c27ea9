/** Where lines go in their box. */
import { clamp, type Rect } from "../../base/geometry.ts";
import { Path } from "../path.ts";
import { lineHeightOf } from "./font.ts";
import { type FontChain, isPlain } from "./font-chain.ts";
import { heightsOf, type PlacedLine } from "./ink.ts";
import type { Line } from "./line.ts";
import { depthOf, type TextStyle } from "./text-style.ts";

/** How far a background reaches past each end of its line, in ems. */
const BACKGROUND_MARGIN = 0.2;

function alignmentOf({ alignX }: TextStyle, { rightToLeft }: Line): number {
  if (typeof alignX === "number") return alignX;
  return Number(rightToLeft === (alignX === "start"));
}

/** From the middle of a line down to the baseline of a relief's first stamp. */
function baselineOf(style: TextStyle, { font, primary }: FontChain): number {
  return primary.middle * font.size - Math.floor(depthOf(style) / 2);
}

/** Arabic dots and Thai marks reach out of a Latin line. This is how far down to move them to stay in the box. */
function nudgeOf(lines: readonly PlacedLine[], style: TextStyle, box: Rect, chain: FontChain): number {
  const [first, last] = [lines[0], lines.at(-1)];
  if (!first || !last || (chain.isBundled && isPlain(first.line.text + last.line.text))) return 0;
  const [ascent] = heightsOf(first.line.glyphs, chain.font);
  const [, descent] = heightsOf(last.line.glyphs, chain.font);
  const above = Math.floor(first.y - ascent - box.y);
  const below = Math.floor(box.y + box.height - last.y - descent - depthOf(style));
  return above + below < 0 ? Math.round((below - above) / 2) : clamp(0, -above, below);
}

export function placeLines(
  lines: readonly Line[],
  style: TextStyle,
  box: Rect,
  chain: FontChain,
): PlacedLine[] {
  const { font, externalLeading, clip = true } = style;
  const lineHeight = lineHeightOf(font, externalLeading);
  const spare = box.height - lines.length * lineHeight;
  // Lines that are clipped lose their end, and never their beginning.
  const top = box.y + (clip && lines.length > 1 ? Math.max(0, spare) : spare) * style.alignY;
  const baseline = baselineOf(style, chain);
  const placed = lines.map((line, index) => ({
    line,
    x: box.x + Math.round((box.width - line.width) * alignmentOf(style, line)),
    // On a whole pixel, so that the feet of the letters are crisp.
    y: Math.round(top + (index + 0.5) * lineHeight + baseline),
  }));
  const nudge = clip && spare >= 0 ? nudgeOf(placed, style, box, chain) : 0;
  for (const line of placed) line.y += nudge;
  return placed;
}

/** The patches behind the lines. */
export function groundOf(lines: readonly PlacedLine[], style: TextStyle, chain: FontChain): Path {
  const height = lineHeightOf(style.font, style.externalLeading);
  const rise = Math.round(height / 2 + baselineOf(style, chain));
  const margin = Math.round(BACKGROUND_MARGIN * style.font.size);
  const path = new Path();
  for (const { line, x, y } of lines.filter(({ line }) => line.width > 0))
    path.roundedRect({ x: x - margin, y: y - rise, width: Math.round(line.width) + 2 * margin, height }, 0);
  return path;
}

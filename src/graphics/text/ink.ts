/** Turns lines that have been set into pixels. */
import type { Point, Size } from "../../base/geometry.ts";
import { consume, Owner } from "../../base/owner.ts";
import type { Colour } from "../colour.ts";
import { Image } from "../image.ts";
import { Path } from "../path.ts";
import type { Font } from "./font.ts";
import type { FontChain } from "./font-chain.ts";
import type { Line, PlacedGlyph } from "./line.ts";
import { extentOf, trace } from "./outline.ts";
import type { Rule } from "./typeface.ts";

/** No glyph reaches further than this from its origin, in ems; the longest Arabic ligatures come near. */
const GLYPH_REACH = 4;

/** A path takes about 3 kB for each glyph while it is filled, so a page of small text is filled in bands. */
const BAND_GLYPHS = 1500;

/** A line, and where the left end of its baseline lies. */
export interface PlacedLine extends Point {
  readonly line: Line;
}

/** On whole pixels, so that it is crisp. */
function addRule(path: Path, { top, thickness }: Rule, size: number, from: Point, width: number): void {
  const upper = from.y - Math.round(top * size);
  const lower = upper + Math.max(1, Math.round(thickness * size));
  const [left, right] = [Math.round(from.x), Math.round(from.x + width)];
  path.polygon([left, upper], [right, upper], [right, lower], [left, lower]);
}

/** How far ink reaches above and below the baseline, in pixels. */
export function heightsOf(
  glyphs: readonly Pick<PlacedGlyph, "face" | "id" | "y">[],
  font: Font,
): [ascent: number, descent: number] {
  let [ascent, descent] = [0, 0];
  for (const { face, id, y } of glyphs) {
    const { top, bottom } = extentOf(face.outlineOf(id, font));
    const scale = font.size / face.unitsPerEm;
    ascent = Math.max(ascent, y + top * scale);
    descent = Math.max(descent, -y - bottom * scale);
  }
  return [ascent, descent];
}

/** What lies far outside `area` is left out. */
function pathOf(lines: readonly PlacedLine[], { font, primary }: FontChain, area: Size): Path {
  const path = new Path();
  const reach = GLYPH_REACH * font.size;
  for (const placed of lines) {
    if (placed.y < -reach || placed.y > area.height + reach) continue;
    for (const glyph of placed.line.glyphs) {
      const { face } = glyph;
      const x = placed.x + glyph.x;
      if (x < -reach || x > area.width + reach) continue;
      const pen = {
        x,
        y: placed.y - glyph.y,
        scale: font.size / face.unitsPerEm,
        slant: face.slantFor(font),
      };
      trace(face.outlineOf(glyph.id, font), pen, path);
      if (glyph.isMnemonic) addRule(path, primary.underline, font.size, { x, y: placed.y }, glyph.advance);
    }
    if (font.underline) addRule(path, primary.underline, font.size, placed, placed.line.width);
    if (font.strikeOut) addRule(path, primary.strikeOut, font.size, placed, placed.line.width);
  }
  return path;
}

function inBands(lines: readonly PlacedLine[]): PlacedLine[][] {
  const bands: PlacedLine[][] = [];
  let glyphs = BAND_GLYPHS;
  for (const placed of lines) {
    if (glyphs >= BAND_GLYPHS) {
      bands.push([]);
      glyphs = 0;
    }
    bands.at(-1)?.push(placed);
    glyphs += placed.line.glyphs.length;
  }
  return bands;
}

/** The lines, which run from the top down, in one colour on a clear ground. */
export function fillLines(lines: readonly PlacedLine[], chain: FontChain, size: Size, colour: Colour): Image {
  const bands = inBands(lines);
  if (bands.length <= 1) return Image.fromPath(size, pathOf(lines, chain, size), colour);
  const reach = Math.ceil(GLYPH_REACH * chain.font.size);
  return consume(new Owner(), (owner) => {
    const layers = bands.flatMap((band) => {
      const top = Math.max(0, (band[0]?.y ?? 0) - reach);
      const area = { width: size.width, height: Math.min(size.height, (band.at(-1)?.y ?? 0) + reach) - top };
      if (area.height <= 0) return [];
      const raised = band.map((placed) => ({ ...placed, y: placed.y - top }));
      return { image: owner.own(Image.fromPath(area, pathOf(raised, chain, area), colour)), y: top };
    });
    return Image.merge(size, layers);
  });
}

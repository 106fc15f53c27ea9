/** Text at its own size, by the measures of libAfterImage, which AfterStep's image scripts are laid out for. */
import { MAX_SIDE } from "../../base/geometry.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Image } from "../image.ts";
import { type Finish, fillInRelief } from "./effects.ts";
import type { Font } from "./font.ts";
import type { FontChain } from "./font-chain.ts";
import { fillLines, heightsOf } from "./ink.ts";
import { type Line, type PlacedGlyph, setLine } from "./line.ts";
import { extentOf } from "./outline.ts";
import { depthOf } from "./text-style.ts";
import { wrapText } from "./wrap.ts";

/** As many as a 4K screen has, twice over. A relief holds several copies at once. */
const MAX_LETTERING_PIXELS = 16 * 2 ** 20;
const SPACES_PER_TAB = 8;
/** A line is as tall as the tallest and the deepest of these. */
const LATIN_1 = { first: 0x21, last: 0xff } as const;
/** FreeType keeps outlines in 64ths of a pixel, so less than this does not reach into the next. */
const ROUNDING = 1 / 128;

export interface Lettering extends Finish {
  readonly font: Font;
  /** In pixels, after each letter. */
  readonly letterSpacing?: number;
  /** Lines wrap to this many pixels. */
  readonly width?: number;
}

function latinGlyphs({ primary }: FontChain): Pick<PlacedGlyph, "face" | "id" | "y">[] {
  return Array.from({ length: LATIN_1.last - LATIN_1.first + 1 }, (_, index) => ({
    face: primary,
    id: primary.glyphFor(LATIN_1.first + index),
    y: 0,
  })).filter(({ id }) => id !== 0);
}

/** How far the first glyph reaches out to the left of a line, and the last to the right. */
function overhangsOf({ glyphs }: Line, font: Font): [left: number, right: number] {
  const beyond = (glyph: PlacedGlyph | undefined): [left: number, right: number] => {
    if (!glyph) return [0, 0];
    const { left, right, top } = extentOf(glyph.face.outlineOf(glyph.id, font));
    const scale = font.size / glyph.face.unitsPerEm;
    return [-left * scale, (right + top * glyph.face.slantFor(font)) * scale - glyph.advance];
  };
  const whole = (length: number): number => Math.max(0, Math.ceil(length - ROUNDING));
  return [whole(beyond(glyphs[0])[0]), whole(beyond(glyphs.at(-1))[1])];
}

export function drawLettering(text: string, lettering: Lettering, chain: FontChain): Image {
  const { font, letterSpacing = 0, width = Infinity } = lettering;
  const depth = depthOf(lettering);
  const spacing = {
    letter: depth + Math.max(0, letterSpacing),
    gridSpace: Math.floor(font.size / 3) + 1,
  };
  // Spaces at the end of a line take room here. A joiner after them keeps them, and draws nothing.
  const spaced = text.replaceAll("\t", " ".repeat(SPACES_PER_TAB)).replace(/ (?=[\r\n]|$)/g, " \u2060");
  const lines = wrapText(spaced, { font, ellipsis: "none" }, { width, lines: Infinity }, (passage) =>
    setLine(passage, chain, spacing),
  );

  const heights = heightsOf([...latinGlyphs(chain), ...lines.flatMap(({ glyphs }) => glyphs)], font);
  const [ascent = 1, descent = 1] = heights.map((height) => Math.max(1, Math.ceil(height - ROUNDING)));
  const lineHeight = ascent + descent + depth;
  const placed = lines.map((line, index) => {
    const [left, right] = overhangsOf(line, font);
    return { line, x: left, y: index * lineHeight + ascent, end: Math.ceil(left + line.width + right) };
  });
  const size = { width: Math.max(1, ...placed.map(({ end }) => end)), height: lines.length * lineHeight };
  if (Math.max(size.width, size.height) > MAX_SIDE || size.width * size.height > MAX_LETTERING_PIXELS) {
    throw new Refusal(
      `${quoted(text)} would be ${size.width}x${size.height} pixels, which is too large; use less text or a smaller size`,
    );
  }
  return fillInRelief((colour) => fillLines(placed, chain, size, colour), lettering);
}

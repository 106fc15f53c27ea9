import { bundledFile, FAMILIES, type Family } from "./bundled-fonts.ts";
import { parseFontName } from "./font-name.ts";

export type Weight = "regular" | "bold";

/** One face of a font file. */
export interface FontFace {
  readonly file: string;
  /** Its place in a collection. */
  readonly index: number;
  /** Changes when the file does. */
  readonly stamp: string;
  readonly bold: boolean;
  readonly italic: boolean;
  /** The room that the font asks for between lines, in ems. */
  readonly lineGap: number;
  /** For a variable font, the weight to set it to. */
  readonly axis?: number;
}

/** Plain data, which can be stored as JSON or sent to a worker. */
export interface Font {
  /** The height of the em, in pixels. */
  readonly size: number;
  readonly weight: Weight;
  readonly italic: boolean;
  /** The bundled family to use, where there is no `face` or it lacks a character. By default `sans`. */
  readonly family?: Family;
  readonly face?: FontFace;
  /** Tried for a missing character, before the bundled fonts. */
  readonly fallbacks?: readonly FontFace[];
  readonly underline?: boolean;
  readonly strikeOut?: boolean;
}

export const FONT_FILES: Readonly<Record<Weight, string>> = {
  regular: bundledFile(FAMILIES.sans.cuts.regular),
  bold: bundledFile(FAMILIES.sans.cuts.bold ?? FAMILIES.sans.cuts.regular),
};

export const DEFAULT_FONT: Font = { size: 14, weight: "regular", italic: false };

/** The bundled font that stands in for an X11, AfterStep, Aston or Windows font name. */
export function parseFont(text: string): Font {
  return parseFontName(text, DEFAULT_FONT.size).font;
}

export function scaleFont(font: Font, factor: number): Font {
  return { ...font, size: font.size * factor };
}

/** From one baseline to the next, in whole pixels. No bundled font has external leading. */
export function lineHeightOf(font: Font, externalLeading = false): number {
  const leading = externalLeading ? Math.round((font.face?.lineGap ?? 0) * font.size) : 0;
  return Math.ceil(font.size * 1.3) + leading;
}

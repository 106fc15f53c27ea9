/**
 * XPM is a C array of strings: a header, one string for each colour, then one for each row.
 * XPM2 has the same strings as bare lines.
 *
 *   "2 1 2 1",   "a c #ff0000",   ". c None",   "a."
 */
import type { Size } from "../../base/geometry.ts";
import { quoted } from "../../base/printable.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { decodeText } from "../../base/text-file.ts";
import type { Colour } from "../colour.ts";
import type { Image } from "../image.ts";
import { parseColour } from "../parse-colour.ts";
import { requireUsableSides } from "./limits.ts";
import { cutShort, damaged, LineRefusal, lineAt, type Picture } from "./picture.ts";
import { imageOfRows, pixelOfColour } from "./rows.ts";

/** A colour may be given for colour, grey, four-level and monochrome screens. The best comes first. */
const VISUALS: readonly string[] = ["c", "g", "g4", "m"];
const SYMBOL = "s";

/** The strings of a file in their order, each with its line. */
class Strings {
  private readonly pattern: RegExp;
  private index = 0;

  constructor(private readonly source: string) {
    const isBare = /^\s*!\s*XPM2/i.test(source);
    this.pattern = isBare ? /^!(?: .*|XPM2.*)$|^(.+)$/gm : /\/\*[\s\S]*?(?:\*\/|$)|"([^"\n]*)"/g;
  }

  /** Of the string that was read last. */
  get line(): number {
    return lineAt(this.source, this.index);
  }

  /** Nothing at all follows that string. */
  get ended(): boolean {
    return this.pattern.lastIndex === this.source.length;
  }

  next(): string {
    for (let match = this.pattern.exec(this.source); match; match = this.pattern.exec(this.source)) {
      this.index = match.index;
      if (match[1] !== undefined) return match[1];
    }
    throw cutShort("XPM");
  }
}

function colourOf(definition: string): Colour {
  const names = new Map<string, string>();
  let visual = "";
  for (const word of definition.trim().split(/\s+/)) {
    const key = word.toLowerCase();
    if (VISUALS.includes(key) || key === SYMBOL) visual = key;
    else names.set(visual, (names.get(visual) ?? "") + word);
  }
  const name = VISUALS.map((key) => names.get(key)).find((found) => found !== undefined);
  if (name === undefined)
    throw new Refusal(`the palette entry ${quoted(definition)} names no colour; add one, as in "c #RRGGBB"`);
  return parseColour(name);
}

function readPalette(strings: Strings, count: number, codeLength: number): Map<string, number> {
  const palette = new Map<string, number>();
  for (let index = 0; index < count; index++) {
    const entry = strings.next();
    try {
      palette.set(entry.slice(0, codeLength), pixelOfColour(colourOf(entry.slice(codeLength))));
    } catch (error) {
      throw strings.ended ? cutShort("XPM") : new LineRefusal(causeOf(error), strings.line);
    }
  }
  return palette;
}

function decode(strings: Strings, size: Size, colourCount: number, codeLength: number): Image {
  const palette = readPalette(strings, colourCount, codeLength);
  return imageOfRows(size, (row, y) => {
    const codes = strings.next();
    if (codes.length < row.length * codeLength)
      throw strings.ended ? cutShort("XPM") : damaged("XPM", `row ${y + 1} is too short`, strings.line);
    for (let x = 0; x < row.length; x++) {
      const code = codes.slice(x * codeLength, (x + 1) * codeLength);
      const pixel = palette.get(code);
      if (pixel === undefined) throw damaged("XPM", `${quoted(code)} is not in its palette`, strings.line);
      row[x] = pixel;
    }
  });
}

export function openXpm(bytes: Buffer): Picture {
  const source = decodeText(bytes).text;
  const strings = new Strings(source);
  const header = strings.next();
  const [width = 0, height = 0, colourCount = 0, codeLength = 0] = header.trim().split(/\s+/).map(Number);
  if (![width, height, colourCount, codeLength].every((value) => Number.isInteger(value) && value > 0))
    throw damaged("XPM", `its header ${quoted(header)} is not four whole numbers`, strings.line);
  const size = { width, height };
  requireUsableSides(size);
  const memory = 2 * source.length;
  return {
    ...size,
    plan: () => ({ size, memory, decode: () => decode(strings, size, colourCount, codeLength) }),
  };
}

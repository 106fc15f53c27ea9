/**
 * XBM is C: two definitions, then an array with a bit for each pixel, the leftmost lowest. A set bit is black.
 * Each row is padded to a whole element, which is a `char` since X11 and was a `short` in X10.
 *
 *   #define dot_width 3   #define dot_height 1   static char dot_bits[] = { 0x02 };
 */
import type { Size } from "../../base/geometry.ts";
import { quoted } from "../../base/printable.ts";
import { decodeText } from "../../base/text-file.ts";
import type { Image } from "../image.ts";
import { requireUsableSides } from "./limits.ts";
import { cutShort, damaged, lineAt, type Picture } from "./picture.ts";
import { imageOfRows, pixelOf } from "./rows.ts";

const [BLACK, WHITE] = [pixelOf(0, 0, 0), pixelOf(255, 255, 255)];

/** Lines keep their numbers. */
function withoutComments(source: string): string {
  return source.replace(/\/\*.*?(?:\*\/|$)|\/\/[^\n]*/gs, (comment) => comment.replace(/[^\n]+/g, " "));
}

function definition(source: string, name: string): number {
  const match = new RegExp(`#\\s*define\\s+\\S*${name}\\s+(\\S+)\\s`, "i").exec(source);
  if (!match) throw source.includes("{") ? damaged("XBM", `it defines no ${name}`) : cutShort("XBM");
  const [, value = ""] = match;
  if (!/^(\d+|0x[\da-f]+)$/i.test(value))
    throw damaged("XBM", `its ${name} is ${quoted(value)}`, lineAt(source, match.index));
  return Number(value);
}

function decode(source: string, size: Size): Image {
  const start = source.indexOf("{");
  if (start < 0 || !source.includes("}", start)) throw cutShort("XBM");
  const bits = /\bshort\s/i.test(source.slice(0, start)) ? 16 : 8;
  const words = /[^\s,}]+|\}/g;
  words.lastIndex = start + 1;
  const nextElement = (): number => {
    const { 0: word, index } = words.exec(source) as RegExpExecArray;
    if (word === "}") throw cutShort("XBM");
    const value = Number(word);
    if (Number.isInteger(value)) return value;
    throw damaged("XBM", `${quoted(word)} is not a number`, lineAt(source, index));
  };
  return imageOfRows(size, (row) => {
    let element = 0;
    for (let x = 0; x < row.length; x++) {
      element = x % bits === 0 ? nextElement() : element >> 1;
      row[x] = element & 1 ? BLACK : WHITE;
    }
  });
}

export function openXbm(bytes: Buffer): Picture {
  const source = withoutComments(decodeText(bytes).text);
  const size = { width: definition(source, "width"), height: definition(source, "height") };
  requireUsableSides(size);
  return { ...size, plan: () => ({ size, memory: 2 * source.length, decode: () => decode(source, size) }) };
}

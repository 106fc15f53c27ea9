/** Readers for the values of aterm's resources. */
import { parseKeysym } from "../../base/keysyms.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { parseChoice, parseInteger } from "../../base/values.ts";
import { type Colour, withAlpha } from "../../graphics/colour.ts";
import { type ColourNames, parseColour } from "../../graphics/parse-colour.ts";
import { type Geometry, parseGeometry } from "../x-geometry.ts";

/** A 4K screen holds 640 by 216 cells of the smallest font. */
export const MAX_CELLS = 1000;

/** A colour; or, below 16, the number of one of the terminal's own. */
export type Pen = Colour;

/** By aterm's names, with the names that a decoder knows. The rest are for devices that aterm never met. */
const ENCODINGS = {
  utf8: "utf8",
  eucj: "eucjp",
  sjis: "shiftjis",
  big5: "big5",
  gb: "gbk",
  kr: "euckr",
  noenc: "latin1",
  latin1: "latin1",
  cp437: "cp437",
} as const;

/** X11's numbers for the keys that type no letter: the first of a run, and the names from there on. */
const KEY_NUMBERS: readonly (readonly [first: number, names: string])[] = [
  [0xff08, "BackSpace Tab Linefeed Clear"],
  [0xff0d, "Return"],
  [0xff13, "Pause Scroll_Lock Sys_Req"],
  [0xff1b, "Escape"],
  [0xff50, "Home Left Up Right Down Prior Next End Begin"],
  [0xff60, "Select Print Execute Insert"],
  [0xff65, "Undo Redo Menu Find Cancel Help Break"],
  [0xff8d, "KP_Enter"],
  [0xff95, "KP_Home KP_Left KP_Up KP_Right KP_Down KP_Prior KP_Next KP_End KP_Begin KP_Insert KP_Delete"],
  [0xffaa, "KP_Multiply KP_Add KP_Separator KP_Subtract KP_Decimal KP_Divide"],
  [0xffb0, "KP_0 KP_1 KP_2 KP_3 KP_4 KP_5 KP_6 KP_7 KP_8 KP_9"],
  [0xffbe, "F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 F13 F14 F15 F16 F17 F18 F19 F20 F21 F22 F23 F24"],
  [0xffff, "Delete"],
];
const ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  E: "\x1b",
  n: "\n",
  r: "\r",
  t: "\t",
};

export function parseOpaque(text: string, names?: ColourNames): Colour {
  return withAlpha(parseColour(text, names), 255);
}

export function parsePen(text: string, names?: ColourNames): Pen {
  return /^\d+$/.test(text) ? parseInteger(text, 0, 15) : parseOpaque(text, names);
}

/** Its size is in cells. */
export function parseCellGeometry(text: string): Geometry {
  const geometry = parseGeometry(text);
  if (Math.max(geometry.size?.width ?? 0, geometry.size?.height ?? 0) <= MAX_CELLS) return geometry;
  throw new Refusal(`${quoted(text)} is over ${MAX_CELLS} columns or rows; write it like 80x24`);
}

/** `file` or `file;geometry`. */
export function parsePixmap(text: string): { readonly file: string; readonly part?: Geometry } {
  const [file = "", part = ""] = text.split(";").map((piece) => piece.trim());
  return { file, ...(part !== "" && { part: parseGeometry(part) }) };
}

export function parseEncoding(text: string): string {
  const name = text.replace(/[-_]/g, "").replace(/^eucjp$/i, "eucj");
  return ENCODINGS[parseChoice(name, Object.keys(ENCODINGS) as (keyof typeof ENCODINGS)[])];
}

export function parseMetaKey(text: string): "meta" | "super" {
  return /^(mod4|super)$/.test(parseChoice(text, ["mod1", "alt", "meta", "mod4", "super"]))
    ? "super"
    : "meta";
}

/** By its number, as in `0xFF50`, or by its name. */
export function parseKey(text: string): string {
  if (!/^(0x)?ff[\da-f]{2}$/i.test(text)) return parseKeysym(text);
  const number = Number.parseInt(text, 16);
  const name = KEY_NUMBERS.map(([first, names]) => names.split(" ")[number - first]).find(Boolean);
  if (name === undefined) throw new Refusal(`no key has the number ${text}; write its name, such as F1`);
  return name;
}

/** What a key sends: `\e`, `\n`, `\177` and `^A` are control characters, and quotes keep spaces. */
export function parseKeyText(text: string): string {
  return text
    .replace(/^"(.*)"$/, "$1")
    .replace(/\\([0-7]{1,3})|\\(.)|\^([?@-_a-z])/g, (_, octal?: string, letter?: string, caret = "") => {
      if (octal !== undefined) return String.fromCharCode(Number.parseInt(octal, 8) & 0xff);
      if (letter !== undefined) return ESCAPES[letter] ?? letter;
      return String.fromCharCode(caret.toUpperCase().charCodeAt(0) ^ 0x40);
    });
}

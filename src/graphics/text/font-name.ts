import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { parseNumber } from "../../base/values.ts";
import type { Font } from "./font.ts";
import { aliasOf, bareName, likeliestFamily } from "./font-aliases.ts";

/** One digit as tall as a 1080p screen. */
export const MAX_FONT_SIZE = 1500;
/** Several times a list of five families with long paths. */
const MAX_NAME_LENGTH = 1000;
/** X11's `fixed` is `6x13`. */
const FIXED_SIZE = 13;

/** Those that can be drawn, and those that can at least be named in a warning. */
export const FONT_EXTENSION = /\.(ttf|otf|ttc|otc|woff2?|eot|pf[ab]|pcf|bdf|fon)$/i;

/** A weight and a slant. */
export interface Cut {
  readonly bold: boolean;
  readonly italic: boolean;
}

export interface FontName {
  /** Families or files, the most wanted first. */
  readonly names: readonly string[];
  /** What was asked for apart from the names, in which "bold" may be part of a word. */
  readonly stated: Cut;
  /** The bundled font that stands in. */
  readonly font: Font;
}

interface Parts extends Cut {
  readonly names: readonly string[];
  readonly size: number | undefined;
  readonly underline?: boolean;
  readonly strikeOut?: boolean;
}

/** `-foundry-family-weight-slant-width-style-pixels-decipoints-…`, where a `*` may stand for several fields. */
function parseX11Name(name: string): Parts {
  const fields = name.toLowerCase().split("-");
  const number = fields
    .slice(3)
    .map(Number)
    .find((value) => value > 0);
  const inDecipoints = number !== undefined && number >= 60 && Number(fields[7]) !== number;
  const byFamily = /^[^*?]+$/.test(fields[2] ?? "") ? fields.slice(2, 3) : [];
  const bySpacing = fields[11] === "m" || fields[11] === "c" ? ["mono"] : [];
  return {
    names: [...byFamily, ...bySpacing],
    size: inDecipoints ? number / 10 : number,
    bold: /bold|black|demi/.test(fields[3] ?? ""),
    italic: fields[4] === "i" || fields[4] === "o",
  };
}

/** Aston's letters, as in `BIUS`, or whole words. */
function parseStyle(style: string): Omit<Parts, "names" | "size"> {
  const has = (letter: string, word: RegExp): boolean =>
    /^[bius]+$/i.test(style) ? style.toLowerCase().includes(letter) : word.test(style);
  return {
    bold: has("b", /bold/i),
    italic: has("i", /italic|oblique/i),
    underline: has("u", /underline/i),
    strikeOut: has("s", /strike/i),
  };
}

/** The last number that stands alone, and the text without it. A file's own name may hold numbers. */
function takeSize(text: string): [size: string | undefined, rest: string] {
  const numbers = [...text.matchAll(/(?:^|[\s,-])(\d+(?:\.\d+)?)(?:p[xt])?(?=[\s,]|$)/gi)];
  const last = numbers.at(-1);
  if (!last || (last.index > 0 && FONT_EXTENSION.test(text))) return [undefined, text];
  return [last[1], `${text.slice(0, last.index)} ${text.slice(last.index + last[0].length)}`];
}

/** `Arial, size=16, style=BI`, `Arial 16`, `16px Arial`, `DefaultBold.ttf-16` or `7x13bold`. */
function parsePlainName(name: string): Parts {
  const unknown = /(\w+)\s*=/.exec(name.replace(/(size|style)\s*=/gi, ""))?.[1];
  if (unknown) throw new Refusal(`a font has no ${quoted(unknown)}; write it like Inter, size=16, style=B`);
  const stated = /size\s*=\s*([^\s,p]*)/i.exec(name)?.[1];
  const unkeyed = name.replace(/size\s*=\s*[^\s,]*|style\s*=\s*[\w+|]*/gi, "").trim();
  const [size = /^\d+x(\d+)/.exec(name)?.[1], rest] =
    stated === undefined ? takeSize(unkeyed) : [stated, unkeyed];
  const implied = /^fixed$/i.test(name) ? FIXED_SIZE : undefined;
  return {
    names: rest.split(",").map((part) => part.replace(/^[\s"']+|[\s"':]+$/g, "")),
    size: size === undefined ? implied : parseNumber(size, 1, MAX_FONT_SIZE),
    ...parseStyle(/style\s*=\s*([\w+|]*)/i.exec(name)?.[1] ?? ""),
  };
}

/** Windows ends a file's name in its cut: `arialbd.ttf` is Arial Bold. */
function spelledOut(name: string): string {
  const [, stem = "", ending = ""] = /^(.+?)(bd|bi|b|i|z)\.ttf$/i.exec(name) ?? [];
  if (!aliasOf(stem) || aliasOf(name)) return name;
  return `${stem} ${/[bz]/i.test(ending) ? "bold" : ""} ${/[iz]/i.test(ending) ? "italic" : ""}`;
}

/** Whether a bundled family is the accepted stand-in for this name. */
export function isAlias(name: string): boolean {
  return aliasOf(spelledOut(name)) !== undefined;
}

export function parseFontName(text: string, defaultSize: number): FontName {
  const typed = text.trim();
  if (typed.length > MAX_NAME_LENGTH)
    throw new Refusal(`${quoted(typed)} is too long for a font; write it like Inter, size=16, style=B`);
  const parts = typed.startsWith("-") ? parseX11Name(typed) : parsePlainName(typed);
  const words = parts.names.map(spelledOut);
  const names = parts.names.filter((name) => bareName(name) !== "");
  const family = words.map(aliasOf).find(Boolean) ?? likeliestFamily(names[0] ?? "");
  const font: Font = {
    size: Math.min(parts.size ?? defaultSize, MAX_FONT_SIZE),
    weight: parts.bold || /bold/i.test(words.join()) ? "bold" : "regular",
    italic: parts.italic || /italic|oblique/i.test(words.join()),
    ...(family !== "sans" && { family }),
    ...(parts.underline && { underline: true }),
    ...(parts.strikeOut && { strikeOut: true }),
  };
  return { names, stated: { bold: parts.bold, italic: parts.italic }, font };
}

/** The kinds of attribute. Each refuses a bad value, and gives what is kept of a good one. */
import { Refusal } from "../../base/refusal.ts";
import { parseChoice, parseNumber, parseSwitch } from "../../base/values.ts";
import type { Font } from "../text/font.ts";
import type { Scope } from "./scope.ts";
import type { Attribute, Source } from "./script.ts";

export interface Checking {
  readonly scope: Scope;
  source(name: string): Source;
  font(name: string): Font;
}

export type Kind = (text: string, checking: Checking) => Attribute;
export type Attributes = Readonly<Record<string, Kind>>;

/** Stands for a width or a height that keeps the picture's shape. */
export const PROPORTIONAL = "proportional";

/** White space within a colour function's parentheses parts nothing. */
export function wordsOf(text: string): string[] {
  const words = [""];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === "(") - Number(character === ")");
    if (depth === 0 && /\s/.test(character)) words.push("");
    else words[words.length - 1] += character;
  }
  return words.filter((word) => word !== "");
}

function checked(check: (text: string, checking: Checking) => unknown): Kind {
  return (text, checking) => {
    check(text, checking);
    return text.trim();
  };
}

export const name: Kind = (text) => text.trim();
export const number: Kind = checked((text, { scope }) => scope.number(text));
export const colour: Kind = checked((text, { scope }) => scope.colour(text));
export const fraction: Kind = checked((text) => parseNumber(text, 0, 1));
export const flag: Kind = (text) => (parseSwitch(text) ? "1" : "0");
export const picture: Kind = (text, checking) => checking.source(text.trim());
export const font: Kind = (text, checking) => checking.font(text);

export const side: Kind = (text, checking) =>
  text.trim().toLowerCase() === PROPORTIONAL ? PROPORTIONAL : number(text, checking);

/** Degrees, or a colour whose hue is meant. */
export const hue: Kind = (text, checking) => (/^\s*(#|[a-z])/i.test(text) ? colour : number)(text, checking);

export const channels: Kind = (text) => {
  if (!/^\s*[argb]+\s*$/i.test(text)) throw new Refusal("write some of the letters a, r, g and b");
  return text.trim().toLowerCase();
};

export function choice(...choices: readonly string[]): Kind {
  return (text) => parseChoice(text, choices);
}

export function listOf(kind: Kind, least: number): Kind {
  return checked((text, checking) => {
    const words = wordsOf(text);
    if (words.length < least) throw new Refusal(`it needs ${least} or more, with spaces between them`);
    for (const word of words) kind(word, checking);
  });
}

/** Every element that makes a picture has these. */
export const OF_A_PICTURE: Attributes = { id: name, refid: name, width: side, height: side };

/** And within a `<composite>`, these. */
export const OF_A_LAYER: Attributes = {
  crefid: name,
  x: number,
  y: number,
  align: choice("left", "center", "right"),
  valign: choice("top", "middle", "bottom"),
  clip_x: number,
  clip_y: number,
  clip_width: number,
  clip_height: number,
  tile: flag,
  tint: colour,
};

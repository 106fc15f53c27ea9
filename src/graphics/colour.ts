import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import x11Colours from "./x11-colours.json" with { type: "json" };

/** 0xAARRGGBB, with straight alpha. */
export type Colour = number;

const NAMED: Readonly<Record<string, string>> = x11Colours;

export const BLACK: Colour = 0xff000000;
export const WHITE: Colour = 0xffffffff;

export function argb(alpha: number, red: number, green: number, blue: number): Colour {
  return ((alpha << 24) | (red << 16) | (green << 8) | blue) >>> 0;
}

export function channelsOf(colour: Colour): [alpha: number, red: number, green: number, blue: number] {
  return [colour >>> 24, (colour >>> 16) & 0xff, (colour >>> 8) & 0xff, colour & 0xff];
}

export function withAlpha(colour: Colour, alpha: number): Colour {
  return ((alpha << 24) | (colour & 0xffffff)) >>> 0;
}

/** `share` of the way from one colour to the other, alpha included. */
export function mixColours(from: Colour, to: Colour, share: number): Colour {
  const mixed = (shift: number): number =>
    Math.round(((from >>> shift) & 0xff) * (1 - share) + ((to >>> shift) & 0xff) * share);
  return argb(mixed(24), mixed(16), mixed(8), mixed(0));
}

/** Lighter or darker by a factor, with the same alpha. */
export function scaleColour(colour: Colour, factor: number): Colour {
  const [alpha, red, green, blue] = channelsOf(colour);
  const scaled = (value: number): number => Math.min(255, Math.round(value * factor));
  return argb(alpha, scaled(red), scaled(green), scaled(blue));
}

/** Three channels of equal length are RGB, and four are ARGB. Twelve digits are RGB, as in X11. */
function fromHex(digits: string): Colour | undefined {
  if (![3, 4, 6, 8, 9, 12, 16].includes(digits.length)) return undefined;
  const count = digits.length % 3 === 0 ? 3 : 4;
  const length = digits.length / count;
  const channel = (fromEnd: number): number => {
    const start = digits.length - fromEnd * length;
    const part = digits.slice(start, start + length);
    return Number.parseInt(part.repeat(2).slice(0, 2), 16);
  };
  return argb(count === 4 ? channel(4) : 255, channel(3), channel(2), channel(1));
}

/** Reads an X11 name, `#RGB` to `#AAAARRRRGGGGBBBB`, or `0xAARRGGBB`. */
export function parseColour(text: string): Colour {
  const typed = text.toLowerCase().replaceAll(/\s/g, "").replace("grey", "gray");
  if (typed === "none" || typed === "transparent" || typed === "0") return 0;
  const digits = Object.hasOwn(NAMED, typed) ? NAMED[typed] : /^(?:#|0x)([\da-f]+)$/.exec(typed)?.[1];
  const colour = digits === undefined ? undefined : fromHex(digits);
  if (colour !== undefined) return colour;
  const hint = didYouMean(typed, Object.keys(NAMED)) || "; write a name, #RRGGBB or #AARRGGBB";
  throw new Refusal(`${quoted(text)} is not a colour${hint}`);
}

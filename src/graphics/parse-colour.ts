import { clamp } from "../base/geometry.ts";
import { alternatives, quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import { argb, type Colour, channelsOf } from "./colour.ts";
import { defaultScheme } from "./colour-scheme.ts";
import { fromHsv, type Hsv, toHsv } from "./hsv.ts";
import x11Colours from "./x11-colours.json" with { type: "json" };

/** Colours that a theme or a script has named, such as those of a scheme. */
export type ColourNames = Readonly<Record<string, Colour>>;

const X11_NAMES: Readonly<Record<string, string>> = x11Colours;

/** Real looks nest two calls. This bounds the depth of any other text. */
const MAX_LENGTH = 400;

/** One of the seven numbers that describe a colour. */
interface Component {
  get(colour: Colour): number;
  set(colour: Colour, number: number): Colour;
}

function byte(value: number): number {
  return clamp(Math.round(value), 0, 255);
}

/** As in AfterStep, a channel is set as a percentage, and read from 0 to 255. */
function channel(index: 0 | 1 | 2 | 3): Component {
  return {
    get: (colour) => channelsOf(colour)[index],
    set: (colour, percent) => {
      const channels = channelsOf(colour);
      channels[index] = byte((255 * percent) / 100);
      return argb(...channels);
    },
  };
}

function hsvPart(key: keyof Hsv): Component {
  return {
    get: (colour) => toHsv(colour)[key],
    set: (colour, number) => fromHsv({ ...toHsv(colour), [key]: number }, colour >>> 24),
  };
}

export const COMPONENTS: ReadonlyMap<string, Component> = new Map([
  ["alpha", channel(0)],
  ["red", channel(1)],
  ["green", channel(2)],
  ["blue", channel(3)],
  ["hue", hsvPart("hue")],
  ["saturation", hsvPart("saturation")],
  ["sat", hsvPart("saturation")],
  ["value", hsvPart("value")],
  ["val", hsvPart("value")],
]);

const CONSTRUCTORS = new Map<string, (...numbers: number[]) => Colour>([
  ["rgb", (red, green, blue) => argb(255, byte(red), byte(green), byte(blue))],
  ["argb", (alpha, red, green, blue) => argb(byte(alpha), byte(red), byte(green), byte(blue))],
  ["hsv", (hue, saturation, value) => fromHsv({ hue, saturation, value })],
  ["ahsv", (alpha, hue, saturation, value) => fromHsv({ hue, saturation, value }, byte(alpha))],
]);

/** A name and its arguments, split at the commas that lie outside any inner call. */
function callOf(text: string): { readonly name: string; readonly args: string[] } | undefined {
  const [, name, inside] = /^([a-z]+)\((.*)\)$/.exec(text) ?? [];
  if (name === undefined || inside === undefined) return undefined;
  const args = [""];
  let depth = 0;
  for (const character of inside) {
    depth += Number(character === "(") - Number(character === ")");
    if (character === "," && depth === 0) args.push("");
    else args[args.length - 1] += character;
  }
  return { name, args };
}

function numberFrom(text: string, names: ColourNames | undefined): number {
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)%?$/.test(text)) return clamp(Number.parseFloat(text), -1e6, 1e6);
  const { name = "", args: [colour, ...others] = [] } = callOf(text) ?? {};
  const component = COMPONENTS.get(name);
  if (component && colour !== undefined && others.length === 0)
    return component.get(colourFrom(colour, names));
  throw new Refusal(`${quoted(text)} is not a number; write one, or a part of a colour such as blue(Base)`);
}

function fromCall(name: string, args: readonly string[], names: ColourNames | undefined): Colour {
  const [construct, component] = [CONSTRUCTORS.get(name), COMPONENTS.get(name)];
  if (construct) {
    if (args.length !== construct.length) throw new Refusal(`${name}() takes ${construct.length} numbers`);
    // As in CSS, 100% of a channel is 255.
    const isChannel = (index: number): boolean => name.endsWith("rgb") || (name === "ahsv" && index === 0);
    const factor = (text: string, index: number): number =>
      isChannel(index) && text.endsWith("%") ? 2.55 : 1;
    return construct(...args.map((text, index) => numberFrom(text, names) * factor(text, index)));
  }
  if (!component) {
    const known = [...CONSTRUCTORS.keys(), ...COMPONENTS.keys()];
    throw new Refusal(
      `${quoted(name)} is not a colour function${didYouMean(name, known) || `; use ${alternatives(known)}`}`,
    );
  }
  const [number = "", colour, extra] = args;
  if (colour === undefined || extra !== undefined)
    throw new Refusal(`${name}() takes a number and a colour, as in ${name}(50,Base)`);
  return component.set(colourFrom(colour, names), numberFrom(number, names));
}

/** The high byte of a channel of one to four digits. */
function channelFrom(digits: string): number {
  return Number.parseInt(digits.repeat(2).slice(0, 2), 16);
}

/** Three channels of equal length are RGB, and four are ARGB. Twelve digits are RGB, as in X11. */
function fromHex(digits: string): Colour | undefined {
  if (![3, 4, 6, 8, 9, 12, 16].includes(digits.length)) return undefined;
  const count = digits.length % 3 === 0 ? 3 : 4;
  const length = digits.length / count;
  const fromEnd = (place: number): number => channelFrom(digits.slice(-place * length).slice(0, length));
  return argb(count === 4 ? fromEnd(4) : 255, fromEnd(3), fromEnd(2), fromEnd(1));
}

function fromLiteral(text: string): Colour | undefined {
  if (text === "none" || text === "transparent" || text === "0") return 0;
  const [, red, green, blue] = /^rgb:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})$/.exec(text) ?? [];
  if (red && green && blue) return argb(255, channelFrom(red), channelFrom(green), channelFrom(blue));
  const name = text.replace("grey", "gray");
  const digits = Object.hasOwn(X11_NAMES, name) ? X11_NAMES[name] : /^(?:#|0x)([\da-f]+)$/.exec(text)?.[1];
  return digits === undefined ? undefined : fromHex(digits);
}

function colourFrom(text: string, names: ColourNames | undefined, asWritten = text): Colour {
  const call = callOf(text);
  if (call) return fromCall(call.name, call.args, names);
  const among = (known: ColourNames): Colour | undefined =>
    Object.entries(known).findLast(([name]) => name.toLowerCase() === text)?.[1];
  const colour = (names && among(names)) ?? fromLiteral(text) ?? (names ? undefined : among(defaultScheme()));
  if (colour !== undefined) return colour;
  const known = [...Object.keys(names ?? defaultScheme()), ...Object.keys(X11_NAMES)];
  throw new Refusal(
    `${quoted(asWritten)} is not a colour${didYouMean(text, known) || "; write a name, #RRGGBB or #AARRGGBB"}`,
  );
}

/**
 * Reads an X11 name, `#RGB` to `#AAAARRRRGGGGBBBB`, `0xAARRGGBB`, one of `names`, or a function such as
 * `alpha(50,Base)`. By default the names are those of AfterStep's own scheme.
 */
export function parseColour(text: string, names?: ColourNames): Colour {
  if (text.length > MAX_LENGTH)
    throw new Refusal(`${quoted(text)} is not a colour: it is over ${MAX_LENGTH} characters`);
  return colourFrom(text.toLowerCase().replaceAll(/\s/g, ""), names, text);
}

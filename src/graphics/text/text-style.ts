import type { Colour } from "../colour.ts";
import type { Direction } from "./bidi.ts";
import type { Font } from "./font.ts";
import type { TabStops } from "./line.ts";
import { type Relief, reliefDepth } from "./relief.ts";

/** What decides where the lines break, and how much room they take. Lengths are in pixels. */
export interface TextOptions {
  readonly font: Font;
  /** Line ends count as spaces, and nothing wraps. */
  readonly singleLine?: boolean;
  /** Whether a long line wraps, as it does by default. */
  readonly wordBreak?: boolean;
  /** What gives way when text does not fit. The default is `end`; with `path`, lines do not wrap. */
  readonly ellipsis?: "end" | "path" | "none";
  /** Without stops, a tab is a space. */
  readonly tabs?: TabStops;
  /** `&x` is an underlined x, and `&&` an ampersand. */
  readonly mnemonics?: boolean;
  /** Adds the gap that the font asks for between lines. */
  readonly externalLeading?: boolean;
  /** When false, text may run out of its box, and with no ellipsis it does. */
  readonly clip?: boolean;
  readonly direction?: Direction;
  readonly letterSpacing?: number;
  /** AfterStep's TextStyle. */
  readonly relief?: Relief;
  /** The distance between the copies that make up a relief. The default is 1. */
  readonly reliefStep?: number;
}

export interface TextShadow {
  readonly colour: Colour;
  readonly x: number;
  readonly y: number;
  readonly blur: number;
}

export interface TextStyle extends TextOptions {
  readonly colour: Colour;
  /**
   * Where spare room goes: 0 puts the text at the left or top, 0.5 in the middle, 1 at the far side.
   * `start` is the left for a paragraph that runs left to right, and otherwise the right.
   */
  readonly alignX: number | "start" | "end";
  readonly alignY: number;
  readonly shadow?: TextShadow;
  /** Behind each line. */
  readonly background?: Colour;
}

/** What a relief adds to the width and the height of each letter. */
export function depthOf({ relief = 0, reliefStep = 1 }: TextOptions): number {
  return reliefDepth(relief) * reliefStep;
}

/** How far a shadow can fall outside the text's box. */
export function shadowReach({ shadow }: TextStyle): number {
  return shadow ? Math.ceil(Math.max(Math.abs(shadow.x), Math.abs(shadow.y)) + shadow.blur) : 0;
}

/** For a screen with `factor` pixels to each design pixel. */
export function scaleTextStyle(style: TextStyle, factor: number): TextStyle {
  const { font, tabs, letterSpacing, relief, reliefStep = 1, shadow } = style;
  const whole = (length: number): number => Math.round(length * factor) || Math.sign(length);
  return {
    ...style,
    font: { ...font, size: font.size * factor },
    ...(typeof tabs === "object" && { tabs: tabs.map((stop) => stop * factor) }),
    ...(letterSpacing && { letterSpacing: letterSpacing * factor }),
    ...(relief && { reliefStep: whole(reliefStep) }),
    ...(shadow && {
      shadow: { ...shadow, x: whole(shadow.x), y: whole(shadow.y), blur: shadow.blur * factor },
    }),
  };
}

/** What a skin can show of a variable besides text. Lengths are in design pixels. */

import type { Formula } from "../commands/formula.ts";
import type { Colour } from "../graphics/colour.ts";
import type { Slideshow, Ticker } from "./slideshow.ts";
import type { Indicator } from "./timeline.ts";
import type { Field, InlineKeyboard } from "./typing.ts";

export type Direction = "right" | "left" | "up" | "down";

export interface Colours {
  readonly colour: Colour;
  /** Of the part that is not filled. */
  readonly track: Colour;
}

export interface Gauge extends Indicator, Colours {
  /** Each takes the place of `colour` from its value upwards. They are in rising order. */
  readonly bands: readonly { readonly from: number; readonly colour: Colour }[];
}

/** A part of the largest circle that fits. Angles are in degrees, clockwise from the top. */
export interface Sweep {
  readonly from: number;
  readonly to: number;
  readonly thickness: number;
}

export interface Bar extends Gauge {
  readonly kind: "bar";
  readonly direction: Direction;
  readonly radius?: number;
}

export interface Arc extends Gauge, Sweep {
  readonly kind: "arc";
  readonly caps: "round" | "flat";
}

/** `length` and `tail` are shares of the circle's radius. */
export interface Needle extends Gauge, Sweep {
  readonly kind: "needle";
  readonly length: number;
  readonly tail: number;
}

export interface Ticks extends Sweep {
  readonly kind: "ticks";
  readonly colour: Colour;
  readonly count: number;
  readonly length: number;
}

export interface Slider extends Colours {
  readonly kind: "slider";
  readonly variable: string;
  readonly minimum: Formula;
  readonly maximum: Formula;
  readonly step: number;
  readonly direction: Direction;
  readonly knob: Colour;
}

export interface Switch extends Colours {
  readonly kind: "switch";
  readonly variable: string;
  readonly knob: Colour;
}

export interface Chart extends Colours {
  readonly kind: "chart";
  readonly value: Formula;
  /** An end that is not given follows what is shown. */
  readonly minimum?: Formula;
  readonly maximum?: Formula;
  /** A variable that holds its earlier values. */
  readonly history?: string;
  readonly seconds: number;
  readonly thickness: number;
  readonly fill: Colour;
  readonly gridLines: number;
}

export interface QrCode {
  readonly kind: "qr";
  readonly template: string;
  readonly colour: Colour;
  readonly background: Colour;
  readonly level: "L" | "M" | "Q" | "H";
}

export interface TerminalWidget {
  readonly kind: "terminal";
  /** aterm's options. */
  readonly options: readonly string[];
}

export interface Heatmap {
  readonly kind: "heatmap";
  /** The variable that holds its numbers, row by row. */
  readonly source: string;
  readonly columns: number;
  /** What is not given follows the numbers. */
  readonly rows?: number;
  readonly minimum?: Formula;
  readonly maximum?: Formula;
  /** Evenly spaced from the minimum to the maximum. */
  readonly colours: readonly Colour[];
  readonly missing: Colour;
  readonly isSmooth: boolean;
  readonly radius: number;
}

export type Widget =
  | Field
  | InlineKeyboard
  | Heatmap
  | TerminalWidget
  | Bar
  | Arc
  | Needle
  | Ticks
  | Slider
  | Switch
  | Chart
  | QrCode
  | Slideshow
  | Ticker;

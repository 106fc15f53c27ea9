/** What every reader is given, and what it gives back. */
import type { Size } from "../../base/geometry.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Fit } from "../fit.ts";
import type { Ground } from "../ground.ts";
import type { Image } from "../image.ts";
import type { Script } from "../script/script.ts";
import type { Orientation } from "./orientation.ts";

/** Everything but the fit that changes a picture's pixels. */
export interface LoadOptions {
  /** The screen's gamma. Without it, a picture comes out as it is stored. */
  readonly gamma?: number;
  /** #FF00FF in a BMP is clear, as in Aston's skins. */
  readonly magentaIsClear?: boolean;
  /** What an image script takes the screen to be, where the fit has no size. The default is 800x480. */
  readonly screen?: Size;
  /** The file as an image script that has been read already, or false if it is known not to be one. */
  readonly script?: Script | false;
  /** With this, and a fit that has a size, a still picture comes out opaque and of just that size. */
  readonly ground?: Ground;
}

export interface Request extends LoadOptions {
  readonly fit: Fit;
  /** The most that decoding may take, in bytes. */
  readonly memory: number;
  /** Where the bytes came from. */
  readonly file?: string;
}

/** How a picture is to be decoded. Making a plan unpacks nothing. */
export interface Plan {
  /** Of the image that comes out. */
  readonly size: Size;
  /** What the decoder takes, in bytes, besides the file and that image. */
  readonly memory: number;
  /** What to do if that is too much, other than using a smaller picture. */
  readonly remedy?: string;
  decode(): Image | Promise<Image>;
}

export interface Frame<Pixels> {
  readonly image: Pixels;
  readonly milliseconds: number;
}

/** A GIF of one frame is still. A 3PIC has two ends and a centre. */
export type PictureKind = "still" | "animation" | "3pic";

/** The four states of Aston's ANK. */
export const ANIMATION_STATES = ["normal", "over", "leave", "click"] as const;
export type AnimationState = (typeof ANIMATION_STATES)[number];

/** A run of frames. */
export interface Sequence {
  readonly first: number;
  readonly count: number;
  /** Infinity for one that never ends. */
  readonly plays: number;
}

export type Sequences = Readonly<Partial<Record<AnimationState, Sequence>>> & { readonly normal: Sequence };

export interface Film {
  /** Infinity for one that never ends. */
  readonly plays: number;
  readonly length: number;
  /** Without these, every frame belongs to the normal state. */
  readonly sequences?: Sequences;
  /** `size` is the plan's. */
  frames(size: Size): Iterable<Frame<Image>> | AsyncIterable<Frame<Image>>;
}

/** A picture of which only the header has been read. Its size is as stored, before any turning. */
export interface Picture extends Size {
  readonly orientation?: Orientation;
  /** The exponent that its light was encoded with, if it says. */
  readonly gamma?: number;
  /** `wanted` is the size that it will be scaled to. `memory` is what the plan should stay within. */
  plan(wanted: Size, memory: number): Plan;
  film?(): Film;
}

export type Reader = (bytes: Buffer, request: Request) => Picture | Promise<Picture>;

/** A fault at a known line of a picture that is text. */
export class LineRefusal extends Refusal {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

export function lineAt(text: string, index: number): number {
  return text.slice(0, index).split("\n").length;
}

export function cutShort(format: string): Refusal {
  return new Refusal(`the ${format} picture is cut short; copy or download it again`);
}

export function damaged(format: string, cause: string, line?: number): Refusal {
  const message = `the ${format} picture is damaged (${cause}); save or copy it again`;
  return line === undefined ? new Refusal(message) : new LineRefusal(message, line);
}

/** `what` is such as "a HEIC photo". */
export function unsupported(what: string, remedy: string): Refusal {
  return new Refusal(`this is ${what}, which cannot be shown; ${remedy}`);
}

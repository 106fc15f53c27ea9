import type { Clock } from "../../base/clock.ts";
import type { Point, Size } from "../../base/geometry.ts";
import type { Releasable } from "../../base/owner.ts";
import type { Typesetter } from "../../graphics/text/typesetter.ts";
import type { Scene } from "../scene.ts";

/** In screen pixels: twice the width of a 4K screen, for a strip that scrolls. */
export const MAX_LAYER_SIDE = 8192;

/** Far outside any screen, and still a whole number of 32 bits at any scale. */
export const MAX_COORDINATE = 1_000_000;

/** Is told of costs before they arise, and throws to refuse one. */
export interface Meter {
  /** This many screen pixels are about to be drawn. */
  work(pixels: number): void;
  /** This many will be kept, until the result is disposed of. */
  hold(pixels: number): Releasable;
}

export const NO_METER: Meter = { work(): void {}, hold: () => ({ dispose(): void {} }) };

/** What the windows of one desktop share. */
export interface Setting {
  readonly scene: Scene;
  readonly clock: Clock;
  readonly typesetter: Typesetter;
  /** Screen pixels for each design pixel. */
  readonly scale: number;
  readonly meter: Meter;
}

/** Passes on a length or a coordinate that can be drawn. */
export function checked(value: number, name: string, minimum: number = -MAX_COORDINATE): number {
  if (value >= minimum && value <= MAX_COORDINATE) return value;
  throw new RangeError(`${name} must be a number from ${minimum} to ${MAX_COORDINATE}, not ${value}`);
}

export function pointInPixels({ x, y }: Point, scale: number): Point {
  return { x: Math.round(checked(x, "x") * scale), y: Math.round(checked(y, "y") * scale) };
}

/** At least one pixel each way. */
export function sizeInPixels({ width, height }: Size, scale: number): Size {
  const side = (length: number, name: string): number => {
    const pixels = Math.max(1, Math.round(checked(length, name, 0) * scale));
    if (pixels <= MAX_LAYER_SIDE) return pixels;
    throw new RangeError(`a ${name} of ${length} is over the limit of ${MAX_LAYER_SIDE} screen pixels`);
  };
  return { width: side(width, "width"), height: side(height, "height") };
}

export function checkedOpacity(value: number): number {
  if (value >= 0 && value <= 1) return value;
  throw new RangeError(`opacity must be from 0 to 1, not ${value}`);
}

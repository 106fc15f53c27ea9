import type { Rotation } from "../base/geometry.ts";
import type { Colour } from "./colour.ts";

/** In the addon's order. */
export const GRADIENT_DIRECTIONS = ["right", "down", "down-right", "up-right"] as const;
const GRADIENT_END = 0x10000;

export interface Gradient {
  readonly direction: (typeof GRADIENT_DIRECTIONS)[number];
  /** Offsets rise from 0 to 1. */
  readonly stops: readonly { readonly offset: number; readonly colour: Colour }[];
}

/** What a quarter turn clockwise makes of each direction, and whether the gradient then runs backwards. */
const TURNED: Readonly<Record<Gradient["direction"], readonly [Gradient["direction"], boolean]>> = {
  right: ["down", false],
  down: ["right", true],
  "down-right": ["up-right", true],
  "up-right": ["down-right", false],
};

/** The gradient that gives the same picture turned clockwise. */
export function rotateGradient(gradient: Gradient, rotation: Rotation): Gradient {
  if (!(rotation > 0)) return gradient;
  const [direction, backwards] = TURNED[gradient.direction];
  const stops = backwards
    ? gradient.stops.map(({ offset, colour }) => ({ offset: 1 - offset, colour })).reverse()
    : gradient.stops;
  return rotateGradient({ direction, stops }, (rotation - 90) as Rotation);
}

/** As the addon takes them. */
export function packStops({ stops }: Gradient): Int32Array {
  return Int32Array.from(stops.flatMap((stop) => [Math.round(stop.offset * GRADIENT_END), stop.colour]));
}

import type { Size } from "../base/geometry.ts";

/** The kiosk's own cards are designed for a screen whose short side is this long, whatever the theme's design. */
const DESIGN_SIDE = 480;

/** Screen pixels in a design pixel of those cards. */
export function ownScaleOn({ width, height }: Size): number {
  return Math.min(width, height) / DESIGN_SIDE;
}

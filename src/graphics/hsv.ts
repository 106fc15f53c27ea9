import { clamp } from "../base/geometry.ts";
import { argb, type Colour, channelsOf } from "./colour.ts";

/** The hue is in degrees, and is 0 for a grey. The other two run from 0 to 100. */
export interface Hsv {
  readonly hue: number;
  readonly saturation: number;
  readonly value: number;
}

export function aroundCircle(degrees: number): number {
  return ((degrees % 360) + 360) % 360;
}

export function toHsv(colour: Colour): Hsv {
  const [, red, green, blue] = channelsOf(colour);
  const high = Math.max(red, green, blue);
  const chroma = high - Math.min(red, green, blue);
  const value = (100 * high) / 255;
  if (chroma === 0) return { hue: 0, saturation: 0, value };
  let sector = 4 + (red - green) / chroma;
  if (high === green) sector = 2 + (blue - red) / chroma;
  if (high === red) sector = (green - blue) / chroma;
  return { hue: aroundCircle(60 * sector), saturation: (100 * chroma) / high, value };
}

/** A saturation or value out of range counts as the nearest in it. */
export function fromHsv({ hue, saturation, value }: Hsv, alpha = 255): Colour {
  const high = 2.55 * clamp(value, 0, 100);
  const chroma = (high * clamp(saturation, 0, 100)) / 100;
  // A channel is at its highest within 60 degrees of its own hue, and falls over the next 60.
  const channel = (ownHue: number): number => {
    const away = 180 - Math.abs(aroundCircle(hue - ownHue) - 180);
    return Math.round(high - chroma * clamp(away / 60 - 1, 0, 1));
  };
  return argb(alpha, channel(0), channel(120), channel(240));
}

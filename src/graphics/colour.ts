/** 0xAARRGGBB, with straight alpha. */
export type Colour = number;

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

/** How light it looks, from 0 to 255, whatever its alpha. */
export function lumaOf(colour: Colour): number {
  const [, red, green, blue] = channelsOf(colour);
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}

/** The same by the weights that AfterStep gives the channels. */
export function afterStepLumaOf(colour: Colour): number {
  const [, red, green, blue] = channelsOf(colour);
  return (222 * red + 707 * green + 71 * blue) / 1000;
}

/** Black or white, whichever reads better beside it. */
export function contrastWith(colour: Colour): Colour {
  return lumaOf(colour) > 127 ? BLACK : WHITE;
}

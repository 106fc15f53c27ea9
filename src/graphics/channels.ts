import { alternatives } from "../base/printable.ts";

/** In the addon's order, which is that of the bytes of a colour from the lowest. */
export const CHANNELS = ["blue", "green", "red", "alpha"] as const;
export type Channel = (typeof CHANNELS)[number];

/** One row of an image, unpacked: a value for each column in each channel. */
export type Scanline = Readonly<Record<Channel, Uint8Array>>;

/** The number by which the addon knows one of `names`. */
export function numberOf<Name extends string>(name: Name, names: readonly Name[]): number {
  const index = names.indexOf(name);
  if (index < 0) throw new RangeError(`${String(name)} is not ${alternatives(names)}`);
  return index;
}

export function channelNumber(channel: Channel): number {
  return numberOf(channel, CHANNELS);
}

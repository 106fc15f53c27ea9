import { peerAddon } from "./peer-addon.ts";

export const afterImage = peerAddon("afterimage");

/** libAfterImage's number for each of our directions. */
export const GRADIENT_TYPES = { right: 0, "down-right": 1, down: 2, "up-right": 3 };

export function theirGradient({ width, height }, { direction, stops }) {
  const colours = Uint32Array.from(stops, ({ colour }) => colour);
  const offsets = Float64Array.from(stops, ({ offset }) => offset);
  return afterImage.gradient(width, height, GRADIENT_TYPES[direction], colours, offsets);
}

/** What one of its operations made, as a bitmap. */
export function theirs(image) {
  const bitmap = afterImage.toBitmap(image);
  afterImage.release(image);
  return bitmap;
}

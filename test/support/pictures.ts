import assert from "node:assert/strict";
import { rectOf } from "../../src/base/geometry.ts";
import { Image } from "../../src/graphics/image.ts";
import { Sprite } from "../../src/graphics/sprite.ts";
import { SpriteLayer } from "../../src/scene/layers.ts";
import { Scene } from "../../src/scene/scene.ts";

/** Whole numbers from 0 up to, but not including, `limit`. */
export function seededRandom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return (limit: number) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

export function bitmapOf(
  width: number,
  height: number,
  pixelAt: (x: number, y: number) => readonly number[],
) {
  const rgba = new Uint8ClampedArray(width * height * 4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) rgba.set(pixelAt(x, y), 4 * (y * width + x));
  }
  return { width, height, rgba: new Uint8Array(rgba.buffer) };
}

export function pixelAt({ width, rgba }, x: number, y: number): number[] {
  return [...rgba.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
}

/** Runs of every kind that a sprite tells apart, of lengths around its thresholds, with some rows repeated. */
export function patchwork(width: number, height: number, random, opaque = false) {
  const colour = (alpha: number) => [random(256), random(256), random(256), opaque ? 255 : alpha];
  const flat = (pixel: number[]) => () => pixel;
  const kinds = [
    () => flat(colour(0)),
    () => flat(colour(255)),
    () => flat(colour(random(256))),
    () => () => colour(255),
    () => () => colour(random(256)),
  ];
  let [left, next] = [0, kinds[0]()];
  const bitmap = bitmapOf(width, height, () => {
    if (left-- === 0) [left, next] = [random(random(2) ? 8 : 90), kinds[random(kinds.length)]()];
    return next();
  });
  for (let y = 1; y < height; y++) {
    const earlier = 4 * width * random(y);
    if (random(4) === 0) bitmap.rgba.copyWithin(4 * width * y, earlier, earlier + 4 * width);
  }
  return bitmap;
}

/** An opaque ground that fills the screen, then layers that may hang over its edges. */
export function randomLayers(size, random) {
  const others = Array.from({ length: 1 + random(6) }, () => ({
    ...patchwork(1 + random(size.width + 20), 1 + random(size.height + 4), random),
    x: random(size.width + 20) - 20,
    y: random(size.height + 4) - 4,
    opacity: random(2) ? 255 : random(256),
  }));
  return [{ ...patchwork(size.width, size.height, random, true), ...rectOf(size), opacity: 255 }, ...others];
}

export function spriteOf(bitmap) {
  return Sprite.take(Image.fromBitmap(bitmap));
}

export function sceneOf(size, layers) {
  const scene = new Scene(size);
  for (const layer of layers)
    scene.open(new SpriteLayer("layer", spriteOf(layer), layer)).opacity = layer.opacity / 255;
  return scene;
}

/** The index of the first byte that differs, or -1. Comparing whole frames with `deepEqual` prints megabytes. */
export function firstDifference(a: Uint8Array, b: Uint8Array): number {
  if (Buffer.compare(a, b) === 0) return -1;
  const index = a.findIndex((byte, at) => byte !== b[at]);
  return index < 0 ? a.length : index;
}

/** The mean and the greatest difference of two bitmaps' bytes, over the pixels that `counts` lets in. */
export function errorBetween(a, b, counts = (_x: number, _y: number) => true) {
  assert.deepEqual([a.width, a.height], [b.width, b.height]);
  let [sum, max, count] = [0, 0, 0];
  for (let pixel = 0; pixel < a.width * a.height; pixel++) {
    if (!counts(pixel % a.width, Math.floor(pixel / a.width))) continue;
    for (let at = 4 * pixel; at < 4 * pixel + 4; at++, count++) {
      const error = Math.abs(a.rgba[at] - b.rgba[at]);
      sum += error;
      max = Math.max(max, error);
    }
  }
  assert.ok(count > 0, "no pixel was compared");
  return { mean: sum / count, max };
}

/** What is seen of a bitmap: its colours times its alpha. */
export function premultiplied({ width, height, rgba }) {
  return {
    width,
    height,
    rgba: rgba.map((value, at) => (at % 4 === 3 ? value : Math.round((value * rgba[at | 3]) / 255))),
  };
}

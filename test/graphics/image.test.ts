import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Image } from "../../src/graphics/image.ts";
import { Path } from "../../src/graphics/path.ts";
import { bitmapOf, firstDifference, pixelAt } from "../support/pictures.ts";
import { holds } from "../support/property.ts";

const WHITE = 0xffffffff;
const planeOf = (image: Image, channel: number) => [
  ...image.toBitmap().rgba.filter((_, at) => at % 4 === channel),
];
const coverageOf = (image: Image) => planeOf(image, 3).reduce((sum, alpha) => sum + alpha / 255, 0);

test("any scanline comes back from its run-length encoding unchanged", () => {
  const runs = fc.array(fc.tuple(fc.nat(255), fc.constantFrom(1, 1, 1, 2, 3, 65, 66, 67, 256, 257)), {
    minLength: 1,
    maxLength: 60,
    size: "max",
  });
  holds(
    fc.property(runs, (list) => {
      const values = list.flatMap(([value, length]) => Array(length).fill(value));
      const bitmap = bitmapOf(values.length, 3, (x, y) => [
        values[x],
        values.at(-x),
        x % 256,
        y === 2 ? 0 : values[x],
      ]);
      assert.equal(firstDifference(Image.fromBitmap(bitmap).toBitmap().rgba, bitmap.rgba), -1);
    }),
    60,
  );
});

test("the widest flat image takes a few bytes a row", () => {
  const image = Image.solid({ width: 16_384, height: 10 }, 0x80102030);
  assert.ok(image.bytes < 800, `${image.bytes} bytes`);
  assert.deepEqual(pixelAt(image.toBitmap(), 16_383, 9), [0x10, 0x20, 0x30, 0x80]);
});

test("scaling keeps a flat colour exactly, between any sizes", () => {
  const size = fc.record({ width: fc.integer({ min: 1, max: 90 }), height: fc.integer({ min: 1, max: 90 }) });
  holds(
    fc.property(size, size, fc.integer({ min: 0x01000000, max: WHITE }), (from, to, colour) => {
      const scaled = Image.solid(from, colour).scale(to).toBitmap();
      assert.equal(firstDifference(scaled.rgba, Image.solid(to, colour).toBitmap().rgba), -1);
    }),
  );
});

test("shrinking averages fine detail, and a clear pixel's colour does not bleed", () => {
  const stripes = Image.fromBitmap(bitmapOf(64, 1, (x) => (x % 2 ? [255, 0, 0, 255] : [0, 255, 0, 0])));
  assert.deepEqual(pixelAt(stripes.scale({ width: 8, height: 1 }).toBitmap(), 4, 0), [255, 0, 0, 128]);
});

test("tiling wraps in both directions", () => {
  const image = Image.fromBitmap(bitmapOf(3, 2, (x, y) => [10 * y + x, 0, 0, 255]));
  assert.deepEqual(
    planeOf(image.tile({ x: -1, y: 1, width: 5, height: 2 }), 0),
    [12, 10, 11, 12, 10, 2, 0, 1, 2, 0],
  );
});

test("a gradient meets its stops exactly, in each direction", () => {
  const stops = [0xff000000, 0xffc80000, 0xff640000].map((colour, index) => ({ colour, offset: index / 2 }));
  const reds = (direction) => planeOf(Image.gradient({ width: 3, height: 3 }, { direction, stops }), 0);
  assert.deepEqual(reds("right"), [0, 200, 100, 0, 200, 100, 0, 200, 100]);
  assert.deepEqual(reds("down"), [0, 0, 0, 200, 200, 200, 100, 100, 100]);
  assert.deepEqual(reds("down-right"), [0, 100, 200, 100, 200, 150, 200, 150, 100]);
  assert.deepEqual(reds("up-right"), [200, 150, 100, 100, 200, 150, 0, 100, 200]);
});

test("a filled triangle covers its own area, and any window on it is a crop of the whole", () => {
  const corner = fc.tuple(...[0, 1].map(() => fc.integer({ min: 0, max: 400 }).map((tenths) => tenths / 10)));
  holds(
    fc.property(corner, corner, corner, (a, b, c) => {
      const whole = Image.fromPath({ width: 40, height: 40 }, new Path().polygon(a, b, c), WHITE);
      const area = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
      assert.ok(Math.abs(coverageOf(whole) - area) < 0.4);

      const moved = new Path().polygon(...[a, b, c].map(([x, y]) => [x - 13, y - 9]));
      const window = planeOf(Image.fromPath({ width: 15, height: 20 }, moved, WHITE), 3);
      const cropped = planeOf(whole.tile({ x: 13, y: 9, width: 15, height: 20 }), 3);
      assert.ok(window.every((alpha, at) => Math.abs(alpha - cropped[at]) <= 2));
    }),
  );
});

test("a frame is a ring with the area of one", () => {
  const square = { x: 0, y: 0, width: 60, height: 60 };
  const ring = Image.fromPath(square, new Path().roundedFrame(square, 30, 10), WHITE);
  assert.ok(Math.abs(coverageOf(ring) - Math.PI * (30 ** 2 - 20 ** 2)) < 2);
  assert.equal(pixelAt(ring.toBitmap(), 30, 30)[3], 0);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { channelsOf, mixColours } from "../../src/graphics/colour.ts";
import { GRADIENT_DIRECTIONS, rotateGradient } from "../../src/graphics/gradient.ts";
import { Image } from "../../src/graphics/image.ts";
import { Path } from "../../src/graphics/path.ts";
import {
  bitmapOf,
  errorBetween,
  firstDifference,
  patchwork,
  pixelAt,
  seededRandom,
} from "../support/pictures.ts";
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

test("a gradient of any stops is within 1 of its formula, and turns with its picture", () => {
  const stop = fc.record({
    offset: fc.nat(64).map((part) => part / 64 + (part % 64 === 0 ? 0 : 1 / 4096)),
    colour: fc.nat(WHITE),
  });
  const side = fc.integer({ min: 2, max: 60 });
  holds(
    fc.property(
      fc.uniqueArray(stop, { minLength: 1, maxLength: 5, selector: ({ offset }) => offset }),
      side,
      side,
      fc.nat(3),
      (list, width, height, index) => {
        const gradient = {
          direction: GRADIENT_DIRECTIONS[index],
          stops: list.toSorted((a, b) => a.offset - b.offset),
        };
        const expected = bitmapOf(width, height, (x, y) => {
          const [across, down] = [x / (width - 1), y / (height - 1)];
          const offset = [across, down, (across + down) / 2, (across + 1 - down) / 2][index];
          const from = gradient.stops.findLast((one) => one.offset <= offset) ?? gradient.stops[0];
          const to = gradient.stops.find((one) => one.offset > offset) ?? from;
          const [alpha, ...colour] = channelsOf(
            mixColours(
              from.colour,
              to.colour,
              (offset - from.offset) / (to.offset - from.offset || Infinity),
            ),
          );
          return [...colour, alpha];
        });
        const image = Image.gradient({ width, height }, gradient);
        assert.ok(errorBetween(image.toBitmap(), expected).max <= 1);
        for (const rotation of [90, 180, 270]) {
          const turned = image.rotate(rotation);
          assert.ok(
            errorBetween(
              turned.toBitmap(),
              Image.gradient(turned, rotateGradient(gradient, rotation)).toBitmap(),
            ).max <= 1,
          );
        }
      },
    ),
  );
});

test("turning, mirroring, cropping, padding and slicing move the pixels that they should", () => {
  const image = Image.fromBitmap(bitmapOf(3, 2, (x, y) => [10 * y + x + 1, 0, 0, 255]));
  assert.deepEqual(planeOf(image.rotate(90), 0), [11, 1, 12, 2, 13, 3]);
  assert.deepEqual(planeOf(image.rotate(0), 0), [1, 2, 3, 11, 12, 13]);
  assert.deepEqual(planeOf(image.mirror("horizontal"), 0), [3, 2, 1, 13, 12, 11]);
  assert.deepEqual(planeOf(image.crop({ x: 2, y: 1, width: 2, height: 2 }, 0x00070000), 0), [13, 7, 7, 7]);
  assert.deepEqual(planeOf(image.pad({ left: 1 }), 3), [0, 255, 255, 255, 0, 255, 255, 255]);

  const strip = Image.fromBitmap(bitmapOf(5, 1, (x) => [[1, 2, 40, 80, 5][x], 0, 0, 255]));
  const sliced = (width: number, middle?) =>
    planeOf(strip.nineSlice({ width, height: 1 }, { left: 2, right: 1 }, middle), 0);
  assert.deepEqual(
    [sliced(8), sliced(7, "stretch"), sliced(2)],
    [
      [1, 2, 40, 80, 40, 80, 40, 5],
      [1, 2, 40, 50, 70, 80, 5],
      [1, 5],
    ],
  );
  assert.deepEqual(
    planeOf(strip.rotate(90).nineSlice({ width: 1, height: 7 }, { top: 2, bottom: 1 }, "stretch"), 0),
    sliced(7, "stretch"),
  );
});

test("scaling by any ratio keeps the mean, and the widest image shrinks to one pixel", () => {
  const ramp = Image.fromBitmap(bitmapOf(16_384, 2, (x) => [x >> 6, 0, 0, 255]));
  for (const width of [1, 7, 300, 16_383]) {
    const reds = planeOf(ramp.scale({ width, height: 1 }), 0);
    assert.ok(Math.abs(reds.reduce((sum, red) => sum + red) / width - 127.5) <= 0.5, `${width}`);
  }
});

test("a blur is a Gaussian of a third of its radius, at small radii and large", () => {
  const edge = Image.fromBitmap(bitmapOf(1000, 3, (x) => [x < 500 ? 0 : 255, 9, 9, 255]));
  for (const radius of [3, 12, 24, 90, 400]) {
    const bell = Array.from({ length: 2 * radius + 1 }, (_, at) => Math.exp(-4.5 * (at / radius - 1) ** 2));
    const upTo = (end: number) => bell.slice(0, Math.max(0, end)).reduce((sum, weight) => sum + weight, 0);
    const expected = bitmapOf(1000, 3, (x) => [
      (255 * upTo(x - 499 + radius)) / upTo(bell.length),
      9,
      9,
      255,
    ]);
    assert.ok(errorBetween(edge.blur(radius).toBitmap(), expected).max <= 3, `${radius}`);
  }
  assert.deepEqual(edge.blur({ x: 0, y: 5 }).toBitmap(), edge.toBitmap());
  assert.deepEqual(edge.blur(5, ["green", "alpha"]).toBitmap(), edge.toBitmap());
  assert.throws(() => edge.blur(401), /from 0 to 400/);
});

test("a shadow has its shape's weight and its own colour, with room to fade out", () => {
  const shadow = Image.solid({ width: 30, height: 20 }, 0xffff0000).shadow(0x80000040, 9);
  assert.deepEqual(
    [shadow.width, shadow.height, pixelAt(shadow.toBitmap(), 0, 0)],
    [48, 38, [0, 0, 0x40, 0]],
  );
  assert.ok(Math.abs(coverageOf(shadow) - (600 * 128) / 255) < 1);
});

test("HSV adjustment, gamma and colour-to-alpha change each pixel by its colour", () => {
  const image = Image.fromBitmap(
    bitmapOf(
      3,
      1,
      (x) =>
        [
          [200, 0, 0, 255],
          [0, 200, 0, 9],
          [100, 100, 100, 255],
        ][x],
    ),
  );
  const pixels = (changed: Image) => [0, 1, 2].map((x) => pixelAt(changed.toBitmap(), x, 0));
  assert.deepEqual(pixels(image.adjustHsv({ hue: -120, saturation: -50, only: { hue: 350, radius: 20 } })), [
    [100, 100, 200, 255],
    [0, 200, 0, 9],
    [100, 100, 100, 255],
  ]);
  assert.deepEqual(pixels(image.adjustHsv({ value: -50 })), [
    [73, 0, 0, 255],
    [0, 73, 0, 9],
    [0, 0, 0, 255],
  ]);
  assert.deepEqual(pixels(image.gamma(2))[2], [160, 160, 160, 255]);

  const photo = Image.fromBitmap(patchwork(60, 9, seededRandom(1), true));
  const restored = Image.merge(photo, [{ colour: 0xff30c080 }, { image: photo.colourToAlpha(0xff30c080) }]);
  assert.ok(errorBetween(restored.toBitmap(), photo.toBitmap()).max <= 2);
  assert.equal(pixels(image.colourToAlpha(0xffc80000))[0][3], 0);
});

test("arcs and strokes cover their own areas", () => {
  const areaOf = (path: Path) => coverageOf(Image.fromPath({ width: 100, height: 100 }, path, WHITE));
  const centre = { x: 50, y: 50 };
  const cases = [
    [new Path().arc(centre, 30, -100, 170, 10), 0.75 * 2 * Math.PI * 30 * 10],
    [new Path().arc(centre, 30, 0, 90, 10, "round"), 0.25 * 2 * Math.PI * 30 * 10 + Math.PI * 25],
    [new Path().arc(centre, 30, 0, 400, 10), 2 * Math.PI * 30 * 10],
    [
      new Path().stroke(
        [
          { x: 10, y: 10 },
          { x: 70, y: 90 },
        ],
        8,
      ),
      800 + Math.PI * 16,
    ],
    [
      new Path().stroke(
        [
          { x: 10, y: 10 },
          { x: 60, y: 10 },
          { x: 60, y: 10 },
          { x: 60, y: 60 },
        ],
        8,
      ),
      800 - 16 + 1.25 * Math.PI * 16,
    ],
    [new Path().stroke([centre], 8), Math.PI * 16],
  ];
  for (const [path, area] of cases)
    assert.ok(Math.abs(areaOf(path) - area) < 2, `${areaOf(path)} for ${area}`);
});

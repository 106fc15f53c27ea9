import assert from "node:assert/strict";
import { test } from "node:test";
import { GRADIENT_DIRECTIONS } from "../../src/graphics/gradient.ts";
import { Image } from "../../src/graphics/image.ts";
import { MERGE_MODES } from "../../src/graphics/merge-mode.ts";
import { afterImage, theirGradient, theirs } from "../support/afterimage.ts";
import { bitmapOf, errorBetween, patchwork, pixelAt, seededRandom } from "../support/pictures.ts";

const SIZE = { width: 150, height: 90 };
const random = seededRandom(4);
const [BOTTOM, TOP] = [patchwork(150, 90, random), patchwork(150, 90, random)];
const TILE = patchwork(37, 11, random);
const sides = (left, top = left, right = left, bottom = top) => ({ left, top, right, bottom });

/** The same layers, which hold bitmaps, merged by both. */
function merged(layers, size = SIZE) {
  const holding = (make) =>
    layers.map(({ bitmap, ...layer }) => ({ ...layer, ...(bitmap && { image: make(bitmap) }) }));
  return [
    Image.merge(
      size,
      holding((bitmap) => Image.fromBitmap(bitmap)),
    ).toBitmap(),
    theirs(afterImage.merge(size.width, size.height, holding(afterImage.fromBitmap))),
  ];
}

function assertWithin(tolerance: number, [ours, its], label: string, counts?) {
  const { max } = errorBetween(ours, its, counts);
  assert.ok(max <= tolerance, `${label}: differs by ${max}`);
}

/** Its screen and overlay overflow where both layers are dark. */
function overflowsThere(x: number, y: number) {
  const [below, above] = [pixelAt(BOTTOM, x, y), pixelAt(TOP, x, y)];
  return [0, 1, 2].some((channel) => (255 - below[channel]) * (255 - above[channel]) > 32_000);
}

for (const mode of MERGE_MODES.filter((name) => !["over", "dissipate", "colorize"].includes(name))) {
  test(`${mode} agrees with libAfterImage within 3`, () => {
    const counts = (x, y) => !(["screen", "overlay"].includes(mode) && overflowsThere(x, y));
    assertWithin(3, merged([{ bitmap: BOTTOM }, { bitmap: TOP, mode }]), mode, counts);
  });
}

test("colorize agrees with libAfterImage within 1 on average, and within 16 under a top that is nearly white", () => {
  const { mean, max } = errorBetween(...merged([{ bitmap: BOTTOM }, { bitmap: TOP, mode: "colorize" }]));
  assert.ok(mean < 1 && max <= 16, `${mean} and ${max}`);
});

test("dissipate gives a chosen pixel libAfterImage's colour, and chooses by alpha where that adds one in two", () => {
  for (const alpha of [40, 128, 220]) {
    const layers = [
      { bitmap: bitmapOf(150, 90, () => [0, 0, 0, 255]) },
      { bitmap: bitmapOf(150, 90, () => [255, 0, 0, alpha]), mode: "dissipate" },
    ];
    const [ours, its] = merged(layers).map(({ rgba }) => rgba.filter((red, at) => at % 4 === 0 && red > 0));
    const [ourShare, itsShare] = [ours, its].map(({ length }) => length / (150 * 90));
    assert.ok(Math.abs(ourShare - alpha / 255) < 0.02 && Math.abs((1 + ourShare) / 2 - itsShare) < 0.02);
    assert.ok(Math.abs(ours[0] - its[0]) <= 2);
  }
});

test("layers are placed, clipped, tiled, coloured and darkened as in libAfterImage, within 4", () => {
  const layers = [
    { bitmap: BOTTOM },
    { bitmap: TILE, x: -5, y: -4 },
    { bitmap: TILE, x: 20, y: 3, clip: { x: 30, y: 7, width: 170, height: 40 } },
    { colour: 0x90ff8020, x: 60, y: 30, clip: { x: 0, y: 0, width: 50, height: 100 } },
    { bitmap: TOP, x: 9, y: 50, tint: 0x60407f20 },
  ];
  assertWithin(4, merged(layers.map((layer) => ({ ...layer, mode: "alphablend" }))), "layers");
});

test("a tint agrees with libAfterImage's within 3", () => {
  for (const tint of [0, 0x7f7f7f7f, 0x3f3f3f3f, 0xcfcfcfcf, 0x7f7f0000, 0xff20ff90]) {
    const its = theirs(afterImage.tile(afterImage.fromBitmap(TOP), 0, 0, 150, 90, tint));
    assertWithin(3, [Image.fromBitmap(TOP).tint(tint).toBitmap(), its], tint.toString(16));
  }
});

test("gradients agree with libAfterImage's within 4, which falls a pixel short of each stop", () => {
  const stops = [0xff102a5c, 0x80e8a030, 0xff20c0f0].map((colour, index) => ({
    colour,
    offset: [0, 0.4, 1][index],
  }));
  for (const size of [
    { width: 640, height: 400 },
    { width: 400, height: 640 },
  ]) {
    for (const direction of GRADIENT_DIRECTIONS) {
      const pair = [
        Image.gradient(size, { direction, stops }).toBitmap(),
        theirs(theirGradient(size, { direction, stops })),
      ];
      assertWithin(4, pair, direction);
    }
  }
});

test("bevels agree with libAfterImage's within 3, off the mitres, which it shifts by a pixel or two", () => {
  const colours = {
    light: 0xffe0d0c0,
    dark: 0xff203040,
    lightCorner: 0xffffffff,
    mixedCorners: 0xff808080,
    darkCorner: 0xff000000,
  };
  for (const [outline, inline, solid] of [
    [3, 0, false],
    [0, 1, false],
    [0, 6, false],
    [2, 5, false],
    [0, 4, true],
  ]) {
    const size = { width: 150 + 2 * outline, height: 90 + 2 * outline };
    const bevel = { ...colours, outline: sides(outline), inline: sides(inline), solid };
    const counts = (x: number, y: number) => {
      const [across, down] = [Math.min(x, size.width - 1 - x), Math.min(y, size.height - 1 - y)];
      // Its solid inline is a pixel too thin on the right.
      return Math.abs(across - down) > 2 && !(solid && size.width - x === inline);
    };
    assertWithin(3, merged([{ bitmap: BOTTOM, bevel }], size), `${outline} and ${inline}`, counts);
  }
});

test("flips, mirrors, tiles and slices equal libAfterImage's", () => {
  const [ours, its] = [Image.fromBitmap(TOP), afterImage.fromBitmap(TOP)];
  const pairs = {
    left: [ours.rotate(270), afterImage.flip(its, 1)],
    over: [ours.rotate(180), afterImage.flip(its, 2)],
    right: [ours.rotate(90), afterImage.flip(its, 3)],
    across: [ours.mirror("horizontal"), afterImage.mirror(its, false)],
    down: [ours.mirror("vertical"), afterImage.mirror(its, true)],
    tile: [ours.tile({ x: 40, y: 70, width: 400, height: 200 }), afterImage.tile(its, 40, 70, 400, 200, 0)],
    slice: [
      ours.nineSlice({ width: 400, height: 200 }, sides(10, 20, 30, 5)),
      afterImage.slice(its, 10, 120, 20, 85, 400, 200, false),
    ],
  };
  for (const [name, [a, b]] of Object.entries(pairs)) assertWithin(0, [a.toBitmap(), theirs(b)], name);
});

test("HSV adjustment agrees with libAfterImage's within 3", () => {
  for (const [hue, saturation, value] of [
    [70, 0, 0],
    [-200, 25, -10],
    [0, -40, 30],
  ]) {
    // Its saturation and value wrap around below 0.
    const staysInRange = (x: number, y: number) => {
      const [high, low] = [Math.max, Math.min].map((pick) => pick(...pixelAt(TOP, x, y).slice(0, 3)));
      return high > -2.6 * value && 100 * (1 - low / high) > 1 - saturation;
    };
    const its = theirs(afterImage.hsv(afterImage.fromBitmap(TOP), 0, 360, hue, saturation, value));
    assertWithin(
      3,
      [Image.fromBitmap(TOP).adjustHsv({ hue, saturation, value }).toBitmap(), its],
      `${hue}`,
      staysInRange,
    );
  }
});

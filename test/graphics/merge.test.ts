import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Damage } from "../../src/graphics/damage.ts";
import { DisplayList } from "../../src/graphics/display-list.ts";
import { fromHsv, toHsv } from "../../src/graphics/hsv.ts";
import { Image } from "../../src/graphics/image.ts";
import { MERGE_MODES } from "../../src/graphics/merge-mode.ts";
import { Surface, supportedKernels } from "../../src/graphics/surface.ts";
import { FillLayer } from "../../src/scene/layers.ts";
import { imageDigests } from "../support/image-digests.ts";
import { bitmapOf, errorBetween, patchwork, pixelAt, sceneOf, seededRandom } from "../support/pictures.ts";
import { holds } from "../support/property.ts";

const { min, max, abs } = Math;
const screen = (b, t) => 255 - ((255 - b) * (255 - t)) / 255;
const mean = (b, t) => (b + t) / 2;
const byChannel = (colour, alpha) => (b, t) =>
  b.map((value, at) => (at < 3 ? colour : alpha)(value, t[at], t[3], b[3]));
const hsvOf = ([red, green, blue]) => toHsv((red << 16) | (green << 8) | blue);
const taking = (key) => (b, t) => {
  const keeps =
    (key === "saturation" && hsvOf(b).saturation === 0) || (key === "hue" && hsvOf(t).saturation === 0);
  const colour = fromHsv({ ...hsvOf(b), ...(!keeps && { [key]: hsvOf(t)[key] }) });
  return [(colour >> 16) & 255, (colour >> 8) & 255, colour & 255, min(b[3], t[3])];
};

/** The modes in real numbers, as the manual gives them. */
const FORMULAS = {
  over: byChannel((b, t, a, below) => b + ((t - b) * a) / screen(below, a), screen),
  alphablend: byChannel((b, t, a) => b + ((t - b) * a) / 255, screen),
  allanon: byChannel(mean, mean),
  tint: byChannel(
    (b, t) => (b * t) / 255,
    (b) => b,
  ),
  add: byChannel(
    (b, t) => min(255, b + t),
    (b, t) => min(255, max(b, t) + t),
  ),
  sub: byChannel(
    (b, t) => max(0, b - t),
    (b, t) => max(b, t),
  ),
  diff: byChannel(
    (b, t) => abs(b - t),
    (b, t) => max(b, t),
  ),
  darken: byChannel(
    (b, t) => min(b, t),
    (b, t) => min(b, t),
  ),
  lighten: byChannel(
    (b, t) => max(b, t),
    (b, t) => max(b, t),
  ),
  screen: byChannel(screen, (b, t) => max(b, t)),
  overlay: byChannel(
    (b, t) => (b * screen(b, t) + ((255 - b) * b * t) / 255) / 255,
    (b, t) => max(b, t),
  ),
  hue: taking("hue"),
  saturate: taking("saturation"),
  value: taking("value"),
};

test("each mode is within 1 of its formula, for a layer anywhere, tiled and clipped", () => {
  const near = fc.integer({ min: -70, max: 70 });
  const place = fc.record({
    x: near,
    y: fc.integer({ min: -3, max: 3 }),
    clip: fc.record({ x: near, y: near, width: fc.nat(200), height: fc.nat(8) }),
  });
  holds(
    fc.property(fc.constantFrom(...Object.keys(FORMULAS)), place, fc.nat(), (mode, { x, y, clip }, seed) => {
      const random = seededRandom(seed);
      const [bottom, top] = [patchwork(140, 5, random), patchwork(1 + random(150), 3, random)];
      const wrap = (value, period) => ((value % period) + period) % period;
      const expected = bitmapOf(140, 5, (column, row) => {
        const below = pixelAt(bottom, column, row);
        if (column < x || column >= x + clip.width || row < y || row >= y + clip.height) return below;
        const above = pixelAt(top, wrap(column - x + clip.x, top.width), wrap(row - y + clip.y, 3));
        return above[3] === 0 ? below : FORMULAS[mode](below, above);
      });
      const merged = Image.merge(bottom, [
        { image: Image.fromBitmap(bottom) },
        { image: Image.fromBitmap(top), x, y, clip, mode },
      ]);
      assert.ok(errorBetween(merged.toBitmap(), expected).max <= 1);
    }),
    300,
  );
});

test("fractions are kept from layer to layer, and diffused along the line", () => {
  const size = { width: 256, height: 1 };
  const veils = Array(40).fill({ colour: 0x01ffffff });
  const reds = Image.merge(size, [{ colour: 0xffc8c8c8 }, ...veils]).readLine("red", 0);
  assert.deepEqual([...new Set(reds)].sort(), [207, 208]);
  assert.ok(abs(reds.reduce((sum, red) => sum + red, 0) / 256 - (255 - 55 * (254 / 255) ** 40)) < 0.1);
});

test("opaque stays opaque, and a tint of 0 or 0x7F changes nothing while a greater one brightens", () => {
  const bitmap = patchwork(90, 6, seededRandom(1));
  const image = Image.fromBitmap(bitmap);
  assert.deepEqual(Image.merge(image, [{ colour: 0xff123456 }, { image, mode: "alphablend" }]).channels, [
    "blue",
    "green",
    "red",
  ]);
  for (const tint of [0, 0x7f7f7f7f]) assert.deepEqual(image.tint(tint).toBitmap(), bitmap);
  const lit = Image.merge({ width: 1, height: 1 }, [
    { colour: 0xff000000 },
    { colour: 0xff40c080, tint: 0x7fc0c040 },
  ]);
  assert.deepEqual([...lit.toBitmap().rgba], [0x60, 0xff, 0x40, 0xff]);
});

test("a merge takes thousands of layers, or none, and refuses a wrong one", () => {
  const dots = Array.from({ length: 5000 }, (_, at) => ({
    colour: 0xff000000 + at,
    x: at % 100,
    y: Math.floor(at / 100),
    clip: { width: 1, height: 1 },
  }));
  assert.deepEqual(
    pixelAt(Image.merge({ width: 100, height: 50 }, dots).toBitmap(), 99, 49),
    [0, 0x13, 0x87, 255],
  );
  assert.deepEqual([...Image.merge({ width: 1, height: 1 }, []).toBitmap().rgba], [0, 0, 0, 0]);
  assert.throws(
    () => Image.merge({ width: 1, height: 1 }, [{ colour: 0, mode: "multiply" }]),
    /multiply is not over, /,
  );
  assert.throws(() => Image.merge({ width: 1, height: 1 }, [{ colour: 0, x: 0.5 }]), /whole pixels/);
});

test("every table of kernels gives the same images", () => {
  const expected = imageDigests("scalar");
  for (const kernels of supportedKernels().slice(1))
    assert.deepEqual(imageDigests(kernels), expected, kernels);
});

test("an opaque scene layer in any mode shows what merging gives, on any kernels", () => {
  const random = seededRandom(2);
  const [bottom, top] = [patchwork(200, 12, random, true), patchwork(150, 8, random, true)];
  for (const mode of MERGE_MODES) {
    const scene = sceneOf(bottom, [
      { ...bottom, x: 0, y: 0, opacity: 255 },
      { ...top, x: 31, y: 2, opacity: 255 },
    ]);
    scene.children[1].mode = mode;
    const merged = Image.merge(bottom, [
      { image: Image.fromBitmap(bottom) },
      { image: Image.fromBitmap(top), x: 31, y: 2, mode },
    ]);
    for (const kernels of supportedKernels()) {
      const [surface, list, damage] = [
        new Surface({ width: 200, height: 12, kernels }),
        new DisplayList(),
        Damage.of(scene),
      ];
      scene.flatten(list, damage);
      surface.draw(list, damage);
      assert.ok(errorBetween(surface.toBitmap(), merged.toBitmap()).max <= 1, `${mode}, ${kernels}`);
    }
  }
});

test("a live mode follows what lies under it, fades with its layer, and hides nothing", () => {
  const size = { x: 0, y: 0, width: 70, height: 2 };
  const scene = sceneOf(size, []);
  const ground = scene.open(new FillLayer("ground", size, 0xff204060));
  const lens = scene.open(new FillLayer("lens", size, 0xffffffff));
  scene.damage.clear();
  lens.mode = "diff";
  assert.equal(scene.damage.count, 1);
  assert.deepEqual(pixelAt(scene.capture(), 69, 1), [0xdf, 0xbf, 0x9f, 255]);
  ground.colour = 0xff000000;
  lens.opacity = 0.2;
  assert.deepEqual(pixelAt(scene.capture(), 69, 1), [51, 51, 51, 255]);
});

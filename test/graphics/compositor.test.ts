import assert from "node:assert/strict";
import { test } from "node:test";
import { rectOf, turnedSize } from "../../src/base/geometry.ts";
import { nameOfFormat, pixelFormat } from "../../src/graphics/pixel-format.ts";
import { supportedKernels } from "../../src/graphics/surface.ts";
import { FillLayer } from "../../src/scene/layers.ts";
import { Scene } from "../../src/scene/scene.ts";
import { drawScene, FORMATS, randomFrame } from "../support/frames.ts";
import {
  bitmapOf,
  firstDifference,
  patchwork,
  pixelAt,
  randomLayers,
  sceneOf,
  seededRandom,
  spriteOf,
} from "../support/pictures.ts";

const times = (a: number, b: number) => Math.round((a * b) / 255);

/** OVER, from its definition. */
function expected(size, layers) {
  return bitmapOf(size.width, size.height, (x, y) =>
    layers.reduce(
      (below, layer) => {
        if (x < layer.x || y < layer.y || x >= layer.x + layer.width || y >= layer.y + layer.height)
          return below;
        const [red, green, blue, alpha] = pixelAt(layer, x - layer.x, y - layer.y);
        const top = [red, green, blue, 255].map((value) => times(times(value, alpha), layer.opacity));
        return top.map((value, channel) => value + times(below[channel], 255 - top[3]));
      },
      [0, 0, 0, 255],
    ),
  );
}

function filled(size, colour: number) {
  const scene = new Scene(size);
  scene.open(new FillLayer("fill", rectOf(size), colour));
  return scene;
}

for (const kernels of supportedKernels()) {
  test(`the ${kernels} kernels blend as OVER is defined, at every rotation`, () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = seededRandom(seed);
      const size = { width: 1 + random(140), height: 1 + random(20) };
      const layers = randomLayers(size, random).slice(seed % 5 === 0 ? 1 : 0);
      const [scene, wanted] = [sceneOf(size, layers), expected(size, layers).rgba];
      for (const rotation of [0, 90, 270, 180, 0]) {
        const drawn = drawScene(scene, { ...turnedSize(size, rotation), rotation, kernels }).toBitmap();
        assert.equal(firstDifference(drawn.rgba, wanted), -1, `seed ${seed}, rotation ${rotation}`);
      }
    }
  });
}

test("every kernel table writes the same bytes, in every format", () => {
  for (let seed = 0; seed < 360; seed++) {
    const scalar = randomFrame(seed, "scalar");
    for (const kernels of supportedKernels())
      assert.equal(firstDifference(randomFrame(seed, kernels), scalar), -1, `${kernels}, seed ${seed}`);
  }
});

test("a flat colour of any alpha blends over every byte as OVER is defined", () => {
  const size = { width: 256, height: 256 };
  const layers = [(x) => [x, 255 - x, x, 255], (_, y) => [200, 100, 0, y]].map((colourAt) => ({
    ...bitmapOf(size.width, size.height, colourAt),
    ...{ x: 0, y: 0, opacity: 255 },
  }));
  const [scene, wanted] = [sceneOf(size, layers), expected(size, layers).rgba];
  for (const kernels of supportedKernels())
    assert.equal(
      firstDifference(drawScene(scene, { ...size, kernels }).toBitmap().rgba, wanted),
      -1,
      kernels,
    );
});

test("each format puts its channels where its name says", () => {
  const size = { width: 1, height: 1 };
  const bytesIn = (name: string) =>
    Buffer.from(
      drawScene(filled(size, 0xfff88018), { ...size, format: pixelFormat(name), dither: false }).toBytes(),
    ).toString("hex");
  assert.deepEqual(
    ["XRGB8888", "XBGR8888", "RGBX8888", "RGB888", "BGR888", "RGB565", "BGR565", "XRGB1555"].map(bytesIn),
    ["1880f8ff", "f88018ff", "ff1880f8", "1880f8", "f88018", "03fc", "1f1c", "03fe"],
  );
  assert.deepEqual(FORMATS.map(nameOfFormat).map(pixelFormat), FORMATS);
});

test("rotation turns the picture clockwise on the panel", () => {
  const scene = filled({ width: 3, height: 2 }, 0xff000000);
  scene.open(new FillLayer("top left", { x: 0, y: 0, width: 1, height: 1 }, 0xffffffff));
  const whitePixel = (rotation) =>
    drawScene(scene, { ...turnedSize(scene, rotation), rotation })
      .toBytes()
      .findIndex((byte, at) => at % 4 === 0 && byte) / 4;
  assert.deepEqual([0, 90, 180, 270].map(whitePixel), [0, 1, 5, 4]);
});

test("nothing is written outside the damage, nor to a row's padding", () => {
  const size = { width: 70, height: 4 };
  for (const format of FORMATS) {
    const pixel = format.bitsPerPixel / 8;
    const stride = size.width * pixel + 5;
    const bytes = drawScene(
      filled(size, 0xffffffff),
      { ...size, format, stride },
      { x: 3, y: 1, width: 67, height: 2 },
    ).toBytes();
    const isDamaged = (at: number) =>
      at >= stride && at < 3 * stride && at % stride >= 3 * pixel && at % stride < 70 * pixel;
    assert.equal(
      firstDifference(
        bytes,
        bytes.map((_, at) => (isDamaged(at) ? 255 : 0)),
      ),
      -1,
      nameOfFormat(format),
    );
  }
});

test("dithering keeps the mean of every grey, which plain RGB565 does not", () => {
  const size = { width: 32, height: 4 };
  const worstError = (dither: boolean) => {
    const errors = Array.from({ length: 256 }, (_, grey) => {
      const { rgba } = drawScene(filled(size, 0xff000000 + grey * 0x010101), {
        ...size,
        format: pixelFormat("RGB565"),
        dither,
      }).toBitmap();
      return [0, 1, 2].map((channel) =>
        Math.abs(rgba.reduce((sum, value, at) => sum + (at % 4 === channel ? value : 0), 0) / 128 - grey),
      );
    });
    return Math.max(...errors.flat());
  };
  assert.ok(worstError(true) <= 1.01, `dithered: ${worstError(true)}`);
  assert.ok(worstError(false) >= 7);
});

test("bands on several threads give the frame that one thread gives", () => {
  const size = { width: 700, height: 333 };
  const scene = sceneOf(size, randomLayers(size, seededRandom(7)));
  const alone = drawScene(scene, { ...size, threads: 1 }).toBytes();
  for (const threads of [2, 3, 8])
    assert.equal(firstDifference(drawScene(scene, { ...size, threads }).toBytes(), alone), -1);
});

test("a sprite stores equal rows once, and flat or clear runs without pixels", () => {
  const rows = patchwork(500, 2, seededRandom(3));
  const striped = spriteOf(bitmapOf(500, 400, (x, y) => pixelAt(rows, x, y % 2)));
  assert.ok(striped.bytes < 10_000, `${striped.bytes} bytes`);
  const wedge = spriteOf(bitmapOf(500, 400, (x, y) => (x > y + 30 ? [9, 9, 9, 99] : [x, y, 0, 0])));
  assert.ok(wedge.bytes < 10_000, `${wedge.bytes} bytes`);
});

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { encode } from "jpeg-js";
import { Codecs } from "../../src/graphics/codecs/codecs.ts";
import { discard } from "../../src/graphics/codecs/discard.ts";
import { PictureCache } from "../../src/graphics/codecs/picture-cache.ts";
import { encodePng } from "../../src/graphics/codecs/png.ts";
import { fileWith, folderWith, SAVED_FORMS, squareSvg } from "../support/files.ts";
import { assertNear, gifOf, paletteColour } from "../support/formats.ts";
import { bitmapOf, firstDifference, patchwork, pixelAt, seededRandom } from "../support/pictures.ts";

const codecs = new Codecs();
after(() => codecs.dispose());
const load = async (content, fit?) => (await codecs.load(fileWith("no-extension", content), fit)).toBitmap();
const XPM =
  '/* XPM */\nstatic char *x[] = {\n/* "a comment" */\n"3 1 3 2",\n"   c None",\n".. m white c light grey",\n"#a s sky c #00008080ffff",\n"  ..#a"};\n';

test("a PNG comes back exactly", async () => {
  const bitmap = patchwork(40, 9, seededRandom(1));
  assert.deepEqual(await load(await codecs.encodePng(() => bitmap)), bitmap);
});

test("a JPEG is read, and cropped to cover", async () => {
  const { rgba, ...size } = bitmapOf(64, 32, (x) => (x < 32 ? [200, 30, 30, 255] : [30, 30, 200, 255]));
  const picture = await load(encode({ ...size, data: rgba }, 95).data, {
    mode: "cover",
    width: 8,
    height: 16,
    anchor: { x: 1, y: 0 },
  });
  assert.deepEqual([picture.width, picture.height], [8, 16]);
  assertNear(pixelAt(picture, 0, 0), [30, 30, 200, 255]);
});

test("a thin strip can cover a screen, and bytes after a PNG's end are ignored", async () => {
  const strip = Buffer.concat([encodePng(bitmapOf(1, 256, () => [1, 2, 3, 255])), Buffer.from("\n\n")]);
  const picture = await load(strip, { mode: "cover", width: 192, height: 108, anchor: { x: 0, y: 0 } });
  assert.deepEqual([picture.width, picture.height, pixelAt(picture, 191, 107)], [192, 108, [1, 2, 3, 255]]);
});

test("an SVG is drawn at the size asked for, with sharp edges and straight alpha", async () => {
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1"><rect width="1" height="1" fill="#f00" opacity=".5"/></svg>';
  const picture = await load(svg, { mode: "contain", width: 200, height: 200 });
  assert.deepEqual([picture.width, picture.height], [200, 100]);
  assert.deepEqual(
    [pixelAt(picture, 99, 50), pixelAt(picture, 100, 50)],
    [
      [255, 0, 0, 128],
      [0, 0, 0, 0],
    ],
  );
});

test("XPM and SVG read the same however they were saved", async () => {
  assert.deepEqual([...(await load(XPM)).rgba], [0, 0, 0, 0, 211, 211, 211, 255, 0, 128, 255, 255]);
  for (const source of [XPM, `<?xml version="1.0" encoding="UTF-8"?>\n<!-- café -->\n${squareSvg("teal")}`]) {
    for (const [form, save] of Object.entries(SAVED_FORMS))
      assert.deepEqual(await load(save(source)), await load(source), form);
  }
});

test("a bad picture is refused for what it is, and the next one still loads", async () => {
  const png = Buffer.from(encodePng(patchwork(40, 40, seededRandom(2))));
  const huge = Buffer.from(png);
  huge.writeUInt32BE(100_000, 16);
  await assert.rejects(load(png.subarray(0, 200)), /PNG picture is cut short/);
  await assert.rejects(load(huge), /100000x40 is over the limit/);
  await assert.rejects(load(squareSvg("red", 50_000)), /over the limit/);
  await assert.rejects(load("<svg <></svg>"), /SVG picture is damaged/);
  await assert.rejects(load("hello"), /not a PNG, JPEG, GIF, BMP, XPM, XBM or SVG/);
  await assert.rejects(codecs.load("/no/such/file"), /no such file/);
  assert.equal((await load(png)).width, 40);
});

test("a JPEG is written at the quality asked for, with a ground behind what is clear", async () => {
  const half = bitmapOf(32, 16, (x) => (x < 16 ? [200, 30, 30, 255] : [0, 0, 0, 0]));
  const written = async (options) => load(await codecs.encodeJpeg(() => half, options));
  assertNear(pixelAt(await written({}), 2, 8), [200, 30, 30, 255]);
  assertNear(pixelAt(await written({}), 30, 8), [255, 255, 255, 255]);
  assertNear(pixelAt(await written({ background: 0x000080 }), 30, 8), [0, 0, 128, 255]);
  const busy = () => patchwork(64, 64, seededRandom(3), true);
  const [low, high] = await Promise.all([20, 95].map((quality) => codecs.encodeJpeg(busy, { quality })));
  assert.ok(2 * low.length < high.length);
  await assert.rejects(codecs.encodeJpeg(busy, { quality: 0 }), /not from 1 to 100/);
});

test("an animation's frames come fitted, with their durations, and must fit the memory together", async () => {
  const frames = [0, 1, 2].map((index) => ({
    width: 8,
    height: 4,
    pixels: Array(32).fill(index),
    delay: 5 * index,
  }));
  const file = fileWith("a.gif", gifOf({ width: 8, height: 4, loop: 0 }, frames));
  const animation = await codecs.loadAnimation(file, { mode: "contain", width: 4, height: 4 });
  assert.equal(animation.plays, Number.POSITIVE_INFINITY);
  assert.deepEqual(
    animation.frames.map(({ image, milliseconds }) => [
      image.height,
      milliseconds,
      pixelAt(image.toBitmap(), 3, 1),
    ]),
    [100, 50, 100].map((milliseconds, index) => [2, milliseconds, paletteColour(index)]),
  );
  animation.dispose();
  assert.throws(() => animation.frames[0].image.toBitmap());
  assert.deepEqual(pixelAt((await codecs.load(file)).toBitmap(), 0, 0), paletteColour(0));
  assert.equal((await codecs.loadAnimation(fileWith("a.xpm", XPM))).frames.length, 1);

  const small = new Codecs(undefined, 3 * 2 ** 20);
  const large = { mode: "stretch", width: 500, height: 500 };
  assert.equal((await small.load(file, large)).width, 500);
  await assert.rejects(small.loadAnimation(file, large), /GIF picture of 3 frames needs 5 MiB.*shorten it/);
  small.dispose();
});

test("a worker that is replaced after each heavy picture loses no job", async () => {
  const small = new Codecs(undefined, 2 ** 20);
  const file = fileWith("a.xpm", XPM);
  const images = await Promise.all([1, 2, 3].map((factor) => small.load(file, { mode: "zoom", factor })));
  assert.deepEqual(
    images.map(({ width }) => width),
    [3, 6, 9],
  );
  small.dispose();
});

test("a large buffer is freed at once, and one that may share its memory is left alone", () => {
  const [own, whole] = [new Uint8Array(2 ** 21), new Uint8Array(2 ** 21)];
  const before = process.memoryUsage().arrayBuffers;
  discard(own);
  discard(whole.subarray(8));
  assert.deepEqual([own.length, whole.length], [0, 2 ** 21]);
  assert.ok(process.memoryUsage().arrayBuffers < before - 2 ** 20);
});

test("a screen-sized picture comes back from the disk cache as it was decoded", async () => {
  const bitmap = patchwork(800, 480, seededRandom(6));
  const [file, cached] = [fileWith("a.png", encodePng(bitmap)), new Codecs(new PictureCache(folderWith()))];
  for (const readFromDisk of [0, 1]) {
    assert.equal(firstDifference((await cached.load(file)).toBitmap().rgba, bitmap.rgba), -1);
    assert.equal(cached.figures.readFromDisk, readFromDisk);
  }
  cached.dispose();
});

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { decodeFrames } from "../../../src/graphics/codecs/decode.ts";
import { NATURAL_SIZE } from "../../../src/graphics/fit.ts";
import { decoded, differenceOf, gifOf, paletteColour } from "../../support/formats.ts";
import { bitmapOf, pixelAt, seededRandom } from "../../support/pictures.ts";
import { holds } from "../../support/property.ts";

const framesOf = (file: Buffer) => decodeFrames(file, { fit: NATURAL_SIZE, memory: 2 ** 28 });
const CLEAR = [0, 0, 0, 0];
const DOT = { width: 1, height: 1, pixels: [1] };

function randomFrame(screen, colours: number, random) {
  const [x, y] = [random(screen.width), random(screen.height)];
  const [width, height] = [1 + random(screen.width - x), 1 + random(screen.height - y)];
  const pixels = Array.from({ length: width * height }, () => random(1 + random(colours)));
  const transparent = random(2) ? random(colours) : undefined;
  return {
    x,
    y,
    width,
    height,
    pixels,
    transparent,
    disposal: random(4),
    shift: random(3),
    interlaced: random(2),
  };
}

/** A pixel is that of the latest frame that still covers it. */
function expectedPixel(frames, x: number, y: number) {
  for (const frame of frames.toReversed()) {
    const [column, row, disposal] = [x - frame.x, y - frame.y, frame === frames.at(-1) ? 0 : frame.disposal];
    if (column < 0 || row < 0 || column >= frame.width || row >= frame.height || disposal === 3) continue;
    if (disposal === 2) return CLEAR;
    const index = frame.pixels[row * frame.width + column];
    if (index !== frame.transparent) return paletteColour(index, frame.shift);
  }
  return CLEAR;
}

test("frames of any place, palette, interlacing and disposal add up as they should", async () => {
  const side = fc.integer({ min: 1, max: 24 });
  await holds(
    fc.asyncProperty(
      side,
      side,
      fc.constantFrom(2, 4, 16, 256),
      fc.nat(),
      async (width, height, colours, seed) => {
        const random = seededRandom(seed);
        const frames = Array.from({ length: 1 + random(5) }, () =>
          randomFrame({ width, height }, colours, random),
        );
        const result = await framesOf(gifOf({ width, height, colours }, frames));
        assert.equal(result.frames.length, frames.length);
        for (const [index, { image }] of result.frames.entries()) {
          const expected = bitmapOf(width, height, (x, y) => expectedPixel(frames.slice(0, index + 1), x, y));
          assert.equal(differenceOf(image.rgba, expected.rgba).most, 0);
        }
      },
    ),
  );
});

test("a picture that fills the table of codes many times comes back exactly", async () => {
  for (const spread of [1, 3, 256]) {
    const random = seededRandom(spread);
    const frame = { width: 400, height: 300, pixels: Array.from({ length: 120_000 }, () => random(spread)) };
    const { rgba } = await decoded(gifOf({ ...frame, colours: 256 }, [frame]));
    assert.equal(
      differenceOf(
        rgba,
        frame.pixels.flatMap((index) => paletteColour(index)),
      ).most,
      0,
    );
  }
});

test("delays and repeats are those of a browser", async () => {
  const { frames } = await framesOf(
    gifOf(
      DOT,
      [0, 1, 2, 300, 0].map((delay) => ({ ...DOT, delay })),
    ),
  );
  assert.deepEqual(
    frames.map(({ milliseconds }) => milliseconds),
    [100, 100, 20, 3000, 100],
  );
  const plays = async (loop) => (await framesOf(gifOf({ ...DOT, loop }, [DOT]))).plays;
  assert.deepEqual(
    [await plays(undefined), await plays(2), await plays(0)],
    [1, 3, Number.POSITIVE_INFINITY],
  );
});

test("the screen grows to hold the first frame, and clips the others", async () => {
  const wide = { x: 1, width: 3, height: 3, pixels: Array(9).fill(2) };
  const { frames } = await framesOf(gifOf(DOT, [{ ...DOT, x: 1, y: 1 }, wide]));
  const { image } = frames[1];
  assert.deepEqual(
    [image.width, image.height, pixelAt(image, 0, 1), pixelAt(image, 1, 1)],
    [2, 2, CLEAR, paletteColour(2)],
  );
});

test("too many frames are refused, though the first still shows", async () => {
  const file = gifOf(DOT, Array(5001).fill(DOT));
  await assert.rejects(framesOf(file), /5001 frames are over the limit of 5000/);
  assert.equal((await decoded(file)).width, 1);
});

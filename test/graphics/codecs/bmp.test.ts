import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { bmpOf, decoded, differenceOf, paletteColour } from "../../support/formats.ts";
import { seededRandom } from "../../support/pictures.ts";
import { holds } from "../../support/property.ts";

const side = fc.integer({ min: 1, max: 19 });
const CLEAR = [0, 0, 0, 0];
const gridOf = (width: number, height: number, value) =>
  Array.from({ length: height }, () => Array.from({ length: width }, value));

/** Small values from the top of each byte, and large ones lowest byte first. */
function packed(values: number[], depth: number): number[] {
  if (depth >= 8)
    return values.flatMap((value) =>
      [0, 8, 16, 24].slice(0, depth / 8).map((shift) => (value >>> shift) & 255),
    );
  const bits = values.map((value) => value.toString(2).padStart(depth, "0")).join("");
  return bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
}

async function assertPixels(file: Buffer, rows: number[][][], options = {}) {
  const { width, rgba } = await decoded(file, options);
  assert.deepEqual([width, differenceOf(rgba, rows.flat(2)).most], [rows[0].length, 0]);
}

test("palettes of every depth are read under every header, from the bottom or the top", async () => {
  const header = fc.constantFrom(12, 16, 40, 52, 56, 64, 108, 124);
  await holds(
    fc.asyncProperty(
      side,
      side,
      header,
      fc.constantFrom(1, 2, 4, 8),
      fc.nat(),
      async (width, height, header, depth, seed) => {
        const random = seededRandom(seed);
        const [colours, topDown] = [1 + random(1 << depth), header > 12 && random(2)];
        const grid = gridOf(width, height, () => random(colours));
        const rows = (topDown ? grid : grid.toReversed()).map((row) => packed(row, depth));
        const file = bmpOf({ header, width, height: topDown ? -height : height, depth, colours, rows });
        await assertPixels(
          file,
          grid.map((row) => row.map((index) => paletteColour(index))),
        );
      },
    ),
  );
});

/** `fields` are the lowest bit and the length of red, green, blue and alpha. */
const LAYOUTS = [
  {
    depth: 16,
    fields: [
      [10, 5],
      [5, 5],
      [0, 5],
    ],
  },
  {
    depth: 24,
    fields: [
      [16, 8],
      [8, 8],
      [0, 8],
    ],
  },
  {
    depth: 24,
    header: 12,
    fields: [
      [16, 8],
      [8, 8],
      [0, 8],
    ],
  },
  {
    depth: 32,
    fields: [
      [16, 8],
      [8, 8],
      [0, 8],
      [24, 8],
    ],
  },
  {
    depth: 16,
    compression: 3,
    fields: [
      [11, 5],
      [5, 6],
      [0, 5],
    ],
  },
  {
    depth: 16,
    compression: 3,
    header: 56,
    fields: [
      [8, 4],
      [4, 4],
      [0, 4],
      [12, 4],
    ],
  },
  {
    depth: 32,
    compression: 3,
    header: 108,
    fields: [
      [24, 8],
      [16, 8],
      [8, 8],
      [0, 8],
    ],
  },
  {
    depth: 32,
    compression: 3,
    header: 124,
    fields: [
      [20, 10],
      [10, 10],
      [0, 10],
      [30, 2],
    ],
  },
  {
    depth: 32,
    compression: 6,
    fields: [
      [0, 8],
      [8, 8],
      [16, 8],
      [24, 8],
    ],
  },
];

test("channels are found by their masks, and stretched to eight bits", async () => {
  await holds(
    fc.asyncProperty(
      side,
      side,
      fc.constantFrom(...LAYOUTS),
      fc.nat(),
      async (width, height, { fields, ...layout }, seed) => {
        const random = seededRandom(seed);
        const tops = fields.map(([, length]) => 2 ** length - 1);
        const grid = gridOf(width, height, () => tops.map((top) => random(top + 1)));
        grid[0][0] = tops;
        const joined = (pixel) =>
          pixel.reduce((sum, value, channel) => sum + value * 2 ** fields[channel][0], 0);
        const masks = layout.compression ? tops.map((top, channel) => top * 2 ** fields[channel][0]) : [];
        const rows = grid.toReversed().map((row) => packed(row.map(joined), layout.depth));
        const stretched = (pixel) =>
          [...pixel.map((value, channel) => Math.round((255 * value) / tops[channel])), 255].slice(0, 4);
        await assertPixels(
          bmpOf({ ...layout, width, height, masks, rows }),
          grid.map((row) => row.map(stretched)),
        );
      },
    ),
  );
});

/** A row of random runs, literals and skips, with the pixels that they stand for. */
function randomRuns(width: number, depth: number, random) {
  const colourOf = (value) => (depth === 24 ? [...packed([value], 24).reverse(), 255] : paletteColour(value));
  const [bytes, pixels] = [[], []];
  while (pixels.length < width) {
    const count = 1 + random(width - pixels.length);
    const values = Array.from({ length: count + 1 }, () => random(2 ** depth));
    const kind = random(count >= 3 ? 3 : 2);
    if (kind === 0) {
      const period = depth === 4 ? 2 : 1;
      bytes.push(count, ...packed(values.slice(0, period), depth));
      pixels.push(...Array.from({ length: count }, (_, index) => colourOf(values[index % period])));
    } else if (kind === 1) {
      bytes.push(0, 2, count, 0);
      pixels.push(...Array(count).fill(CLEAR));
    } else {
      const literal = packed(values.slice(1), depth);
      bytes.push(0, count, ...literal, ...Array(literal.length % 2).fill(0));
      pixels.push(...values.slice(1).map(colourOf));
    }
  }
  return { bytes: [...bytes, 0, 0], pixels };
}

test("runs of 4, 8 and 24 bits are unpacked, and what they skip is clear", async () => {
  const kind = fc.constantFrom(
    { depth: 4, compression: 2, colours: 16 },
    { depth: 8, compression: 1, colours: 256 },
    { depth: 24, compression: 4, header: 64 },
  );
  await holds(
    fc.asyncProperty(side, side, kind, fc.nat(), async (width, height, kind, seed) => {
      const random = seededRandom(seed);
      const runs = Array.from({ length: height }, () => randomRuns(width, kind.depth, random));
      const file = bmpOf({ ...kind, width, height, rows: [...runs.map(({ bytes }) => bytes), [0, 1]] });
      await assertPixels(file, runs.map(({ pixels }) => pixels).reverse());
    }),
  );
  const upAndEnd = bmpOf({
    width: 1,
    height: 3,
    depth: 8,
    compression: 1,
    colours: 2,
    rows: [[0, 2, 0, 1, 1, 1, 0, 1]],
  });
  await assertPixels(upAndEnd, [[CLEAR], [paletteColour(1)], [CLEAR]]);
});

test("a fourth byte that is always zero is not alpha, and magenta is clear only on request", async () => {
  const file = bmpOf({ width: 2, height: 1, depth: 32, rows: [[255, 0, 255, 0, 254, 0, 255, 0]] });
  await assertPixels(file, [
    [
      [255, 0, 255, 255],
      [255, 0, 254, 255],
    ],
  ]);
  await assertPixels(file, [[CLEAR, [255, 0, 254, 255]]], { magentaIsClear: true });
});

test("of an OS/2 array, the first picture is read", async () => {
  const first = bmpOf({ header: 12, width: 1, height: 1, depth: 24, rows: [[3, 2, 1]] });
  first.writeUInt32LE(first.readUInt32LE(10) + 14, 10);
  await assertPixels(Buffer.concat([Buffer.from("BA".padEnd(14, "\0")), first]), [[[1, 2, 3, 255]]]);
});

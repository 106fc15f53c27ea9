import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { CHANNELS } from "../../src/graphics/channels.ts";
import { Image } from "../../src/graphics/image.ts";
import { ImageWriter } from "../../src/graphics/image-writer.ts";
import { VectorImage } from "../../src/graphics/vector-image.ts";
import { bitmapOf, errorBetween, patchwork, pixelAt, seededRandom } from "../support/pictures.ts";
import { holds } from "../support/property.ts";

const linesOf = (image, channel) =>
  Array.from({ length: image.height }, (_, y) => [...image.readLine(channel, y)]);
const runs = fc.array(
  fc.tuple(fc.nat(255), fc.constantFrom(1, 1, 1, 2, 3, 4, 31, 33, 63, 64, 65, 66, 67, 127, 128, 257)),
  {
    minLength: 1,
    maxLength: 60,
    size: "max",
  },
);

test("any line comes back from its encoding, which is never much longer, and which its dump spells out", () => {
  holds(
    fc.property(runs, fc.boolean(), (list, compressed) => {
      const values = Uint8Array.from(list.flatMap(([value, length]) => Array(length).fill(value)));
      const image = Image.blank({ width: values.length, height: 2 }, { compressed });
      const length = image.writeLine("green", 1, values);
      assert.deepEqual(image.readLine("green", 1), values);
      assert.ok(compressed ? length <= values.length * 1.01 + 2 : length === values.length + 1);

      const spelt = image
        .dumpLine("green", 1)
        .split("\n")
        .slice(1)
        .flatMap((line) => {
          const [, count = 1, bytes] = /^\d+: (?:(\d+) x )?(.*)/.exec(line);
          return Array(Number(count)).fill(bytes.split(" ")).flat();
        });
      assert.deepEqual(
        Uint8Array.from(spelt, (hex) => Number.parseInt(hex, 16)),
        values,
      );
    }),
  );
});

test("a dump shows a line's summary, its values or its codes", () => {
  const image = Image.blank({ width: 106, height: 2 });
  image.writeLine("red", 0, Uint8Array.from([1, 2, 9, 9, 9, 9, ...Array(100).fill(255)]));
  assert.equal(image.dumpLine("red", 0, "summary"), "106 pixels in 8 bytes, 3 blocks");
  assert.deepEqual(image.dumpLine("red", 0, "codes").split("\n").slice(1), [
    "0: [01] 01 02",
    "2: [81] 4 x 09",
    "6: [c0 63] 100 x ff",
  ]);
  assert.equal(image.dumpLine("red", 1), "106 pixels of background");
});

test("the background shows wherever there is no data, and a channel that is all background is not kept", () => {
  const image = Image.blank({ width: 2, height: 2 }, { background: 0x80102030 });
  image.writeLine("red", 1, 200);
  assert.deepEqual(
    [image.channels, linesOf(image, "red")],
    [
      ["red"],
      [
        [16, 16],
        [200, 200],
      ],
    ],
  );
  image.background = 0xff010203;
  assert.deepEqual(pixelAt(image.toBitmap(), 0, 1), [200, 2, 3, 255]);

  const photo = patchwork(30, 5, seededRandom(1), true);
  assert.deepEqual(Image.fromBitmap(photo).channels, ["blue", "green", "red"]);
  assert.deepEqual(Image.fromBitmap(photo, { compressed: false }).channels, [...CHANNELS]);
});

test("without compression an image is as large as its pixels, and so is what is made from it", () => {
  const flat = bitmapOf(100, 100, () => [1, 2, 3, 4]);
  const plain = Image.fromBitmap(flat, { compressed: false });
  assert.ok(plain.bytes > 40_000 && Image.fromBitmap(flat).bytes < 2500);
  assert.equal(plain.mirror("vertical").compressed, false);
  assert.deepEqual(plain.rotate(90).toBitmap(), flat);
});

test("any series of edits does to an image what it does to plain arrays, and leaves its clones alone", () => {
  const [image, channel, row] = [fc.nat(2), fc.constantFrom(...CHANNELS), fc.nat(5)];
  const edit = fc.tuple(
    fc.constantFrom("write", "write", "copy", "move", "lines", "clone"),
    image,
    image,
    channel,
    channel,
    row,
    row,
  );
  holds(
    fc.property(fc.array(edit, { maxLength: 80, size: "max" }), fc.nat(), (edits, seed) => {
      const random = seededRandom(seed);
      const images = [6, 6, 9].map((height, index) =>
        Image.fromBitmap(patchwork(40, height, random), {
          compressed: index !== 1,
          background: index === 2 ? 0x01020304 : 0,
        }),
      );
      const ground = (index, name) => (images[index].background >>> (8 * CHANNELS.indexOf(name))) & 255;
      const models = images.map((one) =>
        Object.fromEntries(CHANNELS.map((name) => [name, linesOf(one, name)])),
      );
      const clones = [];
      for (const [kind, a, b, to, from, y, otherY] of edits) {
        const [source, count] = [structuredClone(models[b]), Math.min(images[a].height, images[b].height)];
        if (kind === "write") {
          models[a][to][y] = Array.from({ length: 40 }, () => random(1 + otherY));
          images[a].writeLine(to, y, Uint8Array.from(models[a][to][y]));
        } else if (kind === "lines") {
          images[a].copyLines(images[b], { from: otherY, to: y, count: 3, channels: [to] });
          const copied = source[to].slice(otherY, otherY + Math.min(3, images[a].height - y));
          models[a][to].splice(y, copied.length, ...copied);
        } else if (kind === "clone") {
          clones.push([images[a].clone(), structuredClone(models[a])]);
        } else {
          images[a][kind === "copy" ? "copyChannel" : "moveChannel"](to, images[b], from);
          models[a][to].splice(0, count, ...source[from].slice(0, count));
          if (kind === "move" && (a !== b || to !== from))
            models[b][from] = source[from].map(() => Array(40).fill(ground(b, from)));
        }
      }
      for (const [one, model] of [...images.map((each, index) => [each, models[index]]), ...clones])
        for (const name of CHANNELS) assert.deepEqual(linesOf(one, name), model[name]);
    }),
    60,
  );
});

test("writing over lines again and again does not grow an image", () => {
  const [image, random] = [Image.blank({ width: 200, height: 10 }), seededRandom(2)];
  for (let round = 0; round < 2000; round++)
    image.writeLine(
      "red",
      round % 10,
      Uint8Array.from({ length: 200 }, () => random(256)),
    );
  assert.ok(image.bytes < 6000, `${image.bytes} bytes`);
});

test("a clone can take some channels, and an image can become another for all who hold it", () => {
  const image = Image.solid({ width: 3, height: 3 }, 0x80405060);
  assert.deepEqual(pixelAt(image.clone(["red", "blue"]).toBitmap(), 1, 1), [0x40, 0, 0x60, 255]);
  const donor = Image.solid({ width: 5, height: 1 }, 0xff010203);
  image.replace(donor);
  assert.deepEqual(
    image.toBitmap(),
    bitmapOf(5, 1, () => [1, 2, 3, 255]),
  );
  assert.throws(() => donor.toBitmap(), /disposed of/);
  assert.throws(() => image.copyChannel("red", Image.blank({ width: 4, height: 1 })), /same width/);
  assert.throws(() => image.readLine("grey", 0), /grey is not blue, green, red or alpha/);
});

test("rows go in and come out one at a time, downwards or upwards", () => {
  const image = Image.fromBitmap(patchwork(70, 8, seededRandom(3)));
  const writer = new ImageWriter(image, { upwards: true });
  for (const line of image.lines()) writer.writeLine(line);
  assert.throws(() => writer.writeLine({}), /every row/);
  assert.deepEqual(writer.finish().toBitmap(), image.mirror("vertical").toBitmap());

  const mixed = new ImageWriter({ width: 1, height: 4 }, { background: 0x09080706 });
  mixed.writeRows(Uint8Array.of(1, 2), "grey");
  mixed.writeRows(Uint8Array.of(3, 4, 5), "rgb");
  assert.deepEqual(
    [...mixed.finish().toBitmap().rgba],
    [1, 1, 1, 255, 2, 2, 2, 255, 3, 4, 5, 255, 8, 7, 6, 9],
  );
});

test("a shape's rectangles cover each pixel above the threshold once, and no other", () => {
  holds(
    fc.property(fc.nat(), fc.nat(255), (seed, threshold) => {
      const bitmap = patchwork(90, 12, seededRandom(seed));
      const covered = new Uint8Array(90 * 12);
      for (const { x, y, width, height } of Image.fromBitmap(bitmap).shape("alpha", threshold))
        for (let at = 0; at < width * height; at++)
          covered[90 * (y + Math.floor(at / width)) + x + (at % width)]++;
      assert.deepEqual(
        covered,
        covered.map((_, at) => Number(bitmap.rgba[4 * at + 3] > threshold)),
      );
    }),
    40,
  );
  assert.deepEqual(Image.solid({ width: 4, height: 9 }, 0xff000000).pad(2).shape(), [
    { x: 2, y: 2, width: 4, height: 9 },
  ]);
});

test("numbers go through a palette, with its ends beyond them and its own colour for NaN", () => {
  const points = [
    { value: 10, colour: 0xff0000ff },
    { value: 20, colour: 0xff00ff00 },
    { value: 40, colour: 0x00ff0000 },
  ];
  const vector = new VectorImage({ width: 6, height: 1 }, [-Infinity, 15, 20, 35, 99, Number.NaN]);
  assert.deepEqual(
    [...vector.toImage({ points, missing: 0xff808080 }).toBitmap().rgba],
    [
      [0, 0, 255, 255],
      [0, 128, 128, 255],
      [0, 255, 0, 255],
      [191, 64, 0, 64],
      [255, 0, 0, 0],
      [128, 128, 128, 255],
    ].flat(),
  );
  assert.throws(() => vector.toImage({ points: points.toReversed() }), /must rise/);
});

test("an image goes to numbers and back: exactly if it has few colours, and closely if it has many", () => {
  const few = bitmapOf(20, 20, (x, y) => (x === y ? [0, 0, 0, 0] : [(x % 5) * 50, (y % 7) * 30, 9, 255]));
  const exact = VectorImage.fromImage(Image.fromBitmap(few));
  assert.equal(exact.palette.points.length, 35);
  assert.deepEqual(exact.vector.toImage(exact.palette).toBitmap(), few);

  const many = bitmapOf(128, 128, (x, y) => [2 * x, 2 * y, x + y, 255]);
  const close = VectorImage.fromImage(Image.fromBitmap(many), { maxColours: 64 });
  assert.equal(close.palette.points.length, 64);
  assert.ok(errorBetween(close.vector.toImage(close.palette).toBitmap(), many).mean < 6);
  assert.equal(VectorImage.fromImage(Image.fromBitmap(many), { droppedBits: 7 }).palette.points.length, 6);
});

test("a new background changes no pixel that was written", () => {
  const navy = { width: 2, height: 2, rgba: Uint8Array.from(Array(4).fill([0, 0, 128, 255]).flat()) };
  for (const make of [() => Image.fromBitmap(navy), () => Image.solid(navy, 0xff000080)]) {
    const image = make();
    image.writeLine("red", 1, [0, 0]);
    image.background = 0x00ffffff;
    assert.deepEqual(image.toBitmap(), navy);
    assert.throws(() => image.writeLine("red", 0, 300), /0 to 255/);
  }
});

test("pixelate gives each block its own mean, on a grid that holds at the edge", () => {
  const greys = [0, 0, 0, 0, 255, 255, 55, 55, 0, 0];
  const rgba = Uint8Array.from(greys.flatMap((grey) => [grey, grey, grey, 255]));
  const blocks = Image.fromBitmap({ width: 10, height: 1, rgba }).pixelate({ width: 4, height: 3 });
  assert.deepEqual([...blocks.readLine("red", 0)], [0, 0, 0, 0, 155, 155, 155, 155, 0, 0]);
});

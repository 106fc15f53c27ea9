import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Refusal } from "../../../src/base/refusal.ts";
import { decodeFrames } from "../../../src/graphics/codecs/decode.ts";
import { MIB } from "../../../src/graphics/codecs/limits.ts";
import { MAX_MEMBERS } from "../../../src/graphics/codecs/zip.ts";
import { NATURAL_SIZE } from "../../../src/graphics/fit.ts";
import { ImageManager } from "../../../src/graphics/image-manager.ts";
import { fileWith, SAVED_FORMS } from "../../support/files.ts";
import { bmpOf, decoded, gifOf } from "../../support/formats.ts";
import { holds } from "../../support/property.ts";
import { BLUE, colourAt, GREEN, pngOf, RED, YELLOW, zipOf } from "../../support/windows.ts";

const [red, green, blue, yellow] = [RED, GREEN, BLUE, YELLOW].map((colour) => pngOf(4, 4, colour));
const framesOf = (bytes, options = {}) =>
  decodeFrames(bytes, { fit: NATURAL_SIZE, memory: 64 * MIB, ...options });
const coloursOf = ({ frames }) => frames.map(({ image }) => colourAt(image, 0, 0));
const renamed = (files, rename) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [rename(name), content]));

const ARCHIVERS = {
  plainly: (files) => files,
  "by Finder": (files) => ({
    "Buoy/": "",
    "Buoy/.DS_Store": "junk",
    ...renamed(files, (name) => `Buoy/${name}`),
    ...renamed(files, (name) => `__MACOSX/Buoy/${name.replace(/[^/]+$/, "._$&")}`),
  }),
  "on Windows": (files) => ({
    "Thumbs.db": "junk",
    ...renamed(files, (name) => `Buoy\\${name.replaceAll("/", "\\").toUpperCase()}`),
  }),
};

for (const [how, archive] of Object.entries(ARCHIVERS)) {
  test(`frames zipped ${how} play in the order of their names, by state`, async () => {
    const files = { "f10.png": green, "f2.png": red, "click/a.png": yellow, "over/a.png": blue };
    const film = await framesOf(
      zipOf(archive({ ...files, "animation.toml": "format = 1\nmilliseconds = 40" })),
    );
    assert.deepEqual(coloursOf(film), [RED, GREEN, BLUE, YELLOW]);
    assert.equal(film.frames[0].milliseconds, 40);
    assert.deepEqual(film.sequences, {
      normal: { first: 0, count: 2, plays: Infinity },
      over: { first: 2, count: 1, plays: 1 },
      click: { first: 3, count: 1, plays: 1 },
    });
  });

  test(`a 3PIC zipped ${how} is a still picture with its glass on`, async () => {
    const files = {
      "right.png": blue,
      "center.png": green,
      "left.png": red,
      "glass/center.png": pngOf(4, 2, YELLOW),
    };
    const bitmap = await decoded(zipOf(archive(files)));
    const places = [
      [0, 0],
      [5, 3],
      [11, 0],
      [5, 0],
    ];
    assert.deepEqual(
      places.map(([x, y]) => colourAt(bitmap, x, y)),
      [RED, GREEN, BLUE, YELLOW],
    );
  });
}

test("animation.toml lists frames and times, however it was saved", async () => {
  const text =
    'format = 1\n[normal]\nframes = ["b.png", "A.png", "b.png"]\nmilliseconds = [10, 20, 30]\nplays = 2\n';
  for (const save of Object.values(SAVED_FORMS)) {
    const film = await framesOf(zipOf({ "a.png": red, "b.png": blue, "animation.toml": save(text) }));
    assert.deepEqual(coloursOf(film), [BLUE, RED, BLUE]);
    assert.deepEqual([film.plays, ...film.frames.map(({ milliseconds }) => milliseconds)], [2, 10, 20, 30]);
  }
});

test("a file named .3pic may number its pieces, and magenta in its BMPs is clear", async () => {
  const magenta = bmpOf({ width: 1, height: 1, depth: 24, rows: [[255, 0, 255]] });
  const bitmap = await decoded(zipOf({ "1.bmp": magenta, "2.png": green, "3.png": blue }), {
    file: "bar.3PIC",
  });
  assert.deepEqual(
    [colourAt(bitmap, 0, 0) >>> 24, colourAt(bitmap, 1, 0), colourAt(bitmap, 8, 0)],
    [0, GREEN, BLUE],
  );
});

test("a faulty archive is refused with its member, line and remedy", async () => {
  const listed = (text) => ({ "a.png": red, "animation.toml": text });
  for (const [files, message] of [
    [listed("format = 2"), /animation.toml:1: this format is newer/],
    [listed("milliseconds = 20"), /animation.toml:1: write format = 1/],
    [listed("format = 1\n\nmiliseconds = 20"), /animation.toml:3: unknown key .*did you mean milliseconds/],
    [listed('format = 1\n[over]\nframes = ["b.png"]'), /animation.toml:3: no picture "b.png"/],
    [listed("format = 1\n[normal]\nmilliseconds = [20, 20]"), /animation.toml:3: milliseconds must be/],
    [listed("format = 1\n[normal]\nplays = 0"), /animation.toml:3: plays must be/],
    [listed("format = 1\n[normal"), /animation.toml:2: /],
    [{ "over/a.png": red }, /no frames for the normal state/],
    [{ "a.png": red, "b.png": pngOf(5, 4, RED) }, /"b.png" .* is 5x4, and "a.png" is 4x4/],
    [{ "a.png": red, "b.png": red.subarray(0, 40) }, /"b.png" in the ZIP archive: .*cut short/],
    [{ "a.png": zipOf({ "a.png": red }) }, /"a.png" in the ZIP archive: it is not a picture/],
    [{ "a.png": '<img src="b.png"/>' }, /"a.png" in the ZIP archive: it is not a picture/],
    [{ "notes.txt": "hello" }, /no pictures in it/],
    [{ "[Content_Types].xml": "", "word/media/image1.png": red }, /office document/],
  ])
    await assert.rejects(framesOf(zipOf(files)), message);
  await assert.rejects(decoded(zipOf({ "a.png": red }), { file: "a.3pic" }), /named left, centre and right/);
  const locked = zipOf({ "a.png": red });
  locked[locked.lastIndexOf("PK\x01\x02") + 8] |= 1;
  await assert.rejects(framesOf(locked), /has a password/);
});

test("Aston's ANK container is named, and a picture with that ending is read", async () => {
  const message = /Aston's unpublished ANK container.*save it as a GIF/;
  await assert.rejects(decoded("\0\0\x01\0 unknown", { file: "Clock.ANK" }), message);
  await assert.rejects(decoded(zipOf({ "clock.ank": "unknown" }), { file: "clock.ankz" }), message);
  assert.equal((await decoded(zipOf({ "a.png": red }), { file: "clock.ank" })).width, 4);
});

test("an archive that would unpack to too much is refused", async () => {
  const bomb = zipOf({ "a.png": Buffer.concat([red, Buffer.alloc(3 * MIB)]) });
  await assert.rejects(framesOf(bomb, { memory: 4 * MIB }), /unpacks to over 2 MiB/);
  // One that understates its size yields no more than it stated.
  bomb.writeUInt32LE(20, bomb.lastIndexOf("PK\x01\x02") + 24);
  await assert.rejects(framesOf(bomb, { memory: 4 * MIB }), /cut short/);
  const crowd = Object.fromEntries(Array.from({ length: MAX_MEMBERS + 1 }, (_, index) => [`${index}/`, ""]));
  await assert.rejects(framesOf(zipOf(crowd)), /over 15000 members/);
  const repeats = `format = 1\n[normal]\nframes = [${'"a.png",'.repeat(5001)}]`;
  await assert.rejects(
    framesOf(zipOf({ "a.png": red, "animation.toml": repeats })),
    /5001 frames are over the limit/,
  );
});

test("a damaged archive is read or refused", async () => {
  const sample = zipOf({
    "a.png": red,
    "over/b.png": blue,
    "animation.toml": "format = 1\n[over]\nplays = 2",
  });
  const changes = fc.array(fc.tuple(fc.nat(sample.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  await holds(
    fc.asyncProperty(changes, async (list) => {
      const bytes = Buffer.from(sample);
      for (const [at, value] of list) bytes[at] = value;
      await framesOf(bytes).then(
        ({ frames }) => assert.ok(frames.length > 0),
        (error) => assert.ok(error instanceof Refusal, error),
      );
    }),
  );
});

test("the image manager tells still pictures, animations and 3PICs apart by content", async (t) => {
  const images = new ImageManager();
  t.after(() => images.dispose());
  const gif = (count) =>
    gifOf({ width: 1, height: 1 }, Array(count).fill({ width: 1, height: 1, pixels: [0] }));
  const pieces = zipOf({ "left.png": red, "middle.png": red, "right.png": red });
  const kinds = [red, gif(1), gif(2), zipOf({ "a.png": red }), pieces].map((content) =>
    images.kindOf(fileWith("picture", content)),
  );
  assert.deepEqual(await Promise.all(kinds), ["still", "still", "animation", "animation", "3pic"]);
});

import assert from "node:assert/strict";
import { readdirSync, statSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PictureCache } from "../../src/graphics/codecs/picture-cache.ts";
import { fileWith, folderWith } from "../support/files.ts";
import { firstDifference, patchwork, seededRandom } from "../support/pictures.ts";

const BITMAP = patchwork(40, 40, seededRandom(1));

/** Returns whether the picture had to be decoded. */
async function decodes(cache: PictureCache, file: string, factor = 1, options = {}) {
  let decoded = false;
  const decode = async () => {
    decoded = true;
    return BITMAP;
  };
  const bitmap = await cache.fetch(file, { mode: "zoom", factor }, decode, options);
  assert.equal(firstDifference(bitmap.rgba, BITMAP.rgba), -1);
  return decoded;
}

test("a picture is decoded once for each size, and again when it or its entry changes", async () => {
  const [folder, file] = [folderWith(), fileWith("a.png", "one")];
  const cache = new PictureCache(folder);
  assert.deepEqual(
    [
      await decodes(cache, file),
      await decodes(new PictureCache(folder), file),
      await decodes(cache, file, 2),
    ],
    [true, false, true],
  );
  for (const name of readdirSync(folder)) truncateSync(join(folder, name), 100);
  assert.deepEqual([await decodes(cache, file), await decodes(cache, file)], [true, false]);
  writeFileSync(file, "two");
  assert.equal(await decodes(cache, file), true);
});

test("the cache keeps within its limit, and one that cannot be written costs only time", async () => {
  const [folder, file] = [folderWith(), fileWith("a.png", "one")];
  for (let factor = 1; factor < 20; factor++)
    await decodes(new PictureCache(folder, [], 20_000), file, factor);
  const sizes = readdirSync(folder).map((name) => statSync(join(folder, name)).size);
  assert.ok(sizes.length > 1 && sizes.length < 19 && sizes.reduce((sum, size) => sum + size) <= 20_000);
  assert.equal(await decodes(new PictureCache(join(file, "not a folder")), file), true);
});

test("a large photo is known by its content, whatever its place and its times", async () => {
  const photo = Buffer.alloc(1_000_000, "photo");
  const [folder, file, copy] = [folderWith(), fileWith("a.jpg", photo), fileWith("B.JPG", photo)];
  utimesSync(file, 1000, 1000);
  assert.equal(await decodes(new PictureCache(folder), file), true);
  assert.equal(await decodes(new PictureCache(folder), copy), false);
  // As FAT shows a file that is changed within two seconds, or by a board without a clock.
  writeFileSync(file, photo.fill(0, 600_000, 600_001));
  utimesSync(file, 1000, 1000);
  assert.equal(await decodes(new PictureCache(folder), file), true);
});

test("each gamma has its own entry", async () => {
  const [cache, file] = [new PictureCache(folderWith()), fileWith("a.png", "one")];
  const decoded = [];
  for (const options of [{}, { gamma: 1.8 }, { magentaIsClear: true }, { gamma: 1.8 }, {}])
    decoded.push(await decodes(cache, file, 1, options));
  assert.deepEqual(decoded, [true, true, true, false, false]);
});

test("a theme too large for the cache keeps the same part ready at each start, until another theme needs the room", async () => {
  const [folder, file] = [folderWith(), fileWith("a.png", "one")];
  const decodedOf = async (cache: PictureCache, first: number) => {
    let count = 0;
    for (let factor = first; factor < first + 12; factor++)
      count += Number(await decodes(cache, file, factor));
    return count;
  };
  const start = () => new PictureCache(folder, [], 20_000);
  assert.equal(await decodedOf(start(), 1), 12);
  const left = 12 - readdirSync(folder).length;
  assert.ok(left > 0 && left < 11);
  const cache = start();
  assert.deepEqual([await decodedOf(start(), 1), await decodedOf(cache, 1)], [left, left]);
  cache.beginTheme();
  assert.deepEqual([await decodedOf(cache, 100), await decodedOf(start(), 100)], [12, left]);
});

test("a file that is replaced while it waits to be decoded is not kept under its old content", async () => {
  const [folder, file] = [folderWith(), fileWith("a.png", "one")];
  await new PictureCache(folder).fetch(file, { mode: "zoom", factor: 1 }, async () => {
    writeFileSync(file, "two");
    return BITMAP;
  });
  assert.deepEqual(readdirSync(folder), []);
});

test("one cache keeps within its limit through many entries", async () => {
  const [folder, file] = [folderWith(), fileWith("a.png", "one")];
  const cache = new PictureCache(folder, [], 20_000);
  for (let factor = 1; factor < 20; factor++) {
    cache.beginTheme();
    await decodes(cache, file, factor);
    assert.ok(
      readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0) <= 20_000,
    );
  }
  assert.equal(await decodes(cache, file, 19), false);
});

test("an image script is run again for another size of mini pixmaps", async () => {
  const [cache, file] = [new PictureCache(folderWith()), fileWith("a.xml", "<solid/>")];
  const decodesAt = (side: number) =>
    decodes(cache, file, 1, {
      script: { steps: [], files: [file], colours: {}, miniPixmap: { width: side, height: side } },
    });
  assert.deepEqual([await decodesAt(24), await decodesAt(24), await decodesAt(32)], [true, false, true]);
});

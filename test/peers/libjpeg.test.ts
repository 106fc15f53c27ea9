import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import fc from "fast-check";
import { Refusal } from "../../src/base/refusal.ts";
import { mergeScans } from "../../src/graphics/codecs/jpeg/merge-scans.ts";
import { readJpeg } from "../../src/graphics/codecs/jpeg/segments.ts";
import { fileWith } from "../support/files.ts";
import { assertNear, decoded, differenceOf, withoutDjpeg } from "../support/formats.ts";
import { cjpeg, grainyPhoto, QUARTERS } from "../support/photos.ts";
import { firstDifference, pixelAt } from "../support/pictures.ts";
import { holds } from "../support/property.ts";

const MIB = 2 ** 20;
const SCREEN = { mode: "contain", width: 300, height: 300 };
const merged = (file: Buffer) => Buffer.concat([...mergeScans(readJpeg(file))]);
const djpeg = (input: Buffer) => execFileSync("djpeg", ["-strict"], { input });

const SCRIPTS = [
  "0; 1; 2;",
  "0; 1 2;",
  "0: 0-0,0,0; 1: 0-0,0,0; 2: 0-0,0,0; 0: 1-8,0,0; 0: 9-63,0,0; 1: 1-63,0,0; 2: 1-63,0,0;",
  `0 1 2: 0-0,0,2; 0: 1-63,0,3; 0 1: 0-0,2,1; 2: 0-0,2,1; 0: 1-20,3,2; 0: 21-63,3,2; 0: 1-63,2,1; 0: 1-63,1,0;
   1: 1-63,0,0; 2: 1-63,0,1; 2: 1-63,1,0; 0 1 2: 0-0,1,0;`,
].map((script) => `-scans ${fileWith("scans", script)}`);

test("merging a file's scans changes no pixel, whatever its sampling, script and restarts", () => {
  const side = fc.integer({ min: 1, max: 90 });
  const options = fc.tuple(
    fc.constantFrom("-progressive", "-progressive -grayscale", "-progressive -rgb", ...SCRIPTS),
    fc
      .constantFrom("1x1", "2x1", "1x2", "2x2", "4x1", "4x2", "2x2,1x2,1x2", "1x1,2x2,1x1")
      .map((sampling) => `-sample ${sampling}`),
    fc.constantFrom("", "-restart 1", "-restart 3B"),
    fc.constantFrom(5, 50, 90, 100).map((quality) => `-quality ${quality}`),
  );
  holds(
    fc.property(side, side, fc.constantFrom(0, 24, 90), options, (width, height, grain, options) => {
      const file = cjpeg(grainyPhoto(width, height, grain), options.join(" "));
      assert.equal(firstDifference(djpeg(merged(file)), djpeg(file)), -1);
    }),
  );
});

test("merging a damaged file ends, with a result or a refusal", () => {
  const sample = cjpeg(grainyPhoto(40, 24), "-progressive -restart 1");
  holds(
    fc.property(fc.integer({ min: 2, max: sample.length - 1 }), fc.nat(255), (at, value) => {
      try {
        assert.ok(merged(Buffer.from(sample).fill(value, at, at + 1)).length > 0);
      } catch (error) {
        assert.ok(error instanceof Refusal, String(error));
      }
    }),
    1000,
  );
});

test("a progressive photo whose blocks would not fit the memory shows all the same, and no worse", async () => {
  const file = cjpeg(grainyPhoto(3000, 2000), "-progressive -sample 1x1");
  const picture = await decoded(file, { fit: SCREEN, memory: 14 * MIB });
  assertNear(pixelAt(picture, 290, 190), QUARTERS[3]);
  assert.equal(differenceOf(picture.rgba, (await decoded(file, { fit: SCREEN })).rgba).most, 0);

  const holed = Buffer.concat([file.subarray(0, -5000), file.subarray(-2)]);
  for (const memory of [14 * MIB, 500 * MIB])
    await assert.rejects(decoded(holed, { fit: SCREEN, memory }), /cut short/);
});

test("a photo that djpeg scales as it decodes is near one that is scaled afterwards", async () => {
  const file = cjpeg(grainyPhoto(803, 601, 0), "-quality 90");
  for (const width of [50, 150, 290, 400, 700]) {
    const read = () => decoded(file, { fit: { mode: "contain", width, height: 1000 } });
    assert.ok(differenceOf((await read()).rgba, (await withoutDjpeg(read)).rgba).mean < 2, `${width}`);
  }
});

test("an arithmetic-coded photo is read, and one whose blocks would not fit is refused", async () => {
  const file = cjpeg(grainyPhoto(2000, 1500), "-arithmetic -progressive -quality 30");
  assertNear(pixelAt(await decoded(file, { fit: SCREEN }), 10, 10), QUARTERS[0], 8);
  await assert.rejects(
    decoded(file, { fit: SCREEN, memory: 12 * MIB }),
    /2000x1500 JPEG picture needs 18 MiB/,
  );
});

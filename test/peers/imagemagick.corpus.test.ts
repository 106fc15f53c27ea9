import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { findDjpeg } from "../../src/graphics/codecs/jpeg/djpeg.ts";
import { corpus } from "../support/files.ts";
import { decoded, differenceOf, withoutDjpeg } from "../support/formats.ts";
import { pixelsByImageMagick } from "../support/imagemagick.ts";

function filesIn(folder: string, pattern: RegExp, count: number): string[] {
  const names = readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name));
  assert.equal(names.length, count);
  return names.sort().map((name) => join(folder, name));
}

/** The files in which some channel is off by more than `tolerance`. */
async function differing(files: string[], tolerance: number, prefix = "") {
  const found = [];
  for (const file of files) {
    const { most } = differenceOf(
      (await decoded(readFileSync(file))).rgba,
      pixelsByImageMagick(prefix + file),
    );
    if (most > tolerance) found.push(relative(corpus(), file));
  }
  return found;
}

test("AfterStep's XPM files decode as ImageMagick decodes them", async () => {
  // Of a 16-bit channel, X11 takes the high byte and ImageMagick rounds.
  const found = await differing(filesIn(corpus(), /\.xpm$/, 208), 1);
  // ImageMagick takes a commented-out line of this file for a palette entry.
  assert.deepEqual(found, ["configs/afterstep-1.8.11/desktop/icons/16bpp/netscape.xpm"]);
});

test("AfterStep's XBM files, and the PNG files beside the JPEGs, decode exactly so", async () => {
  const files = [...filesIn(corpus(), /\.xbm$/, 8), ...filesIn(corpus("pictures/jpeg-go"), /\.png$/, 5)];
  assert.deepEqual(await differing(files, 0), []);
});

test("every JPEG, of any orientation, colour model and sampling, is near ImageMagick's with either decoder", async () => {
  assert.ok(findDjpeg());
  for (const file of filesIn(corpus("pictures"), /\.jpe?g$/, 43)) {
    const theirs = pixelsByImageMagick(file, "-auto-orient", "-colorspace", "sRGB");
    const read = async () => differenceOf((await decoded(readFileSync(file))).rgba, theirs);
    const [djpeg, jpegJs] = [await read(), await withoutDjpeg(read)];
    assert.ok(djpeg.most <= 1, `by djpeg, ${file} is off by ${djpeg.most}`);
    // Where a channel is stored smaller, libjpeg interpolates and jpeg-js repeats. This file so stores green and blue.
    const tolerance = file.endsWith("video-001.rgb.jpeg") ? 4.3 : 1.8;
    assert.ok(jpegJs.mean <= tolerance, `by jpeg-js, ${file} is off by ${jpegJs.mean}`);
  }
});

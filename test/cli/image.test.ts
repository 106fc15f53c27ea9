import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { encodePng } from "../../src/graphics/codecs/png.ts";
import { folderWith, readPng } from "../support/files.ts";
import { assertNear, decoded, SAMPLE_XPM } from "../support/formats.ts";
import { bitmapOf, pixelAt } from "../support/pictures.ts";
import { quayside } from "../support/service.ts";

const PICTURE = bitmapOf(40, 20, (x) => [128, 64, 32, x < 24 ? 255 : 0]);
const cwd = folderWith({
  "a.png": encodePng(PICTURE),
  "far/b.xpm": SAMPLE_XPM,
  "bad.xpm": SAMPLE_XPM.replace("red", "redd"),
  "photo.jpg": "\0\0\0\x18ftypheic",
});
const image = (line: string, env = {}) => quayside(["image", ...line.split(" ")], { cwd, env });

function written(line: string, name: string, env = {}) {
  const { status, stdout, stderr } = image(`${line} -o ${name}`, env);
  assert.deepEqual([status, stdout, stderr], [0, "", ""]);
  return readFileSync(join(cwd, name));
}

test("a picture is written as it is, fitted, corrected or as a JPEG", async () => {
  assert.deepEqual(readPng(written("a.png", "out.png")), PICTURE);
  const fitted = readPng(written("b.xpm --search far --fit 30x30", "out.png"));
  assert.deepEqual([fitted.width, fitted.height], [30, 20]);
  assert.equal(readPng(written("a.png", "out.png", { SCREEN_GAMMA: "1.8" })).rgba[0], 110);
  const jpeg = written("a.png --quality 95", "OUT.JPG");
  assert.equal(jpeg.toString("hex", 0, 2), "ffd8");
  assertNear(pixelAt(await decoded(jpeg), 39, 0), [255, 255, 255, 255]);
});

test("bad input is one line with its place and status 1, bad usage is status 2, and neither writes", () => {
  for (const [line, expected, message] of [
    ["bad.xpm -o no.png", 1, /^bad.xpm:4: "redd" is not a colour/],
    ["photo.jpg -o no.png", 1, /^photo.jpg:1: this is a HEIC photo/],
    ["gone.png -o no.png", 1, /^gone.png:1: no such file/],
    ["far -o no.png", 1, /^far:1: /],
    ["a.png --fit 4000x4000 --memory 8 -o no.png", 1, /^a.png:1: .*the memory budget is 8 MiB/],
    ["a.png -o gone/no.png", 1, /^gone\/no.png: no such file.*-o/],
    ["a.png", 2, /--output/],
    ["a.png -o no.gif", 2, /only PNG and JPEG/],
    ["a.png -o no.png --fit big", 2, /not a size/],
    ["a.png -o no.jpg --quality 101", 2, /from 1 to 100/],
  ]) {
    const { status, stderr } = image(line);
    assert.deepEqual([status, stderr.split("\n").length], [expected, 2], stderr);
    assert.match(stderr, message);
  }
  assert.ok(!existsSync(join(cwd, "no.png")));
});

/** Files that ImageMagick writes, read back by both; and X11's own bitmaps. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { decodeFrames } from "../../src/graphics/codecs/decode.ts";
import { encodeJpeg } from "../../src/graphics/codecs/jpeg/jpeg-js.ts";
import { encodePng } from "../../src/graphics/codecs/png.ts";
import { NATURAL_SIZE } from "../../src/graphics/fit.ts";
import { fileWith } from "../support/files.ts";
import { decoded, differenceOf } from "../support/formats.ts";
import { convert, pixelsByImageMagick } from "../support/imagemagick.ts";
import { patchwork, seededRandom } from "../support/pictures.ts";

const XBITMAPS = "/usr/include/X11/bitmaps";
const PICTURE = patchwork(37, 23, seededRandom(5));
const SOURCE = fileWith("source.png", encodePng(PICTURE));

/** Each with its tolerance: a channel of under eight bits can be stretched in more than one way. */
const VARIANTS = {
  "-alpha off -monochrome bmp2:-": 0,
  "-alpha off -colors 16 bmp2:-": 0,
  "-alpha off -colors 200 bmp2:-": 0,
  "-alpha off -type truecolor bmp2:-": 0,
  "-alpha off -monochrome bmp3:-": 0,
  "-alpha off -colors 16 bmp3:-": 0,
  "-alpha off -colors 200 -compress none bmp3:-": 0,
  "-alpha off -colors 200 -compress RLE bmp3:-": 0,
  "-alpha off -type truecolor bmp3:-": 0,
  "-alpha off -type truecolor bmp:-": 0,
  "-type truecoloralpha bmp:-": 0,
  "-type truecoloralpha -define bmp3:alpha=true bmp3:-": 0,
  "-alpha off -type truecolor -define bmp:subtype=RGB565 bmp:-": 1,
  "-alpha off -type truecolor -define bmp:subtype=RGB555 bmp:-": 1,
  "gif:-": 0,
  "-alpha off gif87:-": 0,
  "-interlace GIF gif:-": 0,
  "-crop 37x2+0+0 +repage -interlace GIF gif:-": 0,
  "-monochrome gif:-": 0,
  "-depth 8 xpm:-": 0,
  "xbm:-": 0,
  "png8:-": 0,
  "-interlace PNG png32:-": 0,
};

test("each variant of BMP, GIF, XPM, XBM and PNG is read as ImageMagick reads it", async () => {
  for (const [options, tolerance] of Object.entries(VARIANTS)) {
    const bytes = convert([SOURCE, ...options.split(" ")]);
    const theirs = pixelsByImageMagick(fileWith("picture", bytes));
    const { most } = differenceOf((await decoded(bytes)).rgba, theirs);
    assert.ok(most <= tolerance, `${options} is off by ${most}`);
  }
});

test("animations of each disposal, and optimised ones, have ImageMagick's frames", async () => {
  const patches = ["+0+0", "+9+4", "+20+11"].flatMap((place) => ["-page", `60x40${place}`, SOURCE]);
  for (const [disposal, ...after] of [
    ["None"],
    ["Background"],
    ["Previous"],
    ["Background", "-coalesce", "-layers", "Optimize"],
  ]) {
    const bytes = convert(["-dispose", disposal, "-delay", "7", "-loop", "3", ...patches, ...after, "gif:-"]);
    const { frames, plays } = await decodeFrames(bytes, { fit: NATURAL_SIZE, memory: 2 ** 28 });
    const theirs = pixelsByImageMagick(fileWith("a.gif", bytes), "-coalesce");
    assert.equal(
      differenceOf(Buffer.concat(frames.map(({ image }) => image.rgba)), theirs).most,
      0,
      disposal,
    );
    assert.deepEqual([plays, frames[1].milliseconds], [3, 70]);
  }
});

test("every bitmap of X11 is read exactly so", async () => {
  const names = readdirSync(XBITMAPS);
  assert.ok(names.length > 60);
  for (const file of names.map((name) => `${XBITMAPS}/${name}`))
    assert.equal(
      differenceOf((await decoded(readFileSync(file))).rgba, pixelsByImageMagick(`xbm:${file}`)).most,
      0,
      file,
    );
});

test("ImageMagick reads what is written here", () => {
  assert.equal(differenceOf(PICTURE.rgba, pixelsByImageMagick(SOURCE)).most, 0);
  const flattened = pixelsByImageMagick(SOURCE, "-background", "white", "-flatten");
  const jpeg = fileWith("a.jpg", encodeJpeg(PICTURE, { quality: 100 }));
  assert.ok(differenceOf(pixelsByImageMagick(jpeg), flattened).mean < 1);
});

test("formats that ImageMagick writes and Quayside does not read are named", async () => {
  const names = {
    tiff: /TIFF/,
    webp: /WebP/,
    psd: /Photoshop/,
    ico: /icon/,
    jp2: /JPEG 2000/,
    ppm: /Netpbm/,
  };
  for (const [format, name] of Object.entries(names))
    await assert.rejects(decoded(convert([SOURCE, `${format}:-`])), name);
});

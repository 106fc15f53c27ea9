import assert from "node:assert/strict";
import { truncateSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { PNG } from "pngjs";
import { addon } from "../../../src/base/addon.ts";
import { Refusal } from "../../../src/base/refusal.ts";
import { decodeFile } from "../../../src/graphics/codecs/decode.ts";
import { encodePng } from "../../../src/graphics/codecs/png.ts";
import { NATURAL_SIZE } from "../../../src/graphics/fit.ts";
import { fileWith, squareSvg } from "../../support/files.ts";
import {
  bmpOf,
  decoded,
  exifOf,
  gifOf,
  jpegOf,
  SAMPLE_XBM,
  SAMPLE_XPM,
  withExif,
  withoutDjpeg,
} from "../../support/formats.ts";
import { patchwork, seededRandom } from "../../support/pictures.ts";
import { holds } from "../../support/property.ts";

const MIB = 2 ** 20;
const PICTURE = patchwork(12, 9, seededRandom(4));
const FRAME = { width: 3, height: 2, pixels: [0, 1, 2, 3, 2, 1], delay: 5 };
const SAMPLES = {
  PNG: Buffer.from(encodePng(PICTURE)),
  "16-bit PNG": PNG.sync.write({ width: 6, height: 9, data: Buffer.from(PICTURE.rgba) }, { bitDepth: 16 }),
  JPEG: withExif(jpegOf(PICTURE), exifOf(6)),
  GIF: gifOf({ ...FRAME, loop: 0 }, [FRAME, FRAME]),
  BMP: bmpOf({
    width: 4,
    height: 2,
    depth: 8,
    colours: 4,
    rows: [
      [0, 1, 2, 3],
      [3, 2, 1, 0],
    ],
  }),
  "masked BMP": bmpOf({
    width: 2,
    height: 1,
    depth: 16,
    compression: 3,
    masks: [0xf800, 0x7e0, 0x1f],
    rows: [[1, 2, 3, 4]],
  }),
  "packed BMP": bmpOf({
    width: 4,
    height: 2,
    depth: 8,
    compression: 1,
    colours: 4,
    rows: [
      [4, 1, 0, 0],
      [0, 4, 0, 1, 2, 3],
    ],
  }),
  XPM: Buffer.from(SAMPLE_XPM),
  XBM: Buffer.from(SAMPLE_XBM),
  SVG: Buffer.from(squareSvg("teal")),
  "compressed SVG": gzipSync(squareSvg("teal")),
};

function patched(name: string, at: number, hex: string): Buffer {
  const copy = Buffer.from(SAMPLES[name]);
  copy.write(hex, at, "hex");
  return copy;
}
const JPEG_FRAME = SAMPLES.JPEG.indexOf("ffc0", 0, "hex");
const hexOf = (array) => Buffer.from(array.buffer).toString("hex");

/** The header of each format, claiming a square of this side. */
function claiming(side: number) {
  const big = side.toString(16).padStart(4, "0");
  return {
    PNG: patched("PNG", 16, `0000${big}0000${big}`).subarray(0, 33),
    JPEG: patched("JPEG", JPEG_FRAME + 5, big + big).subarray(0, JPEG_FRAME + 19),
    GIF: patched("GIF", 6, hexOf(Uint16Array.of(side, side))).subarray(0, 13),
    BMP: patched("BMP", 18, hexOf(Int32Array.of(side, side))),
    XPM: `/* XPM */ "${side} ${side} 1 1"`,
    XBM: `#define a_width ${side}\n#define a_height ${side}\n`,
    SVG: squareSvg("red", side),
  };
}

test("a picture too large for the limits or the memory is refused from its header alone", async () => {
  for (const file of Object.values(claiming(16_385)))
    await assert.rejects(decoded(file), /16385x16385 is over the limit of 16384 px a side; save a smaller/);
  for (const file of Object.values(claiming(16_384)))
    await assert.rejects(decoded(file), /16384x16384 is over the limit of 64 megapixels/);
  for (const [name, file] of Object.entries(claiming(5000))) {
    const message = new RegExp(
      `^this 5000x5000 ${name} picture needs \\d+ MiB, and the memory budget is 80 MiB; `,
    );
    await assert.rejects(decoded(file, { memory: 80 * MIB }), { message });
  }
});

test("a file too large to read or to unpack is named by its start", async () => {
  const grown = (content, size: number) => {
    const file = fileWith("file", content);
    truncateSync(file, size);
    return decodeFile(file, { fit: NATURAL_SIZE, memory: 20 * MIB });
  };
  await assert.rejects(grown("\0\0\0\x18ftypisom", 3000 * MIB), /this is a video/);
  await assert.rejects(grown(SAMPLES.BMP, 101 * MIB), /this BMP file is over the limit of 100 MiB/);
  await assert.rejects(grown(SAMPLES.PNG, 21 * MIB), /this PNG file needs 21 MiB/);
  await assert.rejects(
    decoded(gzipSync(Buffer.alloc(2 * MIB, " ")), { memory: 2 * MIB }),
    /unpacks to over 1 MiB/,
  );
});

test("a file of any format that ends early, at any byte, is refused as cut short", async () => {
  for (const [name, file] of Object.entries(SAMPLES)) {
    await decoded(file);
    // Before this, nothing tells the format.
    const first = { XPM: 9, XBM: 16 }[name] ?? 4;
    for (let length = first; length < file.length; length++)
      await assert.rejects(
        decoded(file.subarray(0, length)),
        /is cut short; copy/,
        `${name} of ${length} bytes`,
      );
  }
});

const STRANGERS = [
  ["", /the file is empty/],
  ["\0".repeat(4096), /starts with zeros/],
  ["\0\0\0\x18ftypheic\0\0\0\0mif1heic", /HEIC photo.*Most Compatible/],
  ["\0\0\0\x1cftypmif1\0\0\0\0mif1avifmiaf", /AVIF/],
  ["\0\0\0\x14ftypqt  \0\0\0\0qt  ", /a video/],
  ["\x1aE\xdf\xa3\x9fB", /a video/],
  ["RIFF\0\0\0\0AVI LIST", /a video/],
  ["RIFF\0\0\0\0WEBPVP8 ", /WebP/],
  ["MM\0*\0\0\0\x08", /TIFF/],
  ["II*\0\x10\0\0\0CR\x02\0", /raw file/],
  ["\0\0\0\x18ftypcrx \0\0\0\x01", /raw file/],
  ["FUJIFILMCCD-RAW ", /raw file/],
  ["8BPS\0\x01", /Photoshop/],
  ["%PDF-1.7\n<svg>", /PDF/],
  ["%!PS-Adobe-3.0 EPSF-3.0", /PostScript/],
  ["\xff\x0a\xfa\x7f", /JPEG XL/],
  ["\0\0\0\x0cJXL \r\n\x87\n", /JPEG XL/],
  ["\0\0\0\x0cjP  \r\n\x87\n", /JPEG 2000/],
  ["gimp xcf v011\0", /GIMP/],
  ["\0\0\x01\0\x01\0\x10\x10", /Windows icon/],
  ["\0\x05\x16\x07\0\x02\0\0Mac OS X", /AppleDouble.*without "._"/],
  ["PK\x03\x04", /ZIP archive/],
  ["version https://git-lfs.github.com/spec/v1\n", /git lfs pull/],
  ["\xef\xbb\xbf\r\n<!DOCTYPE html>\n<title>403</title>", /a web page/],
  ["BMW dealers near the harbour", /not a PNG, JPEG/],
];

test("a file that cannot be shown is named for what it is, with what to do", async () => {
  for (const [content, message] of STRANGERS)
    await assert.rejects(decoded(Buffer.from(content, "latin1")), message);
  await assert.rejects(decoded("II*\0\x08\0\0\0", { file: "DSC_0001.NEF" }), /raw file.*; export it/);
  await assert.rejects(decoded(patched("JPEG", JPEG_FRAME + 4, "0c")), /a 12-bit JPEG.*; save it/);
  await assert.rejects(decoded(patched("JPEG", JPEG_FRAME + 1, "c3")), /a lossless JPEG/);
  await assert.rejects(decoded(patched("BMP", 30, "05")), /a BMP with PNG compression/);
  await assert.rejects(decoded(patched("PNG", 12, "43674249")), /repacked for an iPhone/);
});

for (const [name, sample] of Object.entries(SAMPLES)) {
  test(`a damaged ${name} is decoded or refused with a remedy, and leaves no image behind`, async () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0xff, ...Buffer.from('"9-/*{} ')));
    const changes = fc.array(fc.tuple(fc.nat(sample.length - 1), byte), { minLength: 1, maxLength: 3 });
    const live = addon().liveResources();
    const property = fc.asyncProperty(changes, async (changes) => {
      const file = Buffer.from(sample);
      for (const [at, value] of changes) file[at] = value;
      await decoded(file, { memory: 16 * MIB }).then(
        ({ width, height, rgba }) => assert.equal(rgba.length, 4 * width * height),
        (error) => {
          assert.ok(error instanceof Refusal && /; \w/.test(error.message), String(error));
          // Such words come from a reader that has run off its data. The libraries may.
          if (!/JPEG|16-bit/.test(name))
            assert.doesNotMatch(error.message, /undefined|null|out of range|bounds|Invalid/);
        },
      );
      assert.deepEqual(addon().liveResources(), live);
    });
    await withoutDjpeg(() => holds(property, 300));
  });
}

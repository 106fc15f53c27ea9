/** Picture files of each format, made here, and ways to read and compare them. */
import assert from "node:assert/strict";
import { encode } from "jpeg-js";
import { GifWriter } from "omggif";
import { consume } from "../../src/base/owner.ts";
import { decodeImage } from "../../src/graphics/codecs/decode.ts";
import { defaultDecodingMemory } from "../../src/graphics/codecs/limits.ts";
import { NATURAL_SIZE } from "../../src/graphics/fit.ts";

/** On this thread. */
export function decoded(content: string | Uint8Array, { fit = NATURAL_SIZE, ...options } = {}) {
  const request = { memory: defaultDecodingMemory(), ...options, fit };
  return decodeImage(Buffer.from(content), request).then((image) => consume(image, () => image.toBitmap()));
}

/** As on a machine that has no djpeg. */
export async function withoutDjpeg(work) {
  const { PATH } = process.env;
  process.env.PATH = "";
  try {
    return await work();
  } finally {
    process.env.PATH = PATH;
  }
}

/** The mean and the greatest difference of a channel. The colour of a pixel that is clear in both means nothing. */
export function differenceOf(ours: Uint8Array, theirs: ArrayLike<number>) {
  assert.equal(ours.length, theirs.length);
  let [sum, most] = [0, 0];
  for (let at = 0; at < ours.length; at++) {
    const difference = ours[at | 3] === 0 && theirs[at | 3] === 0 ? 0 : Math.abs(ours[at] - theirs[at]);
    sum += difference;
    most = Math.max(most, difference);
  }
  return { mean: sum / (0.75 * ours.length), most };
}

export function assertNear(pixel: number[], expected: number[], tolerance = 3) {
  assert.ok(
    pixel.every((value, channel) => Math.abs(value - expected[channel]) <= tolerance),
    `${pixel} is not ${expected}`,
  );
}

export function paletteColour(index: number, shift = 0) {
  return [(index + shift) % 256, (index * 7) % 256, 255 - index, 255];
}

/** Written by omggif. A frame's `shift` gives it a palette of its own. */
export function gifOf({ width, height, loop, colours = 4 }, frames) {
  const paletteOf = (shift: number) =>
    Array.from({ length: colours }, (_, index) => Buffer.from(paletteColour(index, shift)).readUIntBE(0, 3));
  const bytes = [];
  const writer = new GifWriter(bytes, width, height, { loop, palette: paletteOf(0) });
  for (const { x = 0, y = 0, shift, interlaced, ...frame } of frames) {
    const rows = [...Array(frame.height).keys()];
    const passOf = (row: number) => [8, 4, 2, 1].findIndex((step) => row % step === 0);
    if (interlaced) rows.sort((a, b) => passOf(a) - passOf(b));
    const pixels = rows.flatMap((row) => frame.pixels.slice(row * frame.width, (row + 1) * frame.width));
    const start = writer.getOutputBufferPosition();
    writer.addFrame(x, y, frame.width, frame.height, pixels, {
      ...frame,
      palette: shift ? paletteOf(shift) : undefined,
    });
    if (interlaced) bytes[start + (bytes[start] === 0x21 ? 8 : 0) + 9] |= 0x40;
  }
  return Buffer.from(bytes.slice(0, writer.end()));
}

/** `rows` are bytes as stored. They are padded here unless they are compressed. */
export function bmpOf({ header = 40, width, height, depth, compression = 0, masks = [], colours = 0, rows }) {
  const fields = Buffer.alloc(Math.max(header, masks.length > 0 ? 40 + 4 * masks.length : 0));
  fields.writeUInt32LE(header);
  if (header === 12) {
    fields.set(new Uint8Array(Uint16Array.of(width, height, 1, depth).buffer), 4);
  } else {
    fields.set(new Uint8Array(Int32Array.of(width, height, 1 | (depth << 16)).buffer), 4);
    if (header > 16) fields.writeUInt32LE(compression, 16);
  }
  for (const [index, mask] of masks.entries()) fields.writeUInt32LE(mask, 40 + 4 * index);
  const palette = Array.from({ length: colours }, (_, index) => [
    ...paletteColour(index).slice(0, 3).reverse(),
    ...(header === 12 ? [] : [0]),
  ]).flat();
  const isPacked = compression > 0 && masks.length === 0;
  const pixels = rows.flatMap((row) => [...row, ...Array(isPacked ? 0 : -row.length & 3).fill(0)]);
  const file = Buffer.from([...Buffer.from("BM"), ...Array(12).fill(0), ...fields, ...palette, ...pixels]);
  file.writeUInt32LE(file.length, 2);
  file.writeUInt32LE(file.length - pixels.length, 10);
  return file;
}

export function exifOf(orientation: number, order = "MM") {
  const tiff = Buffer.alloc(26);
  const view = new DataView(tiff.buffer, tiff.byteOffset);
  tiff.write(order);
  for (const [at, value] of Object.entries({ 2: 42, 8: 1, 10: 0x112, 12: 3, 18: orientation }))
    view.setUint16(Number(at), value, order === "II");
  view.setUint32(4, 8, order === "II");
  view.setUint32(14, 1, order === "II");
  return tiff;
}

/** `extra` follows the directory, as a thumbnail does. */
export function withExif(jpeg: Buffer, tiff: Buffer, extra = Buffer.alloc(0)) {
  const body = Buffer.concat([Buffer.from("Exif\0\0"), tiff, extra]);
  const marker = Buffer.from([0xff, 0xe1, (body.length + 2) >> 8, (body.length + 2) & 0xff]);
  return Buffer.concat([jpeg.subarray(0, 2), marker, body, jpeg.subarray(2)]);
}

export function jpegOf({ width, height, rgba }): Buffer {
  return encode({ width, height, data: rgba }, 95).data;
}

export const SAMPLE_XPM =
  '/* XPM */\nstatic char *x[] = {\n"3 2 2 1",\n"a c red",\n". c None",\n"a.a",\n".a."';
export const SAMPLE_XBM = "#define x_width 3\n#define x_height 2\nstatic char x_bits[] = {\n0x05,\n0x02 }";

/**
 * A BMP is a file header, one of seven picture headers, perhaps channel masks and a palette, and rows that are
 * padded to four bytes. The bottom row comes first unless the height is negative.
 */
import type { Size } from "../../base/geometry.ts";
import type { Image } from "../image.ts";
import { unpackRuns } from "./bmp-runs.ts";
import { areaOf, requireUsableSides } from "./limits.ts";
import { cutShort, damaged, type LoadOptions, type Picture, unsupported } from "./picture.ts";
import { imageOfRows, pixelOf } from "./rows.ts";

const FILE_HEADER_BYTES = 14;
const OS2_FIRST_HEADER_BYTES = 12;
const PLAIN_HEADER_BYTES = 40;
const WINDOWS_HEADERS: readonly number[] = [40, 52, 56, 108, 124];
const MAGENTA = pixelOf(255, 0, 255);

/** By the number of their compression. */
const WINDOWS_PACKINGS = ["plain", "runs", "runs", "masks", "JPEG", "PNG", "masks with alpha"] as const;
const OS2_PACKINGS = ["plain", "runs", "runs", "fax", "runs"] as const;
type Packing = (typeof WINDOWS_PACKINGS | typeof OS2_PACKINGS)[number];

const DEPTHS: Partial<Record<Packing, readonly number[]>> = {
  plain: [1, 2, 4, 8, 16, 24, 32],
  runs: [4, 8, 24],
  masks: [16, 24, 32],
  "masks with alpha": [16, 32],
};

/** Red, green, blue and alpha. */
type Masks = readonly [number, number, number, number];
const MASKS_OF_16_BITS: Masks = [0x7c00, 0x03e0, 0x001f, 0];
const MASKS_OF_BYTES: Masks = [0xff0000, 0xff00, 0xff, 0xff000000];

interface Header extends Size {
  readonly topDown: boolean;
  readonly depth: number;
  readonly packing: Packing;
  readonly masks: Masks;
  readonly palette: Uint32Array;
  readonly pixels: Buffer;
}

/** `fields` starts at the picture header. The masks lie at the same place whether within it or after it. */
function readMasks(fields: Buffer, depth: number, packing: Packing): Masks {
  if (!packing.startsWith("masks")) return depth === 16 ? MASKS_OF_16_BITS : MASKS_OF_BYTES;
  const hasAlpha = packing === "masks with alpha" || fields.readUInt32LE(0) >= PLAIN_HEADER_BYTES + 16;
  const mask = (index: number): number => fields.readUInt32LE(PLAIN_HEADER_BYTES + 4 * index);
  return [mask(0), mask(1), mask(2), hasAlpha ? mask(3) : 0];
}

function readPalette(entries: Buffer, entryBytes: number): Uint32Array {
  return Uint32Array.from({ length: 256 }, (_, index) => {
    const [blue = 0, green = 0, red = 0] = entries.subarray(index * entryBytes, (index + 1) * entryBytes);
    return pixelOf(red, green, blue);
  });
}

function readHeader(bytes: Buffer): Header {
  // OS/2 can wrap several pictures in an array, of which this is the first.
  const start = bytes.toString("latin1", 0, 2) === "BA" ? FILE_HEADER_BYTES : 0;
  const fields = bytes.subarray(start + FILE_HEADER_BYTES);
  const length = fields.length < 4 ? Number.POSITIVE_INFINITY : fields.readUInt32LE(0);
  if (fields.length < length) throw cutShort("BMP");
  const isOldest = length === OS2_FIRST_HEADER_BYTES;
  if (length < 16 && !isOldest) throw damaged("BMP", `its header is ${length} bytes long`);

  const width = isOldest ? fields.readUInt16LE(4) : fields.readInt32LE(4);
  const height = isOldest ? fields.readUInt16LE(6) : fields.readInt32LE(8);
  const size = { width, height: Math.abs(height) };
  requireUsableSides(size);

  const depth = fields.readUInt16LE(isOldest ? 10 : 14);
  const compression = length >= 20 ? fields.readUInt32LE(16) : 0;
  const packing = (WINDOWS_HEADERS.includes(length) ? WINDOWS_PACKINGS : OS2_PACKINGS)[compression];
  if (!packing) throw damaged("BMP", `its compression is ${compression}`);
  if (!DEPTHS[packing]?.includes(depth)) {
    const kind = DEPTHS[packing] ? `${depth} bits a pixel` : `${packing} compression`;
    throw unsupported(`a BMP with ${kind}`, "save it as a PNG");
  }
  const offset = bytes.readUInt32LE(start + 10);
  if (offset > bytes.length) throw cutShort("BMP");
  const paletteStart = start + FILE_HEADER_BYTES + length;
  if (offset < paletteStart) throw damaged("BMP", "its pixels start within its header");
  return {
    ...size,
    topDown: height < 0,
    depth,
    packing,
    masks: readMasks(fields, depth, packing),
    palette: readPalette(bytes.subarray(paletteStart, offset), isOldest ? 3 : 4),
    pixels: bytes.subarray(offset),
  };
}

/** What takes one channel out of a pixel, and stretches it to eight bits. */
function channelOf(mask: number, absent: number): (value: number) => number {
  if (mask === 0) return () => absent;
  const shift = 31 - Math.clz32(mask & -mask);
  const scale = 255 / (mask >>> shift);
  return (value) => Math.round(((value & mask) >>> shift) * scale);
}

/** Most programs leave the spare bits at zero, and do not mean that nothing shows. */
function usesAlpha({ width, height, depth, masks, pixels }: Header, stride: number): boolean {
  const step = depth / 8;
  for (let y = 0; y < height && masks[3] !== 0 && depth !== 24; y++) {
    for (let x = 0; x < width; x++) {
      if (pixels.readUIntLE(y * stride + x * step, step) & masks[3]) return true;
    }
  }
  return false;
}

type PixelReader = (storedRow: number, x: number) => number;

function plainReader(header: Header): PixelReader {
  const { width, height, depth, masks, palette, pixels } = header;
  const stride = 4 * Math.ceil((width * depth) / 32);
  if (pixels.length < stride * (height - 1) + Math.ceil((width * depth) / 8)) throw cutShort("BMP");
  if (depth <= 8) {
    return (y, x) => {
      const byte = pixels[y * stride + ((x * depth) >> 3)] as number;
      return palette[(byte >> (8 - depth - ((x * depth) & 7))) & ((1 << depth) - 1)] as number;
    };
  }
  const [red, green, blue] = [channelOf(masks[0], 0), channelOf(masks[1], 0), channelOf(masks[2], 0)];
  const alpha = channelOf(usesAlpha(header, stride) ? masks[3] : 0, 255);
  const step = depth / 8;
  return (y, x) => {
    const value = pixels.readUIntLE(y * stride + x * step, step);
    return pixelOf(red(value), green(value), blue(value), alpha(value));
  };
}

function runsReader(header: Header): PixelReader {
  const unpacked = unpackRuns(header);
  return (y, x) => unpacked[y * header.width + x] as number;
}

function decode(header: Header, magentaIsClear: boolean): Image {
  const pixelAt = header.packing === "runs" ? runsReader(header) : plainReader(header);
  return imageOfRows(header, (row, y) => {
    const storedRow = header.topDown ? y : header.height - 1 - y;
    for (let x = 0; x < row.length; x++) {
      const pixel = pixelAt(storedRow, x);
      row[x] = magentaIsClear && pixel === MAGENTA ? 0 : pixel;
    }
  });
}

export function openBmp(bytes: Buffer, { magentaIsClear = false }: LoadOptions): Picture {
  const header = readHeader(bytes);
  const size = { width: header.width, height: header.height };
  const memory = header.packing === "runs" ? 4 * areaOf(size) : 0;
  return { ...size, plan: () => ({ size, memory, decode: () => decode(header, magentaIsClear) }) };
}

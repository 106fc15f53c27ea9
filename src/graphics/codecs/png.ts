/** After its signature, a PNG file is chunks: a length, a four-letter name, the data and a checksum. */
import { inflateSync } from "node:zlib";
import { PNG } from "pngjs";
import { type Bitmap, Image } from "../image.ts";
import { areaOf, requireUsableSides } from "./limits.ts";
import { exifOrientation } from "./orientation.ts";
import { cutShort, damaged, type Picture, unsupported } from "./picture.ts";
import { CHANNELS, decodePngRows, type PngHeader } from "./png-rows.ts";

const SIGNATURE_BYTES = 8;
const FRAMING_BYTES = 12;
const HEADER_END = 33;
const INTERLACE_PASSES = 7;
const GAMMA_UNIT = 100_000;
const COLOUR_TYPE_RGB = 2;
const COLOUR_TYPE_RGBA = 6;
/** Trying all five filters on each row takes three times as long, for a tenth less size. */
const FILTER_UP = 2;

interface Chunks {
  readonly byName: ReadonlyMap<string, Buffer[]>;
  /** Undefined for a file that is cut short. Some editors and phones append to the file. */
  readonly end: number | undefined;
}

function readChunks(bytes: Buffer): Chunks {
  const byName = new Map<string, Buffer[]>();
  for (let at = SIGNATURE_BYTES; at + FRAMING_BYTES <= bytes.length; ) {
    const name = bytes.toString("latin1", at + 4, at + 8);
    const next = at + FRAMING_BYTES + bytes.readUInt32BE(at);
    if (name === "IEND") return { byName, end: next };
    if (!/^[a-z]{4}$/i.test(name)) break;
    const ofName = byName.get(name) ?? [];
    ofName.push(bytes.subarray(at + 8, next - 4));
    byName.set(name, ofName);
    at = next;
  }
  return { byName, end: undefined };
}

function readHeader(bytes: Buffer): PngHeader & { readonly depth: number; readonly interlaced: boolean } {
  if (bytes.length < HEADER_END) throw cutShort("PNG");
  const firstChunk = bytes.toString("latin1", 12, 16);
  if (firstChunk === "CgBI")
    throw unsupported("a PNG repacked for an iPhone app", "save it as an ordinary PNG");
  if (firstChunk !== "IHDR") throw damaged("PNG", "it has no header");
  return {
    width: bytes.readUInt32BE(16),
    height: bytes.readUInt32BE(20),
    depth: bytes.readUInt8(24),
    colourType: bytes.readUInt8(25),
    interlaced: bytes.readUInt8(28) !== 0,
  };
}

function gammaOf({ byName }: Chunks): number | undefined {
  const [chunk] = byName.get("gAMA") ?? [];
  if (byName.has("sRGB") || chunk?.length !== 4) return undefined;
  return chunk.readUInt32BE() / GAMMA_UNIT || undefined;
}

function decodeWhole(bytes: Buffer): Image {
  const { width, height, data } = PNG.sync.read(bytes);
  return Image.fromBitmap({ width, height, rgba: data });
}

export function openPng(bytes: Buffer): Picture {
  const header = readHeader(bytes);
  requireUsableSides(header);
  const { width, height, depth } = header;
  const channels = CHANNELS[header.colourType];
  if (!channels) throw damaged("PNG", `its colour type is ${header.colourType}`);
  const chunks = readChunks(bytes);
  const [exif] = chunks.byName.get("eXIf") ?? [];

  // pngjs holds the rows three times over, and the pixels at their own depth and at 8 bits.
  const wholeMemory = bytes.length + areaOf(header) * ((3 * channels * depth) / 8 + (depth > 8 ? 12 : 4));
  const byRows = depth === 8 && !header.interlaced;
  const decode = (): Image | Promise<Image> => {
    if (chunks.end === undefined) throw cutShort("PNG");
    if (byRows) return decodePngRows(header, chunks.byName);
    // pngjs would inflate an interlaced picture without limit, whatever its header says.
    const maxOutputLength = wholeMemory + INTERLACE_PASSES * height;
    if (header.interlaced) inflateSync(Buffer.concat(chunks.byName.get("IDAT") ?? []), { maxOutputLength });
    return decodeWhole(bytes.subarray(0, chunks.end));
  };
  return {
    width,
    height,
    gamma: gammaOf(chunks),
    orientation: exif && exifOrientation(exif),
    plan: () => ({ size: { width, height }, memory: byRows ? 0 : wholeMemory, decode }),
  };
}

export function encodePng({ width, height, rgba }: Bitmap): Uint8Array {
  const data = Buffer.from(rgba.buffer, rgba.byteOffset, rgba.byteLength);
  let opaque = true;
  for (let index = 3; opaque && index < data.length; index += 4) opaque = data[index] === 255;
  return PNG.sync.write({ width, height, data } as PNG, {
    colorType: opaque ? COLOUR_TYPE_RGB : COLOUR_TYPE_RGBA,
    filterType: FILTER_UP,
    deflateLevel: 6,
    deflateStrategy: 0,
  });
}

/**
 * Reads the kind of PNG that screenshots and exports are, 8 bits deep and not interlaced, a row at a time.
 * pngjs reads every kind, but takes 16 bytes a pixel: more for one 4K picture than a small board has.
 */
import { Readable } from "node:stream";
import { constants, createInflate } from "node:zlib";
import type { Size } from "../../base/geometry.ts";
import type { Image } from "../image.ts";
import { ImageWriter } from "../image-writer.ts";
import { cutShort, damaged } from "./picture.ts";
import { pixelOf, RowCutter } from "./rows.ts";

export interface PngHeader extends Size {
  readonly colourType: number;
}

/** By colour type: grey, RGB, a palette, grey with alpha, RGBA. */
export const CHANNELS: Readonly<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const PALETTE_TYPE = 3;
const CHUNK_BYTES = 256 * 1024;

/** Rows start with one pixel of zeros, so that the first real one has a neighbour. `step` is a pixel's bytes. */
type Unfilter = (row: Uint8Array, above: Uint8Array, step: number) => void;

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}

/** By the number that leads each row: none, left, up, average, Paeth. */
const UNFILTERS: readonly Unfilter[] = [
  () => undefined,
  (row, _, step) => {
    for (let at = step; at < row.length; at++) row[at] = (row[at] as number) + (row[at - step] as number);
  },
  (row, above, step) => {
    for (let at = step; at < row.length; at++) row[at] = (row[at] as number) + (above[at] as number);
  },
  (row, above, step) => {
    for (let at = step; at < row.length; at++)
      row[at] = (row[at] as number) + (((row[at - step] as number) + (above[at] as number)) >> 1);
  },
  (row, above, step) => {
    for (let at = step; at < row.length; at++) {
      const guess = paeth(row[at - step] as number, above[at] as number, above[at - step] as number);
      row[at] = (row[at] as number) + guess;
    }
  },
];

type Chunks = ReadonlyMap<string, readonly Buffer[]>;

/** The pixel for each value of a picture with one channel. */
function paletteOf(colourType: number, colours: Buffer | undefined, clear: Buffer | undefined): Uint32Array {
  if (colourType !== PALETTE_TYPE)
    return Uint32Array.from({ length: 256 }, (_, grey) =>
      pixelOf(grey, grey, grey, grey === clear?.[1] ? 0 : 255),
    );
  if (!colours) throw damaged("PNG", "it has no palette");
  return Uint32Array.from({ length: 256 }, (_, index) => {
    const [red = 0, green = 0, blue = 0] = colours.subarray(3 * index, 3 * index + 3);
    return pixelOf(red, green, blue, clear?.[index]);
  });
}

/** What gives the pixel at an offset in a row of one to three channels. */
function pixelReader(colourType: number, chunks: Chunks): (row: Uint8Array, at: number) => number {
  const clear = chunks.get("tRNS")?.[0];
  if (CHANNELS[colourType] === 1) {
    const palette = paletteOf(colourType, chunks.get("PLTE")?.[0], clear);
    return (row, at) => palette[row[at] as number] as number;
  }
  if (CHANNELS[colourType] === 2)
    return (row, at) => pixelOf(row[at] as number, row[at] as number, row[at] as number, row[at + 1]);
  const key = pixelOf(clear?.[1] ?? 0, clear?.[3] ?? 0, clear?.[5] ?? 0);
  return (row, at) => {
    const pixel = pixelOf(row[at] as number, row[at + 1] as number, row[at + 2] as number);
    return pixel === key ? pixel & 0xffffff : pixel;
  };
}

function rowWriter(header: PngHeader, chunks: Chunks, writer: ImageWriter): (row: Uint8Array) => void {
  const step = CHANNELS[header.colourType] as number;
  if (step === 4) return (row) => writer.writeRows(row, "rgba");
  if (step === 3 && !chunks.has("tRNS")) return (row) => writer.writeRows(row, "rgb");
  const pixelAt = pixelReader(header.colourType, chunks);
  const pixels = new Uint32Array(header.width);
  return (row) => {
    for (let x = 0; x < pixels.length; x++) pixels[x] = pixelAt(row, x * step);
    writer.writeRows(new Uint8Array(pixels.buffer), "rgba");
  };
}

export async function decodePngRows(header: PngHeader, chunks: Chunks): Promise<Image> {
  const step = CHANNELS[header.colourType] as number;
  let row = new Uint8Array(step * (1 + header.width));
  let above = new Uint8Array(row.length);
  const writer = new ImageWriter(header);
  try {
    const write = rowWriter(header, chunks, writer);
    const cutter = new RowCutter(1 + step * header.width, header.height, (filtered) => {
      const unfilter = UNFILTERS[filtered[0] as number];
      if (!unfilter) throw damaged("PNG", "a row has an unknown filter");
      [row, above] = [above, row];
      row.set(filtered.subarray(1), step);
      unfilter(row, above, step);
      write(row.subarray(step));
    });
    const inflated = Readable.from(chunks.get("IDAT") ?? []).pipe(createInflate({ chunkSize: CHUNK_BYTES }));
    // The checksum follows the last row. More rows than the header has are not waited for.
    for await (const chunk of inflated) {
      if (cutter.rowsLeft === 0) break;
      cutter.feed(chunk);
    }
    if (cutter.rowsLeft > 0) throw cutShort("PNG");
    return writer.finish();
  } catch (error) {
    const { errno, message } = error as NodeJS.ErrnoException;
    if (errno === undefined) throw error;
    throw errno === constants.Z_BUF_ERROR ? cutShort("PNG") : damaged("PNG", message);
  } finally {
    writer.dispose();
  }
}

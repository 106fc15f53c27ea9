/**
 * BMP's run-length encoding, of 4, 8 or 24 bits a pixel:
 *
 *   count value    a run; at 4 bits, the value's two halves take turns
 *   0 0            the row ends          0 1           the picture ends
 *   0 2 dx dy      skip some pixels      0 count ...   that many pixels, padded to two bytes
 */
import type { Size } from "../../base/geometry.ts";
import { cutShort } from "./picture.ts";
import { pixelOf } from "./rows.ts";

const [END_OF_ROW, END_OF_PICTURE, SKIP] = [0, 1, 2];

interface Runs extends Size {
  readonly depth: number;
  readonly palette: Uint32Array;
  readonly pixels: Buffer;
}

/** Rows in the order of the file. Pixels that are skipped stay clear. */
export function unpackRuns({ width, height, depth, palette, pixels }: Runs): Uint32Array {
  const output = new Uint32Array(width * height);
  let [at, x, y] = [0, 0, 0];

  const advance = (length: number): number => {
    if (at + length > pixels.length) throw cutShort("BMP");
    at += length;
    return at - length;
  };
  const nextByte = (): number => pixels[advance(1)] as number;
  const pixelAt = (start: number, index: number): number => {
    const from = start + ((index * depth) >> 3);
    const byte = pixels[from] as number;
    if (depth === 24) return pixelOf(pixels[from + 2] as number, pixels[from + 1] as number, byte);
    if (depth === 8) return palette[byte] as number;
    return palette[index % 2 === 0 ? byte >> 4 : byte & 0xf] as number;
  };
  /** Writes `count` pixels, of which the file holds `stored`. */
  const put = (count: number, stored: number, start: number): void => {
    for (let index = 0; index < count && x < width; index++)
      output[y * width + x++] = pixelAt(start, index % stored);
  };

  while (y < height - 1 || (y < height && x < width)) {
    const count = nextByte();
    if (count > 0) {
      put(count, depth === 4 ? 2 : 1, advance(Math.ceil(depth / 8)));
      continue;
    }
    const code = nextByte();
    if (code === END_OF_PICTURE) break;
    if (code === END_OF_ROW) [x, y] = [0, y + 1];
    else if (code === SKIP) [x, y] = [x + nextByte(), y + nextByte()];
    else put(code, code, advance(2 * Math.ceil((code * depth) / 16)));
  }
  return output;
}

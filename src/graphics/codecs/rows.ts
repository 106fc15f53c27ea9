import type { Size } from "../../base/geometry.ts";
import { consume } from "../../base/owner.ts";
import type { Colour } from "../colour.ts";
import type { Image } from "../image.ts";
import { ImageWriter } from "../image-writer.ts";

/** A colour as an element of a `Uint32Array` that lies over RGBA bytes. Every board is little-endian. */
export function pixelOf(red: number, green: number, blue: number, alpha = 255): number {
  return (red | (green << 8) | (blue << 16) | (alpha << 24)) >>> 0;
}

export function pixelOfColour(colour: Colour): number {
  return pixelOf((colour >>> 16) & 0xff, (colour >>> 8) & 0xff, colour & 0xff, colour >>> 24);
}

/** `fill` sets each pixel of each row, from the top down. */
export function imageOfRows(size: Size, fill: (row: Uint32Array, y: number) => void): Image {
  const row = new Uint32Array(size.width);
  const bytes = new Uint8Array(row.buffer);
  return consume(new ImageWriter(size), (writer) => {
    for (let y = 0; y < size.height; y++) {
      fill(row, y);
      writer.writeRows(bytes, "rgba");
    }
    return writer.finish();
  });
}

/** Cuts a stream into pieces of one length, whatever the lengths that it arrives in. */
export class RowCutter {
  private readonly row: Uint8Array;
  private filled = 0;

  /** `take` is lent each row until it returns. What follows the last row is dropped. */
  constructor(
    rowBytes: number,
    public rowsLeft: number,
    private readonly take: (row: Uint8Array) => void,
  ) {
    this.row = new Uint8Array(rowBytes);
  }

  feed(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length && this.rowsLeft > 0; ) {
      const part = chunk.subarray(at, at + this.row.length - this.filled);
      this.row.set(part, this.filled);
      at += part.length;
      this.filled = (this.filled + part.length) % this.row.length;
      if (this.filled > 0) return;
      this.rowsLeft--;
      this.take(this.row);
    }
  }
}

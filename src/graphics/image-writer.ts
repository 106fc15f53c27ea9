import { addon } from "../base/addon.ts";
import type { Size } from "../base/geometry.ts";
import { NativeObject } from "../base/native-object.ts";
import { consume } from "../base/owner.ts";
import { CHANNELS, type Scanline } from "./channels.ts";
import { Image, type Storage } from "./image.ts";

const BYTES_PER_PIXEL = { rgba: 4, rgb: 3, grey: 1 } as const;

export interface WriterOptions extends Storage {
  /** The first row to be written is the bottom one. */
  readonly upwards?: boolean;
}

/** Makes an image a row at a time, so that the whole of it is never unpacked. */
export class ImageWriter extends NativeObject<"writer"> {
  private readonly size: Size;
  private readonly upwards: boolean;
  private written = 0;

  constructor(size: Size, options: WriterOptions = {}) {
    super(consume(Image.blank(size, options), (blank) => addon().startImage(blank.handle)));
    this.size = { width: size.width, height: size.height };
    this.upwards = options.upwards ?? false;
  }

  /** Any number of whole rows. */
  writeRows(pixels: Uint8Array, layout: keyof typeof BYTES_PER_PIXEL = "rgba"): void {
    if (pixels.length === 0) return;
    addon().writeImageRows(this.handle, this.nextRow(), this.upwards, BYTES_PER_PIXEL[layout], pixels);
    this.written += pixels.length / BYTES_PER_PIXEL[layout] / this.size.width;
  }

  /** One row. A channel that is left out shows the background. */
  writeLine(line: Partial<Scanline>): void {
    const y = this.nextRow();
    for (const [number, channel] of CHANNELS.entries()) {
      if (line[channel]) addon().writeWriterLine(this.handle, number, y, line[channel]);
    }
    this.written++;
  }

  /** Rows that were not written show the background. This disposes of the writer. */
  finish(): Image {
    return consume(this, () => new Image(addon().finishImage(this.handle), this.size));
  }

  private nextRow(): number {
    if (this.written === this.size.height) throw new RangeError("every row of the image has been written");
    return this.upwards ? this.size.height - 1 - this.written : this.written;
  }
}

import { addon, type Handle } from "../base/addon.ts";
import type { Rect, Size } from "../base/geometry.ts";
import { NativeObject } from "../base/native-object.ts";
import { CHANNELS, type Channel, channelNumber, type Scanline } from "./channels.ts";
import type { Colour } from "./colour.ts";
import { type DumpDetail, dumpLine } from "./line-dump.ts";

/** Unpacked pixels: four bytes each, in the order red, green, blue, alpha, with straight alpha. */
export interface Bitmap extends Size {
  readonly rgba: Uint8Array;
}

export interface LineCopy {
  /** The first line to copy, and the line that it becomes. Both are 0 by default. */
  readonly from?: number;
  readonly to?: number;
  /** By default, as many as both images have. */
  readonly count?: number;
  readonly channels?: readonly Channel[];
}

/**
 * What an `Image` holds: four channels of run-length encoded lines. Where a channel or a line has no data,
 * the background colour shows. These are the only methods that change an image; its clones and the sprites
 * made from it stay as they were.
 */
export class ImageData extends NativeObject<"image"> implements Size {
  readonly width: number;
  readonly height: number;

  /** Takes over an image of the addon. */
  constructor(handle: Handle<"image">, size: Size) {
    super(handle);
    this.width = size.width;
    this.height = size.height;
  }

  /** The memory that the encoded picture takes. Channels that it shares with clones are counted in each. */
  get bytes(): number {
    return addon().imageBytes(this.handle);
  }

  get compressed(): boolean {
    return addon().imageIsCompressed(this.handle);
  }

  get background(): Colour {
    return addon().imageBackground(this.handle);
  }

  set background(colour: Colour) {
    addon().setImageBackground(this.handle, colour);
  }

  /** Those that hold any data. A compressed image keeps no channel that is all background. */
  get channels(): Channel[] {
    return CHANNELS.filter((_, number) => addon().imageHasChannel(this.handle, number));
  }

  toBitmap(): Bitmap {
    const rgba = new Uint8Array(this.width * this.height * 4);
    addon().imageToRgba(this.handle, rgba);
    return { width: this.width, height: this.height, rgba };
  }

  readLine(channel: Channel, y: number, values: Uint8Array = new Uint8Array(this.width)): Uint8Array {
    addon().readImageLine(this.handle, channelNumber(channel), y, values);
    return values;
  }

  /** Decodes the rows in turn, from the top. Each is valid until the next. */
  *lines(): Generator<Scanline, void> {
    const plane = (): Uint8Array => new Uint8Array(this.width);
    const line = { red: plane(), green: plane(), blue: plane(), alpha: plane() };
    for (let y = 0; y < this.height; y++) {
      for (const channel of CHANNELS) this.readLine(channel, y, line[channel]);
      yield line;
    }
  }

  /** Sets a line from a value for each column, or from one for them all. Returns its encoded length. */
  writeLine(channel: Channel, y: number, values: Uint8Array | readonly number[] | number): number {
    const given = typeof values === "number" ? new Array<number>(this.width).fill(values) : values;
    if (
      Array.isArray(given) &&
      !given.every((value) => Number.isInteger(value) && value >= 0 && value <= 255)
    )
      throw new RangeError("a channel's values are whole numbers from 0 to 255");
    const line = Array.isArray(given) ? Uint8Array.from(given) : (given as Uint8Array);
    addon().writeImageLine(this.handle, channelNumber(channel), y, line);
    return this.encodedLine(channel, y).length;
  }

  /** How a line is encoded, as text. */
  dumpLine(channel: Channel, y: number, detail: DumpDetail = "values"): string {
    return dumpLine(this.encodedLine(channel, y), this.width, detail);
  }

  /** From an image of the same width, which may be this one. */
  copyLines(source: ImageData, { from = 0, to = 0, count, channels = CHANNELS }: LineCopy = {}): void {
    const lines = Math.min(count ?? this.height, this.height - to, source.height - from);
    for (const number of channels.map(channelNumber))
      addon().copyImageLines(this.handle, number, to, source.handle, number, from, lines);
  }

  /** Makes `channel` a copy of a channel of an image of the same width, for as many lines as both have. */
  copyChannel(channel: Channel, source: ImageData, sourceChannel: Channel = channel): void {
    const [to, from] = [channelNumber(channel), channelNumber(sourceChannel)];
    addon().copyImageLines(this.handle, to, 0, source.handle, from, 0, Math.min(this.height, source.height));
  }

  /** The same, and the source loses that channel. */
  moveChannel(channel: Channel, source: ImageData, sourceChannel: Channel = channel): void {
    this.copyChannel(channel, source, sourceChannel);
    if (source !== this || sourceChannel !== channel) source.dropChannel(sourceChannel);
  }

  dropChannel(channel: Channel): void {
    addon().dropImageChannel(this.handle, channelNumber(channel));
  }

  /** Becomes `donor`, in size too, for everyone who holds this image. The donor is disposed of. */
  replace(donor: ImageData): void {
    if (donor === this) return;
    addon().replaceImage(this.handle, donor.handle);

    Object.assign(this, { width: donor.width, height: donor.height });
    donor.dispose();
  }

  /** Rectangles that do not overlap, and together cover the pixels where a channel is above `threshold`. */
  shape(channel: Channel = "alpha", threshold = 127): Rect[] {
    const edges = addon().imageBoxes(this.handle, channelNumber(channel), threshold);
    return Array.from({ length: edges.length / 4 }, (_, index): Rect => {
      const [x = 0, y = 0, right = 0, bottom = 0] = edges.subarray(4 * index, 4 * index + 4);
      return { x, y, width: right - x, height: bottom - y };
    });
  }

  private encodedLine(channel: Channel, y: number): Uint8Array {
    return addon().encodedImageLine(this.handle, channelNumber(channel), y);
  }
}

import { addon } from "../base/addon.ts";
import type { Size } from "../base/geometry.ts";
import type { Colour } from "./colour.ts";
import { Image } from "./image.ts";

export interface Palette {
  /** Their values rise. A number between two gets a mix of their colours, and one beyond an end gets that end's. */
  readonly points: readonly { readonly value: number; readonly colour: Colour }[];
  /** For NaN, such as from a sensor that has failed. The default is clear. */
  readonly missing?: Colour;
}

export interface Quantising {
  /** Up to 65,536; the default is 256. */
  readonly maxColours?: number;
  /** How many low bits of each channel are not told apart, from 0 to 7. */
  readonly droppedBits?: number;
  /** A pixel with less alpha than this becomes NaN, and the others count as opaque. The default is 128. */
  readonly opaqueFrom?: number;
}

/** A grid of numbers that a palette turns into a picture, such as a heat map. */
export class VectorImage implements Size {
  readonly width: number;
  readonly height: number;
  /** Row by row from the top. They may be changed between one `toImage` and the next. */
  readonly values: Float64Array;

  constructor({ width, height }: Size, values: ArrayLike<number> = new Float64Array(width * height)) {
    if (values.length !== width * height) throw new RangeError("the values must be width * height numbers");
    [this.width, this.height, this.values] = [width, height, Float64Array.from(values)];
  }

  /** The way back: the image's colours from dark to light as a palette of 0, 1, 2…, and each pixel's number in it. */
  static fromImage(
    image: Image,
    { maxColours = 256, droppedBits = 0, opaqueFrom = 128 }: Quantising = {},
  ): { readonly vector: VectorImage; readonly palette: Palette } {
    const vector = new VectorImage(image);
    const colours = addon().quantiseImage(image.handle, maxColours, droppedBits, opaqueFrom, vector.values);
    const points = (colours.length > 0 ? colours : [0]).map((colour, value) => ({
      value,
      colour: colour >>> 0,
    }));
    return { vector, palette: { points, missing: 0 } };
  }

  toImage({ points, missing = 0 }: Palette): Image {
    const values = Float64Array.from(points, ({ value }) => value);
    const colours = Int32Array.from(points, ({ colour }) => colour);
    return new Image(
      addon().colourValues(this.width, this.height, this.values, values, colours, missing),
      this,
    );
  }
}

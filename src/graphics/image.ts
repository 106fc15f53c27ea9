import { addon, type Handle } from "../base/addon.ts";
import { type Point, type Rect, ROTATIONS, type Rotation, rectOf, type Size } from "../base/geometry.ts";
import { consume, Owner } from "../base/owner.ts";
import { type Bevel, bevelArguments } from "./bevel.ts";
import { blockMeans } from "./block-means.ts";
import { CHANNELS, type Channel, numberOf } from "./channels.ts";
import { BLACK, type Colour, channelsOf, WHITE } from "./colour.ts";
import { type Sides, sidesOf } from "./edges.ts";
import { GRADIENT_DIRECTIONS, type Gradient, packStops } from "./gradient.ts";
import { type Bitmap, ImageData } from "./image-data.ts";
import { type MergeMode, modeNumber } from "./merge-mode.ts";
import { Path } from "./path.ts";
import { framed, inOrder, picks, repeated, sliced } from "./picks.ts";

export type { Bitmap, Gradient };

export interface Storage {
  /** What shows where there is no data. The default is opaque black. */
  readonly background?: Colour;
  /** True by default. Without compression an image takes four bytes a pixel, and its lines are quicker to change. */
  readonly compressed?: boolean;
}

/** One layer of a merge: an image, or a rectangle of one colour. */
export type MergeLayer = ({ readonly image: Image } | { readonly colour: Colour }) &
  Partial<Point> & {
    /** A window on the image repeated without end. By default the image once, or for a colour the whole result. */
    readonly clip?: Size & Partial<Point>;
    readonly bevel?: Bevel;
    /** As for `Image.tint`. */
    readonly tint?: Colour;
    readonly mode?: MergeMode;
  };

export interface HsvAdjustment {
  /** These are added: degrees to the hue, and from -100 to 100 to the other two. */
  readonly hue?: number;
  readonly saturation?: number;
  readonly value?: number;
  /** Only colours within `radius` degrees of this hue change. Greys have no hue, and change in value alone. */
  readonly only?: { readonly hue: number; readonly radius: number };
}

const ONE_PIXEL: Size = { width: 1, height: 1 };

/**
 * A picture to load and transform, with straight alpha. Each of these operations makes a new image. To draw
 * one, compile a `Sprite`.
 */
export class Image extends ImageData {
  /** With no data, so that it is all background. */
  static blank(size: Size, { background = BLACK, compressed = true }: Storage = {}): Image {
    return new Image(addon().blankImage(size.width, size.height, background, compressed), size);
  }

  static fromBitmap(bitmap: Bitmap, storage?: Storage): Image {
    if (bitmap.rgba.length !== 4 * bitmap.width * bitmap.height)
      throw new RangeError("the pixels must be width * height * 4 bytes");
    const writer = consume(Image.blank(bitmap, storage), (blank) => addon().startImage(blank.handle));
    try {
      addon().writeImageRows(writer, 0, false, 4, bitmap.rgba);
      return new Image(addon().finishImage(writer), bitmap);
    } finally {
      addon().release(writer);
    }
  }

  static gradient(size: Size, gradient: Gradient): Image {
    const direction = numberOf(gradient.direction, GRADIENT_DIRECTIONS);
    return new Image(addon().gradientImage(size.width, size.height, direction, packStops(gradient)), size);
  }

  /** The inside of `path` in one colour, with antialiased edges, on a clear ground. */
  static fromPath(size: Size, path: Path, colour: Colour): Image {
    return new Image(addon().fillPath(size.width, size.height, colour, path.toArray()), size);
  }

  static solid(size: Size, colour: Colour, cornerRadius = 0): Image {
    if (cornerRadius > 0)
      return Image.fromPath(size, new Path().roundedRect(rectOf(size), cornerRadius), colour);
    return Image.gradient(size, { direction: "right", stops: [{ offset: 0, colour }] });
  }

  /**
   * Lays the first layer on a clear ground, and merges each of the others with what lies under it. Fractions
   * are kept throughout, and then diffused along each line.
   */
  static merge(size: Size, layers: readonly MergeLayer[]): Image {
    return consume(new Owner(), (steps) => {
      const fields = layers.flatMap((layer): number[] => {
        let image = "image" in layer ? layer.image : steps.own(Image.solid(ONE_PIXEL, layer.colour));
        let window = { ...rectOf("image" in layer ? image : size), ...clipOf(layer) };
        if (layer.bevel) {
          image = steps.own(steps.own(image.tile(window)).bevel(layer.bevel));
          window = rectOf(image);
        }
        const { x = 0, y = 0, tint = 0, mode = "over" } = layer;
        return [image.handle, x, y, window.x, window.y, window.width, window.height, tint, modeNumber(mode)];
      });
      if (!fields.every(Number.isInteger))
        throw new RangeError("a layer's place and clip must be whole pixels");
      return new Image(addon().mergeImages(size.width, size.height, Int32Array.from(fields)), size);
    });
  }

  /** The other channels show the background. A clone takes no memory until it or this image changes. */
  clone(channels: readonly Channel[] = CHANNELS): Image {
    const clone = this.sameSize(addon().cloneImage(this.handle));
    for (const channel of CHANNELS.filter((name) => !channels.includes(name))) clone.dropChannel(channel);
    return clone;
  }

  /** `crisp` is for small icons: it splits no pixel, so thin lines stay sharp, at the cost of uneven spacing. */
  scale(size: Size, filter: "smooth" | "crisp" = "smooth"): Image {
    const crisp = numberOf(filter, ["smooth", "crisp"]) === 1;
    return new Image(addon().scaleImage(this.handle, size.width, size.height, crisp), size);
  }

  /** A window on this image repeated without end. */
  tile({ x, y, width, height }: Rect): Image {
    return this.pick(repeated(x, width, this.width), repeated(y, height, this.height));
  }

  /** Whatever of the window lies outside the image gets `fill`. */
  crop({ x, y, width, height }: Rect, fill: Colour = 0): Image {
    return this.pick(framed(x, width, this.width), framed(y, height, this.height), fill);
  }

  pad(sides: Sides, fill: Colour = 0): Image {
    const { left, top, right, bottom } = sidesOf(sides);
    const size = { width: left + this.width + right, height: top + this.height + bottom };
    return this.crop({ x: -left, y: -top, ...size }, fill);
  }

  /** `horizontal` swaps left and right. */
  mirror(direction: "horizontal" | "vertical"): Image {
    const [columns, rows] = [inOrder(this.width), inOrder(this.height)];
    (numberOf(direction, ["horizontal", "vertical"]) === 0 ? columns : rows).reverse();
    return this.pick(columns, rows);
  }

  /** Clockwise. */
  rotate(rotation: Rotation): Image {
    if (!ROTATIONS.includes(rotation)) throw new RangeError("the rotation must be 0, 90, 180 or 270");
    if (rotation === 0) return this.clone();
    if (rotation === 180) return this.pick(inOrder(this.width).reverse(), inOrder(this.height).reverse());
    const transposed = new Image(addon().transposeImage(this.handle), {
      width: this.height,
      height: this.width,
    });
    return consume(transposed, () => transposed.mirror(rotation === 90 ? "horizontal" : "vertical"));
  }

  /** Takes a new size with its corners as they are. `borders` are their sizes; the rest repeats or stretches. */
  nineSlice(size: Size, borders: Sides, middle: "tile" | "stretch" = "tile"): Image {
    const { left, top, right, bottom } = sidesOf(borders);
    if (Math.min(left, top, right, bottom) < 0 || left + right > this.width || top + bottom > this.height)
      throw new RangeError("the borders must fit within the image");
    return consume(new Owner(), (steps) => {
      let image: Image = this;
      if (middle === "stretch") {
        image = steps.own(image.stretchMiddle(size.width, left, right));
        image = steps.own(steps.own(image.rotate(270)).stretchMiddle(size.height, top, bottom));
        image = steps.own(image.rotate(90));
      }
      return image.pick(
        sliced(size.width, image.width, left, right),
        sliced(size.height, image.height, top, bottom),
      );
    });
  }

  /** Each block of this size takes its mean colour. */
  pixelate(block: Size): Image {
    if (!(block.width >= 1 && block.height >= 1))
      throw new RangeError("a block is at least one pixel a side");
    const columns = picks(this.width, (x) => Math.floor(x / block.width));
    const rows = picks(this.height, (y) => Math.floor(y / block.height));
    return consume(Image.fromBitmap(blockMeans(this, block)), (small) => small.pick(columns, rows));
  }

  /** A Gaussian blur that reaches as far as the radius, which may differ across and down, and be up to 400. */
  blur(radius: number | Point, channels: readonly Channel[] = CHANNELS): Image {
    const { x, y } = typeof radius === "number" ? { x: radius, y: radius } : radius;
    const blurred = this.sameSize(addon().blurImage(this.handle, x, y));
    for (const channel of CHANNELS.filter((name) => !channels.includes(name)))
      blurred.copyChannel(channel, this);
    return blurred;
  }

  /** Multiplies each channel, alpha too, by the tint's / 128. A channel of 0x7F, or a tint of 0, changes nothing. */
  tint(tint: Colour): Image {
    return Image.merge(this, [{ image: this, tint }]);
  }

  bevel(bevel: Bevel): Image {
    const { left, top, right, bottom } = sidesOf(bevel.outline ?? 0);
    const size = { width: left + this.width + right, height: top + this.height + bottom };
    return new Image(addon().bevelImage(this.handle, ...bevelArguments(bevel)), size);
  }

  adjustHsv({ hue = 0, saturation = 0, value = 0, only = { hue: 0, radius: 180 } }: HsvAdjustment): Image {
    const reach = Math.min(only.radius, 180);
    return this.sameSize(
      addon().adjustImageHsv(this.handle, only.hue % 360, reach, hue % 360, saturation, value),
    );
  }

  /** Above 1 it lightens the middle tones. */
  gamma(gamma: number): Image {
    if (!(gamma > 0 && Number.isFinite(gamma))) throw new RangeError("the gamma must be above 0");
    return this.lookUp((value, channel) =>
      channel === "alpha" ? value : 255 * (value / 255) ** (1 / gamma),
    );
  }

  /** This image's shape in one colour. */
  silhouette(colour: Colour): Image {
    const [alpha, red, green, blue] = channelsOf(colour);
    return this.lookUp((value, channel) => ({ red, green, blue, alpha: (value * alpha) / 255 })[channel]);
  }

  /** The soft shadow of this image's shape. It is larger by the radius, rounded up, on every side. */
  shadow(colour: Colour, radius: number): Image {
    const margin = Math.ceil(radius);
    // A blur makes up for what lies past the edge, so it is given twice the room and then cut back.
    const padded = consume(this.silhouette(colour), (shape) => shape.pad(2 * margin, colour & 0xffffff));
    return consume(
      consume(padded, () => padded.blur(radius)),
      (blurred) => blurred.pad(-margin),
    );
  }

  /** Makes `colour` clear, and other pixels as clear as they can be while they look the same on it. */
  colourToAlpha(colour: Colour): Image {
    return this.sameSize(addon().imageColourToAlpha(this.handle, colour));
  }

  /** This image with its alpha multiplied by that of a stencil of the same size. */
  mask(stencil: Image): Image {
    return this.sameSize(addon().maskImage(this.handle, stencil.handle));
  }

  /** Scales with no blending, so that each pixel becomes a block. */
  toBlocks({ width, height }: Size): Image {
    const spread = (from: number, length: number): Int32Array =>
      picks(length, (index) => Math.floor(((index + 0.5) * from) / length));
    return this.pick(spread(this.width, width), spread(this.height, height));
  }

  roundCorners(radius: number): Image {
    return consume(Image.solid(this, WHITE, radius), (stencil) => this.mask(stencil));
  }

  private sameSize(handle: Handle<"image">): Image {
    return new Image(handle, this);
  }

  private pick(columns: Int32Array, rows: Int32Array, fill: Colour = 0): Image {
    const size = { width: columns.length, height: rows.length };
    return new Image(addon().pickImage(this.handle, columns, rows, fill), size);
  }

  private lookUp(change: (value: number, channel: Channel) => number): Image {
    const tables = new Uint8Array(256 * CHANNELS.length);
    for (const [number, channel] of CHANNELS.entries()) {
      for (let value = 0; value < 256; value++)
        tables[256 * number + value] = Math.round(change(value, channel));
    }
    return this.sameSize(addon().lookUpImage(this.handle, tables));
  }

  /** Stretches what lies between the two borders, if there is any of it and any room for it. */
  private stretchMiddle(width: number, left: number, right: number): Image {
    const { height } = this;
    const [from, to] = [this.width - left - right, width - left - right];
    if (from < 1 || to < 1) return this.clone();
    const middle = consume(this.crop({ x: left, y: 0, width: from, height }), (part) =>
      part.scale({ width: to, height }),
    );
    return consume(middle, () =>
      Image.merge({ width, height }, [
        { image: this, clip: { width: left, height } },
        { image: middle, x: left },
        { image: this, x: left + to, clip: { x: left + from, width: right, height } },
      ]),
    );
  }
}

/** A clip may be an image or a scene's node, whose sides are not its own properties. */
function clipOf({ clip }: MergeLayer): Rect | undefined {
  return clip && { x: clip.x ?? 0, y: clip.y ?? 0, width: clip.width, height: clip.height };
}

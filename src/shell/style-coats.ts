/** A MyStyle's ground as coats: what is put on an area, one over another, each with its merge mode. */
import { type Rotation, rectOf, type Size, turnedSize } from "../base/geometry.ts";
import { consume } from "../base/owner.ts";
import { type Colour, WHITE } from "../graphics/colour.ts";
import type { Edges } from "../graphics/edges.ts";
import type { Fit } from "../graphics/fit.ts";
import { Image } from "../graphics/image.ts";
import type { MergeMode } from "../graphics/merge-mode.ts";
import type { Artwork } from "../skin/artwork.ts";
import type { Slices } from "../theme/frame-look.ts";
import type { Style, Texture } from "../theme/style.ts";

export interface Coat {
  /** One colour, or what draws a new image of a size. */
  readonly paint: Colour | ((size: Size) => Image);
  readonly mode: MergeMode;
  readonly opacity: number;
}

/** A style with its pictures loaded. They belong to the artwork, so it needs no disposing of. */
export interface PreparedStyle {
  readonly style: Style;
  readonly coats: readonly Coat[];
  /** In screen pixels. */
  readonly radius: number;
  /** Of its picture, in screen pixels. */
  readonly pictureSize: Size | undefined;
}

/** How a ground lies on the screen. */
export interface Lie {
  readonly rotation?: Rotation;
  /** The sides at which it runs on into a neighbour, and so has no round corners. */
  readonly joins?: readonly (keyof Edges)[];
}

type Ground = Pick<PreparedStyle, "coats" | "pictureSize">;

function plain(paint: Coat["paint"], mode: MergeMode = "over"): Coat {
  return { paint, mode, opacity: 1 };
}

function isSliced(style: Slices): boolean {
  return Boolean(style.sliceXStart || style.sliceXEnd || style.sliceYStart || style.sliceYEnd);
}

/** As in AfterStep, an end that is missing or comes too early leaves a middle of one pixel. */
function bordersOf(length: number, scale: number, start = 0, end = 0): [near: number, far: number] {
  if (start === 0 && end === 0) return [0, 0];
  const stop = Math.max(1, Math.min(length, Math.round((end || start + 1) * scale)));
  return [Math.min(Math.round(start * scale), stop - 1), length - stop];
}

/** A new image of this size, with what lies outside any slices kept as it is. */
export function spread(
  image: Image,
  style: Slices,
  fit: "tile" | "stretch",
  scale: number,
  size: Size,
): Image {
  if (!isSliced(style)) return fit === "tile" ? image.tile(rectOf(size)) : image.scale(size);
  const [left, right] = bordersOf(image.width, scale, style.sliceXStart, style.sliceXEnd);
  const [top, bottom] = bordersOf(image.height, scale, style.sliceYStart, style.sliceYEnd);
  return image.nineSlice(size, { left, top, right, bottom }, fit);
}

function coatsOf(texture: Exclude<Texture, { kind: "picture" }>): Coat[] {
  if (texture.kind === "gradient") return [plain((size) => Image.gradient(size, texture.gradient))];
  if (texture.kind === "glass") return texture.colour >>> 24 === 0 ? [] : [plain(texture.colour)];
  const darkening = texture.darken === WHITE ? [] : [plain(texture.darken, "tint")];
  return texture.brighten === undefined ? darkening : [...darkening, plain(texture.brighten, "overlay")];
}

/** A picture that cannot be read gives way to the back colour. */
async function groundOf(style: Style, artwork: Artwork, size: Size | undefined): Promise<Ground> {
  const { texture, backColour } = style;
  const solid = { coats: backColour ? [plain(backColour)] : [], pictureSize: undefined };
  if (!texture) return solid;
  if (texture.kind !== "picture") return { coats: coatsOf(texture), pictureSize: undefined };
  const { picture, fit, opacity, mode = "over" } = texture;
  const wanted: Fit =
    size && fit === "stretch" && !isSliced(style)
      ? { mode: "stretch", width: size.width, height: size.height }
      : { mode: "zoom", factor: artwork.scale };
  const image = await artwork.image(picture, wanted);
  if (!image) return solid;
  const paint = (area: Size): Image => spread(image, style, fit, artwork.scale, area);
  return { coats: [{ paint, mode, opacity }], pictureSize: { width: image.width, height: image.height } };
}

async function prepare(style: Style, artwork: Artwork, size?: Size): Promise<PreparedStyle> {
  const { overlay, cornerRadius = 0 } = style;
  const { coats, pictureSize } = await groundOf(style, artwork, size);
  const over = overlay ? (await prepareStyle(overlay.style, artwork, size)).coats : [];
  const merged = over.map((coat) =>
    overlay && coat.mode === "over" ? { ...coat, mode: overlay.mode } : coat,
  );
  return { style, coats: [...coats, ...merged], radius: cornerRadius * artwork.scale, pictureSize };
}

const prepared = new WeakMap<Artwork, WeakMap<Style, Promise<PreparedStyle>>>();

/** If it will only ever have one `size`, a stretched picture is loaded at that, which is sharper and smaller. */
export function prepareStyle(style: Style, artwork: Artwork, size?: Size): Promise<PreparedStyle> {
  if (size) return prepare(style, artwork, size);
  const styles = prepared.get(artwork) ?? new WeakMap<Style, Promise<PreparedStyle>>();
  const result = styles.get(style) ?? prepare(style, artwork);
  prepared.set(artwork, styles.set(style, result));
  return result;
}

export function hasRoundCorner(radius: number, { joins = [] }: Lie): boolean {
  const isFree = (side: keyof Edges): boolean => !joins.includes(side);
  return radius > 0 && (isFree("left") || isFree("right")) && (isFree("top") || isFree("bottom"));
}

/** A rounded rectangle whose corners lie outside the picture at the sides that join. */
function shapeOf({ width, height }: Size, colour: Colour, radius: number, { joins = [] }: Lie): Image {
  const past = (side: keyof Edges): number => (joins.includes(side) ? 2 * Math.ceil(radius) : 0);
  const whole = {
    width: past("left") + width + past("right"),
    height: past("top") + height + past("bottom"),
  };
  const shape = Image.solid(whole, colour, radius);
  if (joins.length === 0) return shape;
  return consume(shape, () => shape.crop({ x: past("left"), y: past("top"), width, height }));
}

export function drawCoat({ paint }: Coat, size: Size, radius: number, lie: Lie = {}): Image {
  if (typeof paint === "number") return shapeOf(size, paint, radius, lie);
  const { rotation = 0 } = lie;
  const upright = paint(turnedSize(size, rotation));
  const image = rotation === 0 ? upright : consume(upright, () => upright.rotate(rotation));
  if (!hasRoundCorner(radius, lie)) return image;
  return consume(image, () => consume(shapeOf(size, WHITE, radius, lie), (stencil) => image.mask(stencil)));
}

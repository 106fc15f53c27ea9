/** What a slideshow shows: one picture, or the sign that it has none. */
import { basename } from "node:path";
import { rectOf, type Size } from "../base/geometry.ts";
import { consume } from "../base/owner.ts";
import { discard } from "../graphics/codecs/discard.ts";
import { PIXEL_BYTES } from "../graphics/codecs/limits.ts";
import { type Colour, WHITE } from "../graphics/colour.ts";
import { type Bitmap, Image } from "../graphics/image.ts";
import { Path } from "../graphics/path.ts";
import { ImageLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import type { Slideshow } from "../theme/slideshow.ts";
import { type Artwork, rounded } from "./artwork.ts";

/** A small board makes this many ready to draw in a few milliseconds, and frames go on between two bands. */
const BAND_PIXELS = 128 * 1024;

const [EMPTY_TOP, EMPTY_BOTTOM, EMPTY_SIGN]: [Colour, Colour, Colour] = [0xff34465e, 0xff1d2838, 0xff8fa3bd];

function bandOf({ width, height, rgba }: Bitmap, top: number, rows: number, radius: number): Image {
  const part = rgba.subarray(top * width * PIXEL_BYTES, (top + rows) * width * PIXEL_BYTES);
  const band = Image.fromBitmap({ width, height: rows, rgba: part }, { compressed: false });
  if (top >= radius && top + rows <= height - radius) return band;
  const outline = new Path().roundedRect({ x: 0, y: -top, width, height }, radius);
  return consume(band, () => consume(Image.fromPath(band, outline, WHITE), (stencil) => band.mask(stencil)));
}

/** It fills the area and is opaque, so nothing shows through a transition. Refuses a file that cannot be read. */
export async function loadSlide(
  file: string,
  { width, height }: Size,
  { fit, background, radius }: Slideshow,
  artwork: Artwork,
): Promise<SceneNode> {
  const bitmap = await artwork.images.loadBitmap(
    file,
    { mode: fit === "cover" ? "cover" : "contain", width, height },
    { script: false, ground: { colour: background, isBlurred: fit === "blur" } },
  );
  const slide = new SceneNode("layer", basename(file), rectOf(bitmap));
  const rows = Math.ceil(BAND_PIXELS / width);
  try {
    for (let y = 0; y < height; y += rows) {
      if (y > 0) await new Promise(setImmediate);
      const band = bandOf(bitmap, y, Math.min(rows, height - y), radius * artwork.scale);
      slide.add(new ImageLayer("band", band, { x: 0, y }));
    }
    return slide;
  } catch (error) {
    slide.dispose();
    throw error;
  } finally {
    discard(bitmap.rgba);
  }
}

/** Hills and a sun, which need no language. */
function drawSign(side: number): Image {
  const at = (x: number, y: number): [number, number] => [x * side, y * side];
  const sun = { x: 0.66 * side, y: 0.2 * side, width: 0.2 * side, height: 0.2 * side };
  const path = new Path()
    .roundedRect(sun, sun.width / 2)
    .polygon(at(0, 0.8), at(0.34, 0.3), at(0.58, 0.65), at(0.72, 0.5), at(1, 0.8));
  return Image.fromPath({ width: side, height: side }, path, EMPTY_SIGN);
}

export function emptySlide({ width, height }: Size, { radius }: Slideshow, { scale }: Artwork): SceneNode {
  const stops = [EMPTY_TOP, EMPTY_BOTTOM].map((colour, offset) => ({ offset, colour }));
  const ground = rounded(Image.gradient({ width, height }, { direction: "down", stops }), radius * scale);
  const side = Math.ceil(Math.min(width, height) / 4);
  const middle = { x: Math.floor((width - side) / 2), y: Math.floor((height - side) / 2) };
  const slide = new ImageLayer("no pictures", ground);
  slide.add(new ImageLayer("sign", drawSign(side), middle));
  return slide;
}

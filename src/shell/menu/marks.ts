/** The signs that a menu draws where its look has no pictures for them. */
import { rectOf, type Size } from "../../base/geometry.ts";
import { consume } from "../../base/owner.ts";
import { BLACK, type Colour } from "../../graphics/colour.ts";
import { Image } from "../../graphics/image.ts";
import { Path } from "../../graphics/path.ts";
import type { Sprite } from "../../graphics/sprite.ts";
import type { Artwork } from "../../skin/artwork.ts";

/** In design pixels. */
export const MARK_SIDE = 16;
const STROKE = 1.6;
export const SHADOW = { blur: 14, drop: 4, colour: 0x70000000 } as const;

/** Strokes on a square of `MARK_SIDE`, each as x and y in turn. */
const MARKS = {
  arrow: [[7, 3.5, 11.5, 8, 7, 12.5]],
  up: [[3.5, 10, 8, 5.5, 12.5, 10]],
  down: [[3.5, 6, 8, 10.5, 12.5, 6]],
  pin: [
    [4.8, 1.5, 11.2, 1.5],
    [6, 1.5, 6, 6.5, 3.5, 10, 12.5, 10, 10, 6.5, 10, 1.5],
    [8, 10, 8, 14.8],
  ],
  close: [
    [3.5, 3.5, 12.5, 12.5],
    [12.5, 3.5, 3.5, 12.5],
  ],
} as const satisfies Record<string, readonly (readonly number[])[]>;

export type Mark = keyof typeof MARKS;

export function markSprite(mark: Mark, colour: Colour, artwork: Artwork): Sprite {
  const size = artwork.size({ width: MARK_SIDE, height: MARK_SIDE });
  const scale = size.width / MARK_SIDE;
  return artwork.drawn({ mark, colour }, () => {
    const path = new Path();
    for (const stroke of MARKS[mark]) {
      const points = stroke.flatMap((x, index) =>
        index % 2 === 0 ? { x: x * scale, y: (stroke[index + 1] ?? 0) * scale } : [],
      );
      path.stroke(points, STROKE * scale);
    }
    return Image.fromPath(size, path, colour);
  });
}

/** Larger than `size` by the blur on every side. Only its corners are blurred; the rest repeats. */
export function shadowSprite(size: Size, radius: number, artwork: Artwork): Sprite {
  const blur = Math.max(1, artwork.pixels(SHADOW.blur));
  const corner = Math.ceil(radius) + blur;
  const core = { width: Math.min(size.width, 2 * corner + 1), height: Math.min(size.height, 2 * corner + 1) };
  const whole = { width: size.width + 2 * blur, height: size.height + 2 * blur };
  return artwork.drawn({ shadow: whole }, () => {
    const small = consume(Image.solid(core, BLACK, radius), (shape) => shape.shadow(SHADOW.colour, blur));
    const [across, down] = [Math.floor((small.width - 1) / 2), Math.floor((small.height - 1) / 2)];
    return consume(small, () =>
      small.nineSlice(whole, { left: across, right: across, top: down, bottom: down }),
    );
  });
}

export function outlineSprite(size: Size, radius: number, colour: Colour, artwork: Artwork): Sprite {
  const { width, height } = size;
  const path = new Path().roundedFrame(rectOf(size), radius, Math.max(1, Math.floor(artwork.scale)));
  return artwork.drawn({ outline: colour, width, height }, () => Image.fromPath(size, path, colour));
}

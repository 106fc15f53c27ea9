import { rectOf, type Size } from "../../base/geometry.ts";
import { consume } from "../../base/owner.ts";
import type { Image } from "../../graphics/image.ts";
import { Path } from "../../graphics/path.ts";
import { drawShapes } from "../../graphics/shapes.ts";
import { SpriteLayer } from "../../scene/layers.ts";
import type { Artwork } from "../../skin/artwork.ts";

/** In design pixels, for one that points right. */
const MARK: Size = { width: 14, height: 28 };
const [GROUND, INK] = [0xd0101620, 0xffffffff];
const TURNS = { right: 0, down: 90, left: 180, up: 270 } as const;

/** A chevron on a dark tab, which shows that a strip goes on beyond this end. */
export function moreMark(direction: keyof typeof TURNS, artwork: Artwork): SpriteLayer {
  const size = artwork.size(MARK);
  const { width, height } = size;
  const tab = new Path().roundedRect({ ...rectOf(size), width: 2 * width }, width / 2);
  const corners = [
    { x: 0.4 * width, y: 0.33 * height },
    { x: 0.7 * width, y: 0.5 * height },
    { x: 0.4 * width, y: 0.67 * height },
  ];
  const chevron = new Path().stroke(corners, width / 7);
  const draw = (): Image =>
    consume(
      drawShapes(size, [
        [tab, GROUND],
        [chevron, INK],
      ]),
      (image) => image.rotate(TURNS[direction]),
    );
  const mark = new SpriteLayer(`more ${direction}`, artwork.drawn({ moreMark: direction }, draw));
  mark.ghost = true;
  return mark;
}

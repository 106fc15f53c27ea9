import type { Size } from "../base/geometry.ts";
import { consume, Owner } from "../base/owner.ts";
import type { Colour } from "./colour.ts";
import { Image } from "./image.ts";
import type { Path } from "./path.ts";

/** Shapes of one colour each, from the bottom up. */
export function drawShapes(size: Size, shapes: readonly (readonly [Path, Colour])[]): Image {
  return consume(new Owner(), (steps) =>
    Image.merge(
      size,
      shapes.map(([path, colour]) => ({ image: steps.own(Image.fromPath(size, path, colour)) })),
    ),
  );
}

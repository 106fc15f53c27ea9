import { type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { consume } from "../../base/owner.ts";
import type { Image } from "../../graphics/image.ts";
import type { Align } from "../../theme/frame-look.ts";

/** Where something of this size lies in an area. */
export function aligned(size: Size, area: Rect, { x = 0, y = 0, fillX, fillY }: Align): Rect {
  const width = fillX ? area.width : size.width;
  const height = fillY ? area.height : size.height;
  return {
    x: area.x + Math.round((area.width - width) * x),
    y: area.y + Math.round((area.height - height) * y),
    width,
    height,
  };
}

/** A new image of this size: stretched in the directions that ask for it, and repeated in the others. */
export function filled(image: Image, size: Size, { fillX, fillY }: Align): Image {
  const cell = {
    width: fillX === "stretch" ? size.width : image.width,
    height: fillY === "stretch" ? size.height : image.height,
  };
  if (cell.width === image.width && cell.height === image.height) return image.tile(rectOf(size));
  return consume(image.scale(cell), (stretched) => stretched.tile(rectOf(size)));
}

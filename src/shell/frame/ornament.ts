import { MAX_SIDE, type Point, type Rotation, type Size, turnedSize } from "../../base/geometry.ts";
import { consume } from "../../base/owner.ts";
import type { Image } from "../../graphics/image.ts";
import type { NodeType, TreeNode } from "../../scene/node.ts";
import { DrawnLayer } from "../../skin/drawn-layer.ts";
import { NOWHERE } from "./put.ts";

/** A drawn part of a frame, which is drawn again after a change of size. */
export class Ornament extends DrawnLayer {
  /** What the scene's tree says that it shows. */
  text: string | undefined;

  /** `draw` makes a new, upright image, which is then turned. */
  constructor(type: NodeType, name: string, draw: (size: Size) => Image, rotation: Rotation = 0) {
    super(
      name,
      NOWHERE,
      ({ width, height }) => {
        const size = { width: Math.min(width, MAX_SIDE), height: Math.min(height, MAX_SIDE) };
        const upright = draw(turnedSize(size, rotation));
        return rotation === 0 ? upright : consume(upright, () => upright.rotate(rotation));
      },
      type,
    );
  }

  override resize(width: number, height: number): void {
    if (width === this.width && height === this.height) return;
    super.resize(width, height);
    this.redraw();
  }

  protected override isOpaqueAt(point: Point): boolean {
    return this.sprite?.alphaAt(point) === 255;
  }

  protected override details(): Pick<TreeNode, "text"> {
    return this.text === undefined ? {} : { text: this.text };
  }
}

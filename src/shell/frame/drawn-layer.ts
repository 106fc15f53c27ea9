import {
  MAX_SIDE,
  type Point,
  type Rect,
  type Rotation,
  type Size,
  turnedSize,
} from "../../base/geometry.ts";
import { consume } from "../../base/owner.ts";
import type { DisplayList } from "../../graphics/display-list.ts";
import type { Edges } from "../../graphics/edges.ts";
import type { Image } from "../../graphics/image.ts";
import { Sprite } from "../../graphics/sprite.ts";
import { type NodeType, SceneNode, type TreeNode } from "../../scene/node.ts";

export const NOWHERE: Rect = { x: 0, y: 0, width: 0, height: 0 };

export function put(node: SceneNode, { x, y, width, height }: Rect): void {
  node.moveTo(x, y);
  node.resize(Math.max(0, width), Math.max(0, height));
}

/** A picture that is made when it is next drawn, and again after a change of size. It ends with the layer. */
export class DrawnLayer extends SceneNode {
  /** What the scene's tree says that it shows. */
  text: string | undefined;
  private sprite: Sprite | undefined;

  /** `draw` makes a new, upright image, which is then turned. */
  constructor(
    type: NodeType,
    name: string,
    private readonly draw: (size: Size) => Image,
    private readonly rotation: Rotation = 0,
  ) {
    super(type, name, NOWHERE);
  }

  redraw(): void {
    this.sprite?.dispose();
    this.sprite = undefined;
    this.invalidate();
  }

  override resize(width: number, height: number): void {
    if (width === this.width && height === this.height) return;
    super.resize(width, height);
    this.redraw();
  }

  override dispose(): void {
    super.dispose();
    this.redraw();
  }

  protected override paint(list: DisplayList, x: number, y: number, clip: Edges, alpha: number): void {
    if (!this.sprite) {
      const { rotation } = this;
      const size = { width: Math.min(this.width, MAX_SIDE), height: Math.min(this.height, MAX_SIDE) };
      const upright = this.draw(turnedSize(size, rotation));
      this.sprite = Sprite.take(rotation === 0 ? upright : consume(upright, () => upright.rotate(rotation)));
    }
    list.addSprite(this.sprite, x, y, clip, alpha, this.mode);
  }

  protected override isOpaqueAt(point: Point): boolean {
    return this.sprite?.alphaAt(point) === 255;
  }

  protected override details(): Pick<TreeNode, "text"> {
    return this.text === undefined ? {} : { text: this.text };
  }
}

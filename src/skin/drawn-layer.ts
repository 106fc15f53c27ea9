import { intersect, type Rect, rectOf, type Size } from "../base/geometry.ts";
import type { DisplayList } from "../graphics/display-list.ts";
import type { Edges } from "../graphics/edges.ts";
import type { Image } from "../graphics/image.ts";
import { Sprite } from "../graphics/sprite.ts";
import { type NodeType, SceneNode } from "../scene/node.ts";

/** A picture that follows a value. It is drawn when a frame needs it, however often the value changed before. */
export class DrawnLayer extends SceneNode {
  protected sprite: Sprite | undefined;

  /** `draw` makes a picture of the layer's size. */
  constructor(
    name: string,
    size: Size,
    private readonly draw: (size: Size) => Image,
    type: NodeType = "layer",
  ) {
    super(type, name, rectOf(size));
  }

  /** `changed` is the part that will look different, in the layer's own pixels. */
  redraw(changed: Rect = rectOf(this)): void {
    this.sprite?.dispose();
    this.sprite = undefined;
    const part = intersect(changed, rectOf(this));
    if (part) this.damaged(part.x, part.y, part.x + part.width, part.y + part.height);
  }

  override dispose(): void {
    super.dispose();
    this.redraw();
  }

  protected override paint(list: DisplayList, x: number, y: number, clip: Edges, alpha: number): void {
    this.sprite ??= Sprite.take(this.draw(this));
    list.addSprite(this.sprite, x, y, clip, alpha, this.mode);
  }
}

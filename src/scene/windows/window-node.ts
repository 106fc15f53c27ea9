import { contains, type Point, rectOf } from "../../base/geometry.ts";
import { type Hit, SceneNode } from "../node.ts";

/** A layered window in the scene. Where it finds nothing under a point, the touch goes on to what is behind. */
export class WindowNode extends SceneNode {
  constructor(
    name: string,
    private readonly find: (point: Point) => SceneNode | undefined,
  ) {
    super("window", name, rectOf({ width: 0, height: 0 }));
  }

  protected override hitAt(point: Point): Hit | undefined {
    if (!this.drawn || this.ghost || !contains(this, point)) return undefined;
    const node = this.find({ x: point.x - this.x, y: point.y - this.y });
    return node && { node, hides: true };
  }
}

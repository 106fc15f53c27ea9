import type { Rect } from "../../base/geometry.ts";
import type { SceneNode } from "../../scene/node.ts";

/** The bounds of a part that has yet to be `put`. */
export const NOWHERE: Rect = { x: 0, y: 0, width: 0, height: 0 };

export function put(node: SceneNode, { x, y, width, height }: Rect): void {
  node.moveTo(x, y);
  node.resize(Math.max(0, width), Math.max(0, height));
}

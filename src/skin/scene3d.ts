import type { Size } from "../base/geometry.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Scene3d } from "../theme/scene3d.ts";
import type { Workshop } from "./workshop.ts";

/** A 3D view of this size. A model that cannot be read is left out, after a warning. */
export async function buildScene3d(scene: Scene3d, size: Size, workshop: Workshop): Promise<SceneNode> {
  const { buildView } = await import("./scene3d-view.ts");
  return buildView(scene, size, workshop);
}

import { Owner, type Releasable } from "../../base/owner.ts";
import type { SceneNode } from "../../scene/node.ts";
import type { WindowManager } from "../windows/window-manager.ts";

/** Calls `update` now, and while the node is in view once before each frame in which windows or desks have changed. */
export function followWindows(node: SceneNode, { windows, around }: WindowManager, update: () => void): void {
  update();
  node.whileShowing(() => {
    const owner = new Owner();
    let pending: Releasable | undefined;
    const tick = (): void => {
      pending?.dispose();
      pending = undefined;
      update();
    };
    const changed = (): void => {
      pending ??= around.scene.animations.everyFrame(tick);
    };
    owner.own(windows.changed.listen(changed));
    owner.own(around.desks.changed.listen(changed));
    owner.onDispose(() => pending?.dispose());
    changed();
    return owner;
  });
}

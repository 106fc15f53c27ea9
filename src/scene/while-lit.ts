import { Owner, type Releasable } from "../base/owner.ts";
import type { SceneNode } from "./node.ts";
import { Scene } from "./scene.ts";

function sceneOf(node: SceneNode | undefined): Scene | undefined {
  return node === undefined || node instanceof Scene ? node : sceneOf(node.parent);
}

/** As `whileShowing`, for what would otherwise keep the processor busy all night behind a dark screen. */
export function whileLit(node: SceneNode, start: () => Releasable): Releasable {
  return node.whileShowing(() => {
    const [scene, following] = [sceneOf(node), new Owner()];
    let running: Releasable | undefined;
    const stop = (): void => {
      running?.dispose();
      running = undefined;
    };
    const update = (): void => {
      if (scene?.isLit) running ??= start();
      else stop();
    };
    update();
    following.onDispose(stop);
    if (scene) following.own(scene.lightChanged.listen(update));
    return following;
  });
}

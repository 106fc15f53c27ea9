import type { Point } from "../../base/geometry.ts";
import type { SceneNode } from "../../scene/node.ts";
import type { Scene } from "../../scene/scene.ts";
import type { Berth, DockView } from "./dock-view.ts";

/** Tells which button of which dock a node or a point of the screen belongs to. */
export class Finder {
  private readonly berths: ReadonlyMap<SceneNode, Berth>;

  constructor(
    readonly views: readonly DockView[],
    private readonly scene: Scene,
  ) {
    this.berths = new Map(views.flatMap(({ berths }) => berths.map((berth) => [berth.tile, berth])));
  }

  /** The node may be within the button, as an applet's own controls are. */
  berthOf(node: SceneNode | undefined): Berth | undefined {
    return node && (this.berths.get(node) ?? this.berthOf(node.parent));
  }

  /** Only where a press would go to the button itself. */
  berthAt(point: Point): Berth | undefined {
    const node = this.scene.controlAt(point);
    return node && this.berths.get(node);
  }
}

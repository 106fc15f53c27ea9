import { rectOf } from "../../base/geometry.ts";
import { BLACK } from "../../graphics/colour.ts";
import { type Edges, isEmpty, noEdges } from "../../graphics/edges.ts";
import { type Hit, type Painting, SceneNode } from "../node.ts";
import type { Scene } from "../scene.ts";
import { WindowNode } from "./window-node.ts";

/**
 * Fills its parent with the desk that lies behind, whatever windows are in between. It draws the desk's own
 * layers a second time: so it stays live, keeps no copy, and shares their damage.
 */
export class WallpaperLayer extends SceneNode {
  private readonly seen: Edges = noEdges();

  constructor(private readonly scene: Scene) {
    super("layer", "wallpaper", rectOf({ width: 0, height: 0 }));
    this.visible = false;
  }

  override collect(painting: Painting, originX: number, originY: number, within: Edges, alpha: number): void {
    if (!this.drawn) return;
    const seen = Object.assign(this.seen, within);
    if (isEmpty(seen)) return;
    const onScreen = this.screenBounds;
    painting.list.addFill(BLACK, seen, alpha);
    for (const window of this.scene.windowsIn("desk")) {
      if (!(window instanceof WindowNode))
        window.collect(painting, originX - onScreen.x, originY - onScreen.y, seen, alpha);
    }
  }

  protected override hitAt(): Hit | undefined {
    return undefined;
  }
}

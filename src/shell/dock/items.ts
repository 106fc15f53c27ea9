import { centreOf, type Point } from "../../base/geometry.ts";
import type { Gesture } from "../../base/input-events.ts";
import type { Releasable } from "../../base/owner.ts";
import type { SceneNode } from "../../scene/node.ts";
import { HintCard } from "../hints.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Berth } from "./dock-view.ts";
import { runDrop } from "./drop.ts";
import type { Finder } from "./finder.ts";

/** Enough to know an item by, on a card of two lines. */
const MAX_SHOWN_CHARACTERS = 60;

interface Carried {
  readonly item: string;
  readonly card: HintCard;
  /** Undefined if the keyboard carries it. */
  readonly contact: number | undefined;
  over?: Berth | undefined;
}

/** Carries the item of a skin to a DropExec button, under a finger or with the keyboard. */
export class Items implements Releasable {
  /** Contacts that began on an item. */
  private readonly sources = new Map<number, SceneNode>();
  private carried: Carried | undefined;

  constructor(
    private readonly finder: Finder,
    private readonly around: Surroundings,
  ) {}

  /** Returns whether the gesture carries an item. */
  gesture(gesture: Gesture): boolean {
    const { type, id } = gesture;
    if (type === "press") {
      if (this.carried?.contact === undefined) this.putBack();
      const node = this.around.scene.controlAt(gesture);
      if (node?.control?.item && !this.finder.berthOf(node)) this.sources.set(id, node);
    }
    const source = this.sources.get(id);
    if (type === "drag" || type === "release") this.sources.delete(id);
    if (type === "drag" && source && !this.carried && this.pickUp(source, gesture, id))
      this.around.controls.gesture({ ...gesture, type: "release", cancelled: true });
    if (this.carried?.contact !== id) return false;
    if (type === "drag") this.carry(this.carried, gesture);
    if (type === "release") this.drop(gesture.cancelled ? undefined : this.finder.berthAt(gesture));
    return true;
  }

  /** Space picks up any item, and Enter one that does nothing else. Either drops it. Returns whether it did. */
  press(focused: SceneNode | undefined, isSpace: boolean): boolean {
    const berth = this.finder.berthOf(focused);
    if (this.carried && berth?.tile.contents.choices.drop && !berth.view.withdrawn) {
      this.drop(berth);
      return true;
    }
    const item = focused?.control?.item;
    if (!focused || !item || !(isSpace || item.isAllItDoes)) return false;
    return this.pickUp(focused, centreOf(focused.screenBounds), undefined);
  }

  /** Returns whether anything was being carried. */
  putBack(): boolean {
    const { carried } = this;
    this.carried = undefined;
    carried?.card.dispose();
    carried?.over?.tile.change({ pressed: false });
    return carried !== undefined;
  }

  dispose(): void {
    this.putBack();
  }

  private pickUp(source: SceneNode, point: Point, contact: number | undefined): boolean {
    const { scene, workshop } = this.around;
    const item = source.control?.item?.text();
    if (!item) return false;
    this.putBack();
    const shown =
      [...item].length > MAX_SHOWN_CHARACTERS ? `…${[...item].slice(-MAX_SHOWN_CHARACTERS).join("")}` : item;
    const card = new HintCard("item", shown, scene, workshop.typesetter, workshop.artwork.scale);
    scene.open(card, "notice").pointAt(point);
    this.carried = { item, card, contact };
    return true;
  }

  /** A folder opens for an item that comes over it, and a button that would take it goes down. */
  private carry(carried: Carried, point: Point): void {
    carried.card.pointAt(point);
    const over = this.finder.berthAt(point);
    if (over === carried.over) return;
    carried.over?.tile.change({ pressed: false });
    carried.over = over;
    if (over?.view.withdrawn) over.view.setWithdrawn(false);
    else if (over?.folder) over.view.openFolder(over);
    if (over?.tile.contents.choices.drop) over.tile.change({ pressed: true });
  }

  private drop(berth: Berth | undefined): void {
    const { commands } = this.around;
    const [item, target] = [this.carried?.item, berth?.tile.contents.choices.drop];
    this.putBack();
    for (const dock of this.finder.views) dock.closeFolders();
    if (item === undefined || !target) return;
    const run = async (): Promise<unknown> => await runDrop(target, item, commands);
    void commands.track(run(), target.at);
  }
}

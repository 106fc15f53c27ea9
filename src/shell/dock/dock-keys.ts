import type { KeyEvent, MouseButton } from "../../base/input-events.ts";
import type { Releasable } from "../../base/owner.ts";
import type { SceneNode } from "../../scene/node.ts";
import { PRESSING_KEYS } from "../keys.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Berth } from "./dock-view.ts";
import type { Finder } from "./finder.ts";
import type { Items } from "./items.ts";
import { actionOf } from "./other-buttons.ts";

/** A PC keyboard's menu key, and a remote control's two. */
const MENU_KEYS: readonly string[] = ["KEY_COMPOSE", "KEY_MENU", "KEY_CONTEXT_MENU"];

/** What the keyboard does to docks and to items, besides a plain press of a button. */
export class DockKeys implements Releasable {
  private focused: SceneNode | undefined;
  /** Where the focus was when Tab went down, until that has taken effect. */
  private tab: { readonly from: Berth | undefined } | undefined;
  private listener: Releasable | undefined;

  constructor(
    private readonly finder: Finder,
    private readonly items: Items,
    private readonly around: Surroundings,
  ) {}

  watchFocus(): void {
    this.listener = this.around.scene.seat.chosen.listen((node) => this.follow(node));
  }

  key(event: KeyEvent): boolean {
    const { key, down, repeat, modifiers } = event;
    const berth = this.finder.berthOf(this.focused);
    this.tab = down && key === "KEY_TAB" ? { from: berth } : undefined;
    if (!down || repeat) return false;
    if (key === "KEY_ESC") return this.escape();
    const mouseButton = this.mouseButtonOf(event);
    if (mouseButton === "left") return this.items.press(this.focused, key === "KEY_SPACE");
    const withControl = mouseButton === "right" && modifiers?.includes("control");
    const action = berth && mouseButton && actionOf(berth, mouseButton, withControl);
    if (!action || berth.tile !== this.focused) return false;
    const { view, strip } = berth;
    action();
    if (view.withdrawn) this.around.controls.focus(strip.withdrawal?.tile);
    return true;
  }

  dispose(): void {
    this.listener?.dispose();
  }

  private mouseButtonOf({ key, modifiers }: KeyEvent): MouseButton | undefined {
    if (MENU_KEYS.includes(key)) return "right";
    if (key === "KEY_SPACE") return "left";
    if (!PRESSING_KEYS.includes(key)) return undefined;
    if (this.around.scene.seat.shift) return "right";
    return modifiers?.includes("control") ? "middle" : "left";
  }

  private escape(): boolean {
    if (this.items.putBack()) return true;
    const closed = this.finder.views.map((dock) => dock.closeInnermostFolder());
    this.around.controls.focus(closed.find((button) => button !== undefined));
    return false;
  }

  /** A node has the keyboard's focus for as long as it wears the ring. */
  private follow(node: SceneNode | undefined): void {
    const ring = node?.children.find(({ name, type }) => name === "focus" && type === "layer");
    if (!ring) return;
    const berth = this.finder.berthOf(node);
    const watch = ring.whileShowing(() => {
      this.focused = node;
      berth?.tile.change({ focused: true });
      return {
        dispose: (): void => {
          if (this.focused === node) this.focused = undefined;
          berth?.tile.change({ focused: false });
          watch.dispose();
        },
      };
    });
    if (berth && berth.strip.scroller.limit > 0 && !berth.view.withdrawn) this.scrollTo(berth);
  }

  /** Tab comes to the first button that is in view, but must go through a strip from its very first. */
  private scrollTo({ view, strip, tile }: Berth): void {
    const { tab } = this;
    this.tab = undefined;
    const isOnward =
      tab?.from?.strip === strip && strip.tiles.indexOf(tab.from.tile) <= strip.tiles.indexOf(tile);
    const wanted = (tab && !isOnward && strip.tiles.find(({ control }) => control)) || tile;
    const { offset } = strip.scroller;
    strip.reveal(wanted);
    if (strip.scroller.offset !== offset) view.closeFolders(strip);
    if (wanted !== tile) this.around.controls.focus(wanted);
  }
}

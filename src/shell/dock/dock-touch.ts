import type { Point } from "../../base/geometry.ts";
import type { ContactEvent, Gesture } from "../../base/input-events.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Berth, DockView } from "./dock-view.ts";
import type { Finder } from "./finder.ts";
import { actionOf } from "./other-buttons.ts";
import type { Strip } from "./strip.ts";

/** Longer than a tap, and well before a long press may withdraw the dock. */
const BALLOON_MILLISECONDS = 250;

/** A finger, or the left mouse button, that began on a dock. */
interface Contact {
  readonly view: DockView;
  readonly strip: Strip;
  readonly berth: Berth | undefined;
  /** Of two fingers on one strip, the later does. */
  scrolls: boolean;
  /** The dock has taken it over, so the scene's controls see no more of it. */
  isTaken: boolean;
}

/** What fingers and the mouse do to docks, besides a plain press of a button. */
export class DockTouch implements Releasable {
  private readonly contacts = new Map<number, Contact>();
  private click: { readonly id: number; readonly berth: Berth; readonly action: () => void } | undefined;
  private balloon: Releasable | undefined;

  constructor(
    private readonly finder: Finder,
    private readonly around: Surroundings,
  ) {}

  /** The right and middle buttons make no gestures. Like the left, they act on release. */
  contact(event: ContactEvent): boolean {
    const { type, id, button = "left", modifiers } = event;
    if (type === "down" && button !== "left") {
      const berth = this.finder.berthAt(event);
      const action = berth && actionOf(berth, button, modifiers?.includes("control"));
      if (!action) return false;
      this.click?.berth.tile.change({ pressed: false });
      this.click = { id, berth, action };
      berth.tile.change({ pressed: true });
      return true;
    }
    if (type !== "up" || id !== this.click?.id) return false;
    const { berth, action } = this.click;
    this.click = undefined;
    berth.tile.change({ pressed: false });
    if (!event.cancelled && this.finder.berthAt(event) === berth) action();
    return true;
  }

  gesture(gesture: Gesture): boolean {
    this.balloon?.dispose();
    if (gesture.type === "press") return this.press(gesture);
    const contact = this.contacts.get(gesture.id);
    if (!contact) return false;
    const { view, strip, berth, scrolls } = contact;
    if (gesture.type === "drag" && scrolls && !view.withdrawn) {
      this.take(gesture.id, contact, gesture);
      view.closeFolders(strip);
      strip.scroller.drag(placeAlong(strip, gesture));
    } else if (gesture.type === "long-press" && berth && !contact.isTaken) {
      const { right, middle } = berth.tile.contents.choices.commands;
      const action = actionOf(berth, middle && !right ? "middle" : "right");
      if (!action) return false;
      this.take(gesture.id, contact, gesture);
      // The action may open a menu, which then gets the release.
      this.contacts.delete(gesture.id);
      action();
    } else if (gesture.type === "release") {
      this.contacts.delete(gesture.id);
      if (scrolls && !gesture.cancelled) strip.scroller.fling();
    }
    return contact.isTaken;
  }

  dispose(): void {
    this.balloon?.dispose();
  }

  /** The touch that puts a folder away, or stops a strip that is coasting, presses nothing. */
  private press(gesture: Gesture): boolean {
    const touched = this.around.scene.nodeAt(gesture);
    const view = this.finder.views.find((dock) => dock.stripOf(touched));
    const dismissed = this.finder.views.filter((dock) => dock.hasOpenFolder && dock !== view);
    for (const dock of dismissed) dock.closeFolders();
    const strip = view?.stripOf(touched);
    if (!view || !strip) return dismissed.length > 0;

    const berth = this.finder.berthAt(gesture);
    for (const other of this.contacts.values()) if (other.strip === strip) other.scrolls = false;
    const scrolls = strip.scroller.limit > 0 && !touched?.control?.drag;
    const wasCoasting = scrolls && strip.scroller.grab(placeAlong(strip, gesture));
    const isTaken = wasCoasting || (berth !== undefined && this.pressesMiddle(berth, gesture));
    this.contacts.set(gesture.id, { view, strip, berth, scrolls, isTaken });
    if (berth && !isTaken) this.offerBalloon(berth);
    return isTaken;
  }

  /** A second finger on a button stands for the middle mouse button, if that has a command. */
  private pressesMiddle(berth: Berth, point: Point): boolean {
    const first = [...this.contacts].find(([, other]) => other.berth === berth && !other.isTaken);
    if (!first || !berth.tile.contents.choices.commands.middle) return false;
    this.take(...first, point);
    berth.view.press(berth, "middle");
    return true;
  }

  private offerBalloon({ tile }: Berth): void {
    const { scene, workshop } = this.around;
    const { hint, hintStyle } = tile.control ?? {};
    if (!hint || !hintStyle) return;
    const owner = new Owner();
    const open = (): void => void owner.own(hintStyle.open(scene, hint, tile.screenBounds));
    owner.own(workshop.clock.after(BALLOON_MILLISECONDS, open));
    this.balloon = owner;
  }

  private take(id: number, contact: Contact, { x, y }: Point): void {
    if (!contact.isTaken) this.around.controls.gesture({ type: "release", id, x, y, cancelled: true });
    contact.isTaken = true;
  }
}

function placeAlong({ course }: Strip, { x, y }: Point): number {
  return course.horizontal ? x : y;
}

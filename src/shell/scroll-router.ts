import { centreOf, type Point } from "../base/geometry.ts";
import type { ContactEvent, Gesture, KeyEvent } from "../base/input-events.ts";
import type { Scrolling } from "../scene/control.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Scene } from "../scene/scene.ts";

/** In views. A page keeps a little of the last one in sight. */
const KEYS: ReadonlyMap<string, number> = new Map([
  ["KEY_PAGEUP", -0.85],
  ["KEY_PAGEDOWN", 0.85],
  ["KEY_HOME", -Infinity],
  ["KEY_END", Infinity],
]);

interface Pane extends Scrolling {
  readonly view: SceneNode;
}

/** A contact that began in a pane. */
interface Contact {
  readonly pane: Pane;
  readonly start: Point;
  /** It began on a button, in a pane that was at rest. */
  readonly presses: boolean;
  motion: "none" | "scrolling" | "sideways";
}

function paneAround(node: SceneNode | undefined): Pane | undefined {
  return node && (node.control?.scroll ? { ...node.control.scroll, view: node } : paneAround(node.parent));
}

/** Scrolls lists and text pages by finger, wheel and keyboard. It sees each gesture before the buttons do. */
export class ScrollRouter {
  private readonly contacts = new Map<number, Contact>();

  constructor(private readonly scene: Scene) {}

  /** What the buttons and the theme's bindings get of a gesture. To them, a contact that drags has been lost. */
  filter(gesture: Gesture): Gesture[] {
    if (gesture.type === "press") return this.press(gesture);
    const contact = this.contacts.get(gesture.id);
    if (!contact) return [gesture];
    const { id, x, y } = gesture;
    const { scroller } = contact.pane;
    if (gesture.type === "drag") {
      const begins = contact.motion === "none";
      const isAlong = Math.abs(y - contact.start.y) >= Math.abs(x - contact.start.x);
      if (begins) contact.motion = isAlong ? "scrolling" : "sideways";
      if (contact.motion === "scrolling") scroller.drag(y);
      return begins && contact.presses ? [gesture, { type: "release", id, x, y, cancelled: true }] : [];
    }
    if (gesture.type === "swipe")
      return gesture.direction === "left" || gesture.direction === "right" ? [gesture] : [];
    if (gesture.type === "release") {
      this.contacts.delete(id);
      if (contact.motion === "scrolling" && !gesture.cancelled) scroller.fling();
    }
    return contact.presses && contact.motion === "none" ? [gesture] : [];
  }

  wheel(event: ContactEvent): void {
    const pane = event.wheel ? paneAround(this.scene.controlAt(event)) : undefined;
    pane?.scroller.jumpTo(pane.scroller.offset - (event.wheel ?? 0) * pane.step);
  }

  /** For the pane with the focus in it, or else the first that can be seen. */
  key({ key, down }: KeyEvent, focused: SceneNode | undefined): void {
    const views = down ? KEYS.get(key) : undefined;
    const pane = views === undefined ? undefined : (paneAround(focused) ?? this.firstIn(this.scene));
    if (views !== undefined) pane?.scroller.glideBy(views * pane.view.height);
  }

  /** Brings the button with the focus into view, and its neighbours, so that the next arrow finds one. */
  reveal(node: SceneNode): void {
    const pane = paneAround(node.parent);
    if (!pane) return;
    const [view, button] = [pane.view.screenBounds, node.screenBounds];
    const margin = Math.max(0, Math.min(pane.reach, (view.height - button.height) / 2));
    const above = view.y - (button.y - margin);
    const below = button.y + button.height + margin - (view.y + view.height);
    pane.scroller.jumpTo(pane.scroller.offset + (above > 0 ? -above : Math.max(0, below)));
  }

  private press(gesture: Gesture): Gesture[] {
    const under = this.scene.controlAt(gesture);
    const pane = under?.control?.drag ? undefined : paneAround(under);
    if (!pane) return [gesture];
    const isHeld = [...this.contacts.values()].some((other) => other.pane.scroller === pane.scroller);
    const isBusy = isHeld || pane.scroller.grab(gesture.y);
    const presses = !isBusy && under !== pane.view;
    this.contacts.set(gesture.id, { pane, start: gesture, presses, motion: isHeld ? "sideways" : "none" });
    return presses ? [gesture] : [];
  }

  private firstIn(node: SceneNode): Pane | undefined {
    if (!node.visible) return undefined;
    if (node.control?.scroll && this.scene.controlAt(centreOf(node.screenBounds))?.isWithin(node))
      return paneAround(node);
    return node.children.map((child) => this.firstIn(child)).find(Boolean);
  }
}

import type { Gesture } from "../base/input-events.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Scene } from "../scene/scene.ts";
import type { GestureName } from "../theme/theme.ts";
import type { Hints } from "./hints.ts";

const TAP_NAMES = { 1: "tap", 2: "double_tap", 3: "triple_tap" } as const;

/**
 * Sends gestures to buttons, and the rest to the theme's bindings. A button acts when it is released with
 * the finger still on it, however long that took: visitors lean on buttons, and slide off to change their mind.
 */
export class TouchRouter {
  /** The button under each contact that began on one. */
  private readonly held = new Map<number, SceneNode>();
  /** Contacts that have dragged their control or brought up its hint, and so do not activate it. */
  private readonly spent = new Set<number>();

  constructor(
    private readonly scene: Scene,
    private readonly bindings: ReadonlyMap<GestureName, () => void>,
    private readonly hints: Hints,
  ) {}

  route(gesture: Gesture): void {
    const button = this.held.get(gesture.id);
    const drag = button?.control?.drag;
    const under = this.scene.controlAt(gesture);
    button?.control?.follow?.(gesture);
    switch (gesture.type) {
      case "press":
        this.press(gesture, under);
        break;
      case "drag":
        if (drag) this.spent.add(gesture.id);
        this.hints.dispose();
        drag?.move(gesture);
        button?.control?.setPressed(under === button || drag !== undefined);
        break;
      case "tap":
      case "long-press": {
        const name = gesture.type === "tap" ? TAP_NAMES[gesture.count] : "long_press";
        if (!button && !under) this.bindings.get(name)?.();
        if (name === "long_press" && button && this.hints.show(button, gesture)) this.spent.add(gesture.id);
        break;
      }
      case "swipe": {
        const action = drag ? undefined : this.bindings.get(`swipe_${gesture.direction}`);
        if (action) button?.control?.follow?.({ ...gesture, type: "release", cancelled: true });
        if (action) this.letGo(gesture.id);
        action?.();
        break;
      }
      case "release": {
        const isSpent = this.spent.delete(gesture.id);
        drag?.end(gesture.cancelled);
        this.letGo(gesture.id);
        if (button && under === button && !gesture.cancelled && !isSpent) this.scene.seat.activate(button);
        break;
      }
    }
  }

  /** A second finger on a held button is ignored, so that a clumsy touch acts once. */
  private press(gesture: Gesture, button: SceneNode | undefined): void {
    const { id, x, y } = gesture;
    if (!button || [...this.held.values()].includes(button)) return;
    this.held.set(id, button);
    button.control?.follow?.(gesture);
    button.control?.setPressed(true);
    button.control?.drag?.begin({ x, y });
  }

  private letGo(id: number): void {
    this.held.get(id)?.control?.setPressed(false);
    this.held.delete(id);
  }
}

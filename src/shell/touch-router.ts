import type { Gesture } from "../base/input-events.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Scene } from "../scene/scene.ts";
import type { GestureName } from "../theme/theme.ts";

const TAP_NAMES = { 1: "tap", 2: "double_tap", 3: "triple_tap" } as const;

/**
 * Sends gestures to buttons, and the rest to the theme's bindings. A button acts when it is released with
 * the finger still on it, however long that took: visitors lean on buttons, and slide off to change their mind.
 */
export class TouchRouter {
  /** The button under each contact that began on one. */
  private readonly held = new Map<number, SceneNode>();
  private readonly dragged = new Set<number>();

  constructor(
    private readonly scene: Scene,
    private readonly bindings: ReadonlyMap<GestureName, () => void>,
  ) {}

  route(gesture: Gesture): void {
    const button = this.held.get(gesture.id);
    const drag = button?.control?.drag;
    const under = this.scene.controlAt(gesture);
    switch (gesture.type) {
      case "press":
        this.press(gesture, under);
        break;
      case "drag":
        if (drag) this.dragged.add(gesture.id);
        drag?.move(gesture);
        button?.control?.setPressed(under === button || drag !== undefined);
        break;
      case "tap":
      case "long-press": {
        const name = gesture.type === "tap" ? TAP_NAMES[gesture.count] : "long_press";
        if (!button && !under) this.bindings.get(name)?.();
        break;
      }
      case "swipe": {
        const action = drag ? undefined : this.bindings.get(`swipe_${gesture.direction}`);
        if (action) this.letGo(gesture.id);
        action?.();
        break;
      }
      case "release": {
        const wasDragged = this.dragged.delete(gesture.id);
        drag?.end(gesture.cancelled);
        this.letGo(gesture.id);
        if (under === button && !gesture.cancelled && !wasDragged) button?.control?.activate();
        break;
      }
    }
  }

  /** A second finger on a held button is ignored, so that a clumsy touch acts once. */
  private press({ id, x, y }: Gesture, button: SceneNode | undefined): void {
    if (!button || [...this.held.values()].includes(button)) return;
    this.held.set(id, button);
    button.control?.setPressed(true);
    button.control?.drag?.begin({ x, y });
  }

  private letGo(id: number): void {
    this.held.get(id)?.control?.setPressed(false);
    this.held.delete(id);
  }
}

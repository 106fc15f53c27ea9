import { centreOf, type Point, rectOf } from "../base/geometry.ts";
import type { KeyEvent } from "../base/input-events.ts";
import { Image } from "../graphics/image.ts";
import { Path } from "../graphics/path.ts";
import { ImageLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import type { Scene } from "../scene/scene.ts";
import { ARROWS, PRESSING_KEYS } from "./keys.ts";

/** White within black, in design pixels, so that the ring shows on any button. */
const RINGS = [
  { colour: 0xc0000000, thickness: 4 },
  { colour: 0xffffffff, thickness: 2.5 },
] as const;

/** A button this far off the arrow's line counts as that many times further away. */
const SIDEWAYS_COST = 3;

/** Moves a ring among the buttons on screen with the arrows and Tab, and presses with Enter. */
export class KeyboardFocus {
  private ring: SceneNode | undefined;
  private pressed: SceneNode | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly scale: number,
    private readonly onFocus: (button: SceneNode | undefined) => void,
  ) {}

  key({ key, down, repeat, cancelled }: KeyEvent): void {
    if (PRESSING_KEYS.includes(key)) {
      if (!down) this.release(!cancelled);
      else if (!repeat) this.press();
    } else if (down && (key in ARROWS || key === "KEY_TAB")) {
      const arrow = ARROWS[key];
      if (!(arrow && this.focused()?.control?.nudge?.(arrow))) this.focus(this.next(arrow));
    }
  }

  focus(button: SceneNode | undefined): void {
    this.pressed?.control?.setPressed(false);
    this.pressed = undefined;
    this.ring?.dispose();
    this.ring = button?.add(this.ringFor(button));
    this.onFocus(button);
  }

  /** The button that an arrow, or else Tab, moves to. The first key of all goes to the dock. */
  private next(arrow: Point | undefined): SceneNode | undefined {
    const buttons = this.reachableIn(this.scene);
    const focused = this.focused();
    if (!focused) {
      const dock = this.scene.children.find(({ type }) => type === "dock");
      return buttons.find((button) => dock && button.isWithin(dock)) ?? buttons[0];
    }
    if (arrow) return nearest(focused, buttons, arrow) ?? focused;
    return buttons[(buttons.indexOf(focused) + 1) % buttons.length];
  }

  focused(): SceneNode | undefined {
    const button = this.ring?.parent;
    return button && this.isReachable(button) ? button : undefined;
  }

  private press(): void {
    this.pressed = this.focused();
    this.pressed?.control?.setPressed(true);
  }

  private release(activates: boolean): void {
    const button = this.pressed;
    this.pressed = undefined;
    button?.control?.setPressed(false);
    if (button && activates) this.scene.seat.activate(button);
  }

  private isReachable(node: SceneNode): boolean {
    const point = node.control?.focusPoint ? node.control.focusPoint() : centreOf(node.screenBounds);
    return (point && this.scene.controlAt(point)?.isWithin(node)) ?? false;
  }

  reachableIn(node: SceneNode): SceneNode[] {
    if (!node.visible) return [];
    const inside = node.children.flatMap((child) => this.reachableIn(child));
    return node.control && this.isReachable(node) ? [node, ...inside] : inside;
  }

  private ringFor(button: SceneNode): SceneNode {
    const bounds = rectOf(button);
    const radius = button.control?.cornerRadius ?? 0;
    const ring = new SceneNode("layer", "focus", bounds);
    for (const { colour, thickness } of RINGS) {
      const path = new Path().roundedFrame(bounds, radius, thickness * this.scale);
      ring.add(new ImageLayer("ring", Image.fromPath(bounds, path, colour)));
    }
    return ring;
  }
}

function nearest(from: SceneNode, buttons: readonly SceneNode[], arrow: Point): SceneNode | undefined {
  const origin = centreOf(from.screenBounds);
  const ahead = buttons.flatMap((button) => {
    const { x, y } = centreOf(button.screenBounds);
    const forward = (x - origin.x) * arrow.x + (y - origin.y) * arrow.y;
    const sideways = Math.abs((x - origin.x) * arrow.y + (y - origin.y) * arrow.x);
    return forward > 0 ? [{ button, cost: forward + SIDEWAYS_COST * sideways }] : [];
  });
  return ahead.sort((a, b) => a.cost - b.cost)[0]?.button;
}

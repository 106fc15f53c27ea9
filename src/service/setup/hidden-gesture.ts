import type { Point, Size } from "../../base/geometry.ts";
import type { ContactEvent, InputEvent, KeyEvent } from "../../base/input-events.ts";
import type { Releasable } from "../../base/owner.ts";
import type { ScreenSpace } from "../../device/input/screen-space.ts";
import type { Kiosk } from "../kiosk.ts";

/** Longer than anybody leans on a button, and short enough to believe in. */
export const HOLD_MILLISECONDS = 4000;
/** Of the width and of the height. A sensor that has never been calibrated often stops a tenth short of its ends. */
const CORNER = 1 / 8;
/** Of the short side: what a finger that means to keep still may wander. */
const WOBBLE = 0.04;

interface Hold {
  readonly down: ContactEvent;
  readonly timer: Releasable;
  /** It has ended the attract loop, and so must press nothing of the page that comes back. */
  readonly onlyWakes: boolean;
}

function isInCorner({ x, y }: Point, { width, height }: Size): boolean {
  return Math.min(x, width - x) <= CORNER * width && Math.min(y, height - y) <= CORNER * height;
}

function isChord({ key, down, repeat, modifiers = [] }: KeyEvent): boolean {
  const held = (["control", "meta", "shift"] as const).every((modifier) => modifiers.includes(modifier));
  return key === "KEY_A" && down && !repeat && held;
}

/**
 * A finger held in any corner, or Ctrl+Alt+Shift+A. A touch in a corner is kept from the theme until it lifts
 * or moves, and is then passed on, so a button there still works and a hold presses nothing.
 */
export class HiddenGesture implements Releasable {
  private readonly subscription: Releasable;
  private readonly holds = new Map<number, Hold>();
  private isPassingOn = false;

  constructor(
    private readonly kiosk: Pick<Kiosk, "clock" | "grab" | "input" | "scene">,
    private readonly space: ScreenSpace,
    private readonly door: { isArmed(): boolean; open(): void },
  ) {
    this.subscription = kiosk.grab.addForemost((event) => !this.isPassingOn && this.input(event));
  }

  dispose(): void {
    this.subscription.dispose();
    for (const { timer } of this.holds.values()) timer.dispose();
  }

  private input(event: InputEvent): boolean {
    if (event.type === "down") return this.begin(event);
    if (event.type !== "key") return this.follow(event);
    const opens = isChord(event) && this.door.isArmed();
    if (opens) this.door.open();
    return opens;
  }

  /** The sensor's own corners count too, since a bad calibration may put the screen's out of reach. */
  private begin(down: ContactEvent): boolean {
    const sensed = this.space.sensed(down);
    const counts =
      isInCorner(down, this.kiosk.scene) || (sensed && isInCorner(sensed, { width: 1, height: 1 }));
    if (!counts || (down.button ?? "left") !== "left" || !this.door.isArmed()) return false;
    const timer = this.kiosk.clock.after(HOLD_MILLISECONDS, () => {
      this.holds.delete(down.id);
      if (this.door.isArmed()) this.door.open();
    });
    const onlyWakes = this.kiosk.scene.windowsIn("idle").some(({ visible }) => visible);
    this.holds.set(down.id, { down, timer, onlyWakes });
    return true;
  }

  private follow(event: ContactEvent): boolean {
    const hold = this.holds.get(event.id);
    if (!hold) return false;
    const { down, timer, onlyWakes } = hold;
    const { width, height } = this.kiosk.scene;
    const isStill = Math.hypot(event.x - down.x, event.y - down.y) <= WOBBLE * Math.min(width, height);
    if (event.type === "move" && isStill) return true;
    timer.dispose();
    this.holds.delete(event.id);
    if (!event.cancelled && !onlyWakes) this.passOn(down, event);
    return true;
  }

  private passOn(...events: readonly ContactEvent[]): void {
    this.isPassingOn = true;
    try {
      for (const event of events) this.kiosk.input(event);
    } finally {
      this.isPassingOn = false;
    }
  }
}

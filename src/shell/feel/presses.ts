import { type ContactEvent, LONG_PRESS_MILLISECONDS } from "../../base/input-events.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import type { Occasion } from "../../commands/command.ts";
import type { Workbench } from "../windows/workbench.ts";
import type { Bindings } from "./bindings.ts";
import { hasWandered } from "./clicks.ts";
import { type Spot, spotAt } from "./spot.ts";

export const BUTTON_NUMBERS = { left: 1, middle: 2, right: 3 } as const;

/** In design pixels: two fingers of one hand, side by side. */
const FINGER_SPREAD = 120;

/** A press whose binding has not run yet. */
class Pending extends Owner {
  constructor(
    readonly down: ContactEvent,
    readonly spot: Spot,
    public button: number,
  ) {
    super();
  }
}

/**
 * Turns presses into a feel's Mouse bindings. A finger is the first button, two fingers are the second, and a
 * long press is the third; so a finger's binding waits to see which it is. A title button acts when it is let go.
 */
export class Presses implements Releasable {
  private pending: Pending | undefined;

  constructor(
    private readonly bindings: Bindings,
    private readonly bench: Workbench,
  ) {}

  /** Returns whether the press is the feel's alone. A finger on the desk may also be the start of a swipe. */
  down(event: ContactEvent, spot: Spot): boolean {
    const { context, hasControl } = spot;
    const button = BUTTON_NUMBERS[event.button ?? "left"];
    const isOnFrame = context !== "root" && context !== "window";
    if (hasControl && button === 1 && !event.modifiers?.length) return false;
    const isTouch = event.source === "touch";
    const buttons = isTouch ? [1, 2, 3] : [button];
    if (!buttons.some((number) => this.bindings.forButton(number, context, event.modifiers)))
      return isOnFrame;
    this.dispose();
    const pending = new Pending(event, spot, button);
    this.pending = pending;
    const { clock } = this.bench.around.workshop;
    if (!isTouch && typeof context !== "number") this.run(pending, { contact: event.id });
    else if (isTouch && this.bindings.forButton(3, context, event.modifiers))
      pending.own(clock.after(LONG_PRESS_MILLISECONDS, () => this.run(pending, { contact: event.id }, 3)));
    return isOnFrame || !isTouch;
  }

  /** Returns whether this is a second finger, which has joined a press. */
  join({ type, source, x, y }: ContactEvent): boolean {
    const { pending } = this;
    if (type !== "down" || source !== "touch" || pending?.down.source !== "touch") return false;
    const { scale } = this.bench.around.workshop.artwork;
    if (Math.hypot(x - pending.down.x, y - pending.down.y) > FINGER_SPREAD * scale) return false;
    if (!this.bindings.forButton(2, pending.spot.context)) return false;
    pending.button = 2;
    return true;
  }

  follow(event: ContactEvent): void {
    const { pending, bench } = this;
    if (event.id !== pending?.down.id) return;
    const { context, window, part } = pending.spot;
    const drags = /^(Move|Resize)\b/i.test(
      this.bindings.forButton(pending.button, context, pending.down.modifiers)?.text ?? "",
    );
    if (typeof context === "number" && !drags) {
      const under = spotAt(event, bench);
      const isOn = under?.window === window && under?.context === context;
      if (event.type === "move") window?.frame.setPressed(isOn ? part : undefined);
      else if (isOn && !event.cancelled) this.run(pending, { tapped: true });
      else this.dispose();
    } else if (event.cancelled) {
      this.dispose();
    } else if (event.type === "up") {
      this.run(pending, { tapped: true });
    } else if (hasWandered(pending.down, event, bench.around.workshop.artwork.scale)) {
      if (context === "root") this.dispose();
      else this.run(pending, { contact: event.id });
    }
  }

  dispose(): void {
    this.pending?.dispose();
    this.pending = undefined;
  }

  private run({ down, spot, button }: Pending, how: Occasion, number: number = button): void {
    this.dispose();
    const line = this.bindings.forButton(number, spot.context, down.modifiers);
    const occasion = {
      ...how,
      window: spot.window?.number,
      point: { x: down.x, y: down.y },
      byHand: true,
    } as const;
    if (line && !spot.window?.closed) this.bench.around.commands.run(line, occasion);
  }
}

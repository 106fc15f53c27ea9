import type { Clock } from "../../base/clock.ts";
import type { Point } from "../../base/geometry.ts";
import type { ContactEvent } from "../../base/input-events.ts";
import type { Releasable } from "../../base/owner.ts";
import type { Occasion } from "../../commands/command.ts";
import type { Trigger } from "../../theme/feel.ts";

export const CLICKS: readonly Trigger[] = ["Click", "DoubleClick", "TripleClick"];

/** A finger cannot tap twice within AfterStep's 150 ms. */
const MIN_TAP_MILLISECONDS = 300;
/** In design pixels: how far a press may wander and still be a click, and how far apart two clicks may be. */
const SLACK = { mouse: { wobble: 3, spread: 6 }, touch: { wobble: 10, spread: 36 } } as const;

export function hasWandered(from: Point, to: ContactEvent, scale: number): boolean {
  return Math.hypot(to.x - from.x, to.y - from.y) > SLACK[to.source].wobble * scale;
}

interface Watch {
  readonly occasion: Occasion;
  readonly most: number;
  readonly decide: (trigger: Trigger, occasion: Occasion) => void;
  /** Of the latest press. */
  point: Point;
  contact: number | undefined;
  count: number;
  timer?: Releasable;
}

/** Waits to see whether a press is a click, the first of several, or the start of a drag. */
export class Clicks implements Releasable {
  private watch: Watch | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly clickTime: number,
    private readonly scale: number,
  ) {}

  /** The occasion has a contact that is down, or has just been `tapped`. It waits for no more than `most` clicks. */
  await(occasion: Occasion, most: number, decide: Watch["decide"]): void {
    const { contact, point = { x: 0, y: 0 } } = occasion;
    this.dispose();
    this.watch = { occasion, most, decide, point, contact, count: 0 };
    if (contact === undefined) this.clicked(this.watch, "touch");
  }

  /** Returns whether the event is spent. The movement that decides for Motion is not, so that a move can have it. */
  input(event: ContactEvent): boolean {
    const { watch } = this;
    if (!watch) return false;
    if (event.type === "down" && watch.contact === undefined) {
      const isNear =
        Math.hypot(event.x - watch.point.x, event.y - watch.point.y) <=
        SLACK[event.source].spread * this.scale;
      watch.timer?.dispose();
      if (isNear) Object.assign(watch, { contact: event.id, point: { x: event.x, y: event.y } });
      else this.decide(watch);
      return isNear;
    }
    if (event.id !== watch.contact) return false;
    if (event.cancelled) this.dispose();
    else if (event.type === "up") this.clicked(watch, event.source);
    else if (hasWandered(watch.point, event, this.scale)) {
      this.dispose();
      watch.decide("Motion", { ...watch.occasion, tapped: undefined, point: watch.point, contact: event.id });
      return false;
    }
    return true;
  }

  dispose(): void {
    this.watch?.timer?.dispose();
    this.watch = undefined;
  }

  private clicked(watch: Watch, source: ContactEvent["source"]): void {
    const pause = source === "touch" ? Math.max(this.clickTime, MIN_TAP_MILLISECONDS) : this.clickTime;
    watch.contact = undefined;
    if (++watch.count >= watch.most) this.decide(watch);
    else watch.timer = this.clock.after(pause, () => this.decide(watch));
  }

  private decide({ decide, count, occasion }: Watch): void {
    this.dispose();
    decide(CLICKS[count - 1] ?? "Click", { ...occasion, contact: undefined, tapped: undefined });
  }
}

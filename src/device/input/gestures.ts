import type { Clock } from "../../base/clock.ts";
import type { Point, Size } from "../../base/geometry.ts";
import {
  type ContactEvent,
  type Direction,
  type Gesture,
  LONG_PRESS_MILLISECONDS,
} from "../../base/input-events.ts";
import type { Releasable } from "../../base/owner.ts";

/** From the lift of one tap to the touch of the next. */
const MULTI_TAP_MILLISECONDS = 350;
const SWIPE_MILLISECONDS = 600;

/**
 * Distances are shares of the screen's short side, since panels report no trustworthy size. On a 7-inch
 * screen they come to 2 mm of wobble, 7 mm between taps and 13 mm of swipe.
 */
const WOBBLE = 0.025;
const TAP_SPREAD = 0.08;
const SWIPE_LENGTH = 0.15;
/** A swipe runs at least this many times as far along its direction as across it. */
const SWIPE_STRAIGHTNESS = 1.5;

interface Contact {
  readonly down: ContactEvent;
  readonly timer: Releasable;
  state: "fresh" | "held" | "dragging";
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

function directionOf(from: Point, to: Point): Direction | undefined {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  if (Math.abs(dx) >= SWIPE_STRAIGHTNESS * Math.abs(dy)) return dx < 0 ? "left" : "right";
  if (Math.abs(dy) >= SWIPE_STRAIGHTNESS * Math.abs(dx)) return dy < 0 ? "up" : "down";
  return undefined;
}

/** Follows each contact by itself. A tap is reported at once, with its count, so it never feels late. */
export class Gestures implements Releasable {
  private readonly contacts = new Map<number, Contact>();
  /** Fingers that are down together make one swipe between them. */
  private swiped = false;
  private lastTap: { readonly up: ContactEvent; readonly count: number } | undefined;

  constructor(
    private readonly screen: Size,
    private readonly clock: Clock,
    private readonly emit: (gesture: Gesture) => void,
  ) {}

  private get shortSide(): number {
    return Math.min(this.screen.width, this.screen.height);
  }

  feed(event: ContactEvent): void {
    const contact = this.contacts.get(event.id);
    if (event.type === "down" && !contact && (event.button ?? "left") === "left") this.begin(event);
    if (event.type === "move" && contact) this.follow(contact, event);
    if (event.type === "up" && contact) this.end(contact, event);
  }

  dispose(): void {
    for (const { timer } of this.contacts.values()) timer.dispose();
    this.contacts.clear();
  }

  private begin(down: ContactEvent): void {
    const { id, x, y } = down;
    const timer = this.clock.after(LONG_PRESS_MILLISECONDS, () => {
      contact.state = "held";
      this.emit({ type: "long-press", id, x, y });
    });
    const contact: Contact = { down, timer, state: "fresh" };
    if (this.contacts.size === 0) this.swiped = false;
    this.contacts.set(id, contact);
    this.emit({ type: "press", id, x, y });
  }

  private follow(contact: Contact, { id, x, y }: ContactEvent): void {
    if (contact.state !== "dragging" && distance(contact.down, { x, y }) <= WOBBLE * this.shortSide) return;
    contact.timer.dispose();
    contact.state = "dragging";
    this.emit({ type: "drag", id, x, y });
  }

  private end(contact: Contact, up: ContactEvent): void {
    const { id, x, y, cancelled = false } = up;
    const { down, state } = contact;
    contact.timer.dispose();
    this.contacts.delete(id);

    const isTap = state === "fresh" && !cancelled;
    const count = this.countOf(down);
    this.lastTap = isTap ? { up, count } : undefined;
    if (isTap) this.emit({ type: "tap", id, x, y, count });

    const isFlung =
      up.time - down.time <= SWIPE_MILLISECONDS && distance(down, up) >= SWIPE_LENGTH * this.shortSide;
    const direction = state === "dragging" && isFlung && !cancelled ? directionOf(down, up) : undefined;
    const isEcho = direction !== undefined && this.swiped;
    if (direction && !isEcho) this.emit({ type: "swipe", id, x, y, direction });
    this.swiped ||= direction !== undefined;
    this.emit({ type: "release", id, x, y, cancelled: cancelled || isEcho });
  }

  private countOf(down: ContactEvent): 1 | 2 | 3 {
    if (!this.lastTap) return 1;
    const { up, count } = this.lastTap;
    const pause = down.time - up.time;
    const follows =
      pause >= 0 && pause <= MULTI_TAP_MILLISECONDS && distance(up, down) <= TAP_SPREAD * this.shortSide;
    if (!follows || count === 3) return 1;
    return count === 1 ? 2 : 3;
  }
}

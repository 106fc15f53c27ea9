import type { Clock } from "../../base/clock.ts";
import {
  begins,
  ends,
  HOVER_ID,
  type InputEvent,
  type InputSource,
  sourceOf,
} from "../../base/input-events.ts";
import type { Releasable } from "../../base/owner.ts";
import { Signal } from "../../base/signal.ts";

/** Whether anyone is using the kiosk. It counts on a clock that the date does not move. */
export class Idleness implements Releasable {
  /** The time is up. */
  readonly lapsed = new Signal();
  /** A finger or a key has come down. */
  readonly touched = new Signal();
  private readonly contacts = new Set<number>();
  /** Those that woke the screen, until they are let go. */
  private readonly waking = new Set<InputSource>();
  private limit: number | undefined;
  private lastInput = Number.NEGATIVE_INFINITY;
  /** The last input, or whatever else started the time afresh. */
  private lastUse: number;
  private timer: Releasable | undefined;

  constructor(private readonly clock: Clock) {
    this.lastUse = clock.now();
  }

  get isHeld(): boolean {
    return this.contacts.size > 0;
  }

  /** Whether a finger is down, or there has been input within so many milliseconds. */
  isInUse(milliseconds: number): boolean {
    return this.isHeld || this.clock.now() - this.lastInput < milliseconds;
  }

  /** In milliseconds from the last input. Without one, no timer runs. */
  setLimit(limit: number | undefined): void {
    this.limit = limit;
    this.wait();
  }

  noteUse(): void {
    this.lastUse = this.clock.now();
  }

  /** Returns whether the event must be kept from the theme, which `isHidden` says that nobody can see. */
  input(event: InputEvent, isHidden: boolean): boolean {
    const source = sourceOf(event);
    const wasHeld = this.isHeld;
    this.noteUse();
    this.lastInput = this.lastUse;
    if (event.type === "down") this.contacts.add(event.id);
    if (event.type === "up") this.contacts.delete(event.id);
    if (wasHeld && !this.isHeld) this.wait();
    if (begins(event)) {
      // The fingers of one hand do not land together.
      const isSameHand = event.type === "down" && [...this.contacts].some((id) => this.waking.has(id));
      if (isHidden || isSameHand) this.waking.add(source);
      else this.waking.delete(source);
      this.touched.emit();
    }
    if (ends(event)) return this.waking.delete(source);
    return this.waking.has(source) || (isHidden && source === HOVER_ID);
  }

  dispose(): void {
    this.timer?.dispose();
  }

  /** Input does not move the timer, which would cost one for each step of a drag. It is looked at when due. */
  private wait(): void {
    const { limit } = this;
    this.timer?.dispose();
    if (limit === undefined) return;
    this.timer = this.clock.after(this.lastUse + limit - this.clock.now(), () => {
      if (this.isHeld) return;
      if (this.clock.now() < this.lastUse + limit) this.wait();
      else this.lapsed.emit();
    });
  }
}

import { begins, ends, type InputEvent, type InputSource, sourceOf } from "../base/input-events.ts";
import type { Releasable } from "../base/owner.ts";
import type { InputTaker } from "../shell/prompts/overlay.ts";

/**
 * Lets the kiosk's own screens have input before anything else hears of it. A finger or a key belongs to
 * whoever had its beginning, so the theme is never left with one held down, and never gets half of one.
 */
export class InputGrab {
  private takers: readonly InputTaker[] = [];
  private foremost: InputTaker | undefined;
  private readonly holders = new Map<InputSource, InputTaker>();

  /** The latest is asked first. */
  add(taker: InputTaker): Releasable {
    this.takers = [taker, ...this.takers].sort(
      (a, b) => Number(b === this.foremost) - Number(a === this.foremost),
    );
    return {
      dispose: (): void => {
        this.takers = this.takers.filter((other) => other !== taker);
      },
    };
  }

  /** This one is asked before all others, however late they come. */
  addForemost(taker: InputTaker): Releasable {
    this.foremost = taker;
    return this.add(taker);
  }

  takes(event: InputEvent): boolean {
    if (this.takers.length === 0 && this.holders.size === 0) return false;
    const [id, isFirst, isLast] = [sourceOf(event), begins(event), ends(event)];
    const holder = this.holders.get(id);
    if (isFirst || isLast) this.holders.delete(id);
    if (holder && !isFirst) {
      if (this.takers.includes(holder)) holder(event);
      return true;
    }
    const taker = isLast ? undefined : this.takers.find((candidate) => candidate(event));
    if (taker && isFirst) this.holders.set(id, taker);
    return taker !== undefined;
  }
}

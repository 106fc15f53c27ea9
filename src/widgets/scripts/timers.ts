import { clamp } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { MIN_TIMER_MILLISECONDS } from "./limits.ts";
import type { Callback } from "./readers.ts";
import type { Session } from "./session.ts";

/** Node's own timers reach no further: 24 days. */
const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;

interface Timer {
  readonly id: number;
  readonly action: Callback;
  readonly line: number;
  readonly period: number | undefined;
  readonly counted: Releasable;
  due: number;
}

/** A script's timers, on one alarm of the clock: however many are due, frames and input get a turn between two. */
export class Timers {
  readonly owner = new Owner();
  private readonly timers = new Map<number, Timer>();
  private alarm: Releasable | undefined;
  private lastId = 0;

  constructor(private readonly session: Session) {
    this.owner.onDispose(() => {
      this.timers.clear();
      this.arm();
    });
  }

  start(action: Callback, milliseconds: number, repeats: boolean): number {
    const { clock, allowance, place } = this.session;
    const delay = clamp(milliseconds, MIN_TIMER_MILLISECONDS, MAX_TIMER_MILLISECONDS);
    const counted = allowance.take("timers");
    const id = ++this.lastId;
    this.timers.set(id, {
      id,
      action,
      counted,
      line: place.line,
      period: repeats ? delay : undefined,
      due: clock.now() + delay,
    });
    this.arm();
    return id;
  }

  clear(id: number | undefined): void {
    const timer = this.timers.get(id ?? 0);
    if (!timer) return;
    this.drop(timer);
    this.session.forget(timer.action);
    this.arm();
  }

  private drop(timer: Timer): void {
    this.timers.delete(timer.id);
    timer.counted.dispose();
  }

  private arm(): void {
    const { clock } = this.session;
    let next: Timer | undefined;
    for (const timer of this.timers.values()) if (!next || timer.due < next.due) next = timer;
    this.alarm?.dispose();
    this.alarm = next && clock.after(next.due - clock.now(), () => this.fire(next));
  }

  /** An interval keeps its beat, and leaves out those that it has missed. */
  private fire(timer: Timer): void {
    const { period } = timer;
    if (period === undefined) this.drop(timer);
    else timer.due += period * Math.max(1, Math.ceil((this.session.clock.now() - timer.due) / period));
    this.session.invoke(timer.action, timer.line);
    if (period === undefined) this.session.forget(timer.action);
    this.arm();
  }
}

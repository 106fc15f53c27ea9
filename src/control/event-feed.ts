import type { Releasable } from "../base/owner.ts";
import type { Signal } from "../base/signal.ts";
import type { EventName, KioskEvent } from "../commands/events.ts";

/** Minutes of a visitor's presses. Variables are not counted: only the latest value of each is kept. */
export const MAX_WAITING_EVENTS = 256;

/** Where one subscriber's events go. */
export interface Outlet {
  /** While this is false, events wait. Call the feed's `flush` when it turns true. */
  isReady(): boolean;
  send(name: EventName | "dropped", data: object): void;
}

/** One subscriber's events. A slow subscriber skips values of variables, and is told of whatever else it lost. */
export class EventFeed implements Releasable {
  private readonly waiting = new Map<string | number, KioskEvent>();
  private readonly subscription: Releasable;
  private soon: NodeJS.Immediate | undefined;
  private serial = 0;
  private counted = 0;
  private dropped = 0;

  constructor(
    events: Signal<KioskEvent>,
    wanted: readonly EventName[],
    private readonly outlet: Outlet,
  ) {
    this.subscription = events.listen((event) => wanted.includes(event.name) && this.add(event));
  }

  readonly flush = (): void => {
    clearImmediate(this.soon);
    this.soon = undefined;
    for (const [key, { name, data }] of this.waiting) {
      if (!this.outlet.isReady()) return;
      this.waiting.delete(key);
      if (name !== "variable") this.counted--;
      this.outlet.send(name, data);
    }
    if (this.dropped === 0 || !this.outlet.isReady()) return;
    this.outlet.send("dropped", { count: this.dropped });
    this.dropped = 0;
  };

  dispose(): void {
    this.subscription.dispose();
    clearImmediate(this.soon);
    this.waiting.clear();
  }

  /** Sending is put off, so that the reply to a command comes before the events that it caused. */
  private add(event: KioskEvent): void {
    const key = event.name === "variable" ? event.data.name : ++this.serial;
    if (this.waiting.has(key) || this.counted >= MAX_WAITING_EVENTS) this.flush();
    if (event.name !== "variable" && this.counted >= MAX_WAITING_EVENTS) {
      this.dropped++;
      return;
    }
    if (event.name !== "variable") this.counted++;
    this.waiting.delete(key);
    this.waiting.set(key, event);
    this.soon ??= setImmediate(this.flush);
  }
}

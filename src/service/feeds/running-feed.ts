import type { Clock } from "../../base/clock.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { oneLine, placeOf } from "../../base/printable.ts";
import { causeOf } from "../../base/refusal.ts";
import { type Value, type Variables, valueOfJson } from "../../commands/variables.ts";
import type { Feed } from "../../theme/feed.ts";

/** In one outage. A server that fails differently each time must not fill the log. */
const MAX_TOLD_CAUSES = 8;

/** A feed's last sound answer, as it is stored. */
export interface Reading {
  readonly name: string;
  readonly url: string;
  /** In milliseconds since 1970. */
  readonly time: number;
  /** By the text of their paths. */
  readonly values: Readonly<Record<string, unknown>>;
}

export interface FeedHost {
  readonly variables: Variables;
  readonly clock: Clock;
  readonly log: (message: string) => void;
}

export interface FeedStatus {
  readonly name: string;
  readonly url: string;
  readonly ok: boolean;
  readonly error: string | null;
  readonly ageSeconds: number | null;
}

/** One feed of the theme that is showing: its values, how old they are, and what is wrong. */
export class RunningFeed implements Releasable {
  reading: Reading | undefined;
  fault: string | undefined;
  /** On the clock that the date does not move. Undefined until there has been an answer since the start. */
  private answeredAt: number | undefined;
  /** The causes that the log has been told since the last sound answer. */
  private readonly told = new Set<string>();
  private readonly owner = new Owner();

  /** `changed` is called after each poll. */
  constructor(
    readonly feed: Feed,
    private readonly host: FeedHost,
    private readonly changed: (hasNewValues: boolean) => void,
  ) {}

  get isOk(): boolean {
    return this.answeredAt !== undefined && this.fault === undefined;
  }

  /** In milliseconds. Undefined without values, and while a clock that is not set lies before them. */
  get age(): number | undefined {
    const { clock } = this.host;
    if (this.answeredAt !== undefined) return clock.now() - this.answeredAt;
    const age = clock.date().getTime() - (this.reading?.time ?? Number.NaN);
    return age >= 0 ? age : undefined;
  }

  get status(): FeedStatus {
    const { feed, age, isOk: ok, fault: error = null } = this;
    const ageSeconds = age === undefined ? null : Math.floor(age / 1000);
    return { name: feed.name, url: placeOf(new URL(feed.url)), ok, error, ageSeconds };
  }

  restore(reading: Reading): void {
    try {
      this.assign(new Map(Object.entries(reading.values).map(([path, value]) => [path, valueOfJson(value)])));
      this.reading = reading;
    } catch (error) {
      this.say(`its last values are not restored: ${causeOf(error)}`);
    }
  }

  /** HTTP and TLS are loaded only now, after the first frame. */
  start(allows: (url: URL) => boolean): void {
    const { clock } = this.host;
    const failed = (cause: string): void => this.fail(cause);
    const poll = async (): Promise<void> => {
      const { Poller } = await import("./poller.ts");
      if (this.owner.disposed) return;
      this.owner.own(
        new Poller(this.feed, { clock, allows, failed, received: (values) => this.take(values) }),
      );
    };
    this.owner.own(clock.after(0, () => void poll().catch((error: unknown) => failed(causeOf(error)))));
  }

  dispose(): void {
    this.owner.dispose();
  }

  private assign(byPath: ReadonlyMap<string, Value>): void {
    const assignments = this.feed.variables.flatMap(({ name, path }) => {
      const value = byPath.get(path.text);
      return value === undefined ? [] : [[name, value] as const];
    });
    this.host.variables.setAll(assignments);
  }

  private take(byPath: ReadonlyMap<string, Value>): void {
    const { clock } = this.host;
    const { name, url } = this.feed;
    this.assign(byPath);
    const values = Object.fromEntries(byPath);
    const isNew = JSON.stringify(values) !== JSON.stringify(this.reading?.values);
    if (this.fault !== undefined) this.say("it answers again");
    this.reading = { name, url, time: clock.date().getTime(), values };
    [this.answeredAt, this.fault] = [clock.now(), undefined];
    this.told.clear();
    this.changed(isNew);
  }

  private fail(cause: string): void {
    this.fault = oneLine(cause);
    if (!this.told.has(cause) && this.told.size < MAX_TOLD_CAUSES) {
      this.told.add(cause);
      this.say(this.fault);
    }
    this.changed(false);
  }

  private say(message: string): void {
    this.host.log(`feed ${this.feed.name} (${this.status.url}): ${message}`);
  }
}

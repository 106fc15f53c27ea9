/**
 * The last values of a theme's feeds are in `feeds.json` of the state folder:
 *
 *     {"format": 1, "readings": [{"name": "weather", "url": "https://…", "time": 1780650540000, "values": {"now.temp": 14}}]}
 */
import { join } from "node:path";
import { every } from "../../base/clock.ts";
import type { Diagnostics } from "../../base/diagnostics.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { PacedRecord } from "../../base/paced-record.ts";
import { placeOf } from "../../base/printable.ts";
import { Signal } from "../../base/signal.ts";
import type { Value } from "../../commands/variables.ts";
import type { Feed } from "../../theme/feed.ts";
import type { Theme } from "../../theme/theme.ts";
import { isAllowedFeed } from "./allowance.ts";
import { type FeedHost, type FeedStatus, type Reading, RunningFeed } from "./running-feed.ts";

const [FILE, FORMAT] = ["feeds.json", 1];
const MINUTE = 60_000;
/** What is lost can be fetched again, so feeds that change at every poll cost only 48 writes a day. */
const PACE = { burst: 3, period: 30 * MINUTE } as const;
const NOT_ALLOWED = "the device's settings do not allow this address";

/** `feed.weather.ok` and its kin. */
const FEED_VARIABLES: Readonly<Record<string, (running: RunningFeed) => Value>> = {
  ok: ({ isOk }) => Number(isOk),
  error: ({ fault }) => fault ?? "",
  age: ({ age }) => (age === undefined ? "" : Math.floor(age / MINUTE)),
};

export interface FeedOptions {
  /** Sites, or paths on them. */
  readonly allowedFeeds?: readonly string[] | undefined;
  readonly state?: string | undefined;
  /** Addresses are checked, and never fetched. */
  readonly startsNothing?: boolean;
}

function isReading(reading: Partial<Reading> | null): boolean {
  return Number.isFinite(reading?.time) && reading?.values instanceof Object;
}

/** One that has only moved to another line is the same. */
function identityOf({ at: _, ...feed }: Feed): string {
  return JSON.stringify(feed);
}

/** Keeps the feeds of the theme that is showing at work, and no others. */
export class Feeds implements Releasable {
  private running: readonly RunningFeed[] = [];
  private readonly record: PacedRecord<{ readings: readonly Reading[] }> | undefined;
  /** Read when a theme first has a feed. They outlast a theme that has none, such as one that is fallen back on. */
  private readings: readonly Reading[] | undefined;
  private readonly changed = new Signal();
  private readonly allows = (url: URL): boolean => isAllowedFeed(url, this.options.allowedFeeds ?? []);

  constructor(
    private readonly host: FeedHost,
    private readonly options: FeedOptions,
  ) {
    if (options.state === undefined) return;
    const { clock, log } = host;
    const fields = (): { readings: readonly Reading[] } => ({ readings: this.readings ?? [] });
    this.record = new PacedRecord({
      file: join(options.state, FILE),
      format: FORMAT,
      ...PACE,
      clock,
      log,
      fields,
    });
  }

  get status(): FeedStatus[] {
    return this.running.map(({ status }) => status);
  }

  /** Before a theme is built: gives its pages the variables to watch, and warns of what will not be fetched. */
  prepare({ feeds = [] }: Theme, diagnostics: Diagnostics): void {
    for (const { name, url: address, at } of feeds) {
      this.defineVariables(name);
      const url = new URL(address);
      if (this.allows(url)) continue;
      const remedy = `add "${url.origin}" to allow_feed in the device's settings, or give --allow-feed`;
      diagnostics.warn(at, `feed: ${placeOf(url)} is not allowed; ${remedy}`);
    }
  }

  /** As a theme shows. A feed that is unchanged keeps its pace, so that reloads cannot hammer a server. */
  begin({ feeds = [] }: Theme): void {
    const before = new Map(this.running.map((running) => [identityOf(running.feed), running]));
    this.running = feeds.map((feed) => before.get(identityOf(feed)) ?? this.start(feed));
    for (const old of before.values()) {
      if (!this.running.includes(old)) old.dispose();
    }
    this.changed.emit();
  }

  dispose(): void {
    for (const running of this.running) running.dispose();
    this.record?.dispose();
  }

  private start(feed: Feed): RunningFeed {
    const running = new RunningFeed(feed, this.host, (hasNewValues) => {
      this.readings = this.running.flatMap(({ reading }) => reading ?? []);
      if (hasNewValues) this.record?.noteChange();
      this.changed.emit();
    });
    this.readings ??=
      this.record?.load(({ readings }) => Array.isArray(readings) && readings.every(isReading))?.readings ??
      [];
    const last = this.readings.find(({ name, url }) => name === feed.name && url === feed.url);
    if (last) running.restore(last);
    if (!this.allows(new URL(feed.url))) running.fault = NOT_ALLOWED;
    else if (!this.options.startsNothing) running.start(this.allows);
    return running;
  }

  private defineVariables(name: string): void {
    const { variables, clock } = this.host;
    const find = (): RunningFeed | undefined => this.running.find(({ feed }) => feed.name === name);
    for (const [field, read] of Object.entries(FEED_VARIABLES)) {
      variables.define(`feed.${name}.${field}`, {
        read: () => {
          const running = find();
          return running ? read(running) : "";
        },
        watch: (changed) => {
          const watchers = new Owner();
          watchers.own(this.changed.listen(changed));
          if (field === "age")
            watchers.own(every(clock, () => MINUTE - ((find()?.age ?? 0) % MINUTE), changed));
          return watchers;
        },
      });
    }
  }
}

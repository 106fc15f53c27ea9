import type { IncomingMessage } from "node:http";
import type { Clock } from "../../base/clock.ts";
import { clamp } from "../../base/geometry.ts";
import type { Releasable } from "../../base/owner.ts";
import { packageVersion } from "../../base/package.ts";
import { Refusal } from "../../base/refusal.ts";
import { decodeText } from "../../base/text-file.ts";
import type { Value } from "../../commands/variables.ts";
import type { Feed } from "../../theme/feed.ts";
import { causeOfFailure, respond, StatusRefusal } from "../../update/download.ts";
import { pick } from "./pick.ts";

const [SECOND, MINUTE] = [1000, 60_000];
/** A fortnight of hourly weather is a fifth of this. It is parsed in one go, between two frames. */
export const MAX_FEED_BYTES = 512 * 1024;
/** For the whole answer, so that a server cannot hold a feed by trickling. */
const MAX_ANSWER_SECONDS = 30;
/** A server that cannot be reached is soon tried again, since the network may only now be coming up. */
const UNREACHED_WAIT = { first: 5 * SECOND, longest: 5 * MINUTE } as const;
/** One that answers badly is never asked more often than the theme says. */
const LONGEST_REFUSED_WAIT = 15 * MINUTE;
/** A server with a wrong clock must not silence its feed for days. */
const LONGEST_RETRY_AFTER = 60 * MINUTE;

export interface PollerHost {
  readonly clock: Clock;
  allows(url: URL): boolean;
  /** The values are by the text of their paths. If this throws, the poll has failed. */
  received(values: ReadonlyMap<string, Value>): void;
  failed(cause: string): void;
}

async function documentIn(response: IncomingMessage): Promise<unknown> {
  const pieces: Buffer[] = [];
  let length = 0;
  for await (const piece of response) {
    length += piece.length;
    if (length > MAX_FEED_BYTES)
      throw new Refusal(`the answer is larger than ${MAX_FEED_BYTES / 1024} KiB; ask the server for less`);
    pieces.push(piece);
  }
  const { text } = decodeText(Buffer.concat(pieces));
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal(
      /^\s*</.test(text)
        ? "the answer is a web page or XML, and not JSON; check the address, and that the network needs no login"
        : "the answer is not JSON; check the address",
    );
  }
}

/** Asks for one feed until disposed of, one request at a time. */
export class Poller implements Releasable {
  private timer: Releasable | undefined;
  private request: AbortController | undefined;
  private isDisposed = false;
  private failures = 0;
  /** The last sound answer, with the headers that ask whether it still holds. */
  private last: { values: ReadonlyMap<string, Value>; conditions: Record<string, string> } | undefined;

  constructor(
    private readonly feed: Feed,
    private readonly host: PollerHost,
  ) {
    void this.poll();
  }

  dispose(): void {
    this.isDisposed = true;
    this.timer?.dispose();
    this.request?.abort();
  }

  private async poll(): Promise<void> {
    const { clock } = this.host;
    const request = new AbortController();
    this.request = request;
    this.timer = clock.after(MAX_ANSWER_SECONDS * SECOND, () => request.abort());
    let wait = this.feed.every;
    try {
      const values = await this.fetch(request.signal);
      if (this.isDisposed) return;
      this.host.received(values);
      this.failures = 0;
    } catch (error) {
      if (this.isDisposed) return;
      wait = this.waitAfter(error);
      const tooSlow = `it has not answered within ${MAX_ANSWER_SECONDS} seconds`;
      this.host.failed(request.signal.aborted ? tooSlow : causeOfFailure(error));
    }
    this.timer.dispose();
    // Whatever watches the variables may have ended the theme.
    if (!this.isDisposed) this.timer = clock.after(wait, () => void this.poll());
  }

  private async fetch(signal: AbortSignal): Promise<ReadonlyMap<string, Value>> {
    const { feed, host, last } = this;
    const headers = {
      accept: "application/json",
      "user-agent": `Quayside/${packageVersion()}`,
      ...last?.conditions,
    };
    const response = await respond(new URL(feed.url), { signal, headers, allows: host.allows });
    if (response.statusCode === 304 && last) {
      response.destroy();
      return last.values;
    }
    const document = await documentIn(response);
    const values = new Map(feed.variables.map(({ path }) => [path.text, pick(document, path)]));
    const { etag, "last-modified": modified } = response.headers;
    // A date is only good to the second, so a tag is preferred.
    const conditions = {
      ...(etag ? { "if-none-match": etag } : modified && { "if-modified-since": modified }),
    };
    this.last = { values, conditions };
    return values;
  }

  private waitAfter(error: unknown): number {
    const { every } = this.feed;
    const growth = 2 ** this.failures++;
    if (!(error instanceof Refusal)) return Math.min(UNREACHED_WAIT.first * growth, UNREACHED_WAIT.longest);
    const wait = Math.min(every * growth, Math.max(every, LONGEST_REFUSED_WAIT));
    const asked = error instanceof StatusRefusal ? (error.headers["retry-after"] ?? "") : "";
    const until = /^\d+$/.test(asked)
      ? Number(asked) * SECOND
      : Date.parse(asked) - this.host.clock.date().getTime();
    return Math.max(wait, clamp(until || 0, 0, LONGEST_RETRY_AFTER));
  }
}

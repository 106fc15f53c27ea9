/** What has become of the last wish is in `wish.json`: `{"format": 1, "number", "state", "message", "tries"}`. */
import { basename } from "node:path";
import type { Releasable } from "../../base/owner.ts";
import { loadRecord, saveRecord } from "../../base/record-file.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { Signal } from "../../base/signal.ts";
import { CommandError } from "../../commands/command-error.ts";
import { waitAfter } from "../../control/fleet/fleet-link.ts";
import type { Wishes } from "../../control/fleet/membership.ts";
import type { Wish, WishState } from "../../control/fleet/wish.ts";
import { download } from "../../update/download.ts";
import { sha256OfFile } from "../../update/pieces.ts";
import type { Kiosk } from "../kiosk.ts";

const RECORD_FORMAT = 1;
/** A bundle that stops the kiosk as it is installed would otherwise do so at every start. */
const MAX_UNFINISHED_TRIES = 3;
/** Each wait for the web server is this many times that for a broker, so at most ten minutes. */
const RETRY_FACTOR = 10;
/** The retained wishes of several groups arrive one after another, and only the highest counts. */
const GATHERING_MILLISECONDS = 500;

interface Progress extends WishState {
  /** The installs that began and never ended. */
  readonly tries: number;
}

async function requireHash(file: string, wanted: string): Promise<void> {
  if ((await sha256OfFile(file)) !== wanted)
    throw new Refusal("its SHA-256 is not that of the wish; deploy it again if the file has changed");
}

/** Installs the fleet's latest wish, once. So a later update from a stick, or a Rollback, stays. */
export class WishFollower implements Wishes, Releasable {
  readonly changed = new Signal();
  private progress: Progress | undefined;
  private following: Wish | undefined;
  private timer: Releasable | undefined;
  private stop: AbortController | undefined;

  constructor(
    private readonly kiosk: Kiosk,
    private readonly file: string,
  ) {
    this.progress = loadRecord<Progress>(file, RECORD_FORMAT, ({ number }) => Number.isSafeInteger(number));
  }

  get state(): WishState | null {
    if (!this.progress) return null;
    const { tries: _, ...state } = this.progress;
    return state;
  }

  hear(wish: Wish): void {
    const { number = -1, state } = this.progress ?? {};
    const isSettled =
      wish.number < number || (wish.number === number && (state === "done" || state === "failed"));
    if (isSettled || wish.number <= (this.following?.number ?? -1)) return;
    this.dispose();
    this.following = wish;
    this.timer = this.kiosk.clock.after(GATHERING_MILLISECONDS, () => void this.follow(wish, 0));
  }

  dispose(): void {
    this.timer?.dispose();
    this.stop?.abort();
  }

  private async follow(wish: Wish, failures: number): Promise<void> {
    const { number, url, sha256 } = wish;
    const name = basename(new URL(url).pathname) || "the fleet's theme";
    const tries = this.progress?.number === number ? this.progress.tries : 0;
    if (tries >= MAX_UNFINISHED_TRIES) {
      this.note({
        number,
        state: "failed",
        message: `${name}: the kiosk stopped each time that it was installed`,
        tries,
      });
      return;
    }
    const stop = new AbortController();
    this.stop = stop;
    let hasArrived = false;
    const approve = (file: string): Promise<void> => {
      hasArrived = true;
      // A try counts only from here on, since a server may be away for days.
      this.note({ number, state: "installing", message: name, tries: tries + 1 });
      return requireHash(file, sha256);
    };
    try {
      this.show({ number, state: "installing", message: name, tries });
      const request = {
        name,
        source: { stream: download(url, stop.signal) },
        approve,
        signal: stop.signal,
        unattended: true,
      };
      const { message } = await this.kiosk.updates.install(request);
      this.note({ number, state: "done", message, tries: 0 });
    } catch (error) {
      if (stop.signal.aborted) return;
      const message = causeOf(error);
      // What has not arrived whole cannot be blamed, unless there is no room for it.
      if (!hasArrived && !(error instanceof CommandError && error.code === "limit")) {
        this.show({ number, state: "retrying", message, tries });
        this.timer = this.kiosk.clock.after(
          RETRY_FACTOR * waitAfter(failures),
          () => void this.follow(wish, failures + 1),
        );
      } else {
        this.note({ number, state: "failed", message, tries: 0 });
      }
    } finally {
      stop.abort();
    }
  }

  private show(progress: Progress): void {
    this.progress = progress;
    this.changed.emit();
  }

  private note(progress: Progress): void {
    try {
      saveRecord(this.file, RECORD_FORMAT, progress);
    } catch (error) {
      this.kiosk.log(`${this.file}: ${causeOf(error)}, so the fleet's theme may be fetched again`);
    }
    this.show(progress);
  }
}

import type { Clock } from "../../base/clock.ts";
import type { Releasable } from "../../base/owner.ts";
import { causeOf } from "../../base/refusal.ts";

/** A board's crystal drifts a few seconds a day. */
const RECHECK_MILLISECONDS = 3_600_000;
const RETRY_MILLISECONDS = 16_000;
/** The clock is set in whole seconds, and each setting is a write to the card. */
const TOLERANCE_MILLISECONDS = 2000;

export interface TimeSources {
  readonly clock: Clock;
  /** The server that the settings name or DHCP offers, if any. */
  server(): string | undefined;
  ask(server: string): Promise<number>;
  setClock(milliseconds: number): Promise<void>;
  /** The clock was right already. */
  agreed?(): void;
  log(message: string): void;
}

/** Keeps the clock to a time server's. With none named or offered, it sends nothing to anyone. */
export class TimeKeeper implements Releasable {
  /** The server that last answered. */
  synchronisedWith: string | undefined;
  private complaint: string | undefined;
  private timer: Releasable | undefined;
  private disposed = false;

  constructor(private readonly sources: TimeSources) {
    this.checkAfter(0);
  }

  dispose(): void {
    this.disposed = true;
    this.timer?.dispose();
  }

  private checkAfter(milliseconds: number): void {
    if (this.disposed) return;
    const next = (answered: boolean): void =>
      this.checkAfter(answered ? RECHECK_MILLISECONDS : RETRY_MILLISECONDS);
    this.timer = this.sources.clock.after(milliseconds, () => void this.check().then(next));
  }

  private async check(): Promise<boolean> {
    const { sources } = this;
    const server = sources.server();
    if (server === undefined) return false;
    try {
      const time = await sources.ask(server);
      if (Math.abs(time - sources.clock.date().getTime()) > TOLERANCE_MILLISECONDS) {
        await sources.setClock(time);
        sources.log(`the clock was set by ${server}`);
      } else {
        sources.agreed?.();
      }
      [this.synchronisedWith, this.complaint] = [server, undefined];
      return true;
    } catch (error) {
      const complaint = `the time server ${server}: ${causeOf(error)}`;
      if (complaint !== this.complaint) sources.log(complaint);
      this.complaint = complaint;
      return false;
    }
  }
}

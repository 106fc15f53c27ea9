import type { Wire } from "../../base/wire.ts";

/** Four times the longest reply of a usual kiosk, and over a minute of a port at 9,600 baud. */
const MAX_BACKLOG_BYTES = 64 * 1024;
/** A peer that takes nothing for this long is one that only ever writes. */
const PATIENCE_MILLISECONDS = 2000;

/** What goes out on one wire. A peer that never reads loses replies, and its commands are still run. */
export class Outbox {
  private isDeaf = false;

  constructor(
    private readonly wire: Wire,
    private readonly onDeaf: () => void,
  ) {
    wire.drained.listen(() => {
      this.isDeaf = false;
    });
  }

  get isEmpty(): boolean {
    return this.wire.backlog === 0;
  }

  send(text: string): void {
    if (this.wire.backlog < MAX_BACKLOG_BYTES) this.wire.write(Buffer.from(text));
  }

  /** Waits while a peer that does read is catching up. */
  async room(): Promise<void> {
    if (this.isDeaf || this.wire.backlog < MAX_BACKLOG_BYTES) return;
    await new Promise<void>((resolve) => {
      const finish = (): void => {
        clearTimeout(limit);
        subscription.dispose();
        resolve();
      };
      const limit = setTimeout(finish, PATIENCE_MILLISECONDS).unref();
      const subscription = this.wire.drained.listen(finish);
    });
    this.isDeaf = this.wire.backlog >= MAX_BACKLOG_BYTES;
    if (this.isDeaf) this.onDeaf();
  }
}

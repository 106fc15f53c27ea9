import { closeSync, readSync, writeSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { errorCode } from "../base/refusal.ts";
import { Signal } from "../base/signal.ts";
import type { Wire } from "../base/wire.ts";
import { Poller } from "./poller.ts";

/** Above the longest record of the kernel's log, and little enough for a slow board to parse between two frames. */
const READ_BYTES = 16_384;
/** A flood is read for this long, with whatever takes it, before frames and input have their turn. */
const TURN_MILLISECONDS = 4;
/** A full device is tried again after the first, and ever more slowly while it takes nothing. */
const [FIRST_RETRY_MILLISECONDS, LAST_RETRY_MILLISECONDS] = [2, 250];

/** An open tty, or the like. Nothing here ever blocks, as Node's own streams do when they write to one. */
export class DeviceWire implements Wire {
  readonly received: AsyncIterable<Buffer> = this.read();
  readonly drained = new Signal();
  protected descriptor: number | undefined;
  private readonly poller: Poller;
  private unsent: Buffer = Buffer.alloc(0);
  private retry: NodeJS.Timeout | undefined;
  private wake: (() => void) | undefined;

  /** It takes over the descriptors, which must not block. It reads from `source`. */
  constructor(
    descriptor: number,
    private readonly source: number = descriptor,
  ) {
    this.descriptor = descriptor;
    this.poller = new Poller();
  }

  get backlog(): number {
    return this.unsent.length;
  }

  write(bytes: Uint8Array): void {
    if (this.descriptor === undefined) return;
    this.unsent = Buffer.concat([this.unsent, bytes]);
    if (!this.retry) this.send(0);
  }

  close(): void {
    const { descriptor } = this;
    if (descriptor === undefined) return;
    this.descriptor = undefined;
    this.unsent = Buffer.alloc(0);
    clearTimeout(this.retry);
    this.poller.dispose();
    for (const open of new Set([descriptor, this.source])) closeSync(open);
    this.wake?.();
  }

  private send(waited: number): void {
    const before = this.unsent.length;
    this.retry = undefined;
    try {
      if (this.descriptor !== undefined)
        this.unsent = this.unsent.subarray(writeSync(this.descriptor, this.unsent));
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") this.close();
    }
    if (this.unsent.length > 0) {
      const isStuck = this.unsent.length === before && waited > 0;
      const pause = isStuck ? Math.min(2 * waited, LAST_RETRY_MILLISECONDS) : FIRST_RETRY_MILLISECONDS;
      this.retry = setTimeout(() => this.send(pause), pause);
    } else if (waited > 0) {
      this.drained.emit();
    }
  }

  /** An adapter that has been pulled out reads as empty, or fails; so does a pty whose programs have ended. */
  private async *read(): AsyncGenerator<Buffer> {
    const buffer = Buffer.alloc(READ_BYTES);
    let turnEnds = 0;
    while (this.descriptor !== undefined) {
      if (performance.now() > turnEnds) {
        await setImmediate();
        turnEnds = performance.now() + TURN_MILLISECONDS;
      }
      let length = 0;
      try {
        if (this.descriptor !== undefined) length = readSync(this.source, buffer);
      } catch (error) {
        if (errorCode(error) === "EAGAIN") await this.readable();
        // The kernel's log says EPIPE when it has overwritten what was to come next.
        if (errorCode(error) === "EAGAIN" || errorCode(error) === "EPIPE") continue;
      }
      if (length === 0) this.close();
      else yield Buffer.from(buffer.subarray(0, length));
    }
  }

  private readable(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
      const watch = this.poller.watch(this.source, () => {
        watch.dispose();
        resolve();
      });
    });
  }
}

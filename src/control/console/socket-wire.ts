import type { Socket } from "node:net";
import { Signal } from "../../base/signal.ts";
import type { Wire } from "../../base/wire.ts";

/** A peer that has finished sending gets this long to take its last replies. */
const LINGER_MILLISECONDS = 5000;

/** A socket as a wire. It must allow a half-open connection, so that `echo Status | nc` gets its reply. */
export class SocketWire implements Wire {
  readonly received: AsyncIterable<Buffer> = this.read();
  readonly drained = new Signal();
  private wasBehind = false;

  constructor(private readonly socket: Socket) {
    socket.on("error", () => socket.destroy());
  }

  get backlog(): number {
    return this.socket.writableLength;
  }

  write(bytes: Uint8Array): void {
    if (!this.socket.writable) return;
    this.socket.write(bytes, this.written);
    this.wasBehind ||= this.backlog > 0;
  }

  close(): void {
    this.socket.destroySoon();
    this.socket.unref();
    setTimeout(() => this.socket.destroy(), LINGER_MILLISECONDS).unref();
  }

  private readonly written = (): void => {
    if (!this.wasBehind || this.backlog > 0) return;
    this.wasBehind = false;
    this.drained.emit();
  };

  /** A peer that sends and goes without reading breaks the connection, and what has arrived is still run. */
  private async *read(): AsyncGenerator<Buffer> {
    try {
      yield* this.socket.iterator({ destroyOnReturn: false });
    } catch {
      const rest: Buffer | null = this.socket.read();
      if (rest) yield rest;
    }
  }
}

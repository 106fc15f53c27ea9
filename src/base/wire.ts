import type { Signal } from "./signal.ts";

/** A stream of bytes each way: a serial port, or a socket. */
export interface Wire {
  /** It ends when the other side has gone. While nothing takes from it, the other side is held up. */
  readonly received: AsyncIterable<Buffer>;
  /** The bytes that have been written, and that the system has not yet taken. */
  readonly backlog: number;
  /** The backlog is gone. */
  readonly drained: Signal;
  write(bytes: Uint8Array): void;
  close(): void;
}

import { MessageChannel } from "node:worker_threads";
import { MIB } from "./limits.ts";

/**
 * Frees a large buffer now, leaving it empty. The garbage collector lets some 64 MB of them pile up, which is
 * half of what a small board has. One that does not start its memory may share it, and is left alone.
 */
export function discard(bytes: Uint8Array): void {
  if (bytes.byteOffset > 0 || bytes.length < MIB) return;
  // Node 20 has no call for this, but a message that nobody can receive is dropped with all that it carries.
  const { port1: port } = new MessageChannel();
  port.close();
  port.postMessage(undefined, [bytes.buffer as ArrayBuffer]);
}

import { closeSync, constants, openSync, writeSync } from "node:fs";
import { type Clock, every } from "../../base/clock.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { errorCode } from "../../base/refusal.ts";

/** Within the 5 s that feed-watchdog waits for each. */
export const HEARTBEAT_MILLISECONDS = 4000;

/** Root feeds the hardware watchdog for as long as these arrive on its pipe. They come from the thread that draws. */
export function startHeartbeat(
  path: string,
  { clock, frames }: { readonly clock: Clock; readonly frames: { readonly healthy: boolean } },
): Releasable {
  const pipe = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
  const beat = (): void => {
    try {
      if (frames.healthy) writeSync(pipe, "\n");
    } catch (error) {
      // On a board with no watchdog nobody reads, and the pipe is full after three days.
      if (errorCode(error) !== "EAGAIN") throw error;
    }
  };
  const owner = new Owner();
  owner.onDispose(() => closeSync(pipe));
  owner.own(every(clock, HEARTBEAT_MILLISECONDS, beat));
  return owner;
}

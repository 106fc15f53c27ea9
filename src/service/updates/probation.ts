import { type Clock, every } from "../../base/clock.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { PROVING_SECONDS, type StartRecord } from "../../update/store/start-record.ts";

/** Holds a start against its theme until it has lasted long enough, or the result is disposed of. */
export function beginProbation(
  record: StartRecord,
  { clock, frames }: { readonly clock: Clock; readonly frames: { readonly healthy: boolean } },
): Releasable {
  const owner = new Owner();
  record.begin();
  owner.onDispose(() => record.withdraw());
  const watch = every(clock, PROVING_SECONDS * 1000, () => {
    // A theme can fail to reach its first frame with timers still running.
    if (!frames.healthy) return;
    record.succeed();
    watch.dispose();
  });
  owner.own(watch);
  return owner;
}

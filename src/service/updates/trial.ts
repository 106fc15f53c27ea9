import { ManualClock } from "../../base/clock.ts";
import type { Diagnostics } from "../../base/diagnostics.ts";
import { Owner } from "../../base/owner.ts";
import { Refusal } from "../../base/refusal.ts";
import { VirtualDisplay } from "../../device/display/virtual-display.ts";
import type { Theme } from "../../theme/theme.ts";
import { Kiosk } from "../kiosk.ts";
import type { UpdateContext } from "./updates.ts";

/** Enough for the slowest board to prepare a few hundred photos. */
const MAX_TRIAL_MINUTES = 60;

/**
 * Builds every page at the screen's size and draws a frame, in a kiosk of its own that reaches nothing but the
 * picture cache. So the pictures are ready for the switch, and for every start after it.
 */
export async function tryOutOfSight(
  theme: Theme,
  diagnostics: Diagnostics,
  { kiosk: real, options }: UpdateContext,
  signal: AbortSignal,
): Promise<void> {
  signal.throwIfAborted();
  const owner = new Owner();
  try {
    const { pictures, gamma, decodingMemory, allowedPrograms, allowedFeeds } = options;
    const shared = { pictures, gamma, decodingMemory, allowedPrograms, allowedFeeds };
    const { width, height } = real.display;
    const display = owner.own(new VirtualDisplay({ width, height }, { threads: 1 }));
    const clock = new ManualClock(real.clock.date());
    const kiosk = owner.own(
      new Kiosk({ ...shared, display, clock, log: () => undefined, startsNothing: true }),
    );
    await new Promise((resolve, reject) => {
      const abort = (): void => reject(signal.reason);
      signal.addEventListener("abort", abort);
      owner.onDispose(() => signal.removeEventListener("abort", abort));
      const tooLong = `it was not ready after ${MAX_TRIAL_MINUTES} minutes; use fewer or smaller pictures`;
      owner.own(real.clock.after(MAX_TRIAL_MINUTES * 60_000, () => reject(new Refusal(tooLong))));
      kiosk.frames.failed.listen(reject);
      kiosk
        .show(theme, diagnostics)
        .then(() => kiosk.settle())
        .then(resolve, reject);
    });
  } finally {
    owner.dispose();
  }
}

import { addon } from "../base/addon.ts";
import type { Releasable } from "../base/owner.ts";
import type { FrameLoop } from "../scene/frame-loop.ts";
import { collectGarbage } from "./engine.ts";

/** V8 shrinks its young heap only when little has been allocated for five seconds. */
const LOOK_MILLISECONDS = 6000;
/** A clock with a second hand draws this many between two looks. With more, a pause might be seen. */
const STILL_FRAMES = 7;
/** Less is not worth a full collection, which takes a small board a few tenths of a second. */
const WORTHWHILE_BYTES = 3 * 2 ** 20;
/** Ten minutes. Every slide leaves something behind, so the pause after each tidying doubles, up to this. */
const MOST_LOOKS_SKIPPED = 100;

/**
 * Gives back what a start or a visitor has left behind, once the screen is still. V8 collects only when it needs
 * room, and the C library keeps what is freed, so a resting kiosk would otherwise stay at its peak.
 */
export function tidyMemoryAtRest(frames: FrameLoop): Releasable {
  let [framesBefore, tidyBytes, looksSince, looksToSkip] = [frames.frames, 0, 0, 0];
  const look = (): void => {
    const isStill = frames.frames - framesBefore <= STILL_FRAMES;
    framesBefore = frames.frames;
    if (looksSince++ < looksToSkip || !isStill) return;
    if (process.memoryUsage.rss() < tidyBytes + WORTHWHILE_BYTES) return;
    collectGarbage();
    addon().trimMemory();
    [tidyBytes, looksSince] = [process.memoryUsage.rss(), 0];
    looksToSkip = Math.min(2 * looksToSkip || 1, MOST_LOOKS_SKIPPED);
  };
  const timer = setInterval(look, LOOK_MILLISECONDS).unref();
  return { dispose: () => clearInterval(timer) };
}

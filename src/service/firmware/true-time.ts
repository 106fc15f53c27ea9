import { existsSync } from "node:fs";
import { readSystemFile } from "../../device/system-files.ts";
import { RUN_FOLDER } from "./paths.ts";

/** The two crystals drift apart by a few seconds a day, and the answer is kept once it is yes. */
const TOLERANCE_SECONDS = 60;

/**
 * Whether the image's clock has been set since the board started. A start only carries the time of the build
 * or of the last run over to the system's clock, and never to a real-time clock. So one that agrees with the
 * system's has kept the time itself, unless it is before the build, as after a flat battery.
 */
export function hasTrueTime(now: Date, root: string = ""): boolean {
  if (existsSync(`${root}${RUN_FOLDER}/clock-set`)) return true;
  const kept = Number.parseInt(readSystemFile(`${root}/sys/class/rtc/rtc0/since_epoch`), 10);
  const built = Number(readSystemFile(`${root}/etc/quayside/built`));
  return kept >= built && Math.abs(kept - now.getTime() / 1000) <= TOLERANCE_SECONDS;
}

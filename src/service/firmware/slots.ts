import { readFileSync } from "node:fs";
import { readSystemFile } from "../../device/system-files.ts";
import { SECTOR, type Slot } from "../../update/firmware/layout.ts";
import { readStanding, type Standing } from "../../update/firmware/standing.ts";
import { RUN_FOLDER } from "./paths.ts";
import type { RootHelper } from "./root-helper.ts";

export function ownBoard(): string {
  return readSystemFile("/etc/quayside/board");
}

export function runningSlot(): Slot {
  return readSystemFile(`${RUN_FOLDER}/slot`) === "b" ? "b" : "a";
}

/** The service cannot read the disk, so root copies out the few sectors that tell. */
export async function askStanding(helper: RootHelper): Promise<Standing> {
  await helper.ask("read-slots");
  return readStanding(ownBoard(), runningSlot(), (position, bytes) =>
    readFileSync(`${RUN_FOLDER}/sector-${position / SECTOR}`).subarray(0, bytes),
  );
}

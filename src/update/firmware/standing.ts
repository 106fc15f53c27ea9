/** What the two slots hold, and whether a bundle may go into the idle one. */
import { Refusal } from "../../base/refusal.ts";
import { LABEL_BYTES, otherSlot, placeOf, SECTOR, type Slot, STATE_SECTORS } from "./layout.ts";
import type { Manifest } from "./manifest.ts";
import { parseRecord } from "./records.ts";
import { isOlder, isSame, type Release, titleOf } from "./release.ts";

export interface Standing {
  readonly board: string;
  readonly slot: Slot;
  readonly running: Release;
  readonly isOnTrial: boolean;
  /** Undefined while it is half written. `waiting` is for the next start, and `failed` did not pass its trial. */
  readonly idle: (Release & { readonly state: "spare" | "waiting" | "failed" }) | undefined;
}

export type ReadDisk = (position: number, bytes: number) => Buffer;

/** Stands in for a label that has decayed since U-Boot read it, so that any bundle can mend the kiosk. */
const UNKNOWN: Release = { version: "0.0.0", build: 0 };

export function readStanding(board: string, slot: Slot, read: ReadDisk): Standing {
  const releaseIn = (which: Slot): Release | undefined => {
    const label = parseRecord(read(placeOf(which, "label"), LABEL_BYTES));
    return label && { version: label.version ?? "", build: Number(label.build) };
  };
  const state = STATE_SECTORS.map((sector) => parseRecord(read(sector * SECTOR, SECTOR))).find(Boolean);
  const other = otherSlot(slot);
  const idle = releaseIn(other);
  const unconfirmed = state?.slot === other ? "waiting" : "failed";
  return {
    board,
    slot,
    running: releaseIn(slot) ?? UNKNOWN,
    isOnTrial: state?.trial === slot,
    idle: idle && { ...idle, state: state?.trial === other ? unconfirmed : "spare" },
  };
}

/** False for the firmware that is running. Throws if the bundle is refused. */
export function isWanted(manifest: Manifest, standing: Standing, force: boolean): boolean {
  const { board, running, isOnTrial, idle } = standing;
  if (manifest.board !== board)
    throw new Refusal(
      `it is for the board ${manifest.board}, and this is ${board}; make one with BOARD=${board}`,
    );
  if (isSame(manifest, running)) return false;
  // The idle slot holds the only firmware that is known to work.
  if (isOnTrial) throw new Refusal(`firmware ${titleOf(running)} is still on trial; try again in a minute`);
  if (force) return true;
  if (isOlder(manifest, running))
    throw new Refusal(
      `its ${titleOf(manifest)} is older than the running ${titleOf(running)}; use a newer one, or force it`,
    );
  if (idle?.state === "failed" && isSame(manifest, idle))
    throw new Refusal(
      `its ${titleOf(manifest)} has been tried and did not come up; use a newer one, or force it`,
    );
  return true;
}

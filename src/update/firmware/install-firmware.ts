/** Root's part of a firmware update. It believes nothing that the service has checked. */
import { createHash } from "node:crypto";
import { Refusal } from "../../base/refusal.ts";
import type { PublicKey } from "../signature/public-key.ts";
import type { SourceFile } from "../source-file.ts";
import type { Disk } from "./disk.ts";
import {
  LABEL_BYTES,
  otherSlot,
  placeOf,
  SECTOR,
  type Slot,
  STATE_SECTORS,
  TRIES,
  wholeSectors,
} from "./layout.ts";
import { type Contents, contentsOf } from "./manifest.ts";
import { labelOf, slotState } from "./records.ts";
import { PIECE_BYTES, SignedFile } from "./signed-file.ts";
import { isWanted, readStanding } from "./standing.ts";

export type RootStage = "verifying" | "writing" | "checking";

export interface FirmwareJob {
  readonly bundle: SourceFile;
  readonly signature: string;
  readonly force: boolean;
  readonly trustedKeys: readonly PublicKey[];
  readonly board: string;
  /** The one that is running. */
  readonly slot: Slot;
  readonly disk: Disk;
  /** `share` is of that stage. */
  readonly onProgress: (stage: RootStage, share: number) => void;
}

function notKept(what: string): Refusal {
  return new Refusal(`the card did not keep the ${what} that was written to it; replace the card`);
}

function writeRecord(disk: Disk, position: number, record: Buffer): void {
  disk.write(position, record);
  disk.flush();
  if (!disk.read(position, record.length).equals(record)) throw notKept("record");
}

function writeParts(
  { disk, bundle, onProgress }: FirmwareJob,
  file: SignedFile,
  { parts }: Contents,
  slot: Slot,
): void {
  for (const [position, piece] of file.pieces()) {
    for (const { name, start, bytes } of parts) {
      const from = Math.max(start, position);
      const to = Math.min(start + wholeSectors(bytes), position + piece.length);
      if (from < to)
        disk.write(placeOf(slot, name) + from - start, piece.subarray(from - position, to - position));
    }
    onProgress("writing", position / bundle.size);
  }
  disk.flush();
}

function readBack({ disk, bundle, onProgress }: FirmwareJob, { parts }: Contents, slot: Slot): void {
  for (const { name, start, bytes, sha256 } of parts) {
    const hash = createHash("sha256");
    for (let done = 0; done < bytes; done += PIECE_BYTES) {
      const length = Math.min(PIECE_BYTES, bytes - done);
      hash.update(disk.read(placeOf(slot, name) + done, wholeSectors(length)).subarray(0, length));
      onProgress("checking", (start + done) / bundle.size);
    }
    if (hash.digest("hex") !== sha256) throw notKept(name);
  }
}

/**
 * U-Boot starts no slot without a label, so that is the first thing to go and the last to come. Whenever the
 * power is cut, the idle slot is as it was, or has no label, or is whole and on trial.
 */
export function installFirmware(job: FirmwareJob): void {
  const { bundle, disk, onProgress } = job;
  if (job.trustedKeys.length === 0)
    throw new Refusal("this kiosk trusts no key; add yours to trust in quayside.toml");
  const file = new SignedFile(bundle, job.signature, job.trustedKeys, (share) =>
    onProgress("verifying", share),
  );
  const [first] = file.pieces();
  const contents = contentsOf(first?.[1] ?? Buffer.alloc(0), bundle.size);
  if (!isWanted(contents.manifest, readStanding(job.board, job.slot, disk.read), job.force)) return;

  const idle = otherSlot(job.slot);
  writeRecord(disk, placeOf(idle, "label"), Buffer.alloc(LABEL_BYTES));
  writeParts(job, file, contents, idle);
  readBack(job, contents, idle);
  for (const sector of STATE_SECTORS) writeRecord(disk, sector * SECTOR, slotState(idle, TRIES, idle));
  writeRecord(disk, placeOf(idle, "label"), labelOf(contents.manifest));
}

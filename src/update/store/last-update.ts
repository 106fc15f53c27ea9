import { join } from "node:path";
import { loadRecord, saveRecord } from "../../base/record-file.ts";

const FORMAT = 1;
const FILE = "last-update.json";

export interface LastUpdate {
  readonly ok: boolean;
  readonly message: string;
}

function isSound({ ok, message }: Partial<LastUpdate>): boolean {
  return typeof ok === "boolean" && typeof message === "string";
}

/** Undefined if there has been none, or its record is damaged. */
export function loadLastUpdate(state: string): LastUpdate | undefined {
  return loadRecord<LastUpdate>(join(state, FILE), FORMAT, isSound);
}

/** The same news again, as from a stick that is left in at every start, is not written again. */
export function saveLastUpdate(state: string, { ok, message }: LastUpdate): void {
  const stored = loadLastUpdate(state);
  if (stored?.ok !== ok || stored.message !== message) saveRecord(join(state, FILE), FORMAT, { ok, message });
}

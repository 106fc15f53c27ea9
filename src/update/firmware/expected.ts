/** The firmware that was last installed, by which the service tells at its start how that went. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { loadRecord, saveRecord } from "../../base/record-file.ts";
import type { Release } from "./release.ts";

const FORMAT = 1;
const FILE = "firmware.json";

export interface Expected extends Release {
  readonly isConfirmed: boolean;
  /** What the firmware before it had, so that this one must too. */
  readonly needsHttp: boolean;
  readonly needsScreen: boolean;
}

export function loadExpected(state: string): Expected | undefined {
  return loadRecord<Expected>(join(state, FILE), FORMAT, ({ version }) => typeof version === "string");
}

export function saveExpected(state: string, expected: Expected | undefined): void {
  if (expected) saveRecord(join(state, FILE), FORMAT, expected);
  else rmSync(join(state, FILE), { force: true });
}

/** The firmware that was last installed, by which the service tells at its start how that went. */
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeDurably } from "../../base/durable-file.ts";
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
  try {
    const { format, ...expected } = JSON.parse(readFileSync(join(state, FILE), "utf8"));
    return format === FORMAT && typeof expected.version === "string" ? expected : undefined;
  } catch {
    return undefined;
  }
}

export function saveExpected(state: string, expected: Expected | undefined): void {
  if (expected) writeDurably(join(state, FILE), `${JSON.stringify({ format: FORMAT, ...expected })}\n`);
  else rmSync(join(state, FILE), { force: true });
}

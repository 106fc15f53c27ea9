import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeDurably } from "../../base/durable-file.ts";

const FORMAT = 1;
const FILE = "last-update.json";

export interface LastUpdate {
  readonly ok: boolean;
  readonly message: string;
}

/** Undefined if there has been none, or its record is damaged. */
export function loadLastUpdate(state: string): LastUpdate | undefined {
  try {
    const { format, ok, message } = JSON.parse(readFileSync(join(state, FILE), "utf8"));
    return format === FORMAT && typeof message === "string" ? { ok: ok === true, message } : undefined;
  } catch {
    return undefined;
  }
}

/** The same news again, as from a stick that is left in at every start, is not written again. */
export function saveLastUpdate(state: string, { ok, message }: LastUpdate): void {
  const stored = loadLastUpdate(state);
  if (stored?.ok !== ok || stored.message !== message)
    writeDurably(join(state, FILE), `${JSON.stringify({ format: FORMAT, ok, message })}\n`);
}

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { workstation } from "./workstation.ts";

/**
 * Works a window by a real feel. Returns the words that were not understood. No program is allowed,
 * so none of the file's shell commands can run.
 */
export async function tryFeel(t, feel: string, database: string): Promise<string[]> {
  const s = await workstation(t, { feel: readFileSync(feel), database: readFileSync(database) }, ["Alpha"]);
  await s.run("Move 200 150");
  await s.drag(s.at("Alpha"), [30, 20]);
  assert.deepEqual(s.placeOf("Alpha"), [230, 170], feel);
  return s.warnings.flatMap(
    ({ message }) => /unknown (?:keyword|command) "([^"]*)"/.exec(message)?.[1] ?? [],
  );
}

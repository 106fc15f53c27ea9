/** Goes through a start, so that V8 compiles the functions that a start needs. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readBootSettings } from "../service/firmware/boot-settings.ts";
import "../service/firmware/firmware.ts";
import "../service/firmware/upkeep.ts";
import { createProgram } from "./program.ts";
import "./quayside.ts";
import { run } from "./run.ts";

export async function rehearse(): Promise<void> {
  const state = mkdtempSync(join(tmpdir(), "quayside-"));
  try {
    readBootSettings(state, false);
    const words = ["run", "--display", "virtual:800x480", "--http", "127.0.0.1:0", "--state", state];
    const program = createProgram((flags, config) => run(flags, config, { isRehearsal: true }));
    await program.parseAsync(words, { from: "user" });
  } finally {
    rmSync(state, { recursive: true, force: true });
  }
}

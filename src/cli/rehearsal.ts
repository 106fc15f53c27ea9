/** Goes through a start as far as its first frame, so that V8 compiles the functions that a start needs. */
import { readBootSettings } from "../service/firmware/boot-settings.ts";
import "../service/firmware/firmware.ts";
import { createProgram } from "./program.ts";
import "./quayside.ts";
import { run } from "./run.ts";

export async function rehearse(state: string): Promise<void> {
  readBootSettings(state, false);
  const program = createProgram((flags, config) => run(flags, config, { isRehearsal: true }));
  const words = ["run", "--display", "virtual:800x480", "--http", "127.0.0.1:0", "--state", state];
  await program.parseAsync(words, { from: "user" });
}

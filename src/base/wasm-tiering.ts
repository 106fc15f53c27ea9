import { setFlagsFromString } from "node:v8";

/** About how many bytes of a function run before V8 optimises it. */
const OWN_BUDGET: number = process.versions.node.startsWith("20.") ? 1_800_000 : 13_000_000;

/**
 * Starts a WebAssembly module that V8 optimises only after `budget`. The flag is put back, since V8 turns down
 * all bytecode that was made under other flags, Node's own included.
 */
export async function optimisingLate<Result>(budget: number, start: () => Promise<Result>): Promise<Result> {
  setFlagsFromString(`--wasm-tiering-budget=${budget}`);
  try {
    return await start();
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${OWN_BUDGET}`);
  }
}

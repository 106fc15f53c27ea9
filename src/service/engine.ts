/**
 * What the service asks of V8 beyond its defaults. Each flag is put back at once, since V8 turns down all
 * bytecode that was made under other flags, Node's own included.
 */
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Typesetter } from "../graphics/text/typesetter.ts";

/** How much WebAssembly runs before it is optimised: Node 20's figure, and one that only long texts reach. */
const [EAGER_BUDGET, PATIENT_BUDGET] = [1_800_000, 50_000_000];

/** Node 20 would optimise HarfBuzz for a page's few lines, which takes more time and memory than setting them. */
export async function startTypesetter(): Promise<void> {
  if (!process.versions.node.startsWith("20.")) return;
  setFlagsFromString(`--wasm-tiering-budget=${PATIENT_BUDGET}`);
  try {
    await Typesetter.load();
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${EAGER_BUDGET}`);
  }
}

let collect: ((options: object) => void) | undefined;

export function collectGarbage(): void {
  if (!collect) {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("gc") as (options: object) => void;
    setFlagsFromString("--no-expose-gc");
  }
  // From Node 22 on, this flavour also packs the heap.
  collect({ type: "major", execution: "sync", flavor: "last-resort" });
}

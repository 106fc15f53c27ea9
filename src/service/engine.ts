/** What the service asks of V8 beyond its defaults. */
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { optimisingLate } from "../base/wasm-tiering.ts";
import { Typesetter } from "../graphics/text/typesetter.ts";

/** Only long texts reach it. */
const HARFBUZZ_BUDGET = 50_000_000;

/** V8 would optimise HarfBuzz for a page's few lines, which takes more time and memory than setting them. */
export async function startTypesetter(): Promise<void> {
  await optimisingLate(HARFBUZZ_BUDGET, () => Typesetter.load());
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

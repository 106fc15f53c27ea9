import { peerAddon } from "../support/peer-addon.ts";

const ROUNDS = 40;
/** The first call after another contender's turn brings its pictures back into the cache. */
const CALLS_A_ROUND = 3;

/** The least time that each contender took, in milliseconds. They take turns, so all meet the same machine. */
export function race(
  contenders: Record<string, () => void>,
  now = peerAddon("stopwatch").threadMilliseconds,
  rounds = ROUNDS,
) {
  const best = Object.fromEntries(Object.keys(contenders).map((name) => [name, Number.POSITIVE_INFINITY]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(contenders)) {
      for (let call = 0; call < CALLS_A_ROUND; call++) {
        const start = now();
        run();
        best[name] = Math.min(best[name], now() - start);
      }
    }
  }
  return best;
}

export function rowsOf(name: string, { ours, ...peers }) {
  return Object.entries(peers).map(([peer, theirs]) => ({ name, peer, unit: "ms", ours, theirs }));
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

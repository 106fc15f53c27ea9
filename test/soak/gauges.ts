/** What a kiosk at rest holds, and whether that has grown. */
import { EventEmitter } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { types } from "node:util";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { addon } from "../../src/base/addon.ts";
import { Signal } from "../../src/base/signal.ts";
import { readSystemFile } from "../../src/device/system-files.ts";
import { Typesetter } from "../../src/graphics/text/typesetter.ts";
import { folderWith } from "../support/files.ts";
import { peerAddon } from "../support/peer-addon.ts";
import { eventually } from "../support/service.ts";
import type { Census } from "./heap-census.ts";
import type { Rig } from "./rig.ts";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");
const allocator = peerAddon("allocator");

export const GAUGES = [
  "heap",
  "malloc",
  "harfBuzz",
  "handles",
  "descriptors",
  "threads",
  "timers",
  "listeners",
] as const;
export type Gauge = (typeof GAUGES)[number];
/** How much each may grow. One that is left out may not grow at all. */
export type Tolerances = Partial<Record<Gauge, number>>;

export interface Reading extends Record<Gauge, number> {
  /** The census waits in this file, where the next one does not count it. */
  readonly kindsFile: string;
}

function runningThreads(): number {
  const isRunning = (thread: string) => / R /.test(readSystemFile(`/proc/self/task/${thread}/stat`) ?? "");
  return readdirSync("/proc/self/task").filter(isRunning).length;
}

/**
 * Finalizers run in a later turn, and what they let go needs another collection. V8's own threads take megabytes
 * while they compile, so they must have finished.
 */
async function collectAll(): Promise<void> {
  for (let round = 0; round < 2; round++) {
    collect();
    await sleep(5);
    await eventually("V8's threads sleep", () => runningThreads() === 1, 240, 50);
  }
}

/** Of every signal and emitter that can be reached through fields and collections. */
function listenersWithin(...roots: object[]): number {
  const found = new Set(roots);
  let count = 0;
  for (const thing of found) {
    if (thing instanceof Signal) count += thing.listenerCount;
    if (thing instanceof EventEmitter)
      count += thing.eventNames().reduce((sum, name) => sum + thing.listenerCount(name), 0);
    const fields = Object.values(Object.getOwnPropertyDescriptors(thing)).map(({ value }) => value);
    const members = types.isMap(thing) || types.isSet(thing) ? [...thing].flat() : [];
    for (const held of [...fields, ...members]) {
      if (typeof held === "object" && held !== null && !ArrayBuffer.isView(held)) found.add(held);
    }
  }
  return count;
}

export async function measure(rig: Rig, census: () => Census): Promise<Reading> {
  await collectAll();
  const malloc = allocator.bytesInUse() ?? Number.NaN;
  const { bytes, kinds } = census();
  // Only a full census finds the timers that do not keep the process alive.
  const timeouts =
    kinds.Timeout?.count ?? process.getActiveResourcesInfo().filter((name) => name === "Timeout").length;
  const kindsFile = join(folderWith(), "kinds.json");
  writeFileSync(kindsFile, JSON.stringify(kinds));
  return {
    heap: bytes,
    malloc,
    harfBuzz: (await Typesetter.load()).memory.bytes,
    handles: addon().liveResources(),
    descriptors: readdirSync("/proc/self/fd").length,
    threads: readdirSync("/proc/self/task").length,
    timers: rig.clock.pendingTimers + timeouts,
    listeners: listenersWithin(rig.service, process),
    kindsFile,
  };
}

export function outgrown(before: Reading, after: Reading, tolerances: Tolerances): Gauge[] {
  return GAUGES.filter((gauge) => after[gauge] - before[gauge] > (tolerances[gauge] ?? 0));
}

export function describeGrowth(before: Reading, after: Reading): string {
  const signed = (change: number) => `${change < 0 ? "" : "+"}${change}`;
  return GAUGES.map((gauge) => `${gauge} ${before[gauge]} ${signed(after[gauge] - before[gauge])}`).join(
    ", ",
  );
}

/** The kinds of object that have grown most. */
export function suspects(before: Reading, after: Reading): string {
  const [old, now]: Census["kinds"][] = [before, after].map(({ kindsFile }) =>
    JSON.parse(readFileSync(kindsFile, "utf8")),
  );
  return Object.entries(now)
    .map(([kind, { count, bytes }]) => ({
      kind,
      count: count - (old[kind]?.count ?? 0),
      bytes: bytes - (old[kind]?.bytes ?? 0),
    }))
    .filter(({ bytes }) => bytes > 0)
    .sort((a, b) => b.bytes - a.bytes)
    .slice(0, 12)
    .map(({ kind, count, bytes }) => `${count} more of ${kind} in ${bytes} bytes`)
    .join(", ");
}

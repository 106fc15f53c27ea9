import assert from "node:assert/strict";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { centreOf } from "../../src/base/geometry.ts";
import { Owner } from "../../src/base/owner.ts";
import { PictureCache } from "../../src/graphics/codecs/picture-cache.ts";
import { folderWith } from "../support/files.ts";
import { allNodes, kioskWith } from "../support/kiosk.ts";
import { peerAddon } from "../support/peer-addon.ts";
import { animated, everything, PRESS_THEMES, SCREEN } from "./large-themes.ts";
import { race } from "./measure.ts";

const PEER = "a tenth of the theme";
const PRESSES_A_CALL = 10;
const LOAD_ROUNDS = 3;

function middleOf(numbers: number[]) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** The whole kiosk, with all its pages built and drawn once. */
async function started(source, owner: Owner, options = {}) {
  const running = await kioskWith({ after: (end) => owner.onDispose(end) }, source, {
    ...SCREEN,
    threads: 1,
    ...options,
  });
  await running.kiosk.settle();
  assert.deepEqual([running.warnings, running.logged], [[], []]);
  return running;
}

/** From the finger's `down` and its frame to its `up` and the frame that shows the variable. */
function presser({ kiosk, clock, touch, find }) {
  const point = centreOf(find("Lamp") ?? find("Lamp", "layer"));
  return () => {
    const { frames } = kiosk.frames;
    for (let press = 0; press < PRESSES_A_CALL; press++) {
      const lamp = kiosk.variables.get("lamp");
      touch("down", point);
      clock.advance(100);
      touch("up", point);
      clock.advance(900);
      assert.notEqual(kiosk.variables.get("lamp"), lamp);
    }
    assert.equal(kiosk.frames.frames, frames + 2 * PRESSES_A_CALL);
  };
}

async function press(name: string, filesOf) {
  const owner = new Owner();
  const [small, large] = [await started(filesOf(1), owner), await started(filesOf(10), owner)];
  assert.ok(allNodes(small.kiosk.scene.tree()).length > 200);
  assert.ok(allNodes(large.kiosk.scene).length > 9 * allNodes(small.kiosk.scene).length);
  const times = race({ ours: presser(large), theirs: presser(small) }, undefined, 200);
  assert.deepEqual(large.kiosk.frames.last, small.kiosk.frames.last);
  owner.dispose();
  const [ours, theirs] = [times.ours, times.theirs].map((time) => (1000 * time) / PRESSES_A_CALL);
  return [{ name, peer: PEER, unit: "µs", ours, theirs }];
}

/** In bytes: what JavaScript's heap grows by in a frame, in the middle one of many stretches. */
function garbageOf({ kiosk, clock }) {
  const stretches = Array.from({ length: 200 }, () => {
    const [{ frames }, before] = [kiosk.frames, getHeapStatistics().used_heap_size];
    clock.advance(1000);
    assert.ok(kiosk.frames.frames - frames >= 55);
    return (getHeapStatistics().used_heap_size - before) / (kiosk.frames.frames - frames);
  });
  // A stretch in which the heap shrank has had a collection.
  return middleOf(stretches.filter((bytes) => bytes > 0));
}

async function animation(name: string) {
  const owner = new Owner();
  const [small, large] = [await started(animated(1), owner), await started(animated(10), owner)];
  const [theirs, ours] = [small, large].map(garbageOf);
  owner.dispose();
  return [{ name, peer: PEER, unit: "B", ours, theirs }];
}

function collectGarbage() {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
}

/** The worker that decodes pictures counts too. */
function processMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** In KiB: what JavaScript's heap and malloc's hold. The least of some readings, since the compiler's threads borrow. */
async function held() {
  let least = Number.POSITIVE_INFINITY;
  for (let reading = 0; reading < 3; reading++) {
    collectGarbage();
    await new Promise((resolve) => setTimeout(resolve, 100));
    least = Math.min(least, getHeapStatistics().used_heap_size + peerAddon("afterimage").heapBytes());
  }
  return least / 1024;
}

async function loadOnce(folder: string, pictures: PictureCache) {
  const owner = new Owner();
  const before = await held();
  const start = processMilliseconds();
  const { kiosk } = await started(folder, owner, { pictures });
  const time = processMilliseconds() - start;
  // The worker's own heap is the same for any theme, and ends by itself once it is idle.
  kiosk.codecs.dispose();
  const memory = (await held()) - before;
  owner.dispose();
  return { time, memory };
}

/** `cacheOf` gives the folder of the picture cache for each load. */
async function load(name: string, cacheOf: () => string) {
  const [small, large] = [folderWith(everything(1)), folderWith(everything(10))];
  const measured = (folder: string) => loadOnce(folder, new PictureCache(cacheOf()));
  const loads = { ours: [], theirs: [] };
  for (let round = 0; round < LOAD_ROUNDS; round++) {
    // This one is not counted. It warms the compiler, and V8 shrinks during it the tables that a large theme has grown.
    await measured(small);
    loads.theirs.push(await measured(small));
    loads.ours.push(await measured(large));
  }
  const middle = (side, key) => middleOf(loads[side].map((one) => one[key]));
  return Object.entries({ time: "ms", memory: "KiB" }).map(([key, unit]) => ({
    name: `${name}-${key}`,
    peer: PEER,
    unit,
    ours: middle("ours", key),
    theirs: middle("theirs", key),
  }));
}

export const SCALE_BENCHMARKS = {
  ...Object.fromEntries(
    Object.entries(PRESS_THEMES).map(([where, filesOf]) => [
      `scale-press-${where}`,
      (name) => press(name, filesOf),
    ]),
  ),
  "scale-animation-garbage": animation,
  "scale-load-first": (name) => load(name, folderWith),
  "scale-load-cached": async (name) => {
    const cache = folderWith();
    await loadOnce(folderWith(everything(10)), new PictureCache(cache));
    return load(name, () => cache);
  },
};

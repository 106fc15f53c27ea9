import assert from "node:assert/strict";
import { closeSync, openSync } from "node:fs";
import { after, before, test } from "node:test";
import { Owner } from "../../src/base/owner.ts";
import { causeOf } from "../../src/base/refusal.ts";
import { Image } from "../../src/graphics/image.ts";
import { FillLayer } from "../../src/scene/layers.ts";
import { Dice } from "./dice.ts";
import { describeGrowth, measure, outgrown } from "./gauges.ts";
import { estimateCensus } from "./heap-census.ts";
import { Rig } from "./rig.ts";
import { Viewers } from "./viewers.ts";
import { Visitor } from "./visitor.ts";

const MIB = 2 ** 20;
/** In so short a run V8 is still compiling, and that takes memory of both kinds. */
const TOLERANCES = { heap: 4 * MIB, malloc: 12 * MIB, harfBuzz: MIB, handles: 8 };

let rig: Rig;
before(async () => {
  rig = await Rig.start("panel");
});
after(() => rig.dispose());

/** The viewers come last, since only their timing is not the seed's to decide. */
async function round(seed: number) {
  const visitor = new Visitor(rig, new Dice(seed));
  await visitor.visitOneTheme(100);
  await rig.order("UseTheme classic");
  await visitor.visitOneTheme(100);
  await new Viewers(rig, new Dice(seed)).comeAndGo(8);
  await rig.order("UseTheme panel");
  await rig.rest();
  return measure(rig, estimateCensus);
}

test("random inputs, viewers and theme switches cause no fault and leave nothing behind", async () => {
  const [warm, worked] = [await round(1), await round(2)];
  assert.deepEqual(outgrown(warm, worked, TOLERANCES), [], describeGrowth(warm, worked));
  assert.equal(rig.trap.forgotten, 0);
});

test("the soak notices a leak of each kind", async (t) => {
  const { kiosk, clock } = rig;
  const leaks = new Owner();
  t.after(() => leaks.dispose());
  const clean = await measure(rig, estimateCensus);
  const hoard = [new Array(2 * MIB).fill(0), Buffer.alloc(32 * MIB)];
  const descriptor = openSync("/dev/null", "r");
  leaks.onDispose(() => closeSync(descriptor));
  leaks.own(kiosk.events.listen(() => hoard));
  leaks.own(clock.after(1, () => {}));
  for (let count = 0; count <= TOLERANCES.handles; count++)
    leaks.own(Image.solid({ width: 1, height: 1 }, 0));
  Image.solid({ width: 1, height: 1 }, 0);
  const leaky = await measure(rig, estimateCensus);
  // Only glibc tells what malloc holds.
  const memory = Number.isNaN(leaky.malloc) ? ["heap"] : ["heap", "malloc"];
  assert.deepEqual(outgrown(clean, leaky, TOLERANCES), [
    ...memory,
    "handles",
    "descriptors",
    "timers",
    "listeners",
  ]);
  assert.equal(rig.trap.forgotten, 1);
});

test("the soak notices a fault that the kiosk has survived, and a black screen", async () => {
  const { kiosk } = rig;
  kiosk.log(causeOf(new TypeError("planted")));
  await assert.rejects(rig.catchUp(), /TypeError: planted/);
  kiosk.scene.open(new FillLayer("black", kiosk.scene, 0xff000000), "veil");
  assert.throws(() => rig.look(), /the screen is black/);
});

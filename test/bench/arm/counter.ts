/** Runs in the guest, where a millisecond is a million instructions. It does the job that its words name. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { pixelFormat } from "../../../src/graphics/pixel-format.ts";
import { defaultKernels } from "../../../src/graphics/surface.ts";
import { peerAddon } from "../../support/peer-addon.ts";
import { firstDifference } from "../../support/pictures.ts";
import { quayside } from "../compose.ts";
import { race } from "../measure.ts";
import { denseLayers, kioskLayers } from "../scenes.ts";
import { MOTIONS, play } from "./motions.ts";

const SIZE = { width: 800, height: 480 };
const SCENES = { kiosk: kioskLayers, dense: denseLayers };
/** Counts hardly vary, so these only warm the code. */
const ROUNDS = 8;

/** pixman reads PIXMAN_DISABLE as it loads, so this takes another process. */
function pixmanWithoutNeon(): number {
  const env = { PIXMAN_DISABLE: "arm-neon" };
  const said = execFileSync(process.execPath, [process.argv[1], "veil"], { env, encoding: "utf8" });
  return JSON.parse(/^Counted (.*)/m.exec(said)[1]);
}

const JOBS = {
  /** What pixman takes to blend one small layer over another. */
  veil() {
    const size = { width: 256, height: 32 };
    const { draw } = peerAddon("pixman").prepare(size.width, size.height, denseLayers(size), "xrgb");
    return race({ draw }, undefined, 1).draw;
  },

  compose(scene: string, route: string) {
    assert.ok(pixmanWithoutNeon() > 2 * JOBS.veil(), "pixman is not using NEON");
    const layers = SCENES[scene](SIZE);
    const ours = quayside(SIZE, layers, { format: pixelFormat(route === "565" ? "RGB565" : "XRGB8888") });
    const pixman = peerAddon("pixman").prepare(SIZE.width, SIZE.height, layers, route);
    const counts = race({ ours: ours.draw, pixman: pixman.draw }, undefined, ROUNDS);
    assert.equal(firstDifference(ours.surface.toBytes(), pixman.bytes()), -1, "it differs from pixman");
    return counts;
  },

  play: () => play(Object.keys(MOTIONS)),
};

assert.equal(defaultKernels(), "neon");
const [job, ...words] = process.argv.slice(2);
console.log(`Counted ${JSON.stringify(await JOBS[job](...words))}`);

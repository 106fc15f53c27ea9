/** What moves in harbour at 800x480, played through the real kiosk. */
import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";
import { ManualClock } from "../../../src/base/clock.ts";
import { Diagnostics } from "../../../src/base/diagnostics.ts";
import { packagePath } from "../../../src/base/package.ts";
import { VirtualDisplay } from "../../../src/device/display/virtual-display.ts";
import { PictureCache } from "../../../src/graphics/codecs/picture-cache.ts";
import { FRAME_MILLISECONDS } from "../../../src/scene/animations.ts";
import { Kiosk } from "../../../src/service/kiosk.ts";
import { readTheme } from "../../../src/theme/read-theme.ts";
import { peerAddon } from "../../support/peer-addon.ts";

/** The host plays the slides first, so that a guest finds its pictures decoded, as a kiosk does. */
export const PICTURES = "build/counts/pictures";
/** Before each step, so that other threads can finish what they have begun. */
const REST_MILLISECONDS = 200;
/** Of each step. The model turns and the slide fades for longer, at much the same cost. */
const MAX_FRAMES = 24;
const NEXT_SLIDE = "wait for the next slide";
const PAGES = ["Map", "Ferries", "Sights", "Food", "Cliff path", "Directory", "Events", "Help", "Home"];

/**
 * Each step starts something, and is counted until the screen rests; `before` is not counted. A motion of few
 * frames needs more rounds to be warm.
 */
export const MOTIONS = {
  folder: { rounds: 4, steps: ["OpenFolder Explore", "CloseFolders"] },
  page: { rounds: 4, steps: PAGES.map((page) => `GotoDesk ${page}`) },
  "3d": { rounds: 2, before: "GotoDesk Home", steps: ["GotoDesk Museum"] },
  fade: { rounds: 2, before: "Idle", steps: [NEXT_SLIDE] },
};

/**
 * Plays these motions in turn on one kiosk. For each round of each, it gives the milliseconds that this thread
 * ran for each frame: all that it did since the frame before, or since the command.
 */
export async function play(names: string[]): Promise<Record<string, number[][]>> {
  const { threadMilliseconds } = peerAddon("stopwatch");
  const clock = new ManualClock(new Date(2026, 5, 5, 10, 9));
  const display = new VirtualDisplay({ width: 800, height: 480 });
  const pictures = new PictureCache(packagePath(PICTURES));
  const kiosk = new Kiosk({ display, clock, pictures, log: assert.fail });
  await kiosk.show(readTheme("harbour", [], new Diagnostics()), new Diagnostics());

  let costs: number[] = [];
  let since = 0;
  kiosk.frames.drawn.listen(() => {
    const now = threadMilliseconds();
    costs.push(now - since);
    since = now;
  });

  const isMoving = () => kiosk.scene.animations.active || kiosk.scene.damage.count > 0;
  const restart = () => {
    [costs, since] = [[], threadMilliseconds()];
  };
  const begin = async (step: string) => {
    restart();
    if (step !== NEXT_SLIDE) return kiosk.commands.run(step, "admin");
    while (!kiosk.scene.animations.active) {
      await new Promise(setImmediate);
      restart();
      clock.advance(FRAME_MILLISECONDS);
    }
  };

  const playRound = async ({ before, steps }) => {
    if (before) await kiosk.commands.run(before, "admin");
    const frames = [];
    for (const step of steps) {
      await kiosk.settle();
      await pause(REST_MILLISECONDS);
      await begin(step);
      while (costs.length === 0 || (isMoving() && costs.length < MAX_FRAMES)) {
        await pause(FRAME_MILLISECONDS);
        clock.advance(FRAME_MILLISECONDS);
      }
      frames.push(...costs);
    }
    return frames;
  };

  const played = {};
  for (const name of names) {
    played[name] = [];
    while (played[name].length < MOTIONS[name].rounds) played[name].push(await playRound(MOTIONS[name]));
  }
  kiosk.dispose();
  display.dispose();
  return played;
}

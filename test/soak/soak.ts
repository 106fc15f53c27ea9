/** `make soak`: each part warms a kiosk up, measures it at rest, works it, and measures it at the same rest. */
import { randomInt } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { folderWith } from "../support/files.ts";
import { Dice } from "./dice.ts";
import { describeGrowth, measure, outgrown, suspects, type Tolerances } from "./gauges.ts";
import { takeCensus } from "./heap-census.ts";
import { Rig, THEMES } from "./rig.ts";
import { showSlides, slidesTheme } from "./slides.ts";
import { Switcher } from "./switches.ts";
import { Viewers } from "./viewers.ts";
import { Visitor } from "./visitor.ts";

const KIB = 1024;
/** A little more than the local socket keeps a timer for a connection that has ended. */
const LINGER_MILLISECONDS = 6000;
/** A rest leaves a little to chance, such as which rows of a list are built. The others may not grow at all. */
const TOLERANCES: Tolerances = {
  heap: 128 * KIB,
  malloc: 1024 * KIB,
  handles: 100,
  timers: 2,
  listeners: 10,
};

interface Part {
  readonly name: string;
  readonly theme: () => string;
  readonly warmUp: number;
  readonly amount: number;
  readonly tolerances?: Tolerances;
  work(rig: Rig, dice: Dice, amount: number): Promise<void>;
}

const PARTS: readonly Part[] = [
  ...THEMES.map((theme) => ({
    name: `inputs-${theme}`,
    theme: () => theme,
    warmUp: 25_000,
    amount: 250_000,
    work: (rig, dice, inputs) => new Visitor(rig, dice).visitOneTheme(inputs),
  })),
  {
    name: "switches",
    theme: () => "harbour",
    warmUp: 100,
    amount: 1000,
    async work(rig, dice, count) {
      const switcher = new Switcher(rig, dice);
      await switcher.switchThemes(count);
      await switcher.goBackTo("harbour");
    },
  },
  {
    name: "viewers",
    theme: () => "panel",
    warmUp: 600,
    amount: 3000,
    async work(rig, dice, count) {
      await new Viewers(rig, dice).comeAndGo(count);
      await sleep(LINGER_MILLISECONDS);
    },
  },
  {
    name: "slides",
    theme: slidesTheme,
    warmUp: 2 * 24 * 60,
    amount: 30 * 24 * 60,
    work: showSlides,
    // Node 20 keeps 32 KiB for each thread that has run the SVG decoder, as one does after each emptying of the cache.
    tolerances: { malloc: 3072 * KIB },
  },
];

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

async function soak(
  { name, theme, warmUp, amount, tolerances, work }: Part,
  seed: number,
  scale: number,
): Promise<boolean> {
  const started = cpuSeconds();
  const [rig, dice] = [await Rig.start(theme(), pictures), new Dice(seed)];
  const workAndMeasure = async (count: number) => {
    await work(rig, dice, count);
    await rig.rest();
    return measure(rig, takeCensus);
  };
  try {
    const before = await workAndMeasure(warmUp);
    const frames = rig.kiosk.frames.frames;
    rig.tally = {};
    const after = await workAndMeasure(Math.ceil(amount * scale));
    const done = Object.entries({ ...rig.tally, frame: rig.kiosk.frames.frames - frames });
    console.log(
      `${name}: ${Math.round(cpuSeconds() - started)} s of CPU, digest ${(rig.digest >>> 0).toString(16)}`,
    );
    console.log(`  ${done.map(([kind, count]) => `${kind} ${count}`).join(", ")}`);
    console.log(`  ${describeGrowth(before, after)}`);
    const grown = outgrown(before, after, { ...TOLERANCES, ...tolerances });
    if (grown.length > 0) throw `grown: ${grown.join(", ")}\n${suspects(before, after)}`;
    if (rig.trap.forgotten > 0) throw `${rig.trap.forgotten} native objects were never disposed of`;
    return true;
  } catch (error) {
    console.log(`${name} FAILED:`, error);
    if (error instanceof Error) console.log(`  after\n    ${rig.lastSteps.join("\n    ")}`);
    console.log(`  to repeat it: make soak SEED=${seed} ONLY=${name}${scale === 1 ? "" : ` SCALE=${scale}`}`);
    return false;
  } finally {
    rig.dispose();
  }
}

const { SEED, ONLY = "", SCALE } = process.env;
const [seed, scale] = [Number(SEED || randomInt(1e6)), Number(SCALE || 1)];
const parts = PARTS.filter(({ name }) => ONLY.split(",").some((start) => name.startsWith(start)));
if (parts.length === 0 || !Number.isInteger(seed) || !(scale > 0)) {
  const names = PARTS.map(({ name }) => name).join(", ");
  console.error(`SEED is a whole number, SCALE is above 0, and ONLY is the start of one of ${names}`);
  process.exit(2);
}
// What is loaded on first use is not growth, however late that comes.
for (const chunk of readdirSync(import.meta.dirname)) {
  if (!/^soak|^broker|^fleet|\.map$/.test(chunk)) await import(join(import.meta.dirname, chunk));
}
const pictures = folderWith();
console.log(`seed ${seed}`);
let failures = 0;
for (const part of parts) if (!(await soak(part, seed, scale))) failures++;
console.log(
  `${parts.length - failures} of ${parts.length} parts passed, in ${Math.round(cpuSeconds())} s of CPU`,
);
process.exit(failures > 0 ? 1 : 0);

import { CountingGuest } from "./guest.ts";
import { play } from "./motions.ts";

/** Millions of instructions. */
const UNIT = "M";
/** For a frame. At 60 a second, it is about half of what a core of a small board can do. */
const AIM = 8;
const COMPOSED = { "480p": "kiosk xrgb", "480p-565": "kiosk 565", dense: "dense xrgb" };

const guests = new Map();

async function count(architecture: string, job: string) {
  if (guests.size === 0) await play(["fade"]);
  if (!guests.has(architecture)) guests.set(architecture, new CountingGuest(architecture));
  return guests.get(architecture).count(job);
}

async function compose(name: string, architecture: string, words: string) {
  const { ours, pixman } = await count(architecture, `compose ${words}`);
  return [{ name, peer: "pixman with NEON", unit: UNIT, ours, theirs: pixman }];
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

/** The first round is the cold one, and the last is the warm one. */
function rowsOfMotion(name: string, rounds: number[][]) {
  const [cold, warm] = [rounds[0], rounds.at(-1)];
  const figures = {
    "": mean(warm),
    "-worst": Math.max(...warm),
    "-cold": mean(cold),
    "-cold-worst": Math.max(...cold),
  };
  return Object.entries(figures).map(([ending, ours]) => ({
    name: name + ending,
    peer: "the aim",
    unit: UNIT,
    ours,
    theirs: AIM,
  }));
}

async function frames(name: string, architecture: string) {
  const motions = Object.entries(await count(architecture, "play"));
  return motions.flatMap(([motion, rounds]) => rowsOfMotion(`${name}-${motion}`, rounds));
}

export const ARM_BENCHMARKS = Object.fromEntries(
  ["arm64", "armhf"].flatMap((architecture) => [
    ...Object.entries(COMPOSED).map(([scene, words]) => [
      `${architecture}-compose-${scene}`,
      (name) => compose(name, architecture, words),
    ]),
    [`${architecture}-frame`, (name) => frames(name, architecture)],
  ]),
);

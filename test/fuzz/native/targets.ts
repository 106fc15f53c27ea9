import { randomBytes } from "node:crypto";
import type { Target, Targets } from "../target.ts";
import { playFrames } from "./frames.ts";
import { playImages } from "./images.ts";
import { playMeshes } from "./meshes.ts";
import { compareKernels } from "./trial.ts";

function comparing(play, options?): Target {
  return {
    seeds: () => Array.from({ length: 32 }, (_, index) => randomBytes(20 * index + 60)),
    run: (input) => compareKernels(play, input, options),
  };
}

const SHARED = { threads: 4, isLarge: true };

export const TARGETS: Targets = {
  "native-images": comparing(playImages),
  "native-frames": comparing(playFrames),
  "native-meshes": comparing(playMeshes),
  "threads-frames": comparing(playFrames, SHARED),
  "threads-meshes": comparing(playMeshes, SHARED),
};

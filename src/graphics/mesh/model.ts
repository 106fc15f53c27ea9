import { readFile, stat } from "node:fs/promises";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { WHITE } from "../colour.ts";
import { assemble, type Ball } from "./assemble.ts";
import { Mesh, rectangle } from "./mesh.ts";
import { type ModelFile, type ModelMaterial, read3ds } from "./read-3ds.ts";
import { inSlices } from "./slices.ts";

/** The largest model takes 19 MiB if no two triangles share a vertex. The rest is for its keyframes. */
export const MAX_MODEL_BYTES = 32 * 2 ** 20;

/** Whoever loads one disposes of its mesh. */
export interface Model {
  readonly mesh: Mesh;
  readonly materials: readonly ModelMaterial[];
  readonly ball: Ball;
}

async function bytesOf(file: string): Promise<Uint8Array> {
  try {
    if ((await stat(file)).size > MAX_MODEL_BYTES)
      throw new Refusal(`the file is larger than ${MAX_MODEL_BYTES / 2 ** 20} MiB; simplify the model`);
    return await readFile(file);
  } catch (error) {
    throw new Refusal(causeOf(error));
  }
}

/** Refuses a file that is missing, damaged, too large or not 3DS. */
export async function readModelFile(file: string): Promise<ModelFile> {
  return inSlices(read3ds(await bytesOf(file)));
}

/** The same, and makes it ready to draw. Frames go on meanwhile. */
export async function loadModel(file: string): Promise<Model> {
  const read = await readModelFile(file);
  const { geometry, ball } = await inSlices(assemble(read));
  return { mesh: new Mesh(geometry), materials: read.materials, ball };
}

/** A square from -1 to 1 that faces the camera, with a picture once across it. */
export function quadModel(): Model {
  const whole = { left: 0, top: 0, right: 1, bottom: 1 };
  const geometry = rectangle({ left: -1, top: 1, right: 1, bottom: -1 }, whole);
  geometry.colours.set([0xffff0000, 0xff00ff00, 0xff0000ff, WHITE]);
  return {
    mesh: new Mesh(geometry),
    materials: [{ colour: WHITE }],
    ball: { centre: [0, 0, 0], radius: Math.SQRT2 },
  };
}

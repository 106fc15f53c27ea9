import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { assemble } from "../../src/graphics/mesh/assemble.ts";
import { Matrix } from "../../src/graphics/mesh/matrix.ts";
import { read3ds } from "../../src/graphics/mesh/read-3ds.ts";
import { readPng } from "./files.ts";
import { finished, staged, textureOf } from "./meshes.ts";
import { peerAddon } from "./peer-addon.ts";
import { bitmapOf } from "./pictures.ts";

export const GLMARK = "/usr/share/glmark2";
export const VIEW = { width: 800, height: 480 };

export function glmarkModel(name: string) {
  return finished(assemble(finished(read3ds(readFileSync(`${GLMARK}/models/${name}.3ds`)))));
}

/** A crate's planks, and a ball with one highlight. */
export function maps() {
  const highlight = (x: number, y: number) => Math.max(0, 170 - 1.3 * Math.hypot(x - 96, y - 80));
  return {
    diffuse: readPng(`${GLMARK}/textures/crate-base.png`),
    reflection: bitmapOf(256, 256, (x, y) => [highlight(x, y), 0.8 * highlight(x, y), y / 4, 255]),
  };
}

/** A model turned about its centre, scaled to a radius of 1, and moved away. */
export function placed({ centre, radius }, [x, y, z]: number[], distance: number) {
  const matrix = new Matrix().move(-centre[0], -centre[1], -centre[2]);
  return matrix
    .scale(1 / radius, 1 / radius, 1 / radius)
    .rotate(x, y, z)
    .move(0, 0, distance);
}

/** One scene as an object of ours, and as llvmpipe's. */
export function twins({ geometry, focal, diffuse, reflection, ambient, lights }, options) {
  const first = diffuse ? { source: "map", texture: textureOf(diffuse) } : { source: "colour" };
  const second = reflection && {
    source: "map",
    texture: textureOf(reflection, "clamp"),
    uv: "chrome ball",
    operation: "add",
  };
  const object = staged(
    geometry,
    [{ ...first, operation: "replace" }, second],
    { lighting: lights ? "gouraud" : "none", ...options },
    { focal: { x: focal, y: focal }, ambient, lights },
  );
  object.materials = Array(1 + Math.max(...geometry.triangles.filter((_, at) => at % 4 === 3))).fill(
    object.materials[0],
  );
  const scene = { ...VIEW, ...object.options, geometry, focal, diffuse, reflection, ambient, lights };
  const peer = peerAddon("osmesa").prepare(scene);
  assert.match(peer.renderer, /llvmpipe/);
  return { object, peer };
}

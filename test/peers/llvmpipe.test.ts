import assert from "node:assert/strict";
import { test } from "node:test";
import { Matrix } from "../../src/graphics/mesh/matrix.ts";
import { rectangle } from "../../src/graphics/mesh/mesh.ts";
import { glmarkModel, maps, placed, twins, VIEW } from "../support/llvmpipe.ts";
import { pictureOf, shareDiffering } from "../support/meshes.ts";

const { diffuse, reflection } = maps();
const [horse, cat, cube] = ["horse", "cat", "cube"].map(glmarkModel);
const LIGHTS = {
  ambient: 0xff202020,
  lights: [
    { direction: [-1, -3, 3], colour: 0xff017eff },
    { direction: [1, 3, 3], colour: 0xffc08020 },
  ],
};
const floor = rectangle(
  { left: -8, top: 8, right: 8, bottom: -8 },
  { left: -2, top: -2, right: 2, bottom: 2 },
);

const SCENES = {
  "the horse, with a texture and a chrome ball": [
    { ...horse, diffuse, reflection },
    placed(horse.ball, [10, 30, 70], 1.4),
    "cw",
  ],
  "the horse from within": [{ ...horse, diffuse }, placed(horse.ball, [0, 100, 60], 1.4), "ccw"],
  "the cat, lit on both sides": [{ ...cat, ...LIGHTS }, placed(cat.ball, [70, 20, 0], 1.6), "both"],
  "the cat, stretched, textured and lit": [
    { ...cat, diffuse, ...LIGHTS },
    placed(cat.ball, [0, 20, 0], 1.6).scale(2, 0.7, 1),
    "cw",
  ],
  "a cube that the near plane cuts": [{ ...cube, diffuse }, placed(cube.ball, [30, 40, 0], 1.02), "both"],
  "a tiled floor that runs behind the camera": [
    { geometry: floor, diffuse },
    new Matrix().rotate(75, 0, 10).move(0, -1, 3),
    "cw",
  ],
};

for (const [name, [scene, matrix, visibleFace]] of Object.entries(SCENES)) {
  for (const filter of ["nearest", "linear"]) {
    test(`${name}, ${filter}: under 1% of the pixels differ from llvmpipe's by more than 8`, (t) => {
      const { object, peer } = twins(
        { ...scene, focal: 500 },
        { visibleFace, filter, sorting: "z-buffer", correction: "full" },
      );
      peer.draw(matrix.numbers);
      const { covered, share } = shareDiffering(pictureOf(VIEW, [{ ...object, matrix }]).rgba, peer.rgba);
      t.diagnostic(`${(100 * share).toFixed(3)}% of ${covered}`);
      assert.ok(covered > 20_000 && share < 0.01);
    });
  }
}

test("ranging draws the horse as the z-buffer does, and no sorting does not", (t) => {
  const { object } = twins({ ...horse, focal: 500, diffuse, reflection }, { visibleFace: "cw" });
  const matrix = placed(horse.ball, [10, 30, 70], 1.4);
  const [exact, ...others] = ["z-buffer", "ranging", "none"].map((sorting) =>
    pictureOf(VIEW, [{ ...object, matrix, options: { ...object.options, sorting } }]),
  );
  const [ranged, unsorted] = others.map(({ rgba }) => shareDiffering(rgba, exact.rgba).share);
  t.diagnostic(`ranging ${(100 * ranged).toFixed(3)}%, none ${(100 * unsorted).toFixed(3)}%`);
  assert.ok(ranged < 0.005 && unsorted > 0.02);
});

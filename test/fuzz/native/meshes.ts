/** Meshes, textures and the 3D renderer. src/graphics/mesh/stage.ts has the order of a stage's numbers. */
import type { Choices } from "./choices.ts";
import { anyImage } from "./images.ts";
import { anyBox, anyLayer, anyScreen } from "./screen.ts";
import type { Trial } from "./trial.ts";

const [MAX_PICTURES, MATERIALS] = [3, 2];

function anyMesh(trial: Trial) {
  const { choose } = trial;
  const repeats = choose.of([1, 4, 5000]);
  const vertices = choose.several(3, 10, () =>
    [1, 1, 1, 1, 1, 1, repeats, repeats].map((reach) => choose.real(reach)),
  );
  const colours = Int32Array.from(vertices, () => choose.colour());
  const triangles = choose.several(1, 12, () => [
    ...[0, 1, 2].map((corner) => (corner + choose.byte()) % vertices.length),
    choose.between(0, MATERIALS - 1),
  ]);
  return trial.make(
    "createMesh",
    Float32Array.from(vertices.flat()),
    colours,
    Int32Array.from(triangles.flat()),
  );
}

function anyPass(choose: Choices, textures): number[] {
  const colour = choose.oneIn(2) ? choose.colour() : 0xffffffff;
  return [choose.of([3, 0, 1, 2]), colour, choose.of(textures), choose.between(0, 1), choose.between(0, 3)];
}

function anyObject(choose: Choices, mesh, textures, size: number[]): number[] {
  const upright = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, choose.of([2, 1, 0.1, 0, 50])];
  const matrix = choose.oneIn(2) ? upright.map((number) => number + choose.real(1)) : upright;
  const focal = size.map((side) => side + choose.real(side));
  const [face, sorting, capacity] = [
    choose.of([2, 0, 1]),
    choose.between(0, 2),
    choose.of([2 ** 32 - 1, 0, 1, 5]),
  ];
  const [flushes, lighting, correction, filter] = [1, 2, 3, 1].map((most) => choose.between(0, most));
  const lights = choose.several(0, 2, () => [
    choose.real(1),
    choose.real(1),
    choose.real(1),
    choose.colour(),
  ]);
  return [
    [mesh, ...matrix, ...focal],
    [face, sorting, capacity, flushes, lighting, correction, filter],
    [choose.colour(), lights.length, ...lights.flat()],
    MATERIALS,
    ...Array.from({ length: 2 * MATERIALS }, () => anyPass(choose, textures)),
  ].flat();
}

export function playMeshes(trial: Trial): void {
  const { choose, setup } = trial;
  const size = setup.isLarge ? [choose.between(260, 400), choose.between(200, 300)] : choose.size();
  const antialias = choose.oneIn(2);
  const canvas = trial.own(
    trial.callAsGiven("createCanvas", ...size, antialias, setup.kernels, setup.threads),
  );
  if (choose.oneIn(16)) trial.make("createCanvas", ...size, antialias, "scalar", 1);
  const screens = choose.several(1, 2, () => anyScreen(trial, size));
  const textures = choose.several(1, 2, () => {
    const sides = choose.oneIn(2) ? choose.several(2, 2, () => 2 ** choose.between(0, 5)) : choose.size();
    return trial.make("createTexture", anyImage(trial, sides).handle, choose.between(0, 2));
  });
  const meshes = choose.several(1, 2, () => anyMesh(trial));
  for (let picture = 0; picture < MAX_PICTURES && (picture === 0 || choose.remain); picture++) {
    const objects = choose.several(1, 3, () => anyObject(choose, choose.of(meshes), textures, size));
    const drawn = new Int32Array(4);
    trial.call("drawStage", canvas, Float64Array.from([objects.length, ...objects.flat()]), drawn);
    trial.note("drawn", drawn);
    if (choose.oneIn(16)) trial.releaseOne();
    const ground = [0, 0, 0, 0, 0, ...size, 0xff807060, 255, 0];
    choose.of(screens)([ground, anyLayer(choose, canvas, size)], [anyBox(choose, size)]);
    trial.note("alpha", trial.call("canvasAlphaAt", canvas, ...size.map((side) => choose.between(0, side))));
  }
}

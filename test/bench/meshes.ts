import assert from "node:assert/strict";
import { Canvas } from "../../src/graphics/mesh/canvas.ts";
import { CORRECTIONS, SORTINGS } from "../../src/graphics/mesh/choices.ts";
import { supportedKernels } from "../../src/graphics/surface.ts";
import { glmarkModel, maps, placed, twins, VIEW } from "../support/llvmpipe.ts";
import { composed, shareDiffering } from "../support/meshes.ts";
import { race, rowsOf } from "./measure.ts";

/** The horse turns between frames, so that the processor cannot learn the branches of one picture. */
const TURNS = [0, 20, 40, 160, 180, 200];
const FOCAL = 1450;

/** The horse lies along the screen, and covers a third of it. */
function horse(filter: string) {
  const { geometry, ball } = glmarkModel("horse");
  const poses = TURNS.map((turn) => placed(ball, [0, turn, 0], 0).rotate(0, 0, 70).move(0, 0, 3));
  const { object, peer } = twins({ geometry, focal: FOCAL, ...maps() }, { visibleFace: "cw", filter });
  const ours = ({ kernels, threads = 1, antialias, ...options } = {}) => {
    const canvas = new Canvas(VIEW, { kernels, threads, antialias });
    const stages = poses.map((matrix) => [{ ...object, matrix, options: { ...object.options, ...options } }]);
    const draw = () => {
      for (const stage of stages) canvas.draw(stage);
    };
    return { canvas, stages, draw };
  };
  return { poses, peer, ours };
}

function perFrame(contenders, now?) {
  return Object.fromEntries(
    Object.entries(race(contenders, now, 20)).map(([name, time]) => [name, time / TURNS.length]),
  );
}

function againstLlvmpipe(name: string, filter: string) {
  const { poses, peer, ours } = horse(filter);
  const { canvas, stages, draw } = ours();
  let area = 0;
  for (const [index, { numbers }] of poses.entries()) {
    canvas.draw(stages[index]);
    peer.draw(numbers);
    const { covered, share } = shareDiffering(composed(canvas).rgba, peer.rgba);
    assert.ok(share < 0.01, `${name}: ${share} of the pixels differ from llvmpipe's`);
    area += covered / poses.length / (VIEW.width * VIEW.height);
  }
  assert.ok(Math.abs(area - 1 / 3) < 0.02, `${name}: the horse covers ${area} of the screen`);
  const llvmpipe = () => {
    for (const { numbers } of poses) peer.draw(numbers);
  };
  return rowsOf(name, perFrame({ ours: draw, llvmpipe }));
}

/** Rows whose peer is Quayside itself, set up another way. */
function againstItself(name: string, own, others, now?) {
  const { ours } = horse("linear");
  const draws = Object.entries({ ours: own, ...others }).map(([label, options]) => [
    label,
    ours(options).draw,
  ]);
  return rowsOf(name, perFrame(Object.fromEntries(draws), now));
}

function each(label: string, option: string, values: readonly string[]) {
  return Object.fromEntries(values.map((value) => [`${label} ${value}`, { [option]: value }]));
}

export const MESH_BENCHMARKS = {
  "mesh-nearest": (name) => againstLlvmpipe(name, "nearest"),
  "mesh-bilinear": (name) => againstLlvmpipe(name, "linear"),
  "own-mesh-zsort": (name) => againstItself(name, {}, each("zsort", "sorting", SORTINGS.slice(0, -1))),
  "own-mesh-z-adjust": (name) =>
    againstItself(name, {}, each("z_adjust", "correction", CORRECTIONS.slice(0, -1))),
  "own-mesh-antialias": (name) => againstItself(name, { antialias: true }, { "not antialiased": {} }),
  "own-mesh-kernels": (name) =>
    againstItself(name, {}, each("own kernels,", "kernels", supportedKernels().slice(0, -1))),
  "own-mesh-threads": (name) =>
    againstItself(name, { threads: 2 }, { "one thread": {} }, () => performance.now()),
};

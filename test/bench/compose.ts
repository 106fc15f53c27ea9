import assert from "node:assert/strict";
import { ManualClock } from "../../src/base/clock.ts";
import { pixelFormat } from "../../src/graphics/pixel-format.ts";
import { Surface, supportedKernels } from "../../src/graphics/surface.ts";
import { FrameLoop } from "../../src/scene/frame-loop.ts";
import { peerAddon } from "../support/peer-addon.ts";
import { firstDifference, sceneOf } from "../support/pictures.ts";
import { race, rowsOf } from "./measure.ts";
import { denseLayers, kioskLayers } from "./scenes.ts";

const FULL_HD = { width: 1920, height: 1080 };
const SMALL = { width: 800, height: 480 };

/** Each frame takes the kiosk's own path: full damage, a fresh display list, and the one native call. */
export function quayside(size, layers, options = {}) {
  const turned = options.rotation % 180 === 90;
  const panel = turned ? { width: size.height, height: size.width } : size;
  const surface = new Surface({ ...panel, threads: 1, dither: false, ...options });
  const scene = sceneOf(size, layers);
  const frames = new FrameLoop(scene, surface, new ManualClock());
  const draw = () => {
    scene.invalidate();
    frames.drawNow();
    assert.equal(frames.last.pixels, size.width * size.height);
  };
  return { draw, surface };
}

function meanError(a: Uint8Array, b: Uint8Array) {
  return a.reduce((sum, byte, index) => sum + Math.abs(byte - b[index]), 0) / a.length;
}

function againstPeers(name: string, size, layersFor, is565 = false) {
  const layers = layersFor(size);
  const { width, height } = size;
  const ours = quayside(size, layers, { format: pixelFormat(is565 ? "RGB565" : "XRGB8888") });
  const pixman = peerAddon("pixman").prepare(width, height, layers, is565 ? "565" : "xrgb");
  const afterImage = is565 ? undefined : peerAddon("afterimage").prepare(width, height, layers);
  const [from, to] = [0, 1].map((fill) => Buffer.alloc(width * height * (is565 ? 2 : 4), fill + 1));
  const times = race({
    ours: ours.draw,
    pixman: pixman.draw,
    ...(is565 && {
      "pixman, blending in 16 bits": peerAddon("pixman").prepare(width, height, layers, "565-direct").draw,
    }),
    "SDL2 with RLE": peerAddon("sdl").prepare(width, height, layers, is565),
    ...(afterImage && { libAfterImage: () => afterImage(false) }),
    memcpy: () => to.set(from),
  });
  assert.equal(firstDifference(ours.surface.toBytes(), pixman.bytes()), -1, `${name} differs from pixman`);
  if (afterImage)
    assert.ok(meanError(afterImage(true), pixman.bytes()) < 4, "libAfterImage drew another scene");
  return rowsOf(name, times);
}

/** Rows whose peer is Quayside itself, set up another way. */
function againstItself(name: string, layersFor, ours, others, now?) {
  const layers = layersFor(FULL_HD);
  const draws = Object.entries({ ours, ...others }).map(([label, options]) => [
    label,
    quayside(FULL_HD, layers, options).draw,
  ]);
  return rowsOf(name, race(Object.fromEntries(draws), now));
}

const slowerKernels = Object.fromEntries(
  supportedKernels()
    .slice(0, -1)
    .map((kernels) => [`own ${kernels} kernels`, { kernels }]),
);
const RGB565 = pixelFormat("RGB565");

export const COMPOSE_BENCHMARKS = {
  "compose-1080p": (name) => againstPeers(name, FULL_HD, kioskLayers),
  "compose-1080p-565": (name) => againstPeers(name, FULL_HD, kioskLayers, true),
  "compose-480p": (name) => againstPeers(name, SMALL, kioskLayers),
  "compose-dense": (name) => againstPeers(name, FULL_HD, denseLayers),
  "own-kernels": (name) => againstItself(name, kioskLayers, {}, slowerKernels),
  "own-rotation": (name) => againstItself(name, kioskLayers, { rotation: 90 }, { "not rotated": {} }),
  "own-dither": (name) =>
    againstItself(
      name,
      kioskLayers,
      { format: RGB565, dither: true },
      { "not dithered": { format: RGB565 } },
    ),
  "own-threads": (name) =>
    againstItself(name, denseLayers, { threads: 2 }, { "one thread": {} }, () => performance.now()),
};

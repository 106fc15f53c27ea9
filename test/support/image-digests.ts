import { createHash } from "node:crypto";
import { addon } from "../../src/base/addon.ts";
import { GRADIENT_DIRECTIONS } from "../../src/graphics/gradient.ts";
import { Image } from "../../src/graphics/image.ts";
import { MERGE_MODES } from "../../src/graphics/merge-mode.ts";
import { patchwork, sceneOf, seededRandom } from "./pictures.ts";

function resultsOf(seed: number) {
  const random = seededRandom(seed);
  const size = () => ({ width: 1 + random(200), height: 1 + random(40) });
  const colour = () => (random(0x10000) * 0x10000 + random(0x10000)) >>> 0;
  const [bottom, top] = [size(), size()].map(({ width, height }) =>
    patchwork(width, height, random, random(3) === 0),
  );
  const image = Image.fromBitmap(bottom);
  const mode = MERGE_MODES[seed % MERGE_MODES.length];
  const layer = {
    image: Image.fromBitmap(top),
    x: random(40) - 20,
    clip: size(),
    tint: random(2) * colour(),
    mode,
  };
  const stops = [0, random(100) / 100, 1].map((offset) => ({ offset, colour: colour() }));
  const scene = sceneOf(
    bottom,
    [bottom, top].map((bitmap) => ({ ...bitmap, x: 0, y: 0, opacity: 200 })),
  );
  scene.children[1].mode = mode;
  return [
    image.dumpLine("red", 0, "codes"),
    Image.merge(size(), [{ image }, layer]).toBitmap().rgba,
    image.scale(size()).toBitmap().rgba,
    image.blur({ x: random(400) / 10, y: random(50) / 10 }).toBitmap().rgba,
    Image.gradient(size(), { direction: GRADIENT_DIRECTIONS[random(4)], stops }).toBitmap().rgba,
    scene.capture().rgba,
  ];
}

/** One digest for each of many random runs of the operations that have kernels. */
export function imageDigests(kernels: string): string[] {
  addon().useImageKernels(kernels);
  return Array.from({ length: 96 }, (_, seed) =>
    resultsOf(seed)
      .reduce((hash, result) => hash.update(result), createHash("sha1"))
      .digest("hex"),
  );
}

import { createHash } from "node:crypto";
import { rectOf } from "../../src/base/geometry.ts";
import { consume } from "../../src/base/owner.ts";
import { Damage } from "../../src/graphics/damage.ts";
import { DisplayList } from "../../src/graphics/display-list.ts";
import { Image } from "../../src/graphics/image.ts";
import { Canvas } from "../../src/graphics/mesh/canvas.ts";
import * as choices from "../../src/graphics/mesh/choices.ts";
import { Matrix } from "../../src/graphics/mesh/matrix.ts";
import { Mesh } from "../../src/graphics/mesh/mesh.ts";
import { Texture } from "../../src/graphics/mesh/texture.ts";
import { Surface } from "../../src/graphics/surface.ts";
import { patchwork, seededRandom } from "./pictures.ts";

/** Runs work that yields, without a pause. */
export function finished(work) {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}

/** From triangles of `[x, y, z, u?, v?]`, which face the camera. */
export function geometryOf(triangles: number[][][]) {
  const corners = triangles.flat();
  return {
    vertices: Float32Array.from(corners.flatMap(([x, y, z, u = 0, v = 0]) => [x, y, z, 0, 0, -1, u, v])),
    colours: new Int32Array(corners.length).fill(-1),
    triangles: Int32Array.from(triangles.flatMap((_, index) => [3 * index, 3 * index + 1, 3 * index + 2, 0])),
  };
}

export function staged(geometry, passes, options = {}, more = {}) {
  return {
    mesh: new Mesh(geometry),
    materials: [passes],
    options: { ...choices.DEFAULT_DRAWING, ...options },
    matrix: new Matrix(),
    focal: { x: 1, y: 1 },
    ...more,
  };
}

export function textureOf(bitmap, edge?) {
  return consume(Image.fromBitmap(bitmap), (image) => new Texture(image, edge));
}

/** A canvas as the compositor draws it on a ground of one colour. */
export function composed(canvas, ground = 0xff000000, { opacity = 255, ...options } = {}) {
  const { width, height } = canvas;
  const [list, whole] = [new DisplayList(), { left: 0, top: 0, right: width, bottom: height }];
  list.addFill(ground, whole);
  list.addSprite(canvas, 0, 0, whole, opacity);
  const panel = options.rotation % 180 ? { width: height, height: width } : { width, height };
  return consume(new Surface({ ...panel, threads: 1, ...options }), (surface) => {
    surface.draw(list, Damage.of(rectOf(canvas)));
    return surface.toBitmap();
  });
}

export function pictureOf(size, objects, options = {}, ground?) {
  return consume(new Canvas(size, options), (canvas) => {
    canvas.draw(objects);
    return composed(canvas, ground);
  });
}

/** Of the pixels that are not black in either picture, the share that differs by more than 8 in a channel. */
export function shareDiffering(a: Uint8Array, b: Uint8Array) {
  let [covered, differing] = [0, 0];
  for (let at = 0; at < a.length; at += 4) {
    if ((a[at] | a[at + 1] | a[at + 2] | b[at] | b[at + 1] | b[at + 2]) === 0) continue;
    covered++;
    if ([0, 1, 2].some((channel) => Math.abs(a[at + channel] - b[at + channel]) > 8)) differing++;
  }
  return { covered, share: differing / covered };
}

/** Objects in every way of drawing, some through the near plane. `spoil` may change each of their numbers. */
export function randomObjects(random, size, spoil = (value: number) => value) {
  const pick = (list) => list[random(list.length)];
  const within = (reach: number) => spoil((random(2001) / 1000 - 1) * reach);
  const colour = () => (random(0x10000) * 0x10000 + random(0x10000)) >>> 0;
  const pass = () => ({
    source: pick(["none", "colour", "vertex", "map", "map"]),
    colour: colour(),
    texture: textureOf(patchwork(1 + random(40), 1 + random(9), random), pick(["repeat", "clamp", "clear"])),
    uv: pick(choices.UV_SOURCES),
    operation: pick(choices.OPERATIONS),
  });
  return Array.from({ length: 1 + random(3) }, () => {
    const count = 3 + random(70);
    const matrix = new Matrix().move(0, 0, 1 + random(4));
    matrix.numbers.set(matrix.numbers.map((value) => value + within(0.3)));
    return {
      mesh: new Mesh({
        vertices: Float32Array.from({ length: 8 * count }, () => within(2)),
        colours: Int32Array.from({ length: count }, colour),
        triangles: Int32Array.from({ length: 4 * random(14) }, (_, at) => random(at % 4 < 3 ? count : 2)),
      }),
      materials: [0, 1].map(() => [pass(), pass()]),
      options: {
        visibleFace: pick(choices.VISIBLE_FACES),
        lighting: pick(choices.LIGHTINGS),
        sorting: pick(choices.SORTINGS),
        rangingCapacity: random(20),
        flushes: random(2) === 0,
        filter: pick(choices.FILTERS),
        correction: pick(choices.CORRECTIONS),
      },
      matrix,
      focal: { x: spoil(size.width / 2), y: spoil(size.height / 2) },
      ambient: colour(),
      lights: Array.from({ length: random(4) }, () => ({
        direction: [1, 1, 1].map(within),
        colour: colour(),
      })),
    };
  });
}

/** One digest for each of many random 3D pictures. */
export function meshDigests(kernels: string): string[] {
  return Array.from({ length: 200 }, (_, seed) => {
    const random = seededRandom(seed);
    const size = { width: 1 + random(70), height: 1 + random(70) };
    return consume(new Canvas(size, { kernels, antialias: seed % 4 === 0 }), (canvas) => {
      canvas.draw(randomObjects(random, size));
      const { rgba } = composed(canvas, 0xff806040, { kernels, opacity: seed % 3 ? 255 : 150 });
      return createHash("sha1").update(rgba).digest("hex");
    });
  });
}

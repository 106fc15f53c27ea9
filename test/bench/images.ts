import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { Image } from "../../src/graphics/image.ts";
import { errorBetween } from "../support/pictures.ts";
import { race } from "./measure.ts";
import { kioskLayers } from "./scenes.ts";

const FULL_HD = { width: 1920, height: 1080 };
const ICONS = "/usr/share/afterstep/desktop/icons";
const ROUNDS = 8;
const STOPS = [
  { offset: 0, colour: 0xff102a5c },
  { offset: 0.4, colour: 0x80e8a030 },
  { offset: 1, colour: 0xff20c0f0 },
];

const peer = () => import("../support/afterimage.ts");

/**
 * `jobs` holds pairs of our operation and libAfterImage's. Both start from and end with encoded images, and
 * must draw the same. The row is the sum of all the jobs; each is also a row of its own.
 */
async function rowsOf(name: string, jobs, tolerance: number) {
  const { afterImage, theirs } = await peer();
  const rows = Object.entries(jobs).map(([job, [ours, its]]) => {
    const { mean } = errorBetween(ours().toBitmap(), theirs(its()));
    assert.ok(mean < tolerance, `${name}, ${job}: the pictures differ by ${mean}`);
    const times = race(
      { ours: () => ours().dispose(), theirs: () => afterImage.release(its()) },
      undefined,
      ROUNDS,
    );
    return { name: `${name}-${job}`, peer: "libAfterImage", unit: "ms", ...times };
  });
  const total = (side: string) => rows.reduce((sum, row) => sum + row[side], 0);
  return [{ ...rows[0], name, ours: total("ours"), theirs: total("theirs") }, ...rows];
}

async function bothOf(bitmap) {
  return [Image.fromBitmap(bitmap), (await peer()).afterImage.fromBitmap(bitmap)];
}

/** An opaque photo, and a translucent one. */
async function photos() {
  const [photo] = kioskLayers(FULL_HD);
  const rgba = photo.rgba.map((value, at) => (at % 4 === 3 ? 96 + (photo.rgba[at - 2] >> 1) : value));
  return { opaque: await bothOf(photo), alpha: await bothOf({ ...photo, rgba }) };
}

async function merge(name: string) {
  const { afterImage } = await peer();
  const job = (layers) => [
    () =>
      Image.merge(
        FULL_HD,
        layers.map(({ both, ...layer }) => ({ ...layer, image: both[0] })),
      ),
    () =>
      afterImage.merge(
        FULL_HD.width,
        FULL_HD.height,
        layers.map(({ both, ...layer }) => ({ ...layer, image: both[1] })),
      ),
  ];
  const scene = [];
  for (const { x, y, ...bitmap } of kioskLayers(FULL_HD))
    scene.push({ both: await bothOf(bitmap), x, y, mode: "alphablend" });
  const { opaque, alpha } = await photos();
  const stack = (...modes) => [
    { both: opaque },
    ...modes.map((mode, index) => ({ both: alpha, mode, clip: { ...FULL_HD, x: 300 * index + 99, y: 77 } })),
  ];
  return rowsOf(name, { scene: job(scene), modes: job(stack("allanon", "tint", "lighten")) }, 2);
}

async function scale(name: string) {
  const { afterImage } = await peer();
  const job = ([ours, theirs], width: number, height: number) => [
    () => ours.scale({ width, height }),
    () => afterImage.scale(theirs, width, height),
  ];
  const { opaque, alpha } = await photos();
  const small = await bothOf(kioskLayers({ width: 800, height: 480 })[0]);
  return rowsOf(
    name,
    { down: job(opaque, 800, 450), up: job(small, 1920, 1080), alpha: job(alpha, 800, 450) },
    4,
  );
}

async function gradient(name: string) {
  const { theirGradient, GRADIENT_TYPES } = await peer();
  const jobs = Object.keys(GRADIENT_TYPES).map((direction) => [
    direction,
    [
      () => Image.gradient(FULL_HD, { direction, stops: STOPS }),
      () => theirGradient(FULL_HD, { direction, stops: STOPS }),
    ],
  ]);
  return rowsOf(name, Object.fromEntries(jobs), 1);
}

async function blur(name: string) {
  const { afterImage } = await peer();
  // Its radius counts the middle pixel.
  const job = ([ours, theirs], radius: number) => [
    () => ours.blur(radius),
    () => afterImage.blur(theirs, radius + 1, radius + 1),
  ];
  const { opaque, alpha } = await photos();
  return rowsOf(name, { 4: job(opaque, 4), 16: job(opaque, 16), alpha: job(alpha, 8) }, 2);
}

/** What malloc's heap grows by to hold every icon. libAfterImage keeps a pool, so this runs before it has one. */
async function bytes(name: string) {
  const { afterImage } = await peer();
  const files = readdirSync(ICONS, { recursive: true }).map((file) => join(ICONS, file));
  const isPicture = (file) =>
    statSync(file).isFile() && /^(.PNG|\/\* XPM)/.test(readFileSync(file, "latin1"));
  const pictures = files.filter(isPicture);
  assert.ok(pictures.length > 350);
  const held = (make) => {
    const before = afterImage.heapBytes();
    return { images: make(), size: (afterImage.heapBytes() - before) / 1024 };
  };
  const its = held(() => pictures.map((file) => afterImage.load(file)));
  const bitmaps = its.images.map((image) => afterImage.toBitmap(image));
  const ours = held(() => bitmaps.map((bitmap) => Image.fromBitmap(bitmap)));
  // Garbage that is collected meanwhile could only flatter the heap's figure, so the larger count stands.
  const size = Math.max(ours.size, ours.images.reduce((sum, image) => sum + image.bytes, 0) / 1024);
  const unpacked = bitmaps.reduce((sum, { rgba }) => sum + rgba.length, 0) / 1024;
  return Object.entries({ libAfterImage: its.size, unpacked }).map(([peer, theirs]) => ({
    name,
    peer,
    unit: "KiB",
    ours: size,
    theirs,
  }));
}

export const IMAGE_BENCHMARKS = {
  "image-bytes": bytes,
  "image-merge": merge,
  "image-scale": scale,
  "image-gradient": gradient,
  "image-blur": blur,
};

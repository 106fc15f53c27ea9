/** Images: their run-length lines, and every operation on them. */
import assert from "node:assert/strict";
import { MERGE_MODES } from "../../../src/graphics/merge-mode.ts";
import type { Trial } from "./trial.ts";

const MAX_STEPS = 12;
/** A larger result is read once and not built on, or sizes would multiply. */
const MAX_KEPT_PIXELS = 40_000;

const rising = (a: number, b: number) => a - b;

function imageFrom(trial: Trial, [width, height]: number[], name: string, ...values) {
  const handle = trial.make(name, ...values);
  return handle === undefined ? undefined : { handle, width, height };
}

export function anyImage(trial: Trial, size = trial.choose.size()) {
  const { choose } = trial;
  const [width, height] = size;
  const handle = trial.own(trial.callAsGiven("blankImage", width, height, choose.colour(), !choose.oneIn(4)));
  const writer = trial.make("startImage", handle);
  const [depth, upwards, rows] = [
    choose.of([4, 3, 1]),
    choose.oneIn(2),
    height - choose.between(0, height >> 2),
  ];
  trial.call(
    "writeImageRows",
    writer,
    upwards ? height - 1 : 0,
    upwards,
    depth,
    choose.bytes(width * rows * depth),
  );
  if (choose.oneIn(4))
    trial.call(
      "writeWriterLine",
      writer,
      choose.between(0, 3),
      choose.between(0, height),
      choose.bytes(width),
    );
  const image = imageFrom(trial, size, "finishImage", writer);
  // A finished writer must refuse more, or begin again.
  if (choose.oneIn(16)) trial.call("writeWriterLine", writer, 0, 0, choose.bytes(width));
  if (choose.oneIn(16)) trial.make("finishImage", writer);
  return image ?? { handle, width, height };
}

/** Each gives the size of its result, the function's name, and its arguments. */
const MAKERS = [
  ({ choose }, { handle }, size = choose.size()) => [size, "scaleImage", handle, ...size, choose.oneIn(2)],
  ({ choose }, { handle, width, height }) => {
    const radius = () => Math.abs(choose.real(choose.of([3, 30, 400])));
    return [[width, height], "blurImage", handle, radius(), radius()];
  },
  ({ choose }, { handle, width, height }, size = choose.size()) => {
    const picks = (count: number, side: number) => {
      const [start, step] = [choose.between(0, side), choose.of([1, side, 0, 2])];
      return Int32Array.from({ length: count }, (_, index) => ((start + index * step) % (side + 1)) - 1);
    };
    return [size, "pickImage", handle, picks(size[0], width), picks(size[1], height), choose.colour()];
  },
  (_, { handle, width, height }) => [[height, width], "transposeImage", handle],
  (_, { handle, width, height }) => [[width, height], "cloneImage", handle],
  (trial, { handle, width, height }) => {
    const stencil = anyImage(trial, [width, height]);
    return [[width, height], "maskImage", handle, stencil.handle];
  },
  ({ choose }, { handle, width, height }) => [[width, height], "lookUpImage", handle, choose.bytes(1024)],
  ({ choose }, { handle, width, height }) => [[width, height], "imageColourToAlpha", handle, choose.colour()],
  ({ choose }, { handle, width, height }) => {
    const changes = [360, 360, 360, 100, 100].map((reach) => choose.real(reach));
    return [[width, height], "adjustImageHsv", handle, ...changes];
  },
  ({ choose }, { handle, width, height }) => {
    const [left, top, right, bottom] = choose.several(4, 4, () => choose.between(0, 5));
    const inline = choose.several(4, 4, () => choose.of([0, 1, 3, 50, 16_384]));
    const look = [choose.oneIn(2), ...choose.several(5, 5, () => choose.colour())];
    const size = [left + width + right, top + height + bottom];
    return [size, "bevelImage", handle, left, top, right, bottom, ...inline, ...look];
  },
  (trial, image, size = trial.choose.size()) => {
    const { choose } = trial;
    const layers = choose.several(0, 4, () => [
      (choose.oneIn(2) ? anyImage(trial) : image).handle,
      ...[0, 0, 0, 0, ...size].map((side) => choose.coordinate(side || 16)),
      choose.oneIn(2) ? choose.colour() : 0,
      choose.between(0, MERGE_MODES.length),
    ]);
    return [size, "mergeImages", ...size, Int32Array.from(layers.flat())];
  },
  ({ choose }, _, size = choose.size()) => {
    const offsets = choose.several(1, 5, () => 256 * choose.between(0, 256)).sort(rising);
    const stops = Int32Array.from(offsets.flatMap((offset) => [offset, choose.colour()]));
    return [size, "gradientImage", ...size, choose.between(0, 3), stops];
  },
  ({ choose }, _, size = choose.size()) => {
    const reach = choose.of([Math.max(...size), 8, 2 ** 20]);
    const path = choose.several(0, 10, () => {
      const verb = choose.of([1, 0, 2, 3]);
      return [verb, ...Array.from({ length: 2 * Math.max(verb, 1) }, () => choose.real(reach))];
    });
    return [size, "fillPath", ...size, choose.colour(), Float64Array.from(path.flat())];
  },
  ({ choose }, _, size = choose.size()) => {
    const samples = choose.several(1, 8, () => choose.real(10));
    const values = new Float64Array(size[0] * size[1]).map((_, index) => samples[index % samples.length]);
    const points = Float64Array.from(choose.several(1, 5, () => choose.real(10))).sort();
    const colours = Int32Array.from(points, () => choose.colour());
    return [size, "colourValues", ...size, values, points, colours, choose.colour()];
  },
];

/** These read an image, or change it in place. */
const USES = [
  (trial, { handle, width, height }) => {
    const { choose } = trial;
    const line = [handle, choose.between(0, 3), choose.between(0, height - 1)];
    const [written, read] = [choose.bytes(width), new Uint8Array(width)];
    if (!trial.callAsGiven("writeImageLine", ...line, written)) return;
    trial.callAsGiven("readImageLine", ...line, read);
    assert.deepEqual(read, written, "a line does not read back as it was written");
    trial.call("writeImageLine", ...line, written);
    trial.call("readImageLine", ...line, read);
    trial.note("encoded line", trial.call("encodedImageLine", ...line));
  },
  (trial, image) => {
    const { choose } = trial;
    const source = choose.oneIn(2) ? anyImage(trial, [image.width, choose.between(1, 4)]) : image;
    const place = ({ handle, height }) => [handle, choose.between(0, 3), choose.between(0, height - 1)];
    trial.call("copyImageLines", ...place(image), ...place(source), choose.between(0, source.height));
  },
  (trial, { handle, width, height }) =>
    trial.call(
      "replaceImage",
      handle,
      trial.choose.oneIn(4) ? handle : anyImage(trial, [width, height]).handle,
    ),
  (trial, { handle }) => trial.call("setImageBackground", handle, trial.choose.colour()),
  (trial, { handle }) => trial.call("dropImageChannel", handle, trial.choose.between(0, 3)),
  (trial, { handle }) =>
    trial.note("boxes", trial.call("imageBoxes", handle, trial.choose.between(0, 3), trial.choose.byte())),
  (trial, { handle, width, height }) => {
    const { choose } = trial;
    const indices = new Float64Array(width * height);
    const wishes = [choose.of([256, 1, 2, 7, 65_536]), choose.between(0, 7), choose.byte()];
    trial.note("palette", trial.call("quantiseImage", handle, ...wishes, indices));
    trial.note("indices", indices);
  },
  (trial, { handle }) => {
    for (const name of ["imageBytes", "imageBackground", "imageIsCompressed", "imageHasChannel"])
      trial.note(name, trial.call(name, handle, trial.choose.between(0, 3)));
  },
  (trial) => trial.note("hash", trial.call("hashBytes", trial.choose.bytes(trial.choose.byte()))),
  (trial) => trial.releaseOne(),
];

function notePixels(trial: Trial, what: string, { handle, width, height }): void {
  const rgba = new Uint8Array(4 * width * height);
  trial.call("imageToRgba", handle, rgba);
  trial.note(what, rgba);
}

export function playImages(trial: Trial): void {
  const { choose } = trial;
  const images = [anyImage(trial)];
  for (let step = 0; step < MAX_STEPS && choose.remain; step++) {
    const image = choose.of(images.toReversed());
    if (choose.oneIn(3)) {
      choose.of(USES)(trial, image);
      notePixels(trial, "after a use", image);
      continue;
    }
    const [size, name, ...values] = choose.of(MAKERS)(trial, image);
    const made = imageFrom(trial, size, name, ...values);
    if (made) notePixels(trial, name, made);
    if (made && made.width * made.height <= MAX_KEPT_PIXELS) images.push(made);
  }
}

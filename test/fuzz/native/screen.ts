import assert from "node:assert/strict";
import { pixelFormat } from "../../../src/graphics/pixel-format.ts";
import type { Choices } from "./choices.ts";
import type { Trial } from "./trial.ts";

const FORMATS = ["XRGB8888", "RGB565", "XBGR8888", "RGB888", "BGR888", "BGR565", "XRGB1555", "BGRX8888"].map(
  pixelFormat,
);
/** The sanitizer does not watch mapped memory, so a page lies between bytes that must stay 0. */
const GUARD_BYTES = 64;

function anyFormat(choose: Choices): number[] {
  if (choose.oneIn(8)) {
    const [red, green, blue] = choose.several(3, 3, () => choose.between(4, 12));
    return [choose.of([32, 24, 16]), 0, red, red + blue, green, red, blue];
  }
  const { bitsPerPixel, red, green, blue } = choose.of(FORMATS);
  return [bitsPerPixel, ...[red, green, blue].flatMap(({ shift, length }) => [shift, length])];
}

/** A compositor and its memory, in any format and rotation. Gives the function that draws a frame. */
export function anyScreen(trial: Trial, [uprightWidth, uprightHeight]: number[]) {
  const { choose, setup } = trial;
  const [format, turns] = [anyFormat(choose), choose.between(0, 3)];
  const [width, height] = turns % 2 ? [uprightHeight, uprightWidth] : [uprightWidth, uprightHeight];
  const rowBytes = (width * format[0]) / 8;
  const [stride, offset] = [rowBytes + choose.of([0, 4, 1, 6, 64]), GUARD_BYTES + choose.of([0, 4, 2, 1])];
  const layout = [width, height, Int32Array.from(format), stride, turns, choose.oneIn(2)];
  // A spoilt layout may well be a good one, but is not the one that the guards are for.
  if (choose.oneIn(8)) trial.make("createCompositor", ...layout, "scalar", 1);
  const compositor = trial.own(
    trial.callAsGiven("createCompositor", ...layout, setup.kernels, setup.threads),
  );
  const bytes = new Uint8Array(offset + stride * height + GUARD_BYTES);
  const memory = trial.own(trial.callAsGiven("allocateMemory", bytes.length));
  const isBlank = (start: number, end: number) => bytes.subarray(start, end).every((byte) => byte === 0);

  return (layers: number[][], damage: number[][]): void => {
    const lists = [layers, damage].flatMap((list) => [Int32Array.from(list.flat()), list.length]);
    if (choose.oneIn(8))
      trial.call("drawFrame", compositor, trial.make("allocateMemory", bytes.length), 0, ...lists);
    trial.callAsGiven("drawFrame", compositor, memory, offset, ...lists);
    trial.call("readMemory", memory, bytes);
    trial.note("frame", bytes);
    let isIntact = isBlank(0, offset) && isBlank(-GUARD_BYTES, bytes.length);
    for (let row = offset; row < offset + stride * height; row += stride)
      isIntact &&= isBlank(row + rowBytes, row + stride);
    assert.ok(isIntact, "a frame has written outside its rows");
    if (!choose.oneIn(4)) return;
    const rgba = new Uint8Array(4 * width * height);
    trial.call("readFrame", compositor, memory, offset, rgba);
    trial.note("frame read back", rgba);
  };
}

/** Mostly the whole screen. */
export function anyBox(choose: Choices, size: number[]): number[] {
  return choose.oneIn(2) ? [...size, ...size].map((side) => choose.coordinate(side)) : [0, 0, ...size];
}

/** An entry of a display list. A `handle` of 0 makes it a rectangle. */
export function anyLayer(choose: Choices, handle, size: number[]): number[] {
  const place = choose.oneIn(2) ? size.map((side) => choose.coordinate(side)) : [0, 0];
  const opacity = choose.oneIn(2) ? choose.byte() : 255;
  const mode = choose.oneIn(2) ? choose.between(0, 15) + choose.of([0, 32]) : 0;
  return [handle, ...place, ...anyBox(choose, size), choose.colour(), opacity, mode];
}

import assert from "node:assert/strict";
import { test } from "node:test";
import { addon } from "../../src/base/addon.ts";
import { seededRandom } from "../support/pictures.ts";

const native = addon();

/** A valid call of each function that computes. Those that talk to a device get a descriptor that is not open. */
function validCalls() {
  const image = native.gradientImage(4, 4, 2, Int32Array.of(0, -1, 65_536, 5));
  const edited = native.cloneImage(image);
  const writer = native.startImage(image);
  const sprite = native.compileSprite(image);
  const memory = native.allocateMemory(256);
  const format = Int32Array.of(32, 16, 8, 8, 8, 0, 8);
  const compositor = native.createCompositor(8, 8, format, 32, 1, true, "scalar", 1);
  const vertices = Float32Array.of(0, 1, 2, 0, 0, -1, 0, 0, 1, 0, 2, 0, 0, -1, 1, 0, 0, 0, 0, 0, 0, -1, 0, 1);
  const geometry = [vertices, Int32Array.of(-1, 0, 5), Int32Array.of(0, 1, 2, 0)];
  const canvas = native.createCanvas(8, 8, true, "scalar", 1);
  const placed = [native.createMesh(...geometry), 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 4, 4];
  const lit = [2, 1, 9, 1, 2, 2, 1, 7, 1, 0, 0, 1, 255];
  const passes = [3, 9, native.createTexture(image, 0), 1, 1, 2, 0, 0, 0, 3];
  return {
    createMesh: geometry,
    createTexture: [image, 2],
    createCanvas: [3, 5, false, "scalar", 2],
    drawStage: [canvas, Float64Array.of(1, ...placed, ...lit, 1, ...passes), new Int32Array(4)],
    canvasAlphaAt: [canvas, 7, 0],
    blankImage: [2, 2, 7, true],
    startImage: [image],
    writeImageRows: [writer, 1, false, 3, new Uint8Array(24)],
    writeWriterLine: [writer, 1, 2, new Uint8Array(4)],
    finishImage: [writer],
    readImageLine: [edited, 1, 2, new Uint8Array(4)],
    encodedImageLine: [edited, 1, 2],
    imageBackground: [image],
    imageIsCompressed: [image],
    imageHasChannel: [edited, 3],
    imageBoxes: [edited, 3, 100],
    cloneImage: [edited],
    replaceImage: [native.cloneImage(image), image],
    setImageBackground: [edited, 9],
    dropImageChannel: [edited, 2],
    writeImageLine: [edited, 2, 3, Uint8Array.of(1, 1, 1, 2)],
    copyImageLines: [edited, 1, 1, edited, 2, 0, 3],
    blurImage: [image, 1, 30],
    transposeImage: [edited],
    lookUpImage: [image, new Uint8Array(1024)],
    mergeImages: [5, 5, Int32Array.of(image, 0, 0, 0, 0, 4, 4, 0, 0, edited, 1, -1, 2, 3, 9, 9, 0x7f7f, 14)],
    bevelImage: [image, 1, 2, 0, 1, 3, 2, 1, 5, false, 1, 2, 3, 4, 5],
    adjustImageHsv: [image, 10, 90, 30, -5, 5],
    imageColourToAlpha: [image, 0xff808080],
    quantiseImage: [image, 5, 1, 100, new Float64Array(16)],
    colourValues: [2, 1, Float64Array.of(1, 2), Float64Array.of(0, 3), Int32Array.of(-1, 0), 0],
    useImageKernels: ["scalar"],
    imageToRgba: [image, new Uint8Array(64)],
    imageBytes: [image],
    scaleImage: [image, 3, 5, true],
    pickImage: [image, Int32Array.of(-1, 3, 2, 2), Int32Array.of(0, -1, 1), 6],
    maskImage: [image, image],
    gradientImage: [4, 4, 2, Int32Array.of(0, -1, 65_536, 5)],
    fillPath: [4, 4, 0xffffffff, Float64Array.of(0, 0, 0, 1, 4, 1, 3, 1, 1, 2, 2, 0, 4)],
    compileSprite: [image],
    spriteBytes: [sprite],
    spriteAlphaAt: [sprite, 1, 3],
    allocateMemory: [16],
    readMemory: [memory, new Uint8Array(256)],
    createCompositor: [8, 8, format, 32, 0, false, "scalar", 2],
    drawFrame: [
      compositor,
      memory,
      0,
      Int32Array.of(sprite, 1, 1, 0, 0, 8, 8, 0, 255, 11),
      1,
      Int32Array.of(0, 0, 8, 8),
      1,
    ],
    readFrame: [compositor, memory, 0, new Uint8Array(256)],
  };
}

function detached() {
  const bytes = new Uint8Array(64);
  structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
  return bytes;
}

const NEVER_RIGHT = [
  undefined,
  null,
  Number.NaN,
  Number.POSITIVE_INFINITY,
  1.5,
  2 ** 60,
  "7",
  7n,
  {},
  [1],
  Symbol(),
  new Uint16Array(8),
  detached(),
];
const isArgumentError = (error) => error instanceof TypeError || error instanceof RangeError;

test("every function throws for each argument of the wrong kind", () => {
  for (const [name, args] of Object.entries(validCalls())) {
    native[name](...args);
    for (const position of args.keys()) {
      const takesFractions = position > 0 && ["blurImage", "adjustImageHsv"].includes(name);
      for (const wrong of NEVER_RIGHT.filter((value) => !(takesFractions && value === 1.5)))
        assert.throws(
          () => native[name](...args.with(position, wrong)),
          isArgumentError,
          `${name}, argument ${position}`,
        );
    }
  }
});

test("a device function throws for a bad descriptor, or reports failure", () => {
  const others = [
    "release",
    "liveResources",
    "trimMemory",
    "keepHeapSmall",
    "hashBytes",
    "kernelNames",
    "keyCodes",
    ...Object.keys(validCalls()),
  ];
  for (const name of Object.keys(native).filter((key) => !others.includes(key))) {
    for (const wrong of NEVER_RIGHT) assert.throws(() => native[name](wrong), isArgumentError, name);
  }
  assert.throws(() => native.framebufferSettings(1_000_000), { errno: -9 });
  assert.throws(() => native.readInput(1_000_000), { errno: -9 });
  assert.equal(native.panFramebuffer(1_000_000, 0), false);
});

test("a handle that is released, or of another kind, is refused", () => {
  const { imageBytes, spriteBytes, drawFrame } = validCalls();
  assert.throws(() => native.imageBytes(...spriteBytes), /is something else/);
  assert.equal(native.release(...imageBytes), true);
  assert.equal(native.release(...imageBytes), false);
  assert.throws(() => native.imageBytes(...imageBytes), /disposed of/);
  native.release(...spriteBytes);
  assert.throws(() => native.drawFrame(...drawFrame), /disposed of/);
  assert.throws(() => native.drawFrame(...drawFrame.with(2, 4)), /outside the memory/);
});

test("extreme numbers anywhere in a call give a result or an error", () => {
  const random = seededRandom(5);
  const extremes = [
    0,
    1,
    -1,
    2,
    3,
    7,
    31,
    33,
    255,
    256,
    2 ** 20,
    -(2 ** 20),
    2 ** 28,
    2 ** 31 - 1,
    -(2 ** 31),
    Number.NaN,
  ];
  const mutate = (value) => {
    if (value instanceof Int32Array || value instanceof Float64Array) return value.map(mutate);
    return typeof value === "number" && random(5) === 0 ? extremes[random(extremes.length)] : value;
  };
  const calls = Object.entries(validCalls()).filter(([name]) => name !== "allocateMemory");
  let accepted = 0;
  for (let round = 0; round < 20_000; round++) {
    const [name, args] = calls[round % calls.length];
    try {
      native[name](...args.map(mutate));
      accepted++;
    } catch (error) {
      assert.ok(isArgumentError(error), `${name}: ${error}`);
    }
  }
  assert.ok(accepted > 5000 && accepted < 19_000, `${accepted} calls were accepted`);
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { packagePath } from "../src/base/package.ts";
import * as library from "../src/index.ts";

/** Programs rely on each of these. Add to the list freely, and take nothing from it. */
const PROMISED = `
  AnimatedLayer Codecs CommandError DEFAULT_DRAWING Damage Desktop Diagnostics DisplayList FillLayer FrameLoop Gestures
  Image ImageLayer ImageManager ImageWriter ManualClock Matrix Mesh MeshCanvas MeshLayer Owner Path PictureCache Reel
  Refusal Registry Scene SceneInput SceneNode Sprite SpriteLayer Surface TextLayer Texture TurnedPictureLayer Typesetter
  Variables VectorImage bindTemplate command deriveScheme fontFromFile fromHsv loadAnimatedLayer loadModel
  loadThreePieceLayers mixColours parameters parseColour parseFont pixelFormat rotateGradient supportedKernels
  systemClock toHsv`.match(/\w+/g);
const PARAMETERS = "choice integer jsonObject optional phrase suggesting word wordList".split(" ");

test("the package exports just what it has promised", () => {
  assert.deepEqual(Object.keys(library).sort(), PROMISED);
  assert.deepEqual(Object.keys(library.parameters).sort(), PARAMETERS);
});

test("the manual names every export", () => {
  const page = readFileSync(packagePath("docs/library.md"), "utf8");
  assert.deepEqual(
    [...PROMISED, ...PARAMETERS].filter((name) => !page.includes(`\`${name}\``)),
    [],
  );
});

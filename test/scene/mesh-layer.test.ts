import assert from "node:assert/strict";
import { test } from "node:test";
import { addon } from "../../src/base/addon.ts";
import { ManualClock } from "../../src/base/clock.ts";
import { Image } from "../../src/graphics/image.ts";
import { Surface } from "../../src/graphics/surface.ts";
import { FrameLoop } from "../../src/scene/frame-loop.ts";
import { FillLayer } from "../../src/scene/layers.ts";
import { MeshLayer } from "../../src/scene/mesh-layer.ts";
import { Scene } from "../../src/scene/scene.ts";
import { TurnedPictureLayer } from "../../src/scene/turned-picture-layer.ts";
import { geometryOf, staged } from "../support/meshes.ts";
import { bitmapOf, firstDifference, pixelAt } from "../support/pictures.ts";

const SIZE = { width: 200, height: 200 };

function screen(rotation = 0) {
  const [scene, clock, surface] = [new Scene(SIZE), new ManualClock(), new Surface({ ...SIZE, rotation })];
  scene.add(new FillLayer("ground", scene, 0xff000080));
  return { scene, clock, surface, frames: new FrameLoop(scene, surface, clock) };
}

function triangleOn(scene) {
  const object = staged(
    geometryOf([
      [
        [0, 0, 1],
        [20, 0, 1],
        [0, 10, 1],
      ],
    ]),
    [{ source: "colour", operation: "replace" }],
  );
  const counted = { pictures: 0 };
  const stage = () => {
    counted.pictures++;
    return [object];
  };
  return { object, counted, layer: scene.add(new MeshLayer("view", scene, scene.animations, stage)) };
}

test("a view is drawn once for many changes, damages only where it was and is, and then rests", () => {
  for (const rotation of [0, 90]) {
    const { scene, clock, surface, frames } = screen(rotation);
    const { object, counted, layer } = triangleOn(scene);
    clock.advance(100);
    for (let step = 0; step < 5; step++) {
      object.matrix.move(1, 0, 0);
      layer.refresh();
    }
    clock.advance(1000);
    assert.deepEqual(
      [counted.pictures, frames.frames, frames.last.pixels, scene.animations.active],
      [2, 2, 25 * 10, false],
    );
    assert.equal(firstDifference(surface.toBitmap().rgba, scene.capture().rgba), -1);
    assert.deepEqual(
      [102, 107].map((x) => pixelAt(surface.toBitmap(), x, 98)[0]),
      [0, 255],
    );
  }
});

test("a hidden view draws nothing and holds no pixels, and is up to date when it comes back", () => {
  const { scene, clock, surface } = screen();
  const { object, counted, layer } = triangleOn(scene);
  const before = addon().liveResources();
  clock.advance(100);
  layer.refresh();
  layer.visible = false;
  object.matrix.move(-50, 0, 0);
  layer.refresh();
  assert.deepEqual([scene.animations.active, addon().liveResources()], [false, before]);
  clock.advance(100);
  assert.equal(counted.pictures, 1);
  layer.visible = true;
  clock.advance(100);
  assert.equal(pixelAt(surface.toBitmap(), 52, 98)[0], 255);
});

test("a turned picture is exact when upright, turns clockwise with smooth edges, and damages only its ink", () => {
  const { scene, clock, surface, frames } = screen();
  const hand = Image.fromBitmap(
    bitmapOf(100, 100, (x, y) => [255, 2 * y, 0, x >= 48 && x < 52 && y < 50 ? 255 : 0]),
  );
  const turning = { place: { x: 50, y: 40, width: 100, height: 100 }, pivot: { x: 100, y: 90 } };
  const layer = scene.add(new TurnedPictureLayer("hand", SIZE, hand, turning, scene.animations));
  const at = (angle: number) => {
    layer.angle = angle;
    clock.advance(100);
    return surface.toBitmap();
  };
  const inked = (x: number, y: number) => x >= 98 && x < 102 && y >= 40 && y < 90;
  const upright = bitmapOf(200, 200, (x, y) =>
    inked(x, y) ? [255, 2 * (y - 40), 0, 255] : [0, 0, 128, 255],
  );
  assert.equal(firstDifference(at(0).rgba, upright.rgba), -1);
  assert.deepEqual(pixelAt(at(90), 149, 90), [255, 0, 0, 255]);
  assert.ok(new Set(at(95).rgba.filter((_, index) => index % 4 === 0)).size > 50);
  assert.ok(frames.last.pixels < 700, `${frames.last.pixels} pixels were redrawn`);
});

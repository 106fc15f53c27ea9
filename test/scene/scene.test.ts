import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { ManualClock } from "../../src/base/clock.ts";
import { contains, intersect, turnedSize } from "../../src/base/geometry.ts";
import { Damage } from "../../src/graphics/damage.ts";
import { DisplayList } from "../../src/graphics/display-list.ts";
import { pixelFormat } from "../../src/graphics/pixel-format.ts";
import { Surface } from "../../src/graphics/surface.ts";
import { DEFAULT_FONT } from "../../src/graphics/text/font.ts";
import { Typesetter } from "../../src/graphics/text/typesetter.ts";
import { FrameLoop } from "../../src/scene/frame-loop.ts";
import { FillLayer, SpriteLayer } from "../../src/scene/layers.ts";
import { SceneNode } from "../../src/scene/node.ts";
import { Scene } from "../../src/scene/scene.ts";
import { TextLayer } from "../../src/scene/text-layer.ts";
import { drawScene } from "../support/frames.ts";
import { firstDifference, patchwork, seededRandom, spriteOf } from "../support/pictures.ts";
import { holds } from "../support/property.ts";

const SIZE = { width: 96, height: 64 };
const box = (x, y, width, height) => ({ x, y, width, height });
const typesetter = await Typesetter.load();
const sprites = [5, 30, 60, 110].map((side, seed) =>
  spriteOf(patchwork(side, side, seededRandom(seed), seed === 3)),
);
const style = { font: DEFAULT_FONT, colour: 0xffffffff, alignX: 0.5, alignY: 0.5 };

/** Every way in which a scene can change. `node` and `other` are nodes made earlier, in the scene or not. */
const CHANGES = {
  group: ({ rect, node }) => node.add(new SceneNode("layer", "group", rect)),
  window: ({ rect, scene, number }) =>
    scene.open(new FillLayer("window", rect, number), ["desk", "normal", "top"][number % 3]),
  fill: ({ rect, node, number }) => node.add(new FillLayer("fill", rect, number), number % 3),
  sprite: ({ rect, node, number }) => node.add(new SpriteLayer("sprite", sprites[number % 4], rect)),
  text: ({ rect, node, number }) =>
    Object.assign(node.add(new TextLayer("text", rect, style, typesetter)), { text: `${number}` }),
  move: ({ node, rect }) => node.moveTo(rect.x, rect.y),
  resize: ({ node, rect }) => node.resize(rect.width, rect.height),
  fade: ({ node, number }) => void Object.assign(node, { opacity: (number % 5) / 4 }),
  toggle: ({ node }) => void Object.assign(node, { visible: !node.visible }),
  remove: ({ node }) => node.remove(),
  adopt: ({ node, other }) => void (other.isWithin(node) || other.add(node)),
  raise: ({ node, scene }) => void scene.open(node),
  repaint: ({ node, number }) => {
    if (node instanceof FillLayer) node.colour = number;
    if (node instanceof SpriteLayer) node.sprite = sprites[number % 4];
    if (node instanceof TextLayer)
      Object.assign(node, number % 2 ? { text: `${number}` } : { style: { ...style, colour: number } });
  },
};

function screenWith(pages: number, options) {
  const surfaces = Array.from({ length: pages }, () => new Surface(options));
  const draw = (list, damage) => surfaces.reverse()[0].draw(list, damage);
  return { ...SIZE, rotation: options.rotation, pages, draw, shown: () => surfaces[0] };
}

test("after any changes, the frame drawn from damage equals a full redraw", () => {
  const rect = fc.record({
    x: fc.integer({ min: -20, max: 70 }),
    y: fc.integer({ min: -20, max: 50 }),
    width: fc.nat(100),
    height: fc.nat(70),
  });
  const change = fc.record({
    kind: fc.constantFrom(...Object.keys(CHANGES)),
    picks: fc.tuple(fc.nat(), fc.nat()),
    rect,
    number: fc.noBias(fc.nat(0xffffffff)),
  });
  const frames = fc.array(fc.array(change, { maxLength: 6 }), { minLength: 5, maxLength: 25, size: "max" });
  const device = fc.record({
    rotation: fc.constantFrom(0, 90, 180, 270),
    format: fc.constantFrom("XRGB8888", "RGB565").map(pixelFormat),
  });
  holds(
    fc.property(frames, device, fc.constantFrom(1, 2), (script, { rotation, format }, pages) => {
      const options = { ...turnedSize(SIZE, rotation), rotation, format };
      const [scene, screen, clock] = [new Scene(SIZE), screenWith(pages, options), new ManualClock()];
      const loop = new FrameLoop(scene, screen, clock);
      const nodes = [
        scene.open(new SpriteLayer("ground", sprites[3])),
        scene.open(new SceneNode("window", "window", box(5, 5, 80, 50))),
      ];
      for (const changes of script) {
        for (const { kind, picks, ...values } of changes) {
          const [node, other] = picks.map((pick) => nodes[pick % nodes.length]);
          const made = CHANGES[kind]({ scene, node, other, ...values });
          if (made) nodes.push(made);
        }
        clock.advance(20);
        assert.ok(loop.healthy);
        assert.equal(firstDifference(screen.shown().toBytes(), drawScene(scene, options).toBytes()), -1);
      }
    }),
  );
});

test("among many siblings, a frame draws and a finger finds just those that it would among few", () => {
  const rect = fc.record({
    x: fc.integer({ min: -20, max: 110 }),
    y: fc.integer({ min: -20, max: 80 }),
    width: fc.nat(30),
    height: fc.nat(30),
  });
  const kind = fc.constantFrom("move", "resize", "toggle", "remove", "adopt", "fill");
  const step = fc.record({ kind, pick: fc.nat(), rect, damaged: fc.array(rect, { maxLength: 3 }) });
  const rects = fc.array(rect, { minLength: 20, maxLength: 100, size: "max" });
  holds(
    fc.property(rects, fc.array(step, { minLength: 30, maxLength: 30 }), (places, steps) => {
      const scene = new Scene(SIZE);
      const parent = scene.open(new SceneNode("window", "window", box(-7, 5, 90, 70)));
      for (const [number, place] of places.entries()) parent.add(new FillLayer("fill", place, number));
      for (const [count, { kind, pick, rect, damaged }] of steps.entries()) {
        const child = parent.children[pick % parent.children.length];
        const node = kind === "fill" || !child || (kind === "resize" && pick % 2) ? parent : child;
        if (node !== parent || kind === "fill")
          CHANGES[kind]({ node, other: parent, rect, number: 100 + count });
        else parent.resize(3 * rect.width, 3 * rect.height);

        const damage = new Damage();
        for (const area of damaged) damage.add(area);
        const list = new DisplayList();
        scene.flatten(list, damage);
        const seen = (layer) =>
          [parent, scene].reduce((part, holder) => part && intersect(part, holder), layer.screenBounds);
        const visible = parent.children.filter((layer) => layer.visible);
        const touched = visible.filter((layer) =>
          damage.toRects().some((area) => seen(layer) && intersect(seen(layer), area)),
        );
        assert.deepEqual(
          Array.from({ length: list.count }, (_, entry) => list.pack()[10 * entry + 7]),
          touched.map(({ colour }) => colour),
        );
        assert.deepEqual(
          parent.childrenAt(rect).map(({ colour }) => colour),
          visible.flatMap((layer) => (contains(layer, rect) ? layer.colour : [])).reverse(),
        );
      }
    }),
    60,
  );
});

test("a frame looks at no layer that is far from its damage", () => {
  const scene = new Scene({ width: 1000, height: 1000 });
  let visits = 0;
  class Counted extends SceneNode {
    collect() {
      visits++;
    }
  }
  for (let cell = 0; cell < 2500; cell++)
    scene.add(new Counted("layer", "cell", box(20 * (cell % 50), 20 * Math.floor(cell / 50), 20, 20)));
  scene.flatten(new DisplayList(), Damage.of(box(500, 500, 20, 20)));
  assert.ok(visits >= 1 && visits <= 16, `${visits} layers`);
});

test("text is merged in its layer's mode", () => {
  const scene = new Scene(SIZE);
  scene.open(new FillLayer("ground", scene, 0xff808080));
  const plain = drawScene(scene, SIZE).toBytes();
  const label = Object.assign(scene.open(new TextLayer("label", scene, style, typesetter)), {
    text: "White",
  });
  assert.notEqual(firstDifference(drawScene(scene, SIZE).toBytes(), plain), -1);
  label.mode = "darken";
  assert.equal(firstDifference(drawScene(scene, SIZE).toBytes(), plain), -1);
});

function running() {
  const [scene, clock] = [new Scene(SIZE), new ManualClock()];
  const layer = scene.open(new FillLayer("fill", box(0, 0, 10, 10), 0xffffffff));
  const loop = new FrameLoop(scene, new Surface(SIZE), clock);
  clock.advance(100);
  return { scene, clock, layer, loop };
}

test("a scene that does not change, or changes out of sight, has no frame and no timer", () => {
  const { scene, clock, layer, loop } = running();
  layer.moveTo(0, 0);
  scene.open(new FillLayer("off screen", box(500, 0, 10, 10), 1)).colour = 2;
  assert.equal(clock.pendingTimers, 0);
  clock.advance(60_000);
  assert.equal(loop.frames, 1);
});

test("changes are folded into 60 frames a second", () => {
  const { clock, layer, loop } = running();
  for (let step = 0; step < 1000; step++) {
    layer.colour = 0xff000000 + step;
    clock.advance(1);
  }
  assert.ok(loop.frames >= 60 && loop.frames <= 62, `${loop.frames} frames`);
});

test("an animation ends exactly, and the loop then rests", () => {
  const { scene, clock, layer, loop } = running();
  scene.animations.start({
    milliseconds: 95,
    step: (progress) => layer.moveTo(Math.round(60 * progress), 0),
  });
  clock.advance(1000);
  assert.deepEqual([layer.x, loop.frames, clock.pendingTimers], [60, 7, 0]);
});

test("a frame that fails is reported once, and tried again", () => {
  const { scene, clock, loop } = running();
  const failures = [];
  loop.failed.listen((error) => failures.push(error));
  const broken = scene.open(new SpriteLayer("disposed of", spriteOf(patchwork(4, 4, seededRandom(1)))));
  broken.sprite.dispose();
  clock.advance(5000);
  assert.deepEqual([loop.healthy, failures.length], [false, 1]);
  broken.remove();
  clock.advance(1000);
  assert.ok(loop.healthy);
});

test("windows stack by band, hide what is below from touch, and are described on screen", () => {
  const scene = new Scene(SIZE);
  const top = scene.open(new SceneNode("dock", "top", box(20, 10, 20, 20)), "top");
  const button = scene
    .open(new SceneNode("window", "low", box(10, 10, 50, 50)))
    .add(new SceneNode("button", "button", box(5, 5, 20, 20)));
  button.control = {};
  button.parent.add(new SceneNode("layer", "clipped away", box(60, 0, 5, 5)));
  assert.equal(scene.controlAt({ x: 16, y: 16 }), button);
  assert.equal(scene.controlAt({ x: 22, y: 16 }), undefined);
  top.ghost = true;
  assert.equal(scene.controlAt({ x: 22, y: 16 }), button);
  assert.deepEqual(
    scene.tree().children.map(({ name }) => name),
    ["low", "top"],
  );
  assert.deepEqual(scene.tree().children[0].children, [
    { type: "button", name: "button", ...box(15, 15, 20, 20), children: [] },
  ]);
});

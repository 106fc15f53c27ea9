import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import fc from "fast-check";
import { addon } from "../../src/base/addon.ts";
import { Codecs } from "../../src/graphics/codecs/codecs.ts";
import { PictureCache } from "../../src/graphics/codecs/picture-cache.ts";
import { encodePng } from "../../src/graphics/codecs/png.ts";
import { Image } from "../../src/graphics/image.ts";
import { ImageManager } from "../../src/graphics/image-manager.ts";
import { folderWith } from "../support/files.ts";
import { bmpOf } from "../support/formats.ts";
import { kioskWith } from "../support/kiosk.ts";
import { bitmapOf, pixelAt } from "../support/pictures.ts";
import { holds } from "../support/property.ts";

const grey = (value: number, side = 4) => encodePng(bitmapOf(side, side, () => [value, value, value, 255]));
const greyOf = ({ image }) => image.toBitmap().rgba[0];
const swatch = () => Image.solid({ width: 4, height: 2 }, 0xff808080);
const isAlive = (image: Image) => {
  try {
    return image.bytes > 0;
  } catch {
    return false;
  }
};

function managerOf(files = {}, options = {}) {
  const folder = folderWith(files);
  const images = new ImageManager({ searchPaths: [folder], ...options });
  after(() => images.dispose());
  return { images, folder };
}

test("a name is looked for in each search path in turn, in any letter case", async () => {
  const searchPaths = [
    folderWith({ "a.png": grey(1) }),
    folderWith({ "a.png": grey(2), "Sub/Café.PNG": grey(3) }),
  ];
  const { images } = managerOf({}, { searchPaths });
  assert.deepEqual(
    [greyOf(await images.load("a.png")), greyOf(await images.load("sub/cafe\u0301.png"))],
    [1, 3],
  );
  assert.equal(images.query("a.png"), images.query(join(searchPaths[0], "a.png")));
  await assert.rejects(images.load("b.png"), {
    message: `no such file, here or in ${searchPaths.join(" or ")}; check its name`,
  });
});

test("loads of one file share one decode and one image, until the file changes", async () => {
  const { images, folder } = managerOf({ "a.png": grey(1) });
  const early = images.load("a.png").then((reference) => reference.release());
  const [first, second] = await Promise.all([images.load("./a.png"), images.load(join(folder, "a.png"))]);
  assert.deepEqual([await early, first.count, first.image === second.image], [2, 2, true]);
  assert.equal((await images.load("a.png", { mode: "zoom", factor: 2 })).image.width, 8);
  assert.deepEqual([images.figures.decoded, images.figures.shared], [2, 2]);

  writeFileSync(join(folder, "a.png"), grey(2, 5));
  assert.deepEqual([greyOf(await images.load("a.png")), greyOf(first)], [2, 1]);
  const { image } = first;
  assert.deepEqual([first.release(), isAlive(image), second.release(), isAlive(image)], [1, true, 0, false]);
});

test("a load that fails fails for all who wait, and can be tried again", async () => {
  const { images, folder } = managerOf({ "a.png": "" });
  await Promise.all([1, 2].map(() => assert.rejects(images.load("a.png"), /empty/)));
  writeFileSync(join(folder, "a.png"), grey(1));
  assert.equal(greyOf(await images.load("a.png")), 1);
});

test("a stored image lasts as long as its references", async () => {
  const { images } = managerOf();
  const image = swatch();
  const stored = images.store("tile", image);
  assert.throws(() => images.store("tile", image), /"tile" already; forget it first/);
  const [fetched, loaded] = [images.fetch("tile"), await images.load("tile")];
  const fitted = await images.load("tile", { mode: "zoom", factor: 2 });
  stored.dup();
  assert.deepEqual([images.query("tile") === image, fitted.image.width], [true, 8]);
  assert.deepEqual(images.list(), [{ name: "tile", width: 4, height: 2, bytes: image.bytes, references: 4 }]);
  assert.deepEqual(
    [images.release("tile"), stored.release(), stored.release(), fetched.release()],
    [3, 2, 2, 1],
  );
  assert.throws(() => stored.image, /has been released/);
  loaded.dispose();
  assert.deepEqual([isAlive(image), images.fetch("tile"), images.figures.bytes], [false, undefined, 0]);
});

test("a forgotten image stays with its holders, and a relocated one outlives its first manager", () => {
  const [{ images }, { images: other }] = [managerOf(), managerOf()];
  const forgotten = images.store("tile", swatch());
  assert.deepEqual([images.forget("tile"), images.forget("tile"), greyOf(forgotten)], [true, false, 128]);
  const [moved, left] = [images.store("tile", swatch()), images.store("left", swatch()).image];
  forgotten.release();
  images.relocate("tile", other);
  images.dispose();
  assert.deepEqual([isAlive(left), other.fetch("tile").count, greyOf(moved)], [false, 2, 128]);
});

test("over its budget it drops what nobody holds, the longest unused first", async () => {
  const files = { a: grey(1), b: grey(2), c: grey(3), d: grey(4) };
  const { bytes } = (await managerOf(files).images.load("a")).image;
  const { images } = managerOf(files, { budget: 3 * bytes });
  const held = await images.load("a");
  for (const name of ["b", "c", "b", "d"]) (await images.load(name)).release();
  assert.deepEqual(
    Object.keys(files).filter((name) => images.query(name)),
    ["a", "b", "d"],
  );
  assert.deepEqual([images.figures.evicted, images.figures.held, greyOf(held)], [1, 1, 1]);
});

test("whatever is done, held images live, the budget is kept, and nothing is left in the end", async () => {
  const codecs = Object.assign(new Codecs(), { load: async () => swatch() });
  const searchPaths = [folderWith({ a: "", b: "", c: "" })];
  const verb = fc.constantFrom("load", "store", "dup", "release", "forget", "relocate");
  const step = fc.tuple(verb, fc.constantFrom("a", "b", "c"), fc.nat(1), fc.nat(9));
  await holds(
    fc.asyncProperty(fc.array(step, { maxLength: 40, size: "max" }), fc.nat(400), async (steps, budget) => {
      const live = addon().liveResources();
      const managers = [0, 1].map(() => new ImageManager({ codecs, searchPaths, budget }));
      const held = [];
      for (const [verb, name, side, pick] of steps) {
        const [images, other] = [managers[side], managers[1 - side]];
        if (verb === "load") held.push(await images.load(name));
        if (verb === "store" && !images.query(name)) held.push(images.store(name, swatch()));
        if (verb === "dup" && held[pick]) held.push(held[pick].dup());
        if (verb === "release") held.splice(pick % held.length, 1)[0]?.release();
        if (verb === "forget") images.forget(name);
        if (verb === "relocate" && images.query(name) && !other.query(name)) images.relocate(name, other);
        assert.ok(held.every(({ image }) => isAlive(image)));
        for (const { figures } of managers)
          assert.ok(figures.bytes <= budget || figures.held === figures.images);
      }
      for (const reference of held) reference.release();
      for (const images of managers) images.dispose();
      assert.deepEqual(addon().liveResources(), live);
    }),
  );
});

test("gamma comes from the option, or else from SCREEN_GAMMA", async (t) => {
  const shown = async (options) => greyOf(await managerOf({ a: grey(128) }, options).images.load("a"));
  t.after(() => delete process.env.SCREEN_GAMMA);
  process.env.SCREEN_GAMMA = "1.8";
  assert.deepEqual([await shown({}), await shown({ gamma: 3 })], [110, 154]);
  process.env.SCREEN_GAMMA = "bright";
  assert.throws(() => new ImageManager(), /SCREEN_GAMMA: "bright" is not a number/);
});

test("a kiosk loads through it, and decodes nothing at its next start, even of a copy of the theme", async (t) => {
  const skin = `<layout><object name="Home"><paint image="a.png" fit="cover"/>
    <skin><paint image="a.png" fit="cover" radius="4"/><paint image="key.bmp"/></skin></object></layout>`;
  const key = bmpOf({ width: 2, height: 1, depth: 24, rows: [[255, 0, 255, 3, 2, 1]] });
  const files = {
    "theme.toml": '[[desk]]\nname = "Home"',
    "skins/a.xml": skin,
    "a.png": grey(7),
    "key.bmp": key,
  };
  const folder = folderWith();
  const start = async () => {
    const { run, picture } = await kioskWith(t, files, { pictures: new PictureCache(folder) });
    assert.deepEqual(
      [pixelAt(picture(), 0, 9), pixelAt(picture(), 1, 9)],
      [
        [7, 7, 7, 255],
        [1, 2, 3, 255],
      ],
    );
    const { decoded, readFromDisk, shared, held } = run("Status").pictures;
    return [decoded, readFromDisk, shared, held];
  };
  assert.deepEqual(
    [await start(), await start(), readdirSync(folder).length],
    [[2, 0, 1, 0], [0, 2, 1, 0], 2],
  );
});

import assert from "node:assert/strict";
import { readdirSync, statSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { addon } from "../../src/base/addon.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { inNaturalOrder } from "../../src/base/natural-order.ts";
import { PictureCache } from "../../src/graphics/codecs/picture-cache.ts";
import { checkSlides, slideshowsOf } from "../../src/theme/check-slides.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { fileWith, folderWith, squareSvg } from "../support/files.ts";
import { exifOf, jpegOf, withExif } from "../support/formats.ts";
import { kioskWith } from "../support/kiosk.ts";
import { bitmapOf, pixelAt } from "../support/pictures.ts";
import { holds } from "../support/property.ts";
import { eventually } from "../support/service.ts";
import { examplesOf, pageWith } from "../support/skins.ts";

const grey = (level: number, width = 32, height = 16) =>
  jpegOf(bitmapOf(width, height, () => [level, level, level, 255]));
const THREE = { "slides/1.jpg": grey(250), "slides/2.jpg": grey(200), "slides/10.jpg": grey(150) };
const page = (inside: string) => ({ "skins/a.xml": `<layout><object name="P">${inside}</object></layout>` });
const nodesIn = (node) => [node, ...node.children.flatMap(nodesIn)];

const soon = (what: string, ask) => eventually(what, ask, 60, 2);

function read(files) {
  const diagnostics = new Diagnostics();
  const theme = readTheme(typeof files === "string" ? files : folderWith(files), [], diagnostics);
  const slides = theme ? slideshowsOf(theme)[0].slides : [];
  const said = () => [...diagnostics.errors, ...diagnostics.warnings].map(({ message }) => message);
  return { theme, diagnostics, slides, said, names: slides.map(({ file }) => basename(file)) };
}

async function show(t, attributes = "", files = THREE, options = {}) {
  const started = await pageWith(
    t,
    `<slideshow ${attributes}/>`,
    { width: 200, height: 100, ...options },
    files,
  );
  const layer = nodesIn(started.kiosk.scene).find(({ name }) => name === "slides");
  const shown = () => layer.children.findLast(({ visible }) => visible).name;
  const ready = () => soon("the next slide is ready", () => layer.children.some((it) => !it.visible));
  const after = async (milliseconds: number) => {
    await ready();
    started.clock.advance(milliseconds);
    return shown();
  };
  const reaches = (name: string) => soon(`${name} shows`, () => shown() === name);
  return { ...started, layer, shown, ready, after, reaches };
}

test("names sort as a file manager sorts them, however they were listed", () => {
  const sorted = ["1.jpg", "2.png", "010.jpg", "a/9.jpg", "a 1.jpg", "B.jpg", "b 2.jpg", "É.jpg", "f.jpg"];
  const shuffled = fc.shuffledSubarray(sorted, { minLength: sorted.length });
  holds(fc.property(shuffled, (names) => assert.deepEqual(inNaturalOrder(names), sorted)));
});

test("a folder is read in any letter case, with times from names and without litter", () => {
  const names = ["b.15s.JPG", "a.1,5min.png", "c.0s.png", "more/1980s.jpg"];
  const litter = ["._a.png", "Thumbs.db", ".DS_Store", "notes.txt", "__MACOSX/a.png", "$RECYCLE.BIN/a.png"];
  const files = Object.fromEntries([...names, ...litter].map((name) => [`Slides/${name}`, ""]));
  const { slides, said } = read({ ...page('<slideshow folder="slides\\" seconds="5"/>'), ...files });
  assert.deepEqual(
    slides.map(({ file, milliseconds }) => `${basename(file)} ${milliseconds}`),
    ["a.1,5min.png 90000", "b.15s.JPG 15000", "c.0s.png 5000", "1980s.jpg 5000"],
  );
  assert.match(said().join("\n"), /^Slides\/c.0s.png: "0s" is not a time from 1 to [^\n]*$/);
});

test("no slide comes from outside the theme", () => {
  const outside = fileWith("secret.jpg", grey(9));
  const folder = folderWith({
    ...page('<slideshow/><slideshow folder="far"/><slideshow folder="../x"/>'),
    ...THREE,
  });
  symlinkSync(outside, join(folder, "slides/3.jpg"));
  symlinkSync(join(outside, ".."), join(folder, "far"));
  const { theme, said } = read(folder);
  assert.doesNotMatch(JSON.stringify(slideshowsOf(theme)), /secret|3\.jpg/);
  assert.match(
    said().join("\n"),
    /"3.jpg" is a link to outside.*no pictures in "far\/".*"..\/x" is outside/s,
  );
});

test("a folder of thousands of pictures and nothing else is a theme", () => {
  const names = Array.from({ length: 3000 }, (_, index) => `IMG ${index}.jpg`);
  const all = read({
    ...Object.fromEntries(names.map((name) => [name, ""])),
    "Thumbs.db": "",
    "read me.txt": "",
  });
  assert.deepEqual([all.names, all.said()], [names, []]);
  assert.match(read({ "a.jpg": "", "letter.doc": "" }).said()[0], /not a theme/);
});

test("slides go round, each for its own time, and a variable both tells and sets the place", async (t) => {
  const files = { ...THREE, "slides/3.20s.jpg": grey(90) };
  const { shown, after, run, kiosk, reaches } = await show(t, 'seconds="5" value="at" count="of"', files);
  assert.deepEqual(
    [shown(), await after(4999), await after(1), await after(5000), await after(19_999), await after(1)],
    ["1.jpg", "1.jpg", "2.jpg", "3.20s.jpg", "3.20s.jpg", "10.jpg"],
  );
  assert.deepEqual([kiosk.variables.get("at"), kiosk.variables.get("of")], [4, 4]);
  assert.equal(await after(5000), "1.jpg");
  run("Set at 0");
  await reaches("10.jpg");
  assert.equal(kiosk.variables.get("at"), 4);
});

for (const transition of ["fade", "slide"]) {
  test(`no frame of a ${transition} is darker than both of its ends`, async (t) => {
    const { after, clock, picture } = await show(t, `transition="${transition}" seconds="2"`);
    await after(1999);
    const seen = new Set();
    for (let frame = 0; frame < 50; frame++) {
      clock.advance(17);
      const { rgba } = picture();
      assert.ok(rgba.reduce((a, b) => Math.min(a, b)) >= 199, `frame ${frame}`);
      seen.add(rgba.reduce((a, b) => a + b, 0));
    }
    assert.ok(seen.size > 20, "it moves");
    assert.deepEqual(pixelAt(picture(), 0, 0), [200, 200, 200, 255]);
  });
}

test("a slide that is late keeps the old one on the screen", async (t) => {
  const { clock, picture, reaches } = await show(t);
  clock.advance(60_000);
  assert.deepEqual(pixelAt(picture(), 5, 5), [250, 250, 250, 255]);
  await reaches("2.jpg");
});

test("a photo stands upright, within its background, over its own blur, or cropped", async (t) => {
  const files = { "slides/a.jpg": withExif(grey(200), exifOf(6)) };
  for (const [fit, beside] of [
    ["contain", [0, 0, 255, 255]],
    ["blur", [141, 141, 141, 255]],
    ["cover", [200, 200, 200, 255]],
  ]) {
    const { picture, clock } = await show(t, `fit="${fit}" background="blue"`, files);
    assert.deepEqual(pixelAt(picture(), 100, 2), [200, 200, 200, 255]);
    for (const x of [0, 70, 199])
      assert.ok(
        pixelAt(picture(), x, 50).every((value, at) => Math.abs(value - beside[at]) <= 1),
        fit,
      );
    clock.advance(1000);
    assert.equal(clock.pendingTimers, 0, "one picture needs no timer");
  }
});

test("a bad file is skipped and reported once, and check finds it at once", async (t) => {
  const files = { ...THREE, "slides/0.jpg": grey(9).subarray(0, -60), "slides/3.heic": "\0\0\0\x18ftypheic" };
  const { shown, after, warnings, theme } = await show(t, 'seconds="1h"', files);
  const order = [shown()];
  for (let turn = 0; turn < 6; turn++) order.push(await after(3_600_000));
  assert.equal(order.join(" ").replaceAll(".jpg", ""), "1 2 10 1 2 10 1");
  assert.match(
    warnings.map(({ message }) => message).join("\n"),
    /^.*0.jpg: .*cut short.*\n.*3.heic: .*HEIC.*$/,
  );
  const checked = new Diagnostics();
  await checkSlides(theme, checked);
  assert.deepEqual(checked.warnings, warnings);
});

test("with no picture to show, there is a sign and a warning", async (t) => {
  for (const files of [{}, { "slides/a.png": "no picture" }]) {
    const { shown, warnings, picture } = await show(t, "", files);
    assert.deepEqual([shown(), warnings.length], ["no pictures", 1]);
    assert.ok(pixelAt(picture(), 3, 3)[2] > 60);
  }
});

test("a hidden slideshow has no timer and one picture, and goes on from there", async (t) => {
  const { run, clock, layer, after, ready } = await show(t, 'visible="!away"');
  await after(8100);
  await ready();
  run("Set away 1");
  clock.advance(60_000);
  assert.deepEqual(
    [clock.pendingTimers, layer.children.map(({ name, opacity }) => [name, opacity])],
    [0, [["2.jpg", 1]]],
  );
  run("Set away 0");
  assert.deepEqual([await after(7999), await after(1)], ["2.jpg", "10.jpg"]);
});

test("a slideshow and a ticker rest while the screen is off", async (t) => {
  const inside = '<slideshow value="at"/><ticker>News</ticker>';
  const { run, clock, kiosk } = await pageWith(t, inside, undefined, THREE);
  run("Screen off");
  clock.advance(60_000);
  assert.deepEqual([clock.pendingTimers, kiosk.variables.get("at")], [0, 1]);
  run("Screen on");
  assert.ok(kiosk.scene.animations.active);
  clock.advance(8000);
  await soon("it turns", () => kiosk.variables.get("at") === 2);
});

test("swipes turn a folder of pictures both ways, and quick ones add up", async (t) => {
  const { touch, clock, kiosk } = await kioskWith(t, {
    "1.jpg": grey(1),
    "2.jpg": grey(2),
    "3.jpg": grey(3),
    "4.jpg": grey(4),
  });
  const swipe = (from: number, to: number) => {
    for (const [index, type] of ["down", "move", "move", "up"].entries()) {
      touch(type, { x: from + ((to - from) * index) / 3, y: 200 });
      clock.advance(20);
    }
  };
  const reaches = (slide: number) =>
    soon(`slide ${slide} shows`, () => kiosk.variables.get("slide") === slide);
  swipe(100, 700);
  await reaches(4);
  swipe(700, 100);
  swipe(700, 100);
  await reaches(2);
});

test("many rounds hold at most three pictures, leak nothing, and write only in the first", async (t) => {
  const cache = folderWith();
  // It has room for two of the three.
  const pictures = new PictureCache(cache, [], 900);
  const before = addon().liveResources();
  const { after, ready, layer, kiosk } = await show(t, 'fit="blur" radius="8" seconds="2"', THREE, {
    pictures,
  });
  const round = async () => {
    for (let turn = 0; turn < 3; turn++) {
      await after(2000);
      await ready();
      assert.ok(layer.children.length <= 3);
    }
    const written = readdirSync(cache).map((name) => [name, statSync(join(cache, name)).mtimeMs]);
    return { objects: addon().liveResources(), written };
  };
  const first = await round();
  assert.equal(first.written.length, 2);
  for (let rounds = 0; rounds < 10; rounds++) assert.deepEqual(await round(), first);
  kiosk.dispose();
  kiosk.display.dispose();
  assert.equal(addon().liveResources(), before);
});

test("the manual's examples draw with no warning", async (t) => {
  for (const xml of examplesOf("slideshows")) {
    const { warnings } = await pageWith(
      t,
      xml,
      { width: 800, height: 480 },
      { "slides/a.svg": squareSvg("red") },
    );
    assert.deepEqual(warnings, []);
  }
});

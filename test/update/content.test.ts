import assert from "node:assert/strict";
import { test } from "node:test";
import { isContent, matchContent } from "../../src/update/store/content.ts";
import { planSlides } from "../../src/update/store/new-slides.ts";

const THEME = ["en/menu.png", "fr/menu.png", "Photos/Café.svg", "data/prices.csv", "look.txt"];
const changesFor = (...bundle: string[]) => Object.fromEntries(matchContent(bundle, THEME).changes);

test("a file replaces the one with its path, or else its name in any case, or else a picture of another format", () => {
  assert.deepEqual(changesFor("FR/Menu.PNG", "menu.png", "Prices.CSV", "cafe\u0301.jpg"), {
    "fr/menu.png": "FR/Menu.PNG",
    "en/menu.png": "menu.png",
    "data/prices.csv": "Prices.CSV",
    "Photos/Café.svg": "cafe\u0301.jpg",
  });
});

test("a new file joins the theme's folder of that name, in any case", () => {
  assert.deepEqual(changesFor("PHOTOS/new.jpg"), { "Photos/new.jpg": "PHOTOS/new.jpg" });
});

test("a bundle's only folder counts if the theme has one of that name", () => {
  const { changes } = matchContent(["menu.png", "new.png"], THEME, "Stick/FR/");
  assert.deepEqual([...changes.keys()], ["fr/menu.png", "fr/new.png"]);
});

test("a file that could be either of two is refused, and so are two for one", () => {
  assert.throws(() => changesFor("menu.png"), /could replace "en\/menu.png" or "fr\/menu.png"/);
  assert.throws(() => changesFor("a/prices.csv", "b/prices.csv"), /would both replace/);
});

test("a part of a theme is no content, even with Notepad's ending", () => {
  const paths = ["notes.txt", "feel.txt", "0_look.txt", "start/Run.txt", "scripts/a.js", "skins/a.xml"];
  assert.deepEqual(paths.filter(isContent), ["notes.txt"]);
});

test("pictures go to the slideshow whose folder they are in, or else to the one that has their names", () => {
  const own = ["slides/a.jpg", "slides/lunch/b.jpg", "ads/c.jpg", "ads/d.jpg", "pictures/logo.svg"];
  const planFor = (files: string[], wrapper = "", isOnlyPictures = true) => {
    const plan = planSlides({ files, wrapper, isOnlyPictures }, own, ["slides", "slides/lunch", "ads"]);
    return [[...plan.slides.keys()].join(), plan.removed.join(), plan.rest.join()];
  };
  assert.deepEqual(planFor(["x.jpg", "LOGO.png"]), ["slides/x.jpg", "slides/a.jpg", "LOGO.png"]);
  assert.deepEqual(planFor(["c.jpg", "x.jpg"]), ["ads/c.jpg,ads/x.jpg", "ads/d.jpg", ""]);
  assert.deepEqual(planFor(["x.jpg"], "Stick/Lunch/"), ["slides/lunch/x.jpg", "slides/lunch/b.jpg", ""]);
  assert.deepEqual(planFor(["menu.csv", "cake.jpg"], "", false), ["", "", "menu.csv,cake.jpg"]);
});

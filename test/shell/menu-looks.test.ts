import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { addon } from "../../src/base/addon.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { twoColourTexture } from "../../src/theme/textures.ts";
import { folderWith, squareSvg } from "../support/files.ts";
import { allNodes } from "../support/kiosk.ts";
import { kioskWithMenus } from "../support/menus.ts";

const FILES = {
  "i.svg": squareSvg("#00ff00", 12),
  feel: `Popup M\nTitle M\nRefresh "a"\nMiniPixmap i.svg\nRefresh "b"\nNop "c"\nPopup "d" M\nEndPopup
    Popup Long\nTitle Long\n${'Refresh "x"\nMiniPixmap i.svg\n'.repeat(300)}EndPopup`,
};
const FADE = twoColourTexture(2, 0xff000000, 0xffffffff);

/** The menu M, open with its first item selected, in a look that differs from the plain one by `menu`. */
async function openIn(t, menu) {
  const menus = await kioskWithMenus(t, FILES);
  Object.assign(menus.theme, { look: { ...menus.theme.look, menu: { ...menus.theme.look.menu, ...menu } } });
  await menus.popUp("M", { point: { x: 20, y: 20 } });
  menus.keys("Down");
  await menus.kiosk.settle();
  const { rgba, width } = menus.picture();
  return {
    ...menus,
    named: (name: string) => allNodes(menus.menus()[0]).filter((node) => node.name === name),
    /** Red, green and blue at the middle height of a row, clear of its label. */
    groundOf(label: string) {
      const { x, y } = menus.at(label);
      return [...rgba.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
    },
  };
}

test("a menu draws its item, hilite and stipple styles", async (t) => {
  const { groundOf } = await openIn(t, {
    borders: 2,
    item: { backColour: 0xff101010 },
    hilite: { backColour: 0xff202020 },
    stipple: { backColour: 0xff303030 },
  });
  assert.deepEqual(
    [..."abc"].map((label) => groundOf(label)[0]),
    [0x20, 0x10, 0x30],
  );
});

test("each border style outlines the title, each item, all items or the selected one", async (t) => {
  const heights = [];
  for (const borders of [0, 1, 2, 3])
    heights.push((await openIn(t, { borders })).named("bevel").map(({ height }) => height));
  assert.deepEqual(heights, [[], [42, 42, 42, 42, 42], [168, 42], [42, 168, 42]]);
});

test("a texture spans all the items, or is repeated for each", async (t) => {
  const item = { texture: FADE };
  const each = await openIn(t, { item, texturesEachItem: true });
  const all = await openIn(t, { item, texturesEachItem: false });
  assert.deepEqual(each.groundOf("b"), each.groundOf("d"));
  assert.ok(all.groundOf("d")[0] > all.groundOf("b")[0] + 100);
});

test("a look's pictures take the place of the drawn arrow and pin, and it may forgo mini pixmaps", async (t) => {
  const folder = folderWith(
    Object.fromEntries(["to", "on", "off"].map((name) => [name, squareSvg("red", 8)])),
  );
  const picture = (name: string) => ({ file: join(folder, name), at: { file: "look", line: 1 } });
  const layers = ({ named }) =>
    ["arrow", "to", "off", "on", "i.svg"].filter((name) => named(name).length > 0).join();
  assert.equal(layers(await openIn(t, {})), "arrow,i.svg");
  const pictures = { arrow: picture("to"), pinned: picture("on"), unpinned: picture("off") };
  const menus = await openIn(t, { ...pictures, showsMiniPixmaps: false });
  assert.equal(layers(menus), "to,off");
  menus.click("pin");
  await menus.kiosk.settle();
  assert.equal(layers(menus), "to,on");
});

test("a look with a tiny font still has rows for a finger", async (t) => {
  const tiny = { font: { size: 5, weight: "regular", italic: false } };
  const { named } = await openIn(t, { borders: 1, title: tiny, item: tiny, hilite: tiny, stipple: tiny });
  assert.deepEqual([named("b")[0].height, named("pin")[0].width], [42, 42]);
});

test("no picture outlives its menu or its theme, and a long menu holds only the rows near its view", async (t) => {
  const { kiosk, theme, clock, popUp, run, keys, hover, open } = await kioskWithMenus(t, FILES);
  const use = async () => {
    await run("PinMenu M");
    await popUp("Long");
    keys("PageDown", "End");
    await kiosk.settle();
  };
  const left = () => [addon().liveResources(), kiosk.scene.children.length, clock.pendingTimers];
  await use();
  assert.ok(allNodes(kiosk.scene).filter(({ type }) => type === "item").length < 25);
  run("CloseMenus");
  await kiosk.settle();
  const before = left();
  await use();
  assert.ok(left()[0] > before[0]);
  run("CloseMenus");
  await kiosk.settle();
  assert.deepEqual(left(), before);

  await use();
  const opening = popUp("M");
  hover("d");
  await kiosk.show(theme, new Diagnostics());
  await opening;
  assert.deepEqual([open(), left()], [[], before]);
});

test("a change of desk closes the open menu, and a pinned one takes the desk's look", async (t) => {
  const { kiosk, theme, run, popUp, menus } = await kioskWithMenus(t, FILES);
  await run("PinMenu M");
  await popUp("Long");
  Object.assign(theme, { look: { ...theme.look, menu: { ...theme.look.menu, borders: 1 } } });
  run("Desk 1");
  await kiosk.settle();
  assert.deepEqual(
    menus().map(({ name }) => name),
    ["M"],
  );
  assert.ok(allNodes(menus()[0]).some(({ name }) => name === "bevel"));
});

test("a menu stays within a screen of any size", async (t) => {
  for (const [width, height] of [
    [128, 128],
    [60, 120],
    [320, 100],
  ]) {
    const { popUp, keys, menus, kiosk, logged } = await kioskWithMenus(t, FILES, { width, height });
    await popUp("M");
    keys("End", "Right");
    await kiosk.settle();
    const corners = menus().map((menu) => [menu.x + menu.width <= width, menu.y + menu.height <= height]);
    assert.deepEqual([corners.flat(), logged], [[true, true, true, true], []]);
  }
});

test("a stippled label is dimmed only where the look gives it an ordinary item's colour", async (t) => {
  const item = { foreColour: 0xff000000, backColour: 0xffc0c0c0 };
  for (const [foreColour, isDimmed] of [
    [0xff000000, true],
    [0xff808080, false],
  ]) {
    const { kiosk } = await openIn(t, { item, stipple: { ...item, foreColour } });
    assert.equal(allNodes(kiosk.scene).find(({ text }) => text === "c").opacity < 1, isDimmed);
  }
});

test("a look may set off the title in use, style recent items and hints, and give submenus a folder", async (t) => {
  const folder = {
    file: join(folderWith({ folder: squareSvg("red") }), "folder"),
    at: { file: "look", line: 1 },
  };
  const { kiosk, theme, popUp, click, hover, keys, clock, menus, find } = await kioskWithMenus(t, {
    feel: 'RecentSubmenuItems 1\nPopup A\nTitle A\nPopup "b" B\nComment Hello\nEndPopup\nPopup B\nTitle B\nRefresh "c"\nEndPopup',
  });
  const more = {
    hiTitle: { backColour: 0xffff0000 },
    subItem: { foreColour: 0xff00ff00 },
    folderPixmap: folder,
    balloon: { enabled: true },
  };
  Object.assign(theme, { look: { ...theme.look, menu: { ...theme.look.menu, ...more } } });
  const having = (name: string) => menus().map((menu) => allNodes(menu).some((node) => node.name === name));
  await popUp("A");
  assert.deepEqual([having("hiTitle"), having("folder"), having("subItem")], [[true], [true], [false]]);
  hover("b");
  clock.advance(600);
  assert.deepEqual([having("hiTitle"), find("balloon", "text").text], [[false, true], "Hello"]);
  click("c");
  await popUp("A");
  keys("Insert");
  await kiosk.settle();
  assert.deepEqual([having("hiTitle"), having("subItem")], [[false], [true]]);
});

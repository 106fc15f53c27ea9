import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { SUBMENU_DELAY_MILLISECONDS } from "../../src/shell/menu/cascade.ts";
import { MAX_PINNED_MENUS } from "../../src/shell/menu/menus.ts";
import { squareSvg } from "../support/files.ts";
import { allNodes } from "../support/kiosk.ts";
import { CORNER, cafe, choice, FEEL, kioskWithMenus, OUTSIDE, popup, WHARF } from "../support/menus.ts";
import { holds } from "../support/property.ts";

test("a press outside closes the menu and presses nothing beneath", async (t) => {
  const { popUp, tap, open, value } = await cafe(t, { wharf: WHARF });
  await popUp("Main", CORNER);
  tap("under");
  assert.deepEqual([open(), value("pressed")], [[], undefined]);
  tap("under");
  assert.equal(value("pressed"), "yes");
});

test("the mouse selects as it hovers, and may cut a corner on its way to a submenu", async (t) => {
  const { popUp, hover, clock, selected, open, click, value } = await cafe(t);
  await popUp("Main", CORNER);
  hover("More");
  assert.deepEqual([selected(), open()], [["More"], ["Main"]]);
  clock.advance(SUBMENU_DELAY_MILLISECONDS);
  hover("Milk");
  clock.advance(SUBMENU_DELAY_MILLISECONDS / 2);
  hover("Scone");
  clock.advance(1000);
  assert.deepEqual(selected(), ["More", "Scone"]);
  hover("Tea");
  clock.advance(SUBMENU_DELAY_MILLISECONDS);
  assert.deepEqual([selected(), open()], [["Tea"], ["Main"]]);
  hover(OUTSIDE);
  assert.deepEqual(selected(), []);
  click("Milk", "mouse");
  assert.equal(value(), "Milk");
});

test("the contact that opens a menu chooses by dragging, or lifts and leaves it open", async (t) => {
  const { popUp, press, clock, open, value } = await cafe(t, {
    "theme.toml": 'format = 1\n[gestures]\nswipe_down = "Set swiped yes"\ntap = "Set swiped yes"',
  });
  const opening = async (source: string, point = CORNER.point) => {
    const contact = press(point, source);
    await popUp("Main", { point, contact: contact.id });
    return contact;
  };
  for (const [source, cake] of [
    ["mouse", "Bun"],
    ["touch", "Scone"],
  ]) {
    const contact = (await opening(source)).move("More");
    clock.advance(SUBMENU_DELAY_MILLISECONDS);
    contact.move(cake).lift();
    assert.deepEqual([open(), value()], [[], cake]);
  }
  (await opening("touch")).move({ x: 5, y: 400 }).lift();
  assert.deepEqual(open(), []);
  // Here the menu has no room above or below, and so opens under the finger.
  (await opening("touch", { x: 300, y: 240 })).move({ x: 303, y: 242 }).lift();
  assert.deepEqual([open(), value(), value("swiped")], [["Main"], "Scone", undefined]);
});

test("a finger that slides off, is lost or comes second chooses nothing", async (t) => {
  const { popUp, press, click, open, value, selected } = await cafe(t);
  await popUp("Main", CORNER);
  press("Tea").move(OUTSIDE).lift();
  press("Tea").lift({ cancelled: true });
  assert.deepEqual([open(), value(), selected()], [["Main"], undefined, []]);
  const first = press("Tea");
  click("Milk");
  first.lift();
  assert.equal(value(), "Tea");
});

test("arrows, Home, End, Enter and Escape work a menu, passing over what cannot be chosen", async (t) => {
  const { popUp, keys, selected, open, value } = await cafe(t);
  await popUp("Main");
  const after = (...names: string[]) => {
    keys(...names);
    return selected().join();
  };
  assert.deepEqual(
    [["Up"], ["Down"], ["Down"], ["Right"], ["End"], ["Left"], ["Enter"], ["Escape"], ["Home", "Right"]].map(
      (names) => after(...names),
    ),
    ["Keep", "Tea", "More", "More,Scone", "More,Bun", "More", "More,Scone", "More", "Tea"],
  );
  keys("Escape");
  assert.deepEqual([open(), value()], [[], undefined]);
  await popUp("Main");
  keys("Down", "Enter");
  assert.deepEqual([open(), value()], [[], "Tea"]);
});

test("Emacs's keys, vi's keys and hot keys work a menu, by what the layout types", async (t) => {
  const { kiosk, popUp, selected, value } = await cafe(t, {
    look: popup("Twins", choice("&Jam"), choice("&Juice"), choice("&Éclair")),
  });
  const type = (text: string, modifiers = []) => {
    const stroke = { symbol: text, plainSymbol: text.toLowerCase(), text };
    kiosk.shell.input({ type: "key", key: "KEY_Z", down: true, time: 0, stroke, modifiers });
    return selected().join();
  };
  const walk = ["Tea", "More", "More,Scone", "More", "Tea"];
  for (const [letters, modifiers] of [
    ["nnfbp", ["control"]],
    ["jjlhk", ["control"]],
    ["jjlhk", []],
  ]) {
    await popUp("Main");
    assert.deepEqual(
      [...letters].map((letter) => type(letter, modifiers)),
      walk,
    );
  }
  assert.equal(type("M", ["shift"]), "More,Scone");
  await popUp("Twins");
  assert.deepEqual(
    [type("j"), type("j"), type("j"), type("é"), value()],
    ["Jam", "Juice", "Jam", "", "Éclair"],
  );
});

test("a menu that a key opens starts at its first item, and keeps the keys from the page", async (t) => {
  const { keys, selected, value } = await cafe(t, {
    wharf: "*Wharf menu nil PopUp Main\n*Wharf b nil Set pressed yes",
  });
  keys("Tab", "Enter");
  assert.deepEqual(selected(), ["Tea"]);
  keys("Down", "Down", "Enter", "Enter");
  assert.deepEqual([value(), value("pressed"), selected()], ["Milk", undefined, ["Tea"]]);
});

test("a long menu follows a finger, coasts when thrown, and stops at a touch", async (t) => {
  const { popUp, press, click, clock, menus, labels, find, value, kiosk } = await cafe(t);
  await popUp("Long");
  assert.deepEqual([menus()[0].y, menus()[0].height], [0, 480]);
  const top = find("n5", "item").y;
  const slow = press({ x: 400, y: 300 }).move({ x: 400, y: 200 });
  clock.advance(300);
  slow.lift();
  clock.advance(1000);
  assert.equal(find("n5", "item").y, top - 100);

  const thrown = press({ x: 400, y: 400 });
  for (const y of [350, 300, 250]) {
    clock.advance(16);
    thrown.move({ x: 400, y });
  }
  thrown.lift();
  const [atLift] = labels();
  clock.advance(150);
  click({ x: 400, y: 240 });
  const [atTouch] = labels();
  clock.advance(2000);
  assert.notEqual(atTouch, atLift);
  assert.deepEqual([labels()[0], value(), kiosk.scene.animations.active], [atTouch, undefined, false]);
  const label = labels()[3];
  click(label);
  assert.equal(value(), label);
});

test("a long menu scrolls with the keys, and under a mouse or a tap at its ends", async (t) => {
  const { popUp, keys, hover, click, clock, labels, selected } = await cafe(t);
  await popUp("Long");
  keys("End");
  assert.deepEqual([selected(), labels().at(-1)], [["n59"], "n59"]);
  keys("PageUp");
  assert.deepEqual(selected(), ["n50"]);
  keys("Home");
  hover({ x: 400, y: 470 });
  clock.advance(500);
  hover(OUTSIDE);
  const [first] = labels();
  clock.advance(500);
  assert.deepEqual([first, labels()[0]], ["n4", "n4"]);
  click({ x: 400, y: 470 });
  clock.advance(500);
  assert.equal(labels()[0], "n12");
});

test("a menu pinned by its pin stays, is dragged by its title, and is closed by its button", async (t) => {
  const { popUp, click, press, tap, open, menus, value } = await cafe(t, { wharf: WHARF });
  await popUp("Main", CORNER);
  click("pin");
  tap("under");
  click("Tea");
  assert.deepEqual([open(), value(), value("pressed")], [["Main"], "Tea", "yes"]);
  press({ x: 50, y: 30 }).move({ x: 250, y: 130 }).lift();
  assert.deepEqual([menus()[0].x, menus()[0].y], [220, 120]);
  press({ x: 250, y: 130 }).move({ x: 0, y: 479 }).lift();
  assert.deepEqual([menus()[0].x, menus()[0].y + menus()[0].height], [0, 480]);
  click("More");
  click(OUTSIDE);
  assert.deepEqual(open(), ["Main"]);
  click("More");
  click("pin");
  assert.deepEqual(open(), ["Main", "Cakes"]);
  click("close");
  assert.deepEqual(open(), ["Main"]);
});

test("PinMenu pins its own menu, the open one or a named one, and CloseMenus closes them all", async (t) => {
  const { popUp, run, click, open, at } = await cafe(t);
  assert.throws(() => run("PinMenu"), { code: "not-found" });
  await popUp("Main", CORNER);
  click("Keep");
  await popUp("Main", { point: { x: 500, y: 20 } });
  click("More");
  await run("PinMenu");
  await run("PinMenu Bare");
  await run("PinMenu Bare");
  click(OUTSIDE);
  assert.deepEqual(open(), ["Main", "Cakes", "Bare"]);
  assert.ok(at("close").y < at("Only").y);
  run("CloseMenus");
  assert.deepEqual(open(), []);
});

test("only so many menus are pinned at once", async (t) => {
  const { kiosk, open } = await cafe(t);
  for (let window = 0; window <= MAX_PINNED_MENUS; window++)
    await kiosk.commands.run("PinMenu Cakes", "theme", { window });
  assert.equal(open().length, MAX_PINNED_MENUS);
});

test("the keyboard alone pins a menu, comes back to it and closes it", async (t) => {
  const { popUp, keys, open, value, selected } = await cafe(t);
  await popUp("Cakes");
  keys("Insert", "Down");
  assert.deepEqual([open(), selected()], [["Cakes"], []]);
  keys("Enter", "Down", "Enter");
  assert.deepEqual([open(), value()], [["Cakes"], "Bun"]);
  keys("Enter", "Insert");
  assert.deepEqual(open(), []);
});

const PICTURED = {
  "i.svg": squareSvg("red", 48),
  feel:
    FEEL +
    popup(
      "P",
      'Title "P"',
      ...["", "Small", "Large"].map((size) => `${choice(`${size}x`)}\n${size}MiniPixmap i.svg`),
      'Popup "More" P',
    ),
};

test("mini pixmaps are loaded as their menu opens, each at its size", async (t) => {
  const { kiosk, popUp, menus } = await kioskWithMenus(t, PICTURED);
  const load = t.mock.method(kiosk.images, "load");
  await popUp("Main");
  assert.equal(load.mock.callCount(), 0);
  await popUp("P");
  assert.deepEqual(
    allNodes(menus()[0])
      .filter(({ name }) => name === "i.svg")
      .map(({ width }) => width),
    [24, 24, 48],
  );
});

test("input that comes while pictures load acts at once, and leaves no stray menu", async (t) => {
  const { kiosk, popUp, click, keys, open, value } = await kioskWithMenus(t, PICTURED);
  const before = kiosk.scene.tree();
  for (const interrupt of [() => click(OUTSIDE), () => keys("Escape"), () => keys("Down", "Enter")]) {
    const opening = popUp("P", CORNER);
    interrupt();
    await opening;
    await kiosk.settle();
    assert.deepEqual(kiosk.scene.tree(), before);
  }
  await Promise.all([popUp("P"), popUp("Cakes")]);
  assert.deepEqual([open(), value()], [["Cakes"], "x"]);
});

test("whatever is done to menus, they stay on screen, and closing them leaves nothing", async (t) => {
  const { kiosk, clock, popUp, run, press, hover, keys, menus } = await cafe(t, PICTURED, {
    width: 400,
    height: 300,
  });
  const point = fc.record({ x: fc.nat(399), y: fc.nat(299) });
  let held = [];
  const act = fc.oneof(
    fc.tuple(fc.constantFrom("Main", "Long", "Bare", "P"), point).map(
      ([name, at]) =>
        () =>
          popUp(name, { point: at, contact: held[0]?.id }),
    ),
    fc.tuple(point, fc.constantFrom("touch", "mouse")).map(
      ([at, source]) =>
        () =>
          held.push(press(at, source)),
    ),
    point.map((at) => () => press(at).lift()),
    point.map((at) => () => held.at(-1)?.move(at)),
    point.map((at) => () => hover(at)),
    fc.constant(() => held.shift()?.lift()),
    fc.constant(() => clock.advance(210)),
    fc
      .constantFrom("Down", "End", "Right", "Left", "Enter", "Escape", "Insert", "m")
      .map((key) => () => keys(key)),
  );
  const windows = kiosk.scene.children.length;
  await holds(
    fc.asyncProperty(fc.array(act, { minLength: 10, maxLength: 30 }), async (acts) => {
      for (const step of acts) {
        step();
        for (const { x, y, width, height } of menus())
          assert.ok(x >= 0 && y >= 0 && x + width <= 400 && y + height <= 300);
      }
      run("CloseMenus");
      for (const contact of held) contact.lift();
      held = [];
      assert.equal(kiosk.scene.animations.active, false);
      await kiosk.settle();
      clock.advance(60_000);
      assert.deepEqual([kiosk.scene.children.length, clock.pendingTimers], [windows, 0]);
    }),
    60,
  );
});

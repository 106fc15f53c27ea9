import assert from "node:assert/strict";
import { test } from "node:test";
import { command } from "../../src/commands/command.ts";
import { wordList } from "../../src/commands/parameters.ts";
import { MAX_MENU_DEPTH } from "../../src/theme/menu.ts";
import { CORNER, cafe, choice, kioskWithMenus, popup, WHARF } from "../support/menus.ts";

test("PopUp opens a menu in the middle, and a tap runs an item and closes it", async (t) => {
  const { run, menus, labels, stippled, click, open, value } = await cafe(t);
  await run('PopUp "main"');
  const [{ x, width, name }] = menus();
  assert.deepEqual(
    [name, labels(), stippled()],
    ["Main", ["Tea", "Sold out", "More", "Milk", "Keep"], ["Sold out"]],
  );
  assert.ok(Math.abs(x + width / 2 - 400) <= 1);
  click("Sold out");
  click("More");
  assert.deepEqual([open(), value()], [["Main", "Cakes"], undefined]);
  click("Bun");
  assert.deepEqual([open(), value()], [[], "Bun"]);
});

test("the start menu is start, Start and 0", async (t) => {
  const { run, labels } = await kioskWithMenus(t, { "start/a": choice("First") });
  for (const line of ['PopUp "0"', 'Popup "Start Menu" 0', 'PopUp "Start"']) {
    await run(line);
    assert.deepEqual(labels(), ["First"]);
    run("CloseMenus");
  }
});

test("an item that cannot run is stippled, and warned of once at its line", async (t) => {
  const { warnings, popUp, stippled, run } = await kioskWithMenus(t, {
    feel:
      popup("M", 'Refesh "Typo"', 'Popup "Lost" Cake', 'Tap "Denied" 1 1', choice("Fine")) + popup("Cakes"),
    wharf: "*Wharf b nil PopUp Caeks",
  });
  await popUp("M");
  await popUp("M");
  assert.deepEqual(stippled(), ["Typo", "Lost", "Denied"]);
  assert.deepEqual(
    warnings.map(({ line, message }) => `${line} ${/mean \w+|admin right/.exec(message)}`),
    ["1 mean Cakes", "2 mean Refresh", "3 mean Cakes", "4 admin right"],
  );
  assert.throws(() => run("PopUp 0"), { code: "not-found", message: /add a start\/ folder/ });
});

test("a menu made at run time shows its labels as they are, and acts on its window", async (t) => {
  const { kiosk, labels, click, keys } = await cafe(t);
  const calls = [];
  kiosk.commands.add(
    command({ name: "Note", summary: "", right: "theme", run: (_, call) => void calls.push(call) }),
  );
  const line = { text: "Note", at: { file: "list", line: 1 } };
  const submenu = { name: "Inner", items: [{ label: "Deep", command: line }] };
  const menu = {
    name: "List",
    items: [
      { label: "R&D", hotKey: "1", command: line },
      { label: "Sub", submenu },
    ],
  };
  await kiosk.shell.menus.open(menu, { window: 7 });
  assert.deepEqual(labels(), ["R&D", "Sub"]);
  keys("1");
  await kiosk.shell.menus.open(menu, { window: 8, contact: 99 });
  click("Sub");
  click("Deep");
  assert.deepEqual(
    calls.map(({ window, right, contact, byHand }) => [window, right, contact, byHand]),
    [
      [7, "theme", undefined, true],
      [8, "theme", undefined, true],
    ],
  );
});

test("a button's menu opens at the finger, and submenus open toward the room", async (t) => {
  const { tap, find, menus, click, popUp } = await cafe(t, { wharf: WHARF });
  tap("menu");
  click("More");
  let [main, cakes] = menus();
  const button = find("menu");
  assert.deepEqual([main.x + main.width, main.y + main.height], [button.x + 32, button.y + 32]);
  assert.equal(cakes.x + cakes.width, main.x);
  assert.ok(cakes.y + cakes.height <= 480);

  await popUp("Main", CORNER);
  click("More");
  [main, cakes] = menus();
  assert.deepEqual([cakes.x, cakes.y], [main.x + main.width, find("More", "item").y]);
});

test("MenusHigh opens a submenu level with its parent's top", async (t) => {
  const { popUp, click, menus } = await cafe(t, { look: "MenusHigh" });
  await popUp("Main", CORNER);
  click("More");
  assert.deepEqual(
    menus().map(({ y }) => y),
    [20, 20],
  );
});

test("on a narrow screen a submenu covers its parent, and its title leads back", async (t) => {
  const { popUp, click, menus, open } = await cafe(t, {}, { width: 170, height: 320 });
  await popUp("Main");
  click("More");
  const { x, y, width } = menus()[1];
  assert.ok(x >= 0 && x + width <= 170);
  click({ x: x + 30, y: y + 10 });
  assert.deepEqual(open(), ["Main"]);
});

test("a menu that leads to itself ends, stippled, at the greatest depth", async (t) => {
  const { popUp, keys, open, stippled } = await kioskWithMenus(t, { feel: popup("Loop", 'PopUp "&Loop"') });
  await popUp("Loop");
  keys(...Array(MAX_MENU_DEPTH + 3).fill("l"));
  assert.deepEqual([open().length, stippled()], [MAX_MENU_DEPTH, ["Loop"]]);
});

test("RecentSubmenuItems repeats a submenu's last choices under its item", async (t) => {
  const { popUp, click, labels, value } = await cafe(t, {
    look: "RecentSubmenuItems 1",
    "start/Two/.include": "RecentSubmenuItems 2",
    "start/Two/all": ["a", "b", "c"].map(choice).join("\n"),
  });
  for (const [menu, opener, label] of [
    ["Main", "More", "Scone"],
    ["Main", "More", "Bun"],
    ...[..."abc"].map((name) => ["0", "Two", name]),
  ]) {
    await popUp(menu, CORNER);
    click(opener);
    click(label);
  }
  await popUp("0");
  assert.deepEqual(labels(), ["Two", "c", "b"]);
  await popUp("Main");
  assert.deepEqual(labels(), ["Tea", "Sold out", "More", "Bun", "Milk", "Keep"]);
  click("Bun");
  assert.equal(value(), "Bun");
});

test("an item's Comment is its hint, which goes with the menu", async (t) => {
  const { popUp, hover, clock, find, run } = await kioskWithMenus(t, {
    feel: popup("M", choice("Tea"), 'Comment "Hot"'),
  });
  await popUp("M");
  hover("Tea");
  clock.advance(600);
  assert.equal(find("hint", "text").text, "Hot");
  run("CloseMenus");
  assert.equal(find("hint", "text"), undefined);
});

const entry = (name: string, more: string) => `[Desktop Entry]\nName=${name}\nExec=${name} go\n${more}\n`;
const APPLICATIONS = {
  "applications/cards.directory": "[Desktop Entry]\nType=Directory\nName=Cards\nCategories=Game",
  "applications/all.desktop": [
    entry("Tetris", "Categories=Game;Autoexec"),
    entry("Poker", "Categories=Cards;Autoexec"),
    entry("Absent", "Categories=Game\nTryExec=x\nX-AfterStep-ASModule=true"),
  ].join(""),
  "start/Some/.include": "Category Game",
  "start/All/.include": "ShowUnavailable\nCategory Game",
  "start/Link": 'CategoryTree "Link" Game',
};

test("Category and CategoryTree open menus of programs, and DesktopEntry starts one", async (t) => {
  const { kiosk, run, labels, click, open, popUp } = await kioskWithMenus(t, APPLICATIONS);
  const started = [];
  // Nothing is really started.
  const exec = { name: "Exec", summary: "", right: "theme", titled: true, parameters: { program: wordList } };
  kiosk.commands.byName.set(
    "exec",
    command({ ...exec, run: ({ program }) => void started.push(program.join(" ")) }),
  );

  await run("Category Game");
  assert.deepEqual(labels(), ["Poker", "Tetris"]);
  await run('CategoryTree "Games" Game');
  assert.deepEqual(labels(), ["Cards", "Tetris"]);
  click("Cards");
  click("Poker");
  run("DesktopEntry tetris");
  run('Category "Start all" AfterStep:Autoexec');
  assert.deepEqual([started, open()], [["Poker go", "Tetris go", "Poker go", "Tetris go"], []]);
  assert.throws(() => run("DesktopEntry Pokr"), { code: "not-found", message: /did you mean Poker/ });
  assert.throws(() => run("Category Gaem"), { code: "not-found", message: /did you mean Game/ });

  await popUp("start", CORNER);
  click("Link");
  assert.deepEqual(open(), ["start", "Game"]);
  click("Some");
  assert.deepEqual(labels(), ["Poker", "Tetris"]);
});

test("ShowUnavailable stipples a program that would be left out", async (t) => {
  const { popUp, click, stippled } = await kioskWithMenus(t, APPLICATIONS);
  await popUp("start", CORNER);
  click("All");
  assert.ok(stippled().includes("Absent"));
});

test("an Include of looks makes items that change the look", async (t) => {
  const { kiosk, popUp, click, warnings, logged } = await kioskWithMenus(t, {
    "start/.include": 'Include "looks" ChangeLook\nExtension look.',
    "looks/look.Sea side": "MyStyle sea\n~MyStyle",
  });
  await popUp("start");
  click("Sea side");
  await kiosk.settle();
  assert.deepEqual([warnings, logged, kiosk.shell.theme.styles.has("sea")], [[], [], true]);
});

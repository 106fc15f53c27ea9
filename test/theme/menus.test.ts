import assert from "node:assert/strict";
import { symlinkSync, utimesSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { MAX_MENU_DEPTH, MAX_MENU_ITEMS, withHotKey } from "../../src/theme/menu.ts";
import { deserialiseTheme, serialiseTheme } from "../../src/theme/prepared.ts";
import { INCLUDE_KEYWORDS } from "../../src/theme/start-keywords.ts";
import { folderWith, SAVED_FORMS, squareSvg } from "../support/files.ts";
import { menusOf, outline } from "../support/menus.ts";
import { holds } from "../support/property.ts";

const ICON = squareSvg("red");
const item = (label: string) => `Refresh "${label}"`;
const start = (files, searchPaths?) => {
  const read = menusOf(files, searchPaths);
  return { ...read, start: read.menu("start"), outline: outline(read.menu("start")) };
};
const commandsOf = ({ items }) => items.map(({ command }) => command?.text);

test("Popup and EndPopup hold a Title, headings, Nop lines and commands as they are written", () => {
  const { menu, warnings } = menusOf({
    feel: `Popup "Main menu"
      Title "Café"
      Exec "&Top"  exec top -d 1 &
      Nop ""
      Title "More"
      nop "Later"
      Function "Move" Move-or-Raise
      Refresh
    endpopup`,
  });
  const { title, items } = menu("Main menu");
  assert.deepEqual([title, warnings], ["Café", []]);
  assert.deepEqual(
    items.map(({ label, kind, hotKey, command }) => [label, kind ?? hotKey, command?.text]),
    [
      ["Top", "T", 'Exec "&Top"  exec top -d 1 &'],
      ["", "separator", undefined],
      ["More", "heading", undefined],
      ["Later", undefined, undefined],
      ["Move", undefined, 'Function "Move" Move-or-Raise'],
      ["Refresh", undefined, "Refresh"],
    ],
  );
  assert.deepEqual([items[0].command.at.line, items[0].command.titled], [3, true]);
});

test("an ampersand marks a hot key only before a letter or a digit", () => {
  assert.deepEqual(["E&xit", "Look & Feel", "R&&D &2", "&Über &alles", "End&"].map(withHotKey), [
    { label: "Exit", hotKey: "x" },
    { label: "Look & Feel" },
    { label: "R&D 2", hotKey: "2" },
    { label: "Über alles", hotKey: "Ü" },
    { label: "End&" },
  ]);
  holds(
    fc.property(fc.string(), (text) =>
      assert.deepEqual(withHotKey(text.replace(/&/g, "&&")), { label: text }),
    ),
  );
});

test("MiniPixmap, SmallMiniPixmap, LargeMiniPixmap and Comment belong to the line above", () => {
  const { menu } = menusOf({
    "icons/a b.svg": ICON,
    feel: `Popup M\nTitle T\nMiniPixmap "a b.svg"\n${item("s")}\nSmallMiniPixmap a b.svg\nComment "one\\ntwo"
      ${item("l")}\nLargeMiniPixmap "a b.svg"\n${item("none")}\nEndPopup`,
  });
  assert.deepEqual(
    [menu("M"), ...menu("M").items].map((one) => [
      one.picture && basename(one.picture.file),
      one.pictureSize,
      one.hint,
    ]),
    [
      ["a b.svg", undefined, undefined],
      ["a b.svg", "small", "one\ntwo"],
      ["a b.svg", "large", undefined],
      [undefined, undefined, undefined],
    ],
  );
});

test("a slip in a menu costs its own line, and says what was meant", () => {
  const { menu, warnings } = menusOf({
    "icon.svg": ICON,
    feel: [
      'Popup "A"',
      'Titel "A"',
      item("one"),
      "MiniPixmap icon.svh",
      "MiniPixmp icon.svg",
      'Refresh "two',
      'Preview "http://example.invalid/a.jpg"',
      item("three"),
      "EndPopop",
      "EndPopup",
      "MenusHihg",
      "StartMenuSortMode 7",
      "Popup",
      "EndPopup",
      'Popup "B"',
      item("four"),
      "MenusHigh",
    ].join("\n"),
  });
  assert.deepEqual([outline(menu("A")), outline(menu("B"))], [["one", "three"], ["four"]]);
  const expected = [
    /^feel:2: .*did you mean Title/,
    /^feel:4: .*did you mean icon.svg/,
    /^feel:5: .*did you mean MiniPixmap/,
    /^feel:6: .*quote is never closed/,
    /^feel:7: Preview has no effect/,
    /^feel:9: .*did you mean EndPopup/,
    /^feel:10: .*no menu has begun/,
    /^feel:11: .*did you mean MenusHigh/,
    /^feel:12: .*0 or 1/,
    /^feel:13: .*name is missing/,
    /^feel:15: this menu is never closed/,
  ];
  assert.equal(warnings.length, expected.length, warnings.join("\n"));
  for (const [index, pattern] of expected.entries()) assert.match(warnings[index], pattern);
});

test("a menu keeps its first thousand items, and a second of one name replaces the first", () => {
  const { menu, warnings } = menusOf({
    feel: `Popup M\nEndPopup\nPopup m\n${"Refresh\n".repeat(MAX_MENU_ITEMS + 1)}EndPopup`,
  });
  assert.equal(menu("m").items.length, MAX_MENU_ITEMS);
  assert.match(warnings.join("\n"), /^feel:3: this replaces .*\nfeel:1004: .*may have 1000 items/);
});

test("start/ is sorted by order, then folders first, then by name", () => {
  assert.deepEqual(
    start({
      "start/b": item("b"),
      "start/A": item("A"),
      "start/Zoo_trip/x": item("x"),
      "start/10_late": item("late"),
      "start/2_nop": 'Nop ""',
      "start/2_Early/y": item("y"),
      "start/b~": item("backup"),
      "start/.DS_Store": "\0\0",
    }).outline,
    [{ Early: ["y"] }, "-", "late", { "Zoo trip": ["x"] }, "A", "b"],
  );
});

test("StartMenuSortMode 0 puts older files first", () => {
  for (const [mode, expected] of [
    [0, ["b", "a"]],
    [1, ["a", "b"]],
  ]) {
    const root = folderWith({
      look: `StartMenuSortMode ${mode}`,
      "start/a": item("a"),
      "start/b": item("b"),
    });
    utimesSync(join(root, "start/b"), 1000, 1000);
    assert.deepEqual(start(root).outline, expected);
  }
});

test("an item's file holds commands, a whole Popup, a program or nothing, and Name labels it", () => {
  const {
    start: menu,
    outline: labels,
    named,
    warnings,
  } = start({
    "i.svg": ICON,
    "start/1_Home_page": "GotoDesk 0",
    "start/2_named": "name Fresh paint\nRefresh",
    "start/3_term": "xterm -ls\nMiniPixmap i.svg",
    "start/4_xclock": "",
    "start/5_sub": `Popup "Inner"\n${item("in")}\nEndPopup\nSmallMiniPixmap i.svg`,
    "start/6_link": 'Popup "Again" Inner',
    "start/7_photo": Buffer.from([0x89, 0x50, 0, 0, 0, 1]),
  });
  assert.deepEqual(labels, ["Home page", "Fresh paint", "term", "xclock", { Inner: ["in"] }, "Again"]);
  assert.deepEqual(commandsOf(menu).slice(2, 4), ['Exec "term" xterm -ls', 'Exec "xclock" xclock']);
  assert.deepEqual(
    menu.items.filter(({ picture }) => picture).map(({ label }) => label),
    ["term", "Inner"],
  );
  assert.deepEqual(
    named.map(({ name }) => name),
    ["Inner", "start"],
  );
  assert.match(warnings.join("\n"), /^start\/7_photo:1: this is not a text file[^\n]*$/);
});

test("Name, Order, KeepName, Comment and the MiniPixmap keywords describe a folder", () => {
  const { start: menu, named } = start({
    "i.svg": ICON,
    "start/.include": "name Pier 4\nMiniPixmap i.svg",
    "start/1_a/.include": 'Name "Last"\norder 9\nkeepname\nSmallMiniPixmap i.svg\nComment "Hello"',
    "start/5_b/.include": "order 20\nLargeMiniPixmap i.svg",
    "start/c/.include": "Order 7",
  });
  assert.deepEqual([menu.title, basename(menu.picture.file)], ["Pier 4", "i.svg"]);
  assert.deepEqual(
    menu.items.map(({ label, pictureSize, hint, submenu }) => [
      label,
      pictureSize,
      submenu.pictureSize,
      hint,
    ]),
    [
      ["b", "large", "large", undefined],
      ["c", undefined, undefined, undefined],
      ["Last", "small", "small", "Hello"],
    ],
  );
  assert.deepEqual(
    named.map(({ name }) => name),
    ["Last", "start"],
  );
});

test("Command runs on a folder's own files, less their Extension, with MiniExtension's pictures", () => {
  const { start: menu, root } = start({
    "start/.include": "command Show fast\nextension .tar.gz\nExtension look.\nminiextension .mini",
    "start/look.Sea_side": "",
    "start/Sea_side.mini": ICON,
    "start/two words.tar.gz": "",
    "start/sub/x": item("x"),
    "start/z/.include": "Command Exec viewer",
    "start/z/p": "",
  });
  const [sub, z, ...own] = menu.items;
  assert.deepEqual(commandsOf({ items: own }), [
    'Show "Sea side" fast start/look.Sea_side',
    'Show "two words" fast "start/two words.tar.gz"',
  ]);
  assert.equal(basename(own[0].picture.file), "Sea_side.mini");
  assert.deepEqual(commandsOf(sub.submenu), [item("x")]);
  assert.deepEqual(commandsOf(z.submenu), [`Exec "p" viewer ${root}/start/z/p`]);
});

test("Include merges a folder of the theme and of each search path, however AfterStep would name it", () => {
  const installed = folderWith({ "looks/look.B": "", "looks/look.A": "", "looks/old/look.D": "" });
  for (const path of [
    "looks",
    "../looks",
    "/usr/share/afterstep/looks",
    "$HOME/.afterstep/looks",
    "~/GNUstep/Library/AfterStep/Looks/",
  ]) {
    const {
      start: menu,
      outline: labels,
      warnings,
    } = start(
      {
        "start/.include": `include "${path}" ChangeLook\ninclude "/usr/local/share/afterstep/looks" ChangeLook
          include "~/.afterstep/feels" ChangeFeel\nextension look.`,
        "looks/look.A": "",
        "looks/old/look.C": "",
      },
      [installed],
    );
    assert.deepEqual([labels, warnings], [[{ old: ["look.C", "look.D"] }, "A", "B"], []], path);
    assert.equal(menu.items[2].command.text, 'ChangeLook "B" looks/look.B');
    assert.equal(menu.items[0].submenu.items[0].command.text, 'ChangeLook "look.C" looks/old/look.C');
  }
});

test("Include_Ordered puts a folder's items after the menu's own", () => {
  assert.deepEqual(
    start({
      "start/.include": 'include_ordered 1000 "../late"\ninclude "../mixed"',
      "start/m": item("m"),
      "late/0_a": item("a"),
      "mixed/b": item("b"),
    }).outline,
    ["b", "m", "a"],
  );
});

test("start/ never leaves the theme, and never goes round in a circle", () => {
  const outside = folderWith({ secret: item("secret") });
  const root = folderWith({
    "start/.include": `include "${outside}"\ninclude "../../${basename(outside)}"\ninclude "."\ninclude "nowhere"\nordre 1`,
    "start/a": item("a"),
  });
  symlinkSync(outside, join(root, "start/folder"));
  symlinkSync(join(outside, "secret"), join(root, "start/file"));
  const { outline: labels, warnings } = start(root);
  assert.deepEqual(labels, ["a"]);
  assert.deepEqual(
    warnings
      .map((text) =>
        /^\S+ |outside the theme|this very menu|no folder|mean Order/g[Symbol.match](text).join(""),
      )
      .sort(),
    [
      "start/.include:1: outside the theme",
      "start/.include:2: outside the theme",
      "start/.include:3: this very menu",
      "start/.include:4: no folder",
      "start/.include:5: mean Order",
      "start/file:1: outside the theme",
      "start/folder:1: outside the theme",
    ],
  );

  const looped = folderWith({ "start/a": item("a") });
  symlinkSync(join(looped, "start"), join(looped, "start/again"));
  assert.match(start(looped).warnings.join(), new RegExp(`at most ${MAX_MENU_DEPTH} folders deep`));
});

const entry = (name: string, more: string) =>
  `[Desktop Entry]\nName=${name}\nExec=${name.toLowerCase()}\n${more}\n`;
const GAMES = {
  "dice.svg": ICON,
  standard_categories: `[DesktopEntry]\nType=Directory\nName=Games\nX-AfterStep-IndexName=Game\nicon=dice\nComment=Fun\nCategories=CardGame
    [DesktopEntry]\nType=Directory\nName=Cards\nX-AfterStep-IndexName=CardGame\nCategories=Game`,
  "applications/all.desktop": [
    entry("Tetris", "Categories=Game;\nTryExec=tetris"),
    entry("Bridge", "Categories=CardGame;KDE"),
    entry("Poker", "Categories=Game;CardGame"),
    entry("Secret", "Categories=Game\nNoDisplay=true"),
    entry("Gone", "Categories=Game\nHidden=true"),
  ].join(""),
};

test("Category, CategoryTree, Exclude and FolderReference fill a folder from applications/", () => {
  const {
    start: menu,
    outline: labels,
    warnings,
  } = start({
    ...GAMES,
    "start/1_flat/.include": 'Category "Games"\nCategory Game',
    "start/2_tree/.include": "FolderReference Game\nCategoryTree game",
    "start/3_fewer/.include": "exclude KDE\nExclude Tetris\nCategory Game",
    "start/4_kde/.include": "Category KDE:Game\nCategory Gaem",
  });
  assert.deepEqual(labels, [
    { flat: ["Bridge", "Poker", "Tetris"] },
    { Games: [{ Cards: ["Bridge", "Poker"] }, "Tetris"] },
    { fewer: ["Poker"] },
    { kde: ["Bridge"] },
  ]);
  assert.deepEqual([menu.items[1].hint, basename(menu.items[1].picture.file)], ["Fun", "dice.svg"]);
  assert.match(
    warnings.join("\n"),
    /^start\/4_kde\/.include:2: Category: no category "Gaem"; did you mean Game\?$/,
  );
});

test("a desktop entry becomes a command, and a faulty one costs only itself", () => {
  const { applications, warnings } = menusOf({
    feel: "Popup M\nEndPopup",
    "applications/a.desktop": `[Desktop Entry]\nName=Say\\s"hi"\nName[de]=Sag\nExec=say 100%% %U\n[Desktop Action x]\nExec=other`,
    "applications/more/b.desktop": [
      entry("Top", "Terminal=true"),
      entry("Pager", "X-AfterStep-ASModule=true\nCatagories=Modules"),
      "[Desktop Entry]\nName=Idle\nnonsense",
    ].join(""),
  });
  assert.deepEqual(commandsOf({ items: applications.map(({ item }) => item) }), [
    'Exec "Say \\"hi\\"" say 100%',
    'ExecInTerm "Top" top',
    'Module "Pager" pager',
  ]);
  assert.match(warnings.join("\n"), /:9: .*mean Categories.*\n.*:12: .*key=value\n.*:10: .*add Exec=$/);
});

test("menus read the same however their files were saved", () => {
  const files = {
    feel: 'Popup "M"\nRefresh "Café"\nEndPopup\n',
    "start/.include": "name Menü\nCategory Game\n",
    "start/a": 'Refresh "5 €"\n',
    "applications/a.desktop": entry("Échecs", "Categories=Game"),
  };
  for (const [form, save] of Object.entries(SAVED_FORMS)) {
    const read = start(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)])));
    assert.deepEqual(
      [outline(read.menu("M")), read.start.title, read.outline, read.warnings],
      [["Café"], "Menü", ["5 €", "Échecs"], []],
      form,
    );
  }
});

test("menus survive being prepared as JSON", () => {
  const { theme } = menusOf({
    ...GAMES,
    feel: `MenusHigh\nPopup M\n${item("&a")}\nMiniPixmap dice.svg\nPopup "Self" M\nEndPopup`,
    "start/g/.include": "KeepName\nCategoryTree Game",
  });
  assert.equal(theme.menus.named.length, 3);
  assert.deepEqual(deserialiseTheme(serialiseTheme(theme)).menus, theme.menus);
});

test("no jumble of menu lines is an error, or keeps a sound item from its menu", () => {
  const keyword = fc.constantFrom(
    ...Object.keys(INCLUDE_KEYWORDS),
    "Popup",
    "EndPopup",
    "Title",
    "Nop",
    "[Desktop Entry]",
    "Exec=",
    "Name=",
  );
  const argument = fc.oneof(
    fc.constantFrom('"', '""', "..", ".", "/", "~", "start", "Game", "-1", "&"),
    fc.string({ maxLength: 6 }),
  );
  const text = fc
    .array(fc.tuple(keyword, argument), { maxLength: 8 })
    .map((lines) => lines.map((line) => line.join(" ")).join("\n"));
  holds(
    fc.property(text, (jumble) => {
      const { outline: labels } = start({
        "start/sub/.include": jumble,
        "start/sub/file": jumble,
        "applications/a.desktop": jumble,
        "start/sound": item("sound"),
      });
      assert.ok(labels.includes("sound"));
    }),
    60,
  );
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { centreOf } from "../../src/base/geometry.ts";
import { VirtualDisplay } from "../../src/device/display/virtual-display.ts";
import { squareSvg } from "../support/files.ts";
import { boundsOf, CACHED, kioskWith } from "../support/kiosk.ts";
import { pixelAt } from "../support/pictures.ts";
import { BARE, DESK, workstation } from "../support/workstation.ts";

const THREE = ["Alpha", "Beta", "Gamma"];
const DOCK = "*WharfGeometry +0+0\n*WharfColumns 1\n*WharfForceSize 64x400\n*Wharf a - Nop\n";

test("Module opens a skin object once, in the middle, and its buttons work", async (t) => {
  const s = await workstation(t, { database: BARE }, ["Alpha", "alpha"]);
  assert.deepEqual(
    [s.warnings, s.stack(), s.placeOf("Alpha"), s.sizeOf("Alpha")],
    [[], "A", [220, 150], [200, 100]],
  );
  s.tap("Alpha button");
  assert.equal(s.variable("pressed"), "Alpha");
  await assert.rejects(s.run("Module Alpah"), /no module "Alpah"; did you mean Alpha/);
});

test("with no feel, a finger moves, resizes, maximizes, iconifies and closes a window", async (t) => {
  const s = await workstation(t, {}, ["Alpha"]);
  const [x, y] = s.placeOf("Alpha");
  await s.drag(s.at("Alpha"), [-50, -40]);
  assert.deepEqual(s.placeOf("Alpha"), [x - 50, y - 40]);
  await s.drag(s.at("Alpha", { kind: "corner", edge: { x: 1, y: 1 } }), [60, 30]);
  assert.deepEqual(s.sizeOf("Alpha"), [260, 130]);
  const title = s.at("Alpha");
  await s.touch(title);
  await s.touch(title);
  assert.deepEqual(boundsOf(s.find("Alpha", "window")), [0, 0, 640, 400]);
  await s.touch(s.at("Alpha", { kind: "button", number: 4 }));
  assert.deepEqual(s.sizeOf("Alpha"), [260, 130]);
  await s.touch(s.at("Alpha", { kind: "button", number: 6 }));
  assert.equal(s.frame("Alpha").visible, false);
  await s.touch(centreOf(s.kiosk.scene.windowsIn("desk")[1]));
  assert.equal(s.window("Alpha").iconic, false);
  await s.drag(s.at("Alpha", { kind: "button", number: 2 }), [-90, 90]);
  assert.equal(s.stack(), "A");
  await s.touch(s.at("Alpha", { kind: "button", number: 2 }));
  assert.equal(s.stack(), "");
});

test("with no feel, the keyboard alone goes round the windows, and WindowMenu moves, resizes and closes one", async (t) => {
  const s = await workstation(t, {}, THREE);
  await s.keys("Alt+Tab", "Enter");
  assert.deepEqual([s.focused(), s.stack(), s.variable("pressed")], ["Alpha", "BGA", "Alpha"]);
  const [x, y] = s.placeOf("Alpha");
  await s.keys("Alt+space", "m", "Right", "Shift+Up", "Ctrl+n", "Enter");
  assert.deepEqual(s.placeOf("Alpha"), [x + 10, y - 99]);
  await s.keys("Alt+space", "r", "Left", "Down", "Enter", "Alt+space", "r", "Left", "Escape");
  assert.deepEqual(s.sizeOf("Alpha"), [190, 110]);
  await s.keys("Alt+F4");
  assert.deepEqual([s.stack(), s.focused()], ["BG", "Gamma"]);
});

test("Raise, Lower, RaiseLower, PutOnTop, PutOnBack, SetLayer and ToggleLayer stack windows within layers", async (t) => {
  const s = await workstation(t, {}, THREE);
  const steps = [
    ["Alpha Raise", "BGA 0"],
    ["Alpha Lower", "ABG 0"],
    ["Alpha RaiseLower", "BGA 0"],
    ["Alpha RaiseLower", "ABG 0"],
    ["Alpha PutOnTop", "BGA 0"],
    ["Alpha PutOnTop", "BGA 1"],
    ["Beta Raise", "GBA 1"],
    ["Alpha PutOnBack", "AGB 0"],
    ["Alpha PutOnBack", "AGB -1"],
    ["Alpha Raise", "AGB -1"],
    ["Alpha SetLayer 5", "GBA 5"],
    ["Alpha ToggleLayer 0 2", "GBA 0"],
    ["Alpha ToggleLayer 0 2", "GBA 2"],
    ["Alpha ToggleLayer -3", "AGB -1"],
  ];
  for (const [line, expected] of steps) {
    await s.run(`OnWindow ${line}`);
    assert.equal(`${s.stack()} ${s.window("Alpha").layer}`, expected, line);
    assert.equal(
      s.kiosk.scene.children
        .filter((node) => node.partAt)
        .map(({ name }) => name[0])
        .join(""),
      s.stack(),
    );
  }
});

test("Shade rolls a window up over ShadeAnimationSteps frames", async (t) => {
  const s = await workstation(t, { feel: "ShadeAnimationSteps 30" }, ["Alpha"]);
  const whole = s.frame("Alpha").height;
  s.kiosk.commands.run("Shade", "admin");
  s.clock.advance(200);
  const midway = s.frame("Alpha").height;
  await s.run("Shade 1");
  assert.ok(s.frame("Alpha").height < midway && midway < whole);
  assert.equal(s.shows("Alpha button", "button"), false);
  await s.run("Shade");
  assert.equal(s.frame("Alpha").height, whole);
});

test("Maximize keeps clear of a dock, Fullscreen covers it, and both go back", async (t) => {
  const s = await workstation(t, { wharf: DOCK }, ["Alpha"]);
  const shown = () => boundsOf(s.find("Alpha", "window"));
  const before = shown();
  await s.run("Maximize");
  assert.deepEqual(shown(), [64, 0, 576, 400]);
  await s.run("Maximize", "Maximize 50 0");
  assert.deepEqual(shown().slice(2), [320, before[3]]);
  await s.run("Maximize", "Fullscreen", "Maximize", "Fullscreen 1");
  assert.deepEqual([shown(), s.window("Alpha").maximized], [[0, 0, 640, 400], false]);
  assert.deepEqual(pixelAt(s.picture(), 5, 5), [255, 0, 0, 255]);
  await s.run("Fullscreen");
  assert.deepEqual(shown(), before);
});

test("Close, Delete and Destroy close a window, and the focus goes to the one before", async (t) => {
  const s = await workstation(t, {}, THREE);
  await s.run("OnWindow Alpha Focus", "Close");
  assert.equal(s.focused(), "Gamma");
  await s.run("Delete", "Destroy");
  await assert.rejects(s.run("Close"), /no window has the focus/);
});

test("WindowsDesk and Stick choose a window's desks; BookmarkWindow and GoToBookmark find it again", async (t) => {
  const s = await workstation(t, {}, THREE);
  await s.run("OnWindow Alpha Stick", "OnWindow Beta WindowsDesk 2", "OnWindow Beta WindowsDesk 1 10000");
  await s.run('OnWindow Beta BookmarkWindow "1" mark', "OnWindow Beta Iconify 1", "Desk 0 3");
  assert.deepEqual(
    THREE.map((name) => s.frame(name).visible),
    [true, false, false],
  );
  await s.run("Desk 0 1", "OnWindow Alpha Stick", "Desk 0 3", 'GoToBookmark "1" MARK');
  assert.deepEqual([THREE.map((name) => s.frame(name).visible), s.focused()], [[false, true, false], "Beta"]);
  assert.equal(s.window("Alpha").desk, 1);
});

test("a command from the desk asks for a window, by finger or by key, and a touch elsewhere drops it", async (t) => {
  const s = await workstation(t, { database: BARE, feel: "SmartPlacement\nMouse 1 R A Close" }, THREE);
  await s.touch(DESK);
  assert.ok(s.texts().includes("Choose a window"));
  await s.touch(DESK);
  assert.deepEqual([s.stack(), s.texts().includes("Choose a window")], ["ABG", false]);
  await s.touch(DESK);
  await s.touch(centreOf(s.find("Beta button")));
  assert.deepEqual([s.stack(), s.variable("pressed")], ["AG", undefined]);
  await s.touch(DESK);
  await s.keys("Tab", "Enter");
  assert.equal(s.stack(), "G");
  await s.touch(DESK);
  await s.wait(30_000);
  assert.equal(s.texts().includes("Choose a window"), false);
});

test("WindowList shows a window from any desk; WinListSortOrder, WinListHideIcons and WindowListSkip shape it", async (t) => {
  const database = 'Style "*" Icon a.svg, WindowListSkip\nStyle "[AG]*" WindowListHit';
  const itemsWith = async (feel: string, line = "WindowList") => {
    const s = await workstation(t, { feel, database, "a.svg": squareSvg("#ff00ff") }, [
      "Gamma",
      "Beta",
      "Alpha",
    ]);
    await s.run("OnWindow Gamma Iconify", "OnWindow Alpha WindowsDesk 1", line);
    const menu = s.kiosk.scene.tree().children.find(({ type }) => type === "menu");
    const { rgba } = s.kiosk.scene.capture(menu);
    const hasPicture = Buffer.from(rgba).includes(Buffer.from([255, 0, 255, 255]));
    return {
      s,
      hasPicture,
      items: [...new Set(s.texts())].filter((text) => /^\(Gamma|Beta |desk/.test(text)),
    };
  };
  const plain = await itemsWith("");
  assert.deepEqual([plain.items, plain.hasPicture], [["(Gamma)", "Alpha – desk 1"], true]);
  await plain.s.keys("2");
  assert.deepEqual([plain.s.kiosk.scene.name, plain.s.focused()], ["1", "Alpha"]);
  await plain.s.run("OnWindow Gamma ShowWindow");
  assert.equal(plain.s.frame("Gamma").visible, true);
  const sorted = await itemsWith("WinListSortOrder 1\nWinListHideIcons");
  assert.deepEqual([sorted.items, sorted.hasPicture], [["Alpha – desk 1", "(Gamma)"], false]);
  assert.deepEqual((await itemsWith("", "WindowList 2")).items, ["(Gamma)"]);
  assert.deepEqual((await itemsWith("", "WindowList 4 1")).items, ["Alpha – desk 1"]);
});

test("modules are stopped and restarted by name, docks among them", async (t) => {
  const s = await workstation(t, { wharf: DOCK }, THREE);
  const running = () => `${s.stack()}${s.shows("Wharf", "dock") ? "+" : ""}`;
  await s.run("KillModuleByName *a");
  assert.equal(running(), "BG+");
  await s.run("OnWindow Beta Move 1 2", "RestartModuleByName Beta", "KillAllModulesByName Wh*");
  assert.deepEqual([running(), s.window("Beta").number], ["GB", 4]);
  await s.run("Module wharf", "RestartModuleList");
  assert.deepEqual([running(), s.window("Gamma").number], ["GB+", 5]);
  await s.run("StopModuleList");
  assert.equal(running(), "");
  await assert.rejects(s.run("KillModuleByName Beta"), { code: "not-found" });
});

test("a reload keeps each window as it was, and the workspace's lines open them so again", async (t) => {
  const feel = "DeskTopSize 2x1";
  const s = await workstation(t, { feel }, THREE);
  await s.run(
    "OnWindow Alpha Move 700 30",
    "OnWindow Alpha Resize 150 120",
    "OnWindow Alpha Shade",
    "OnWindow Alpha SetLayer 2",
  );
  await s.run(
    "OnWindow Beta WindowsDesk 3",
    "OnWindow Beta Iconify",
    "OnWindow Gamma Stick",
    "OnWindow Gamma BookmarkWindow here",
  );
  const statesOf = (station) => station.windows().map(({ number: _, focused: __, ...state }) => state);
  const before = statesOf(s);
  await s.kiosk.show(s.theme, new Diagnostics(), { restart: true });
  assert.deepEqual([statesOf(s), s.focused()], [before, "Gamma"]);
  const autoexec = `Function "InitFunction"\n${s.kiosk.shell.workspace().join("\n")}\nEndFunction`;
  const fresh = await workstation(t, { feel, autoexec });
  assert.deepEqual([fresh.warnings, fresh.logged, statesOf(fresh)], [[], [], before]);
});

test("a theme's OnWindow runs no command above its rights", async (t) => {
  const s = await workstation(t, { feel: "Key F1 A N OnWindow * Tap 1 1" }, ["Alpha"]);
  await s.keys("F1");
  assert.match(s.warnings[0].message, /Tap needs the admin right/);
  assert.match(s.logged[0], /feel:1: Tap needs the admin right/);
});

test("in harbour, a visitor can move no window, and close only a terminal", async (t) => {
  const { kiosk, run, touch, clock, tap } = await kioskWith(t, "harbour", {
    allowedPrograms: ["cat"],
    ...CACHED,
  });
  await run("Module Clock");
  const frame = kiosk.scene.children.find((node) => node.partAt);
  const [before, docks] = [run("Windows"), boundsOf(kiosk.scene.windowsIn("top")[0])];
  const parts = [
    { kind: "title" },
    { kind: "corner", edge: { x: 1, y: 1 } },
    ...[1, 2, 4, 6].map((number) => ({ kind: "button", number })),
  ];
  for (const point of parts.map((part) => centreOf(frame.boundsOf(part)))) {
    for (const [hold, by] of [
      [0, 0],
      [0, 0],
      [1000, 0],
      [700, 60],
    ]) {
      touch("down", point);
      touch("move", { x: point.x + by, y: point.y });
      clock.advance(hold);
      touch("up", { x: point.x + by, y: point.y });
    }
  }
  for (const chord of ["Alt+F4", "Alt+space"]) run(`SendKey ${chord}`);
  await kiosk.settle();
  assert.deepEqual([run("Windows"), boundsOf(kiosk.scene.windowsIn("top")[0])], [before, docks]);
  await run("aterm -g 40x8 -e cat");
  assert.equal(run("Windows").length, 2);
  tap("title button 2");
  assert.deepEqual(run("Windows"), before);
});

test("a window that is narrower than its title bar is placed by the width that it gets", async (t) => {
  const s = await workstation(t, { database: 'Style "Alpha" DefaultGeometry 20x20-0+0' }, ["Alpha"]);
  assert.ok(s.frame("Alpha").width > 100);
  assert.equal(s.frame("Alpha").x + s.frame("Alpha").width, 640);
});

test("a window that fills the screen has a way back under any feel, and gives way to a new window", async (t) => {
  const s = await workstation(t, { feel: "Mouse 1 T A Move" }, ["Alpha"]);
  for (const openMenu of [
    () => s.drag({ x: 60, y: 20 }, [0, 0]),
    () => s.click({ x: 60, y: 20 }, "right"),
    () => s.keys("Alt+space"),
  ]) {
    await s.run("Fullscreen");
    await openMenu();
    await s.touch(centreOf(s.find("Leave full screen", "item")));
    assert.equal(s.window("Alpha").fullscreen, false);
  }
  await s.run("Fullscreen", "Module Beta");
  assert.equal(s.stack(), "AB");
  await s.run("OnWindow Alpha Focus");
  assert.equal(s.stack(), "BA");
});

test("a held Alt+F4 closes one window", async (t) => {
  const s = await workstation(t, {}, THREE);
  const down = (key: string, more = {}) => s.kiosk.input({ type: "key", key, down: true, time: 0, ...more });
  for (const args of [["KEY_LEFTALT"], ["KEY_F4"], ["KEY_F4", { repeat: true }]]) down(...args);
  assert.equal(s.stack(), "AB");
});

test("with the usual bindings no window is moved out of reach, nor an icon under a dock", async (t) => {
  const s = await workstation(t, { wharf: DOCK, feel: "DeskTopSize 2x1" }, ["Alpha"]);
  await s.run("Move");
  await s.drag({ x: 300, y: 390 }, [0, -380]);
  assert.equal(s.placeOf("Alpha")[1], 0);
  await s.run("GotoPage 1 0");
  assert.equal(s.focused(), undefined);
  await s.run("OnWindow Alpha Stick", "OnWindow Alpha Iconify", "OnWindow Alpha Move 200 100");
  const icon = s.kiosk.scene.windowsIn("desk")[1];
  assert.deepEqual([s.placeOf("Alpha")[0], icon.x, icon.y], [0, 200, 100]);
  await s.drag(centreOf(icon), [-190, 0]);
  assert.equal(icon.x, 64);
});

test("a Move that starts after the finger has lifted holds nothing up, and a title button can drag", async (t) => {
  const feel =
    'Function "F"\nMaximize "M" 50 50\nMove "M"\nEndFunction\nMouse 1 T A Function F\nMouse 1 4 A Resize\nMouse 1 2 A Close';
  const s = await workstation(t, { feel }, ["Alpha"]);
  const { x, y } = s.at("Alpha");
  await s.run(`Drag ${x} ${y} ${x + 90} ${y}`);
  const [width] = s.sizeOf("Alpha");
  await s.drag(s.at("Alpha", { kind: "button", number: 4 }), [30, 0]);
  assert.equal(s.sizeOf("Alpha")[0], width + 30);
  await s.touch(s.at("Alpha", { kind: "button", number: 2 }));
  assert.equal(s.stack(), "");
});

test("a reload keeps numbers, the order of focus and a full screen's way back, and what is done while it builds", async (t) => {
  const s = await workstation(t, {}, THREE);
  await s.run("OnWindow Gamma Move 560 350", "OnWindow Beta Focus", "OnWindow Alpha Focus", "Fullscreen");
  await s.run("QuickRestart look", "QuickRestart look", "Fullscreen");
  assert.deepEqual(
    [s.sizeOf("Alpha"), s.placeOf("Gamma"), s.window("Alpha").number],
    [[200, 100], [560, 350], 1],
  );
  const reload = s.kiosk.show(s.theme, new Diagnostics(), { restart: true });
  for (let turn = 0; turn < 12; turn++) await null;
  s.kiosk.commands.run("Close", "admin");
  await reload;
  assert.deepEqual([s.stack(), s.focused()], ["GB", "Beta"]);
});

test("on a screen of another shape, windows are anchored, maximized and fitted afresh", async (t) => {
  const s = await workstation(t, { pager: "*PagerGeometry -0-0" }, ["Pager 0 0", "Alpha", "Beta"]);
  await s.run("Move 430 20", "OnWindow Alpha Maximize");
  const display = new VirtualDisplay({ width: 400, height: 640 });
  t.after(() => display.dispose());
  await s.kiosk.moveTo(display);
  await s.settle();
  const farCorner = (name: string) => [
    s.frame(name).x + s.frame(name).width,
    s.frame(name).y + s.frame(name).height,
  ];
  assert.deepEqual(
    [farCorner("Pager"), farCorner("Beta")[0], s.frame("Alpha").width],
    [[400, 640], 336, 336],
  );
});

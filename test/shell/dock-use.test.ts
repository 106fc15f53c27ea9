import assert from "node:assert/strict";
import { test } from "node:test";
import { addon } from "../../src/base/addon.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { centreOf } from "../../src/base/geometry.ts";
import { buttons, dockWith } from "../support/docks.ts";
import { allNodes, CACHED, kioskWith } from "../support/kiosk.ts";

const THREE = `*WharfRows 1\n*WharfGeometry -10-20\n${buttons("abc")}`;
const CORNER = [256, 176, 64, 64];
const LONG = `*WharfRows 1\n${buttons("abcdefghijkl")}`;

test("the right button, a long press, a key and a command each withdraw a dock to its corner and bring it back", async (t) => {
  const { click, hold, type, withKey, run, place, pressed, find, tap } = await dockWith(t, THREE);
  const ways = [
    () => click("a", "right"),
    () => hold("a"),
    () => type("Tab KEY_COMPOSE"),
    () => withKey("KEY_LEFTSHIFT", () => type("Enter")),
    () => run("Withdraw"),
  ];
  for (const way of ways) {
    way();
    assert.deepEqual(
      [place("a"), place("Wharf", "dock"), find("b")],
      [CORNER, CORNER, undefined],
      String(way),
    );
    way();
    assert.deepEqual(place("a"), [118, 156, 64, 64], String(way));
  }
  run("Withdraw wharf on");
  run("Withdraw * on");
  tap("a");
  assert.deepEqual([!!find("b"), pressed()], [true, undefined]);
  assert.throws(() => run("Withdraw Warf"), /no dock "Warf"; did you mean Wharf/);
});

test("WithdrawStyle and NoWithdraw choose the buttons that withdraw, and the one that stays", async (t) => {
  const cases = {
    NoWithdraw: "---",
    "WithdrawStyle 0": "---",
    "WithdrawStyle 1": "aaa",
    "WithdrawStyle 2": "a-a",
    "WithdrawStyle 3": "abc",
    "WithdrawStyle 4": "a-c",
  };
  for (const [option, expected] of Object.entries(cases)) {
    const { click, find, run } = await dockWith(t, `*Wharf${option}\n${THREE}`);
    const stays = [..."abc"].map((label) => {
      run("Withdraw * off");
      click(label, "right");
      const shown = [..."abc"].filter((name) => find(name));
      return shown.length === 1 ? shown[0] : "-";
    });
    assert.equal(stays.join(""), expected, option);
  }
});

test("FvwmWharf withdraws at the middle button, and Wharf does not", async (t) => {
  for (const name of ["FvwmWharf", "Wharf"]) {
    const { click, find } = await dockWith(t, THREE.replaceAll("Wharf", name));
    click("b", "middle");
    assert.equal(!!find("b"), name === "Wharf");
  }
});

test("a visitor cannot withdraw harbour's dock", async (t) => {
  const { kiosk, clock, touch, find, run } = await kioskWith(t, "harbour", CACHED);
  const before = find("Wharf", "dock");
  const point = centreOf(find("Home"));
  touch("down", point);
  clock.advance(2000);
  touch("up", point);
  for (const type of ["down", "up"])
    kiosk.input({ type, id: 7, ...point, time: 0, source: "mouse", button: "right" });
  assert.deepEqual(find("Wharf", "dock"), before);
  for (const key of ["Tab", "KEY_COMPOSE"]) run(`SendKey ${key}`);
  assert.equal(find("Wharf", "dock").width, before.width);
});

test("AnimateMain with AnimateStepsMain, and Animate with AnimateSteps, take their steps times AnimateDelay", async (t) => {
  const options =
    "*WharfAnimate\n*WharfAnimateSteps 3\n*WharfAnimateMain\n*WharfAnimateStepsMain 8\n*WharfAnimateDelay 50";
  const { kiosk, clock, run } = await dockWith(
    t,
    `${options}\n*Wharf f - Folder\n${buttons("d")}*Wharf ~Folder\n${THREE}`,
  );
  const timeOf = (command: string) => {
    const start = clock.now();
    run(command);
    while (kiosk.scene.animations.active) clock.advance(5);
    return Math.round((clock.now() - start) / 50);
  };
  assert.deepEqual([timeOf("Withdraw"), timeOf("Withdraw"), timeOf("OpenFolder f")], [8, 8, 3]);
});

test("commands titled r and m belong to the other mouse buttons, for which fingers and keys stand in", async (t) => {
  const lines = ["l", "m", "r"].map((title) => `*Wharf a - Set "${title}" pressed ${title}\n`).join("");
  const { click, hold, tap, touch, type, withKey, pressed, find, warnings } = await dockWith(
    t,
    lines + buttons("b"),
  );
  const twoFingers = () => {
    for (const [kind, id] of [
      ["down", 1],
      ["down", 2],
      ["up", 2],
      ["up", 1],
    ])
      touch(kind, { x: 20 * id, y: 20 }, id);
  };
  const ways = [
    () => tap("a"),
    () => click("a", "middle"),
    () => click("a", "right"),
    twoFingers,
    () => hold("a"),
    () => withKey("KEY_LEFTCTRL", () => type("Tab Enter")),
    () => type("KEY_COMPOSE"),
  ];
  const results = ways.map((way) => {
    way();
    return pressed();
  });
  assert.deepEqual([results.join(""), !!find("b"), warnings], ["lmrmrmr", true, []]);
  withKey("KEY_LEFTCTRL", () => click("a", "right"));
  assert.equal(find("b"), undefined);
});

test("of lines that repeat a label, the first that can run gives the button its command and its icon", async (t) => {
  const wharf =
    '*Wharf a red.svg Exec "-" ls &\n*Wharf a red.svg Exec no-such-program\n*Wharf a blue.svg Exec true\n*Wharf a - Exec false';
  const { tap, logged, find, warnings } = await dockWith(t, wharf, {
    allowedPrograms: ["no-such-program", "true", "false"],
    startsNothing: true,
  });
  tap("a");
  assert.deepEqual([warnings, find("red.svg", "layer"), !!find("blue.svg", "layer")], [[], undefined, true]);
  assert.match(logged.join(), /^Exec: true is not started/);
});

test("a button that can do nothing is dimmed and warned of", async (t) => {
  const wharf = '*Wharf a red.svg Exec xedit\n*Wharf b red.svg Swallow "xeyes" xeyes &\n*Wharf c red.svg Nop';
  const { colourAt, messages } = await dockWith(t, wharf);
  assert.deepEqual(
    [32, 96, 160].map((y) => colourAt(32, y)[1] > 50),
    [true, true, false],
  );
  assert.match(messages()[0], /^1: .*"xedit" is not an allowed program/);
  assert.match(messages()[1], /^2: "xeyes" is no applet .*name one of .*Clock/);
});

test("a dock longer than the screen follows a finger, coasts, and stops at a touch without pressing", async (t) => {
  const { drag, place, clock, pressed, touch, tap, find, warnings } = await dockWith(t, LONG);
  const marks = () => ["left", "right"].filter((end) => find(`more ${end}`, "layer"));
  assert.deepEqual([place("Wharf", "dock"), marks(), warnings], [[0, 0, 320, 64], ["right"], []]);
  drag({ x: 300, y: 30 }, { x: 200, y: 30 }, 20, 200);
  clock.advance(1000);
  assert.deepEqual([find("e").x, marks()], [156, ["left", "right"]]);

  drag({ x: 300, y: 30 }, { x: 220, y: 30 }, 16);
  clock.advance(100);
  const caught = find("f").x;
  assert.ok(caught < 140 && caught > 0, `${caught}`);
  for (const type of ["down", "up"]) touch(type, { x: 100, y: 30 });
  clock.advance(1000);
  assert.deepEqual([find("f").x, pressed()], [caught, undefined]);

  drag({ x: 300, y: 30 }, { x: 200, y: 30 }, 8);
  clock.advance(1000);
  assert.deepEqual([place("l"), marks(), clock.pendingTimers], [[256, 0, 64, 64], ["left"], 0]);
  tap("l");
  assert.equal(pressed(), "l");
});

test("the keyboard's focus scrolls a dock, and Tab goes round all its buttons", async (t) => {
  const { type, pressed } = await dockWith(t, LONG);
  const visit = (keys: string[]) =>
    keys
      .map((key) => {
        type(`${key} Enter`);
        return pressed();
      })
      .join("");
  assert.equal(visit(Array(14).fill("Tab")), "abcdefghijklab");
  assert.equal(visit([...Array(11).fill("Right"), ...Array(11).fill("Left")]), "cdefghijkllkjihgfedcba");
});

test("a long folder scrolls too, and opens beside its button wherever that has scrolled to", async (t) => {
  const wharf = `*WharfGeometry +0-0\n${LONG}*Wharf More - Folder\n${buttons("123456")}*Wharf ~Folder`;
  const { run, place, drag, find, tap, pressed } = await dockWith(t, wharf);
  run("OpenFolder More");
  assert.deepEqual(
    [place("More"), place("1"), find("6")],
    [[256, 176, 64, 64], [256, 112, 64, 64], undefined],
  );
  for (let strokes = 0; strokes < 2; strokes++) drag({ x: 280, y: 10 }, { x: 280, y: 170 });
  assert.deepEqual(place("6"), [256, 0, 64, 64]);
  tap("6");
  assert.deepEqual([pressed(), find("6")], [6, undefined]);
});

const GAUGE = {
  "skins/a.xml":
    '<layout><object name="Gauge" window_size="100x30"><text>{level}</text></object><object name="Bell"><skin name="ring" command="Set pressed ring"/></object></layout>',
  "theme.toml": "[variables]\nlevel = 1",
};

test("Swallow, SwallowModule and SwallowWindow fit a live applet to the button; MaxSwallow and MaxSwallowModule do the reverse", async (t) => {
  const cases = {
    'Swallow "Gauge" Gauge &': [64, 64],
    "Swallow Gauge": [64, 64],
    'SwallowModule "x" Module gauge': [64, 64],
    'SwallowWindow "G?u*"': [64, 64],
    'MaxSwallow "Gauge" /usr/bin/other': [100, 30],
    'MaxSwallowModule "x" Gauge': [100, 30],
    'Size 50 40 MaxSwallow "x" Gauge': [50, 40],
  };
  for (const [action, size] of Object.entries(cases)) {
    const { place, run, texts, find, warnings } = await dockWith(t, `*Wharf a - ${action}`, { files: GAUGE });
    run("Set level 73");
    assert.deepEqual([place("a").slice(2), texts(find("a")), warnings], [size, ["73"], []], action);
  }
  const fvwm = await dockWith(t, '*FvwmWharf a nil Swallow "Gauge" Gauge', { files: GAUGE });
  assert.deepEqual(fvwm.place("Gauge", "layer"), [8, 8, 48, 48]);
});

test("an applet's own buttons work, and elsewhere a press runs the button's command", async (t) => {
  const wharf = `*Wharf a - Swallow "" Bell\n*Wharf b - Swallow "" Gauge\n${buttons("ab")}`;
  const { tap, pressed } = await dockWith(t, wharf, { files: GAUGE });
  tap("a");
  assert.equal(pressed(), "ring");
  tap("b");
  assert.equal(pressed(), "b");
});

test("the Clock stands in for X11's clocks and keeps time", async (t) => {
  const wharf = '*Wharf a - Swallow "asclock" asclock -shape -12 &\n*Wharf b - Swallow "" xclock';
  const { texts, find, clock, colourAt } = await dockWith(t, wharf);
  const hands = () => [colourAt(46, 96), colourAt(32, 110)].map(([red]) => red > 150);
  assert.deepEqual(
    [texts(find("a")), hands()],
    [
      ["10:09", "Fri am"],
      [false, false],
    ],
  );
  clock.advance(6 * 60_000);
  assert.deepEqual([texts(find("a"))[0], hands()], ["10:15", [true, false]]);
  clock.advance(15 * 60_000);
  assert.deepEqual(hands(), [false, true]);
});

test("docks stop and start by name, with their applets, and tell what they cover", async (t) => {
  const { kiosk, clock, find, texts, run } = await dockWith(t, `${THREE}*ToolsWharf t - Swallow "" asclock`);
  const { docks } = kiosk.shell;
  const changes = [];
  docks.changed.listen(() => changes.push(docks.covered.map(({ width }) => width)));
  docks.stop("toolswharf");
  clock.advance(100);
  assert.deepEqual(
    [docks.names, docks.isRunning("ToolsWharf"), find("t"), clock.pendingTimers],
    [["Wharf", "ToolsWharf"], false, undefined, 0],
  );
  await Promise.all([docks.start("ToolsWharf"), docks.stop("ToolsWharf"), docks.start("ToolsWharf")]);
  run("Withdraw Wharf");
  assert.deepEqual(texts(find("t")), ["10:09", "Fri 5"]);
  assert.deepEqual(changes, [[192], [192, 64], [192], [192, 64], [64, 64]]);
});

test("Transient, in the Folder or Folders of a dock of any name, has no caption or balloon", async (t) => {
  const wharf =
    "*PierShowLabel\n*PierBalloons\n*Pier: f nil Folders\n*Pier gap red.svg Transient\n*Pier ~Folders";
  const { tap, hover, clock, find, texts, kiosk } = await dockWith(t, wharf);
  tap("f");
  hover("gap");
  clock.advance(1000);
  assert.deepEqual([texts(find("gap")), find("balloon", "window")], [[], undefined]);
  assert.ok(allNodes(kiosk.scene.tree()).some(({ name }) => name === "Pier"));
});

test("nothing of a dock outlives its theme, whatever it was doing", async (t) => {
  const wharf = `*WharfBalloons\n*WharfAnimateMain\n*WharfShowLabel\n*WharfLabelLocation 1\n${LONG}*Wharf a - Swallow "" xclock -seconds\n*Wharf b - Swallow "" asclock`;
  const files = { "skins/a.xml": '<object name="Page" item="x"/>' };
  const { kiosk, theme, clock, drag, touch, type, run } = await dockWith(t, wharf, { files });
  const doings = [
    () => drag({ x: 300, y: 30 }, { x: 200, y: 30 }, 16),
    () => run("Withdraw"),
    () => type("Tab"),
    () => touch("down", { x: 9, y: 9 }),
    () => ["down", "move"].map((kind, step) => touch(kind, { x: 100 + 50 * step, y: 200 })),
  ];
  const reload = async (next = theme) => {
    await kiosk.show(next, new Diagnostics());
    touch("up", { x: 0, y: 0, cancelled: true });
    await kiosk.settle();
    clock.advance(100);
    const { scene } = kiosk;
    return [
      addon().liveResources(),
      clock.pendingTimers,
      scene.seat.chosen.listenerCount,
      scene.children.length,
    ];
  };
  const first = await reload();
  for (let round = 0; round < 200; round++) {
    doings[round % doings.length]();
    clock.advance(round % 2 === 0 ? 20 : 550);
    assert.deepEqual(await reload(), first, `round ${round}`);
  }
  assert.equal((await reload({ ...theme, docks: [] }))[1], 0);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { squareSvg } from "../support/files.ts";
import { BARE, DESK, workstation } from "../support/workstation.ts";

const define = (name: string, ...lines: string[]) => `Function "${name}"\n${lines.join("\n")}\nEndFunction\n`;
const EVERY = define(
  "Every",
  'Set "I" first yes',
  'Set "Click" got 1',
  'Set "DoubleClick" got 2',
  'Set "T" got 3',
  'Move "Motion"',
);
const POINT = { x: 250, y: 170 };

for (const how of ["click", "touch"]) {
  test(`a Function tells one, two and three of a ${how} apart within ClickTime, and a drag from them`, async (t) => {
    const s = await workstation(
      t,
      { database: BARE, feel: `ClickTime 400\n${EVERY}Mouse 1 W A Function "Every"` },
      ["Alpha"],
    );
    for (const count of [1, 2, 3]) {
      await s.run("Set got 0", "Set first no");
      for (let done = 0; done < count; done++) {
        await s.wait(350);
        assert.equal(s.variable("got"), 0);
        await s[how](POINT);
        assert.equal(s.variable("first"), "yes");
      }
      if (count < 3) await s.wait(450);
      assert.equal(s.variable("got"), count);
    }
    await s.drag(POINT, [30, 20], { byMouse: how === "click" });
    assert.deepEqual([s.warnings, s.placeOf("Alpha"), s.variable("got")], [[], [250, 170], 3]);
  });
}

test("from a key or a console a function counts as one click, and has only a theme's rights", async (t) => {
  const s = await workstation(t, {
    feel: `${EVERY}${define("Sly", 'SendKey "I" Enter', 'Set "I" after 1')}`,
  });
  await s.run("Function every", "Function Sly");
  assert.deepEqual([s.variable("got"), s.variable("after")], [1, 1]);
  assert.match(s.logged.join(), /feel:9: SendKey needs the admin right/);
});

test("InitFunction runs at the start and RestartFunction at a reload; they start only the docks that they name", async (t) => {
  const autoexec =
    define(
      "InitFunction",
      'Function "I" WorkspaceState',
      'Module "I" Wharf',
      'Wait "I" Wharf',
      'Module "I" Alpha',
      'Move "I" 5 6',
      'Set "I" ran init',
    ) + define("RestartFunction", 'Module "I" Alpha', 'Set "I" ran restart');
  const s = await workstation(t, { autoexec, wharf: "*Wharf a - Nop\n*OtherWharf b - Nop" });
  const state = () => [
    s.variable("ran"),
    s.stack(),
    s.placeOf("Alpha"),
    s.shows("Wharf", "dock"),
    s.shows("OtherWharf", "dock"),
  ];
  assert.deepEqual([s.warnings, state()], [[], ["init", "A", [5, 6], true, false]]);
  await s.kiosk.show(s.theme, new Diagnostics(), { restart: true });
  await s.settle();
  assert.deepEqual(state(), ["restart", "A", [5, 6], true, false]);
});

test("Wait pauses a function and its caller until the window opens, or for ten seconds, while the kiosk goes on", async (t) => {
  const feel =
    define("Inner", 'Wait "I" Bet*', 'Set "I" inner 1') +
    define("Outer", 'Function "I" Inner', 'Set "I" outer 1', 'Wait "I" Never', 'Set "I" late 1');
  const s = await workstation(t, { feel });
  const state = () => ["inner", "outer", "late"].map((name) => s.variable(name) ?? 0).join("");
  await s.run("Function Outer", "Module Alpha");
  assert.equal(state(), "000");
  await s.run("Module Beta");
  assert.equal(state(), "110");
  await s.wait(10_000);
  assert.deepEqual([state(), s.logged.length], ["111", 1]);
  assert.match(s.logged[0], /feel:8: Wait: no window "Never"/);
  await assert.rejects(s.run("Wait Alpha"), { code: "unsupported" });
});

test("no Wait follows a module that could not start", async (t) => {
  const s = await workstation(t, {
    autoexec: define("InitFunction", 'Module "I" WinTabs', 'Wait "I" WinTabs', 'Set "I" done 1'),
  });
  assert.deepEqual([s.variable("done"), s.warnings.map(({ line }) => line)], [1, [2]]);
});

const ENDLESS = {
  directly: define("F", 'Function "I" F'),
  "twice over": define("F", 'Function "I" F', 'Function "I" F'),
  "through thirty others, twice each":
    define("F", 'Function "I" G0') +
    Array.from({ length: 30 }, (_, index) =>
      define(`G${index}`, ...Array(2).fill(index === 29 ? 'Nop "I"' : `Function "I" G${index + 1}`)),
    ).join(""),
  "through OnWindow": define("F", 'OnWindow "I" * Function F', 'OnWindow "I" * Function F'),
  "after slow work": define(
    "F",
    'Module "I" Alpha',
    'OnWindow "I" * Function F',
    'OnWindow "I" * Function F',
  ),
};

for (const [how, feel] of Object.entries(ENDLESS)) {
  test(`a function that calls itself ${how} is stopped with one message`, async (t) => {
    const s = await workstation(t, { feel: `${feel}Mouse 1 R A Function F` }, ["Alpha"]);
    await s.touch(DESK);
    assert.equal(s.logged.length, 1);
    assert.match(s.logged[0], /feel:\d+: .*calls itself/);
  });
}

test("a slip in a function, or in its EndFunction, costs only its line", async (t) => {
  const feel =
    'Function "F"\nSet "Clik" a 1\nSet "I" b 2\nEndFuncton\nFunction "G"\nSet c 3\nKey F1 A N Function G';
  const s = await workstation(t, { feel });
  assert.deepEqual(
    s.warnings.map(({ line, message }) => `${line} ${message}`),
    [
      '2 Set: "Clik" is not a trigger; did you mean Click?',
      '4 unknown keyword "EndFuncton"; did you mean EndFunction?',
      "5 this function is never closed; add EndFunction",
    ],
  );
  await s.run("Function F", "SendKey F1");
  assert.deepEqual(["a", "b", "c"].map(s.variable), [undefined, 2, 3]);
});

test("functions that wake one another for ever are stopped, and others run afterwards", async (t) => {
  const feel = define(
    "F",
    'Wait "I" Wharf',
    'KillModuleByName "I" Wharf',
    'OnWindow "I" Alpha Function F',
    'Module "I" Wharf',
  );
  const s = await workstation(t, { feel: feel + define("G", 'Set "I" g 1'), wharf: "*Wharf a - Nop" }, [
    "Alpha",
    "Beta",
  ]);
  await s.run("Function F");
  assert.match(s.logged.join(), /calls itself/);
  await s.wait(1);
  await s.run("Function G");
  assert.equal(s.variable("g"), 1);
});

test("the lines after a reload go on in the new theme", async (t) => {
  const autoexec = define(
    "InitFunction",
    'ChangeLook "I" other',
    'Module "I" Wharf',
    'Module "I" Alpha',
    'Set "I" done 1',
  );
  const s = await workstation(t, { autoexec, "looks/other": "TitleTextAlign 2", wharf: "*Wharf a - Nop" });
  await s.settle();
  assert.deepEqual([s.logged, s.variable("done"), s.stack(), s.shows("Wharf", "dock")], [[], 1, "A", true]);
});

test("a Module line by itself is part of InitFunction, and an Icon line is a Style", async (t) => {
  const feel = `Module Alpha\nIcon "Be*" a.svg\n${define("InitFunction", 'Module "I" Beta')}Popup "P"\nModule "Open" Gamma\nEndPopup`;
  const s = await workstation(t, { feel, "a.svg": squareSvg("#ff00ff") });
  await s.run("Iconify");
  assert.deepEqual([s.warnings, s.stack()], [[], "AB"]);
  assert.ok(Buffer.from(s.picture().rgba).includes(Buffer.from([255, 0, 255, 255])));
});

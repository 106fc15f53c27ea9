import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { addon } from "../../src/base/addon.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { KINDS } from "../../src/widgets/scripts/api.ts";
import { MAX_SCRIPTS } from "../../src/widgets/scripts/limits.ts";
import { holds } from "../support/property.ts";
import { scripted } from "../support/scripts.ts";
import { GROUND, pngOf, RED, zipOf } from "../support/windows.ts";

const BOX = "{ x: 0, y: 0, width: 9, height: 9 }";
/** It may be stopped where none of its own code is running. */
const EITHER = [2, 3];
const STEPS = /over 2 million steps/;

/** Each is line 3 of a script, in a listener that is added on line 2. */
const FAULTS = [
  ["loops", "for (;;) Math.abs(1);", STEPS],
  ["loops and catches", "for (;;) try { for (;;) Math.abs(1); } catch {}", STEPS],
  ["loops inside promises", "for (;;) new Promise(() => { for (;;); });", STEPS],
  ["backtracks", '/(a+)+$/.test("a".repeat(60) + "b");', STEPS],
  ["recurses", "(function f() { [1].map(f); })();", /nested too deeply/],
  [
    "nests its data",
    "let a = []; for (let i = 0; i < 9e4; i++) a = [a]; JSON.stringify(a);",
    /nested too deeply/,
    [2],
  ],
  ["leaks", "for (const all = []; ; ) all.push(new Array(1000).fill(1));", /over 10 MiB/],
  ["leaks and catches", "try { new ArrayBuffer(1e9); } catch {} kiosk.width;", /over 10 MiB/],
  ["leaks slowly", "const all = []; setInterval(() => all.push(new ArrayBuffer(1e5)), 10);", /over 10 MiB/],
  ["chains promises", "(function f() { Promise.resolve().then(f); })();", /steps|over 10 MiB/, EITHER],
  ["floods promises", "for (;;) Promise.resolve().then(() => {});", /over 10 MiB/],
  ["awaits for ever", "for (;;) await Math.abs(1);", STEPS, EITHER],
  ["wakes itself", 'kiosk.watch("n", (n) => kiosk.set("n", n + 1)); kiosk.set("n", 0);', STEPS],
  ["makes windows", "setInterval(() => kiosk.createWindow(), 10);", /over 32 windows/],
  ["makes layers", `for (;;) window.addLayer(${BOX});`, /over 512 layers/],
  [
    "makes canvases",
    `for (;;) window.addLayer({ width: 2000, height: 2000 }).canvas.fillRect(${BOX}, "red");`,
    /take over 32 MiB/,
  ],
  ["draws for ever", 'for (;;) layer.canvas.drawText("Hello", layer);', STEPS],
  ["loads pictures", 'for (;;) await kiosk.loadPicture("dot.png");', /over 256 pictures/],
  ["loads without waiting", 'for (;;) kiosk.loadPicture("dot.png");', /over 256 pictures/],
  ["loads and frees for ever", 'for (;;) (await kiosk.loadPicture("dot.png")).dispose();', STEPS],
  ["makes timers", "(function f() { setTimeout(f); setTimeout(f); })();", /over 256 timers/],
  [
    "makes listeners",
    'setInterval(() => { for (let i = 0; i < 9; i++) layer.on("click", () => {}); }, 9);',
    /over 2048 listeners/,
  ],
  ["makes variables", 'for (let i = 0; ; i++) kiosk.run("Set v" + i + " 1");', /over 256 variables/],
  ["logs", 'setInterval(() => console.log("x"), 4);', /keeps logging/],
  ["throws", "null.text;", /^TypeError: cannot read property 'text' of null/],
  ["throws no error", "throw { code: 5 };", /it threw {"code":5}/, [2]],
  ["throws in a timer", 'setTimeout(() => { throw new Error("late"); }, 50);', /^Error: late/],
  ["throws in a then", "Promise.resolve().then(() => nothing);", /'nothing' is not defined/],
  ["does not await a failure", "later(() => nothing);", /'nothing' is not defined/],
  [
    "does not await a missing picture",
    'kiosk.loadPicture("dott.png");',
    /no picture "dott.png".*did you mean dot.png/,
  ],
  ["loads an ANK", 'await kiosk.loadPicture("old.ank");', /old.ank: .*unpublished ANK container/],
  [
    "forgets await",
    'window.addPicture(kiosk.loadPicture("dot.png"));',
    /addPicture: picture is a promise; put await/,
  ],
  ["mistypes an option", "kiosk.createWindow({ fdae: true });", /options has no "fdae"; did you mean fade/],
  ["mistypes a property", "window.visble = false;", /check the property's name/],
  ["sets a place", "layer.x = 5;", /x: it cannot be set; use moveTo/],
  ["computes NaN", "layer.moveTo(0 / 0, 1);", /moveTo: x must be a number, not NaN/],
  ["mistypes a colour", 'layer.canvas.fillRect(layer, "rde");', /fillRect: .*"rde"/],
  [
    "uses what it removed",
    "const { canvas } = layer; layer.remove(); canvas.clear();",
    /has been closed, removed/,
  ],
  ["takes itself for Node", 'require("fs");', /no modules, files or network/],
];

for (const [habit, code, reason, lines = [3]] of FAULTS) {
  test(`a script that ${habit} is stopped, and the rest goes on`, async (t) => {
    const source = `const window = kiosk.createWindow(), layer = window.addLayer(${BOX}); layer.canvas.fillRect(layer, "red"); setInterval(() => {}, 1000);
      kiosk.watch("go", async () => {
        ${code}
      });
      async function later(action) { await null; action(); }`;
    const files = {
      "dot.png": pngOf(1, 1, RED),
      "old.ank": "unknown",
      "scripts/b.js": 'kiosk.watch("ping", (value) => kiosk.set("pong", value));',
    };
    const { kiosk, run, clock, status, logged, at } = await scripted(t, source, files);
    assert.equal(at(5, 5), RED);
    const before = addon().liveResources();
    run("Set go 1");
    await kiosk.settle();
    clock.advance(6000);
    assert.match(status().reason ?? "it runs", reason);
    const { state, line } = status();
    assert.ok(state === "stopped" && lines.includes(line), `${state} at line ${line}`);
    assert.ok(logged.at(-1).endsWith(`a.js:${line}: script stopped: ${status().reason}`));
    run("Set ping 7");
    assert.deepEqual(
      [at(5, 5), clock.pendingTimers, run("Get pong"), status(1).state],
      [GROUND, 0, 7, "running"],
    );
    assert.ok(addon().liveResources() - kiosk.images.figures.images < before);
    assert.equal(kiosk.images.figures.held, 0);
  });
}

test("a script that stays within one built-in function is stopped by the time that it takes", async (t) => {
  const source = 'const big = "a".repeat(4e6);\nkiosk.watch("go", () => big.indexOf(big.slice(2e6) + "b"));';
  const { kiosk, run, status } = await scripted(t, source);
  kiosk.shell.scriptHost.scripts[0].sandbox.timeLimit = 200;
  run("Set go 1");
  assert.deepEqual([status().state, status().line], ["stopped", 2]);
  assert.match(status().reason, /ran for over \d+ s/);
});

test("an honest script is not stopped for long work, caught errors, cycles or what it gives back", async (t) => {
  const source = `let sum = 0;
    for (let i = 0; i < 500_000; i++) sum += i;
    const depth = (n) => (n === 0 ? 0 : 1 + depth(n - 1));
    async function fail() { throw new Error("expected"); }
    try { await fail(); } catch {}
    await Promise.allSettled([fail(), kiosk.loadPicture("none.png")]);
    fail().catch(() => {}).finally(() => {});
    const kept = new Uint8Array(8e6);
    let ticks = 0;
    setInterval(() => {
      const cycle = { bytes: new Uint8Array(20_000) };
      cycle.self = cycle;
      const window = kiosk.createWindow();
      window.addLayer(${BOX}).on("click", () => cycle);
      setTimeout(() => window.close(), 5);
      kiosk.set("ticks", ++ticks + kept[0]);
    }, 10);
    console.log(depth(1000));`;
  const { clock, run, status, said } = await scripted(t, source);
  clock.advance(15_000);
  assert.deepEqual([said(), status().state, run("Get ticks")], [["1000"], "running", 1500]);
});

test("a script that floods a variable does not stop one that watches it", async (t) => {
  const watcher = 'kiosk.watch("n", () => { for (let i = 0; i < 1e5; i++); });';
  const { status } = await scripted(t, watcher, {
    "scripts/b.js": 'for (let n = 0; ; n++) kiosk.set("n", n);',
  });
  assert.deepEqual([status(0).state, status(1).state], ["running", "stopped"]);
});

test("modules and scripts beyond the limit are refused with what to do", async (t) => {
  const others = Array.from({ length: MAX_SCRIPTS }, (_, index) => [`scripts/b${index + 10}.js`, ""]);
  const { status } = await scripted(t, '\nimport fs from "fs";', Object.fromEntries(others));
  assert.deepEqual([status().line, status(MAX_SCRIPTS - 1).state], [2, "running"]);
  assert.match(status().reason, /one file, with no import or export/);
  assert.match(status(MAX_SCRIPTS).reason, /may have 12 scripts/);
});

test("whatever a script passes, the kiosk goes on drawing and gets everything back", async (t) => {
  const targets = {
    window: "Window",
    layer: "Layer",
    film: "PictureLayer",
    bar: "ThreePieceLayer",
    box: "Control",
    canvas: "Canvas",
    scroll: "Scrollbar",
  };
  const numbers = ["0", "-1", "0.5", "3", "70", "9000", "1e6", "1e300", "NaN"];
  const number = fc.constantFrom(...numbers);
  const value = fc.oneof(
    number,
    fc.constantFrom(
      "true",
      "false",
      "undefined",
      '"red"',
      '"click"',
      '"label"',
      "() => {}",
      "[]",
      "frames",
      "pieces",
      "[layer, box]",
      ...Object.keys(targets),
    ),
    fc
      .tuple(number, number, number, number)
      .map(([x, y, width, height]) => `{ x: ${x}, y: ${y}, width: ${width}, height: ${height} }`),
  );
  const statements = Object.entries(targets).flatMap(([target, kind]) => [
    ...Object.keys(KINDS[kind].properties).map((name) =>
      value.map((given) => `${target}.${name} = ${given}`),
    ),
    ...Object.entries(KINDS[kind].methods).map(([name, { parameters }]) =>
      fc.tuple(...Object.keys(parameters).map(() => value)).map((given) => `${target}.${name}(${given})`),
    ),
  ]);
  const dot = pngOf(4, 4, RED);
  const files = {
    "f.zip": zipOf({ "1.png": dot, "2.png": dot }),
    "p.zip": zipOf({ "left.png": dot, "mid.png": dot, "right.png": dot }),
  };
  const { kiosk, theme, clock, run, logged, status } = await scripted(t, "", files);
  const start = `const [frames, pieces] = [await kiosk.loadPicture("f.zip"), await kiosk.loadPicture("p.zip")];
    const window = kiosk.createWindow(), layer = window.addLayer(${BOX}), { canvas } = layer, film = window.addPicture(frames);
    const bar = window.addThreePiece(pieces), box = window.addControl("checkBox"), scroll = window.makeScrollbar(bar, film);`;
  const show = (source) => kiosk.show({ ...theme, scripts: [{ file: "a.js", source }] }, new Diagnostics());
  const before = addon().liveResources();
  await holds(
    fc.asyncProperty(fc.array(fc.oneof(...statements), { minLength: 60, maxLength: 60 }), async (lines) => {
      await show(`${start}\n${lines.map((line) => `try { ${line} } catch {}`).join("\n")}`);
      for (const line of ["Tap 2 2", "Drag 2 2 300 2", "SendKey Tab", "SendKey Enter"]) run(line);
      clock.advance(300);
      assert.match(status().reason ?? "MiB", /MiB|steps/);
      await show("");
      assert.deepEqual(
        [logged.filter((line) => !line.includes("script stopped")), addon().liveResources()],
        [[], before],
      );
    }),
    40,
  );
});

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { addon } from "../../src/base/addon.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { packagePath } from "../../src/base/package.ts";
import { VirtualDisplay } from "../../src/device/display/virtual-display.ts";
import { fileWith, folderWith, readPng, SAVED_FORMS } from "../support/files.ts";
import { boundsOf } from "../support/kiosk.ts";
import { EXAMPLES, scripted, TWO_DESKS } from "../support/scripts.ts";
import { BLUE, colourAt, GREEN, pngOf, RED, seatedKiosk, zipOf } from "../support/windows.ts";

const CLI = packagePath("build/dist/quayside.js");

test("a script builds windows of the theme's pictures, in design pixels", async (t) => {
  const source = `
    const [dot, film] = await Promise.all([kiosk.loadPicture("DOT.png"), kiosk.loadPicture("film.zip")]);
    const window = kiosk.createWindow({ name: "w", x: 10, y: 20, fade: true, userData: { clicks: 0 } });
    const still = window.setBackground(dot);
    const moving = window.addPicture(film, { x: 10 });
    window.on("click", ({ layer, x }) => console.log(layer === still, x, ++window.userData.clicks, moving.frame));
    const { canvas } = window.addLayer({ y: 10, width: 2, height: 1 });
    canvas.drawPixels({ width: 1, height: 1, rgba: Uint8ClampedArray.of(0, 0, 255, 255) }, { x: 0, y: 0, width: 2, height: 1 });
    const { width, rgba } = canvas.readPixels();
    console.log(kiosk.width, film.kind, width, rgba.slice(0, 4).join());`;
  const files = {
    "icons/dot.png": pngOf(10, 10, RED),
    "film.zip": zipOf({ "1.png": pngOf(10, 10, GREEN), "2.png": pngOf(10, 10, BLUE) }),
  };
  const { find, at, said, run, clock } = await scripted(t, source, files, { width: 1600, height: 960 });
  assert.deepEqual(boundsOf(find("w", "window")), [20, 40, 40, 22]);
  assert.deepEqual([at(39, 59), at(40, 59), at(23, 61)], [RED, GREEN, BLUE]);
  clock.advance(100);
  run("Tap 30 50");
  assert.deepEqual(said(), ["800 animation 4 0,0,255,255", "true 5 1 1"]);
});

test("timers and Date follow the kiosk's clock, and none is left when they are done", async (t) => {
  const { said, clock } = await scripted(
    t,
    `const start = Date.now();
    const beat = setInterval(() => console.log("beat", Date.now() - start), 400);
    clearTimeout(setTimeout(() => console.log("never"), 10));
    setTimeout((word) => { console.log(word, new Date().getMinutes()); clearInterval(beat); }, 1000, "end");
    await new Promise((resolve) => setTimeout(resolve, 500));
    console.log("awaited");`,
  );
  clock.advance(5000);
  assert.deepEqual([said(), clock.pendingTimers], [["beat 400", "awaited", "beat 800", "end 9"], 0]);
});

test("a script hears of desks, taps, keys and variables, after it has returned", async (t) => {
  const { said, run, logged } = await scripted(
    t,
    `for (const type of ["desk", "tap", "key", "swipe"]) kiosk.on(type, (event) => console.log(type, event));
    const watch = kiosk.watch("Level", (value) => { console.log(value); if (value === "last") watch.dispose(); });
    kiosk.set("level", 1);
    kiosk.set("level", "007");
    kiosk.run("GotoDesk Map");
    console.log(kiosk.run("Get level"), kiosk.get("nothing"), kiosk.desks);`,
  );
  assert.match(logged[0], /scripts\/a\.js:6: 007/);
  for (const line of ["Tap 5 6", "SendKey F1", "Drag 400 9 100 9", "Set level last", "Set level 3"])
    run(line);
  assert.deepEqual(said(), [
    '007 undefined ["Home","Map"]',
    "007",
    'desk {"number":1,"name":"Map"}',
    'tap {"count":1,"x":5,"y":6}',
    'key {"key":"KEY_F1","down":true,"repeat":false,"shift":false}',
    'key {"key":"KEY_F1","down":false,"repeat":false,"shift":false}',
    'swipe {"direction":"left","x":100,"y":9}',
    "last",
  ]);
});

test("a window may close itself from its own button", async (t) => {
  const { tap, said, find, status } = await scripted(
    t,
    `const window = kiosk.createWindow({ name: "w" });
    window.on("close", () => { console.log("closed", window.name); window.close(); });
    window.addControl("checkBox", { text: "Go" }).on("change", () => window.close());`,
  );
  tap("Go");
  assert.deepEqual([said(), find("w", "window"), status().state], [["closed w"], undefined, "running"]);
});

test("a script reads the same however it was saved", async (t) => {
  for (const [form, save] of Object.entries(SAVED_FORMS)) {
    const { logged } = await scripted(t, save('#!/usr/bin/env node\n// é\nconsole.log("5 €");\n'));
    assert.match(logged.join(), /a\.js:3: 5 €$/, form);
  }
});

test("a script has no file, network or privileged command", async (t) => {
  const outside = fileWith("secret.png", pngOf(1, 1, RED));
  const attempts = [
    'require("fs")',
    'import("node:fs")',
    "process.env",
    "fetch",
    'kiosk.run.constructor("return process")()',
    `kiosk.loadPicture(${JSON.stringify(outside)})`,
    'kiosk.loadPicture("../secret.png")',
    'kiosk.loadPicture("link.png")',
    'kiosk.measureText("a", { font: "../a.ttf" })',
    'kiosk.run("Screen off")',
    'kiosk.run("Tap 1 1")',
    'kiosk.run("Nop\\nScreen off")',
    'kiosk.run("Exec true")',
    'kiosk.set("clock.hour", 1)',
  ];
  const source = attempts.map(
    (line) => `try { await ${line}; } catch (error) { console.log(error.code ?? error.message); }`,
  );
  const folder = folderWith({
    "scripts/a.js": `${source.join("\n")}\nconsole.log(kiosk.createWindow().node, kiosk.desktop)`,
  });
  symlinkSync(outside, join(folder, "link.png"));
  const { logged, warnings, run } = await seatedKiosk(t, folder);
  const expected = [
    /:1: 'require' is not defined/,
    /:2: could not load module/,
    /:3: 'process' is not defined/,
    /:4: 'fetch' is not defined/,
    /:5: 'process' is not defined/,
    /:6: no picture/,
    /:7: .* is outside the theme/,
    /:8: .* is a link to outside the theme/,
    /:10: denied/,
    /:11: denied/,
    /:12: bad-argument/,
    /:13: denied/,
    /:14: denied/,
    /:15: undefined undefined/,
  ];
  assert.equal(logged.length, expected.length, logged.join("\n"));
  for (const [index, pattern] of expected.entries()) assert.match(logged[index], pattern);
  assert.deepEqual(
    [warnings[0].line, /outside the theme/.test(warnings[0].message), run("Status").display.on],
    [9, true, true],
  );
});

test("a reload or a change of screen leaves nothing of a script behind", async (t) => {
  const source = `const window = kiosk.createWindow({ name: "w" });
    window.addPicture(await kiosk.loadPicture("film.zip")).canvas.drawText("a", window);
    setInterval(() => console.log("tick"), 1000);
    kiosk.watch("clock.second", () => {});
    kiosk.on("key", () => console.log("key"));`;
  const files = { "film.zip": zipOf({ "1.png": pngOf(9, 9, GREEN), "2.png": pngOf(9, 9, BLUE) }) };
  const { kiosk, theme, clock, said, run, find } = await scripted(t, source, files);
  const larger = new VirtualDisplay({ width: 1600, height: 960 });
  t.after(() => larger.dispose());
  const census = () => {
    clock.advance(1020);
    run("SendKey A");
    return [
      addon().liveResources(),
      clock.pendingTimers,
      kiosk.scene.children.length,
      kiosk.scene.seat.keyed.listenerCount,
      said(),
    ];
  };
  const first = census();
  // The second overtakes the first while that is still starting.
  await Promise.all([kiosk.show(theme, new Diagnostics()), kiosk.show(theme, new Diagnostics())]);
  assert.deepEqual(census(), first);
  await kiosk.moveTo(larger);
  while (find("w", "window")?.width !== 18) await new Promise(setImmediate);
  assert.deepEqual(census(), first);
  await kiosk.show({ ...theme, scripts: [] }, new Diagnostics());
  assert.deepEqual(census().slice(1), [0, 1, 0, []]);
});

test("check reports a syntax error and an error at the start, with their lines", () => {
  const theme = folderWith({
    "scripts/a.js": "let a = 1;\nlet b = ;",
    "scripts/b.js": '\n\nawait kiosk.loadPicture("logo.png");',
    "scripts/c.js": "kiosk.createWindow();",
  });
  const { status, stdout } = spawnSync(process.execPath, [CLI, "check", theme, "--json"], {
    encoding: "utf8",
  });
  const errors = JSON.parse(stdout).errors.map(
    ({ file, line, message }) => `${file.slice(-4)}:${line}: ${message}`,
  );
  assert.equal(status, 1);
  assert.match(errors.join("\n"), /^a.js:2: SyntaxError: .*\nb.js:3: Error: no picture "logo.png".*$/);
});

test("render draws the same each time, whatever a script makes of chance and the time", () => {
  const theme = folderWith({
    "scripts/a.js": `const { canvas } = kiosk.createWindow({ fade: true }).addLayer({ width: 300, height: 60 });
      canvas.fillRect({ x: 0, y: 0, width: 300, height: 60 }, "blue");
      canvas.drawText(Math.random() + " " + Date.now(), { x: 9, y: 9, width: 290, height: 50 });`,
  });
  const [first, second] = ["1.png", "2.png"].map((name) => {
    execFileSync(process.execPath, [CLI, "render", theme, "-o", join(theme, name)]);
    return readPng(join(theme, name));
  });
  assert.equal(colourAt(first, 0, 0), BLUE);
  assert.ok(Buffer.from(first.rgba).equals(second.rgba));
});

test("QuickJS is loaded only for a theme that has a script", () => {
  const spy =
    'data:text/javascript,const M=WebAssembly.Memory;WebAssembly.Memory=function(o){console.log("memory");return new M(o)}';
  const startsOf = (files) =>
    execFileSync(process.execPath, ["--import", spy, CLI, "check", folderWith({ ...TWO_DESKS, ...files })], {
      encoding: "utf8",
    }).split("memory").length - 1;
  assert.deepEqual([startsOf({}), startsOf({ "scripts/a.js": "" })], [0, 1]);
});

test("the manual's alarm comes once for each rise of the level", async (t) => {
  const { run, clock, find, tap, said } = await scripted(t, EXAMPLES["scripts/alarm.js"]);
  const isUpAt = (level) => {
    run(`Set tank ${level}`);
    clock.advance(500);
    return find("Acknowledge") !== undefined;
  };
  assert.deepEqual([50, 93, 85].map(isUpAt), [false, true, true]);
  tap("Acknowledge");
  assert.deepEqual([95, 70, 91].map(isUpAt), [false, false, true]);
  assert.deepEqual([said(), run("Get tank.acknowledged")], [["acknowledged at 85"], "10:09"]);
});

test("the manual's staff panel opens at a long press, and sets the brightness", async (t) => {
  const { run, clock, touch, drag, tap, find } = await scripted(t, EXAMPLES["scripts/staff.js"]);
  touch("down", { x: 9, y: 9 });
  clock.advance(1000);
  touch("up", { x: 9, y: 9 });
  drag(290, 174, 168, 174);
  tap("Closed for the day");
  tap("Done");
  assert.deepEqual([run("Status").display.brightness, run("Get closed"), find("Done")], [50, 1, undefined]);
});

import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { soundBuzzers } from "../../src/device/input/buzzer.ts";
import { BELL_MILLISECONDS } from "../../src/service/bell.ts";
import {
  MAX_SCREENSHOT_BYTES,
  MAX_SCREENSHOTS,
  MAX_THEME_SHOTS_AN_HOUR,
} from "../../src/service/screenshots.ts";
import { CARD_MILLISECONDS } from "../../src/shell/card.ts";
import { folderWith, readPng } from "../support/files.ts";
import { allNodes, kioskWith } from "../support/kiosk.ts";

const WHARF = { wharf: "*Wharf a - Set pressed 1" };
const SMALL = { width: 96, height: 72 };

test("Beep flashes the screen, at most twice a second", async (t) => {
  const { run, kiosk, clock, picture } = await kioskWith(t, WHARF, SMALL);
  const [before, rings] = [picture().rgba, []];
  kiosk.bell.ringing.listen((on) => rings.push(on));
  run("Beep");
  clock.advance(BELL_MILLISECONDS / 2);
  assert.notDeepEqual(picture().rgba, before);
  clock.advance(BELL_MILLISECONDS);
  run("Beep");
  clock.advance(20);
  assert.deepEqual([picture().rgba, rings], [before, [true, false]]);
});

test("the bell is written to the input devices that have one", () => {
  const classes = folderWith({
    "event0/device/capabilities/snd": "0\n",
    "event1/device/capabilities/snd": "6\n",
  });
  const devices = folderWith({ event0: "", event1: "" });
  soundBuzzers(true, classes, devices);
  assert.equal(readFileSync(join(devices, "event0")).length, 0);
  assert.match(readFileSync(join(devices, "event1"), "hex"), /^(0{16}){1,2}1200010001000000$/);
});

test("ExecBrowser shows an address until a touch, a key or some time", async (t) => {
  const { run, find, clock, tap, kiosk } = await kioskWith(t, WHARF, { width: 320, height: 240 });
  const card = () => find("Open this on your phone", "window");
  for (const close of [() => tap("a"), () => run("SendKey Escape"), () => clock.advance(CARD_MILLISECONDS)]) {
    await run('ExecBrowser "Tides" example.org/tides &');
    assert.ok(allNodes(card()).some(({ text }) => text === "example.org/tides"));
    close();
    assert.deepEqual([card(), kiosk.variables.get("pressed")], [undefined, undefined]);
  }
  assert.throws(() => run("ExecBrowser file:///notes.html"), /is not a web address/);
});

test("GetHelp goes to the theme's Help desk, or else explains the screen", async (t) => {
  const pages = '<layout><object name="Home"/><object name="Help"/></layout>';
  const themed = await kioskWith(
    t,
    { "theme.toml": '[[desk]]\nname = "Home"\n[[desk]]\nname = "Help"', "skins/a.xml": pages },
    SMALL,
  );
  await themed.run("GetHelp");
  assert.equal(themed.run("Status").desk.name, "Help");
  const plain = await kioskWith(t, WHARF, SMALL);
  await plain.run("GetHelp");
  assert.ok(plain.find("Using this screen", "window"));
});

test("Quit, QuitWM and Logout are not a theme's to send, and are refused where nothing would follow", async (t) => {
  const quit = t.mock.fn();
  const { run, kiosk } = await kioskWith(t, WHARF, { ...SMALL, quit });
  for (const line of ['Quit "Yes, Quit"', 'QuitWM "Quit AfterStep" afterstep', "Logout"]) {
    assert.throws(() => kiosk.commands.run(line, "theme"), { code: "denied" });
    run(line);
  }
  assert.equal(quit.mock.callCount(), 3);
  const image = await kioskWith(t, WHARF, SMALL);
  assert.throws(() => image.run("Quit"), { code: "unsupported" });
});

test("TakeScreenShot saves the screen in the state folder, whatever path is named", async (t) => {
  const [state, elsewhere] = [folderWith(), folderWith()];
  const { run, picture } = await kioskWith(t, WHARF, { ...SMALL, state });
  assert.deepEqual(
    readPng(await run('TakeScreenShot "Capture screen image"')).rgba,
    new Uint8Array(picture().rgba),
  );
  for (const name of ["", `${elsewhere}/one.jpg`, "../../Größe", ".."]) await run(`TakeScreenShot ${name}`);
  const stamp = "screen-2026-06-05-100900";
  assert.deepEqual(
    [readdirSync(join(state, "screenshots")).sort(), readdirSync(state), readdirSync(elsewhere)],
    [["Größe.png", "one.png", `${stamp}-2.png`, `${stamp}-3.png`, `${stamp}.png`], ["screenshots"], []],
  );
  const still = await kioskWith(t, WHARF, SMALL);
  assert.throws(() => still.run("TakeScreenShot"), { code: "unsupported" });
});

test("screenshots are bounded in number, in bytes and in how often a theme takes them", async (t) => {
  const state = folderWith();
  const folder = join(state, "screenshots");
  const { run, kiosk, clock } = await kioskWith(t, WHARF, { ...SMALL, state });
  mkdirSync(folder);
  writeFileSync(join(folder, "old.png"), "");
  truncateSync(join(folder, "old.png"), MAX_SCREENSHOT_BYTES);
  await run("TakeScreenShot first");
  assert.deepEqual(readdirSync(folder), ["first.png"]);
  utimesSync(join(folder, "first.png"), 1, 1);
  const shoot = () => kiosk.commands.run("TakeScreenShot", "theme");
  for (let count = 0; count < MAX_THEME_SHOTS_AN_HOUR; count++) await shoot();
  assert.deepEqual(
    [readdirSync(folder).length, readdirSync(folder).includes("first.png")],
    [MAX_SCREENSHOTS, false],
  );
  assert.throws(shoot, { code: "limit" });
  clock.advance(3_600_000);
  await shoot();
});

import assert from "node:assert/strict";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { encode } from "uqr";
import { centreOf, intersect } from "../../src/base/geometry.ts";
import { HOLD_MILLISECONDS } from "../../src/service/setup/hidden-gesture.ts";
import { QUESTION_MILLISECONDS } from "../../src/shell/prompts/overlay.ts";
import { StatusCard } from "../../src/shell/prompts/status-card.ts";
import { folderWith } from "../support/files.ts";
import { findNode } from "../support/kiosk.ts";
import { pixelAt } from "../support/pictures.ts";
import { startKiosk } from "../support/service.ts";
import { bootFrom, cardWith, DOCKED, PIN, WITH_PIN } from "../support/setup.ts";

/** Whether the picture has the code for this text, module for module, where the layer is. */
function hasCode(picture, layer, text: string) {
  const { data } = encode(text, { ecc: "L", border: 0 });
  const module = Math.floor(layer.width / (data.length + 8));
  const margin = Math.floor((layer.width - module * data.length) / 2);
  const isDark = (column, row) =>
    pixelAt(picture, layer.x + margin + column * module, layer.y + margin + row * module)[0] < 128;
  return data.every((cells, row) => cells.every((cell, column) => cell === isDark(column, row)));
}

test("a new kiosk shows its name, follows its address, and has a code that signs in", async (t) => {
  const { kiosk, state, network, clock, words, find } = await bootFrom(t, cardWith(), DOCKED);
  const token = state.token("admin");
  const codes = (address) =>
    hasCode(kiosk.scene.capture(), find("code", "layer"), `http://${address}:8080/#token=${token}`);
  assert.match(words(), /quayside-3fa91c07\nhttp:\/\/192.168.1.57:8080/);
  assert.ok(codes("192.168.1.57"));
  assert.ok(!JSON.stringify(kiosk.scene.tree()).includes(token));

  network.addresses = [];
  clock.advance(2000);
  assert.match(words(), /There is no network yet/);
  assert.equal(find("code", "layer"), undefined);
  network.addresses = ["10.1.2.3"];
  clock.advance(2000);
  assert.deepEqual([codes("10.1.2.3"), codes("192.168.1.57")], [true, false]);
  const { frames } = kiosk.frames;
  clock.advance(100);
  clock.advance(60_000);
  assert.ok(kiosk.frames.frames <= frames + 1);
});

test("the code leaves screenshots once the read token has been used", async (t) => {
  const { kiosk, remote, state, find } = await bootFrom(t, cardWith(), DOCKED);
  const link = `http://192.168.1.57:8080/#token=${state.token("admin")}`;
  remote.access.rightOf(state.token("read"), "a monitor");
  kiosk.frames.drawNow();
  assert.ok(!hasCode(kiosk.scene.capture(), find("code", "layer"), link));
  assert.ok(hasCode(kiosk.display.surface.toBitmap(), find("code", "layer"), link));
});

test("a PIN that is typed twice alike is in force at once, lasts, and is told to nobody", async (t) => {
  const card = cardWith();
  const { kiosk, tap, enter, words, windows, logged, events, send, shows } = await bootFrom(t, card, DOCKED);
  await tap("Choose a PIN");
  await enter("907153");
  await enter("907154");
  assert.match(words(), /The two PINs differ/);
  assert.equal(kiosk.pin.isSet, false);
  await enter("907153");
  await tap(..."907153");
  const tree = kiosk.scene.tree();
  await tap("OK");
  assert.ok(kiosk.pin.opensWith("907153"));
  assert.match(words(), /hold any corner/);
  const settings = await send("Settings");
  assert.equal(settings.result.restartNeeded, false);
  assert.doesNotMatch(JSON.stringify([tree, logged, events, settings, kiosk.status()]), /907153/);
  await tap("Admin panel");
  await shows("Status");
  assert.deepEqual(windows(), ["admin"]);

  const next = await bootFrom(t, card, DOCKED);
  assert.deepEqual([next.windows(), next.kiosk.pin.opensWith("907153")], [[], true]);
});

test("the way into the panel that follows the PIN is not left for a passer-by", async (t) => {
  const { tap, enter, clock, windows } = await bootFrom(t, cardWith(), DOCKED);
  await tap("Choose a PIN");
  await enter(PIN);
  await enter(PIN);
  clock.advance(QUESTION_MILLISECONDS);
  assert.deepEqual(windows(), []);
});

test("a PIN that cannot be stored is not taken, and the card says why", async (t) => {
  const { kiosk, state, tap, enter, words } = await bootFrom(t, cardWith(), DOCKED);
  mkdirSync(join(state.path, "settings.json"));
  await tap("Choose a PIN");
  await enter(PIN);
  await enter(PIN);
  assert.match(words(), /The PIN cannot be stored: /);
  assert.equal(kiosk.pin.isSet, false);
});

test("a kiosk whose settings show an owner has no first-boot screen", async (t) => {
  const key = Buffer.concat([Buffer.from("Ed"), Buffer.alloc(40, 7)]).toString("base64");
  for (const line of [
    WITH_PIN,
    'theme = "harbour"',
    `trust = ["${key}"]`,
    'mqtt = "mqtt://127.0.0.1"',
    "serial_token = true",
    "setup = false",
  ])
    assert.deepEqual((await bootFrom(t, cardWith(line), DOCKED)).windows(), [], line);
});

test("an installed theme ends it, now and at the next start", async (t) => {
  const card = cardWith();
  const { kiosk, windows } = await bootFrom(t, card, DOCKED);
  await kiosk.updates.install({
    name: "shop",
    source: folderWith({ ...DOCKED, "theme.toml": 'name = "shop"' }),
  });
  assert.deepEqual([windows(), (await bootFrom(t, card, DOCKED)).windows()], [[], []]);
});

test("it leaves the dock clear; a touch there works and puts it away, and one on the wallpaper does not", async (t) => {
  const { kiosk, find, touch, windows } = await bootFrom(t, cardWith("", "480x320"), DOCKED);
  const button = findNode(kiosk.scene.tree(), "Next");
  assert.equal(intersect(find("card", "layer"), button), undefined);
  touch({ x: 240, y: 2 });
  assert.deepEqual(windows(), ["welcome"]);
  touch(centreOf(button));
  assert.deepEqual([windows(), kiosk.variables.get("pressed")], [[], "next"]);
});

test("Later puts it away, and a held corner brings it back", async (t) => {
  const { tap, press, lift, clock, windows, shows } = await bootFrom(t, cardWith(), DOCKED);
  await tap("Later");
  assert.deepEqual(windows(), []);
  press({ x: 795, y: 5 });
  clock.advance(HOLD_MILLISECONDS);
  lift();
  await shows("Later");
});

test("Enter chooses a PIN, and any key of the theme's puts the card away", async (t) => {
  const { kiosk, keys, windows, shows } = await bootFrom(t, cardWith(), DOCKED);
  keys("ENTER");
  assert.deepEqual(windows(), ["PIN"]);
  keys("ESC");
  await shows("Later");
  keys("TAB");
  assert.deepEqual(windows(), []);
  assert.ok(findNode(kiosk.scene.tree(), "focus", "layer"));
});

test("it stays while a console only reads, and goes for this start at any other command", async (t) => {
  const card = cardWith();
  const { send, windows, service } = await bootFrom(t, card, DOCKED);
  await send("Status");
  assert.deepEqual(windows(), ["welcome"]);
  await send("Set a 1");
  await service.setup.greet();
  assert.deepEqual([windows(), (await bootFrom(t, card, DOCKED)).windows()], [[], ["welcome"]]);
});

test("a stick's card lies over it, also after it is drawn again", async (t) => {
  const { kiosk, network, clock } = await bootFrom(t, cardWith(), DOCKED);
  new StatusCard(await kiosk.promptHost(), { mood: "good", title: "Done", text: "It is installed." });
  network.addresses = [];
  clock.advance(2000);
  const names = kiosk.scene.tree().children.map(({ name }) => name);
  assert.deepEqual(names.slice(-2), ["welcome", "status"]);
});

test("quayside run shows it only with --setup, and its panel leaves out what only the image has", async (t) => {
  const theme = folderWith(DOCKED);
  const [plain, asked] = await Promise.all([startKiosk(t, [theme]), startKiosk(t, [theme, "--setup"])]);
  const has = async (api, name, type?) => findNode(await api.get("/api/tree"), name, type);
  assert.deepEqual([!!(await has(plain, "Later")), !!(await has(asked, "Later"))], [false, true]);

  assert.equal((await plain.command("AdminPanel")).ok, true);
  for (const name of ["Network", "Clock", "Restart"]) assert.equal(await has(plain, name), undefined);
  for (const name of ["Screen", "60%"]) {
    const { x, y } = centreOf(await has(plain, name));
    await plain.command(`Tap ${x} ${y}`);
  }
  assert.match(readFileSync(join(plain.state, "settings.json"), "utf8"), /brightness/);
  await plain.command("AdminPanel close");
  assert.equal(await has(plain, "admin", "window"), undefined);
});

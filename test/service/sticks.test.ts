import assert from "node:assert/strict";
import { readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { VirtualDisplay } from "../../src/device/display/virtual-display.ts";
import { AdminPin } from "../../src/service/admin-pin.ts";
import { MAX_COMPANIONS, MAX_NAMES_IN_FOLDER, searchStick } from "../../src/service/sticks/search.ts";
import { RESULT_MILLISECONDS } from "../../src/service/sticks/stick-screen.ts";
import { TURN_MILLISECONDS } from "../../src/service/sticks/sticks.ts";
import { NO_FIRMWARE } from "../../src/service/updates/firmware-request.ts";
import { QUESTION_MILLISECONDS } from "../../src/shell/prompts/overlay.ts";
import { slideshowsOf } from "../../src/theme/check-slides.ts";
import { formatPublicKey } from "../../src/update/signature/public-key.ts";
import { generateKey } from "../../src/update/signature/secret-key.ts";
import { fileWith, folderWith, squareSvg } from "../support/files.ts";
import { signedBundle } from "../support/firmware.ts";
import { allNodes } from "../support/kiosk.ts";
import { eventually, quayside, startKiosk } from "../support/service.ts";
import { KEY, PIN, promptIn, signed, stickKiosk } from "../support/sticks.ts";
import { plainTheme } from "../support/updates.ts";

const NEW = plainTheme("New", "#0000ff");
const within = (folder: string, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));
const photos = (count: number, folder = ".") =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${folder}/IMG_${index}.jpg`, ""]));
const DONE = /You can remove the stick/;

test("quayside run --media installs a signed bundle, and hides the PIN", async (t) => {
  const [media, key] = [folderWith(), fileWith("shop.pub", formatPublicKey(KEY.publicKey))];
  const kiosk = await startKiosk(t, [
    folderWith(plainTheme("Old")),
    "--media",
    media,
    "--trust",
    key,
    "--admin-pin",
    "907311",
  ]);
  renameSync(folderWith(await signed("shop.tar", NEW)), join(media, "usb"));
  await eventually("it is done", async () => DONE.test(promptIn(await kiosk.get("/api/tree"))));
  assert.equal((await kiosk.get("/api/status")).theme.name, "New");
  const settings = await kiosk.command("Settings");
  assert.match(JSON.stringify(settings), /"admin_pin":"\(hidden\)"/);
  assert.doesNotMatch(JSON.stringify([settings, kiosk.output]), /907311/);
  assert.match(quayside(["run", "--media", join(media, "none")]).stderr, /is not a folder; make it first/);
});

test("a signed bundle installs unattended, the card goes with the stick, and the same again changes nothing", async (t) => {
  const { plug, pull, says, shown, prompt, stored } = await stickKiosk(t);
  plug(await signed("shop.tar", NEW));
  assert.equal(
    await says(DONE),
    "The kiosk is updated | New, version 1, is showing. | You can remove the stick.",
  );
  await pull();
  assert.deepEqual([shown(), prompt()], ["New", ""]);
  plug();
  assert.match(await says(DONE), /Already up to date/);
  assert.equal(stored().length, 1);
});

test("what cannot be trusted or used is refused by name with a remedy, and is never offered the PIN", async (t) => {
  const good = await signed("shop.tar", NEW);
  const stranger = generateKey();
  for (const [files, message, settings] of [
    [
      { ...good, "shop.tar": Buffer.from(good["shop.tar"]).fill(1, 5000, 5001) },
      /^shop.tar: it has changed since/,
    ],
    [
      await signed("shop.tar", NEW, stranger),
      new RegExp(`^shop.tar: .*unknown key ${stranger.publicKey.id}`),
    ],
    [{ ...good, "shop.tar.minisig": "" }, /^shop.tar: the signature file is damaged/],
    [await signed("shop.tar", { ...NEW, "theme.toml": "name = " }), /^shop.tar: theme.toml:1: /],
    [{ "shop.rar": Buffer.from("526172211a0700", "hex") }, /^shop.rar: this is a RAR archive/],
    [within("Shop", NEW), /^Shop: it is not signed.*"admin_pin"/, { adminPin: undefined }],
    [
      { ...within("A", NEW), ...within("B", NEW) },
      /set "admin_pin" or "trust"/,
      { adminPin: undefined, trust: [] },
    ],
  ]) {
    const { plug, says, shown, lastUpdate, stop } = await stickKiosk(t, settings);
    plug(files);
    assert.match(await says(DONE), /^The update was refused . .+\. . [A-Z].+\. . You can/);
    assert.match(lastUpdate().message, message);
    assert.deepEqual([shown(), lastUpdate().ok], ["Old", false]);
    stop();
  }
});

test("an unsigned folder takes the PIN, and a copy of it is then known without one", async (t) => {
  const { plug, pull, says, shown, enter, tap, prompt, run } = await stickKiosk(t);
  plug(within("Shop", NEW));
  await says(/Enter the admin PIN . to install Shop/);
  enter("0043");
  assert.match(prompt(), /Wrong PIN/);
  for (const key of ["7", "Delete"]) tap(key);
  enter(PIN);
  await says(/The kiosk is updated/);
  assert.equal(shown(), "New");
  await pull();
  plug(within("Copy", NEW));
  await says(/Already up to date/);
  await pull();
  await run("Rollback");
  plug();
  await says(/Enter the admin PIN/);
});

test("nothing hears of the PIN, and the scene is the same whichever digits are pressed", async (t) => {
  const { kiosk, plug, says, run, logged, tap } = await stickKiosk(t, {
    theme: "harbour",
    width: 800,
    height: 480,
  });
  plug(within("Shop", NEW));
  await says(/admin PIN/);
  const heard = [];
  for (const signal of [kiosk.events, kiosk.scene.seat.keyed, kiosk.scene.seat.pressed])
    signal.listen((news) => heard.push(news));
  const whilePressing = (digit: string) => {
    const { x, y } = allNodes(kiosk.scene.tree()).findLast(
      ({ type, name }) => type === "button" && name === digit,
    );
    return ["down", "up"].map((type) => {
      kiosk.input({ type, id: 900, x: x + 5, y: y + 5, time: 0, source: "touch" });
      return JSON.stringify(kiosk.scene.tree());
    });
  };
  const three = whilePressing("3");
  tap("Delete");
  assert.deepEqual(whilePressing("8"), three);
  assert.notEqual(three[0], three[1]);
  run("SendText 907311");
  run("SendKey Enter");
  assert.deepEqual([heard, logged], [[], ["a wrong admin PIN was entered (1 in a row)"]]);
  run("Keyboard fr");
  for (const key of ["KEY_0", "KEY_KP0", "KEY_4", "KEY_2", "KEY_KPENTER"]) run(`SendKey ${key}`);
  assert.deepEqual(heard, []);
  await says(/The kiosk is updated/);
});

test("three wrong PINs lock the pad, through a re-plug and a restart", async (t) => {
  const first = await stickKiosk(t);
  first.plug(within("Shop", NEW));
  await first.says(/admin PIN/);
  for (const pin of ["1111", "2222", "3333", PIN]) first.enter(pin);
  assert.match(first.prompt(), /Try again in 30 s/);
  await first.pull();
  await eventually("the pad goes", () => first.prompt() === "");
  first.plug();
  await first.says(/Too many wrong PINs/);
  first.stop();

  const { says, clock, enter, prompt } = await stickKiosk(t, { place: first.place });
  await says(/Too many wrong PINs/);
  clock.advance(30_000);
  assert.doesNotMatch(prompt(), /Too many/);
  enter(PIN);
  await says(/The kiosk is updated/);
});

test("the wait doubles up to an hour, the right PIN ends it, and a damaged count is no way round it", () => {
  let now = 0;
  const [state, kiosk] = [folderWith(), { clock: { now: () => now }, log: () => undefined }];
  const pin = new AdminPin(PIN, state, kiosk);
  const waits = Array.from({ length: 11 }, () => {
    now += pin.wait;
    assert.equal(pin.opensWith("00420"), false);
    return pin.wait / 1000;
  });
  assert.deepEqual(waits, [0, 0, 30, 60, 120, 240, 480, 960, 1920, 3600, 3600]);
  assert.equal(pin.opensWith(PIN), false);
  now += pin.wait;
  assert.equal(pin.opensWith(PIN), true);
  now = 0;
  assert.equal(new AdminPin(PIN, state, kiosk).wait, 0);
  writeFileSync(join(state, "pin.json"), "{");
  assert.equal(new AdminPin(PIN, state, kiosk).wait, 30_000);
});

test("of several bundles it asks which, by touch over pages or by keyboard", async (t) => {
  const { plug, pull, says, shown, tap, run } = await stickKiosk(t, { width: 320 });
  const bundles = await Promise.all([..."abcd"].map((name) => signed(`${name}.tar`, plainTheme(name))));
  plug(Object.assign({}, ...bundles));
  assert.doesNotMatch(await says(/Which update/), /d\.tar|minisig/);
  for (const name of ["More", "d.tar"]) tap(name);
  await says(DONE);
  assert.equal(shown(), "d");
  await pull();
  plug();
  await says(/Which update/);
  for (const key of ["Down", "Down", "Down", "Shift+Tab", "Enter"]) run(`SendKey ${key}`);
  await says(DONE);
  assert.equal(shown(), "b");
});

test("loose files replace the theme's own, and the rest of the stick is left alone", async (t) => {
  const theme = plainTheme("Old", "#ff0000", {
    "data/prices.csv": "tea,1",
    "pictures/logo.svg": squareSvg("red"),
  });
  const { kiosk, plug, says, enter } = await stickKiosk(t, { theme });
  plug({ "PRICES.CSV": "tea,2", "._PRICES.CSV": "x", "letter.docx": "PK", ...photos(3, "DCIM") });
  await says(/to install PRICES.CSV/);
  enter(PIN);
  await says(/Old now has PRICES.CSV/);
  assert.equal(readFileSync(join(kiosk.theme.folder.root, "data/prices.csv"), "utf8"), "tea,2");
});

const slidesOf = ({ theme }) =>
  slideshowsOf(theme)[0].slides.map(({ file }) => relative(theme.folder.root, file));

test("a stick of pictures becomes a slideshow, the next one replaces them, and Rollback returns them", async (t) => {
  const { kiosk, plug, pull, says, enter, run } = await stickKiosk(t);
  plug({ "DCIM/100/10.svg": squareSvg("red"), "DCIM/100/9.svg": squareSvg("blue"), "letter.docx": "PK" });
  await says(/to show 2 pictures as the slideshow/);
  enter(PIN);
  await says(/The slideshow now has 2 pictures/);
  assert.deepEqual(slidesOf(kiosk), ["9.svg", "10.svg"]);
  await pull();

  plug(
    { "9.svg": squareSvg("lime"), "1.HEIC": "\0\0\0\x18ftypheic", "old/5.svg": squareSvg("red") },
    "second",
  );
  await says(/to show 2 pictures/);
  enter(PIN);
  await says(/"1.HEIC" cannot be read, and will be skipped/);
  assert.deepEqual(slidesOf(kiosk), ["1.HEIC", "9.svg"]);
  await run("Rollback");
  assert.deepEqual(slidesOf(kiosk), ["9.svg", "10.svg"]);
});

test("a price list and a slideshow's folder come together", async (t) => {
  const theme = plainTheme("Old", "#ff0000", {
    "skins/page.xml": '<layout><object name="Page"><slideshow/></object></layout>',
    "data/prices.csv": "tea,1",
    "slides/a.svg": squareSvg("red"),
  });
  const { kiosk, plug, says, enter } = await stickKiosk(t, { theme });
  plug({ "prices.csv": "tea,2", "Slides/b.svg": squareSvg("blue"), ...photos(3, "DCIM") });
  await says(/to install 2 pictures or data files/);
  enter(PIN);
  await says(DONE);
  assert.deepEqual(slidesOf(kiosk), ["slides/b.svg"]);
});

test("a price list that has lost a column, or is still a workbook, does not replace the one that works", async (t) => {
  const theme = folderWith({
    "skins/menu.xml":
      '<layout><object name="Menu"><table data="menu" columns="Name, Price:0.00"/></object></layout>',
    "data/menu.csv": "Name,Price\nTea,1",
  });
  const { kiosk, plug, pull, says, enter } = await stickKiosk(t, { theme });
  for (const [files, outcome, price] of [
    [{ "menu.csv": "Name,Cost\nTea,2" }, /refused.*menu.csv:1: there is no column "Price"/, "1.00"],
    [{ "Menu.xlsx": "PK" }, /"Menu.xlsx" is a workbook/, "1.00"],
    [{ "Menu.txt": Buffer.from("\ufeffNAME\tPRICE\r\nTea\t2,5", "utf16le") }, /The kiosk is updated/, "2.50"],
  ]) {
    plug(files);
    if (!files["Menu.xlsx"]) {
      await says(/Enter the admin PIN/);
      enter(PIN);
    }
    await says(outcome);
    await pull();
    assert.ok(allNodes(kiosk.scene.tree()).some(({ text }) => text === price));
  }
});

test("the search finds bundles in any case down to two folders, and passes over litter, links and photos", async () => {
  const found = async (files, prepare = (_root: string) => undefined) => {
    const root = folderWith(files);
    prepare(root);
    const { finds } = await searchStick(
      [root],
      ["data/prices.csv", "pictures/logo.svg"],
      new AbortController().signal,
    );
    return finds.map(({ name, signature, only }) => only?.join() ?? `${name}${signature ? " signed" : ""}`);
  };
  const stick = {
    "SHOP.ZIP": "",
    "Shop.zip.MINISIG": "",
    "._SHOP.ZIP": "",
    "__MACOSX/a.zip": "",
    "$RECYCLE.BIN/old.zip": "",
    "a/b/two.tar.gz": "",
    "a/b/two.tar.gz.minisig.txt": "",
    "a/b/Deep/THEME.TOML": "",
    "a/b/Deep/inner.zip": "",
    "a/b/c/d/far.zip": "",
    "Pages/Skins/home.XML": "",
    "work/scripts/backup.sh": "",
    "prices.csv": "",
  };
  assert.deepEqual(await found(stick), ["SHOP.ZIP signed", "Pages", "a/b/two.tar.gz signed", "a/b/Deep"]);
  assert.deepEqual(await found({ "theme.toml": "", "a.zip": "" }), ["Theme"]);
  assert.deepEqual(await found({}, (root) => symlinkSync(folderWith(NEW), join(root, "link"))), []);
  assert.deepEqual(await found({ "logo.PNG": "", "cake.jpg": "", "a/Pictures/new.jpg": "" }), [
    "a/Pictures/new.jpg,cake.jpg,logo.PNG",
  ]);
  assert.deepEqual(await found({ "shop.zip": "", ...photos(2) }), ["shop.zip"]);
  assert.deepEqual(await found({ "prices.csv": "", ...photos(MAX_COMPANIONS + 1) }), ["prices.csv"]);
  assert.deepEqual(await found({ ...photos(MAX_NAMES_IN_FOLDER + 1, "Pictures"), "z/shop.zip": "" }), [
    "z/shop.zip",
  ]);
});

test("a stick of no use is spoken of briefly, and the theme works meanwhile", async (t) => {
  const { kiosk, plug, says, prompt, clock, tap } = await stickKiosk(t, {
    theme: "harbour",
    width: 800,
    height: 480,
  });
  plug({ "letter.docx": "PK" });
  await says(/No update is on this stick/);
  tap("Map");
  assert.equal(kiosk.status().desk.name, "Map");
  clock.advance(RESULT_MILLISECONDS.plain);
  assert.equal(prompt(), "");
});

test("a stick that is left in does not undo a Rollback at the next start, until it is plugged in again", async (t) => {
  const first = await stickKiosk(t);
  first.plug(await signed("shop.tar", NEW));
  await first.says(/The kiosk is updated/);
  await first.run("Rollback");
  first.stop();

  const { says, shown, pull, plug } = await stickKiosk(t, { place: first.place });
  await says(/This stick was read before/);
  assert.equal(shown(), "Old");
  await pull();
  plug();
  await says(/The kiosk is updated/);
});

test("one that was refused is tried again at a start with a new key, or with other files on it", async (t) => {
  const first = await stickKiosk(t, { trust: [] });
  first.plug(await signed("shop.tar", NEW));
  await first.says(/unknown key/);
  first.stop();
  const second = await stickKiosk(t, { place: first.place });
  await second.says(/New, version 1, is showing/);
  second.stop();
  for (const [name, content] of Object.entries(await signed("shop.tar", plainTheme("Newer"))))
    writeFileSync(join(first.place.media, "stick", name), content);
  await (await stickKiosk(t, { place: first.place })).says(/Newer, version 1, is showing/);
});

test("two sticks are taken in turn", async (t) => {
  const { plug, says, shown } = await stickKiosk(t);
  const [a, b] = [await signed("a.tar", plainTheme("A")), await signed("b.tar", plainTheme("B"))];
  plug(a, "a");
  plug(b, "b");
  await says(/A, version 1, is showing/);
  await says(/B, version 1, is showing/);
  assert.equal(shown(), "B");
});

test("a stick that is pulled half way is refused by name", async (t) => {
  const { kiosk, place, plug, says, shown, enter, stored, lastUpdate } = await stickKiosk(t);
  kiosk.updates.progress.listen(({ stage, share }) => {
    if (stage === "unpacking" && share === 0.35)
      renameSync(join(place.media, "stick"), join(folderWith(), "gone"));
  });
  plug(within("Shop", NEW));
  await says(/admin PIN/);
  enter(PIN);
  assert.doesNotMatch(await says(/refused . Shop: the stick was pulled/), DONE);
  assert.deepEqual([shown(), stored(), lastUpdate().ok], ["Old", [], false]);
});

test("a question wakes the screen, outlasts a theme and a display, holds input off, and times out", async (t) => {
  const { kiosk, plug, says, run, prompt, clock, tap, install } = await stickKiosk(t, {
    theme: "harbour",
    width: 800,
    height: 480,
  });
  run("Screen off");
  plug(within("Shop", NEW));
  await says(/admin PIN/);
  assert.equal(kiosk.status().display.on, true);
  run("Screen on");
  tap("Map");
  assert.equal(kiosk.status().desk.name, "Home");
  run("Screen off");
  await install(plainTheme("Other"));
  for (const [width, height] of [
    [320, 240],
    [480, 800],
    [240, 320],
    [1920, 1080],
  ]) {
    const display = new VirtualDisplay({ width, height });
    t.after(() => display.dispose());
    await kiosk.moveTo(display);
    const pad = kiosk.scene.tree().children.find(({ name }) => name === "PIN");
    const keys = allNodes(pad).filter(({ type }) => type === "button");
    assert.equal(keys.length, 13);
    for (const key of keys)
      assert.ok(key.x >= 0 && key.y >= 0 && key.x + key.width <= width && key.y + key.height <= height);
  }
  clock.advance(QUESTION_MILLISECONDS);
  await says(/Nothing has changed/);
  clock.advance(RESULT_MILLISECONDS.plain);
  assert.deepEqual([prompt(), kiosk.status().display.on], ["", false]);
});

test("firmware goes to its own installer with its signature, and the kiosk restarts after saying so", async (t) => {
  const files = Object.fromEntries(["root", "kernel", "initrd"].map((name) => [name, fileWith(name, name)]));
  const { file, signature } = await signedBundle(
    { board: "qemu-arm64", version: "2.0.0", build: 7, kernelOptions: "quiet", files },
    KEY,
  );
  const calls = [];
  const firmware = {
    install: async (request) =>
      calls.push([request.name, request.signature]) && { changed: true, version: "2.0.0" },
    restart: () => calls.push("restart"),
  };
  const { plug, says, clock } = await stickKiosk(t, { firmware });
  plug({ "new.tar": readFileSync(file), "NEW.TAR.minisig": signature });
  await says(/The kiosk will now restart . Firmware 2.0.0/);
  assert.deepEqual(calls, [["new.tar", signature]]);
  clock.advance(TURN_MILLISECONDS);
  await eventually("it restarts", () => calls[1] === "restart");

  const desktop = await stickKiosk(t, { firmware: NO_FIRMWARE });
  desktop.plug({ "new.tar": readFileSync(file) });
  await desktop.says(/refused . new.tar: firmware can be installed only in the image/);
});

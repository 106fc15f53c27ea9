import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { test } from "node:test";
import { addon } from "../../src/base/addon.ts";
import { Refusal } from "../../src/base/refusal.ts";
import { PictureCache } from "../../src/graphics/codecs/picture-cache.ts";
import { CROSS_FADE_MILLISECONDS } from "../../src/scene/cross-fade.ts";
import { MAX_WAITING_UPDATES } from "../../src/service/updates/updates.ts";
import { bundledThemeNames } from "../../src/theme/bundled.ts";
import { MAX_STANDBY } from "../../src/update/store/catalogue.ts";
import { STALL_SECONDS } from "../../src/update/store/local-copy.ts";
import {
  MAX_BAD_STARTS,
  MAX_BAD_STARTS_ONCE_PROVED,
  PROVING_SECONDS,
} from "../../src/update/store/start-record.ts";
import { folderWith, squareSvg } from "../support/files.ts";
import { allNodes } from "../support/kiosk.ts";
import { eventually, startKiosk } from "../support/service.ts";
import { filesIn, plainTheme, startedKiosk, tarOf } from "../support/updates.ts";

// The collector must not hide a forgotten object by freeing it, nor free an earlier test's between two counts.
FinalizationRegistry.prototype.register = () => undefined;

const [RED, GREEN, BLUE] = ["255,0,0", "0,255,0", "0,0,255"];
const SHOP = plainTheme("Shop", "#0000ff");
const PICTURED = plainTheme("Gallery", "#000000", {
  "skins/page.xml": '<layout><object name="Page"><paint image="wall.svg"/></object></layout>',
  "pictures/wall.svg": squareSvg("#0000ff"),
  "data/prices.csv": "tea,2\n",
});

async function updating(
  t,
  { source = folderWith(plainTheme("Own")), state = folderWith(), ...options } = {},
) {
  const started = await startedKiosk(source, state, options);
  t.after(started.stop);
  return {
    ...started,
    source,
    state,
    async settled() {
      await started.kiosk.settle();
      return started.colour();
    },
    restart(more = {}) {
      started.stop();
      return updating(t, { source, state, ...options, ...more });
    },
    /** What a crash at this moment would leave to the next start. */
    crash() {
      const left = folderWith();
      cpSync(state, left, { recursive: true });
      started.stop();
      return updating(t, { source, state: left });
    },
  };
}

test("an upload is verified, shown, told of, and still there after a restart", async (t) => {
  const first = await updating(t);
  const bytes = readFileSync(tarOf(SHOP));
  const [stages, shares] = [new Set(), []];
  first.kiosk.updates.progress.listen(({ stage, share }) => stages.add(stage) && shares.push(share));
  const outcome = await first.kiosk.updates.install({
    name: "shop.tar",
    source: { stream: Readable.from([bytes.subarray(0, 700), bytes.subarray(700)]), bytes: bytes.length },
    approve: async (copy) => assert.deepEqual(readFileSync(copy), bytes),
  });
  const message = 'shop.tar: "Shop" 1 is showing';
  assert.deepEqual(outcome, { changed: true, theme: { name: "Shop", version: "1" }, warnings: [], message });
  assert.equal([...stages].join(" "), "receiving verifying unpacking checking preparing switching done");
  assert.deepEqual([shares, shares.at(-1)], [shares.toSorted(), 1]);
  assert.ok(!filesIn(first.state).some((path) => path.endsWith("archive")));
  const second = await first.restart();
  assert.deepEqual([second.colour(), second.lastUpdate()], [BLUE, { ok: true, message }]);
});

test("the old picture fades into the new one, and then the kiosk is idle", async (t) => {
  const { kiosk, clock, install, colour } = await updating(t);
  const seen: number[][] = [];
  kiosk.frames.drawn.listen(() => seen.push(colour().split(",").map(Number)));
  await install(SHOP);
  clock.advance(CROSS_FADE_MILLISECONDS + 50);
  assert.ok(seen.length > 20 && seen[0][0] > 250);
  assert.ok(
    seen.every(
      ([red, , blue], index) => Math.abs(red + blue - 255) <= 1 && blue >= (seen[index - 1]?.[2] ?? 0),
    ),
  );
  assert.deepEqual([colour(), kiosk.scene.animations.active], [BLUE, false]);
});

test("a refusal names the bundle's own file and line, and leaves the theme and the store as they were", async (t) => {
  const kiosk = await updating(t);
  await kiosk.install(SHOP);
  const before = filesIn(kiosk.state);
  const model =
    '<layout><object name="P"><paint render="scene3d"><obj3d model="a.3ds"/></paint></object></layout>';
  const pulled = async function* () {
    yield Buffer.alloc(10);
    throw new Error("the connection broke");
  };
  for (const [files, more, message] of [
    [{ "theme.toml": "format = 1\nname = \n" }, {}, /^shop.tar: theme.toml:2: /],
    [{ "skins/a.xml": model, "a.3ds": "no model" }, {}, /^shop.tar: skins\/a.xml:1: a.3ds: /],
    [{ "letter.doc": "Dear Sir" }, {}, /it is not a theme/],
    [{ "holiday.csv": "a,b" }, {}, /no pictures or data files to replace/],
    [{ "holiday.png": "no picture" }, {}, /^shop.tar: holiday.png: this is not a PNG/],
    [PICTURED, { contentOnly: true }, /"skins\/page.xml" is not a picture/],
    [PICTURED, { approve: () => Promise.reject(new Refusal("unknown key")) }, /^shop.tar: unknown key$/],
    [
      PICTURED,
      { source: folderWith(PICTURED), approve: () => Promise.reject(new Refusal("no PIN")) },
      /no PIN/,
    ],
    [PICTURED, { source: { stream: pulled() } }, /the connection broke/],
    [PICTURED, { source: { stream: pulled(), bytes: 2 ** 31 } }, /it is over 1088 MiB/],
    [PICTURED, { source: join(kiosk.state, "absent") }, /no such file/],
    [PICTURED, { signal: AbortSignal.abort() }, /was stopped/],
  ]) {
    await assert.rejects(kiosk.install(files, more), { message });
    assert.match(kiosk.lastUpdate().message, message);
    assert.deepEqual(
      [filesIn(kiosk.state), kiosk.lastUpdate().ok, await kiosk.settled()],
      [before, false, BLUE],
    );
  }
});

test("an install can be stopped at any stage before the switch", async (t) => {
  const { install, stored, shown } = await updating(t);
  for (const last of ["receiving", "verifying", "unpacking", "checking", "preparing"]) {
    const stop = new AbortController();
    const onProgress = (stage) => stage === last && stop.abort();
    await assert.rejects(
      install(SHOP, { signal: stop.signal, onProgress, approve: async () => {} }),
      /was stopped/,
    );
    assert.deepEqual([shown(), stored()], ["Own", []]);
  }
});

test("the same bundle again does nothing, the previous one is switched to, and older ones go", async (t) => {
  const { install, stored, run, shown } = await updating(t);
  await assert.rejects(run("Rollback"), { code: "not-found" });
  await install(SHOP);
  assert.equal((await install(SHOP, { source: folderWith(SHOP) })).changed, false);
  await install(plainTheme("Cafe"));
  const both = stored();
  assert.deepEqual([(await install(SHOP)).changed, shown(), stored()], [true, "Shop", both]);
  await install(plainTheme("Bar"));
  assert.equal(stored().length, 2);
  await run("Rollback");
  const rows = (await run("Themes")).map(({ name, kind, current, previous }) =>
    [name, kind, current, previous].join(),
  );
  assert.deepEqual(rows, [
    "Shop,installed,true,false",
    "Bar,installed,false,true",
    "Own,configured,false,false",
    ...bundledThemeNames().map((name) => `${name},bundled,false,false`),
  ]);
});

test("UseTheme chooses any listed theme for good, until the settings name another", async (t) => {
  let kiosk = await updating(t);
  await kiosk.install(SHOP, { show: false });
  assert.equal(kiosk.shown(), "Own");
  await assert.rejects(kiosk.run("UseTheme Shopp"), /did you mean Shop/);
  await kiosk.run("UseTheme classic");
  kiosk = await kiosk.restart();
  assert.equal(kiosk.shown(), "classic");
  await kiosk.run("UseTheme shop");
  await assert.rejects(kiosk.run("RemoveTheme Shop"), /is showing/);
  kiosk = await kiosk.restart({ source: folderWith(plainTheme("Other")) });
  assert.equal(kiosk.shown(), "Other");
  await kiosk.run("Rollback");
  kiosk = await kiosk.restart();
  assert.equal(kiosk.shown(), "Shop");
  await kiosk.run("UseTheme Other");
  await kiosk.run("RemoveTheme Shop");
  assert.deepEqual(kiosk.stored(), []);
  for (let index = 0; index <= MAX_STANDBY; index++)
    await kiosk.install(plainTheme(`N${index}`), { show: false });
  assert.equal(kiosk.stored().length, MAX_STANDBY);
});

test("pictures alone replace those of the theme, keep its choices and the rest, and can be rolled back", async (t) => {
  const kiosk = await updating(t);
  await kiosk.install({ ...PICTURED, "looks/look.Plain": 'MyStyle "a"\n~MyStyle\n' });
  await kiosk.run("ChangeLook Plain");
  await assert.rejects(kiosk.install({ "wall.png": "no picture" }), {
    message: /^shop.tar: pictures\/wall.svg: /,
  });
  await assert.rejects(kiosk.install({ "holiday.csv": "a,b" }), /such as "data\/prices.csv"/);
  const content = { "WALL.svg": squareSvg("#00ff00"), "extra.csv": "a\n" };
  const { message, warnings } = await kiosk.install(content);
  assert.deepEqual(
    [message, await kiosk.settled()],
    ['shop.tar: "Gallery" 1 is showing with 2 new files', GREEN],
  );
  assert.match(warnings.join(), /^extra.csv: it replaces no file/);
  assert.equal(statSync(join(kiosk.kiosk.theme.folder.root, "data/prices.csv")).nlink, 2);
  assert.equal((await kiosk.install(content)).changed, false);
  await kiosk.install({ "wall.svg": squareSvg("#ff0000") });
  const next = await kiosk.restart();
  assert.deepEqual([next.colour(), next.stored().length, next.logged], [RED, 2, []]);
  assert.match(next.run("Status").choices.look, /look.Plain$/);
  await next.run("Rollback");
  assert.equal(await next.settled(), GREEN);
});

test("loose pictures replace all of a slideshow's, and one named like other artwork replaces that", async (t) => {
  const page = '<layout><object name="Page"><paint image="wall.svg"/><slideshow/></object></layout>';
  const old = { "slides/1.svg": squareSvg("#ff0000"), "slides/2.svg": squareSvg("#0000ff") };
  const kiosk = await updating(t, { source: folderWith({ ...PICTURED, ...old, "skins/page.xml": page }) });
  const slides = () => filesIn(join(kiosk.kiosk.theme.folder.root, "slides")).join();
  await kiosk.install({ "wall.svg": squareSvg("#ffffff") });
  assert.equal(slides(), "1.svg,2.svg");
  await assert.rejects(kiosk.install({ "3.png": "no picture" }), { message: /^shop.tar: slides\/3.png: / });

  const pictures = { "0.png": "no picture", "2.svg": squareSvg("#00ff00"), "Thumbs.db": "", "2.xmp": "" };
  assert.match(
    (await kiosk.install(pictures)).warnings.join("\n"),
    /^[^\n]*slides\/0.png: this is not[^\n]*$/,
  );
  assert.deepEqual([slides(), kiosk.shown()], ["0.png,2.svg", "Gallery"]);
  assert.equal((await kiosk.install(pictures)).changed, false);
  assert.equal((await kiosk.install({ "2.svg": squareSvg("#00ff00") })).changed, true);
  assert.equal(slides(), "2.svg");
  await kiosk.run("Rollback");
  assert.equal(slides(), "0.png,2.svg");
});

test("pictures that replace nothing, for a theme with no slideshow, are a theme that survives a restart", async (t) => {
  const kiosk = await updating(t);
  await kiosk.install({ "Holiday/a.svg": squareSvg("#00ff00").replace('height="16"', 'height="12"') });
  const next = await kiosk.restart();
  assert.deepEqual([next.shown(), next.colour(), next.logged], ["shop", GREEN, []]);
});

test("on a new kiosk photos become a slideshow of their own, and do not hide in harbour's attract loop", async (t) => {
  const { install, shown, run } = await updating(t, { source: "harbour" });
  await install({ "IMG_1.svg": squareSvg("#00ff00") });
  assert.deepEqual([shown(), run("Get slides")], ["shop", 1]);
});

test("a bundled theme takes new pictures, at the visitor's page, and the next start decodes nothing", async (t) => {
  const cache = folderWith();
  const kiosk = await updating(t, { source: "harbour", pictures: new PictureCache(cache) });
  kiosk.run("GotoDesk Map");
  await kiosk.install({ "Quay.svg": squareSvg("#00ff00") });
  assert.equal(kiosk.run("Status").desk.name, "Map");
  const next = await kiosk.restart({ pictures: new PictureCache(cache) });
  assert.equal(
    readFileSync(join(next.kiosk.theme.folder.root, "pictures/quay.svg"), "utf8"),
    squareSvg("#00ff00"),
  );
  assert.equal(next.kiosk.images.figures.decoded, 0);
});

test("a new theme's first values replace the old one's, but not what has been set since", async (t) => {
  const priced = (price) => ({ ...SHOP, "theme.toml": `[variables]\ntea = ${price}\ncake = ${price}\n` });
  const { install, run } = await updating(t, { source: folderWith(priced(1)) });
  run("Set cake 7");
  await install(priced(2));
  assert.deepEqual([run("Get tea"), run("Get cake")], [2, 7]);
});

test("first values are replaced also if another theme has come between", async (t) => {
  const named = (name, more = "") => ({
    ...SHOP,
    "theme.toml": `[variables]\ncafe = "${name}"\ntitle = "${name}"\n${more}`,
  });
  const source = folderWith(named("Sample", '[[schedule]]\ncommand = "Set title Lunch"'));
  const { install, run } = await updating(t, { source });
  await install(plainTheme("Between"));
  await install(named("Rosa"));
  assert.deepEqual([run("Get cafe"), run("Get title")], ["Rosa", "Rosa"]);
});

test("updates are taken in turn, only so many wait, and a stalled upload gives way", async (t) => {
  const { install, clock, run, shown } = await updating(t);
  const stream = new Readable({ read: () => clock.advance(STALL_SECONDS * 1000) });
  const stalled = assert.rejects(install({}, { source: { stream } }), /next to nothing has arrived/);
  const waiting = Array.from({ length: MAX_WAITING_UPDATES - 1 }, (_, index) =>
    install(plainTheme(`N${index}`)),
  );
  const last = run("Rollback");
  await assert.rejects(install(SHOP), { code: "limit" });
  await Promise.all([stalled, ...waiting, run("QuickRestart"), last]);
  assert.equal(shown(), "N1");
});

test("a damaged store never stops the start, and installing the theme again mends it", async (t) => {
  let kiosk = await updating(t);
  await kiosk.install(plainTheme("Cafe"));
  await kiosk.install(SHOP);
  writeFileSync(join(kiosk.kiosk.theme.folder.root, "theme.toml"), "\0\0\0\0");
  await kiosk.install(SHOP);
  kiosk = await kiosk.restart();
  assert.equal(kiosk.shown(), "Shop");
  await kiosk.install(plainTheme("Bar"));
  await kiosk.install(SHOP);
  rmSync(kiosk.kiosk.theme.folder.root, { recursive: true });
  kiosk = await kiosk.restart();
  assert.match(kiosk.lastUpdate().message, /^"Shop" 1 cannot be loaded .*, so "Bar" 1 is showing$/);

  const kept = kiosk.stored();
  for (const text of ["", "null", '{"format":1,"standby":[null]}', '{"format":2}']) {
    writeFileSync(join(kiosk.state, "themes/catalogue.json"), text);
    kiosk = await kiosk.restart();
    assert.deepEqual([kiosk.shown(), kiosk.lastUpdate().ok, kiosk.stored()], ["Own", false, kept]);
  }
  await assert.rejects(kiosk.install(SHOP), { code: "unsupported" });
});

test("themes that keep crashing are rolled back one by one, last of all to the bundled one", async (t) => {
  let kiosk = await updating(t);
  await kiosk.install(plainTheme("Cafe"));
  await kiosk.install(SHOP);
  for (const name of ["Shop", "Cafe", "Own"]) {
    for (let count = 0; count < MAX_BAD_STARTS; count++) {
      assert.equal(kiosk.shown(), name);
      kiosk = await kiosk.crash();
    }
  }
  const message = '"Own" 1 stopped the kiosk 3 times in a row, so "harbour" 1.0.0 is showing';
  assert.deepEqual([kiosk.lastUpdate(), kiosk.logged[0]], [{ ok: false, message }, message]);
  await assert.rejects(kiosk.install(SHOP, { unattended: true }), /kept stopping the kiosk/);
  await kiosk.run("UseTheme Shop");
  assert.equal((await kiosk.crash()).shown(), "Shop");
});

test("clean stops never roll a theme back, and one that has run well outlasts many power cuts", async (t) => {
  let kiosk = await updating(t);
  await kiosk.install(SHOP);
  for (let count = 0; count < 2 * MAX_BAD_STARTS; count++) kiosk = await kiosk.restart();
  kiosk.clock.advance(PROVING_SECONDS * 1000);
  assert.equal(kiosk.clock.pendingTimers, 0);
  for (let count = 0; count < MAX_BAD_STARTS_ONCE_PROVED; count++) {
    kiosk = await kiosk.crash();
    assert.equal(kiosk.shown(), "Shop");
  }
  assert.equal((await kiosk.crash()).shown(), "Own");
});

test("a start that never reaches its first frame does not count as good, however long it lasts", async (t) => {
  const { kiosk, clock, install, state } = await updating(t);
  await install(SHOP);
  t.mock.getter(kiosk.frames, "healthy", () => false);
  clock.advance(3 * PROVING_SECONDS * 1000);
  assert.match(filesIn(state).join(), /\.starts/);
  assert.doesNotMatch(filesIn(state).join(), /\.proved/);
});

test("a real service that is killed at three starts in a row comes back with the previous theme", async (t) => {
  const source = folderWith({ ...plainTheme("Own"), "themes/shop.tar": readFileSync(tarOf(SHOP)) });
  let kiosk = await startKiosk(t, [source]);
  assert.equal((await kiosk.command("ChangeThemeFile shop")).result.changed, true);
  for (const signal of ["SIGKILL", "SIGTERM", "SIGKILL", "SIGKILL"]) {
    assert.equal((await kiosk.get("/api/status")).theme.name, "Shop");
    await kiosk.stop(signal);
    kiosk = await startKiosk(t, [source], { state: kiosk.state });
  }
  const { theme, lastUpdate } = await kiosk.get("/api/status");
  assert.deepEqual([theme.name, lastUpdate.ok], ["Own", false]);
  await eventually("the log tells of it", () => /stopped the kiosk 3 times/.test(kiosk.output.stderr));
});

test("many switches leave no native image, timer, listener or folder behind", async (t) => {
  const { kiosk, install, run, stored } = await updating(t);
  let count = 0;
  const switchOften = async (rounds: number) => {
    for (let round = 0; round < rounds; round++) {
      await install(plainTheme(`N${count++}`, "#123456", { wharf: "*Wharf a - Nop\n" }));
      for (let turn = 0; turn < 10; turn++) await run("Rollback");
    }
    await kiosk.settle();
    const { scene, clock, frames } = kiosk;
    const listeners = scene.changed.listenerCount + frames.drawn.listenerCount;
    return [addon().liveResources(), clock.pendingTimers, allNodes(scene).length, listeners, stored().length];
  };
  const before = await switchOften(2);
  assert.deepEqual(await switchOften(8), before);
});

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { PNG } from "pngjs";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { packagePath } from "../../src/base/package.ts";
import { openTheme } from "../../src/service/session/chosen-theme.ts";
import { MAX_INSTALLED_FILES } from "../../src/service/session/installed-files.ts";
import { hasChanges } from "../../src/service/session/origin.ts";
import { MAX_RELOADS_IN_A_ROW, MAX_WAITING_CHANGES } from "../../src/service/session/session.ts";
import { folderWith, SAVED_FORMS, squareSvg } from "../support/files.ts";
import { kioskWith } from "../support/kiosk.ts";
import { startedKiosk } from "../support/updates.ts";

const [RED, GREEN, BLUE] = ["255,0,0", "0,255,0", "0,0,255"];
const look = (colour: string) => `MyStyle "*WharfTile"\n  BackColor ${colour}\n~MyStyle\n`;
const feel = (label: string) => `Popup "Main"\n  Nop "${label}"\nEndPopup\n`;

/** Red on the left half, and blue on the right. */
function halves(width: number, height: number) {
  const png = new PNG({ width, height });
  for (let index = 0; index < width * height; index++)
    png.data.set(index % width < width / 2 ? [255, 0, 0, 255] : [0, 0, 255, 255], 4 * index);
  return PNG.sync.write(png);
}

const FILES = {
  "theme.toml": '[[desk]]\nname = "One"\n[[desk]]\nname = "Two"\n',
  "skins/pages.xml": '<layout><object name="One"/><object name="Two"/></layout>',
  wharf: "*WharfGeometry +0+0\n*Wharf a - Nop\n",
  look: look("Base"),
  feel: feel("Own"),
  colorscheme: "Base #ff0000\n",
  "looks/look.Green": look("#00ff00"),
  "feels/feel.Other": feel("Other"),
  "colorschemes/colorscheme.Blue": "Base #0000ff\n",
  "backgrounds/Lawn.svg": squareSvg("#00ff00"),
};

async function changing(t, files = {}, options = {}) {
  const [folder, state] = [folderWith({ ...FILES, ...files }), folderWith()];
  const harness = await kioskWith(t, folder, { width: 160, height: 120, state, ...options });
  const colourAt = (x: number, y: number) =>
    harness
      .picture()
      .rgba.subarray(4 * (160 * y + x))
      .slice(0, 3)
      .join();
  const hasItem = async (label: string) => {
    await harness.run("Popup Main");
    await harness.kiosk.settle();
    const found = harness.find(label, "item") !== undefined;
    harness.run("SendKey Escape");
    return found;
  };
  /** What the next start would load. */
  const restarted = () => {
    const logged: string[] = [];
    const theme = openTheme({ source: folder, searchPaths: [], state }, new Diagnostics(), (line) =>
      logged.push(line),
    );
    const chosen = Object.values(theme.choices ?? {}).map((file) => basename(file));
    return { theme, chosen, logged };
  };
  const fails = (line: string, expected) => assert.rejects(async () => harness.run(line), expected);
  return { ...harness, folder, state, colourAt, hasItem, restarted, fails, tile: () => colourAt(8, 8) };
}

function archiveOf(files, flag: string): Buffer {
  return execFileSync("tar", [
    "-c",
    flag,
    "-C",
    folderWith(files),
    ...new Set(Object.keys(files).map((name) => name.split("/")[0])),
  ]);
}

test("QuickRestart and Restart read the theme again, at the same desk, in one frame", async (t) => {
  const { run, folder, tile, kiosk, fails, state } = await changing(t);
  run("GotoDesk Two");
  const seen = new Set<string>();
  kiosk.frames.drawn.listen(() => seen.add(tile()));
  writeFileSync(join(folder, "look"), look("#00ff00"));
  await run("QuickRestart look+feel");
  writeFileSync(join(folder, "look"), look("#0000ff"));
  await run('Restart "Restart Window Manager" afterstep -r');
  await run('QuickRestart "Update All" all');
  assert.deepEqual([[...seen], run("Status").desk.name, readdirSync(state)], [[GREEN, BLUE], "Two", []]);
  await fails("QuickRestart lok", /"lok" is not look, feel/);
  await fails('Restart "twm" twm', { code: "unsupported" });
});

test("a fault in a reload names its line and keeps the old theme", async (t) => {
  const letter = {
    "looks/letter": "Dear Sir,\nyours\n",
    "looks/photo": halves(4, 4),
    "broken.png": "no picture",
  };
  const { folder, tile, fails, restarted, kiosk, run } = await changing(t, letter);
  await fails("ChangeLook letter", /letter:1: this is not a look/);
  await fails("ChangeLook photo", /photo:1: this is not a text file/);
  await fails("ChangeColorscheme look", /look:1: this is not a colour scheme/);
  await fails("Background broken.png", { code: "bad-argument", message: /broken.png: / });
  await fails("ChangeLook Grean", { code: "not-found", message: /did you mean look.Green/ });
  assert.deepEqual([restarted().chosen, run("Status").choices], [[], {}]);
  writeFileSync(join(folder, "theme.toml"), "format = 1\nname = \n");
  await fails("QuickRestart", /theme.toml:2: .*nothing has changed/);
  await kiosk.settle();
  assert.equal(tile(), RED);
});

test("ChangeLook, ChangeFeel and ChangeColorscheme take effect, last, and end with ForgetChoices", async (t) => {
  const { run, tile, hasItem, restarted, state } = await changing(t);
  await run('ChangeColorscheme "Blue" colorscheme.Blue');
  assert.equal(tile(), BLUE);
  await run("ChangeLook green");
  assert.equal(tile(), GREEN);
  await run("ChangeFeel ~/.afterstep/feels/feel.Other");
  assert.deepEqual([await hasItem("Other"), await hasItem("Own")], [true, false]);
  assert.deepEqual(restarted().chosen, ["colorscheme.Blue", "look.Green", "feel.Other"]);
  assert.equal(
    openTheme({ source: folderWith(FILES), searchPaths: [], state }, new Diagnostics(), assert.fail).choices,
    undefined,
  );
  await run("ForgetChoices");
  await run("QuickRestart");
  assert.deepEqual([tile(), restarted().chosen], [RED, []]);
});

test("a look is chosen however it was saved, for a theme of one file, with no state folder", async (t) => {
  const saved = Object.values(SAVED_FORMS).map((form, index) => [
    `looks/${index}`,
    form(look(`#0000f${index}`)),
  ]);
  const folder = folderWith({ dock: FILES.wharf + look("red"), ...Object.fromEntries(saved) });
  const { run, picture } = await kioskWith(t, join(folder, "dock"), { width: 80, height: 80 });
  for (const index of saved.keys()) {
    await run(`ChangeLook ${index}`);
    await run("QuickRestart");
    assert.equal(picture().rgba[4 * (80 * 8 + 8) + 2], 0xf0 + index);
  }
});

test("a stored choice that no longer loads is logged and passed over, and the others stay", async (t) => {
  const { run, folder, restarted, state } = await changing(t);
  for (const line of ["ChangeLook Green", "ChangeFeel Other", "ChangeColorscheme Blue"]) await run(line);
  rmSync(join(folder, "feels/feel.Other"));
  writeFileSync(join(folder, "looks/look.Green"), halves(2, 2));
  const { chosen, logged } = restarted();
  assert.deepEqual(chosen, ["colorscheme.Blue"]);
  assert.match(
    logged.join("\n"),
    /feel.Other: the chosen feel is gone.*\n.*look.Green:1: .*the chosen look is passed over$/,
  );

  const file = join(state, "choices", readdirSync(join(state, "choices"))[0], "choices.json");
  for (const [content, cause] of [
    ["", /damaged/],
    ["null", /damaged/],
    ['{"format": 2}', /later Quayside/],
  ]) {
    writeFileSync(file, content);
    assert.deepEqual(restarted().chosen, []);
    assert.match(restarted().logged.join(), cause);
  }
  await run("ChangeLook look");
  assert.equal(readFileSync(file, "utf8"), '{"format": 2}');
});

test("a bundled theme is read from its files only once something has been chosen for it", async (t) => {
  const [state, pictures] = [folderWith(), folderWith({ "Lawn.svg": squareSvg("#00ff00") })];
  const { run } = await kioskWith(t, "harbour", { width: 100, height: 60, state, searchPaths: [pictures] });
  assert.equal(hasChanges(state, "harbour"), false);
  await run("Background Lawn");
  assert.deepEqual([hasChanges(state, "Harbour"), hasChanges(state, "classic")], [true, false]);
  const theme = openTheme(
    { source: "harbour", searchPaths: [pictures], state },
    new Diagnostics(),
    assert.fail,
  );
  assert.equal(theme.backdrop.paints[0].picture.file, join(pictures, "Lawn.svg"));
  await run("ForgetChoices");
  assert.equal(hasChanges(state, "harbour"), false);
});

test("files are found in the theme and its search folders, and nowhere else", async (t) => {
  const [outside, searched] = [
    folderWith({ secret: look("blue") }),
    folderWith({ "looks/look.Far": look("#0000ff") }),
  ];
  const wharf = `${FILES.wharf}*Wharf b - ChangeLook Far\n*Wharf c - ChangeLook Absent\n`;
  const { run, tile, fails, folder, warnings } = await changing(t, { wharf }, { searchPaths: [searched] });
  assert.deepEqual([...new Set(warnings.map(({ line }) => line))], [4]);
  await run(`ChangeLook "Far" ${searched}/looks/look.Far`);
  assert.equal(tile(), BLUE);
  symlinkSync(join(outside, "secret"), join(folder, "looks/linked"));
  await fails(`ChangeLook ${outside}/secret`, { code: "not-found" });
  await fails(`InstallLook ${outside}/secret`, { code: "not-found" });
  await fails(`ChangeLook ../${basename(outside)}/secret`, { code: "denied" });
  await fails("ChangeLook linked", { code: "denied" });
  await fails('BackgroundForeign "Dawn" http://127.0.0.1/dawn.jpg', /downloads nothing/);
});

test("Background covers the screen with a photo, and BackgroundForeign repeats a small picture", async (t) => {
  const script = '<solid width="$xroot.width" height="$xroot.height" color="Base"/>';
  const files = {
    "photo.png": halves(640, 480),
    "backgrounds/Stripes": halves(16, 16),
    "backgrounds/Plain": script,
  };
  const { run, colourAt, restarted } = await changing(t, files);
  const row = () => [2, 10, 146, 154].map((x) => colourAt(x, 110));
  await run('Background "Photo" photo.png');
  assert.deepEqual(row(), [RED, RED, BLUE, BLUE]);
  await run("BackgroundForeign Stripes");
  assert.deepEqual([row(), restarted().chosen], [[RED, BLUE, RED, BLUE], ["Stripes"]]);
  await run("Background Plain");
  await run("ChangeColorscheme Blue");
  assert.deepEqual(row(), [BLUE, BLUE, BLUE, BLUE]);
});

test("ChangeTheme reads a theme file, and makes all that its ApplyTheme chooses in one frame", async (t) => {
  const applying = (...lines) =>
    `*Wharf extra - Nop\nFunction "ApplyTheme"\n${lines.join("\n")}\nEndFunction\n`;
  const { run, tile, colourAt, find, kiosk, fails } = await changing(t, {
    "themes/Spring": applying("ChangeLook look.Green", 'Background "I" Lawn'),
    "themes/Broken": applying("ChangeColorscheme Blue", "ChangeLook Absent"),
  });
  await fails("ChangeTheme Broken", /Broken:4: no look "Absent"/);
  const before = kiosk.frames.frames;
  await run("ChangeTheme Spring");
  assert.deepEqual([tile(), colourAt(150, 110), kiosk.frames.frames - before], [GREEN, GREEN, 1]);
  assert.ok(find("extra"));
});

test("ChangeThemeFile applies an archive, in place of the one before, and is not a theme's to send", async (t) => {
  const tiled = 'MyStyle "*WharfTile"\n  BackPixmap 128 tile.svg\n~MyStyle\n';
  const first = {
    "Sea/look.Sea": tiled,
    "Sea/tile.svg": squareSvg("#0000ff", 64),
    "Sea/feel.Sea": feel("Sea"),
    "Sea/colorscheme": "",
  };
  const { run, tile, colourAt, hasItem, folder, fails, state, kiosk } = await changing(t, {
    "themes/Sea.tar.gz": archiveOf(first, "--gzip"),
    "themes/Lawn.tar": archiveOf(
      { "look.Lawn": look("#00ff00"), "background.Lawn": halves(16, 16) },
      "--format=ustar",
    ),
    "themes/Bad.tar": archiveOf({ look: "Dear Sir\n" }, "--format=gnu"),
  });
  const unpacked = () => readdirSync(join(state, "themes")).filter((name) => !name.includes(".")).length;
  const change = async (name: string) => {
    const { changed } = await run(`ChangeThemeFile ${name}`);
    await kiosk.settle();
    return changed;
  };
  const restarted = async () => {
    const next = await startedKiosk(folder, state);
    t.after(next.stop);
    assert.deepEqual(next.logged, []);
    return Object.values(next.run("Status").choices).map((file) => basename(file));
  };
  assert.throws(() => kiosk.commands.run("ChangeThemeFile Sea", "theme"), { code: "denied" });
  await fails("ChangeTheme Sea", /use ChangeThemeFile/);
  assert.deepEqual([await change("Sea"), await change("Sea")], [true, false]);
  assert.deepEqual([tile(), await hasItem("Sea")], [BLUE, true]);
  await fails("ChangeThemeFile Bad.tar", /this is not a look/);
  assert.deepEqual([unpacked(), await restarted()], [1, ["Sea", "look.Sea", "feel.Sea"]]);
  await change("Lawn.tar");
  assert.deepEqual([tile(), colourAt(154, 110), await hasItem("Own"), unpacked()], [GREEN, BLUE, true, 2]);
  await run("ForgetChoices");
  assert.deepEqual([tile(), await restarted()], [RED, []]);
  await run("InstallThemeFile Lawn.tar");
  assert.equal(tile(), RED);
  await run("UseTheme Lawn");
  await kiosk.settle();
  assert.equal(tile(), GREEN);
});

test("the Install commands copy a checked file to where every theme finds it, until Uninstall", async (t) => {
  const font = readFileSync(packagePath("node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf"));
  const { run, state, fails, kiosk } = await changing(t, {
    "Mono.ttf": font,
    "bad.ttf": "text",
    "themes/Sea": look("blue"),
  });
  const installed = {
    "InstallLook Green": "looks/look.Green",
    "InstallFeel Other": "feels/feel.Other",
    "InstallColorscheme Blue": "colorschemes/colorscheme.Blue",
    "InstallBackground Lawn": "backgrounds/Lawn.svg",
    "InstallIcon Lawn": "desktop/icons/Lawn.svg",
    'InstallTile "Lawn" Lawn.svg': "desktop/tiles/Lawn.svg",
    "InstallFont Mono": "desktop/fonts/Mono.ttf",
    "InstallThemeFile Sea": "themes/Sea",
  };
  for (const [line, path] of Object.entries(installed)) {
    assert.throws(() => kiosk.commands.run(line, "theme"), { code: "denied" });
    assert.equal(await run(line), path);
    assert.ok(existsSync(join(state, "installed/1", path)));
  }
  for (const line of [
    "InstallFont bad.ttf",
    "InstallIcon look",
    "InstallLook Mono.ttf",
    "InstallThemeFile Mono.ttf",
  ])
    await fails(line, { code: "bad-argument" });

  const other = await kioskWith(t, { wharf: FILES.wharf }, { width: 80, height: 80, state });
  await other.run("ChangeLook Green");
  assert.equal(other.picture().rgba[4 * (80 * 8 + 8) + 1], 255);
  const diagnostics = new Diagnostics();
  openTheme(
    { source: folderWith({ wharf: "*Wharf a Lawn.svg Nop" }), searchPaths: [], state },
    diagnostics,
    assert.fail,
  );
  assert.deepEqual(diagnostics.warnings, []);

  for (const path of Object.values(installed)) await run(`Uninstall ${path}`);
  await fails("Uninstall ../../token", { code: "not-found" });
  assert.equal(hasChanges(state, "harbour"), false);
});

test("the installed files are bounded in bytes and in number", async (t) => {
  const { run, state, fails } = await changing(t);
  const icons = join(state, "installed/1/desktop/icons");
  mkdirSync(icons, { recursive: true });
  writeFileSync(join(icons, "large"), "");
  truncateSync(join(icons, "large"), 64 * 2 ** 20);
  await fails("InstallLook Green", { code: "limit" });
  await run("Uninstall large");
  mkdirSync(icons, { recursive: true });
  for (let index = 1; index < MAX_INSTALLED_FILES; index++) writeFileSync(join(icons, String(index)), "");
  await run("InstallLook Green");
  await run("InstallLook Green");
  await fails("InstallFeel Other", { code: "limit" });
});

test("reloads are taken in turn, and only so many wait", async (t) => {
  const { run, tile } = await changing(t);
  const lines = [
    "ChangeLook Green",
    "ForgetChoices",
    ...Array(MAX_WAITING_CHANGES - 1).fill("ChangeColorscheme Blue"),
  ];
  const all = Promise.all(lines.map(run));
  assert.throws(() => run("QuickRestart"), { code: "limit" });
  await all;
  assert.equal(tile(), BLUE);
});

test("a theme that reloads itself for ever is stopped, and a visitor can still reload it", async (t) => {
  const script =
    'kiosk.set("starts", Number(kiosk.get("starts") ?? 0) + 1);\ntry { kiosk.run("QuickRestart"); } catch (error) { console.log(error.message); }';
  const { run, kiosk, logged } = await changing(t, { "scripts/loop.js": script });
  await kiosk.settle();
  assert.equal(run("Get starts"), 1 + MAX_RELOADS_IN_A_ROW);
  assert.match(logged.join(), /reloaded itself 8 times in a row/);
  run("Tap 150 110");
  await kiosk.commands.run("QuickRestart", "theme");
  await kiosk.settle();
  assert.equal(run("Get starts"), 1 + 2 * MAX_RELOADS_IN_A_ROW);
});

test("a change that a script asks for, and that fails, is thrown to it or logged", async (t) => {
  const script = `kiosk.on("tap", () => {
    try { kiosk.run("ChangeLook Absent"); } catch (error) { kiosk.set("code", error.code); }
    kiosk.run("ChangeLook letter");
  });`;
  const { run, kiosk, logged, clock } = await changing(t, { "scripts/a.js": script, letter: "Dear Sir\n" });
  run("Tap 150 110");
  clock.advance(100);
  await kiosk.settle();
  assert.equal(run("Get code"), "not-found");
  assert.match(logged.join(), /letter:1: this is not a look/);
});

test("an installed look is in the menu that AfterStep's files make of the user's looks", async (t) => {
  const include = 'include "$HOME/.afterstep/looks" ChangeLook\n';
  const other = folderWith({ "start/.include": include, wharf: FILES.wharf });
  const { run, state } = await changing(t);
  await run("InstallLook Green");
  const theme = openTheme({ source: other, searchPaths: [], state }, new Diagnostics(), assert.fail);
  assert.match(JSON.stringify(theme.menus), /ChangeLook[^}]*look\.Green/);
});

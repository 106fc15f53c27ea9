/** Each kind of file in a theme: read in a folder that has what it may refer to, and then also shown. */
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ManualClock } from "../../../src/base/clock.ts";
import { Diagnostics } from "../../../src/base/diagnostics.ts";
import { Refusal } from "../../../src/base/refusal.ts";
import { VirtualDisplay } from "../../../src/device/display/virtual-display.ts";
import { Kiosk } from "../../../src/service/kiosk.ts";
import { BUNDLED_THEMES } from "../../../src/theme/bundled.ts";
import { readTheme } from "../../../src/theme/read-theme.ts";
import { folderWith } from "../../support/files.ts";
import { SAMPLE_XPM } from "../../support/formats.ts";
import type { Target, Targets } from "../target.ts";
import { examples, inPieces, phrases, realFiles, someOf } from "./seeds.ts";

const SCREEN = { width: 320, height: 240 };
const CONFIGURATIONS = /\/configs\/.*(look|feel|wharf|steprc|style|database)[^/]*$|\/themes\/\w+\/[a-z]+$/;

const PAGE = '<object name="Home"><text>{tank} {t.hello}</text></object>';
const WINDOWS = {
  "skins/tools.xml": '<object name="Pump" window_size="90x60"><text>{tank}</text></object>',
  wharf: "*Wharf Pump a.xpm Module Pump\n*Wharf More a.xpm Folder\n*Wharf One a.xpm Nop\n*Wharf ~Folder\n",
  autoexec: 'Function "InitFunction"\nModule "I" Pump\nEndFunction\n',
};

/** Gives the function that reads a theme of these files, with the input in each of `paths`. */
function themeAround(paths: string[], files: Record<string, string> = {}) {
  let folder: string | undefined;
  return (input: Buffer | string) => {
    if (!folder) {
      folder = folderWith({
        "a.xpm": SAMPLE_XPM,
        ...files,
        ...Object.fromEntries(paths.map((path) => [path, ""])),
      });
      for (const part of ["harbour/data", "harbour/models", "menuboard/data"])
        cpSync(join(BUNDLED_THEMES, part), join(folder, part.split("/")[1]), { recursive: true });
    }
    for (const path of paths) writeFileSync(join(folder, path), input);
    const diagnostics = new Diagnostics();
    return { theme: readTheme(folder, [], diagnostics), diagnostics };
  };
}

let shared: Kiosk | undefined;

/** It starts no program, fetches nothing and has no folder to write to. One serves all inputs, for speed. */
async function show({ theme, diagnostics }): Promise<Kiosk> {
  if (!theme) throw new Refusal("the theme has errors");
  shared ??= new Kiosk({
    display: new VirtualDisplay(SCREEN),
    clock: new ManualClock(new Date(2026, 5, 5, 10, 9)),
    log: () => undefined,
    startsNothing: true,
  });
  await shared.show(theme, diagnostics);
  await shared.settle();
  return shared;
}

async function visit(kiosk: Kiosk): Promise<void> {
  const { clock } = kiosk;
  for (const point of [
    { x: 20, y: 20 },
    { x: 160, y: 120 },
    { x: 300, y: 220 },
  ]) {
    for (const type of ["down", "up"])
      kiosk.input({ type, id: 1000, ...point, time: clock.now(), source: "touch" });
    clock.advance(50);
  }
  await kiosk.settle();
  JSON.stringify([kiosk.status(), kiosk.scene.tree()]);
}

function reading(sources: string[], read, seeds: Target["seeds"]): Target {
  return { sources, isText: true, seeds, run: read };
}

function showing(sources: string[], read, seeds: Target["seeds"]): Target {
  return reading(sources, async (input: Buffer) => visit(await show(read(input))), seeds);
}

const configuration = themeAround(["look"], WINDOWS);
const configurations = () => someOf([...inPieces(realFiles(CONFIGURATIONS)), ...examples("")], 200);

const skin = themeAround(["skins/input.xml"]);
const isSkin = (text: string) => /<(skin|object|layer|list|text)\b/.test(text);
/** The innermost elements of the bundled skins, a few to a page. */
function skins(): string[] {
  const whole = [...realFiles(/skins\/.*\.xml$/).map(String), ...examples("xml").filter(isSkin)];
  const elements = whole.join("").match(/<(?!skin|object)(\w+)\b[^<>]*(\/>|>.{0,900}?<\/\1>)/gs);
  const pages = elements.map((element) => `<object name="Home">${element}</object>`);
  return [...whole.filter(({ length }) => length < 4000), ...someOf(pages, 120)];
}

const manifest = themeAround(["theme.toml"], {
  "skins/home.xml": PAGE,
  "strings/en.toml": 'hello = "Hello"',
});
const manifests = () => [...inPieces(realFiles(/theme\.toml$/)), ...examples("toml")];

const forCommands = themeAround([], WINDOWS);
/** Those of an admin are read but not run, since they reach beyond the theme. */
async function runCommands(input: Buffer): Promise<void> {
  const kiosk = await show(forCommands(""));
  for (const line of String(input).split("\n").slice(0, 16)) {
    try {
      kiosk.commands.parse(line, "admin");
      // One that waits for a finger or for the clock would wait for ever.
      await Promise.race([kiosk.commands.run(line, "theme", { window: 1 }), kiosk.settle()]);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  await visit(kiosk);
}

const LIST =
  '<object name="Home"><list data="input" sort="price"><text>{row.name} {row.price:0.00}</text></list></object>';
const DESKTOP_ENTRY =
  "[Desktop Entry]\nType=Application\nName=Clock\nName[fr]=Horloge\nExec=clock %f\nCategories=Utility;\nIcon=a\n";

export const TARGETS: Targets = {
  "theme-configuration": reading(
    [
      "look",
      "feel",
      "dock",
      "frame",
      "style",
      "config",
      "binding",
      "function",
      "database",
      "module",
      "base",
      "balloon",
      "background",
      "menu-k",
    ].map((name) => `theme/${name}`),
    configuration,
    configurations,
  ),
  "theme-skin": reading(
    [
      "base/xml",
      ...[
        "skin",
        "widget",
        "scene3d",
        "timeline",
        "paint",
        "position",
        "typing",
        "text-",
        "heatmap",
        "slideshow",
        "data/list",
      ].map((name) => `theme/${name}`),
    ],
    skin,
    skins,
  ),
  "theme-manifest": reading(["base/toml", "theme/manifest", "theme/tim", "theme/feed"], manifest, manifests),
  "theme-strings": reading(
    ["theme/strings", "theme/language", "commands/translator"],
    themeAround(["strings/fr.toml"], { "skins/home.xml": PAGE, "strings/en.toml": 'hello = "Hello"' }),
    () => [...inPieces(realFiles(/strings\//)), ...examples("toml")],
  ),
  "theme-table": reading(
    ["csv", "cells", "encoding", "code-pages", "data-files", "sheet"].map((name) => `theme/data/${name}`),
    themeAround(["data/input.csv"], { "skins/list.xml": LIST }),
    () => [
      ...realFiles(/\.csv$/),
      ...examples("csv"),
      'sep=;\nname;price\n"Tea; hot";1.204,50 €\n',
      "name\tprice\nTea\t$2.50\n",
    ],
  ),
  "theme-menus": reading(
    ["theme/start", "theme/menu", "theme/desktop-entries"],
    themeAround(["start/.include", "start/Tools/item", "applications/a.desktop", "applications/a.directory"]),
    () => [...realFiles(/\/start\//), ...examples(""), DESKTOP_ENTRY],
  ),
  "theme-resources": reading(
    ["theme/terminal/resource", "theme/scheme"],
    themeAround(["Xresources", "colorscheme"], WINDOWS),
    () => inPieces(realFiles(/Xresources|colorscheme/)),
  ),
  "shown-configuration": showing(["shell/"], configuration, configurations),
  "shown-skin": showing(["skin/"], skin, skins),
  "shown-manifest": showing(["service/time/", "theme/calendar"], manifest, manifests),
  "shown-commands": reading(["commands/", "shell/"], runCommands, () =>
    inPieces(
      [
        Buffer.from(
          phrases(/^[A-Z][a-z]\w+( |$)/)
            .join("\n")
            .replace(/ \[.*?\]/g, "")
            .replace(/ [a-z]\w*/g, " 1"),
        ),
      ],
      8,
    ),
  ),
};

/** The tutorial, scripts, TypeScript, curl and Python are run by the tests of their own subjects. */
import assert from "node:assert/strict";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { packagePath } from "../src/base/package.ts";
import { createProgram } from "../src/cli/program.ts";
import { lineOf } from "../src/commands/words.ts";
import { readBootSettings } from "../src/service/firmware/boot-settings.ts";
import { formatPublicKey } from "../src/update/signature/public-key.ts";
import { generateKey } from "../src/update/signature/secret-key.ts";
import { folderWith, squareSvg } from "./support/files.ts";
import { kioskWith } from "./support/kiosk.ts";
import { blocksOf, PAGES } from "./support/manual.ts";
import { serviceWith } from "./support/remote.ts";

const SETTINGS = "quayside.toml";
const PROGRAMS = ["aplay", "vlc", "mpv", "killall", "lp"];
const desks = (...names: string[]) => names.map((name) => `[[desk]]\nname = "${name}"\n`).join("");
const objects = (...names: string[]) => names.map((name) => `<object name="${name}"/>`).join("");

/**
 * For each page, the file that each of its XML, TOML, CSV and plain blocks belongs in, and then the files that
 * those rely on. "page" is a skin that is shown as a desk. A null is no file of a theme.
 */
const EXAMPLES = {
  "3d": [["page"], { "teapot.3ds": bundled("harbour/models/anchor.3ds") }],
  boards: [[null]],
  data: [
    ["data/menu.csv", "page", "page", "page"],
    { "data/ferries.csv": "Time,To,Berth,Fare\n14:30,Skerry,2,4.5\n", "strings/en.toml": 'history = "Long"' },
  ],
  desktop: [["feel"], { "skins/more.xml": objects("Ground", "Calculator"), "start/Beep": "Beep" }],
  docks: [
    ["wharf", "wharf", "wharf", "page", "wharf"],
    { "theme.toml": desks("Home", "Tanks"), "skins/more.xml": objects("Home", "Tanks", "Gauge") },
  ],
  feeds: [["theme.toml", "page", SETTINGS, "theme.toml"]],
  fleets: [[SETTINGS]],
  "image-scripts": [
    ["script.xml"],
    { "skins/more.xml": '<object name="A"><paint image="script.xml"/></object>' },
  ],
  languages: [["strings/en.toml", "strings/fr.toml", "page"]],
  looks: [["look", null, "look", "look"], { wharf: "*Wharf Bell - Beep" }],
  menus: [
    ["feel", "start/Looks/.include", "applications/bell.desktop"],
    {
      "theme.toml": desks("Ferries"),
      "skins/more.xml": objects("Ferries"),
      "looks/look.Sea": "",
      "icons/bell.svg": squareSvg("gold"),
    },
  ],
  pictures: [[null]],
  running: [[SETTINGS]],
  schedules: [["theme.toml", "theme.toml"], { "skins/more.xml": objects("Home", "Attract") }],
  scripts: [[null]],
  security: [[null]],
  serial: [[null, null]],
  skins: [["page", "page"], { "theme.toml": desks("Prices"), "skins/more.xml": objects("Prices") }],
  slideshows: [["page", "page"], { "slides/a.svg": squareSvg("red") }],
  sticks: [[SETTINGS]],
  terminal: [["page", "Xresources"]],
  themes: [["theme.toml", "colorscheme"], { "skins/more.xml": objects("Wallpaper", "Home", "Price list") }],
  tutorial: [[null, null, SETTINGS]],
  typing: [["page", "theme.toml"], { "theme.toml": desks("Price"), "skins/more.xml": objects("Price") }],
  widgets: [["page"]],
};

function bundled(path: string) {
  return readFileSync(packagePath("rootfs/usr/share/quayside/themes", path));
}

function filesOf(page: string): [file: string | null, text: string][] {
  const [blocks, names] = [blocksOf(page, "xml", "toml", "csv", ""), EXAMPLES[page]?.[0] ?? []];
  assert.equal(names.length, blocks.length, `EXAMPLES must name a file for each block of ${page}.md`);
  return blocks.map((text, index) => [names[index], text]);
}

/** A picture is told by its content, so one SVG stands in for all that the examples name. */
function themeOf(page: string) {
  const files = { ...EXAMPLES[page]?.[1] };
  for (const [index, [file, text]] of filesOf(page).entries()) {
    if (file === null || file === SETTINGS) continue;
    for (const [name] of text.matchAll(/[\w/-]+\.(png|jpg|svg)/g)) files[name] = squareSvg("teal");
    const before = (name: string) => files[name] ?? "";
    if (file === "page") {
      const xml = text.startsWith("<layout") ? text : `<object name="Example ${index}">${text}</object>`;
      files[`skins/${index}.xml`] = xml;
      files["theme.toml"] = before("theme.toml") + desks(/<object name="(.*?)"/.exec(xml)[1]);
    } else {
      // TOML's plain keys must come before its first table.
      files[file] = file === "theme.toml" ? text + before(file) : before(file) + text;
    }
  }
  return files;
}

test("each piece of a theme in the manual loads and draws with no warning", async (t) => {
  const programs = folderWith(Object.fromEntries(PROGRAMS.map((name) => [name, ""])));
  for (const name of PROGRAMS) chmodSync(join(programs, name), 0o755);
  process.env.PATH += `:${programs}`;
  const options = { allowedPrograms: [...PROGRAMS, "/dev/ttyUSB0"], startsNothing: true };
  const card = folderWith({ [SETTINGS]: filesOf("feeds").find(([file]) => file === SETTINGS)[1] });
  const allowedFeeds = readBootSettings(card, true).settings.allowFeed;
  for (const page of PAGES) {
    const files = themeOf(page);
    if (Object.keys(files).length === 0) continue;
    await t.test(page, async (t) => {
      const { kiosk, warnings } = await kioskWith(t, files, { ...options, allowedFeeds });
      await kiosk.settle();
      assert.deepEqual([warnings, kiosk.frames.healthy], [[], true]);
    });
  }
});

test("each piece of a settings file is read with no fault", () => {
  const key = formatPublicKey(generateKey().publicKey);
  const pieces = PAGES.flatMap(filesOf).filter(([file]) => file === SETTINGS);
  assert.ok(pieces.length >= 5);
  for (const [, text] of pieces) {
    const folder = folderWith({ [SETTINGS]: text, "shop.pub": key, "rosa.pub": key });
    assert.deepEqual(readBootSettings(folder, true).faults, [], text);
  }
});

test("each line of quayside has flags that exist, and sends a command that can be read", async (t) => {
  const { commands } = (await serviceWith(t, { wharf: "" })).kiosk;
  const lines = PAGES.flatMap((page) => blocksOf(page, "sh", "console"))
    .flatMap((block) => [...block.matchAll(/^(?:\$ )?quayside (.*?)(?: [#>&].*)?$/gm)])
    .map(([, line]) => line);
  assert.ok(lines.length > 40);
  const sent: string[] = [];
  const disarm = (command) => {
    if (command.commands.length > 0) return command.commands.forEach(disarm);
    command.action(() => {
      const isSending = ["ctl", "send"].includes(command.name());
      sent.push(...(isSending ? [lineOf(command.args)] : (command.opts().do ?? [])));
    });
  };
  for (const line of lines) {
    const program = createProgram();
    disarm(program);
    const words = [...line.matchAll(/"(.*?)"|\S+/g)].map(([word, inQuotes]) => inQuotes ?? word);
    assert.doesNotThrow(() => program.parse(words, { from: "user" }), line);
  }
  assert.ok(sent.length > 15);
  for (const line of sent) assert.doesNotThrow(() => commands.parse(line, "admin"), line);
});

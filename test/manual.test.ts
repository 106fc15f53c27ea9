import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { packagePath } from "../src/base/package.ts";
import { keyOf, SETTINGS } from "../src/service/settings.ts";
import { PAGES, pageOf } from "./support/manual.ts";
import { MANUAL_COMMANDS, MANUAL_KEYWORDS } from "./support/manual-names.ts";
import { commandsPage, keywordsPage, reasonOf, SECTIONS, terminalPage } from "./support/reference.ts";
import { serviceWith } from "./support/remote.ts";

const commandsOf = async (t) => (await serviceWith(t, { wharf: "" })).kiosk.commands.commands;
const filesIn = (folder: string, pattern: RegExp) =>
  readdirSync(packagePath(folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => packagePath(folder, name));

test("the reference pages are those that the tables make", async (t) => {
  for (const [name, text] of Object.entries({
    keywords: keywordsPage(),
    "terminal-options": terminalPage(),
    commands: commandsPage(await commandsOf(t)),
  })) {
    if (process.env.UPDATE_GOLDEN) writeFileSync(packagePath("docs", `${name}.md`), text);
    assert.equal(pageOf(name), text);
  }
});

test("every table of keywords is on its page, and every entry says what it does or why not", () => {
  const reference = readFileSync(packagePath("test/support/reference.ts"), "utf8");
  const sections = reference.slice(reference.indexOf("export const SECTIONS"));
  const tables = filesIn("src/theme", /\.ts$/).flatMap((file) => [
    ...readFileSync(file, "utf8").matchAll(/^export const (\w+_(?:KEYWORDS|OPTIONS|VERBS))\b/gm),
  ]);
  assert.ok(tables.length > 15);
  for (const [, name] of tables) assert.match(sections, new RegExp(`\\b${name}\\b`));
  const terse = SECTIONS.flatMap(({ entries }) => entries).filter(
    ([, entry]) => (entry.summary ?? entry).length < 10,
  );
  assert.deepEqual(terse, []);
});

test("each keyword and function of AfterStep's manuals is in the reference", async (t) => {
  const lacking = (wanted: string[], known: string[]) =>
    wanted.filter((name) => !known.some((other) => other.toLowerCase() === name.toLowerCase()));
  for (const [titles, names] of MANUAL_KEYWORDS) {
    const entries = SECTIONS.filter(({ title }) => titles.includes(title)).flatMap(
      (section) => section.entries,
    );
    assert.deepEqual(
      lacking(
        names,
        entries.map(([name]) => name),
      ),
      [],
      titles.join(),
    );
  }
  assert.deepEqual(
    lacking(
      MANUAL_COMMANDS,
      (await commandsOf(t)).map(({ name }) => name),
    ),
    [],
  );
});

test("each keyword and command that works is named in a test", async (t) => {
  const tests = filesIn("test", /\.test\.ts$/)
    .map((file) => readFileSync(file, "utf8"))
    .join();
  // The tests of these put the names together from their parts.
  const composed = ["Looks", "Older looks", "Frames"];
  const keywords = SECTIONS.filter(({ title }) => !composed.includes(title))
    .flatMap(({ entries }) => entries)
    .flatMap(([name, { summary }]) => (summary ? [name] : []));
  const commands = (await commandsOf(t)).filter((command) => !reasonOf(command)).map(({ name }) => name);
  assert.deepEqual(
    [...keywords, ...commands].filter(
      (name) => !new RegExp(`${name.replace("*", "\\*")}\\b`, "i").test(tests),
    ),
    [],
  );
});

test("the manual names every setting", () => {
  assert.deepEqual(
    Object.keys(SETTINGS)
      .map(keyOf)
      .filter(
        (name) =>
          !new RegExp(`^(\\|[^|]* \`${name}\`|${name} = )`, "m").test(
            ["running", "serial", "http", "fleets"].map(pageOf).join(),
          ),
      ),
    [],
  );
});

test("every link within the manual leads to a page and a heading", () => {
  const anchorsOf = (text: string) =>
    [...text.matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  for (const file of [packagePath("README.md"), ...filesIn("docs", /\.md$/)]) {
    for (const [link, path, anchor] of readFileSync(file, "utf8").matchAll(
      /\]\(([\w./-]*)(?:#([\w-]+))?\)/g,
    )) {
      const target = readFileSync(path ? new URL(path, `file://${file}`) : file, "utf8");
      assert.ok(!anchor || anchorsOf(target).includes(anchor), `${file}: ${link}`);
    }
  }
});

test("the README leads to every page", () => {
  const readme = readFileSync(packagePath("README.md"), "utf8");
  assert.deepEqual(
    PAGES.filter((page) => !readme.includes(`(docs/${page}.md)`)),
    [],
  );
});

test("each name on the architecture page is in the file that it links to", () => {
  const links = [...pageOf("architecture").matchAll(/\[`(\w+)`\]\(\.\.\/(.*?)\)/g)];
  assert.ok(links.length > 20);
  for (const [, name, file] of links)
    assert.match(readFileSync(packagePath(file), "utf8"), new RegExp(`\\b${name}\\b`), file);
});

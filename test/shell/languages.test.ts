import assert from "node:assert/strict";
import { basename } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { centreOf } from "../../src/base/geometry.ts";
import { MAX_STRING_LENGTH, Translator } from "../../src/commands/translator.ts";
import { MAX_VARIABLES, Variables } from "../../src/commands/variables.ts";
import { deserialiseTheme, serialiseTheme } from "../../src/theme/prepared.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { folderWith } from "../support/files.ts";
import { allNodes, boundsOf, kioskWith } from "../support/kiosk.ts";
import { holds } from "../support/property.ts";

const STRINGS = {
  "strings/en.toml": `hello = "Hello {who}"\nonly = "Only English"\nlong = "{t.hello}!"\n[go]\nmap = "Map"\nquit = "&Leave"`,
  "strings/fr.toml": `hello = "Bonjour {who}"\nlong = "{t.hello} !"\n[go]\nmap = "Plan du vieux port"\nquit = "&Partir"`,
};
const page = (text: string, attributes = "") => ({
  "skins/page.xml": `<layout><object name="Page" ${attributes}><text>${text}</text></object></layout>`,
});
const texts = (kiosk) => allNodes(kiosk.scene.tree()).flatMap(({ text }) => text ?? []);
const listed = (warnings) =>
  warnings.map(({ file, line, message }) => `${basename(file)}:${line}: ${message}`);

test("a text follows the language and the variables inside its string, and falls back to the default", async (t) => {
  const { kiosk, run } = await kioskWith(t, { ...STRINGS, ...page("{t.Long} {t.only}") });
  await run("Set who Ada");
  assert.deepEqual(texts(kiosk), ["Hello Ada! Only English"]);
  await run("Language FR_ca");
  await run("Set who Léa");
  assert.deepEqual(texts(kiosk), ["Bonjour Léa ! Only English"]);
});

test("a switch is one event, keeps every node, and works when there is no room for a variable", async (t) => {
  const { kiosk, run } = await kioskWith(t, { ...STRINGS, ...page("{t.hello}") });
  for (let index = 0; index < MAX_VARIABLES; index++) kiosk.variables.set(`v${index}`, 0);
  const [events, nodes] = [[], allNodes(kiosk.scene)];
  kiosk.events.listen((event) => events.push(event));
  await run("Language next");
  assert.deepEqual(events, [{ name: "variable", data: { name: "language", value: "fr" } }]);
  assert.ok(allNodes(kiosk.scene).every((node, index) => node === nodes[index]));
});

test("Language steps in the theme's order, and refuses a language that it lacks", async (t) => {
  const files = { ...STRINGS, "strings/de.toml": "", "theme.toml": `languages = ["fr", "en"]`, ...page("") };
  const { kiosk, run } = await kioskWith(t, files);
  assert.deepEqual(await run("Language"), { language: "fr", languages: ["fr", "en", "de"] });
  const seen = [];
  for (const move of ["previous", "next", "next", "default"]) {
    await run(`Language ${move}`);
    seen.push(kiosk.variables.get("language"));
  }
  assert.deepEqual(seen, ["de", "fr", "en", "fr"]);
  await assert.rejects(async () => run("Language it"), /no language "it"; use fr, en, de or next/);
});

test("the language outlasts a reload, but not a theme that lacks it", async (t) => {
  const { kiosk, theme, run } = await kioskWith(t, { ...STRINGS, ...page("{t.go.map}") });
  await run("Language fr");
  await kiosk.show(deserialiseTheme(serialiseTheme(theme)), new Diagnostics(), { restart: true });
  assert.deepEqual(texts(kiosk), ["Plan du vieux port"]);
  await kiosk.show(readTheme(folderWith(page("{clock.month}")), [], new Diagnostics()), new Diagnostics());
  assert.deepEqual(texts(kiosk), ["June"]);
});

test("dates and local numbers follow the language, and English needs no Intl", async (t) => {
  const formats = ["DateTimeFormat", "NumberFormat"].map((name) => t.mock.method(Intl, name));
  const shown = "{clock.weekday}|{clock.date}|{1234.5:local #,##0.00}|{1234.5:local 0.0}|{1234.5:0.0}";
  const { kiosk, run } = await kioskWith(t, { ...STRINGS, "strings/de.toml": "", ...page(shown) });
  assert.deepEqual(texts(kiosk), ["Friday|5 June 2026|1,234.50|1234.5|1234.5"]);
  assert.ok(formats.every(({ mock }) => mock.callCount() === 0));
  t.mock.restoreAll();
  await run("Language de");
  assert.deepEqual(texts(kiosk), ["Freitag|5. Juni 2026|1.234,50|1234,5|1234.5"]);
});

test("a theme with a language and no strings has that language's clock", async (t) => {
  const { kiosk } = await kioskWith(t, { "theme.toml": `language = "es"`, ...page("{clock.month}") });
  assert.deepEqual(texts(kiosk), ["junio"]);
});

test("a dock button keeps its name and its place while its caption and balloon change", async (t) => {
  const wharf = `*WharfBalloons\n*Wharf "{t.go.map}" nil Set a 1\n*Wharf "{b}" nil Set b 1`;
  const { kiosk, run, find, touch, clock } = await kioskWith(t, { ...STRINGS, wharf });
  const before = boundsOf(find("Map"));
  await run("Language fr");
  assert.deepEqual(boundsOf(find("Map")), before);
  assert.deepEqual(texts(kiosk), ["Plan du vieux port", "{b}"]);
  touch("down", centreOf(find("Map")));
  clock.advance(400);
  assert.equal(find("balloon", "text").text, "Plan du vieux port");
});

test("a pinned menu changes its title, labels and hot keys, and keeps its items' names", async (t) => {
  const feel = `Popup "Main"\nTitle "{t.go.map}"\nSet "{t.go.quit}" left 1\nEndPopup`;
  const { kiosk, run, find } = await kioskWith(t, { ...STRINGS, feel });
  await run("PinMenu Main");
  await run("Language fr");
  assert.equal(find("Leave", "item").text, "Partir");
  assert.ok(texts(kiosk).includes("Plan du vieux port"));
  await run("PopUp Main");
  await run("SendKey p");
  await kiosk.settle();
  assert.equal(kiosk.variables.get("left"), 1);
});

test("a skin's hint is in the language of the moment", async (t) => {
  const button = page("", `command="Set a 1" hint="{t.go.map}"`);
  const { run, find, touch, clock } = await kioskWith(t, { ...STRINGS, ...button });
  await run("Language fr");
  touch("down", { x: 100, y: 100 });
  clock.advance(1000);
  assert.equal(find("hint", "text").text, "Plan du vieux port");
});

test("strings reach a list's rows with their cells, a ticker, a placeholder and a script", async (t) => {
  const widgets = `<list data="menu" item_size="40"><text>{t.from}</text></list>
    <ticker>{t.go}</ticker><field value="query" placeholder="{t.go}?"/>`;
  const { kiosk, run } = await kioskWith(t, {
    "strings/en.toml": `from = "From {row.price:local 0.00}"\ngo = "Go"`,
    "strings/de.toml": `from = "Ab {row.price:local 0.00}"\ngo = "Los"`,
    "data/menu.csv": "name,price\nTea,2.5\nBun,3",
    "skins/page.xml": `<object name="Page" flow="column">${widgets}</object>`,
    "scripts/a.js": `kiosk.set("seen", kiosk.get("t.go"));`,
  });
  await run("Language de");
  await kiosk.settle();
  for (const text of ["Ab 2,50", "Ab 3,00", "Los", "Los?"])
    assert.ok(texts(kiosk).includes(text), `${text}: ${texts(kiosk)}`);
  assert.equal(kiosk.variables.get("seen"), "Go");
});

test("strings in a code page are read in that of their language", () => {
  const files = {
    "strings/pl.toml": Buffer.from('a = "\xa3\xf3d\x9f"', "latin1"),
    "strings/ru.toml": Buffer.from('a = "\xcf\xee\xf0\xf2"', "latin1"),
  };
  const diagnostics = new Diagnostics();
  const { languages } = readTheme(folderWith({ ...files, ...page("") }), [], diagnostics);
  assert.deepEqual(
    [...languages.all.map(({ strings }) => strings.a), ...diagnostics.warnings],
    ["Łódź", "Порт"],
  );
});

test("each fault in the strings is a warning at its line", async (t) => {
  const { warnings } = await kioskWith(t, {
    "strings/en.toml": `a = "A"\nformat = "Size"\nloop = "{t.loop}"\n[b]\ntitle = "B"`,
    "strings/am.toml": `a = "ok"\nformat = unquoted\nloop = ["x"]\n[b]\ntitle = "ሰ"\ntitel = "x"`,
    "strings/french.toml": "",
    ...page("<!-- {t.gone} -->\n{t.formta}"),
  });
  const expected = [
    /^am.toml:2: format: /,
    /^am.toml:3: "loop": this must be text/,
    /^french.toml:1: .*not the code of a language/,
    /^am.toml:6: strings\/en.toml has no string "b.titel"; did you mean b.title/,
    /^en.toml:2: strings\/am.toml lacks "format"/,
    /^en.toml:3: strings\/am.toml lacks "loop"/,
    /^en.toml:3: loop: its strings use each other without end/,
    /^page.xml:2: no string "formta"; did you mean format/,
    /^am.toml:5: no font can draw "ሰ"/,
  ];
  assert.equal(warnings.length, expected.length, listed(warnings).join("\n"));
  for (const [index, line] of listed(warnings).entries()) assert.match(line, expected[index]);
});

test("strings saved as UTF-16 or Windows-1252, with CRLF and curly quotes, read like clean ones", () => {
  const text = "Cafe = “Café à 2 €”\r\n";
  const forms = [
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from("Cafe = \x93Caf\xe9 \xe0 2 \x80\x94\r\n", "latin1"),
  ];
  for (const bytes of forms) {
    const theme = readTheme(folderWith({ "Strings/FR.TOML": bytes, ...page("") }), [], new Diagnostics());
    assert.deepEqual(theme.languages.all[0].strings, { cafe: "Café à 2 €" });
  }
});

test("strings that use each other in any way come to an end within the limit", () => {
  const uses = fc
    .array(fc.nat(9), { maxLength: 40 })
    .map((keys) => keys.map((key) => `x{t.k${key}}`).join(""));
  holds(
    fc.property(fc.array(uses, { minLength: 1, maxLength: 10 }), (all) => {
      const strings = Object.fromEntries(all.map((text, index) => [`k${index}`, text]));
      const translator = new Translator([{ code: "en", strings }], new Variables());
      translator.watch("t.k0", () => undefined).dispose();
      const text = translator.get("t.k0");
      assert.ok(/^x*$/.test(text) && text.length <= MAX_STRING_LENGTH);
    }),
  );
});

import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { fileWith, folderWith, SAVED_FORMS, squareSvg, TYPED_FORMS } from "../support/files.ts";
import { holds } from "../support/property.ts";

const SAMPLE = {
  "theme.toml":
    'format = 1\nname = "Café €"\ndesign = "800x480"\n[[desk]]\nname = "Menu"\n[gestures]\ntap = "Desk 1"\n[variables]\nprice = 4\n' +
    '[[schedule]]\nfrom = 7:30\nto = "11:00"\ndates = 2026-12-24\ncommand = "Set meal thé"\n[[hours]]\nopen = 7.30\n[idle]\nafter = 30\n',
  look: 'MyStyle "*WharfTile"\n  BackColor #102030 # dark\n  BackMultiGradient 8 red 0 blue 0.5 white\n  BackPixmap 128 dot.svg\n~MyStyle\n',
  wharf:
    '*WharfRows 1\n*WharfGeometry -5+5\n*Wharf Café dot.svg Folder\n  *Wharf "Two words" - \\\n    Set price 5 €\n*Wharf ~Folder\n',
  "skins/menu.xml":
    '<layout>\n<object name="Menu" flow="row">\n<paint image="dot.svg"/>\n<skin command="Nop"><text>Café {price} €</text></skin>\n</object>\n</layout>\n',
};

function read(files, searchPaths = []) {
  const diagnostics = new Diagnostics();
  const folder =
    typeof files === "string" ? files : folderWith({ "icons/dot.svg": squareSvg("red"), ...files });
  const theme = readTheme(folder, searchPaths, diagnostics);
  const brief = ({ file, line, message }) => `${basename(file)}:${line}: ${message}`;
  return { theme, errors: diagnostics.errors.map(brief), warnings: diagnostics.warnings.map(brief) };
}

const withoutPaths = (result) =>
  JSON.stringify(result, (key, value) =>
    key === "file" || key === "root" ? undefined : value instanceof Map ? [...value] : value,
  );

test("a theme reads the same however its files were saved", () => {
  const clean = read(SAMPLE);
  assert.deepEqual([clean.errors, clean.warnings, clean.theme.name], [[], [], "Café €"]);
  assert.deepEqual(
    clean.theme.docks[0].buttons[0].folder.map(({ label, commands }) => [label, commands[0].text]),
    [["Two words", "Set price 5 €"]],
  );
  for (const [form, save] of Object.entries(SAVED_FORMS)) {
    const saved = Object.fromEntries(Object.entries(SAMPLE).map(([name, text]) => [name, save(text)]));
    assert.equal(withoutPaths(read(saved)), withoutPaths(clean), form);
  }
});

test("a theme reads the same however an editor or a web page has spaced and quoted it", () => {
  const withoutLines = (result) => withoutPaths(result).replace(/"line":\d+/g, "");
  const clean = withoutLines(read(SAMPLE));
  const misread = [];
  for (const [form, save] of Object.entries(TYPED_FORMS)) {
    for (const [name, text] of Object.entries(SAMPLE))
      if (withoutLines(read({ ...SAMPLE, [name]: save(text) })) !== clean) misread.push(`${name} ${form}`);
  }
  assert.deepEqual(misread, []);
  const fenced = `\`\`\`toml\n${SAMPLE["theme.toml"]}\`\`\`\n`;
  assert.equal(withoutLines(read({ ...SAMPLE, "theme.toml": fenced })), clean);
});

test("curly quotes in a skin's text, and within a value, stay as they are", () => {
  const skin = '<layout><object name="a" hint="x=“1”" command=”Set a 1”><text>y=“2”</text></object></layout>';
  const { hint, command, children } = read({ "skins/a.xml": skin }).theme.backdrop;
  assert.deepEqual([hint, command.text, children[0].template], ["x=“1”", "Set a 1", "y=“2”"]);
});

test("names of files, keywords, keys and elements ignore case", () => {
  const shout = (text: string) =>
    text.replace(/\*Wharf(Rows|Geometry)|BackColor|dot\.svg|^name|flow|(?<=<\/?)\w+/gm, (word) =>
      word.toUpperCase(),
    );
  const shouted = Object.fromEntries(
    Object.entries(SAMPLE).map(([name, text]) => [name.toUpperCase(), shout(text)]),
  );
  assert.equal(withoutPaths(read(shouted)), withoutPaths(read(SAMPLE)));
});

test("a fault in a line costs that line alone, and is named", () => {
  const wharf =
    "*WharfColums 2\n*WharfRows many\n*Wharf A dott.svg Nop\n*Wharf ~Folder\n*Wharf B dot.svg Folder\n*Wharf C - Nop\n";
  const { theme, errors, warnings } = read({ wharf, look: 'MyStyle "a"\nForeColor blu\nInherit b\n' });
  assert.deepEqual(errors, []);
  assert.deepEqual(warnings, [
    'look:2: ForeColor: "blu" is not a colour; did you mean blue?',
    'look:3: Inherit: no style "b" is defined above',
    "look:1: this style is never closed; add ~MyStyle",
    'wharf:1: unknown keyword "*WharfColums"; did you mean *WharfColumns?',
    'wharf:2: *WharfRows: "many" is not a whole number from 1 to 256',
    'wharf:3: icon: no picture "dott.svg" in the theme; did you mean dot.svg?',
    "wharf:4: *Wharf: ~Folder closes no folder; remove it",
    'wharf:5: the folder "B" is never closed; add *Wharf ~Folder',
  ]);
  assert.deepEqual(
    theme.docks[0].buttons.map(({ label }) => label),
    ["A", "B"],
  );
});

test("what would leave a page blank is an error at its line", () => {
  const errorsWith = (files) => read({ ...SAMPLE, ...files }).errors.join("|");
  assert.match(errorsWith({ "theme.toml": 'format = 1\nname = "open\n' }), /^theme.toml:2: /);
  assert.match(errorsWith({ "theme.toml": "\nformat = 2\n" }), /^theme.toml:2: .*update Quayside$/);
  assert.match(
    errorsWith({ "theme.toml": '[[desk]]\nname = "Menu"\n[[desk]]\nname = "Mneu"\n' }),
    /^theme.toml:4: .*did you mean Menu\?$/,
  );
  assert.match(
    errorsWith({ "skins/menu.xml": "<layout>\n<object>\n<skin>" }),
    /^menu.xml:3: the file ends inside this <skin>; add <\/skin>$/,
  );
  assert.match(
    errorsWith({ "skins/menu.xml": `<layout><object>${"<skin>".repeat(5000)}` }),
    /nested over 64 deep/,
  );
  assert.match(errorsWith({ wharf: Buffer.from([1, 2, 3, 0, 0, 0]) }), /^wharf:1: this is not a text file/);
});

test("a skin may leave its leaves unclosed and its values unquoted", () => {
  const xml =
    '<skin_layout><object name=A><skin name=b><percent_rect x=50%><pixel_rect x=-4>\n<paint colr="red"></skin></object></skin_layout>';
  const { theme, warnings } = read(fileWith("one.xml", xml));
  const [{ position, paints }] = theme.backdrop.children;
  assert.deepEqual([position.percent.left, position.pixels.left, paints.length], [50, -4, 1]);
  assert.deepEqual(warnings, ['one.xml:2: <paint> has no attribute "colr"; did you mean color?']);
});

test("a theme reads nothing outside itself and the search paths", () => {
  const outside = folderWith({ "secret.svg": squareSvg("red") });
  const folder = folderWith({
    wharf: `*Wharf A ../${basename(outside)}/secret.svg,${outside}/secret.svg,link.svg Nop\n`,
  });
  symlinkSync(join(outside, "secret.svg"), join(folder, "link.svg"));
  const { theme, warnings } = read(folder);
  assert.deepEqual([theme.docks[0].buttons[0].icons, warnings.length], [[], 3]);
  assert.equal(
    read(fileWith("wharf", "*Wharf A secret.svg Nop"), [outside]).theme.docks[0].buttons[0].icons.length,
    1,
  );
});

test("text in an unknown code page gets a warning, and XML's declared one is used", () => {
  const russian = Buffer.from([0xcc, 0xe5, 0xed, 0xfe]).toString("latin1");
  assert.match(
    read({ wharf: Buffer.from(`\n*Wharf ${russian} - Nop`, "latin1") }).warnings.join(),
    /^wharf:2: .*save the file as UTF-8$/,
  );
  const xml = Buffer.from(
    `<?xml version="1.0" encoding="windows-1251"?><layout><object name="${russian}"/></layout>`,
    "latin1",
  );
  assert.equal(read(fileWith("a.xml", xml)).theme.backdrop.name, "Меню");
});

test("any damage to any file gives a theme or an error, each fault with its line", () => {
  const insert = fc.constantFrom(
    "",
    '"',
    "\n",
    "\\",
    "<",
    ">",
    "[",
    "=",
    "#",
    "-1",
    "~",
    "__proto__",
    "99999999999",
  );
  holds(
    fc.property(
      fc.constantFrom(...Object.keys(SAMPLE)),
      fc.noBias(fc.nat(150)),
      fc.nat(12),
      insert,
      (name, at, cut, added) => {
        const { theme, errors, warnings } = read({
          ...SAMPLE,
          [name]: SAMPLE[name].slice(0, at) + added + SAMPLE[name].slice(at + cut),
        });
        assert.equal(theme === undefined, errors.length > 0);
        for (const fault of [...errors, ...warnings]) assert.match(fault, /^[\w.-]+:[1-9]\d*: \S.*$/);
      },
    ),
    400,
  );
});

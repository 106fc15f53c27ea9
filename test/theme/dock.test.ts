import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { packagePath } from "../../src/base/package.ts";
import { COLORSET_KEYWORDS, COLORSET_OPTIONS } from "../../src/theme/dock-colorsets.ts";
import { DOCK_KEYWORDS } from "../../src/theme/dock-keywords.ts";
import { BUTTON_VERBS } from "../../src/theme/dock-verbs.ts";
import { buttons, dockWith } from "../support/docks.ts";
import { holds } from "../support/property.ts";

test("Fvwm's lines read the same with a colon and without, under any name", async (t) => {
  const lines = [
    "Geometry -5+6",
    "Rows 2",
    "Pixmap blue.svg",
    " Rows red.svg Exec a",
    " b nil Folder",
    " ~Folders",
  ];
  const forms = {
    FvwmWharf: (line) => `*FvwmWharf${line}`,
    fvwmWharf: (line) => `*fvwmwharf: ${line}`,
    Pier: (line) => `*Pier:${line.trim()}`,
  };
  for (const [name, write] of Object.entries(forms)) {
    const { place, messages } = await dockWith(t, lines.map(write).join("\n"));
    assert.deepEqual(
      [place(name, "dock"), place("Rows")],
      [
        [275, 6, 40, 80],
        [275, 6, 40, 40],
      ],
      name,
    );
    assert.match(messages().join("|"), /^4: [^|]*not an allowed program[^|]*$/);
  }
});

test("a typo costs its own line at most, and the warning has the right word", async (t) => {
  const typos = {
    "*WharfGeomtry +9+9": "*WharfGeometry",
    "*Wharf: TextureColr red blue": "*WharfTextureColor",
    "*WarfRows 1": "*WharfRows",
    "*Warf x - Exec x": "*Wharf",
    '*Wharf x - Swalow "" Clock': "Swallow",
    '*Wharf x - Swallow "" Clok': "Clock",
    "*Wharf x - Foldr\n*Wharf y - Nop\n*Wharf ~Folder": "Folder",
    "*Wharf x - Folder\n*Wharf y - Nop\n*Wharf ~Foldr": "~Folder",
    "Colourset 1 bg red": "Colorset",
  };
  for (const [lines, word] of Object.entries(typos)) {
    const { messages, tap, pressed, find } = await dockWith(t, `${lines}\n${buttons("a")}`);
    tap("a");
    assert.deepEqual(
      [messages().map((text) => text.split("did you mean ")[1]), pressed(), find("y")],
      [[`${word}?`], "a", undefined],
      lines,
    );
  }
});

test("any mixture of keywords and values makes a dock that can be used", async (t) => {
  const value = fc.constantFrom(
    "",
    "0",
    "1",
    "3",
    "900",
    "-7",
    "1x1",
    "900x2",
    "-0-0",
    "+999+-9",
    "red",
    "red.svg",
    "Left",
    '"',
    '"[\\^"',
    "Clock",
    "%s",
  );
  const starts = [
    ...Object.keys(DOCK_KEYWORDS).map((name) => `*Wharf${name}`),
    ...Object.keys(BUTTON_VERBS).flatMap((verb) => [`*Wharf a red.svg ${verb}`, `*Wharf: - - ${verb}`]),
    ...Object.keys(COLORSET_OPTIONS).map((option) => `Colorset 1 ${option}`),
  ];
  const line = fc
    .tuple(fc.constantFrom(...starts), fc.array(value, { maxLength: 2 }))
    .map((parts) => parts.flat().join(" "));
  await holds(
    fc.asyncProperty(fc.array(line, { minLength: 30, maxLength: 40 }), async (lines) => {
      const { type, run, kiosk, logged, warnings } = await dockWith(t, `${buttons("z")}${lines.join("\n")}`);
      type("Tab Down Enter Right KEY_COMPOSE");
      run("Withdraw");
      await kiosk.settle();
      assert.deepEqual(
        logged.filter((text) => text.includes("cannot draw")),
        [],
      );
      assert.ok(warnings.every(({ line: number }) => number >= 1 && number <= lines.length + 1));
    }),
    30,
  );
});

test("every keyword that works is described, and named in a test", () => {
  const names = readdirSync(packagePath("test/shell")).filter((name) => name.startsWith("dock"));
  const tests = names.map((name) => readFileSync(packagePath("test/shell", name), "utf8")).join("");
  for (const table of [DOCK_KEYWORDS, BUTTON_VERBS, COLORSET_KEYWORDS, COLORSET_OPTIONS]) {
    for (const [name, entry] of Object.entries(table).filter(([, entry]) => typeof entry !== "string")) {
      assert.match(entry.summary, /^[A-Z].*\.$/, name);
      assert.ok(new RegExp(`(\\b|Wharf)${name}\\b`).test(tests), name);
    }
  }
});

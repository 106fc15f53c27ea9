import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { matchesPattern } from "../../src/base/wildcard.ts";
import { squareSvg } from "../support/files.ts";
import { allNodes, boundsOf } from "../support/kiosk.ts";
import { pixelAt } from "../support/pictures.ts";
import { holds } from "../support/property.ts";
import { BARE, workstation } from "../support/workstation.ts";

const LOOK = ["Red", "Lime", "Blue"]
  .map((name) => `MyStyle ${name}\nBackColor ${name.replace("Lime", "#00ff00")}\n~MyStyle`)
  .join("\n");
const insets = (s) => s.frame("Alpha").kit.insets;
const icon = (s) => s.kiosk.scene.windowsIn("desk")[1];
const iconTexts = (s) => allNodes(icon(s)).flatMap(({ text }) => text ?? []);
const hasButton = (s, number) => s.frame("Alpha").boundsOf({ kind: "button", number }).width < 100;
const titleColour = (s) => {
  const { x, y } = s.at("Alpha");
  return pixelAt(s.picture(), x, y - 12).slice(0, 3);
};

/** Options, those that undo them, what shows the difference, and what it is with each. */
const OPTIONS = [
  ["NoTitle", "Title", (s) => insets(s).top > 10, false, true],
  ["VerticalTitle", "HorizontalTitle", (s) => insets(s).left > insets(s).top, true, false],
  ["NoHandles, BorderWidth 5", "Handles", (s) => insets(s).bottom === 5, true, false],
  ["NoButton 2", "Button 2", (s) => hasButton(s, 2), false, true],
  ["FocusStyle Red", "FocusStyle", (s) => titleColour(s).join() === "255,0,0", true, false],
  ["NoFocusOnMap, UnfocusStyle Lime", "FocusOnMap", (s) => titleColour(s).join() === "0,255,0", true, false],
  ["NoFocus, Sticky, StickyStyle Blue", "Focus", (s) => titleColour(s).join() === "0,0,255", true, false],
  ["Sticky", "Slippery", (s) => s.window("Alpha").sticky, true, false],
  ["StaysOnTop", "StaysPut", (s) => s.window("Alpha").layer, 1, 0],
  ["StaysOnBack", "Layer 7", (s) => s.window("Alpha").layer, -1, 7],
  ["StartIconic", "StartNormal", (s) => s.window("Alpha").iconic, true, false],
  ["Fullscreen", "NoFullscreen", (s) => s.frame("Alpha").width === 640, true, false],
  ["StartsOnDesk 2", "StartsAnyWhere", (s) => s.window("Alpha").desk, 2, 0],
  [
    "ViewportX 640, ViewportY 400",
    "ViewportY 0",
    (s) => s.placeOf("Alpha").map((at, index) => at > [640, 400][index]),
    [true, true],
    [true, false],
  ],
  [
    "NoTitle, NoHandles, BorderWidth 0, DefaultGeometry 100x50-10+20",
    "DefaultGeometry 30x40+1-0",
    (s) => boundsOf(s.frame("Alpha")),
    [530, 20, 100, 50],
    [1, 360, 30, 40],
  ],
  ["StartIconic, NoIcon", "Icon", (s) => icon(s) !== undefined, false, true],
  ["StartIconic, SuppressIcons", "Icon a.svg", (s) => icon(s) !== undefined, false, true],
  ["StartIconic, Icon a.svg, IconTitle", "NoIconTitle", iconTexts, ["Alpha"], []],
  ["Frame thick", "NoFrame", (s) => insets(s).left >= 16, true, false],
];

for (const [options, undoing, observe, withThem, withBoth] of OPTIONS) {
  test(`Style: ${options}; and then ${undoing}`, async (t) => {
    const look = options.startsWith("Frame") ? "MyFrame thick\nSide West a.svg\n~MyFrame" : LOOK;
    const files = { look, feel: "DeskTopSize 2x2", "a.svg": squareSvg("white") };
    const first = await workstation(
      t,
      { ...files, database: `Style "al*" ${options}\nStyle "Beta" ${undoing}` },
      ["Alpha"],
    );
    assert.deepEqual([first.warnings, observe(first)], [[], withThem]);
    const second = await workstation(
      t,
      { ...files, database: `Style "al*" ${options}\nStyle "Sk?n" ${undoing}` },
      ["Alpha"],
    );
    assert.deepEqual(observe(second), withBoth);
  });
}

test("a window is placed, maximized and dropped clear of one with AvoidCover, unless that has AllowCover", async (t) => {
  const database = `${BARE}Style "Alpha" AvoidCover, DefaultGeometry 200x400+0+0\n`;
  const s = await workstation(t, { database, feel: "Mouse 1 W A Move" }, ["Alpha", "Beta"]);
  assert.deepEqual(s.placeOf("Beta"), [320, 150]);
  await s.drag(s.at("Beta", { kind: "content" }), [-200, 20]);
  assert.deepEqual(s.placeOf("Beta"), [200, 170]);
  await s.run("Maximize");
  assert.deepEqual(boundsOf(s.frame("Beta")), [200, 0, 440, 400]);
  const allowing = await workstation(t, { database: `${database}Style "A*" AllowCover` }, ["Alpha", "Beta"]);
  assert.deepEqual(allowing.placeOf("Beta"), [220, 150]);
});

test("a mistyped option costs only itself", async (t) => {
  const s = await workstation(
    t,
    { database: '\nStyle "Alpha" Stiky, Layer x, StartsOnDesk 2, HonorMotifHints' },
    ["Alpha"],
  );
  assert.deepEqual(
    s.warnings.map(({ line, message }) => `${line} ${message.slice(0, 45)}`),
    [
      '2 unknown keyword "Stiky"; did you mean Sticky?',
      '2 Layer: "x" is not a whole number from -10000 ',
      "2 HonorMotifHints has no effect: it is about th",
    ],
  );
  assert.equal(s.window("Alpha").desk, 2);
});

test("patterns match as the same regular expression would", () => {
  const PARTS = { "*": ".*", "?": ".", a: "a", B: "b", "[a-b]": "[a-b]", "[!a]": "[^a]", "[*]": "\\*" };
  const parts = fc.array(fc.constantFrom(...Object.keys(PARTS)), { maxLength: 6 });
  holds(
    fc.property(parts, fc.string({ unit: fc.constantFrom(..."aAbc*"), maxLength: 6 }), (pattern, name) => {
      const expression = new RegExp(`^${pattern.map((part) => PARTS[part]).join("")}$`, "i");
      assert.equal(matchesPattern(pattern.join(""), name), expression.test(name));
    }),
  );
  assert.equal(matchesPattern(`${"*a".repeat(200)}b`, "a".repeat(400)), false);
});

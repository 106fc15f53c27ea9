import assert from "node:assert/strict";
import { test } from "node:test";
import { faultsOn } from "../support/audit.ts";
import { kioskWith } from "../support/kiosk.ts";

const at = (x, y, x2, y2, inside, attributes = "") =>
  `<skin ${attributes}><pixel_rect x="${x}" y="${y}" x2="${x2}" y2="${y2}"/>${inside}</skin>`;
const button = (name, ...place) => at(...place, "", `name="${name}" command="Nop"`);
const WORD = "<text>Word</text>";

async function faultsOf(t, body, { files = {}, ...size } = {}) {
  const page = `<layout font="Inter, size=20" color="white"><object name="Page"><paint color="black"/>${body}</object></layout>`;
  const { kiosk } = await kioskWith(t, { "skins/page.xml": page, ...files }, size);
  return faultsOn(kiosk.scene);
}

for (const [what, body, faults, options] of [
  ["nothing on a sound page", at(0, 0, 99, 40, WORD) + button("A", 0, 50, 44, 94), []],
  ["an ellipsis", at(0, 0, 60, 30, "<text>Two words</text>"), ['"Two words" is cut short']],
  [
    "lines left out with no ellipsis",
    at(0, 0, 70, 26, '<text ellipsis="none">Two words</text>'),
    ['"Two words" is cut short', '"Two words" is clipped'],
  ],
  ["letters taller than their box", at(0, 20, 99, 30, WORD), ['"Word" is clipped']],
  ["text that leaves the screen", at(770, 0, 900, 40, WORD), ['"Word" is clipped']],
  ["text over text", at(0, 0, 99, 40, `${WORD}<text>More</text>`), ['"Word" overlaps "More"']],
  ["grey just too dark", '<text color="#747474">Word</text>', ['"Word" has a contrast of 4.49']],
  ["nothing in grey just light enough", '<text color="#757575">Word</text>', []],
  ["faded text", '<text opacity="40">Word</text>', ['"Word" has a contrast of 3.66']],
  [
    "a light patch under part of a word",
    at(0, 0, 12, 480, '<paint color="#cccccc"/>') + WORD,
    ['"Word" has a contrast of 1.61'],
  ],
  ["covered text", WORD + at(0, 0, 30, 480, '<paint color="red"/>'), ['"Word" has a contrast of 1.00']],
  ["a dim ticker", '<ticker color="#666666">Word</ticker>', ["the ticker has a contrast of 3.66"]],
  ["a ticker that is too low", at(0, 0, 800, 10, "<ticker>Word</ticker>"), ["the ticker is clipped"]],
  [
    "in a list only what its rows cut, and not what its edge does",
    at(0, 0, 99, 95, '<list data="a" item_size="40"><text>{row.name}</text></list>'),
    ['"Far too long" is cut short'],
    { files: { "data/a.csv": "Name\nOne\nFar too long\nThree\nFour" } },
  ],
  ["a small button", button("A", 0, 0, 99, 43), ["the button A is only 99x43"]],
  [
    "a button that is small even for a small screen",
    button("A", 0, 0, 36, 36) + button("B", 50, 0, 85, 36),
    ["the button B is only 35x36"],
    { width: 480, height: 320 },
  ],
  ["a button that leaves the screen", button("A", 780, 0, 860, 50), ["the button A is clipped"]],
  [
    "a button under another",
    button("A", 0, 0, 50, 50) + button("B", 49, 0, 99, 50),
    ["the button A is under the button B"],
  ],
  [
    "a button under the dock",
    button("A", 0, 0, 50, 50),
    ["the button A is under the dock Wharf", "the button A is under the button Go"],
    {
      files: {
        wharf: "*WharfGeometry +0+0\n*WharfShowLabel\n*Wharf Go - Nop",
        look: 'MyStyle "*WharfTile"\nBackColor black\nForeColor white\n~MyStyle',
      },
    },
  ],
]) {
  test(`the audit finds ${what}`, async (t) => assert.deepEqual(await faultsOf(t, body, options), faults));
}

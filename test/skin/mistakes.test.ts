import assert from "node:assert/strict";
import { test } from "node:test";
import { allNodes, kioskWith } from "../support/kiosk.ts";
import { pixelAt } from "../support/pictures.ts";
import { pageWith } from "../support/skins.ts";

const textsOf = ({ kiosk }) => allNodes(kiosk.scene.tree()).flatMap(({ text }) => text ?? []);
const counter = (name: string, driver: string) =>
  `<anim_vars><frame ${name}="0"/><frame ${name}="100"/>${driver}</anim_vars>`;
const when = (condition: string) => `<sequence when="${condition}"><frame render="1"/></sequence>`;

const MISTAKES = {
  "a sequence that its own variable starts": [
    counter("x", when("go and x < 50")),
    /depends on x, which it sets itself/,
  ],
  "an indicator named as its frames": [counter("go", '<indicator name="go"/>'), /depends on go/],
  "two animations that start each other": [
    counter("x", when("go and y < 5")) + counter("y", when("x > 5")),
    /depends on x/,
  ],
  "two indicators on one variable": [
    counter("x", '<indicator name="a"/>') + counter("x", '<indicator name="b"/>'),
    /also sets x/,
  ],
  "frames that nothing plays": [counter("x", ""), /only the first of these frames/],
  "a minus with no space": ['<button set="count = count-1">Less</button>', /write count - 1/],
  "a white code on white": ['<qr color="white">hi</qr>', /cannot tell this code/],
  "a size in place of far edges": [
    '<skin><percent_rect x="50" y="50" x2="10" y2="10"/></skin>',
    /no room; x2 and y2/,
  ],
  "a column that overflows": [
    '<column><skin size="120"/><text>Lost</text></column>',
    /no room for this at 200x100/,
  ],
  "a mistyped parameter": ['<param name="price" default="5"/><text>$prise</text>', /did you mean price/],
};

for (const [name, [xml, warning]] of Object.entries(MISTAKES)) {
  test(`${name} is warned of at its line, and the page goes on`, async (t) => {
    const { warnings, run, kiosk } = await pageWith(t, xml);
    run("Set go 1");
    await kiosk.settle();
    assert.match(warnings[0]?.message ?? "", warning);
    assert.equal(warnings[0].line, 2);
  });
}

test("an unset variable equals 0, and times compare as text", async (t) => {
  const page = await pageWith(
    t,
    `<text>{mode == 0}{mode != 0}{mode == ''}{clock.time >= '09:00'}{clock.time < '10:00'}{'--' < 5}{round(-2.5)} {4006381333931000:0}</text>`,
  );
  assert.deepEqual(textsOf(page), ["101100-3 4006381333931000"]);
});

test("a needle points at its angle, within its sweep", async (t) => {
  const page = await pageWith(t, '<needle angle="a" from="-90" to="90" color="red" thickness="8"/>', {
    width: 100,
    height: 100,
  });
  const isRedAt = async (angle: number, x: number, y: number) => {
    page.run(`Set a ${angle}`);
    await page.kiosk.settle();
    return pixelAt(page.picture(), x, y).join() === "255,0,0,255";
  };
  assert.deepEqual(
    [await isRedAt(45, 70, 30), await isRedAt(-45, 30, 30), await isRedAt(170, 80, 50)],
    [true, true, true],
  );
});

test("an object from another file keeps that file's lettering", async (t) => {
  const { picture, kiosk } = await kioskWith(
    t,
    {
      "skins/a.xml": '<layout><object name="Page"><use object="Card"/></object></layout>',
      "skins/b.xml":
        '<layout font="Inter, size=90" color="red"><object name="Card"><text>█</text></object></layout>',
    },
    { width: 100, height: 120 },
  );
  await kiosk.settle();
  assert.deepEqual(pixelAt(picture(), 25, 60), [255, 0, 0, 255]);
});

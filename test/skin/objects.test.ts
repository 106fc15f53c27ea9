import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { encodePng } from "../../src/graphics/codecs/png.ts";
import { deserialiseTheme, serialiseTheme } from "../../src/theme/prepared.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { fileWith, folderWith } from "../support/files.ts";
import { allNodes, boundsOf, kioskWith } from "../support/kiosk.ts";
import { bitmapOf, pixelAt } from "../support/pictures.ts";
import { holds } from "../support/property.ts";
import { examplesOf, pageWith } from "../support/skins.ts";

const textsOf = ({ kiosk }) => allNodes(kiosk.scene.tree()).flatMap(({ text }) => text ?? []);

function faultsOf(xml: string) {
  const diagnostics = new Diagnostics();
  readTheme(fileWith("a.xml", xml), [], diagnostics);
  const brief = (list) => list.map(({ line, message }) => `${line}: ${message}`);
  return { errors: brief(diagnostics.errors), warnings: brief(diagnostics.warnings) };
}

test("an object is used from any file, with parameters, more children and animation variables of its own", async (t) => {
  const page = await kioskWith(t, {
    "skins/a.xml": `<layout><object name="Price" flow="column" set="picked = '$item'"><param name="item"/><param name="cost" default="1"/><param name="from" default="a"/>
        <anim_vars><frame x="0"/><frame x="10"/><indicator name="$from"/></anim_vars><text>\${Item}s: $$$cost, $5 {x}</text></object></layout>`,
    "skins/b.xml": `<layout><object name="Menu" flow="row"><use object="price" name="Tea" item="Tea" size="100"/>
        <use object="Price" item="Bun" cost="2" from="b"><text>new</text></use></object></layout>`,
  });
  page.run("Set b 50");
  page.tap("Tea");
  assert.deepEqual([page.warnings, textsOf(page)], [[], ["Teas: $1, $5 0", "Buns: $2, $5 5", "new"]]);
  assert.deepEqual(
    [boundsOf(page.find("Tea")), page.kiosk.variables.get("picked")],
    [[0, 0, 100, 480], "Tea"],
  );
});

test("a screen with a side under 400 pixels takes a page's small form, whichever way it lies", async (t) => {
  const objects = ["Home", "Home (Vertical)", "Home (Small)"].map(
    (name) => `<object name="${name}"><text>${name}</text></object>`,
  );
  for (const [width, height, form] of [
    [480, 399, "Home (Small)"],
    [320, 480, "Home (Small)"],
    [480, 400, "Home"],
  ]) {
    const shown = await kioskWith(
      t,
      { "skins/a.xml": `<layout>${objects.join("")}</layout>` },
      { width, height },
    );
    assert.deepEqual(textsOf(shown), [form]);
  }
});

test("a name falls back as in Aston, and a screen picks the form that suits its shape", async (t) => {
  const object = (name: string, inside = `<text>${name}</text>`) =>
    `<object name="${name}">${inside}</object>`;
  const uses = ["Right", "Left", "Top"].map((side) => `<use object="Clock (${side})"/>`).join("");
  const xml = `<skin_layout>${object("Home", uses)}${["Home (Vertical)", "Clock", "Clock (Vertical)", "Clock (Left)"].map((name) => object(name)).join("")}</skin_layout>`;
  assert.deepEqual(textsOf(await kioskWith(t, { "skins/a.xml": xml })), [
    "Clock (Vertical)",
    "Clock (Left)",
    "Clock",
  ]);
  assert.deepEqual(textsOf(await kioskWith(t, { "skins/a.xml": xml }, { width: 480, height: 800 })), [
    "Home (Vertical)",
  ]);
});

test("a cyclic skin, or one that grows without bound, is an error with its line and cause", () => {
  const cycle =
    '<layout>\n<object name="A"><use object="B"/></object>\n<object name="B">\n<use object="a"/></object></layout>';
  assert.deepEqual(faultsOf(cycle).errors, [
    '4: the object "A" uses itself (A > B > A); remove one of these uses',
  ]);
  const chain = (length: number, inside: (next: string) => string) =>
    `<layout>${Array.from({ length }, (_, at) => `<object name="o${at}"><param name="p" default="xx"/>${inside(`o${at + 1}`)}</object>`).join("\n")}</layout>`;
  assert.match(
    faultsOf(chain(30, (next) => `<use object="${next}"/>`.repeat(3))).errors[0],
    /over 100000 elements/,
  );
  assert.match(faultsOf(chain(99, (next) => `<use object="${next}"/>`)).errors[0], /nested over 64 deep/);
  assert.match(
    faultsOf(chain(30, (next) => `<use object="${next}" p="$p$p"/>`)).errors[0],
    /over 65536 characters/,
  );
});

test("each mistake in a skin costs its own line, and is named", () => {
  const lines = {
    '<use object="Crad"/>': /no skin has an object "Crad"; did you mean Card/,
    '<use object="Card"/>': /"Card" needs title=/,
    '<use object="Card" title="a" titel="b"/>': /<use> has no attribute "titel"/,
    "<bar/>": /<bar> needs a variable/,
    '<arc value="v" thicknes="3"/>': /did you mean thickness/,
    '<slider value="a + b"/>': /<slider> value: "a \+ b" is not a letter/,
    '<skin visible="tank >"/>': /visible: "tank >" ends too soon/,
    '<needle angle="clock.minuet"/>': /did you mean clock.minute/,
    "<text>{tank:%d}</text>": /"%d" is not a format/,
    "<button>Idle</button>": /this button does nothing/,
    '<skin set="n + 1"/>': /sets nothing/,
    '<anim_vars><frame x="1"/><sequence name="anim_Spwan"><frame/></sequence></anim_vars>':
      /did you mean anim_Spawn/,
    '<anim_vars><frame x="1"/><sequence name="anim_Spawn"><frame render="4"/></sequence></anim_vars>':
      /from 0 to 0/,
    '<skin><paint><smart_tiles x="1:2"/></paint></skin>': /like 110:20:110/,
  };
  const xml = `<layout><object name="Card"><param name="title"/></object><object>\n${Object.keys(lines).join("\n")}</object></layout>`;
  const { errors, warnings } = faultsOf(xml);
  assert.deepEqual([errors, warnings.length], [[], Object.keys(lines).length], warnings.join("\n"));
  for (const [at, pattern] of Object.values(lines).entries())
    assert.match(warnings.find((warning) => warning.startsWith(`${at + 2}: `)) ?? "", pattern);
});

test("smart tiles keep their corners, and tile or stretch each way by itself", async (t) => {
  const picture = encodePng(bitmapOf(4, 4, (x, y) => [[10, 100, 200, 20][x], [10, 100, 200, 20][y], 0, 255]));
  const xml = '<paint image="p.png"><smart_tiles x="1:2:1" y="1:2:1" stretch="y">';
  const shown = (await pageWith(t, xml, { width: 6, height: 6 }, { "p.png": picture })).picture();
  const along = (pick) => [0, 1, 2, 3, 4, 5].map(pick);
  assert.deepEqual(
    along((x) => pixelAt(shown, x, 0)[0]),
    [10, 100, 200, 100, 200, 20],
  );
  assert.deepEqual(
    along((y) => pixelAt(shown, 0, y)[1]),
    [10, 100, 125, 175, 200, 20],
  );
});

test("the manual's examples load without a warning, and read the same once stored", async (t) => {
  const examples = [...examplesOf("skins"), ...examplesOf("widgets")].filter(
    (xml) => !/\.(jpg|png)/.test(xml),
  );
  assert.ok(examples.length >= 2);
  for (const xml of examples) {
    const { warnings, theme } = await kioskWith(t, fileWith("example.xml", xml));
    assert.deepEqual([warnings, deserialiseTheme(serialiseTheme(theme)).backdrop], [[], theme.backdrop]);
  }
});

test("with any value in any attribute, on any screen, a page still draws", async (t) => {
  const xml = examplesOf("widgets")
    .join("")
    .replaceAll(/<\/layout>\s*<layout[^>]*>/g, "");
  const count = [...xml.matchAll(/="[^"]*"/g)].length;
  const odd = fc.constantFrom(
    "",
    "0",
    "-1",
    "0.001",
    "16384",
    "999999999999",
    "-720",
    "tank",
    "1/0",
    "$top",
    "red",
  );
  await holds(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(count - 1), odd), { maxLength: 12, size: "max" }),
      fc.constantFrom(1, 37, 300),
      async (changes, side) => {
        const changed = new Map(changes);
        let at = 0;
        const text = xml.replace(/="[^"]*"/g, (value) =>
          changed.has(at++) ? `="${changed.get(at - 1)}"` : value,
        );
        const folder = folderWith({ "skins/a.xml": text });
        if (!readTheme(folder, [], new Diagnostics())) return;
        const { run, clock, logged, touch, kiosk } = await kioskWith(t, folder, { width: side, height: 200 });
        for (const line of ["tank 1e300", "flow -5", "speed x", "tank 95", "flow 9"]) {
          run(`Set ${line}`);
          clock.advance(200);
        }
        for (const type of ["down", "up"]) touch(type, { x: 0.8 * side, y: 100 });
        clock.advance(200);
        assert.deepEqual(
          [logged.filter((line) => /cannot draw/.test(line)), kiosk.frames.healthy],
          [[], true],
        );
        kiosk.dispose();
      },
    ),
    60,
  );
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { allNodes, boundsOf, kioskWith } from "../support/kiosk.ts";
import { pixelAt } from "../support/pictures.ts";

const page = (body: string, manifest = "") => ({
  "theme.toml": manifest,
  "skins/page.xml": `<layout>${body}</layout>`,
});

test("a position is a percentage plus design pixels", async (t) => {
  const body =
    '<object><skin name="a"><percent_rect x="50" y="0" x2="100%" y2="25"/><pixel_rect x="10" x2="-10"/></skin><skin name="b"><pixel_rect x="-30" y="5" y2="25"/></skin></object>';
  const { find } = await kioskWith(t, page(body, 'design = "400x240"'));
  assert.deepEqual(
    [boundsOf(find("a", "layer")), boundsOf(find("b", "layer"))],
    [
      [420, 0, 360, 120],
      [740, 10, 60, 40],
    ],
  );
});

test("a flow shares out what sizes leave, along the screen's long side", async (t) => {
  const files = page(
    '<object flow="long" padding="10" gap="10"><skin name="a" size="100"/><skin name="b"/><skin name="c" weight="2"/></object>',
  );
  const placesAt = async (width: number, height: number) => {
    const { find } = await kioskWith(t, files, { width, height });
    return ["a", "b", "c"].map((name) => boundsOf(find(name, "layer")));
  };
  assert.deepEqual(await placesAt(440, 100), [
    [10, 10, 100, 80],
    [120, 10, 100, 80],
    [230, 10, 200, 80],
  ]);
  assert.deepEqual(await placesAt(100, 440), [
    [10, 10, 80, 100],
    [10, 120, 80, 100],
    [10, 230, 80, 200],
  ]);
});

test("a picture tiles unless it is told to stretch", async (t) => {
  const halves =
    '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><rect width="20" height="20" fill="#00f"/><rect width="10" height="20" fill="#f00"/></svg>';
  const redsWith = async (attributes: string) => {
    const { picture } = await kioskWith(
      t,
      { ...page(`<object><paint image="h.svg" ${attributes}/></object>`), "h.svg": halves },
      { width: 80, height: 40 },
    );
    return [5, 15, 25, 45].map((x) => pixelAt(picture(), x, 30)[0]);
  };
  assert.deepEqual(await redsWith(""), [255, 0, 255, 255]);
  assert.deepEqual(await redsWith('align_u="stretch"'), [255, 255, 255, 0]);
});

test("a thousand values between two frames are one frame, with the last of them", async (t) => {
  const { kiosk, clock, run, find } = await kioskWith(
    t,
    page('<object><text name="level">{tank}% &lt;full&gt;</text></object>', "[variables]\ntank = 5"),
  );
  assert.equal(find("level", "text").text, "5% <full>");
  for (let level = 1; level <= 1000; level++) run(`Set tank ${level}`);
  clock.advance(1000);
  assert.deepEqual([find("level", "text").text, kiosk.frames.frames], ["1000% <full>", 2]);
});

test("the theme's gestures run where no button is", async (t) => {
  const manifest =
    '[gestures]\ndouble_tap = "Set did twice"\ntriple_tap = "Set did thrice"\nlong_press = "Set did held"\nswipe_up = "Set did up"';
  const { run, touch, clock } = await kioskWith(t, page("<object/>", manifest));
  const after = (...lines) => lines.map(run) && run("Get did");
  assert.deepEqual(
    [after("Tap 9 9", "Tap 9 9"), after("Tap 9 9"), after("Drag 9 400 9 100")],
    ["twice", "thrice", "up"],
  );
  touch("down", { x: 9, y: 9 });
  clock.advance(700);
  assert.equal(after(), "held");
});

test("a button is pressed through text and glass, but not through opaque paint", async (t) => {
  const cover = (x: number, inside: string) => `<skin><pixel_rect x="${x}" x2="${x + 50}"/>${inside}</skin>`;
  const covers =
    cover(0, "<text>label</text>") +
    cover(100, '<paint color="#80000000"/>') +
    cover(200, '<paint color="red"/>');
  const { run } = await kioskWith(t, page(`<object><skin command="Desk 1"/>${covers}</object>`), {
    rotation: 90,
  });
  assert.deepEqual(
    [25, 125, 225, 325].map((x) => run(`Tap ${x} 400`) ?? run("Status").desk.number),
    [1, 2, 2, 3],
  );
});

test("what an author wrote is shown as meant, or is warned of", async (t) => {
  const body = `<object name="a"/>
    <object name="A"><text name="price">&pound;{price}</text>
    <text font="Inter, sise=40">{clock.tiem}</text>
    <skin>bare words</skin>
    <skin></object>`;
  const { warnings, find } = await kioskWith(t, page(body, 'backdrop = "a"\n[variables]\nprice = 4.50'));
  assert.equal(find("price", "text").text, "£4.50");
  const faults = warnings.map(
    ({ line, message }) => `${line} ${/later object|sise|clock.tiem|bare words|never closed/.exec(message)}`,
  );
  assert.deepEqual(faults.sort(), [
    "1 later object",
    "3 clock.tiem",
    "3 sise",
    "4 bare words",
    "5 never closed",
  ]);
});

test("with min_zoom a text shrinks as little as lets it fit, and grows back", async (t) => {
  const body = '<object flow="column"><text font="mono, size=50" min_zoom="60">{words}</text></object>';
  const { kiosk, run } = await kioskWith(t, page(body), { width: 305 });
  const layer = allNodes(kiosk.scene).find(({ type }) => type === "text");
  // Each letter is 0.6 of the size wide.
  const sizes = [10, 12, 40, 3].map((letters) => {
    run(`Set words ${"x".repeat(letters)}`);
    return Math.round(layer.style.font.size);
  });
  assert.deepEqual(sizes, [50, 42, 30, 50]);
});

test("a shrunk text that comes back into view is not fitted again", async (t) => {
  const body = '<object flow="column"><text font="mono, size=50" min_zoom="60">{words}</text></object>';
  const { kiosk, run } = await kioskWith(t, page(body), { width: 305 });
  const layer = allNodes(kiosk.scene).find(({ type }) => type === "text");
  run(`Set words ${"x".repeat(12)}`);
  const fitted = layer.style;
  layer.visible = false;
  layer.visible = true;
  assert.equal(layer.style, fitted);
});

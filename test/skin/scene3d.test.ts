import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { addon } from "../../src/base/addon.ts";
import { packagePath } from "../../src/base/package.ts";
import { encodeJpeg } from "../../src/graphics/codecs/jpeg/jpeg-js.ts";
import { encodePng } from "../../src/graphics/codecs/png.ts";
import { folderWith } from "../support/files.ts";
import { CACHED, kioskWith } from "../support/kiosk.ts";
import { box, chunk, KINDS, materialChunk, meshChunk, modelOf } from "../support/models.ts";
import { bitmapOf, firstDifference, pixelAt } from "../support/pictures.ts";

const [RED, GREEN, BLUE, BLACK] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [0, 0, 0],
];
const filled = (colour) => bitmapOf(8, 8, () => [...colour, 255]);
const painted = (colour, low, high, ...more) =>
  modelOf(
    materialChunk("m", colour, ...more),
    meshChunk({ ...box(low, high), materials: { m: [...Array(12).keys()] } }),
  );

/** A red body with a green lid on top, and a blue spout towards +x. */
const POT = modelOf(
  ...Object.entries({ r: RED, g: GREEN, b: BLUE }).map(([name, colour]) => materialChunk(name, colour)),
  ...[
    ["r", [-4, -4, -4], [4, 4, 4]],
    ["g", [-2, -2, 4], [2, 2, 8]],
    ["b", [4, -1, -1], [9, 1, 1]],
  ].map(([name, low, high]) =>
    meshChunk({ ...box(low, high), materials: { [name]: [...Array(12).keys()] } }),
  ),
);
const FILES = {
  "pot.3ds": POT,
  "flower.jpg": encodeJpeg(filled([200, 0, 0]), {}),
  "reflection.jpg": encodeJpeg(filled([0, 0, 120]), {}),
  "quarters.png": encodePng(bitmapOf(2, 2, (x, y) => [...[RED, GREEN, BLUE, [255, 255, 0]][2 * y + x], 255])),
};
const page = (skin: string) =>
  `<layout><object name="page"><paint color="black"/>\n${skin}</object></layout>`;

async function shown(t, skin: string, files = {}) {
  const kiosk = await kioskWith(
    t,
    { ...FILES, "skins/a.xml": page(skin), ...files },
    { width: 200, height: 160, ...CACHED },
  );
  const at = (x: number, y: number) => pixelAt(kiosk.picture(), x, y).slice(0, 3);
  /** The box of the pixels in which one channel alone is lit. */
  const boxOf = (channel: number) => {
    const { rgba } = kiosk.picture();
    const own = [...Array(200 * 160).keys()].filter((index) =>
      [0, 1, 2].every((each) => rgba[4 * index + each] > 20 === (each === channel)),
    );
    const [xs, ys] = [own.map((index) => index % 200), own.map((index) => Math.floor(index / 200))];
    return {
      left: Math.min(...xs),
      top: Math.min(...ys),
      right: Math.max(...xs) + 1,
      bottom: Math.max(...ys) + 1,
    };
  };
  const set = (line: string) => {
    kiosk.run(`Set ${line}`);
    kiosk.clock.advance(50);
  };
  return { ...kiosk, at, boxOf, set, said: kiosk.warnings.map(({ line, message }) => `${line}: ${message}`) };
}

const object = (inside: string, model = "pot.3ds") =>
  `<skin name="background"><obj3d model="${model}">${inside}</obj3d></skin>`;
const quad = (inside: string) => object(`${inside}<transform op="move" z="3"/>`, "*QUAD*");
const assertNear = (seen, expected) =>
  assert.ok(
    expected.every((value, at) => Math.abs(value - seen[at]) <= 3),
    `${seen} for ${expected}`,
  );

test("several models in one paint are framed together, and keep their places", async (t) => {
  const pots = Object.fromEntries(
    [RED, GREEN, BLUE].map((colour, at) => [
      `teapot${at + 1}.3ds`,
      painted(colour, [300 * at, 0, 0], [300 * at + 200, 200, 200]),
    ]),
  );
  const objects = Object.keys(pots).map((name) => `<obj3d model="${name}"/>`);
  const { said, boxOf } = await shown(
    t,
    `<skin name="background"><paint render="scene3d">${objects.join("")}</paint></skin>`,
    pots,
  );
  const [red, green, blue] = [0, 1, 2].map(boxOf);
  assert.deepEqual(said, []);
  assert.ok(
    red.left > 0 &&
      red.left < green.left &&
      green.left < blue.left &&
      blue.right < 200 &&
      blue.right - red.left > 110,
  );
});

test("a model in the rows of a list outlasts the row that first showed it", async (t) => {
  const list = `<list data="a" item_size="80" where="row.n >= least">${object("")}</list>`;
  const { kiosk, clock, set, boxOf, logged } = await shown(t, list, { "data/a.csv": "n\n1\n2" });
  set("least 2");
  await kiosk.settle();
  clock.advance(50);
  assert.deepEqual(logged, []);
  assert.ok(boxOf(0).bottom > 0 && boxOf(0).bottom <= 80);
});

test("empty sections change nothing, closed or not, and the model stands upright in its own colours", async (t) => {
  const bare = await shown(t, object(""));
  for (const end of ["/>", ">"]) {
    const { said, picture } = await shown(
      t,
      object(
        ["material", "render_option", "camera", "transform", "light"]
          .map((name) => `<${name}${end}`)
          .join("\n"),
      ),
    );
    assert.deepEqual([said, firstDifference(picture().rgba, bare.picture().rgba)], [[], -1]);
  }
  assert.ok(bare.boxOf(1).top < bare.boxOf(0).top && bare.boxOf(2).right > bare.boxOf(0).right);
});

test("a full material adds its reflection to its map, and full render options sort", async (t) => {
  const material = `<material visible_face="cw" light_mode="none" diffuse_source="map" diffuse_color="0xFF007700"
    diffuse_image="flower.jpg" diffuse_uv="vertex" diffuse_op="replace" reflection_source="map" reflection_color="0"
    reflection_image="reflection.jpg" reflection_uv="chrome ball" reflection_op="add" />`;
  const mapped = await shown(t, object(`${material}<render_option/><camera/><transform/><light/>`));
  assert.deepEqual(mapped.said, []);
  assertNear(mapped.at(100, 90), [200, 0, 120]);

  for (const name of ["render_option", "render_options"]) {
    const options = `<${name} zsort="ranging" rbuffer_size="20000" flush_cache="0" mag_filter="nearest" z_adjust="best" />`;
    const { said, at } = await shown(
      t,
      object(
        `<material diffuse_source="face"/>${options}<transform op="rotate" x="180"/><transform op="move" z="25"/>`,
      ),
    );
    assert.deepEqual([said, at(100, 80)], [[], RED]);
  }
});

test("each source colours a quad, which shows a picture the right way round", async (t) => {
  const corners = async (material: string) => {
    const { at } = await shown(t, quad(`<material ${material}/><render_option mag_filter="nearest"/>`));
    return [at(53, 33), at(147, 33), at(53, 127), at(147, 127)];
  };
  assert.deepEqual(await corners('diffuse_source="map" diffuse_image="quarters.png"'), [
    RED,
    GREEN,
    BLUE,
    [255, 255, 0],
  ]);
  assert.deepEqual((await corners('diffuse_source="const" diffuse_color="0xFF007700"'))[0], [0, 0x77, 0]);
  assert.deepEqual((await corners('diffuse_source="face"'))[0], [255, 255, 255]);
  assert.deepEqual((await corners('diffuse_source="none"'))[0], BLACK);
  const rounded = (await corners('diffuse_source="none" reflection_source="vertex"')).map((pixel) =>
    pixel.map((value) => 255 * Math.round(value / 255)),
  );
  assert.deepEqual(rounded, [RED, GREEN, [255, 255, 255], BLUE]);
});

test("cw shows the outside, ccw the inside, and both either", async (t) => {
  for (const [face, expected] of Object.entries({ cw: [255, 0], ccw: [0, 255], both: [255, 255] })) {
    const { at, set } = await shown(
      t,
      quad(`<material visible_face="${face}" diffuse_color="red"/><transform op="rotate" y="turn"/>`),
    );
    const front = at(100, 70)[0];
    set("turn 180");
    assert.deepEqual([front, at(100, 70)[0]], expected);
  }
  const { at } = await shown(
    t,
    object('<material visible_face="cw" diffuse_source="face"/><transform op="move" z="25"/>'),
  );
  assert.deepEqual(at(100, 80), GREEN);
});

test("fov is the view's height in radians, and aspect its shape", async (t) => {
  const sizeWith = async (camera: string) => {
    const { left, top, right, bottom } = (
      await shown(t, quad(`<material diffuse_color="red"/><camera ${camera}/>`))
    ).boxOf(0);
    return [right - left, bottom - top];
  };
  const side = (fov: number) => 160 / 3 / Math.tan(fov / 2);
  assertNear(await sizeWith('fov="1" aspect="1.25"'), [side(1), side(1)]);
  assertNear(await sizeWith('fov="2" aspect="2.5"'), [side(2) / 2, side(2)]);
});

test("transforms apply in order and follow variables; an animation variable turns the model for ever", async (t) => {
  const skin = `<skin name="background">
    <anim_vars name="a"><frame alpha="0"/><frame alpha="360"/>
      <sequence name="anim_Spawn"><loop/><frame render="0" fps="0.1"/><frame render="1" fps="0"/></sequence></anim_vars>
    <obj3d model="pot.3ds"><transform op="scale" x="zoom" y="zoom" z="zoom"/><transform op="rotate" x="90"/>
      <transform op="rotate" y="alpha"/><transform op="move" z="25"/></obj3d></skin>`;
  const { said, boxOf, clock, set } = await shown(t, skin);
  assert.deepEqual(said, []);
  const body = boxOf(0);
  assertNear([body.bottom - body.top], [(8 / 21) * (80 / Math.tan(0.5))]);
  assert.ok(boxOf(1).bottom <= body.top && boxOf(2).left > 100);
  clock.advance(5000);
  assert.ok(boxOf(2).right < 100);
  clock.advance(5000);
  assert.ok(boxOf(2).left > 100);
  set("zoom 0.5");
  assert.ok(boxOf(0).bottom - boxOf(0).top < 30);
});

test("indicators turn a clock's hands clockwise", async (t) => {
  const hand = (colour: string, angle: string) => `<obj3d model="*QUAD*"><material diffuse_color="${colour}"/>
    <transform op="move" y="1"/><transform op="scale" x="0.02" y="0.5"/><transform op="rotate" z="${angle}"/><transform op="move" z="2"/></obj3d>`;
  const { boxOf } = await shown(
    t,
    `<skin name="face">
    <anim_vars name="1"><frame a_hour="0"/><frame a_hour="720"/><indicator name="hour"/></anim_vars>
    <anim_vars name="2"><frame a_minute="0"/><frame a_minute="360"/><indicator name="minute"/></anim_vars>
    ${hand("red", "a_hour")}${hand("blue", "a_minute")}</skin>`,
  );
  const tip = (degrees: number) => [
    100 + 73 * Math.sin((degrees * Math.PI) / 180),
    80 - 73 * Math.cos((degrees * Math.PI) / 180),
  ];
  assertNear([boxOf(0).left, boxOf(0).top], tip(304.5));
  assertNear([boxOf(2).right, boxOf(2).top], tip(54));
});

test("with no first pass, a lit model shows its lights: the ambient one, and each by its angle", async (t) => {
  const lights = `<light type="ambient" color="0xFF111111"/>
    <light type="directional" dir_x="-1" dir_y="-3" dir_z="3" color="0xFF017eff"/>
    <light type="directional" dir_x="1"  dir_y="3"  dir_z="3" color="0xFF002266"/>`;
  for (const mode of ["flat", "gouround"]) {
    const { said, at, set } = await shown(
      t,
      object(
        `<material light_mode="${mode}" diffuse_source="none"/>${lights}<transform op="rotate" x="tilt"/>`,
        "*QUAD*",
      ),
    );
    const lit = (first: number, second: number) =>
      [
        [1, 0],
        [0x7e, 0x22],
        [0xff, 0x66],
      ].map(([a, b]) => Math.min(255, 17 + (a * first + b * second) / Math.sqrt(19)));
    assert.deepEqual(said, []);
    assertNear(at(100, 78), lit(3, 3));
    set("tilt -45");
    assertNear(at(100, 78), lit(0, 6 / Math.SQRT2));
    set("tilt 135");
    assertNear(at(100, 78), lit(0, 6 / Math.SQRT2));
  }
});

test("the six values of z_adjust are four ways of drawing", async (t) => {
  const pictures = [];
  for (const value of ["none", "y_only", "full", "fast", "best", "quality"]) {
    const inside = `<material diffuse_image="quarters.png"/><render_option z_adjust="${value}"/><transform op="rotate" x="40" y="40"/>`;
    pictures.push(Buffer.from((await shown(t, quad(inside))).picture().rgba).toString("base64"));
  }
  // In so large a triangle, best is full.
  assert.deepEqual(
    pictures.map((picture) => pictures.indexOf(picture)),
    [0, 1, 2, 0, 2, 2],
  );
});

test("a model's own texture is found in another case, cut short or converted; without it, its colour shows", async (t) => {
  const ownFiles = {
    "WOOD.PNG": "wood.png",
    OLD_PLANKS_D: "old_planks_dark.png",
    "OLD_PL~1.PNG": "Old_Planks.png",
    "OLD_PLAN.PNG": "old_planks.png",
    "C:\\maps\\wood.tga": "textures/wood.png",
    "GONE.BMP": "other.png",
  };
  for (const [named, file] of Object.entries(ownFiles)) {
    const model = painted(BLUE, undefined, undefined, chunk(KINDS.texture, chunk(KINDS.mapName, named)));
    const { at, said } = await shown(t, object('<material light_mode="none"/>', "Crate.3DS"), {
      "models/crate.3ds": model,
      [`models/${file}`]: encodePng(filled(GREEN)),
    });
    const missing = [BLUE, ['2: crate.3ds names the texture "GONE.BMP"; put that picture beside it']];
    assert.deepEqual([at(100, 80), said], named === "GONE.BMP" ? missing : [GREEN, []]);
  }
});

test("a finger turns the model, which coasts and comes to rest; so do the arrows", async (t) => {
  const { kiosk, clock, touch, boxOf, run } = await shown(
    t,
    '<skin><paint render="scene3d" turnable="yes"><obj3d model="*QUAD*"><material diffuse_color="red"/><transform op="move" z="3"/></obj3d></paint></skin>',
  );
  const width = () => boxOf(0).right - boxOf(0).left;
  const untouched = width();
  touch("down", { x: 100, y: 80 });
  for (const x of [90, 84, 78]) {
    clock.advance(70);
    touch("move", { x, y: 80 });
  }
  clock.advance(20);
  const held = width();
  touch("up", { x: 78, y: 80 });
  clock.advance(5000);
  const rested = width();
  assert.ok(held < untouched && rested < held - 10, `${untouched}, ${held}, then ${rested}`);
  assert.equal(kiosk.scene.animations.active, false);
  for (const key of ["Tab", "Right", "Right", "Right", "Right"]) {
    run(`SendKey ${key}`);
    clock.advance(5000);
  }
  assert.ok(width() > rested + 10);
});

test("each fault is named at its line, and the rest is shown", async (t) => {
  const { said, at } = await shown(
    t,
    `<skin><obj3d model="pto.3ds"/>
    <obj3d model="../pot.3ds"/>
    <obj3d model="cut.3ds"/>
    <obj3d model="pot.3ds"><material diffuse_sorce="map" diffuse_color="red"/>
    <camera fov="60"/>
    <render_option zsort="ranging" rbuffer_size="10" z_adjust="nice"/>
    <transform x="3"/></obj3d></skin>`,
    { "cut.3ds": POT.subarray(0, 90) },
  );
  const expected = [
    /^2: .*no model "pto.3ds".*pot\.3ds/,
    /^3: .*outside the theme/,
    /^4: .*cut\.3ds: the file is cut short/,
    /^5: .*no attribute "diffuse_sorce".*diffuse_source/,
    /^5: rbuffer_size is too small to sort 36 triangles/,
    /^6: .*60 is not an angle from 0.01 to 3 radians/,
    /^7: .*"nice" is not none, y_only, full, best, fast or quality/,
    /^8: this <transform> does nothing/,
  ];
  assert.equal(said.length, expected.length, said.join("\n"));
  for (const [index, line] of said.toSorted().entries()) assert.match(line, expected[index]);
  assert.deepEqual(at(100, 90), RED);
});

test("check lists each model once, and a damaged one is an error", () => {
  const skin = page(`${object("")}${object("")}\n${object("", "cut.3ds")}`);
  const folder = folderWith({ "pot.3ds": POT, "cut.3ds": POT.subarray(0, 90), "skins/a.xml": skin });
  const { status, stdout } = spawnSync(process.execPath, [
    packagePath("build/dist/quayside.js"),
    "check",
    folder,
    "--json",
  ]);
  const { errors, warnings, models } = JSON.parse(stdout);
  assert.deepEqual([status, warnings, models], [1, [], [{ file: `${folder}/pot.3ds`, triangles: 36 }]]);
  assert.deepEqual(
    errors.map(({ file, line }) => [file, line]),
    [[`${folder}/skins/a.xml`, 3]],
  );
  assert.match(errors[0].message, /cut\.3ds: the file is cut short/);
});

test("a theme's models, textures and canvases end with it", async (t) => {
  const skin = object('<material diffuse_image="quarters.png"/>');
  const live = [];
  for (let round = 0; round < 3; round++) {
    (await shown(t, skin)).kiosk.dispose();
    live.push(addon().liveResources());
  }
  // Each round leaves its display, which is a compositor and its memory, until the test ends.
  assert.ok(live[2] - live[1] <= 2 && live[1] - live[0] <= 2, String(live));
});

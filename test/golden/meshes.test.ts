/** Compared exactly, as in golden.test.ts. */
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { packagePath } from "../../src/base/package.ts";
import { encodePng } from "../../src/graphics/codecs/png.ts";
import { BUNDLED_THEMES } from "../../src/theme/bundled.ts";
import { readPng } from "../support/files.ts";
import { kioskWith } from "../support/kiosk.ts";
import { bitmapOf, firstDifference } from "../support/pictures.ts";

const board = (correction: string) => `<obj3d model="*QUAD*"><material diffuse_image="board.png"/>
  <render_option z_adjust="${correction}" mag_filter="nearest"/>
  <transform op="rotate" x="45" y="40"/><transform op="move" y="0.3" z="3"/></obj3d>`;
const anchor = (material: string) => `<obj3d model="anchor.3ds"><material ${material}/></obj3d>`;
const VIEWS = [
  [
    anchor(""),
    anchor('light_mode="flat" diffuse_color="#ff8040"'),
    anchor('diffuse_source="none" reflection_source="map" reflection_op="replace"'),
  ],
  ["none", "y_only", "full"].map(board),
];

test("3D: a model in its own colours, flat-lit and in chrome; a board with each correction", async (t) => {
  const rows = VIEWS.map(
    (row) => `<skin flow="row">${row.map((view) => `<skin antialias="yes">${view}</skin>`).join("")}</skin>`,
  );
  const exhibit = ["anchor.3ds", "chrome.svg", "gold.svg"].map((name) => [
    name,
    readFileSync(join(BUNDLED_THEMES, "harbour/models", name)),
  ]);
  const files = {
    ...Object.fromEntries(exhibit),
    "board.png": encodePng(
      bitmapOf(6, 6, (x, y) => ((x + y) % 2 ? [255, 196, 107, 255] : [40, 88, 146, 255])),
    ),
    "skins/a.xml": `<layout><object flow="column"><paint color="#10243d"/>${rows.join("")}</object></layout>`,
  };
  const picture = (await kioskWith(t, files, { width: 420, height: 280 })).picture();
  const golden = packagePath("test/golden/meshes.png");
  if (process.env.UPDATE_GOLDEN) writeFileSync(golden, encodePng(picture));
  assert.equal(firstDifference(picture.rgba, readPng(golden).rgba), -1);
});

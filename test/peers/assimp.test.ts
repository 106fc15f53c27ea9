import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { loadModel } from "../../src/graphics/mesh/model.ts";
import { BUNDLED_THEMES } from "../../src/theme/bundled.ts";
import { kioskWith } from "../support/kiosk.ts";

const FILES = ["/usr/share/assimp/models", "/usr/share/glmark2/models", BUNDLED_THEMES].flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.3ds$|^3DS\/testFormatDetection$/i.test(name))
    .map((name) => join(folder, name)),
);

test("the packages' models are there", () => assert.ok(FILES.length >= 17));

for (const file of FILES) {
  test(`${basename(file)} has assimp's faces and is framed to fit, or both refuse it`, async (t) => {
    const faces = /^Faces:\s+(\d+)/m.exec(
      spawnSync("assimp", ["info", file, "-r"], { encoding: "utf8" }).stdout,
    )?.[1];
    if (faces === undefined) return assert.rejects(loadModel(file), { name: "Refusal", message: /empty/ });
    assert.equal((await loadModel(file)).mesh.triangles, Number(faces));

    const skin = `<layout><object><paint color="#0000ff"/><skin><obj3d model="m.3ds"/></skin></object></layout>`;
    const { picture } = await kioskWith(
      t,
      { "skins/a.xml": skin, "m.3ds": readFileSync(file) },
      { width: 300, height: 200 },
    );
    const pixels = new Uint32Array(picture().rgba.buffer);
    const inked = [...pixels.keys()].filter((at) => pixels[at] !== 0xffff0000);
    const [columns, rows] = [
      inked.map((at) => at % 300).sort((a, b) => a - b),
      inked.map((at) => Math.floor(at / 300)),
    ];
    assert.ok(columns[0] > 0 && columns.at(-1) < 299 && rows[0] > 0 && rows.at(-1) < 199, "it is cut off");
    assert.ok(Math.max(columns.at(-1) - columns[0], rows.at(-1) - rows[0]) > 100, "it is too small");
  });
}

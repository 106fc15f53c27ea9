import assert from "node:assert/strict";
import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { Refusal } from "../../src/base/refusal.ts";
import { assemble } from "../../src/graphics/mesh/assemble.ts";
import { Mesh } from "../../src/graphics/mesh/mesh.ts";
import { loadModel, MAX_MODEL_BYTES } from "../../src/graphics/mesh/model.ts";
import { MAX_TRIANGLES, read3ds } from "../../src/graphics/mesh/read-3ds.ts";
import { anchorModel } from "../../src/imager/exhibit/anchor.ts";
import { BUNDLED_THEMES } from "../../src/theme/bundled.ts";
import { fileWith } from "../support/files.ts";
import { finished } from "../support/meshes.ts";
import { box, chunk, KINDS, materialChunk, meshChunk, modelOf, sheet } from "../support/models.ts";
import { holds } from "../support/property.ts";

const read = (bytes) => finished(read3ds(bytes));
const geometryIn = (...chunks) => finished(assemble(read(modelOf(...chunks)))).geometry;
const verticesOf = ({ vertices }) =>
  Array.from({ length: vertices.length / 8 }, (_, at) =>
    [...vertices.subarray(8 * at, 8 * at + 8)].map((value) => value + 0),
  );

const PAINTED = modelOf(
  meshChunk({
    ...box(),
    uvs: box().vertices.map(([x, y]) => [x, y]),
    smoothing: Array(12).fill(1),
    materials: { RED: [0, 1], Lost: [2] },
  }),
  materialChunk(
    "red",
    [255, 0, 0],
    chunk(KINDS.transparency, chunk(KINDS.wordPercent, Uint16Array.of(40))),
    chunk(KINDS.texture, chunk(KINDS.mapName, "CAFÉ.BMP"), chunk(KINDS.uScale, Float32Array.of(3))),
  ),
);

test("materials are found by name, before or after their faces, with colour, transparency and map", () => {
  const { materials, parts } = read(PAINTED);
  assert.deepEqual([...parts[0].materials.subarray(0, 4)], [1, 1, 2, 0]);
  assert.equal(materials[1].colour, 0x99ff0000);
  assert.deepEqual(materials[1].texture, { name: "CAFÉ.BMP", scale: { x: 3, y: 1 }, offset: { x: 0, y: 0 } });
  assert.deepEqual(materials[2], materials[0]);
});

test("smoothing groups say which edges are sharp; without them, the angle does", () => {
  const normals = (smoothing) => verticesOf(geometryIn(meshChunk({ ...box(), smoothing })));
  for (const sharp of [undefined, Array(12).fill(0), box().faces.map((_, face) => 1 << (face >> 1))]) {
    assert.equal(normals(sharp).length, 24);
    for (const [x, y, z, nx, ny, nz] of normals(sharp)) assert.equal(x * nx + y * ny + z * nz, 1);
  }
  const round = normals(Array(12).fill(5));
  assert.equal(round.length, 8);
  for (const vertex of round)
    assert.ok(
      vertex.slice(0, 3).every((value, axis) => Math.abs(value / Math.sqrt(3) - vertex[3 + axis]) < 1e-6),
    );
  assert.equal(verticesOf(geometryIn(meshChunk(sheet(20)))).length, 21 * 21);
});

test("a vertex that is repeated along a seam is smoothed across it", () => {
  const vertices = [
    [0, 0, 0],
    [0, 1, 0],
    [-4, 0, -1],
    [0, 0, 0],
    [4, 0, -1],
    [0, 1, 0],
  ];
  const ridge = verticesOf(
    geometryIn(
      meshChunk({
        vertices,
        faces: [
          [0, 1, 2],
          [3, 4, 5],
        ],
      }),
    ),
  ).filter(([x]) => x === 0);
  assert.deepEqual(
    ridge.map((vertex) => vertex.slice(3, 6)),
    Array(4).fill([0, 0, -1]),
  );
});

test("a mesh with no texture coordinates is mapped flat, and a vertex takes the colours of its faces", () => {
  for (const [x, , z, , , , u, v] of verticesOf(geometryIn(meshChunk(box([0, 0, 0], [4, 1, 2])))))
    assert.deepEqual([u, v], [x / 4, 1 + z / 2]);
  const halves = meshChunk({ ...sheet(1), materials: { a: [0], b: [1] } });
  const { colours } = geometryIn(halves, materialChunk("a", [200, 0, 0]), materialChunk("b", [0, 0, 100]));
  assert.deepEqual(
    [...colours].map((colour) => colour & 0xffffff).sort((a, b) => a - b),
    [0x64, 0x640032, 0x640032, 0xc80000],
  );
});

test("each kind of damage is named", () => {
  const overlong = Buffer.from(PAINTED);
  overlong.writeUInt32LE(1e6, 14);
  const cases = [
    [new Uint8Array(), /the file is empty/],
    [Buffer.from("v 0 0 0\nf 1 2 3\n"), /not a 3DS model/],
    [PAINTED.subarray(0, 200), /cut short, at 200 of \d+ bytes/],
    [overlong, /damaged at byte 12: a chunk of 1000000 bytes does not fit/],
    [modelOf(materialChunk("a", [1, 2, 3])), /no triangles/],
    [modelOf(meshChunk({ ...box(), faces: [[0, 1, 8]] })), /"part" names vertex 8, but it has only 8/],
    [modelOf(meshChunk(box([0, 0, Number.NaN]))), /a vertex of "part" is not a number/],
    [modelOf(meshChunk({ ...box(), materials: { a: [12] } })), /given to face 12, but there are 12/],
    [modelOf(meshChunk({ ...box(), smoothing: [1] })), /too short for what it lists/],
  ];
  for (const [bytes, message] of cases) assert.throws(() => read(bytes), { name: "Refusal", message });
  assert.equal(read(Buffer.concat([PAINTED, Buffer.alloc(99, 0x1a)])).triangles, 12);
});

test("any damage to a model gives a refusal, or a mesh that the addon takes", () => {
  const edit = fc.tuple(fc.nat(PAINTED.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0xff)));
  const outcomes = { refused: 0, read: 0 };
  holds(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 6 }), (edits) => {
      const bytes = Uint8Array.from(PAINTED);
      for (const [at, value] of edits) bytes[at] = value;
      try {
        const file = read(bytes);
        const { geometry, ball } = finished(assemble(file));
        assert.equal(new Mesh(geometry).triangles, file.triangles);
        assert.ok(Number.isFinite(ball.radius));
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        outcomes.refused++;
      }
    }),
    3000,
  );
  assert.ok(outcomes.read > 300 && outcomes.refused > 300, JSON.stringify(outcomes));
});

test("a model at the limit loads while other work goes on, and one more triangle is refused", async () => {
  const parts = Array.from({ length: 8 }, (_, index) => meshChunk(sheet(125, 125 * index)));
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  const { mesh } = await loadModel(fileWith("full.3ds", modelOf(...parts))).finally(() =>
    clearInterval(timer),
  );
  assert.equal(mesh.triangles, MAX_TRIANGLES);
  assert.ok(turns > 10, `timers had ${turns} turns`);
  const extra = meshChunk({ ...box(), faces: [[0, 1, 2]] });
  assert.throws(() => read(modelOf(...parts, extra)), /over 250000 triangles; simplify it/);

  const huge = fileWith("huge.3ds", "MM");
  truncateSync(huge, MAX_MODEL_BYTES + 1);
  await assert.rejects(loadModel(huge), /larger than 32 MiB/);
});

test("a fan of 20,000 faces on one vertex is assembled", () => {
  const vertices = [
    [0, 0, 1],
    ...Array.from({ length: 20_001 }, (_, at) => [Math.cos(at / 3200), Math.sin(at / 3200), 0]),
  ];
  const faces = Array.from({ length: 20_000 }, (_, at) => [0, at + 1, at + 2]);
  assert.ok(geometryIn(meshChunk({ vertices, faces })).vertices.every(Number.isFinite));
});

test("harbour's anchor is what its generator makes", () => {
  assert.ok(anchorModel().equals(readFileSync(join(BUNDLED_THEMES, "harbour/models/anchor.3ds"))));
});

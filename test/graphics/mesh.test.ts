import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Image } from "../../src/graphics/image.ts";
import { Canvas } from "../../src/graphics/mesh/canvas.ts";
import { OPERATIONS } from "../../src/graphics/mesh/choices.ts";
import { Matrix } from "../../src/graphics/mesh/matrix.ts";
import { rectangle } from "../../src/graphics/mesh/mesh.ts";
import { Texture } from "../../src/graphics/mesh/texture.ts";
import { supportedKernels } from "../../src/graphics/surface.ts";
import {
  composed,
  geometryOf,
  meshDigests,
  pictureOf,
  randomObjects,
  shareDiffering,
  staged,
  textureOf,
} from "../support/meshes.ts";
import { bitmapOf, firstDifference, pixelAt, seededRandom } from "../support/pictures.ts";
import { holds } from "../support/property.ts";

const SIZE = { width: 64, height: 64 };
const WHOLE = { left: 0, top: 0, right: 1, bottom: 1 };
const plain = (colour: number, operation = "replace") => [{ source: "colour", colour, operation }];
/** From a place on the canvas. */
const onCanvas = ([x, y], z = 1) => [(x - 32) * z, (32 - y) * z, z];
const reds = ({ rgba }) => rgba.filter((_, at) => at % 4 === 0);
const wall = (passes, options?, z = 1) =>
  staged(rectangle({ left: -32 * z, top: 32 * z, right: 32 * z, bottom: -32 * z }, WHOLE), passes, options, {
    matrix: new Matrix().move(0, 0, z),
  });
const assertSame = (a, b) => assert.equal(firstDifference(a.rgba, b.rgba), -1);

test("a triangle takes exactly the pixels whose centres are inside it, or on a top or left edge", () => {
  // In half pixels many centres lie on an edge; in subpixels, many lie just beside one.
  const place = fc.oneof(
    fc.integer({ min: -20, max: 150 }).map((half) => half / 2),
    fc.integer({ min: -9000, max: 25_000 }).map((n) => n / 256),
  );
  const corner = fc.tuple(place, place);
  holds(
    fc.property(fc.tuple(corner, corner, corner), (given) => {
      const side = ([ax, ay], [bx, by], [x, y]) => (bx - ax) * (y - ay) - (by - ay) * (x - ax);
      const corners = side(...given) < 0 ? given.toReversed() : given;
      const keeps = (point) => (a, index) => {
        const b = corners[(index + 1) % 3];
        const isTopOrLeft = b[1] < a[1] || (b[1] === a[1] && b[0] > a[0]);
        return side(a, b, point) > 0 || (side(a, b, point) === 0 && isTopOrLeft);
      };
      const expected = bitmapOf(64, 64, (x, y) => [
        corners.every(keeps([x + 0.5, y + 0.5])) ? 255 : 0,
        0,
        0,
        255,
      ]);
      assertSame(
        pictureOf(SIZE, [staged(geometryOf([given.map((point) => onCanvas(point))]), plain(0xffff0000))]),
        expected,
      );
    }),
  );
});

test("shared edges leave no crack and no double blend, with antialiasing and through the near plane too", () => {
  holds(
    fc.property(fc.nat(), fc.boolean(), fc.constantFrom(0, 40), (seed, antialias, tilt) => {
      const random = seededRandom(seed);
      const steps = [2, 256][random(2)];
      const jitter = () => random(4 * steps) / steps;
      const far = (index: number) => (index === 0 ? -1e5 : index === 11 ? 1e5 : 0);
      const grid = Array.from({ length: 12 }, (_, y) =>
        Array.from({ length: 12 }, (_, x) => [
          8 * x - 44 + jitter() + far(x),
          8 * y - 44 + jitter() + far(y),
          0,
        ]),
      );
      const triangles = grid.slice(1).flatMap((row, y) =>
        row.slice(1).flatMap((corner, x) => [
          [grid[y][x], grid[y][x + 1], corner],
          [grid[y][x], corner, row[x]],
        ]),
      );
      const view = tilt && {
        matrix: new Matrix().rotate(tilt, 0, seed % 360).move(0, 0, 20),
        focal: { x: 50, y: 50 },
      };
      const object = staged(
        geometryOf(triangles),
        plain(0x80ff0000, "blend"),
        { sorting: "none" },
        view || { matrix: new Matrix().move(0, 0, 1) },
      );
      assert.deepEqual(new Set(reds(pictureOf(SIZE, [object], { antialias }))), new Set([128]));
    }),
    100,
  );
});

test("both passes merge with the screen and with each other as their operations say", () => {
  const merge = {
    replace: (_, source) => source,
    blend: (below, source, alpha) => below * (1 - alpha) + source * alpha,
    add: (below, source) => Math.min(255, below + source),
    modulate: (below, source) => (below * source) / 255,
  };
  const [ground, first, second] = [
    [90, 150, 30],
    [120, 40, 200],
    [250, 128, 10],
  ];
  for (const one of OPERATIONS) {
    for (const other of OPERATIONS) {
      const passes = [...plain(0x807828c8, one), ...plain(0x40fa800a, other)];
      const expected = ground.map((below, at) =>
        merge[other](merge[one](below, first[at], 128 / 255), second[at], 64 / 255),
      );
      for (const objects of [[wall(passes)], passes.map((pass) => wall([pass], { sorting: "none" }))]) {
        const seen = pixelAt(pictureOf(SIZE, objects, {}, 0xff5a961e), 20, 30);
        assert.ok(
          expected.every((value, at) => Math.abs(value - seen[at]) <= 2),
          `${one}, ${other}: ${seen} for ${expected}`,
        );
      }
    }
  }
});

test("a texture of any size maps texel for pixel with either filter, and magnified they differ", () => {
  const noise = seededRandom(1);
  const picture = bitmapOf(37, 23, () => [noise(256), noise(256), noise(256), 255]);
  const mapped = (bitmap, filter: string) => [
    [{ source: "map", texture: textureOf(bitmap, "clamp"), operation: "replace" }],
    { filter },
  ];
  const place = { left: -18.5, top: 11.5, right: 18.5, bottom: -11.5 };
  for (const filter of ["nearest", "linear"]) {
    const object = staged(rectangle(place, WHOLE), ...mapped(picture, filter), {
      matrix: new Matrix().move(0, 0, 1),
    });
    assertSame(pictureOf(picture, [object]), picture);
  }
  const pair = bitmapOf(2, 1, (x) => [255 * x, 0, 0, 255]);
  const row = (filter: string) => [...reds(pictureOf(SIZE, [wall(...mapped(pair, filter))])).subarray(0, 64)];
  assert.deepEqual(row("nearest"), [...Array(32).fill(0), ...Array(32).fill(255)]);
  for (const [x, red] of row("linear").entries())
    assert.ok(Math.abs(red - Math.min(255, Math.max(0, (x - 15.5) * (255 / 32)))) <= 2);
});

test("a picture too large for a texture is scaled down", () => {
  const texture = new Texture(Image.solid({ width: 5000, height: 3 }, 0xff336699));
  assert.deepEqual(
    pixelAt(pictureOf(SIZE, [wall([{ source: "map", texture, operation: "replace" }])]), 9, 9),
    [0x33, 0x66, 0x99, 255],
  );
});

test("y_only corrects a floor but not a wall; none corrects neither, and best both", () => {
  const texture = textureOf(
    bitmapOf(64, 64, (x, y) => [4 * x, 4 * y, 99, 255]),
    "clamp",
  );
  const error = (x: number, y: number, correction: string) => {
    const [seen, exact] = [correction, "full"].map((way) => {
      const view = { matrix: new Matrix().rotate(x, y, 0).move(0, 0, 2), focal: { x: 40, y: 40 } };
      const square = rectangle({ left: -1, top: 1, right: 1, bottom: -1 }, WHOLE);
      return pictureOf(SIZE, [
        staged(square, [{ source: "map", texture, operation: "replace" }], { correction: way }, view),
      ]);
    });
    return shareDiffering(seen.rgba, exact.rgba).share;
  };
  assert.deepEqual([error(60, 0, "y_only"), error(60, 0, "best"), error(0, 60, "best")], [0, 0, 0]);
  assert.ok(error(60, 0, "none") > 0.5 && error(0, 60, "none") > 0.5);
  assert.ok(error(0, 60, "y_only") > 0.2 && error(0, 60, "y_only") < error(0, 60, "none"));
});

/** Triangles that overlap, each square to the camera, so that sorting them can be exact. */
function cards(options) {
  const random = seededRandom(7);
  return [0xffff0000, 0xff00ff00, 0xff0000ff].map((colour, object) => {
    const triangles = Array.from({ length: 30 }, (_, index) => {
      const z = 2 + (((3 * index + object) * 37) % 90);
      return [0, 1, 2].map(() => onCanvas([random(64), random(64)], z));
    });
    return staged(geometryOf(triangles), plain(colour), options);
  });
}

test("ranging equals the z-buffer across objects that wait, and does not once they are flushed or unsorted", () => {
  const exact = pictureOf(SIZE, cards({ sorting: "z-buffer" }));
  assertSame(pictureOf(SIZE, cards({ sorting: "ranging", flushes: false, rangingCapacity: 90 })), exact);
  for (const options of [{ sorting: "ranging" }, { sorting: "none" }])
    assert.ok(shareDiffering(pictureOf(SIZE, cards(options)).rgba, exact.rgba).share > 0.2);
});

test("a ranging buffer that is too small loses order, but no triangle", () => {
  const silhouette = ({ rgba }) =>
    Array.from({ length: 64 * 64 }, (_, at) => rgba[4 * at] + rgba[4 * at + 1] + rgba[4 * at + 2]);
  const exact = pictureOf(SIZE, cards({}));
  for (const rangingCapacity of [0, 1, 7, 50]) {
    const picture = pictureOf(SIZE, cards({ sorting: "ranging", flushes: false, rangingCapacity }));
    assert.deepEqual(silhouette(picture), silhouette(exact));
    assert.notEqual(firstDifference(picture.rgba, exact.rgba), -1);
  }
});

test("the z-buffer cuts surfaces that cross, and draws glass after what is behind it", () => {
  const slanted = staged(
    geometryOf([[onCanvas([-64, -200], 1), onCanvas([-64, 264], 1), onCanvas([128, 32], 9)]]),
    plain(0xffff0000),
  );
  const crossed = pictureOf(SIZE, [slanted, wall(plain(0xff00ff00), {}, 1.8)]);
  assert.deepEqual(
    [pixelAt(crossed, 31, 32), pixelAt(crossed, 32, 32)],
    [
      [255, 0, 0, 255],
      [0, 255, 0, 255],
    ],
  );
  const glazed = pictureOf(SIZE, [wall(plain(0x80ff0000, "blend"), {}, 2), wall(plain(0xff0000ff), {}, 3)]);
  assert.deepEqual(pixelAt(glazed, 5, 9), [128, 0, 127, 255]);
});

test("antialiasing gives an edge its share of each pixel, as alpha", () => {
  const canvas = new Canvas(SIZE, { antialias: true });
  canvas.draw([
    staged(
      geometryOf([
        [
          [10, 0],
          [11, 64],
          [60, 32],
        ].map((point) => onCanvas(point)),
      ]),
      plain(0xffffffff),
    ),
  ]);
  assert.deepEqual(
    [4, 16, 32, 48, 60].map((y) => canvas.alphaAt({ x: 10, y })),
    [255, 191, 128, 64, 0],
  );
});

test("every table of kernels gives the same bytes", () => {
  const expected = meshDigests("scalar");
  assert.ok(new Set(expected).size > 190);
  for (const kernels of supportedKernels().slice(1))
    assert.deepEqual(meshDigests(kernels), expected, kernels);
});

test("a picture does not depend on the threads, the screen's rotation or the pictures before it", () => {
  const size = { width: 261, height: 203 };
  for (const antialias of [false, true]) {
    const reused = new Canvas(size, { threads: 3, antialias });
    for (let seed = 0; seed < 16; seed++) {
      const objects = randomObjects(seededRandom(seed), size);
      reused.draw(objects);
      const expected = pictureOf(size, objects, { threads: 1, antialias }, 0xff405060);
      assertSame(composed(reused, 0xff405060, { rotation: 90 * ((seed >> 1) % 4) }), expected);
    }
  }
});

test("a stage too large for each thread to plan is drawn as one thread draws it", () => {
  const [size, random] = [{ width: 261, height: 203 }, seededRandom(1)];
  const objects = Array.from({ length: 90 }, () => randomObjects(random, size)).flat();
  assertSame(pictureOf(size, objects, { threads: 16 }), pictureOf(size, objects, { threads: 1 }));
});

test("huge, tiny, degenerate and NaN numbers draw alike with all kernels, and only within the reported box", () => {
  const extremes = [
    0,
    -0,
    1e-40,
    1e-9,
    0.1,
    16_000,
    -1e6,
    1e19,
    -3e38,
    1e300,
    Infinity,
    -Infinity,
    Number.NaN,
  ];
  let drawn = 0;
  holds(
    fc.property(fc.nat(), fc.constantFrom(3, 15, 80), (seed, rarity) => {
      const random = seededRandom(seed);
      const size = { width: 1 + random(60), height: 1 + random(60) };
      const objects = randomObjects(random, size, (value) =>
        random(rarity) === 0 ? extremes[random(extremes.length)] : value,
      );
      const [first, ...others] = supportedKernels().map((kernels) => {
        const canvas = new Canvas(size, { kernels, antialias: seed % 3 === 0 });
        canvas.draw(objects);
        return { ...composed(canvas, 0xff808080), ...canvas.drawn };
      });
      for (const other of others) assertSame(other, first);
      const { left, top, right, bottom } = first;
      const inside = (x: number, y: number) => x >= left && x < right && y >= top && y < bottom;
      assertSame(
        first,
        bitmapOf(size.width, size.height, (x, y) =>
          inside(x, y) ? pixelAt(first, x, y) : [128, 128, 128, 255],
        ),
      );
      drawn += Number(right > left);
    }),
    600,
  );
  assert.ok(drawn > 300, `${drawn} pictures showed something`);
});

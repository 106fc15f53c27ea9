/** PNG and JPEG, as far as they can be tried without other programs. */
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { PNG } from "pngjs";
import {
  assertNear,
  decoded,
  differenceOf,
  exifOf,
  jpegOf,
  withExif,
  withoutDjpeg,
} from "../../support/formats.ts";
import { bitmapOf, patchwork, pixelAt, seededRandom } from "../../support/pictures.ts";
import { holds } from "../../support/property.ts";

const pngOf = ({ width, height, rgba }, options = {}, gamma = 0) =>
  PNG.sync.write({ width, height, gamma, data: Buffer.from(rgba) }, options);

test("PNG rows of every filter and colour type are read as pngjs reads them", async () => {
  const side = fc.integer({ min: 1, max: 40 });
  const options = fc.record({
    colorType: fc.constantFrom(0, 2, 4, 6),
    filterType: fc.integer({ min: -1, max: 4 }),
  });
  await holds(
    fc.asyncProperty(side, side, options, fc.nat(), async (width, height, options, seed) => {
      const file = pngOf(patchwork(width, height, seededRandom(seed)), { ...options });
      assert.equal(differenceOf((await decoded(file)).rgba, PNG.sync.read(file).data).most, 0);
    }),
  );
});

test("gamma is the screen's, and a picture that names none is taken to suit 2.2", async () => {
  const grey = bitmapOf(8, 8, () => [128, 128, 128, 255]);
  const shown = async (file, gamma) => (await decoded(file, { gamma })).rgba[0];
  const onScreens = (file) => Promise.all([undefined, 1, 1.8, 2.2, 3].map((gamma) => shown(file, gamma)));
  // The figures for PNG are libAfterImage's.
  assert.deepEqual(await onScreens(pngOf(grey)), [128, 56, 110, 128, 154]);
  assert.deepEqual(await onScreens(pngOf(grey, {}, 1)), [128, 128, 174, 186, 203]);
  assert.deepEqual(await onScreens(jpegOf(grey)), [128, 56, 110, 128, 154]);
});

const [WIDTH, HEIGHT] = [48, 32];
const upright = (x: number, y: number) => [5 * x, 7 * y, 100, 255];
/** For each of EXIF's orientations, the upright place of a stored pixel. */
const PLACES = [
  (x, y) => [x, y],
  (x, y) => [WIDTH - 1 - x, y],
  (x, y) => [WIDTH - 1 - x, HEIGHT - 1 - y],
  (x, y) => [x, HEIGHT - 1 - y],
  (x, y) => [y, x],
  (x, y) => [WIDTH - 1 - y, x],
  (x, y) => [WIDTH - 1 - y, HEIGHT - 1 - x],
  (x, y) => [y, HEIGHT - 1 - x],
];
const FITS = [
  { mode: "zoom", factor: 1 },
  { mode: "contain", width: 24, height: 100 },
  { mode: "stretch", width: 20, height: 30 },
  { mode: "cover", width: 16, height: 32, anchor: { x: 0.25, y: 1 } },
  { mode: "cover", width: 24, height: 4, anchor: { x: 1, y: 0 } },
];

for (const [decoder, using] of Object.entries({
  "the installed decoder": (work) => work(),
  "jpeg-js": withoutDjpeg,
})) {
  test(`with ${decoder}, a photo of each orientation stands upright under each fit`, () =>
    using(async () => {
      for (const [index, placeOf] of PLACES.entries()) {
        const [width, height] = index < 4 ? [WIDTH, HEIGHT] : [HEIGHT, WIDTH];
        const stored = jpegOf(bitmapOf(width, height, (x, y) => upright(...placeOf(x, y))));
        for (const fit of FITS) {
          const ours = await decoded(withExif(stored, exifOf(index + 1, index % 2 ? "II" : "MM")), { fit });
          const expected = await decoded(pngOf(bitmapOf(WIDTH, HEIGHT, upright)), { fit });
          assert.equal(ours.width, expected.width);
          assert.ok(differenceOf(ours.rgba, expected.rgba).mean < 2, `${index + 1} ${JSON.stringify(fit)}`);
        }
      }
    }));

  test(`with ${decoder}, a phone's thumbnail, second picture and video are passed over, and hide no cut`, () =>
    using(async () => {
      const other = jpegOf(bitmapOf(8, 8, () => [0, 0, 0, 255]));
      const photo = withExif(jpegOf(bitmapOf(WIDTH, HEIGHT, upright)), exifOf(1), other);
      const video = Buffer.from("\0\0\0\x18ftypmp42\xff\xc0\xff\xda", "latin1");
      assertNear(pixelAt(await decoded(Buffer.concat([photo, other, video])), 40, 20), upright(40, 20));
      const cut = photo.subarray(0, -100);
      for (const rest of [[], [other], [Buffer.alloc(100)], [photo.subarray(-2)]])
        await assert.rejects(decoded(Buffer.concat([cut, ...rest])), /JPEG picture is cut short/);
    }));
}

test("without djpeg, what only it can read is refused with that remedy", () =>
  withoutDjpeg(async () => {
    const file = jpegOf(bitmapOf(8, 8, upright));
    const frame = file.indexOf("ffc0", 0, "hex");
    const large = Buffer.from(file);
    large.write("0fa01770", frame + 5, "hex");
    await assert.rejects(
      decoded(large, { memory: 2 ** 28 }),
      /6000x4000 JPEG picture needs .* install djpeg/,
    );
    await assert.rejects(
      decoded(file.fill(0xc9, frame + 1, frame + 2)),
      /arithmetic-coded JPEG.*install djpeg/,
    );
  }));

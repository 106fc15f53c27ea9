/** The formats that are text: XPM, XBM and SVG. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { encodePng } from "../../../src/graphics/codecs/png.ts";
import { SAVED_FORMS, squareSvg } from "../../support/files.ts";
import { decoded, differenceOf, paletteColour, SAMPLE_XBM, SAMPLE_XPM } from "../../support/formats.ts";
import { bitmapOf, pixelAt, seededRandom } from "../../support/pictures.ts";
import { holds } from "../../support/property.ts";

const side = fc.integer({ min: 1, max: 40 });

test("an XPM or XPM2 of any code length comes back exactly", async () => {
  await holds(
    fc.asyncProperty(
      side,
      side,
      fc.integer({ min: 1, max: 4 }),
      fc.nat(),
      async (width, height, length, seed) => {
        const random = seededRandom(seed);
        // These can spell the start of a comment, and the keys of a palette entry.
        const newCode = () => Array.from({ length }, () => " /*c#s,"[random(7)]).join("");
        const codes = [...new Set(Array.from({ length: 20 }, newCode))];
        const grid = Array.from({ length: height }, () =>
          Array.from({ length: width }, () => random(codes.length)),
        );
        const strings = [
          `${width} ${height} ${codes.length} ${length}`,
          ...codes.map(
            (code, index) => `${code}\tc #${Buffer.from(paletteColour(index)).toString("hex", 0, 3)} m white`,
          ),
          ...grid.map((row) => row.map((index) => codes[index]).join("")),
        ];
        const expected = grid.flat().flatMap((index) => paletteColour(index));
        const asC = `/* XPM */\nstatic char *x[] = {\n${strings.map((text) => `"${text}"`).join(",\n")}};`;
        for (const file of [asC, `! XPM2\n${strings.join("\n")}`])
          assert.equal(differenceOf((await decoded(file)).rgba, expected).most, 0);
      },
    ),
  );
});

test("an XBM of X10 or X11 comes back exactly", async () => {
  await holds(
    fc.asyncProperty(side, side, fc.constantFrom(8, 16), fc.nat(), async (width, height, bits, seed) => {
      const random = seededRandom(seed);
      const perRow = Math.ceil(width / bits);
      const elements = Array.from({ length: perRow * height }, () => random(2 ** bits));
      const file = `/* a { comment } */\n#define my_width ${width}\n#define my_height ${height}\n#define my_x_hot 1
        static unsigned ${bits === 8 ? "char" : "short"} my_bits[] = { ${elements.map((value) => `0x${value.toString(16)}`)}, };`;
      const isSet = (x, y) => (elements[y * perRow + Math.floor(x / bits)] >> (x % bits)) & 1;
      const expected = bitmapOf(width, height, (x, y) =>
        isSet(x, y) ? [0, 0, 0, 255] : [255, 255, 255, 255],
      );
      assert.deepEqual(await decoded(file), expected);
    }),
  );
});

test("each reads the same however it was saved, and under gzip", async () => {
  for (const source of [SAMPLE_XPM, SAMPLE_XBM, squareSvg("teal")]) {
    for (const [form, save] of Object.entries({ ...SAVED_FORMS, gzip: gzipSync }))
      assert.deepEqual(await decoded(save(source)), await decoded(source), form);
  }
});

test("an SVG is known by its first element, whatever comes before it, and needs no namespace", async () => {
  const prologue = `<?xml version="1.0"?>\n<!-- <html> /* XPM */ ${"licence ".repeat(2000)}-->
    <!DOCTYPE svg [ <!ENTITY ns "http://www.w3.org/2000/svg"> ]>\n`;
  const plain = await decoded(squareSvg("teal"));
  assert.deepEqual(await decoded(prologue + squareSvg("teal")), plain);
  assert.deepEqual(await decoded(squareSvg("teal").replace(/ xmlns="[^"]*"/, "")), plain);
  await assert.rejects(decoded(`<html><body>${squareSvg("teal")}</body></html>`), /a web page/);
});

test("a picture within an SVG is drawn, and counts against the memory", async () => {
  const png = Buffer.from(encodePng(bitmapOf(4, 4, () => [9, 99, 199, 255])));
  const holding = () =>
    squareSvg("red").replace(
      "</svg>",
      `<image width="16" height="16" href="data:image/png;base64,${png.toString("base64")}"/></svg>`,
    );
  assert.deepEqual(pixelAt(await decoded(holding()), 8, 8), [9, 99, 199, 255]);
  png.writeUInt32BE(6000, 16);
  png.writeUInt32BE(4000, 20);
  await assert.rejects(decoded(holding(), { memory: 80 * 2 ** 20 }), /SVG drawing needs 260 MiB/);
});

test("a drawing of another shape covers a screen within the memory", async () => {
  const fit = { mode: "cover", width: 200, height: 600, anchor: { x: 0.5, y: 0.5 } };
  for (const width of [40, 4000]) {
    const strip = `<svg width="${width}" height="10"><rect width="${width}" height="10" fill="teal"/></svg>`;
    const picture = await decoded(strip, { fit, memory: 16 * 2 ** 20 });
    assert.deepEqual(
      [picture.width, picture.height, pixelAt(picture, 100, 300)],
      [200, 600, [0, 128, 128, 255]],
    );
  }
});

test("a fault is given with its line", async () => {
  const svg = (inside: string) => `<?xml version="1.0"?>\n<svg width="1" height="1">\n${inside}\n</svg>`;
  for (const [source, line, message] of [
    [SAMPLE_XPM.replace("3 2 2", "3 x 2"), 3, /header "3 x 2 1" is not four/],
    [SAMPLE_XPM.replace("red", "redd"), 4, /"redd" is not a colour/],
    [SAMPLE_XPM.replace("a.a", "a."), 6, /row 1 is too short/],
    [SAMPLE_XPM.replace(".a.", ".b."), 7, /"b" is not in its palette/],
    [SAMPLE_XBM.replace("height 2", "height two"), 2, /its height is "two"/],
    [SAMPLE_XBM.replace("0x02", "0xzz"), 5, /"0xzz" is not a number/],
    [svg("<rect width=1/>"), 3, /SVG picture is damaged/],
    [svg('<image href="photo.jpg"/>'), 3, /links to "photo.jpg"; embed/],
  ])
    await assert.rejects(decoded(source), { line, message });
});

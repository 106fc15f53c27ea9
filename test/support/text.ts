import { readFileSync } from "node:fs";
import { packagePath } from "../../src/base/package.ts";
import { FontChain } from "../../src/graphics/text/font-chain.ts";
import { FontLibrary } from "../../src/graphics/text/font-library.ts";
import { HarfBuzz } from "../../src/graphics/text/harfbuzz.ts";
import { setLine } from "../../src/graphics/text/line.ts";
import { passageOf } from "../../src/graphics/text/passage.ts";

let library: Promise<FontLibrary>;

/** One line's glyphs, from left to right. */
export async function shapedLine(text: string, font, reading = {}) {
  library ??= HarfBuzz.start().then((harfBuzz) => new FontLibrary(harfBuzz));
  return setLine(passageOf(text, reading), new FontChain(font, await library), { letter: 0 });
}

export function alphasOf(image): number[] {
  return [...image.toBitmap().rgba.filter((_, at) => at % 4 === 3)];
}

/** The edges of what is not clear. */
export function inkOf(image) {
  const edges = { left: image.width, top: image.height, right: 0, bottom: 0 };
  for (const [at, alpha] of alphasOf(image).entries()) {
    if (alpha === 0) continue;
    const [x, y] = [at % image.width, Math.floor(at / image.width)];
    edges.left = Math.min(edges.left, x);
    edges.top = Math.min(edges.top, y);
    edges.right = Math.max(edges.right, x + 1);
    edges.bottom = Math.max(edges.bottom, y + 1);
  }
  return edges;
}

/** Font files that npm has installed, for themes to bring. */
export const SAMPLE_FONTS = {
  regular: () => readFileSync(packagePath("node_modules/dejavu-fonts-ttf/ttf/DejaVuSerifCondensed.ttf")),
  bold: () => readFileSync(packagePath("node_modules/dejavu-fonts-ttf/ttf/DejaVuSerifCondensed-Bold.ttf")),
  /** It has Lao, which no bundled font has. */
  lao: () => readFileSync(packagePath("node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf")),
};

/** Fonts as one TrueType collection. */
export function collectionOf(...fonts: Buffer[]): Buffer {
  const header = Buffer.alloc(12 + 4 * fonts.length);
  header.write("ttcf\0\x01\0\0", "latin1");
  header.writeUInt32BE(fonts.length, 8);
  let start = header.length;
  for (const [index, font] of fonts.entries()) {
    header.writeUInt32BE(start, 12 + 4 * index);
    for (let table = 0; table < font.readUInt16BE(4); table++)
      font.writeUInt32BE(font.readUInt32BE(20 + 16 * table) + start, 20 + 16 * table);
    start += font.length;
  }
  return Buffer.concat([header, ...fonts]);
}

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, gzipSync } from "node:zlib";
import { decodeFile, decodeFrames } from "../../../src/graphics/codecs/decode.ts";
import { mergeScans } from "../../../src/graphics/codecs/jpeg/merge-scans.ts";
import { readJpeg } from "../../../src/graphics/codecs/jpeg/segments.ts";
import { MIB } from "../../../src/graphics/codecs/limits.ts";
import { NATURAL_SIZE } from "../../../src/graphics/fit.ts";
import { assemble } from "../../../src/graphics/mesh/assemble.ts";
import { Mesh } from "../../../src/graphics/mesh/mesh.ts";
import { read3ds } from "../../../src/graphics/mesh/read-3ds.ts";
import { inSlices } from "../../../src/graphics/mesh/slices.ts";
import { scriptIn } from "../../../src/graphics/script/lone-script.ts";
import { inspectFont } from "../../../src/graphics/text/font-file.ts";
import { zipOf } from "../../support/archives.ts";
import { fileWith, folderWith, squareSvg } from "../../support/files.ts";
import { bmpOf, exifOf, gifOf, jpegOf, SAMPLE_XBM, SAMPLE_XPM, withExif } from "../../support/formats.ts";
import { box, chunk, KINDS, materialChunk, meshChunk, modelOf } from "../../support/models.ts";
import { patchwork, seededRandom } from "../../support/pictures.ts";
import { pngOf } from "../../support/windows.ts";
import type { Target, Targets } from "../target.ts";
import { examples, phrases, realFiles, someOf } from "./seeds.ts";

/** A small budget has large pictures refused, which would only take time. */
const REQUEST = { fit: NATURAL_SIZE, memory: 4 * MIB, magentaIsClear: true };

const small = (pattern: RegExp) =>
  someOf(
    realFiles(pattern).filter(({ length }) => length < 6000),
    100,
  );

function decoding(names: string[], seeds: Target["seeds"], prepare = (input: Buffer) => input): Target {
  const sources = names.map((name) => `graphics/codecs/${name}`);
  return { sources, seeds, run: (input) => decodeFrames(prepare(input), REQUEST) };
}

/** No mutation would get past the checksums. */
function withPngChecksums(png: Buffer): Buffer {
  const mended = Buffer.from(png);
  for (let start = 8; start + 12 <= mended.length; ) {
    const end = start + 8 + mended.readUInt32BE(start);
    if (end + 4 <= mended.length) mended.writeUInt32BE(crc32(mended.subarray(start + 4, end)), end);
    start = end + 4;
  }
  return mended;
}

function bitmaps(): Buffer[] {
  const size = { width: 4, height: 2 };
  const rowsOf = (depth: number) => [1, 2].map((value) => Array(Math.ceil(depth / 2)).fill(value));
  const plain = [12, 40, 124].flatMap((header) =>
    [1, 4, 8, 16, 24, 32].map((depth) =>
      bmpOf({
        ...size,
        header,
        depth,
        colours: depth > 8 ? 0 : 2 ** Math.min(depth, 4),
        rows: rowsOf(depth),
      }),
    ),
  );
  const runs = [[2, 1, 0, 2, 1, 0, 0, 0, 0, 3, 1, 2, 3, 0, 0, 1]];
  return [
    ...plain,
    bmpOf({ ...size, depth: 8, compression: 1, colours: 4, rows: runs }),
    bmpOf({ ...size, depth: 4, compression: 2, colours: 4, rows: runs }),
    bmpOf({ ...size, depth: 16, compression: 3, masks: [0xf800, 0x7e0, 0x1f], rows: rowsOf(16) }),
  ];
}

function gifs(): Buffer[] {
  const frame = {
    width: 4,
    height: 5,
    pixels: Array.from({ length: 20 }, (_, index) => index % 3),
    delay: 5,
  };
  const later = [
    { ...frame, x: 1, disposal: 3, transparent: 1 },
    { ...frame, shift: 9, interlaced: true, disposal: 2 },
  ];
  return [[frame], [frame, ...later]].map((frames) => gifOf({ width: 6, height: 6, loop: 2 }, frames));
}

function jpegs(): Buffer[] {
  const plain = jpegOf(patchwork(17, 9, seededRandom(1), true));
  return [plain, withExif(plain, exifOf(6)), withExif(plain, exifOf(3, "II")), ...small(/\.jpe?g$/)];
}

function pictureArchives(): Buffer[] {
  const list = "format = 1\nmilliseconds = 40\n[over]\nplays = 2";
  const contents = [
    ["left.png", "center.png", "right.png", "glass/center.png"],
    ["1.png", "2.png", "over/a.png"],
  ];
  return [0, 8].flatMap((method) =>
    contents.map((names) =>
      zipOf(...names.map((name) => [{ name, method }, pngOf(2, 2, 0xffff0000)]), [
        { name: "animation.toml", method },
        list,
      ]),
    ),
  );
}

function models(): Uint8Array[] {
  const { vertices, faces } = box();
  const map = chunk(KINDS.texture, chunk(KINDS.mapName, "wood.png"));
  const mesh = {
    vertices,
    faces,
    uvs: vertices.map(([u, v]) => [u, v]),
    smoothing: faces.map((_, index) => index % 3),
  };
  return [
    modelOf(meshChunk(box())),
    modelOf(materialChunk("wood", [9, 8, 7], map), meshChunk({ ...mesh, materials: { wood: [0, 3] } })),
    ...realFiles(/\.3ds$/i),
  ];
}

const scriptFile = join(folderWith({ "a.xpm": SAMPLE_XPM }), "script.xml");
const IMAGE = '<img src="a.xpm"/>';
function imageScripts(): string[] {
  const tags = [
    "composite",
    "scale",
    "tile",
    "crop",
    "pad",
    "rotate",
    "mirror",
    "blur",
    "bevel",
    "hsv",
    "slice",
    "background",
    "color2alpha",
  ];
  return [
    ...examples("xml").map((text) => text.replace(/src="[^"]*"/g, 'src="a.xpm"')),
    ...phrases(/^<\w+ /),
    ...tags.map((tag) => `<${tag} width="9" height="50%" x="1" y="2" angle="90">${IMAGE}${IMAGE}</${tag}>`),
    '<gradient width="8" height="8" angle="45" colors="red #80ffffff blue" offsets="0 0.3 1"/>',
    '<set var="a" value="3"/><solid id="s" color="red" width="$a*2" height="(4+1)"/><text font="Sans" point="9">Hi</text>',
  ];
}

const FONT = readFileSync("build/fonts/NotoSansHebrew_400Regular.ttf");
const fontFile = fileWith("font.ttf", "");

export const TARGETS: Targets = {
  "picture-text": {
    ...decoding(["xpm", "xbm", "head", "strangers"], () => [
      SAMPLE_XPM,
      SAMPLE_XBM,
      gzipSync(SAMPLE_XPM),
      ...small(/\.(x[pb]m|mask)$/),
    ]),
    isText: true,
  },
  "picture-svg": {
    ...decoding(["svg"], () => [squareSvg("red"), ...someOf(small(/\.svg$/), 20)]),
    isText: true,
    // Its renderer alone is over the small budget.
    run: (input) =>
      decodeFrames(input, { ...REQUEST, fit: { mode: "contain", width: 32, height: 32 }, memory: 64 * MIB }),
  },
  "picture-bmp": decoding(["bmp"], bitmaps),
  "picture-gif": decoding(["gif", "lzw"], gifs),
  "picture-png": decoding(["png"], () => [pngOf(3, 2, 0x80ff0000), ...small(/\.png$/)], withPngChecksums),
  "picture-jpeg": {
    sources: ["graphics/codecs/jpeg/s", "graphics/codecs/jpeg/merge", "graphics/codecs/orientation"],
    seeds: jpegs,
    // The pixels are for djpeg or jpeg-js to decode.
    run(input) {
      const file = readJpeg(input);
      return file.complete && !file.arithmetic && file.width * file.height < 1e6 && [...mergeScans(file)];
    },
  },
  "picture-archive": decoding(["archive", "zip", "frame-list"], pictureArchives),
  "picture-script": {
    sources: ["graphics/script/"],
    isText: true,
    seeds: imageScripts,
    async run(input) {
      writeFileSync(scriptFile, input);
      const screen = { width: 64, height: 48 };
      (await decodeFile(scriptFile, { ...REQUEST, screen, script: scriptIn(scriptFile) })).dispose();
    },
  },
  "picture-model": {
    sources: ["read-3ds", "chunks", "assemble", "smoothing"].map((name) => `graphics/mesh/${name}`),
    seeds: models,
    async run(input) {
      const { geometry } = await inSlices(assemble(await inSlices(read3ds(input))));
      new Mesh(geometry).dispose();
    },
  },
  "picture-font": {
    sources: ["graphics/text/font-file"],
    seeds: () => [FONT.subarray(0, 400)],
    // The input replaces the start of a real font, where its tables are listed.
    run(input) {
      writeFileSync(fontFile, Buffer.concat([input, FONT.subarray(input.length)]));
      inspectFont(fontFile);
    },
  },
};

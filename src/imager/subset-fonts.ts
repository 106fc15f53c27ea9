/** Run by the Makefile: writes every bundled font into a folder, cut down where its table says so. */
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { packagePath } from "../base/package.ts";
import {
  type BundledFont,
  bundledFile,
  FALLBACKS,
  FAMILIES,
  HAN,
  isIn,
  type Repertoire,
} from "../graphics/text/bundled-fonts.ts";
import { type Calls, startWasm, tagOf } from "../graphics/text/wasm.ts";

/** Each set as a legacy encoding, and the first and last two-byte codes of its Han characters. */
const REPERTOIRES: Readonly<Record<Repertoire, readonly [encoding: string, first: number, last: number]>> = {
  "GB 2312": ["gbk", 0xb0a1, 0xf7fe],
  "Big5 level 1": ["big5", 0xa440, 0xc67e],
  "JIS X 0208": ["euc-jp", 0xb0a1, 0xf4a6],
};

/** HarfBuzz takes the width of invisible characters from the space, and sets a stray mark on the circle. */
const ALWAYS_KEPT: readonly number[] = [0x20, 0x25cc];

/** From hb-subset.h. */
const FLAG = { noHinting: 0x1, notdefOutline: 0x40 } as const;
const SET = { nameIds: 4, layoutFeatures: 6 } as const;
const WRITABLE = 2;

type Subsetter = Calls<
  | "malloc"
  | "hb_blob_create"
  | "hb_blob_get_data"
  | "hb_blob_get_length"
  | "hb_face_create"
  | "hb_face_reference_blob"
  | "hb_set_add"
  | "hb_set_clear"
  | "hb_set_del"
  | "hb_set_invert"
  | "hb_subset_input_create_or_fail"
  | "hb_subset_input_set"
  | "hb_subset_input_set_flags"
  | "hb_subset_input_unicode_set"
  | "hb_subset_or_fail"
  | "_initialize"
>;

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

function charactersOf(repertoire: Repertoire): number[] {
  const [encoding, first, last] = REPERTOIRES[repertoire];
  const decoder = new TextDecoder(encoding);
  // Below this second byte, GBK has its thousands of additions to GB 2312.
  const lowest = first & 0xff;
  return range(first, last)
    .filter((code) => (code & 0xff) >= lowest)
    .map((code) => decoder.decode(Uint8Array.of(code >> 8, code)).codePointAt(0) ?? 0);
}

function keptOf({ blocks = [[0, 0xffff]], subset }: BundledFont): number[] {
  const common = new Set(subset?.han?.flatMap(charactersOf));
  return blocks
    .flatMap(([first, last]) => range(first, last))
    .filter((codePoint) => !isIn(HAN, codePoint) || common.has(codePoint));
}

async function subsetOf(source: Uint8Array, font: BundledFont): Promise<Uint8Array> {
  const hb = await startWasm<Subsetter>(
    readFileSync(packagePath("node_modules/harfbuzzjs/dist/harfbuzz-subset.wasm")),
  );
  hb._initialize();
  const data = hb.malloc(source.length);
  new Uint8Array(hb.memory.buffer).set(source, data);
  const face = hb.hb_face_create(hb.hb_blob_create(data, source.length, WRITABLE, 0, 0), 0);

  const input = hb.hb_subset_input_create_or_fail();
  hb.hb_subset_input_set_flags(input, FLAG.noHinting | FLAG.notdefOutline);
  const characters = hb.hb_subset_input_unicode_set(input);
  for (const codePoint of [...ALWAYS_KEPT, ...keptOf(font)]) hb.hb_set_add(characters, codePoint);
  // Every name stays, and with them the font's copyright and licence.
  const names = hb.hb_subset_input_set(input, SET.nameIds);
  hb.hb_set_clear(names);
  hb.hb_set_invert(names);
  const unwanted = font.subset?.withoutFeature;
  if (unwanted) hb.hb_set_del(hb.hb_subset_input_set(input, SET.layoutFeatures), tagOf(unwanted));

  const result = hb.hb_subset_or_fail(face, input);
  if (result === 0) throw new Error(`HarfBuzz cannot subset ${font.package}`);
  const blob = hb.hb_face_reference_blob(result);
  const start = hb.hb_blob_get_data(blob, 0);
  return new Uint8Array(hb.memory.buffer, start, hb.hb_blob_get_length(blob));
}

for (const font of [...Object.values(FAMILIES), ...FALLBACKS]) {
  for (const cut of Object.values(font.cuts)) {
    const source = packagePath("node_modules", font.package, cut);
    const target = bundledFile(cut, process.argv[2]);
    if (font.subset) writeFileSync(target, await subsetOf(readFileSync(source), font));
    else copyFileSync(source, target);
  }
}

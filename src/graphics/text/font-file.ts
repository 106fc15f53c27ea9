/** Reads what a font file says of itself, from its headers alone. The glyphs are HarfBuzz's to read. */
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { basename } from "node:path";
import { quoted } from "../../base/printable.ts";
import { causeOf, errorCode, Refusal } from "../../base/refusal.ts";
import type { Font, FontFace } from "./font.ts";
import type { Cut } from "./font-name.ts";

/** A font is held whole in memory. Noto Serif CJK, with all its regions in one collection, is 26 MB. */
export const MAX_FONT_BYTES = 40 * 2 ** 20;
/** The largest collections in use have about 50. */
const MAX_FACES = 256;
/** A font with its names in every language has about 500. */
const MAX_NAME_RECORDS = 2000;
/** A longer name is cut short. Real ones have under 100 bytes. */
const MAX_NAME_BYTES = 512;

const WEIGHT = { regular: 400, leastBold: 600, bold: 700 } as const;
const NORMAL_WIDTH = 5;
const HEAD_MAGIC = 0x5f0f3cf5;
const NAME_IDS = { families: [1, 16], own: [4, 6] } as const;
const MACINTOSH = 1;

const SFNT: readonly string[] = ["\0\x01\0\0", "OTTO", "true"];
const NEEDED_TABLES: readonly string[] = ["head", "hhea", "hmtx", "maxp", "cmap"];
const OUTLINE_TABLES: readonly string[] = ["glyf", "CFF ", "CFF2"];

/** By their first bytes. */
const OTHER_FORMATS: readonly (readonly [pattern: RegExp, what: string])[] = [
  [/^wOFF/, "a WOFF web font"],
  [/^wOF2/, "a WOFF2 web font"],
  [/^.{34}LP/s, "an Embedded OpenType web font"],
  [/^(.{6})?%!(PS-Adobe|FontType)/s, "a PostScript Type 1 font"],
  [/^.fcp|^STARTFONT/s, "an X11 bitmap font"],
  [/^MZ/, "a Windows bitmap font"],
  [/^PK/, "a ZIP archive"],
  [/^\s*</, "a web page"],
  [/^$/, "empty"],
];

export interface FaceInfo {
  readonly face: FontFace;
  readonly families: readonly string[];
  /** Its full name and its PostScript name. */
  readonly ownNames: readonly string[];
  /** From 100 to 900. */
  readonly weight: number;
  readonly isVariable: boolean;
  readonly isNormalWidth: boolean;
}

/** Throws a RangeError for bytes that the file does not have. */
type Read = (offset: number, length: number) => Buffer;

function tableOffsets(read: Read, start: number, fileSize: number): Map<string, number> {
  const records = read(start + 12, 16 * read(start + 4, 2).readUInt16BE());
  const tables = new Map<string, number>();
  for (let at = 0; at < records.length; at += 16) {
    const offset = records.readUInt32BE(at + 8);
    if (offset + records.readUInt32BE(at + 12) > fileSize) throw new RangeError();
    tables.set(records.toString("latin1", at, at + 4), offset);
  }
  return tables;
}

function namesIn(read: Read, table: number | undefined, ids: readonly number[]): string[] {
  if (table === undefined) return [];
  const header = read(table, 6);
  const records = read(table + 6, 12 * Math.min(header.readUInt16BE(2), MAX_NAME_RECORDS));
  const names = new Set<string>();
  for (let at = 0; at < records.length; at += 12) {
    if (!ids.includes(records.readUInt16BE(at + 6))) continue;
    const start = table + header.readUInt16BE(4) + records.readUInt16BE(at + 10);
    const bytes = read(start, Math.min(records.readUInt16BE(at + 8), MAX_NAME_BYTES));
    const isWide = records.readUInt16BE(at) !== MACINTOSH && bytes.length % 2 === 0;
    names.add(isWide ? bytes.swap16().toString("utf16le") : bytes.toString("latin1"));
  }
  return [...names];
}

function hasWeightAxis(read: Read, table: number | undefined): boolean {
  if (table === undefined) return false;
  const header = read(table, 12);
  const axes = read(table + header.readUInt16BE(4), header.readUInt16BE(8) * header.readUInt16BE(10));
  return axes.includes("wght");
}

function describe(
  read: Read,
  tables: ReadonlyMap<string, number>,
  source: Pick<FontFace, "file" | "index" | "stamp">,
): FaceInfo {
  if (!OUTLINE_TABLES.some((tag) => tables.has(tag)) && tables.has("cmap"))
    throw new Refusal("has only bitmaps, as colour emoji fonts do; use a font with outlines");
  if (!NEEDED_TABLES.every((tag) => tables.has(tag))) throw new RangeError();
  const head = read(tables.get("head") ?? 0, 54);
  const unitsPerEm = head.readUInt16BE(18);
  if (head.readUInt32BE(12) !== HEAD_MAGIC || unitsPerEm < 16) throw new RangeError();

  const macStyle = head.readUInt16BE(44);
  const windowsTable = tables.get("OS/2");
  const classes = windowsTable === undefined ? undefined : read(windowsTable + 4, 4);
  const weight = Math.max(classes?.readUInt16BE(0) ?? WEIGHT.regular, macStyle & 1 ? WEIGHT.leastBold : 0);
  const lineGap = read((tables.get("hhea") ?? 0) + 8, 2).readInt16BE() / unitsPerEm;
  return {
    face: {
      ...source,
      bold: weight >= WEIGHT.leastBold,
      italic: (macStyle & 2) !== 0,
      lineGap: Math.max(0, lineGap),
    },
    families: namesIn(read, tables.get("name"), NAME_IDS.families),
    ownNames: namesIn(read, tables.get("name"), NAME_IDS.own),
    weight,
    isVariable: hasWeightAxis(read, tables.get("fvar")),
    isNormalWidth: (classes?.readUInt16BE(2) ?? NORMAL_WIDTH) === NORMAL_WIDTH,
  };
}

function facesIn(file: string, descriptor: number): FaceInfo[] {
  const { size, mtimeMs } = fstatSync(descriptor);
  const read: Read = (offset, length) => {
    if (offset + length > size) throw new RangeError();
    const bytes = Buffer.alloc(length);
    readSync(descriptor, bytes, 0, length, offset);
    return bytes;
  };
  const opening = read(0, Math.min(size, 64)).toString("latin1");
  const isCollection = opening.startsWith("ttcf");
  if (!isCollection && !SFNT.includes(opening.slice(0, 4))) {
    const what = OTHER_FORMATS.find(([pattern]) => pattern.test(opening))?.[1] ?? "not a font";
    throw new Refusal(`is ${what}; use the font's TrueType or OpenType file (.ttf, .otf or .ttc)`);
  }
  if (size > MAX_FONT_BYTES)
    throw new Refusal(`is over ${MAX_FONT_BYTES / 2 ** 20} MB; use a file of one weight, or a subset`);

  const count = isCollection ? read(8, 4).readUInt32BE() : 1;
  if (count < 1 || count > MAX_FACES) throw new RangeError();
  return Array.from({ length: count }, (_, index) => {
    const start = isCollection ? read(12 + 4 * index, 4).readUInt32BE() : 0;
    return describe(read, tableOffsets(read, start, size), { file, index, stamp: `${size}@${mtimeMs}` });
  });
}

/** The faces of a font file. Refuses one that cannot be drawn, saying what it is. */
export function inspectFont(file: string): FaceInfo[] {
  const name = quoted(basename(file));
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    return facesIn(file, descriptor);
  } catch (error) {
    if (error instanceof Refusal) throw new Refusal(`${name} ${error.message}`);
    if (error instanceof RangeError) throw new Refusal(`${name} is a damaged or cut-off font; copy it again`);
    if (errorCode(error) === undefined) throw error;
    throw new Refusal(`${name} cannot be read: ${causeOf(error)}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The face that comes nearest to a cut: by slant first, then width, then weight. */
export function nearestFace(faces: readonly FaceInfo[], { bold, italic }: Cut): FontFace | undefined {
  const wanted = bold ? WEIGHT.bold : WEIGHT.regular;
  const distance = ({ face, weight, isVariable, isNormalWidth }: FaceInfo): number =>
    (face.italic === italic ? 0 : 4000) +
    (isNormalWidth ? 0 : 2000) +
    (isVariable ? 0 : Math.abs(weight - wanted));
  const [nearest] = faces.toSorted((a, b) => distance(a) - distance(b));
  return nearest?.isVariable ? { ...nearest.face, bold, axis: wanted } : nearest?.face;
}

/** `font`, drawn with the nearest of these faces. Fonts that fill in for that face follow its cut. */
export function withNearestFace(font: Font, faces: readonly FaceInfo[], cut: Cut): Font {
  const face = nearestFace(faces, cut);
  if (!face) return font;
  return {
    ...font,
    face,
    weight: cut.bold || face.bold ? "bold" : "regular",
    italic: cut.italic || face.italic,
  };
}

/** A font from a TrueType or OpenType file, with `size` pixels to the em. */
export function fontFromFile(file: string, size: number, cut: Partial<Cut> = {}): Font {
  const plain: Font = { size, weight: "regular", italic: false };
  return withNearestFace(plain, inspectFont(file), { bold: false, italic: false, ...cut });
}

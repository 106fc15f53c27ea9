import type { IBufferCell, IBufferLine } from "@xterm/headless";
import type { NativeObject } from "../../base/native-object.ts";
import type { Releasable } from "../../base/owner.ts";
import { CELL_FIELDS } from "../../graphics/cell-font.ts";
import { withAlpha } from "../../graphics/colour.ts";
import { type Glyphs, LOOK } from "./glyphs.ts";
import type { Palette } from "./palette.ts";

/** A cell as it is seen. Its colours lie where the addon has them. */
const [CHARACTER, STYLE, INK, GROUND] = [0, 1, 2, 3];
/** In a cell's style, above its look. */
const RIGHT_HALF = 64;
const SPACE = 0x20;

/** The columns of a row that are drawn otherwise than their attributes say. */
export interface Highlights {
  readonly selectedFrom: number;
  readonly selectedTo: number;
  /** Of a block cursor, or -1. */
  readonly cursor: number;
}

function hashOf(values: Iterable<number>): number {
  let hash = 0;
  for (const value of values) hash = Math.imul(hash ^ value ^ (hash >>> 15), 0x01000193);
  return hash;
}

function lookOf(cell: IBufferCell): number {
  const wide = cell.getWidth() === 2 ? LOOK.wide : 0;
  if (cell.isAttributeDefault()) return wide;
  const letter = (cell.isBold() ? LOOK.bold : 0) | (cell.isItalic() ? LOOK.italic : 0);
  const marks = (cell.isUnderline() ? LOOK.underline : 0) | (cell.isStrikethrough() ? LOOK.strike : 0);
  return wide | letter | marks | (cell.isOverline() ? LOOK.overline : 0);
}

/** One row of a terminal as it is seen, and its sprites once it has been drawn. */
export class Row implements Releasable {
  readonly hash: number;
  private readonly cells: Int32Array;
  /** The characters that have marks, by column. Their cells hold a negative hash of them. */
  private clusters: Map<number, string> | undefined;
  private readonly sprites: (NativeObject<"sprite"> | undefined)[] = [];

  /** `cell` is only something to read into. */
  constructor(
    line: IBufferLine | undefined,
    columns: number,
    cell: IBufferCell,
    palette: Palette,
    highlights: Highlights,
  ) {
    const cells = new Int32Array(columns * CELL_FIELDS);
    this.cells = cells;
    const { text, ground: ownGround } = palette;
    const clear = ownGround === palette.usualGround ? 0 : ownGround;
    for (let column = 0; column < columns && line?.getCell(column, cell); column++) {
      const at = column * CELL_FIELDS;
      const isWide = cell.getWidth() === 2 && column + 1 < columns;
      const isPlain = cell.isAttributeDefault();
      const isCursor = column === highlights.cursor || (isWide && column + 1 === highlights.cursor);
      const isSelected = column >= highlights.selectedFrom && column < highlights.selectedTo;
      let ink = isPlain ? text : palette.inkOf(cell);
      let ground = isPlain ? undefined : palette.groundOf(cell);
      if (((cell.isInverse() !== 0) !== isSelected) !== isCursor)
        [ink, ground] = [ground ?? ownGround, withAlpha(ink, 255)];
      if (isCursor) [ink, ground] = [palette.underCursor ?? ink, palette.cursor ?? ground];
      const character = cell.isInvisible() ? 0 : this.characterOf(cell, column);
      const look = lookOf(cell);
      const isBlank = character === 0 && look < LOOK.underline;
      cells[at + CHARACTER] = character;
      cells[at + STYLE] = isBlank ? 0 : look;
      cells[at + INK] = isBlank ? 0 : ink;
      cells[at + GROUND] = ground ?? clear;
      if (!isWide) continue;
      cells.copyWithin(at + CELL_FIELDS, at, at + CELL_FIELDS);
      cells[at + CELL_FIELDS + STYLE] = look | RIGHT_HALF;
      column++;
    }
    this.hash = hashOf(cells);
  }

  get columns(): number {
    return this.cells.length / CELL_FIELDS;
  }

  isSameAt(other: Row | undefined, column: number): boolean {
    for (let at = column * CELL_FIELDS; at < (column + 1) * CELL_FIELDS; at++)
      if (this.cells[at] !== (other?.cells[at] ?? 0)) return false;
    return true;
  }

  equals(other: Row): boolean {
    return this.hash === other.hash && this.cells.every((value, at) => value === other.cells[at]);
  }

  /** `bare` is only the text that has no ground of its own, and `grounded` the rest. Undefined if that is nothing. */
  sprite(glyphs: Glyphs, part: "all" | "bare" | "grounded"): NativeObject<"sprite"> | undefined {
    const slot = part === "bare" ? 1 : 0;
    if (!(slot in this.sprites)) this.sprites[slot] = this.compile(glyphs, part);
    return this.sprites[slot];
  }

  dispose(): void {
    for (const sprite of this.sprites.splice(0)) sprite?.dispose();
  }

  private characterOf(cell: IBufferCell, column: number): number {
    const code = cell.getCode();
    if (code <= SPACE) return 0;
    const text = code < 0x300 ? "" : cell.getChars();
    if (text.length <= 1 || (text.codePointAt(0) === code && text.length === 2 && code > 0xffff)) return code;
    this.clusters ??= new Map();
    this.clusters.set(column, text).set(column + 1, text);
    return hashOf(Buffer.from(text)) | (1 << 31);
  }

  private compile(glyphs: Glyphs, part: "all" | "bare" | "grounded"): NativeObject<"sprite"> | undefined {
    const { cells } = this;
    const fields = new Int32Array(cells.length);
    let count = 0;
    glyphs.trim();
    for (let column = 0; column < this.columns; column++) {
      const at = column * CELL_FIELDS;
      const [ink, ground] = [cells[at + INK] ?? 0, cells[at + GROUND] ?? 0];
      if ((ink === 0 && ground === 0) || part === (ground === 0 ? "grounded" : "bare")) continue;
      const [code, style] = [cells[at + CHARACTER] ?? 0, cells[at + STYLE] ?? 0];
      const character = code < 0 ? (this.clusters?.get(column) ?? "") : code;
      fields[at] = code === 0 ? 0 : glyphs.letter(character, style) + (style & RIGHT_HALF ? 1 : 0);
      fields[at + 1] = glyphs.marks(style & ~RIGHT_HALF);
      fields[at + INK] = ink;
      fields[at + GROUND] = ground;
      count = column + 1;
    }
    return count === 0 ? undefined : glyphs.font.compile(fields, count);
  }
}

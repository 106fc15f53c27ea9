import { type Point, rectOf, type Size } from "../../base/geometry.ts";
import type { DisplayList } from "../../graphics/display-list.ts";
import type { Edges } from "../../graphics/edges.ts";
import type { LogicalFunction } from "../../graphics/merge-mode.ts";
import { FillLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import { lightLineOf } from "./box-drawing.ts";
import type { Glyphs } from "./glyphs.ts";
import type { Palette } from "./palette.ts";
import { Row } from "./row.ts";
import type { TerminalSession } from "./session.ts";

/** A gap this short is redrawn with its neighbours, which costs less than another box of damage. */
const MAX_GAP_CELLS = 4;

export interface GridLook {
  readonly cell: Size;
  readonly palette: Palette;
  /** The layer takes them over. */
  readonly glyphs: Glyphs;
  readonly textFunction: LogicalFunction | undefined;
}

/** A terminal's cells. Only those that have changed are damaged, and a row that has only moved keeps its sprite. */
export class GridLayer extends SceneNode {
  private rows: (Row | undefined)[] = [];
  /** The rows that may have changed since they were read. */
  private stale = { first: 0, last: Infinity };
  private topLine = -1;
  private cursorRow = 0;
  /** The four sides of a cursor that is no block. */
  private readonly outline: readonly FillLayer[];

  constructor(
    private readonly session: TerminalSession,
    private readonly look: GridLook,
    corner: Point,
    { width: columns, height: rows }: Size,
  ) {
    super("layer", "cells", { ...corner, width: columns * look.cell.width, height: rows * look.cell.height });
    this.outline = [0, 1, 2, 3].map(() =>
      this.add(new FillLayer("cursor", rectOf({ width: 0, height: 0 }), 0)),
    );
  }

  markStale([first, last]: readonly [number, number]): void {
    this.stale = { first: Math.min(this.stale.first, first), last: Math.max(this.stale.last, last) };
  }

  /** Reads the rows that are stale. */
  refresh(hasFocus: boolean): void {
    const { emulator, selection } = this.session;
    const { cols, rows: count, buffer } = emulator.terminal;
    const { viewportY, baseY, cursorX, cursorY } = buffer.active;
    const cursor = { x: Math.min(cursorX, cols - 1), y: baseY + cursorY - viewportY };
    const isBlock = hasFocus && emulator.cursorShape === "block";
    const { start = 0, end = 0 } = selection.stretch ?? {};
    const { first, last } =
      viewportY === this.topLine && viewportY === baseY ? this.stale : { first: 0, last: count };
    const before = this.rows;
    const known = new Map(before.map((row) => [row?.hash, row]));
    const cell = buffer.active.getNullCell();
    this.rows = Array.from({ length: count }, (_, y) => {
      if ((y < first || y > last) && y !== cursor.y && y !== this.cursorRow) return before[y];
      const offset = (viewportY + y) * cols;
      const highlights = {
        selectedFrom: start - offset,
        selectedTo: end - offset,
        cursor: isBlock && y === cursor.y ? cursor.x : -1,
      };
      const read = new Row(buffer.active.getLine(viewportY + y), cols, cell, this.look.palette, highlights);
      const twin = known.get(read.hash);
      const row = twin?.equals(read) ? twin : read;
      known.set(row.hash, row);
      if (row !== before[y]) this.damageChanges(row, before[y], y);
      return row;
    });
    const kept = new Set(this.rows);
    for (const row of before) if (!kept.has(row)) row?.dispose();
    [this.topLine, this.cursorRow, this.stale] = [viewportY, cursor.y, { first: Infinity, last: -1 }];
    this.outlineCursor(cursor, hasFocus);
  }

  override dispose(): void {
    super.dispose();
    for (const row of this.rows.splice(0)) row?.dispose();
    this.look.glyphs.dispose();
  }

  protected override paint(list: DisplayList, x: number, y: number, clip: Edges, alpha: number): void {
    const { cell, glyphs, textFunction } = this.look;
    for (
      let index = Math.floor((clip.top - y) / cell.height);
      y + index * cell.height < clip.bottom;
      index++
    ) {
      const [row, top] = [this.rows[index], y + index * cell.height];
      const plain = row?.sprite(glyphs, textFunction ? "grounded" : "all");
      const combined = textFunction && row?.sprite(glyphs, "bare");
      if (plain) list.addSprite(plain, x, top, clip, alpha);
      if (combined) list.addSprite(combined, x, top, clip, alpha, textFunction);
    }
  }

  private damageChanges(row: Row, before: Row | undefined, y: number): void {
    const { width, height } = this.look.cell;
    let [from, to] = [0, 0];
    const flush = (): void => this.damaged(from * width, y * height, to * width, (y + 1) * height);
    for (let column = 0; column < row.columns; column++) {
      if (row.isSameAt(before, column)) continue;
      if (to === 0 || column - to > MAX_GAP_CELLS) {
        flush();
        from = column;
      }
      to = column + 1;
    }
    flush();
  }

  /** Without the focus it is a hollow box. */
  private outlineCursor(cursor: Point, hasFocus: boolean): void {
    const { cell, palette } = this.look;
    const shape = this.session.emulator.cursorShape;
    const { width, height } = cell;
    const line = lightLineOf(cell) * (hasFocus ? 2 : 1);
    const sides = [
      { x: 0, y: 0, width: line, height, shape: "bar" },
      { x: 0, y: height - line, width, height: line, shape: "underline" },
      { x: 0, y: 0, width, height: line },
      { x: width - line, y: 0, width: line, height },
    ];
    for (const [index, side] of sides.entries()) {
      const layer = this.outline[index];
      if (!layer) continue;
      layer.visible = shape !== undefined && (!hasFocus || shape === side.shape);
      layer.colour = palette.cursor ?? palette.text;
      layer.resize(side.width, side.height);
      layer.moveTo(cursor.x * width + side.x, cursor.y * height + side.y);
    }
  }
}

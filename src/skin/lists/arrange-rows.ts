/** Where a list's rows and headings go. Lengths are in screen pixels, from the top of the first row. */
import type { Rect, Size } from "../../base/geometry.ts";

export interface Measures {
  readonly area: Size;
  readonly columns: number;
  readonly columnGap: number;
  readonly gap: number;
  readonly row: number;
  /** 0 if there are no headings. */
  readonly heading: number;
}

export interface Slot extends Rect {
  /** For a heading, the first row of its group. */
  readonly row: number;
  /** Among the rows that are shown, from 1. A heading has 0. */
  readonly index: number;
}

export interface Arrangement {
  readonly slots: readonly Slot[];
  readonly height: number;
}

type Groups = readonly (readonly number[])[];

function across(column: number, { area, columns, columnGap }: Measures): Pick<Rect, "x" | "width"> {
  const step = (area.width + columnGap) / columns;
  return { x: Math.round(column * step), width: Math.max(1, Math.floor(step - columnGap)) };
}

/** Across and then down, with each heading over all the columns. */
export function asGrid(groups: Groups, measures: Measures): Arrangement {
  const { area, columns, gap, row: height, heading } = measures;
  const slots: Slot[] = [];
  let [y, index] = [0, 0];
  for (const rows of groups) {
    if (heading > 0) {
      slots.push({ row: rows[0] ?? 0, index: 0, x: 0, y, width: area.width, height: heading });
      y += heading + gap;
    }
    for (const [place, row] of rows.entries()) {
      const { x, width } = across(place % columns, measures);
      slots.push({
        row,
        index: ++index,
        x,
        y: y + Math.floor(place / columns) * (height + gap),
        width,
        height,
      });
    }
    y += Math.ceil(rows.length / columns) * (height + gap);
  }
  return { slots, height: Math.max(0, y - gap) };
}

function flow(groups: Groups, measures: Measures, depth: number, keepsGroups: boolean): Arrangement {
  const { area, columns, gap, row: height, heading } = measures;
  const slots: Slot[] = [];
  const lead = heading > 0 ? heading + gap : 0;
  let [column, y, index] = [0, 0, 0];
  const put = (row: number, place: number, length: number): void => {
    const top = Math.floor(column / columns) * area.height;
    const { x, width } = across(column % columns, measures);
    slots.push({ row, index: place, x, y: top + y, width, height: length });
    y += length + gap;
  };
  for (const rows of groups) {
    for (const [place, row] of rows.entries()) {
      const together = keepsGroups ? rows.length : 1;
      const needed = place === 0 ? lead + together * (height + gap) - gap : height;
      if (y > 0 && y + needed > depth) [column, y] = [column + 1, 0];
      if (heading > 0 && (place === 0 || y === 0)) put(rows[0] ?? row, 0, heading);
      put(row, ++index, height);
    }
  }
  return { slots, height: (Math.floor(column / columns) + 1) * area.height };
}

/**
 * Down and then across, as in a newspaper, on pages that lie one under another. A group is split only where that
 * saves a page, and then has its heading again. The columns of a single page are made as even as they can be.
 */
export function asPages(groups: Groups, measures: Measures): Arrangement {
  const { area, columns, row } = measures;
  const [whole, split] = [
    flow(groups, measures, area.height, true),
    flow(groups, measures, area.height, false),
  ];
  const keepsGroups = whole.height <= split.height;
  let best = keepsGroups ? whole : split;
  const headings = ({ slots }: Arrangement): number => slots.filter(({ index }) => index === 0).length;
  const step = Math.ceil(row / 2);
  for (
    let depth = area.height - step;
    columns > 1 && best.height === area.height && depth >= row;
    depth -= step
  ) {
    const shorter = flow(groups, measures, depth, keepsGroups);
    if (shorter.height > area.height || (groups.length > 1 && headings(shorter) > headings(best))) break;
    best = shorter;
  }
  return best;
}

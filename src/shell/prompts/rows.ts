/** What the pages of a panel are made of. Lengths are in design pixels. */
import { centreOf, type Rect } from "../../base/geometry.ts";
import type { Glyph } from "./glyphs.ts";
import { BADGE_SIDE, COLOURS, type Lettering, type Sheet } from "./sheet.ts";

/** The side of anything to touch. It is 40 pixels on the smallest screen. */
export const TARGET = 54;
export const GAP = 8;
const INSET = 14;
const STRONG: Lettering = { size: 16, bold: true };
const FAINT: Lettering = { size: 15, colour: COLOURS.faint };

export interface Row {
  height(sheet: Sheet, width: number): number;
  draw(sheet: Sheet, rect: Rect): void;
}

export interface Action {
  readonly label: string;
  /** For the scene tree, where the label is not enough to tell it from others. */
  readonly name?: string;
  readonly tone?: "main" | "danger" | undefined;
  press(): void;
}

export interface Tile extends Action {
  readonly glyph: Glyph;
  readonly detail: string;
}

function ofHeight(height: number, draw: Row["draw"]): Row {
  return { height: () => height, draw };
}

/** One of `count` equal parts of a rectangle, from the left. */
export function column(rect: Rect, index: number, count: number): Rect {
  const width = (rect.width - (count - 1) * GAP) / count;
  return { ...rect, x: rect.x + index * (width + GAP), width };
}

export function drawAction(sheet: Sheet, rect: Rect, { label, name = label, tone, press }: Action): void {
  const colour = tone ? { main: COLOURS.accent, danger: COLOURS.bad }[tone] : COLOURS.key;
  sheet.button(name, rect, press, { colour });
  const room = { ...rect, x: rect.x + 4, width: rect.width - 8 };
  sheet.label(label, room, { ...STRONG, colour: tone ? COLOURS.paper : COLOURS.ink });
}

export function drawGlyphButton(sheet: Sheet, rect: Rect, glyph: Glyph, { label, press }: Action): void {
  sheet.button(label, rect, press);
  sheet.glyph(glyph, centreOf(rect), COLOURS.ink);
}

/** One of several, of which the chosen one is lit. */
export function choiceOf(label: string, isChosen: boolean, press: () => void): Action {
  return { label, tone: isChosen ? "main" : undefined, press };
}

/** A wider gap between two rows. */
export function gap(): Row {
  return ofHeight(0, () => undefined);
}

export function heading(text: string): Row {
  return ofHeight(22, (sheet, rect) => sheet.line("heading", text, rect, { ...FAINT, bold: true }));
}

export function paragraph(text: string): Row {
  const lettering = { size: 16, colour: COLOURS.faint, lines: 8 };
  return {
    height: (sheet, width) => sheet.heightOf(text, width, lettering) + 4,
    draw: (sheet, rect) => void sheet.text("text", text, rect, lettering),
  };
}

/** A name and its value, above a rule. */
export function fact(name: string, value: string): Row {
  const nameWidth = 124;
  const lettering = { size: 16, lines: 4 };
  return {
    height: (sheet, width) => sheet.heightOf(value, width - nameWidth, lettering) + GAP,
    draw(sheet, rect) {
      sheet.text("name", name, { ...rect, width: nameWidth }, { size: 16, colour: COLOURS.faint });
      sheet.text(name, value, { ...rect, x: rect.x + nameWidth, width: rect.width - nameWidth }, lettering);
      sheet.box("rule", { ...rect, y: rect.y + rect.height - 1, height: 1 }, COLOURS.key, 0);
    },
  };
}

/** A button with a name and a value, which leads to where that is changed. */
export function link(action: Action, value: string, glyph: Glyph = "onward"): Row {
  return ofHeight(TARGET, (sheet, rect) => {
    const { label, name = label, press } = action;
    const room = { ...rect, x: rect.x + INSET, width: rect.width - INSET - 40 };
    const wanted = sheet.widthOf(label, STRONG);
    const width = Math.min(wanted, Math.max(room.width / 2, room.width - sheet.widthOf(value, FAINT) - GAP));
    const rest = { ...room, x: room.x + width + GAP, width: room.width - width - GAP };
    sheet.button(name, rect, press);
    sheet.line("label", label, { ...room, width }, STRONG);
    sheet.line("value", value, rest, { ...FAINT, right: true });
    const colour = glyph === "tick" ? COLOURS.good : COLOURS.faint;
    sheet.glyph(glyph, { x: rect.x + rect.width - 22, y: centreOf(rect).y }, colour);
  });
}

/** Side by side, in `columns` equal places. */
export function buttons(actions: readonly Action[], columns: number = actions.length): Row {
  return ofHeight(TARGET, (sheet, rect) => {
    for (const [index, action] of actions.entries()) drawAction(sheet, column(rect, index, columns), action);
  });
}

export function inRowsOf<Item>(count: number, items: readonly Item[]): Item[][] {
  return Array.from({ length: Math.ceil(items.length / count) }, (_, row) =>
    items.slice(row * count, (row + 1) * count),
  );
}

export function grid(actions: readonly Action[], columns: number): Row[] {
  return inRowsOf(columns, actions).map((some) => buttons(some, columns));
}

export function tiles(some: readonly Tile[], height: number): Row {
  return ofHeight(height, (sheet, rect) => {
    for (const [index, { label, glyph, detail, press }] of some.entries()) {
      const place = column(rect, index, some.length);
      const middle = place.y + height / 2;
      const words = { x: place.x + BADGE_SIDE + 20, width: place.width - BADGE_SIDE - 24 };
      sheet.button(label, place, press);
      sheet.badge(glyph, { x: place.x + 10, y: middle - BADGE_SIDE / 2 }, COLOURS.accent);
      const y = sheet.text("label", label, { ...words, y: middle - 20 }, STRONG);
      sheet.text("detail", detail, { ...words, y }, { ...FAINT, size: 14 });
    }
  });
}

export interface Wheel {
  readonly name: string;
  readonly value: string;
  turn(step: 1 | -1): void;
}

/** Values side by side, each between a button that raises it and one that lowers it. */
export function wheels(all: readonly Wheel[]): Row {
  const [caption, window] = [24, 48];
  return ofHeight(caption + 2 * TARGET + window, (sheet, rect) => {
    for (const [index, { name, value, turn }] of all.entries()) {
      const place = { ...column(rect, index, all.length), y: rect.y + caption, height: TARGET };
      const lower = { ...place, y: place.y + TARGET + window };
      sheet.text("name", name, { ...place, y: rect.y }, { ...FAINT, size: 14, centred: true });
      drawGlyphButton(sheet, place, "up", { label: `${name} up`, press: () => turn(1) });
      sheet.label(value, { ...place, y: place.y + TARGET, height: window }, { size: 22, bold: true });
      drawGlyphButton(sheet, lower, "down", { label: `${name} down`, press: () => turn(-1) });
    }
  });
}

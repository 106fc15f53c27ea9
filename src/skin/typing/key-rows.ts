/** Which keys a keyboard has, and where. */
import type { Rect, Size } from "../../base/geometry.ts";
import type { KeyboardForm, TouchLayout } from "../../theme/typing.ts";
import { ALPHABETS } from "./alphabets.ts";

export type Page = "letters" | "symbols" | "more";

/** The keys that a physical keyboard has too, by the kernel's name and X11's. */
export const SENT_KEYS = {
  Backspace: ["KEY_BACKSPACE", "BackSpace"],
  Enter: ["KEY_ENTER", "Return"],
  Esc: ["KEY_ESC", "Escape"],
  Tab: ["KEY_TAB", "Tab"],
  Left: ["KEY_LEFT", "Left"],
  Down: ["KEY_DOWN", "Down"],
  Up: ["KEY_UP", "Up"],
  Right: ["KEY_RIGHT", "Right"],
} as const;

export type Action = keyof typeof SENT_KEYS | Page | "Shift" | "Ctrl" | "Alt" | "Layout" | "Hide";

export interface Key {
  /** A key has one of these two. */
  readonly text?: string;
  readonly action?: Action;
  /** In letter keys. Those without share the rest of the row. */
  readonly width?: number;
}

export interface PlacedKey extends Key {
  /** All that takes its touch. */
  readonly cell: Rect;
}

export interface Arrangement {
  readonly form: KeyboardForm;
  readonly layout: TouchLayout;
  readonly page: Page;
  readonly hasOtherLayouts: boolean;
  readonly canHide: boolean;
}

/** Between them, every sign of ASCII. */
const SIGNS = {
  symbols: ["1234567890", '-/:;()€&@"', "_#?!'+*"],
  more: ["[]{}<>%^=~", "\\|`$£¥§°×÷", "«»¿¡•±…"],
} as const;

/** Keys are at most this much wider than they are high, so that hands need not cross a wide screen. */
const MAX_SHAPE = { number: 2.1, other: 1.45 } as const;

const typing = (characters: string): Key[] => [...characters].map((text) => ({ text, width: 1 }));
const acting = (action: Action, width?: number): Key => ({ action, width });

function numberRows({ canHide }: Arrangement): Key[][] {
  return [
    [...typing("123"), acting("Backspace", 1)],
    typing("456-"),
    typing("789."),
    [...(canHide ? [acting("Hide", 1)] : []), { text: "0" }, acting("Enter", 2)],
  ];
}

function bottomRow({ form, page, hasOtherLayouts, canHide }: Arrangement): Key[] {
  const middle: Key[] =
    form === "email"
      ? [...typing("@"), { text: " " }, ...typing("."), { text: ".com", width: 1.3 }]
      : [...typing(","), { text: " " }, ...typing(".")];
  return [
    acting(page === "letters" ? "symbols" : "letters", 1.4),
    ...(hasOtherLayouts ? [acting("Layout", 1)] : []),
    ...middle,
    acting("Enter", 1.6),
    ...(canHide ? [acting("Hide", 1.1)] : []),
  ];
}

function rowsOf(arrangement: Arrangement): Key[][] {
  const { form, page, layout } = arrangement;
  if (form === "number") return numberRows(arrangement);
  const [top, middle, bottom] = page === "letters" ? ALPHABETS[layout].rows : SIGNS[page];
  const turn = ({ letters: "Shift", symbols: "more", more: "symbols" } as const)[page];
  const controls = [
    ...(["Esc", "Tab", "Ctrl", "Alt"] as const).map((action) => acting(action)),
    ...typing("-/"),
    ...(["Left", "Down", "Up", "Right"] as const).map((action) => acting(action)),
  ];
  return [
    ...(form === "terminal" ? [controls] : []),
    typing(top),
    typing(middle),
    [acting(turn), ...typing(bottom), acting("Backspace")],
    bottomRow(arrangement),
  ];
}

export function rowCountOf(form: KeyboardForm): number {
  return form === "terminal" ? 5 : 4;
}

/** The keys in the middle of an area, each in a cell that meets its neighbours'. */
export function placeKeys(arrangement: Arrangement, area: Size & { readonly margin: number }): PlacedKey[] {
  const rows = rowsOf(arrangement);
  const { margin } = area;
  const pitch = (area.height - 2 * margin) / rows.length;
  const columns = Math.max(...rows.map((row) => row.reduce((sum, { width = 1 }) => sum + width, 0)));
  const widest = arrangement.form === "number" ? 4 * MAX_SHAPE.number : 10 * MAX_SHAPE.other;
  const unit = Math.min(area.width - 2 * margin, widest * pitch) / columns;
  return rows.flatMap((row, index) => {
    const spare = columns - row.reduce((sum, { width = 0 }) => sum + width, 0);
    const sharers = row.filter(({ width }) => width === undefined).length;
    const [top, bottom] = [Math.round(margin + index * pitch), Math.round(margin + (index + 1) * pitch)];
    let next = (area.width - unit * (sharers > 0 ? columns : columns - spare)) / 2;
    return row.map((key) => {
      const left = Math.round(next);
      next += unit * (key.width ?? spare / sharers);
      return { ...key, cell: { x: left, y: top, width: Math.round(next) - left, height: bottom - top } };
    });
  });
}

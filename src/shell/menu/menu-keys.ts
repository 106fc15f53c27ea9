import { clamp } from "../../base/geometry.ts";
import type { KeyEvent } from "../../base/input-events.ts";
import type { MenuActions, PanelAt } from "./menu-actions.ts";
import type { Panel } from "./panel.ts";

interface KeyUse {
  /** The kernel's names, without `KEY_`. */
  readonly keys: readonly string[];
  /** Emacs's and vi's, with Control; vi's also alone, unless that is an item's hot key. */
  readonly emacs?: string;
  readonly vi?: string;
  readonly repeats?: true;
  act(where: PanelAt, menus: MenuActions): void;
}

function choosable({ choices }: Panel): number[] {
  return choices.flatMap(({ isEnabled }, index) => (isEnabled ? index : []));
}

function go(panel: Panel | undefined, index: number | undefined): void {
  if (!panel || index === undefined) return;
  panel.select(index);
  panel.reveal(index);
}

/** To the next row in a direction, and round from the end. */
function step(panel: Panel, direction: -1 | 1): void {
  const rows = choosable(panel);
  const from = panel.selected === undefined ? Math.min(0, -direction) : rows.indexOf(panel.selected);
  if (rows.length === 0) panel.scroller.glideBy((direction * panel.layout.view.height) / 2);
  else go(panel, rows.at((from + direction) % rows.length));
}

function page(panel: Panel, direction: -1 | 1): void {
  const { rows, view, contentHeight } = panel.layout;
  const wanted = clamp((rows[panel.selected ?? 0]?.y ?? 0) + direction * view.height, 0, contentHeight);
  const distance = (index: number): number => Math.abs((rows[index]?.y ?? 0) - wanted);
  go(panel, choosable(panel).sort((a, b) => distance(a) - distance(b))[0]);
}

export function selectFirst(panel: Panel | undefined): void {
  go(panel, panel && choosable(panel)[0]);
}

function enter(where: PanelAt, menus: MenuActions): void {
  const { selected } = where.panel;
  if (selected !== undefined) selectFirst(menus.choose(where, selected));
}

function leave({ cascade }: PanelAt): boolean {
  const parent = cascade.panels.at(-2);
  if (parent) cascade.closeAfter(parent);
  return parent !== undefined;
}

const KEY_USES: readonly KeyUse[] = [
  { keys: ["DOWN", "TAB"], emacs: "n", vi: "j", repeats: true, act: ({ panel }) => step(panel, 1) },
  { keys: ["UP"], emacs: "p", vi: "k", repeats: true, act: ({ panel }) => step(panel, -1) },
  { keys: ["PAGEDOWN"], emacs: "v", repeats: true, act: ({ panel }) => page(panel, 1) },
  { keys: ["PAGEUP"], repeats: true, act: ({ panel }) => page(panel, -1) },
  { keys: ["HOME"], emacs: "a", act: ({ panel }) => selectFirst(panel) },
  { keys: ["END"], emacs: "e", act: ({ panel }) => go(panel, choosable(panel).at(-1)) },
  {
    keys: ["RIGHT"],
    emacs: "f",
    vi: "l",
    act: (where, menus) => {
      if (where.panel.choices[where.panel.selected ?? -1]?.submenu) enter(where, menus);
    },
  },
  { keys: ["LEFT"], emacs: "b", vi: "h", act: leave },
  { keys: ["ENTER", "KPENTER", "SPACE", "OK", "SELECT"], act: enter },
  {
    keys: ["ESC", "BACK"],
    emacs: "g",
    act: (where, menus) => {
      if (!leave(where)) menus.dismiss();
    },
  },
  { keys: ["INSERT"], act: (where, menus) => menus.togglePin(where) },
];

/** In lower case. A key that came with no stroke is taken as the kernel names it. */
function lettersOf({ key, stroke }: KeyEvent): string[] {
  const typed = stroke ? [stroke.text, stroke.plainSymbol] : [key.replace(/^KEY_(KP)?/, "")];
  return typed.filter((text) => [...text].length === 1).map((text) => text.toLowerCase());
}

/** Items that share a hot key are selected in turn, and Enter chooses. Returns whether any has it. */
function pressHotKey(where: PanelAt, letters: readonly string[], menus: MenuActions): boolean {
  const { panel } = where;
  const rows = panel.choices.flatMap(({ wording, isEnabled, isRecent }, index) =>
    isEnabled && !isRecent && letters.includes(wording.hotKey?.toLowerCase() ?? "") ? index : [],
  );
  go(panel, rows.find((index) => index > (panel.selected ?? -1)) ?? rows[0]);
  if (rows.length === 1) enter(where, menus);
  return rows.length > 0;
}

/** Acts on a key that has gone down while a menu is open. */
export function pressKey(event: KeyEvent, menus: MenuActions): void {
  const cascade = menus.active;
  if (!cascade) return;
  const where = { cascade, panel: cascade.innermost };
  // The mouse may have left another row selected, and waiting for its submenu.
  cascade.restore(where.panel);
  const { repeat, modifiers = [] } = event;
  const letters = lettersOf(event);
  const hasControl = modifiers.includes("control");
  const key = event.key === "KEY_TAB" && modifiers.includes("shift") ? "UP" : event.key.replace("KEY_", "");
  if (hasControl || repeat || !pressHotKey(where, letters, menus)) {
    const use = KEY_USES.find(
      ({ keys, emacs = "", vi = "" }) =>
        keys.includes(key) || letters.includes(vi) || (hasControl && letters.includes(emacs)),
    );
    if (use && (use.repeats || !repeat)) use.act(where, menus);
  }
  menus.offerHint(menus.active?.innermost);
}

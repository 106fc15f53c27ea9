import { type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { SceneNode } from "../../scene/node.ts";
import { TextLayer } from "../../scene/text-layer.ts";
import type { Workshop } from "../../skin/workshop.ts";
import { BevelLayer } from "../bevel-layer.ts";
import { StyleLayer } from "../style-layer.ts";
import type { ManagedWindow } from "../windows/managed-window.ts";
import type { WindowManager } from "../windows/window-manager.ts";
import { followWindows } from "./follow-windows.ts";
import { type Finish, type Finishes, finisher, finishFor } from "./module-styles.ts";

/** In design pixels. */
const USUAL = { width: 200, font: 15, padding: 6, row: 36 } as const;

class Entry extends SceneNode {
  private readonly ground: StyleLayer;
  private readonly bevel: BevelLayer;
  private readonly label: TextLayer;
  private readonly padding: number;

  constructor(name: string, { ground, text }: Finish, { artwork, typesetter }: Workshop) {
    const bounds = { x: 0, y: 0, width: 1, height: 1 };
    super("button", name, bounds);
    this.padding = artwork.pixels(USUAL.padding);
    this.ground = this.add(new StyleLayer("ground", bounds, ground));
    this.bevel = this.add(
      new BevelLayer(bounds, { scale: artwork.scale, flags: ["NoOutline", "Right", "Bottom"] }),
    );
    this.label = this.add(new TextLayer("label", bounds, text, typesetter));
    this.label.moveTo(this.padding, 0);
  }

  show(words: string, { ground, text }: Finish, { x, y, width, height }: Rect): void {
    this.moveTo(x, y);
    for (const node of [this, this.ground, this.bevel]) node.resize(width, height);
    this.label.resize(Math.max(1, width - 2 * this.padding), height);
    this.ground.style = ground;
    this.label.style = text;
    this.label.text = words;
  }
}

function choose(window: ManagedWindow, manager: WindowManager): void {
  const { theme, commands } = manager.around;
  const { action } = theme.winList;
  for (const line of action ?? []) commands.run(line, { window: window.number, byHand: true });
  if (action) return;
  manager.icons.restore(window);
  manager.activate(window);
}

/** A button for each window: in a row, or in a column if the list is taller than it is wide. */
export async function buildWinList(
  size: Size,
  manager: WindowManager,
  workshop: Workshop,
): Promise<SceneNode> {
  const { windows, around } = manager;
  const settings = around.theme.winList;
  const usual = around.look().windows;
  const finishOf = finisher(USUAL.font, around, workshop);
  const finishes: Finishes = {
    focused: await finishOf([settings.focusedStyle, "*WinListFocused"], usual.focused),
    unfocused: await finishOf([settings.unfocusedStyle, "*WinListUnfocused"], usual.unfocused),
    sticky: await finishOf([settings.stickyStyle, "*WinListSticky"], usual.sticky),
  };
  const list = new SceneNode("layer", "WinList", rectOf(size));
  const entries = new Map<ManagedWindow, Entry>();
  const isColumn = size.height > size.width;
  const longest = workshop.artwork.pixels(isColumn ? USUAL.row : (settings.maxWidth ?? USUAL.width));

  const entryOf = (window: ManagedWindow): Entry => {
    const entry = entries.get(window) ?? list.add(new Entry(window.name, finishes.unfocused, workshop));
    entries.set(window, entry);
    entry.control ??= {
      cornerRadius: 0,
      setPressed: (pressed): void => {
        entry.opacity = pressed ? 0.7 : 1;
      },
      activate: () => choose(window, manager),
    };
    return entry;
  };
  followWindows(list, manager, () => {
    const listed = windows.listed.filter(
      ({ desk }) => !settings.currentDeskOnly || desk === around.desks.current,
    );
    for (const [window, entry] of entries) {
      if (listed.includes(window)) continue;
      entry.dispose();
      entries.delete(window);
    }
    const length = Math.min(longest, Math.floor((isColumn ? size.height : size.width) / listed.length));
    for (const [index, window] of listed.entries()) {
      const place = isColumn ? { y: index * length, height: length } : { x: index * length, width: length };
      const words = window.iconic ? `(${window.name})` : window.name;
      entryOf(window).show(words, finishFor(window, windows.focused, finishes), {
        ...rectOf(size),
        ...place,
      });
    }
  });
  return list;
}

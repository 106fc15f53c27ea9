/** The menus that are made from the open windows. */
import type { Menu, MenuItem } from "../../theme/menu.ts";
import { builtIn } from "../feel/bindings.ts";
import type { Surroundings } from "../surroundings.ts";
import type { ManagedWindow } from "./managed-window.ts";

const HOT_KEYS = "1234567890abcdefghijklmnopqrstuvwxyz";

/** An iconified window's name is in brackets, and one on another desk has that desk's name. */
export function windowList(windows: readonly ManagedWindow[], { theme, desks }: Surroundings): Menu {
  const items = windows.map(({ name, number, desk, iconic, options }, index): MenuItem => {
    const where = desk === desks.current ? "" : ` – ${desks.names[desk] ?? `desk ${desk}`}`;
    return {
      label: `${iconic ? `(${name})` : name}${where}`,
      hotKey: HOT_KEYS[index],
      picture: theme.feel.listHidesIcons ? undefined : options.icon,
      command: builtIn(`OnWindow #${number} ShowWindow`),
    };
  });
  return {
    name: "WindowList",
    title: "Windows",
    items: items.length > 0 ? items : [{ label: "None is open" }],
  };
}

export function windowMenu(window: ManagedWindow): Menu {
  const item = (label: string, hotKey: string, text: string): MenuItem => ({
    label,
    hotKey,
    command: builtIn(text),
  });
  return {
    name: "WindowMenu",
    title: window.name,
    items: window.beforeFullscreen
      ? [item("Leave full screen", "f", "Fullscreen"), item("Close", "c", "Close")]
      : [
          item("Move", "m", "Move"),
          item("Resize", "r", "Resize"),
          item(window.beforeMaximizing ? "Restore" : "Maximize", "x", "Maximize"),
          item(window.shaded ? "Roll down" : "Roll up", "u", "Shade"),
          item("Iconify", "i", "Iconify"),
          item(window.sticky ? "Only on this desk" : "On every desk", "d", "Stick"),
          { label: "", kind: "separator" },
          item("Close", "c", "Close"),
        ],
  };
}

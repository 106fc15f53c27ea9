/** The commands that act on one window. */
import { clamp, MAX_SIDE, type Rect, rectOf } from "../../base/geometry.ts";
import { type Call, type Command, type CommandResult, command } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import { integer, optional, type Parameter, word } from "../../commands/parameters.ts";
import { LAYERS } from "../../theme/window-rule.ts";
import { DESK_NUMBER } from "../desk-commands.ts";
import type { Shell } from "../shell.ts";
import type { ManagedWindow } from "./managed-window.ts";
import { shifted, within } from "./room.ts";
import type { WindowManager } from "./window-manager.ts";

export const BOOKMARK: Parameter<string> = word((text) => text.toLowerCase());
const LAYER = integer(...LAYERS);
const PLACE = optional(integer(-32 * MAX_SIDE, 32 * MAX_SIDE));
const LENGTH = optional(integer(1, MAX_SIDE));
const PERCENT = optional(integer(0, 1000));
/** Positive only turns it on, and negative only off. */
const WAY = optional(integer(-(2 ** 31), 2 ** 31 - 1));
/** After a desk, AfterStep takes this to mean that it is counted from the window's own. */
const RELATIVE_DESK = 10_000;
/** For one window. A theme could otherwise invent them without end. */
const MAX_BOOKMARKS = 64;

interface Action<Values extends object> extends Pick<Command<Values>, "name" | "summary" | "parameters"> {
  act(window: ManagedWindow, manager: WindowManager, values: Values, call: Call): CommandResult;
}

function wanted(way: number | undefined, now: boolean): boolean {
  return way ? way > 0 : !now;
}

function setLayer(
  window: ManagedWindow,
  layer: number,
  { windows }: WindowManager,
  at: "raise" | "lower" = "raise",
): void {
  window.layer = clamp(layer, ...LAYERS);
  windows[at](window);
}

function moveIcon(window: ManagedWindow, place: Rect, { icons, around }: WindowManager): void {
  const { width, height } = icons.tileOf(window) ?? place;
  icons.moveTo(window, within({ ...place, width, height }, rectOf(around.scene)));
}

function requirePair(first: number | undefined, second: number | undefined): void {
  if ((first === undefined) !== (second === undefined))
    throw new CommandError("bad-argument", "give two numbers, or none");
}

export function windowActions(shell: () => Shell): Command[] {
  const action = <Values extends object>({ act, ...declaration }: Action<Values>): Command =>
    command({
      ...declaration,
      right: "theme",
      titled: true,
      run: (values, call) => {
        const manager = shell().windows;
        return manager.withWindow(call, (window, chosen) => act(window, manager, values, chosen));
      },
    });
  const closer = (name: string, summary: string): Command =>
    action({ name, summary, act: (window, { windows }) => windows.close(window) });
  return [
    action({
      name: "Move",
      summary: "Move a window or its icon by finger, mouse or arrows; or to a place on its desk.",
      parameters: { x: PLACE, y: PLACE },
      act: (window, manager, { x, y }, call) => {
        requirePair(x, y);
        if (x === undefined || y === undefined) return manager.reshape(window, "move", call);
        const { artwork } = manager.around.workshop;
        const place = { ...window.bounds, x: artwork.pixels(x), y: artwork.pixels(y) };
        if (window.iconic) return moveIcon(window, place, manager);
        return window.moveTo(window.sticky ? shifted(place, manager.windows.viewport) : place);
      },
    }),
    action({
      name: "Resize",
      summary: "Resize a window by finger, mouse or arrows; or give what it holds a size.",
      parameters: { width: LENGTH, height: LENGTH },
      act: (window, manager, { width, height }, call) => {
        requirePair(width, height);
        if (width === undefined || height === undefined) return manager.reshape(window, "resize", call);
        const size = window.outerSize(manager.around.workshop.artwork.size({ width, height }));
        return window.setBounds({ ...window.bounds, ...size });
      },
    }),
    action({
      name: "Raise",
      summary: "Put a window over the others of its layer.",
      act: (window, { windows }) => windows.raise(window),
    }),
    action({
      name: "Lower",
      summary: "Put a window under the others of its layer.",
      act: (window, { windows }) => windows.lower(window),
    }),
    action({
      name: "RaiseLower",
      summary: "Raise a window if it is covered, and otherwise lower it.",
      act: (window, { windows, input }, _, { point }) =>
        windows.isCovered(window) || (point && input.justRaised === window)
          ? windows.raise(window)
          : windows.lower(window),
    }),
    action({
      name: "PutOnTop",
      summary: "Raise a window; or, if it is on top of its layer, move it up a layer.",
      act: (window, manager) =>
        setLayer(
          window,
          window.layer + Number(manager.windows.neighbours(window, "above").length === 0),
          manager,
        ),
    }),
    action({
      name: "PutOnBack",
      summary: "Lower a window; or, if it is at the bottom of its layer, move it down a layer.",
      act: (window, manager) =>
        setLayer(
          window,
          window.layer - Number(manager.windows.neighbours(window, "below").length === 0),
          manager,
          "lower",
        ),
    }),
    action({
      name: "SetLayer",
      summary: "Move a window to a layer.",
      parameters: { layer: LAYER },
      act: (window, manager, { layer }) => setLayer(window, layer, manager),
    }),
    action({
      name: "ToggleLayer",
      summary:
        "Move a window from the first layer to the second, or else to the first. With one number, move it up by so many.",
      parameters: { first: LAYER, second: optional(LAYER) },
      act: (window, manager, { first, second }) => {
        const toggled = window.layer === first ? second : first;
        return setLayer(window, second === undefined ? window.layer + first : (toggled ?? first), manager);
      },
    }),
    action({
      name: "Shade",
      summary: "Roll a window up to its title bar, or back down. With 1 only up, and with -1 only down.",
      parameters: { way: WAY },
      act: (window, _, { way }) => window.setShaded(wanted(way, window.shaded)),
    }),
    action({
      name: "Stick",
      summary:
        "Keep a window on screen on every desk, or leave it on this one. With 1 or -1, only the one or the other.",
      parameters: { way: WAY },
      act: (window, { windows }, { way }) => {
        window.set({ sticky: wanted(way, window.sticky) });
        if (window.sticky) windows.reveal(window);
      },
    }),
    action({
      name: "Iconify",
      summary: "Put a window away as an icon, or bring it back. With 1 or -1, only the one or the other.",
      parameters: { way: WAY },
      act: (window, { icons }, { way }) =>
        wanted(way, window.iconic) ? icons.iconify(window) : icons.restore(window),
    }),
    action({
      name: "Maximize",
      summary:
        "Give a window these percentages of the screen, clear of the docks, or put it back. 0 leaves a side as it is.",
      parameters: { across: PERCENT, down: PERCENT },
      act: (window, { arranger }, { across = 100, down = across }) =>
        arranger.toggleMaximized(window, across, down),
    }),
    action({
      name: "Fullscreen",
      summary:
        "Give a window the whole screen, with no frame, or put it back. With 1 or -1, only the one or the other.",
      parameters: { way: WAY },
      act: (window, { arranger }, { way }) => {
        const isFull = window.beforeFullscreen !== undefined;
        return wanted(way, isFull) === isFull ? undefined : arranger.toggleFullscreen(window);
      },
    }),
    closer("Close", "Close a window."),
    closer("Delete", "The same as Close: no window can refuse."),
    closer("Destroy", "The same as Close: no window can refuse."),
    action({
      name: "Focus",
      summary: "Bring a window into view, raise it and give it the focus. An icon stays an icon.",
      act: (window, manager, _, { point }) => manager.activate(window, { byKey: !point }),
    }),
    action({
      name: "ShowWindow",
      summary: "The same as Focus, and it comes back from its icon.",
      act: (window, manager) => {
        manager.icons.restore(window);
        manager.activate(window);
      },
    }),
    action({
      name: "WindowsDesk",
      summary: "Send a window to a desk; or, with 10000 after it, on by so many desks.",
      parameters: { desk: DESK_NUMBER, relative: optional(integer(0, RELATIVE_DESK)) },
      act: (window, { around: { desks }, windows }, { desk, relative }) => {
        window.set({
          sticky: false,
          desk: relative === RELATIVE_DESK ? desks.after(window.desk, desk) : desks.find(String(desk)),
        });
        if (window === windows.focused && !window.frame.visible) windows.refocus();
      },
    }),
    action({
      name: "BookmarkWindow",
      summary: "Give a window a bookmark, for GoToBookmark.",
      parameters: { bookmark: BOOKMARK },
      act: (window, { windows }, { bookmark }) => {
        if (window.bookmarks.size >= MAX_BOOKMARKS)
          throw new CommandError("limit", `a window may have ${MAX_BOOKMARKS} bookmarks`);
        for (const other of windows.all) other.bookmarks.delete(bookmark);
        window.bookmarks.add(bookmark);
      },
    }),
    action({
      name: "WindowMenu",
      summary: "Open a menu of what can be done to a window.",
      act: (window, manager, _, call) => manager.openMenuOf(window, call),
    }),
  ];
}

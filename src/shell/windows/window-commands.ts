import { MAX_SIDE, rectOf } from "../../base/geometry.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { matchesPattern } from "../../base/wildcard.ts";
import { type Call, type Command, type CommandResult, command } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import { integer, optional, type Parameter, phrase, word } from "../../commands/parameters.ts";
import type { Registry } from "../../commands/registry.ts";
import { LAYERS } from "../../theme/window-rule.ts";
import { DESK_NUMBER } from "../desk-commands.ts";
import type { Shell } from "../shell.ts";
import type { ManagedWindow } from "./managed-window.ts";
import { shifted, within } from "./room.ts";
import type { WindowManager } from "./window-manager.ts";
import { windowList } from "./window-menus.ts";
import { stateOf } from "./workspace.ts";

const LAYER = integer(...LAYERS);
const PLACE = optional(integer(-32 * MAX_SIDE, 32 * MAX_SIDE));
const LENGTH = optional(integer(1, MAX_SIDE));
const PERCENT = optional(integer(0, 1000));
/** Positive only turns it on, and negative only off. */
const WAY = optional(integer(-(2 ** 31), 2 ** 31 - 1));
const RELATIVE_DESK = 10_000;
/** A theme could otherwise invent them without end. */
const MAX_BOOKMARKS = 64;

const LINE: Parameter<string> = {
  read: (words) => {
    if (words.atEnd) throw new Refusal("it is missing");
    return words.rest();
  },
};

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
  window.layer = Math.max(LAYERS[0], Math.min(layer, LAYERS[1]));
  windows[at](window);
}

function requirePair(first: number | undefined, second: number | undefined): void {
  if ((first === undefined) !== (second === undefined))
    throw new CommandError("bad-argument", "give two numbers, or none");
}

/** The commands that act on one window. */
function actions(shell: () => Shell): Command[] {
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
        if (window.iconic)
          return manager.icons.moveTo(
            window,
            within(
              { ...(manager.icons.tileOf(window)?.screenBounds ?? place), x: place.x, y: place.y },
              rectOf(manager.around.scene),
            ),
          );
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
      parameters: { bookmark: word((text) => text.toLowerCase()) },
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

function circulator(
  name: string,
  summary: string,
  direction: 1 | -1,
  restores: boolean,
  shell: () => Shell,
): Command {
  return command({
    name,
    summary,
    right: "theme",
    titled: true,
    parameters: { pattern: optional(phrase) },
    run: ({ pattern }, { point }) => {
      const manager = shell().windows;
      const window = manager.circulation.next(direction, pattern);
      if (!window && pattern !== undefined)
        throw new CommandError("not-found", `no window is called ${quoted(pattern)}`);
      if (!window) return;
      if (restores) manager.icons.restore(window);
      manager.activate(window, { centres: manager.around.theme.feel.centresOnCirculate, byKey: !point });
    },
  });
}

export function windowCommands(shell: () => Shell, registry: Registry): Command[] {
  return [
    ...actions(shell),
    circulator(
      "ChangeWindowUp",
      "Go to the next window round, or the next whose name matches.",
      1,
      false,
      shell,
    ),
    circulator("ChangeWindowDown", "The same as ChangeWindowUp, the other way round.", -1, false, shell),
    circulator(
      "WarpFore",
      "The same as ChangeWindowUp, and the window comes back from its icon.",
      1,
      true,
      shell,
    ),
    circulator(
      "WarpBack",
      "The same as ChangeWindowDown, and the window comes back from its icon.",
      -1,
      true,
      shell,
    ),
    circulator("Warp", "An older name for WarpFore.", 1, true, shell),
    circulator("CirculateUp", "An older name for ChangeWindowUp.", 1, false, shell),
    circulator("CirculateDown", "An older name for ChangeWindowDown.", -1, false, shell),
    command({
      name: "GoToBookmark",
      summary: "Show the window that has this bookmark.",
      right: "theme",
      titled: true,
      parameters: { bookmark: word((text) => text.toLowerCase()) },
      run: ({ bookmark }) => {
        const manager = shell().windows;
        const window = manager.windows.all.find(({ bookmarks }) => bookmarks.has(bookmark));
        if (!window) throw new CommandError("not-found", `no window has the bookmark ${quoted(bookmark)}`);
        manager.icons.restore(window);
        manager.activate(window);
      },
    }),
    command({
      name: "OnWindow",
      summary: "Run a command on the newest window whose name or class matches, or on window #3.",
      right: "theme",
      parameters: { pattern: word(String), command: LINE },
      run: ({ pattern, command: line }, call) => {
        const { all } = shell().windows.windows;
        const window = all.findLast(
          ({ number, names }) =>
            pattern === `#${number}` || names.some((name) => matchesPattern(pattern, name)),
        );
        if (window) return registry.run(line, call.right, { ...call, window: window.number });
        const hint =
          didYouMean(
            pattern,
            all.map(({ name }) => name),
          ) || "; Windows lists them";
        throw new CommandError("not-found", `no window is called ${quoted(pattern)}${hint}`);
      },
    }),
    command({
      name: "WindowList",
      summary:
        "Open a menu of the windows: with 2 or 3, those of this desk; with 4 or 5, those of the desk that follows.",
      right: "theme",
      titled: true,
      parameters: { which: optional(integer(0, 5)), desk: optional(DESK_NUMBER) },
      run: ({ which = 0, desk = 0 }, call) => {
        const {
          menus,
          desks,
          windows: { windows, around },
        } = shell();
        const shown = windows.listed.filter(
          (window) => which < 2 || window.desk === (which < 4 ? desks.current : desk),
        );
        return menus.open(windowList(shown, around), call);
      },
    }),
    command({
      name: "Windows",
      summary: "Answer with the open windows, from the bottom up.",
      right: "read",
      run: () => {
        const manager = shell().windows;
        return manager.windows.stack.map((window) => {
          const { words: _, icon: __, beforeMaximizing, bounds, ...state } = stateOf(window, manager);
          const rounded = Object.entries(bounds).map(([key, length]) => [key, Math.round(length)]);
          return {
            ...state,
            name: window.name,
            ...Object.fromEntries(rounded),
            maximized: beforeMaximizing !== undefined,
          };
        });
      },
    }),
  ];
}

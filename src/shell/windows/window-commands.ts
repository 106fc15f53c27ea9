/** The commands that find windows, go round them and list them. */

import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { matchesPattern } from "../../base/wildcard.ts";
import { type Command, command } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import { integer, optional, type Parameter, phrase, word } from "../../commands/parameters.ts";
import type { Registry } from "../../commands/registry.ts";
import { checkedCommand } from "../checked-command.ts";
import { DESK_NUMBER } from "../desk-commands.ts";
import { builtIn } from "../feel/bindings.ts";
import type { Shell } from "../shell.ts";
import { BOOKMARK } from "./window-actions.ts";
import { windowList } from "./window-menus.ts";
import { recordOf } from "./workspace.ts";

const LINE: Parameter<string> = {
  read: (words) => {
    if (words.atEnd) throw new Refusal("it is missing");
    return words.rest();
  },
};

type Circulator = readonly [name: string, direction: 1 | -1, restores: boolean, summary: string];

const CIRCULATORS: readonly Circulator[] = [
  ["ChangeWindowUp", 1, false, "Go to the next window round, or the next whose name matches."],
  ["ChangeWindowDown", -1, false, "The same as ChangeWindowUp, the other way round."],
  ["WarpFore", 1, true, "The same as ChangeWindowUp, and the window comes back from its icon."],
  ["WarpBack", -1, true, "The same as ChangeWindowDown, and the window comes back from its icon."],
  ["Warp", 1, true, "An older name for WarpFore."],
  ["CirculateUp", 1, false, "An older name for ChangeWindowUp."],
  ["CirculateDown", -1, false, "An older name for ChangeWindowDown."],
];

function circulator([name, direction, restores, summary]: Circulator, shell: () => Shell): Command {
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
    ...CIRCULATORS.map((row) => circulator(row, shell)),
    command({
      name: "GoToBookmark",
      summary: "Show the window that has this bookmark.",
      right: "theme",
      titled: true,
      parameters: { bookmark: BOOKMARK },
      run: ({ bookmark }) => {
        const manager = shell().windows;
        const window = manager.windows.all.find(({ bookmarks }) => bookmarks.has(bookmark));
        if (!window) throw new CommandError("not-found", `no window has the bookmark ${quoted(bookmark)}`);
        manager.icons.restore(window);
        manager.activate(window);
      },
    }),
    checkedCommand({
      name: "OnWindow",
      summary: "Run a command on the newest window whose name or class matches, or on window #3.",
      right: "theme",
      parameters: { pattern: word(String), command: LINE },
      checkAgainst: ({ command: text }, { windows }) => windows.around.commands.requireSound(builtIn(text)),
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
          const { words: _, icon: __, beforeMaximizing, bounds, ...state } = recordOf(window, manager);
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

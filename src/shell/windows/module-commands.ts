import { quoted } from "../../base/printable.ts";
import { type Command, command } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import { phrase, wordList } from "../../commands/parameters.ts";
import { checkedCommand } from "../checked-command.ts";
import type { WindowManager } from "./window-manager.ts";

async function startAll(modules: readonly (readonly string[])[], manager: WindowManager): Promise<void> {
  for (const words of modules) await manager.modules.start(words);
}

export function moduleCommands(manager: () => WindowManager): Command[] {
  const stop = (pattern: string, which: "first" | "all"): (readonly string[])[] => {
    const stopped = manager().modules.stop(pattern, which);
    if (stopped.length === 0)
      throw new CommandError("not-found", `no module called ${quoted(pattern)} is running`);
    return stopped;
  };
  const usual = { right: "theme", titled: true } as const;
  return [
    checkedCommand({
      name: "Module",
      summary:
        "Start a dock or an allowed program; or open a skin object, Pager, WinList or Clock as a window. One that is open is shown.",
      ...usual,
      parameters: { module: wordList },
      checkAgainst: ({ module }, { windows }) => windows.modules.appletFor(module),
      run: ({ module }, { byHand, right, at }) => {
        const current = manager();
        // A feel's line for X11 may end as a shell's does.
        return current.modules
          .start(module.at(-1) === "&" ? module.slice(0, -1) : module, { at })
          .then(({ window, outcome }) => {
            if (!window || window.closed) return;
            if (byHand && outcome !== "running") window.isVisitors = true;
            if (outcome === "unplaced" && byHand && current.input.mouse) current.reshape(window, "move", {});
            if (outcome !== "running" || !(byHand || right === "admin")) return;
            current.icons.restore(window);
            current.activate(window);
          });
      },
    }),
    command({
      name: "KillModuleByName",
      summary: "Stop the first module whose name matches.",
      ...usual,
      parameters: { pattern: phrase },
      run: ({ pattern }) => void stop(pattern, "first"),
    }),
    command({
      name: "KillAllModulesByName",
      summary: "Stop every module whose name matches.",
      ...usual,
      parameters: { pattern: phrase },
      run: ({ pattern }) => void stop(pattern, "all"),
    }),
    command({
      name: "RestartModuleByName",
      summary: "Stop every module whose name matches, and start it again.",
      ...usual,
      parameters: { pattern: phrase },
      run: ({ pattern }) => startAll(stop(pattern, "all"), manager()),
    }),
    command({
      name: "StopModuleList",
      summary: "Stop every module.",
      ...usual,
      run: () => void manager().modules.stop("*", "all"),
    }),
    command({
      name: "RestartModuleList",
      summary: "Stop every module, and start it again.",
      ...usual,
      run: () => startAll(manager().modules.stop("*", "all"), manager()),
    }),
    checkedCommand({
      name: "Function",
      summary: "Run one of the theme's complex functions, with a theme's rights.",
      ...usual,
      parameters: { name: phrase },
      checkAgainst: ({ name }, { windows }) => windows.functions.find(name),
      run: ({ name }, { right: _, ...occasion }) => manager().functions.call(name, occasion),
    }),
    command({
      name: "Wait",
      summary: "In a function, pause until a window or a dock with this name is open, for 10 s at most.",
      ...usual,
      parameters: { name: phrase },
      run: () => {
        throw new CommandError("unsupported", "Wait pauses a function, and means nothing outside one");
      },
    }),
  ];
}

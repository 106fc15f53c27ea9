import { parseSwitch } from "../../base/values.ts";
import { type Command, command } from "../../commands/command.ts";
import { optional, phrase, word } from "../../commands/parameters.ts";
import type { Docks } from "./docks.ts";

export function dockCommands(docks: () => Docks): Command[] {
  return [
    command({
      name: "OpenFolder",
      summary: "Slide out the dock folder with this label.",
      right: "theme",
      parameters: { label: phrase },
      run: ({ label }) => docks().openFolder(label),
    }),
    command({
      name: "CloseFolders",
      summary: "Close every open dock folder.",
      right: "theme",
      run: () => docks().closeFolders(),
    }),
    command({
      name: "Withdraw",
      summary:
        "Withdraw a dock to its corner or bring it back; with `on` or `off`, only the one. Without a name, or with `*`, every dock.",
      right: "theme",
      parameters: { dock: optional(word(String)), state: optional(word(parseSwitch)) },
      run: ({ dock, state }) => docks().withdraw(dock === "*" ? undefined : dock, state),
    }),
    command({
      name: "Drop",
      summary: "Drop an item on the DropExec button with this label.",
      right: "theme",
      parameters: { label: word(String), item: phrase },
      run: ({ label, item }) => docks().drop(label, item),
    }),
  ];
}

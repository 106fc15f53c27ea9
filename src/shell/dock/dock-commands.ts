import { type Command, command } from "../../commands/command.ts";
import { phrase } from "../../commands/parameters.ts";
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
  ];
}

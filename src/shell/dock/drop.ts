import type { CommandResult } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import type { DropTarget } from "../../theme/dock.ts";
import type { CommandLine } from "../../theme/theme.ts";
import type { ThemeCommands } from "../theme-commands.ts";

/** OffiX's number for text, which every item here is. */
const ITEM_TYPE = "4";

/** The command that a DropExec stands for, with `%s` still in it. */
export function dropLine({ program, at }: DropTarget): CommandLine {
  return { text: `Exec "" ${program}`, at };
}

/** The item is put in after the line has been split into words, so nothing in it is ever read as syntax. */
export function runDrop(target: DropTarget, item: string, commands: ThemeCommands): CommandResult {
  if (item.includes("\0")) throw new CommandError("bad-argument", "the item has a NUL character; remove it");
  const { command, values } = commands.parse(dropLine(target));
  const program = (values.program as readonly string[]).map((word) =>
    word.replaceAll(/%[sd]/g, (mark) => (mark === "%s" ? item : ITEM_TYPE)),
  );
  return command.run({ program }, { right: "theme" });
}

import { type Command, command } from "../commands/command.ts";
import type { Invocation } from "../commands/registry.ts";
import type { Menus } from "./menu/menus.ts";
import type { WindowManager } from "./windows/window-manager.ts";

/** Those of the theme that a command is written in, which may not be showing yet. */
export interface ThemeParts {
  readonly windows: WindowManager;
  readonly menus: Menus;
}

interface CheckedCommand<Values extends object> extends Command<Values> {
  /** Refuses values that name something which the theme lacks, or may not use. */
  checkAgainst(values: Values, parts: ThemeParts): void;
}

/** Declares a command whose lines in a theme are checked against that theme as it loads. */
export function checkedCommand<Values extends object>(declaration: CheckedCommand<Values>): Command {
  return command(declaration);
}

export function checkAgainst({ command: declared, values }: Invocation, parts: ThemeParts): void {
  (declared as Partial<CheckedCommand<object>>).checkAgainst?.(values, parts);
}

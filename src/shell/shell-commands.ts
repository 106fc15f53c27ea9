import type { Command } from "../commands/command.ts";
import type { Registry } from "../commands/registry.ts";
import { deskCommands } from "./desk-commands.ts";
import { dockCommands } from "./dock/dock-commands.ts";
import { menuCommands } from "./menu/menu-commands.ts";
import type { Shell } from "./shell.ts";
import { typingCommands } from "./typing-commands.ts";
import { moduleCommands } from "./windows/module-commands.ts";
import { windowActions } from "./windows/window-actions.ts";
import { windowCommands } from "./windows/window-commands.ts";

/** They act on the shell of whichever theme is showing. */
export function shellCommands(shell: () => Shell, registry: Registry): Command[] {
  return [
    ...deskCommands(shell),
    ...windowActions(shell),
    ...windowCommands(shell, registry),
    ...moduleCommands(() => shell().windows),
    ...dockCommands(() => shell().docks),
    ...typingCommands(() => shell().typing),
    ...menuCommands(() => shell().menus),
  ];
}

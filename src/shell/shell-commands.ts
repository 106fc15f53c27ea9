import { type Command, command } from "../commands/command.ts";
import { CommandError } from "../commands/command-error.ts";
import { integer, optional, phrase } from "../commands/parameters.ts";
import type { Invocation } from "../commands/registry.ts";
import type { Desks } from "./desks.ts";
import { dockCommands } from "./dock/dock-commands.ts";
import { menuCommands } from "./menu/menu-commands.ts";
import type { Shell } from "./shell.ts";

const DESK_NUMBER = integer(-(2 ** 31), 2 ** 31 - 1);

/** The desk that a command always goes to, if it is such a command. Throws if there is no such desk. */
export function destinationOf({ command: { name }, values }: Invocation, desks: Desks): number | undefined {
  if (name === "GotoDesk") return desks.find(String(values.desk));
  const isAbsolute = name === "Desk" && values.step === 0 && values.number !== undefined;
  return isAbsolute ? desks.find(String(values.number)) : undefined;
}

export function shellCommands(showing: () => Shell | undefined): Command[] {
  const shell = (): Shell => {
    const found = showing();
    if (!found) throw new CommandError("not-found", "no theme is showing yet; try again in a moment");
    return found;
  };
  return [
    command({
      name: "Desk",
      summary: "Move on by so many desks; or, with a step of 0, go to the desk with that number.",
      right: "theme",
      titled: true,
      parameters: { step: DESK_NUMBER, number: optional(DESK_NUMBER) },
      run: ({ step, number }) => {
        const { desks } = shell();
        if (step !== 0) desks.step(step);
        else if (number !== undefined) desks.show(desks.find(String(number)));
      },
    }),
    command({
      name: "GotoDesk",
      summary: "Go to the desk with this name or number.",
      right: "theme",
      parameters: { desk: phrase },
      run: ({ desk }) => shell().desks.show(shell().desks.find(desk)),
    }),
    ...dockCommands(() => shell().docks),
    ...menuCommands(() => shell().menus),
  ];
}

import { packageVersion } from "../base/package.ts";
import type { Call, Command, CommandResult } from "../commands/command.ts";
import { refusalOf } from "../commands/command-error.ts";
import type { Parameter } from "../commands/parameters.ts";
import { argumentList } from "../commands/program-line.ts";
import { Words } from "../commands/words.ts";
import { RESOURCES, type Resource } from "../theme/terminal/resources.ts";
import { OTHER_ARGUMENTS } from "../theme/terminal/terminal-line.ts";
import { terminalApplet, terminalOrder } from "./applets/terminal.ts";
import { checkedCommand } from "./checked-command.ts";
import type { Surroundings } from "./surroundings.ts";
import type { WindowManager } from "./windows/window-manager.ts";

/** AfterStep gives each terminal its own options, as in `if(aterm){-tr}`. Its own files end one with a bracket. */
const CONDITION = /\bif\((\w+)\)\{([^})]*)[})]/gi;

/** As a terminal's options. A first word that is no option is the program. */
const inTerminal: Parameter<string[]> = {
  optional: true,
  read(words: Words): string[] {
    const line = words
      .rest()
      .replace(CONDITION, (_, name: string, options: string) => (/^aterm$/i.test(name) ? options : ""));
    const list = argumentList.read(new Words(line));
    return /^[^-+]/.test(list[0] ?? "") ? ["-e", ...list] : list;
  },
};

/** Each option, as it is written, with what it does. */
export function terminalUsage(): [usage: string, summary: string][] {
  const resources: [string, Resource][] = Object.entries(RESOURCES);
  const usages = resources.map(([name, { options, placeholder = "", summary, isIdle }]): [string, string] => {
    const spellings = [...(options ? options.split(" ") : []), `-${name}`].map((option) => `-${option}`);
    return [`${spellings.join(", ")} ${placeholder}`.trim(), isIdle ? `No effect: ${summary}.` : summary];
  });
  return [...Object.entries(OTHER_ARGUMENTS), ...usages];
}

/** Refuses a terminal that could not be opened from the screen. `words` begin with its name. */
export function checkTerminal(words: readonly string[], around: Surroundings): void {
  const fault = refusalOf("aterm", around.terminals.faultOf(terminalOrder(words, around).request, true));
  if (fault) throw fault;
}

/** Opens terminals in windows. `words` begin with the terminal's name. */
export class TerminalOpener {
  readonly commands: readonly Command[] = [
    this.opening("aterm", "Open a terminal, with aterm's options. `aterm -help` lists them.", argumentList),
    this.opening(
      "ExecInTerm",
      "Start an allowed program in a terminal. aterm's options and -e may come first.",
      inTerminal,
    ),
  ];

  constructor(private readonly manager: () => WindowManager) {}

  /** Anyone but the admin is at the screen, or is a theme, and gives the PIN for a shell first. */
  open(words: readonly string[], { right, at }: Call): CommandResult {
    const { terminals } = this.manager().around;
    const { request } = terminalOrder(words, this.manager().around);
    if (request.asksFor === "version") return `Quayside ${packageVersion()}, after aterm 1.0`;
    if (request.asksFor === "help") return Object.fromEntries(terminalUsage());
    const fault = refusalOf("aterm", terminals.faultOf(request, right !== "admin"));
    if (fault) throw fault;
    const admitted = right === "admin" ? Promise.resolve(true) : terminals.admit(request);
    return admitted.then(async (isAdmitted) => {
      if (!isAdmitted) return;
      // The theme may have changed while the PIN was asked for.
      const { around, modules } = this.manager();
      const order = { ...terminalOrder(words, around), at, isUnlocked: true };
      await modules.openWindow(terminalApplet(order, around), words);
    });
  }

  private opening(name: string, summary: string, options: Parameter<string[]>): Command {
    return checkedCommand({
      name,
      summary,
      right: "theme",
      titled: true,
      parameters: { options },
      checkAgainst: ({ options: words }, { windows }) => checkTerminal(["aterm", ...words], windows.around),
      run: ({ options: words }, call) => this.open(["aterm", ...words], call),
    });
  }
}

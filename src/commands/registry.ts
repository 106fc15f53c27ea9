import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { Signal } from "../base/signal.ts";
import { didYouMean } from "../base/suggestion.ts";
import {
  type Command,
  type CommandResult,
  includesRight,
  type Occasion,
  type Right,
  usageOf,
} from "./command.ts";
import { CommandError } from "./command-error.ts";
import { Words } from "./words.ts";

/** Twice the longest value that `Set` takes, which leaves room for its quotes to be escaped. */
export const MAX_COMMAND_LENGTH = 16_384;
/** The longest command, in the widest characters. */
export const MAX_COMMAND_BYTES = 4 * MAX_COMMAND_LENGTH;

/** A command with its arguments read. */
export interface Invocation {
  readonly command: Command;
  readonly values: Record<string, unknown>;
}

/** `Popup "Window"` has its argument where `Popup "Window menu" Window` has a title. */
function afterTitle(command: Command, text: string, titled: boolean): Words {
  const words = new Words(text);
  if (!(titled || command.titled) || !words.atQuote) return words;
  const title = words.next();
  const [first] = Object.values(command.parameters ?? {});
  return words.atEnd && first && !first.optional && title !== "" ? new Words(text) : words;
}

function readValues(command: Command, text: string, titled: boolean): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  let reading = "title";
  try {
    const words = afterTitle(command, text, titled);
    for (const [name, parameter] of Object.entries(command.parameters ?? {})) {
      reading = name;
      values[name] = parameter.read(words);
    }
    reading = quoted(words.rest());
    if (reading !== '""') throw new Refusal("it is one argument too many");
    return values;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new CommandError(
      "bad-argument",
      `${command.name}: ${reading}: ${error.message}; write ${usageOf(command)}`,
    );
  }
}

/** The one language that buttons, keys and remote consoles all speak. Names ignore case. */
export class Registry {
  /** A console has sent this command, which is about to run. */
  readonly received = new Signal<Command>();
  private readonly byName = new Map<string, Command>();

  /** In alphabetical order. */
  get commands(): Command[] {
    return [...this.byName.keys()].sort().map((name) => this.find(name));
  }

  add(...commands: readonly Command[]): void {
    for (const command of commands) {
      const key = command.name.toLowerCase();
      if (this.byName.has(key)) throw new Error(`the command ${command.name} is declared twice`);
      this.byName.set(key, command);
    }
  }

  find(name: string): Command {
    const command = this.byName.get(name.toLowerCase());
    if (command) return command;
    const names = [...this.byName.values()].map((known) => known.name);
    const hint = didYouMean(name, names) || "; Help lists the commands";
    throw new CommandError("unknown-command", `unknown command ${quoted(name)}${hint}`);
  }

  /** Checks a line without running it. Throws a `CommandError`. With `titled`, any command may have a title. */
  parse(line: string, right: Right, titled = false): Invocation {
    if (line.length > MAX_COMMAND_LENGTH) {
      throw new CommandError("limit", `a command may have at most ${MAX_COMMAND_LENGTH} characters`);
    }
    const text = line.trim();
    if (/[\r\n]/.test(text))
      throw new CommandError("bad-argument", "a command is one line; send each by itself");
    const nameEnd = text.search(/[\s"]|$/);
    const command = this.find(text.slice(0, nameEnd));
    if (!includesRight(right, command.right)) {
      const remedy = right === "read" ? "this token may only read" : "send it from the console";
      throw new CommandError("denied", `${command.name} needs the ${command.right} right; ${remedy}`);
    }
    return { command, values: readValues(command, text.slice(nameEnd), titled) };
  }

  run(line: string, right: Right, occasion: Occasion = {}): CommandResult {
    const { command, values } = this.parse(line, right);
    return command.run(values, { ...occasion, right });
  }
}

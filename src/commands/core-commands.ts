import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { type Command, command, usageOf } from "./command.ts";
import { CommandError } from "./command-error.ts";
import { complete } from "./completion.ts";
import { jsonObject, optional, phrase, suggesting, word } from "./parameters.ts";
import type { Registry } from "./registry.ts";
import { parseValue, parseVariableName, type Value, type Variables, valueOfJson } from "./variables.ts";

function variableOf([name, value]: [string, unknown]): [string, Value] {
  try {
    return [parseVariableName(name), valueOfJson(value)];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const code = error instanceof CommandError ? error.code : "bad-argument";
    throw new CommandError(code, `${quoted(name)}: ${error.message}; nothing has changed`);
  }
}

function helpOn(known: Command): object {
  return { name: known.name, usage: usageOf(known), summary: known.summary, right: known.right };
}

/** The commands that need no screen. */
export function coreCommands(registry: Registry, variables: Variables): Command[] {
  const variable = suggesting(word(parseVariableName), () => variables.names);
  const commandName = suggesting(word(String), () => registry.commands.map(({ name }) => name));
  return [
    command({
      name: "Set",
      summary: "Give a variable a value. Everything that shows it is redrawn.",
      right: "theme",
      parameters: { name: variable, value: phrase },
      run: ({ name, value }) => variables.set(name, parseValue(value)),
    }),
    command({
      name: "Get",
      summary: "Answer with the value of a variable.",
      right: "read",
      parameters: { name: variable },
      run: ({ name }) => {
        const value = variables.get(name);
        if (value === undefined)
          throw new CommandError("not-found", `no variable is called ${name}; Set it first`);
        return value;
      },
    }),
    command({
      name: "SetAll",
      summary:
        'Set several variables for the same frame, as in {"tank": 73, "pump": "on"}. One fault sets none.',
      right: "theme",
      parameters: { json: jsonObject },
      run: ({ json }) => variables.setAll(Object.entries(json).map(variableOf)),
    }),
    command({
      name: "GetAll",
      summary: "Answer with every variable that has been set.",
      right: "read",
      run: () => Object.fromEntries(variables.all),
    }),
    command({
      name: "Complete",
      summary: "Answer with the ways in which the last word of an unfinished line could go on.",
      right: "read",
      parameters: { line: optional(phrase) },
      run: ({ line = "" }) => complete(line, registry),
    }),
    command({
      name: "Help",
      summary: "Describe one command, or all of them.",
      right: "read",
      parameters: { command: optional(commandName) },
      run: ({ command: name }) =>
        name === undefined ? registry.commands.map(helpOn) : helpOn(registry.find(name)),
    }),
    command({ name: "Nop", summary: "Do nothing.", right: "read", titled: true, run: () => undefined }),
  ];
}

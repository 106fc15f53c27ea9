import { CommandError } from "./command-error.ts";
import type { Registry } from "./registry.ts";
import { quoteWord } from "./words.ts";

/** More than anyone reads through; another letter narrows them. */
const MAX_CHOICES = 200;
/** A word, or one in quotes that may not be closed yet. */
const WORD = /"[^"]*"?|\S+/g;

export interface Completion {
  /** Each choice takes the place of the line from here on. */
  readonly start: number;
  readonly choices: readonly string[];
}

function candidatesAfter([name, ...given]: readonly string[], registry: Registry): Iterable<string> {
  if (name === undefined) return registry.commands.map((command) => command.name);
  try {
    return Object.values(registry.find(name).parameters ?? {})[given.length]?.suggest?.() ?? [];
  } catch (error) {
    if (error instanceof CommandError) return [];
    throw error;
  }
}

/** How the last word of an unfinished line could go on. */
export function complete(line: string, registry: Registry): Completion {
  const words = [...line.matchAll(WORD)];
  const last = words.at(-1);
  const unfinished = last && last.index + last[0].length === line.length ? words.pop() : undefined;
  const typed = (unfinished?.[0] ?? "").replace(/^"/, "").toLowerCase();
  const choices = [
    ...candidatesAfter(
      words.map(([word]) => word),
      registry,
    ),
  ]
    .filter((candidate) => candidate.toLowerCase().startsWith(typed) && !/\p{Cc}/u.test(candidate))
    .slice(0, MAX_CHOICES);
  return { start: unfinished?.index ?? line.length, choices: choices.map(quoteWord) };
}

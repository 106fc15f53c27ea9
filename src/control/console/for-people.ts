/** Replies as a person at a prompt wants them. */
import { oneLine } from "../../base/printable.ts";
import type { Completion } from "../../commands/completion.ts";
import type { Answer } from "../answer.ts";
import { formatAnswer } from "./protocol.ts";

export const PROMPT = "quayside> ";
export const COLUMNS = 80;
const NAME_COLUMN = 26;

interface Help {
  readonly name: string;
  readonly usage: string;
  readonly summary: string;
  readonly right: string;
}

function helpLines(help: Help | readonly Help[]): string[] {
  if ("usage" in help) return [help.usage, `  ${help.summary}`, `  It needs the ${help.right} right.`];
  const names = help.filter(({ summary }) => !summary.startsWith("No effect")).map(({ name }) => name);
  const rowCount = Math.ceil(names.length / Math.floor(COLUMNS / NAME_COLUMN));
  const rows = Array.from({ length: rowCount }, (_, row) =>
    names
      .filter((_, index) => index % rowCount === row)
      .map((name) => name.padEnd(NAME_COLUMN))
      .join("")
      .trimEnd(),
  );
  return [...rows, "Help and a name describes one. Tab completes, and the up arrow recalls."];
}

export function linesForPeople(line: string, answer: Answer): string[] {
  if (!answer.ok || formatAnswer(answer).length <= COLUMNS) return [formatAnswer(answer)];
  const isHelp = /^\s*help\b/i.test(line);
  const lines = isHelp
    ? helpLines(answer.result as Help)
    : `OK ${JSON.stringify(answer.result, null, 2)}`.split("\n");
  return lines.map(oneLine);
}

export function holdsToken(line: string): boolean {
  return /^\s*(login|replacetoken|changesettings?)\b/i.test(line);
}

/** As Node's readline wants it. */
export function completerResult(line: string, { start, choices }: Completion): [string[], string] {
  return [choices.map((choice) => (choices.length === 1 ? `${choice} ` : choice)), line.slice(start)];
}

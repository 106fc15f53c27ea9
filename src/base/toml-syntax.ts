import { parse, TomlError } from "smol-toml";
import type { Diagnostics } from "./diagnostics.ts";

export type Entries = Record<string, unknown>;

export interface TomlSource {
  readonly file: string;
  readonly lines: readonly string[];
  readonly diagnostics: Diagnostics;
}

/** More lines than a whole settings file has. Past this it is some other kind of file. */
const MAX_REPAIRS = 200;

/** A Mac's TextEdit, and every phone, curl the quotes that are typed. Text copied from a page has hard spaces. */
function straightened(line: string): string {
  return line
    .replace(/[“”„]/g, '"')
    .replace(/[‘’]/g, "'")
    .replace(/\u00a0/g, " ");
}

/** TOML has no number with a zero in front, but a PIN may start with one. Nor has it times like 7:30 or 7pm. */
function withDigitsQuoted(line: string): string {
  return line.replace(/^([^=#]+=\s*)(0\d+|\d\d?:\d\d|\d\d?(?::\d\d)? ?[ap]m)(?=\s*(#|$))/i, '$1"$2"');
}

/** An example that is copied from a page of Markdown may bring the lines that fence it. */
function withoutFence(line: string): string {
  return /^\s*```\w*\s*$/.test(line) ? "" : line;
}

function attempt(lines: readonly string[]): Entries | TomlError {
  try {
    return parse(lines.join("\n"));
  } catch (error) {
    if (error instanceof TomlError) return error;
    throw error;
  }
}

/** A list that is never closed fails far below where it starts. The culprit follows the last sound line. */
function startOfFault(lines: readonly string[], reported: number): number {
  let line = Math.min(reported, lines.length);
  while (line > 1 && attempt(lines.slice(0, line - 1)) instanceof TomlError) line--;
  return line;
}

/** Undefined after an error has been recorded. No message repeats a line's value, which may be a password. */
export function parseToml(
  { file, lines: written, diagnostics }: TomlSource,
  skipBadLines: boolean,
): Entries | undefined {
  if (written[0]?.startsWith("{\\rtf")) {
    diagnostics.error({ file, line: 1 }, "this file was saved as rich text; save it as plain text");
    return undefined;
  }
  const lines = [...written];
  for (let repairs = 0; repairs < MAX_REPAIRS; repairs++) {
    const result = attempt(lines);
    if (!(result instanceof TomlError)) return result;
    const faulty = lines[result.line - 1] ?? "";
    const mended = withDigitsQuoted(straightened(withoutFence(faulty)));
    if (mended !== faulty) {
      lines[result.line - 1] = mended;
      continue;
    }
    const cause = result.message.split("\n")[0]?.replace("Invalid TOML document: ", "");
    const message = `${cause}; a line reads key = "value", with each key once`;
    if (!skipBadLines) {
      diagnostics.error({ file, line: result.line }, message);
      return undefined;
    }
    const line = startOfFault(lines, result.line);
    const key = /^\s*([\w-]+)\s*[=:]/.exec(lines[line - 1] ?? "")?.[1];
    diagnostics.warn({ file, line }, key ? `${key}: ${message}` : message);
    lines[line - 1] = "";
  }
  diagnostics.error({ file, line: 1 }, 'this is not a TOML file; its lines must read key = "value"');
  return undefined;
}

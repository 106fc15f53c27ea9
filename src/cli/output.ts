import { writeFileSync } from "node:fs";
import { type Diagnostics, formatDiagnostic } from "../base/diagnostics.ts";
import { oneLine } from "../base/printable.ts";
import { causeOf, Refusal } from "../base/refusal.ts";

/** A real look that this version reads only in part has dozens. `quayside check` lists them all. */
const MAX_WARNINGS_IN_PASSING = 10;

const shownPaths = new Map<string, string>();

/** From now on, messages name what the user gave, in place of a temporary copy of it. */
export function showPathAs(temporary: string, given: string): void {
  shownPaths.set(temporary, given);
}

export function withShownPaths(text: string): string {
  return [...shownPaths].reduce((shown, [temporary, given]) => shown.split(temporary).join(given), text);
}

export function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

/** One line on standard error, whatever the message holds. */
export function log(message: string): void {
  process.stderr.write(`${oneLine(withShownPaths(message))}\n`);
}

/** Writes the file that -o names. */
export function save(file: string, bytes: Uint8Array): void {
  try {
    writeFileSync(file, bytes);
  } catch (error) {
    throw new Refusal(`${file}: ${causeOf(error)}; choose another file with -o`);
  }
}

/** The first error as one line, which says how to see any others. */
export function refusalFor({ errors: [first, ...others] }: Diagnostics): Refusal {
  const more = others.length > 0 ? ` (and ${others.length} more; "quayside check" lists them)` : "";
  return new Refusal(`${first ? formatDiagnostic(first) : "the file cannot be read"}${more}`);
}

/** Those so far, and then each as it comes. */
export function logWarnings({ warnings, warned }: Diagnostics, write: (message: string) => void = log): void {
  for (const warning of warnings.slice(0, MAX_WARNINGS_IN_PASSING))
    write(formatDiagnostic(warning, "warning"));
  const unlisted = warnings.length - MAX_WARNINGS_IN_PASSING;
  if (unlisted > 0) write(`and ${unlisted} more; "quayside check" lists them`);
  warned.listen((warning) => write(formatDiagnostic(warning, "warning")));
}

import { type Diagnostic, Diagnostics, formatDiagnostic } from "../base/diagnostics.ts";
import { oneLine } from "../base/printable.ts";
import { checkModels } from "../theme/check-models.ts";
import { checkSlides } from "../theme/check-slides.ts";
import { readTheme } from "../theme/read-theme.ts";
import { log, print, withShownPaths } from "./output.ts";
import { withStill } from "./still.ts";
import { unpackedTheme } from "./theme-archive.ts";

export interface CheckOptions {
  readonly json?: boolean;
  readonly allow?: readonly string[];
  readonly allowFeed?: readonly string[];
  readonly search: readonly string[];
}

function inOrder(list: readonly Diagnostic[]): Diagnostic[] {
  return list.toSorted((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Loads the theme as the kiosk would, pictures and all. Returns whether it is free of errors. */
export async function check(source: string, options: CheckOptions): Promise<boolean> {
  const diagnostics = new Diagnostics();
  const path = await unpackedTheme(source).catch((error: Error) =>
    diagnostics.error({ file: source, line: 1 }, error.message.replace(`${source}:1: `, "")),
  );
  const theme = path === undefined ? undefined : readTheme(path, options.search, diagnostics);
  // These come first, so that building a page does not report a damaged model again as a warning.
  const models = theme ? await checkModels(theme, diagnostics) : [];
  if (theme) await checkSlides(theme, diagnostics);
  // A script that is stopped is both logged and warned of.
  if (theme) await withStill(theme, { ...options, log: () => undefined }, diagnostics, () => undefined);

  const [errors, warnings] = [inOrder(diagnostics.errors), inOrder(diagnostics.warnings)];
  if (options.json) {
    const shown = (_: string, value: unknown): unknown =>
      typeof value === "string" ? withShownPaths(value) : value;
    print(JSON.stringify({ errors, warnings, models }, shown));
  } else {
    for (const error of errors) log(formatDiagnostic(error));
    for (const warning of warnings) log(formatDiagnostic(warning, "warning"));
    print(oneLine(`${source}: ${counted(errors.length, "error")}, ${counted(warnings.length, "warning")}`));
  }
  return errors.length === 0;
}

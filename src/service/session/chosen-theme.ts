/** Reads a theme together with what has been chosen and installed for it. */
import { existsSync } from "node:fs";
import { Diagnostics, formatDiagnostic } from "../../base/diagnostics.ts";
import { causeOf } from "../../base/refusal.ts";
import { readTextFile } from "../../base/text-file.ts";
import type { Choices } from "../../theme/choices.ts";
import { configLines } from "../../theme/config-lines.ts";
import { readTheme } from "../../theme/read-theme.ts";
import type { Theme } from "../../theme/theme.ts";
import { CHOICE_NAMES, ChoiceStore } from "./choice-store.ts";
import { FILE_KINDS } from "./file-kinds.ts";
import { keptTheme, readAndKeep } from "./kept-theme.ts";
import { type Origin, searchPathsOf } from "./origin.ts";

type Log = (message: string) => void;

const CONFIGURATIONS = ["look", "feel", "colorscheme"] as const;

/** A typo costs only its line, so without this a letter or a picture's script would pass for a plain look. */
function requireUnderstood(file: string, noun: string, diagnostics: Diagnostics): void {
  const text = readTextFile(file, diagnostics) ?? "";
  const unknown = diagnostics.warnings.filter(
    (warning) => warning.file === file && /^unknown keyword|has no colour/.test(warning.message),
  );
  if (/^\s*</.test(text) || (unknown.length > 0 && unknown.length >= configLines(text).length))
    diagnostics.error({ file, line: 1 }, `this is not a ${noun}; choose another file`);
}

/** Undefined after an error has been recorded. */
export function readChosen(origin: Origin, choices: Choices, diagnostics: Diagnostics): Theme | undefined {
  const theme = readTheme(origin.source, searchPathsOf(origin, choices), diagnostics, choices);
  for (const name of CONFIGURATIONS) {
    const file = choices[name];
    if (file !== undefined) requireUnderstood(file, FILE_KINDS[name].noun, diagnostics);
  }
  return diagnostics.errors.length === 0 ? theme : undefined;
}

export function withoutMissing(choices: Choices, log: Log): Choices {
  const present = Object.entries(choices).filter(([name, file]) => {
    if (file !== undefined && !existsSync(file))
      log(`${file}: the chosen ${name} is gone, and is passed over`);
    return file !== undefined && existsSync(file);
  });
  return Object.fromEntries(present);
}

function storedChoices(origin: Origin, log: Log): Choices {
  try {
    return withoutMissing(ChoiceStore.of(origin)?.load() ?? {}, log);
  } catch (error) {
    log(`${causeOf(error)}, so the theme is shown without its choices`);
    return {};
  }
}

/** As many of the choices as the theme loads with. */
function workingChoices(origin: Origin, stored: Choices, log: Log): Choices {
  let working: Choices = {};
  if (!readChosen(origin, working, new Diagnostics())) return working;
  for (const name of CHOICE_NAMES.filter((known) => known in stored)) {
    const [trial, faults] = [{ ...working, [name]: stored[name] }, new Diagnostics()];
    if (readChosen(origin, trial, faults)) working = trial;
    for (const fault of faults.errors.slice(0, 1))
      log(`${formatDiagnostic(fault)}; the chosen ${name} is passed over`);
  }
  return working;
}

/** The theme to start with. No stored choice can keep it from loading. */
export function openTheme(origin: Origin, diagnostics: Diagnostics, log: Log): Theme | undefined {
  const [stored, trial] = [storedChoices(origin, log), new Diagnostics()];
  if (Object.keys(stored).length === 0)
    return (
      keptTheme(origin, diagnostics) ??
      readAndKeep(origin, diagnostics, (into) => readChosen(origin, {}, into))
    );
  const theme = readChosen(origin, stored, trial);
  if (!theme) return readChosen(origin, workingChoices(origin, stored, log), diagnostics);
  for (const warning of trial.warnings) diagnostics.warn(warning, warning.message);
  return theme;
}

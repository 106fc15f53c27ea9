/**
 * The theme that was last opened, as it was read, in the state folder. Reading a theme's files is a third of a
 * start. Only a folder with no choices is kept, since a chosen file or a lone one may draw on its neighbours.
 */
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { deserialize, serialize } from "node:v8";
import { type Diagnostic, Diagnostics } from "../../base/diagnostics.ts";
import { packagePath } from "../../base/package.ts";
import { readSealed, writeSealed } from "../../base/sealed-file.ts";
import { BUNDLED_THEMES, isBundledTheme } from "../../theme/bundled.ts";
import type { Theme } from "../../theme/theme.ts";
import { ChoiceStore } from "./choice-store.ts";
import { stampOf } from "./folder-stamp.ts";
import { type Origin, searchPathsOf } from "./origin.ts";

const KEPT_THEME = "theme.cache";

interface Kept {
  readonly theme: Theme;
  readonly warnings: readonly Diagnostic[];
}

/** All that the reading depends on. Empty for a theme that is not to be kept. */
function inputsOf(origin: Origin): string {
  const { source } = origin;
  try {
    if (Object.keys(ChoiceStore.of(origin)?.load() ?? {}).length > 0) return "";
    const root = isBundledTheme(source) ? join(BUNDLED_THEMES, source.toLowerCase()) : source;
    const folders = [root, ...searchPathsOf(origin, {})];
    const program = readFileSync(packagePath("build/dist/program.id"), "latin1");
    return [
      program,
      packagePath(),
      source,
      ...folders,
      ...folders.map((folder) => resolve(folder)),
      stampOf(folders),
    ].join("\n");
  } catch {
    return "";
  }
}

/** Undefined unless reading the theme now would give the same. */
export function keptTheme(origin: Origin, diagnostics: Diagnostics): Theme | undefined {
  const content = origin.state && readSealed(join(origin.state, KEPT_THEME), () => inputsOf(origin));
  if (!content) return undefined;
  const { theme, warnings }: Kept = deserialize(content);
  for (const warning of warnings) diagnostics.warn(warning, warning.message);
  return theme;
}

export function readAndKeep(
  origin: Origin,
  diagnostics: Diagnostics,
  read: (diagnostics: Diagnostics) => Theme | undefined,
): Theme | undefined {
  if (origin.state === undefined) return read(diagnostics);
  const [inputs, earlier] = [inputsOf(origin), diagnostics.warnings.length];
  const theme = read(diagnostics);
  if (!theme || inputs === "") return theme;
  try {
    const content = serialize({ theme, warnings: diagnostics.warnings.slice(earlier) } satisfies Kept);
    // A passing fault of the card can hide a file from one reading, and a file may have been saved meanwhile.
    const check = new Diagnostics();
    const isSame = isDeepStrictEqual(deserialize(content), { theme: read(check), warnings: check.warnings });
    if (isSame && inputs === inputsOf(origin)) writeSealed(join(origin.state, KEPT_THEME), inputs, content);
  } catch {
    // A full or read-only card costs the next start some time, and nothing else.
  }
  return theme;
}

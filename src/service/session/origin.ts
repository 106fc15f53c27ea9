import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Choices } from "../../theme/choices.ts";

/** All that is needed to read a theme again. */
export interface Origin {
  /** As `readTheme` takes it. */
  readonly source: string;
  readonly searchPaths: readonly string[];
  /** The state folder. A still picture has none. */
  readonly state?: string | undefined;
  /** Where an installed theme keeps its choices, so that they come and go with it. */
  readonly home?: string | undefined;
}

/** Within the state folder. The number is the version of the folder's layout. */
export const INSTALLED_FOLDER = "installed/1";
export const CHOICES_FOLDER = "choices";
export const CHOICES_FILE = "choices.json";

/** Whether a bundled theme might differ from its prepared form. If not, this is all that a start pays. */
export function hasChanges(state: string, bundledName: string): boolean {
  return [join(CHOICES_FOLDER, bundledName.toLowerCase(), CHOICES_FILE), INSTALLED_FOLDER].some((folder) =>
    existsSync(join(state, folder)),
  );
}

export function searchPathsOf({ searchPaths, state }: Origin, { archive }: Choices): string[] {
  const installed = state === undefined ? [] : [join(state, INSTALLED_FOLDER)].filter(existsSync);
  return [...(archive === undefined ? [] : [archive]), ...searchPaths, ...installed];
}

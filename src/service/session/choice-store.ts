/**
 * Each theme has a folder under `choices/` in the state folder, or an installed one in the store:
 *
 *     choices.json   {"format": 1, "choices": {"look": "/path/of/the/file", ...}}
 *     workspace      what SaveWorkspace wrote
 */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { syncPath } from "../../base/durable-file.ts";
import { isMap, LaterFormat, readRecord, saveRecord } from "../../base/record-file.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { BUNDLED_THEMES, isBundledTheme } from "../../theme/bundled.ts";
import type { Choices } from "../../theme/choices.ts";
import { CHOICES_FILE, CHOICES_FOLDER, type Origin } from "./origin.ts";

const CHOICES_FORMAT = 1;
/** In the order in which they are tried when some no longer load. */
export const CHOICE_NAMES: readonly (keyof Choices)[] = [
  "archive",
  "colorscheme",
  "look",
  "feel",
  "theme",
  "workspace",
  "background",
  "tile",
];

interface Stored {
  readonly choices: Choices;
}

/** The same for every way of naming one theme. A bundled one keeps its name wherever Quayside is installed. */
function folderNameOf(source: string): string {
  if (isBundledTheme(source)) return source.toLowerCase();
  const path = resolve(source).replace(/\/theme\.toml$/i, "");
  if (dirname(path) === BUNDLED_THEMES) return basename(path);
  const digest = createHash("sha256").update(path).digest("hex").slice(0, 12);
  return `${basename(path).replace(/\W/g, "").slice(0, 32)}-${digest}`;
}

/** What has been chosen for one theme, on the disk. */
export class ChoiceStore {
  private readonly file: string;

  private constructor(readonly folder: string) {
    this.file = join(folder, CHOICES_FILE);
  }

  /** Undefined if there is nowhere to keep them. */
  static of({ home, state, source }: Origin): ChoiceStore | undefined {
    if (home !== undefined) return new ChoiceStore(home);
    return state === undefined
      ? undefined
      : new ChoiceStore(join(state, CHOICES_FOLDER, folderNameOf(source)));
  }

  /** Refuses a file that is damaged or of a later format. */
  load(): Choices {
    try {
      const choices = this.read();
      const names = CHOICE_NAMES.filter((name) => typeof choices[name] === "string");
      return Object.fromEntries(names.map((name) => [name, choices[name]]));
    } catch (error) {
      throw new Refusal(`${this.file}: ${causeOf(error)}`);
    }
  }

  /** A choice that was passed over stays, since its file may come back. A damaged file is replaced. */
  save(change: Choices): void {
    let stored: Choices = {};
    try {
      stored = this.read();
    } catch (error) {
      if (error instanceof LaterFormat) throw new Refusal(`${this.file}: ${error.message}`);
    }
    const choices = { ...stored, ...change };
    if (JSON.stringify(choices) === JSON.stringify(stored)) return;
    this.make();
    saveRecord(this.file, CHOICES_FORMAT, { choices });
  }

  make(): string {
    if (mkdirSync(this.folder, { recursive: true }) !== undefined) {
      syncPath(dirname(this.folder));
      syncPath(dirname(dirname(this.folder)));
    }
    return this.folder;
  }

  forget(): void {
    if (!existsSync(this.folder)) return;
    rmSync(this.file, { force: true });
    syncPath(this.folder);
    rmSync(this.folder, { recursive: true });
  }

  /** With any kinds of choice that only a later Quayside knows. */
  private read(): Choices {
    return readRecord<Stored>(this.file, CHOICES_FORMAT, ({ choices }) => isMap(choices))?.choices ?? {};
  }
}

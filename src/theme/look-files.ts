/** The other names that AfterStep gives the parts of a theme, and the files that belong to one desk. */
import { basename } from "node:path";
import type { Diagnostics } from "../base/diagnostics.ts";
import { readTextFile } from "../base/text-file.ts";
import { backgroundOf, MAX_LOOK_DESK } from "./background-keywords.ts";
import { ConfigReader } from "./config-reader.ts";
import type { Subject } from "./keywords.ts";
import type { Look } from "./look.ts";
import { LookReader } from "./look-subject.ts";
import { readScheme } from "./scheme-reader.ts";
import type { Theme } from "./theme.ts";
import type { ThemeFolder } from "./theme-folder.ts";

/** Where AfterStep keeps the files that are in use. */
const WORKING_FOLDER = "non-configurable";
/** The best first. Notepad adds ".txt" to a name that has no extension, and Explorer hides it. */
const ENDINGS: readonly string[] = ["", ".txt", ".32bpp", ".24bpp", ".16bpp", ".15bpp", ".8bpp"];
const DESK_FILE = /^(?:(\d+)_(look|colorscheme|background)|(look|colorscheme|background)\.(\d+))(\.\w+)?$/i;

/** A part such as `look` or `base`. As in AfterStep, `compatibility` serves only where there is no look. */
export function findPart(folder: ThemeFolder, name: string): string | undefined {
  if (name === "compatibility" && findPart(folder, "look")) return undefined;
  for (const stem of [name, `0_${name}`, `${name}.0`, `${WORKING_FOLDER}/0_${name}`]) {
    for (const ending of ENDINGS) {
      const file = folder.find(stem + ending);
      if (file !== undefined) return file;
    }
  }
  return undefined;
}

export function isSteprc(file: string): boolean {
  return /steprc/i.test(basename(file));
}

/** What is read before a theme of one file. */
export function companionsOf(file: string, folder: ThemeFolder): string[] {
  return isSteprc(file) ? [folder.find("compatibility") ?? []].flat() : [];
}

export function isSchemeFile(file: string): boolean {
  return /^(\d+_)?colorscheme(\.|$)/i.test(basename(file));
}

/** By desk, and then by kind. */
function deskFiles(folder: ThemeFolder, diagnostics: Diagnostics): Map<number, Record<string, string>> {
  const desks = new Map<number, Record<string, string>>();
  const rank = (file: string): number =>
    ENDINGS.indexOf(DESK_FILE.exec(basename(file))?.[5]?.toLowerCase() ?? "");
  for (const place of ["", WORKING_FOLDER]) {
    for (const file of folder.filesIn(place, DESK_FILE).sort((a, b) => rank(a) - rank(b))) {
      const [, before, first, second, after] = DESK_FILE.exec(basename(file)) ?? [];
      const [desk, kind] = [Number(before ?? after), (first ?? second ?? "").toLowerCase()];
      if (kind !== "background" && rank(file) < 0) continue;
      if (desk <= MAX_LOOK_DESK) desks.set(desk, { [kind]: file, ...desks.get(desk) });
      else
        diagnostics.warn(
          { file, line: 1 },
          `this file has no effect: only desks 0 to ${MAX_LOOK_DESK} have their own`,
        );
    }
  }
  return desks;
}

/** A look that is copied from the main one may hold lines that are the same for every desk. */
function elsewhere(subjects: readonly Subject[]): Subject {
  return {
    keywords: [],
    has: (keyword) => subjects.some((subject) => subject.has(keyword)),
    read: (keyword, { diagnostics, at }) =>
      void diagnostics.warn(at, `${keyword} has no effect in a desk's own look; move it to the file look`),
  };
}

/**
 * Adds each desk's own background to the main look, and reads each desk's own look. `subjects` are those of
 * the theme's other files.
 */
export function withDeskFiles(
  look: Look,
  folder: ThemeFolder,
  subjects: readonly Subject[],
  diagnostics: Diagnostics,
): Pick<Theme, "look" | "deskLooks"> {
  const { scheme, miniPixmap } = folder;
  const backgrounds = { ...look.backgrounds };
  const deskLooks: Record<number, Look> = {};
  for (const [desk, files] of deskFiles(folder, diagnostics)) {
    const recolours = desk > 0 && files.colorscheme;
    folder.scheme = recolours ? readScheme(recolours, diagnostics) : scheme;
    const file = desk === 0 ? undefined : (files.look ?? (recolours ? findPart(folder, "look") : undefined));
    if (file !== undefined) {
      const reader = new LookReader(folder, diagnostics);
      const others = files.look ? elsewhere(subjects) : { ...elsewhere(subjects), read: () => undefined };
      new ConfigReader([reader.subject, others], folder, diagnostics).read(
        file,
        readTextFile(file, diagnostics) ?? "",
      );
      deskLooks[desk] = reader.finish();
    }
    const { background } = files;
    if (background === undefined || backgrounds[desk]) continue;
    const at = { file: background, line: 1 };
    const picture = diagnostics.attempt(at, "the background", () => folder.pictureAt(background, at));
    if (picture) backgrounds[desk] = backgroundOf(picture);
  }
  Object.assign(folder, { scheme, miniPixmap });
  return { look: { ...look, backgrounds }, ...(Object.keys(deskLooks).length > 0 && { deskLooks }) };
}

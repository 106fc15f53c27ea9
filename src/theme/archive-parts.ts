/** How AfterStep's theme archives name their parts. */
import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Choices } from "./choices.ts";
import type { ThemeFolder } from "./theme-folder.ts";

const PARTS = ["look", "feel", "colorscheme", "background"] as const;
export type ArchiveParts = { [Part in (typeof PARTS)[number]]?: string };

const PICTURE_NAME = /\.(jpe?g|png|gif|webp|bmp|svgz?|tiff?|xpm)$/i;
/** A texture that is made to repeat is a smaller file than this, and a photo for a screen is a larger one. */
const MAX_TILE_BYTES = 64 * 1024;

/** `look`, `look.Name`, `Name.look` or `looks/Name`. Old archives have empty files for the parts that they lack. */
export function partsAmong(files: readonly string[]): ArchiveParts {
  const usable = files.filter((file) => !/\.mini$|\/\.[^/]*$/.test(file) && statSync(file).size > 0).sort();
  const entries = PARTS.flatMap((part) => {
    const named = new RegExp(`^${part}(\\.|$)|\\.${part}$`, "i");
    const fitting = usable.filter((path) => part === "background" || !PICTURE_NAME.test(path));
    const file =
      fitting.find((path) => named.test(basename(path))) ??
      fitting.find((path) => basename(dirname(path)).toLowerCase() === `${part}s`);
    return file === undefined ? [] : [[part, file]];
  });
  return Object.fromEntries(entries);
}

/** The parts of a folder that is an unpacked AfterStep theme. A background alone does not make it one. */
export function archivedChoices(folder: ThemeFolder): Choices | undefined {
  const places = ["", ...PARTS.map((part) => `${part}s`)];
  const files = places.flatMap((place) => folder.filesIn(place));
  const { background, ...others } = partsAmong(files.filter((file) => statSync(file).isFile()));
  if (Object.keys(others).length === 0) return undefined;
  if (background === undefined) return others;
  return statSync(background).size <= MAX_TILE_BYTES
    ? { ...others, tile: background }
    : { ...others, background };
}

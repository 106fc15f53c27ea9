/** Which pictures of a bundle take the place of a slideshow's. */
import { basename, join } from "node:path";
import { isSlideName, isSlideOf } from "../../theme/slide-files.ts";
import { folded, looseNameOf } from "./content.ts";

export interface SlidePlan {
  /** From a path in the theme to the path in the bundle that it will have the bytes of. */
  readonly slides: ReadonlyMap<string, string>;
  /** The old pictures of each slideshow that gets new ones. */
  readonly removed: readonly string[];
  /** The bundle's other files. */
  readonly rest: readonly string[];
}

export interface Arrival {
  readonly files: readonly string[];
  /** What the unpacker took off the start of each path. */
  readonly wrapper: string;
  /** It has no data files, so a picture that replaces nothing can only be meant as a slide. */
  readonly isOnlyPictures: boolean;
}

type Home = readonly [folder: string, within: string];

/** The slideshow whose folder a path names. Of `slides` and `slides/lunch`, the deeper. */
function homeByFolder(path: string, folders: readonly string[]): Home | undefined {
  const steps = path.split("/");
  for (let end = steps.length - 1; end > 0; end--) {
    const start = folded(`/${steps.slice(0, end).join("/")}`);
    const folder =
      folders.find((own) => start.endsWith(folded(`/${own}`))) ??
      folders.find((own) => basename(start) === folded(basename(own)));
    if (folder !== undefined) return [folder, steps.slice(end).join("/")];
  }
  return undefined;
}

/** The one that has most of these names already, or else the first. */
function likeliestFolder(
  files: readonly string[],
  own: readonly string[],
  folders: readonly string[],
): string {
  const names = new Set(files.map(looseNameOf));
  const known = own.filter((path) => names.has(looseNameOf(path)));
  const score = (folder: string): number => known.filter((path) => isSlideOf([folder], path)).length;
  return folders.reduce((best, folder) => (score(folder) > score(best) ? folder : best));
}

/** `own` are the theme's files, and `folders` those of its slideshows. */
export function planSlides(
  { files, wrapper, isOnlyPictures }: Arrival,
  own: readonly string[],
  folders: readonly string[],
): SlidePlan {
  if (folders.length === 0) return { slides: new Map(), removed: [], rest: files };
  const artwork = new Set(own.filter((path) => !isSlideOf(folders, path)).map(looseNameOf));
  const usual = likeliestFolder(files, own, folders);
  const homeOf = (path: string): Home | undefined =>
    homeByFolder(wrapper + path, folders) ??
    (isOnlyPictures && !artwork.has(looseNameOf(path)) ? [usual, path] : undefined);

  const [slides, renewed] = [new Map<string, string>(), new Set<string>()];
  const rest = files.filter((path) => {
    const home = isSlideName(path) ? homeOf(path) : undefined;
    if (!home) return true;
    renewed.add(home[0]);
    slides.set(join(...home), path);
    return false;
  });
  // A slideshow whose folder lies within another's keeps its pictures, unless it gets new ones too.
  const deepestFirst = folders.toSorted((a, b) => b.length - a.length);
  const isOld = (path: string): boolean => {
    const folder = deepestFirst.find((candidate) => isSlideOf([candidate], path));
    return folder !== undefined && renewed.has(folder) && !slides.has(path);
  };
  return { slides, removed: own.filter(isOld), rest };
}

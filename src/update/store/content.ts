/** Which files of a theme a bundle of only pictures or data files takes the place of. */
import { basename, dirname, join } from "node:path";
import { alternatives, quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";

const PICTURE = /\.(png|jpe?g|gif|bmp|svgz?|xpm|xbm)$/i;
const SHEET = /\.(csv|tsv|txt)$/i;
const DATA = /\.(csv|tsv|json|txt)$/i;
/** Notepad adds ".txt" to the parts of a theme, which hold commands. */
const PART_AS_TEXT =
  /^(\d+_)?(base|compatibility|look|feel|database|wharf|pager|winlist|autoexec|colorscheme)\b.*\.txt$|^(start|looks|feels|colorschemes|themes|non-configurable)\//i;

export interface ContentPlan {
  /** From a path in the theme to the path in the bundle that it will have the bytes of. */
  readonly changes: ReadonlyMap<string, string>;
  /** The bundle's files that take the place of none. */
  readonly added: readonly string[];
}

/** Whatever its ending, it would be read as a part of a theme. */
export function isNamedLikePart(path: string): boolean {
  return PART_AS_TEXT.test(path);
}

export function isContent(path: string): boolean {
  return (PICTURE.test(path) || DATA.test(path)) && !isNamedLikePart(path);
}

export const folded = (path: string): string => path.normalize("NFC").toLowerCase();

/** What two files share if one can replace the other. Pictures and sheets are told by their content, not their endings. */
export function looseNameOf(path: string): string {
  return folded(basename(path)).replace(PICTURE, "/picture").replace(SHEET, "/sheet");
}

/** The closest first. */
const LIKENESSES: readonly ((path: string) => string)[] = [
  (path) => path,
  folded,
  (path) => folded(basename(path)),
  looseNameOf,
];

/**
 * Pairs the files of a bundle with those of a theme. Refuses to guess between several. What the unpacker took for
 * a `wrapper` may end in one of the theme's own folders.
 */
export function matchContent(bundle: readonly string[], theme: readonly string[], wrapper = ""): ContentPlan {
  const folders = new Map(theme.map((path) => [folded(dirname(path)), dirname(path)]));
  const endings = wrapper.split("/").map((_, index, parts) => parts.slice(index, -1).join("/"));
  const home = endings.find((ending) => folders.has(folded(ending))) ?? "";
  const changes = new Map<string, string>();
  let unmatched = [...bundle];
  for (const likeness of LIKENESSES) {
    const free = new Map<string, string[]>();
    for (const path of theme.filter((own) => isContent(own) && !changes.has(own)))
      free.set(likeness(path), [...(free.get(likeness(path)) ?? []), path]);
    unmatched = unmatched.filter((path) => {
      const targets = free.get(likeness(join(home, path))) ?? [];
      const [target] = targets;
      if (target === undefined) return true;
      if (targets.length > 1)
        throw new Refusal(
          `${quoted(path)} could replace ${alternatives(targets.map(quoted))}; put it in the folder that it has in the theme`,
        );
      const rival = changes.get(target);
      if (rival !== undefined)
        throw new Refusal(
          `${quoted(rival)} and ${quoted(path)} would both replace ${quoted(target)}; leave one out`,
        );
      changes.set(target, path);
      return false;
    });
  }
  for (const path of unmatched) {
    const folder = dirname(join(home, path));
    changes.set(join(folders.get(folded(folder)) ?? folder, basename(path)), path);
  }
  return { changes, added: unmatched };
}

/** A bundle of only pictures or data files, and the new version of a theme that it makes. */
import { createHash } from "node:crypto";
import { copyFile, link, mkdir, open, readdir, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { alternatives, quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { withPiecesOf } from "./local-copy.ts";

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

/** By their paths within it. A link to a file counts as the file, and a checkout's history is left out. */
export async function filesUnder(root: string, within = ""): Promise<string[]> {
  const files: string[] = [];
  for (const entry of await readdir(join(root, within), { withFileTypes: true })) {
    const path = join(within, entry.name);
    if (entry.name === ".git") continue;
    if (entry.isDirectory()) files.push(...(await filesUnder(root, path)));
    else if (entry.isFile() || (await stat(join(root, path)).catch(() => undefined))?.isFile())
      files.push(path);
  }
  return files.sort();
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

async function digestOf(file: string): Promise<string> {
  const hash = createHash("sha256");
  await withPiecesOf(file, async (pieces) => {
    for await (const piece of pieces) hash.update(piece);
  });
  return hash.digest("hex");
}

export async function haveSameBytes(first: string, second: string): Promise<boolean> {
  if ((await stat(first)).size !== (await stat(second)).size) return false;
  return (await digestOf(first)) === (await digestOf(second));
}

/** As `syncPath`, with frames going on meanwhile. */
export async function sync(path: string): Promise<void> {
  const handle = await open(path, "r");
  await handle.sync().finally(() => handle.close());
}

export interface FileSource {
  readonly file: string;
  /** It is on the disk and will never change, so a hard link will do. */
  readonly isFixed: boolean;
}

/** Makes a folder of these files, by their paths within it, and syncs all that is in it. */
export async function assemble(
  root: string,
  files: ReadonlyMap<string, FileSource>,
  signal: AbortSignal,
): Promise<void> {
  const folders = new Set<string>();
  for (const [path, { file, isFixed }] of files) {
    signal.throwIfAborted();
    const target = join(root, path);
    if (!folders.has(dirname(target))) await mkdir(dirname(target), { recursive: true });
    for (let folder = dirname(target); folder.startsWith(root); folder = dirname(folder)) folders.add(folder);
    const copy = (): Promise<void> => copyFile(file, target).then(() => sync(target));
    // FAT has no hard links.
    await (isFixed ? link(file, target).catch(copy) : copy());
  }
  for (const folder of folders) await sync(folder);
}

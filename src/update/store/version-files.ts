/** Lists, compares and links the files that a version is made of. */
import { copyFile, link, mkdir, open, readdir, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { sha256OfFile } from "../pieces.ts";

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

export async function haveSameBytes(first: string, second: string): Promise<boolean> {
  if ((await stat(first)).size !== (await stat(second)).size) return false;
  return (await sha256OfFile(first)) === (await sha256OfFile(second));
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

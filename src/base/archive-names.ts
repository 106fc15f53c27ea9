/** The names of files in people's archives, and what is put there without their meaning to. Paths have forward slashes. */

/** Left by Finder, Explorer, Linux desktops, file systems and version control. */
const LITTER: readonly string[] = [
  "__macosx",
  ".ds_store",
  ".appledouble",
  ".fseventsd",
  ".spotlight-v100",
  ".temporaryitems",
  ".trashes",
  ".volumeicon.icns",
  "icon\r",
  "thumbs.db",
  "ehthumbs.db",
  "desktop.ini",
  "system volume information",
  "$recycle.bin",
  "lost+found",
  ".git",
  ".hg",
  ".svn",
];
/** Finder's companion of a file, a desktop's waste basket, and the locks of open office documents. */
const LITTER_START = /^(\._|\.trash-|\.~lock\.|~\$)/;

/** As a name is compared: FAT and macOS ignore case, and macOS stores accents apart from their letters. */
export function foldedName(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

export function isLitter(path: string): boolean {
  const parts = path.toLowerCase().split("/");
  return parts.some((part) => LITTER.includes(part) || LITTER_START.test(part));
}

/** The folder or nested folders that hold every path, with a final slash; or else nothing. */
export function wrapperOf(paths: readonly string[], isOwnFolder: (name: string) => boolean): string {
  let wrapper = "";
  for (const name of paths[0]?.split("/").slice(0, -1) ?? []) {
    const deeper = `${wrapper}${name}/`;
    if (isOwnFolder(name) || !paths.every((path) => path.startsWith(deeper))) break;
    wrapper = deeper;
  }
  return wrapper;
}

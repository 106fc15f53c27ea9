import { lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { isLitter } from "../base/archive-names.ts";
import { Diagnostics } from "../base/diagnostics.ts";
import { quoted } from "../base/printable.ts";
import { causeOf, Refusal } from "../base/refusal.ts";
import { readTextFile } from "../base/text-file.ts";

/** Debian's whole tree, with all that it includes, has under 500. Each is read at every start. */
const MAX_MENU_FILES = 10_000;

/** What comes before `looks` in a path to AfterStep's shared folder, or to a user's. */
const AFTERSTEP_FOLDER = /^[/~$](?:.*?\/)??\.?afterstep(?:\/|$)/i;
/** Hidden files other than a folder's own settings, and editors' backups. */
const LEFT_OUT = /^(\.(?!include(\.txt)?$).*|.*~)$/i;

export interface MenuFile {
  readonly name: string;
  /** From the theme's folder or the search path that it lies in, with `/` between its parts. */
  readonly path: string;
  readonly file: string;
  readonly isFolder: boolean;
  /** In milliseconds. */
  readonly modified: number;
}

function liesIn(folder: string, file: string): boolean {
  return relative(folder, file).split(sep)[0] !== "..";
}

/** The folders that menus are made from: the theme's and the search paths', laid over one another. */
export class MenuFiles {
  private listed = 0;

  /** The theme's own folder is the first of `roots`. */
  constructor(
    private readonly roots: readonly string[],
    private readonly diagnostics: Diagnostics,
  ) {}

  /** The file or folder at this path in each root that has one, in any letter case. */
  find(path: string, roots: readonly string[] = this.roots): MenuFile[] {
    return roots.flatMap((root) => {
      let found: MenuFile | undefined = { name: "", path: "", file: root, isFolder: true, modified: 0 };
      for (const part of path.split("/").filter((step) => step !== "")) {
        const names: string[] = found?.isFolder ? this.namesIn(found) : [];
        const name = names.includes(part)
          ? part
          : names.find((other) => other.toLowerCase() === part.toLowerCase());
        found = found && name !== undefined ? this.entry(found, name) : undefined;
      }
      return found ?? [];
    });
  }

  /** The paths that `written` may mean in a file of the folder `from`, the likelier first. */
  meanings(written: string, from: MenuFile): string[] {
    const path = written.replaceAll("\\", "/");
    if (!/^[/~$]/.test(path)) return this.inside(written, [join(from.path, path), join(path)]);
    const root = isAbsolute(path) ? this.roots.find((folder) => liesIn(folder, path)) : undefined;
    if (root !== undefined) return [relative(resolve(root), path)];
    const installed = AFTERSTEP_FOLDER.test(path) ? [join(".", path.replace(AFTERSTEP_FOLDER, ""))] : [];
    return this.inside(written, installed);
  }

  /** In the order of their names. */
  list(folder: MenuFile): MenuFile[] {
    if (this.listed > MAX_MENU_FILES) return [];
    const names = this.namesIn(folder).filter((name) => !isLitter(name) && !LEFT_OUT.test(name));
    this.listed += names.length + 1;
    if (this.listed <= MAX_MENU_FILES) return names.flatMap((name) => this.entry(folder, name) ?? []);
    this.warn(folder.file, `menus are made from at most ${MAX_MENU_FILES} files; the rest are left out`);
    return [];
  }

  /** A file that cannot be read costs only its own items. */
  text({ file }: MenuFile): string | undefined {
    const faults = new Diagnostics();
    const text = readTextFile(file, faults);
    for (const fault of [...faults.errors, ...faults.warnings]) this.diagnostics.warn(fault, fault.message);
    return text;
  }

  warn(file: string, message: string): void {
    this.diagnostics.warn({ file, line: 1 }, message);
  }

  private inside(written: string, paths: readonly string[]): string[] {
    const kept = paths.filter((path) => path.split("/")[0] !== "..");
    if (kept.length > 0) return kept.map((path) => (path === "." ? "" : path));
    throw new Refusal(`${quoted(written)} is outside the theme; copy it in, or name it with --search`);
  }

  private namesIn({ file }: MenuFile): string[] {
    try {
      return readdirSync(file).sort();
    } catch (error) {
      this.warn(file, causeOf(error));
      return [];
    }
  }

  /** The owner chose the search paths, so their links to files are followed; Debian's categories are one. */
  private mayFollow(link: string, isFolder: boolean): boolean {
    const [own = "", ...searched] = this.roots;
    if (!isFolder && !liesIn(own, link) && searched.some((root) => liesIn(root, link))) return true;
    const target = realpathSync(link);
    return this.roots.some((root) => liesIn(realpathSync(root), target));
  }

  private entry(folder: MenuFile, name: string): MenuFile | undefined {
    const file = join(folder.file, name);
    try {
      const itself = lstatSync(file);
      const details = itself.isSymbolicLink() ? statSync(file) : itself;
      const isFolder = details.isDirectory();
      if (itself.isSymbolicLink() && !this.mayFollow(file, isFolder))
        throw new Refusal(`${quoted(name)} is a link to outside the theme; put the file itself there`);
      return { name, path: join(folder.path, name), file, isFolder, modified: details.mtimeMs };
    } catch (error) {
      this.warn(file, causeOf(error));
      return undefined;
    }
  }
}

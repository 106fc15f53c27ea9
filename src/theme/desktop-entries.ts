/** Reads freedesktop.org's `.desktop` files, of which AfterStep's hold many entries each. */
import { extname } from "node:path";
import type { Diagnostics, Place } from "../base/diagnostics.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import {
  type Application,
  type Catalogue,
  type Category,
  MAX_MENU_DEPTH,
  type MenuItem,
  quoteLabel,
} from "./menu.ts";
import type { MenuFile, MenuFiles } from "./menu-files.ts";
import type { PictureFile } from "./theme.ts";
import type { ThemeFolder } from "./theme-folder.ts";

const USED_KEYS: readonly string[] = ["Name", "Comment", "Exec", "TryExec", "Categories", "Terminal", "Icon"];
const ESCAPES: Readonly<Record<string, string>> = { s: " ", n: "\n", t: "\t", r: "", "\\": "\\" };
/** An icon is usually named without its extension. */
const ICON_EXTENSIONS: readonly string[] = ["", ".png", ".svg", ".xpm"];

export interface DesktopGroup {
  readonly at: Place;
  /** By key, in lower case. */
  readonly fields: Map<string, { readonly value: string; readonly at: Place }>;
}

/** The `[Desktop Entry]` groups of a file, without their translations. */
function desktopGroups(file: string, text: string, diagnostics: Diagnostics): DesktopGroup[] {
  const groups: DesktopGroup[] = [];
  let group: DesktopGroup | undefined;
  for (const [index, raw] of text.split("\n").entries()) {
    const [line, at] = [raw.trim(), { file, line: index + 1 }];
    if (line.startsWith("[")) {
      group = /^\[(KDE )?Desktop ?Entry\]$/i.test(line) ? { at, fields: new Map() } : undefined;
      if (group) groups.push(group);
    } else if (group && line !== "" && !line.startsWith("#")) {
      readField(group, line, at, diagnostics);
    }
  }
  if (groups.length === 0)
    diagnostics.warn({ file, line: 1 }, "this file has no entry; begin one with [Desktop Entry]");
  return groups;
}

function readField({ fields }: DesktopGroup, line: string, at: Place, diagnostics: Diagnostics): void {
  const equals = line.indexOf("=");
  if (equals < 0) {
    diagnostics.warn(at, `${quoted(line)} is not a setting; write key=value`);
    return;
  }
  const key = line.slice(0, equals).trim();
  if (key.includes("[")) return;
  // The format is open to any key, so only one that is nearly a known one is a fault.
  const isUsed = USED_KEYS.some((used) => used.toLowerCase() === key.toLowerCase());
  const meant = isUsed || /^type$/i.test(key) ? "" : didYouMean(key, USED_KEYS);
  if (meant) diagnostics.warn(at, `unknown key ${quoted(key)}${meant}`);
  const value = line
    .slice(equals + 1)
    .trim()
    .replace(/\\([sntr\\])/g, (_, letter: string) => ESCAPES[letter] ?? "");
  fields.set(key.toLowerCase(), { value, at });
}

function iconOf(name: string, at: Place, folder: ThemeFolder): PictureFile {
  let fault: Refusal | undefined;
  for (const extension of ICON_EXTENSIONS) {
    try {
      return folder.picture(name + extension, at);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      fault ??= error;
    }
  }
  throw fault;
}

/** Without the codes that stand for dropped files, since a menu has none to pass. */
function programOf(exec: string): string {
  return exec.replace(/%%|(?<!\s)\s*%[a-z]/gi, (code) => (code === "%%" ? "%" : "")).replace(/[\r\n]/g, " ");
}

class CatalogueReader implements Catalogue {
  readonly applications: Application[] = [];
  readonly categories: Category[] = [];
  private readonly seen = new Set<string>();

  constructor(
    private readonly files: MenuFiles,
    private readonly folder: ThemeFolder,
    private readonly diagnostics: Diagnostics,
  ) {}

  readFolder(folder: MenuFile, depth = 1): void {
    for (const entry of this.files.list(folder)) {
      if (entry.isFolder && depth < MAX_MENU_DEPTH) this.readFolder(entry, depth + 1);
      else if (/\.(desktop|directory)$/i.test(entry.name)) this.readFile(entry);
    }
  }

  /** The theme's own file hides one of the same path in a search folder. */
  readFile(source: MenuFile): void {
    const text = this.seen.has(source.path) ? undefined : this.files.text(source);
    this.seen.add(source.path);
    if (text === undefined) return;
    const groups = desktopGroups(source.file, text, this.diagnostics);
    const stem = source.name.slice(0, source.name.length - extname(source.name).length);
    for (const group of groups) {
      this.diagnostics.attempt(group.at, "this entry is left out", () =>
        this.readGroup(group, groups.length === 1 ? [stem] : []),
      );
    }
  }

  private readGroup({ fields, at }: DesktopGroup, fileNames: readonly string[]): void {
    const text = (key: string): string => fields.get(key.toLowerCase())?.value ?? "";
    const isTrue = (key: string): boolean => /^(true|1)$/i.test(text(key));
    const list = (key: string): string[] =>
      text(key)
        .split(";")
        .flatMap((part) => part.trim() || []);
    if (isTrue("Hidden")) return;
    const label = text("Name").replace(/\s+/g, " ");
    if (label === "") throw new Refusal("it has no name; add Name=");

    const icon = fields.get("icon");
    const picture =
      icon?.value &&
      this.diagnostics.attempt(icon.at, "Icon", () => iconOf(icon.value, icon.at, this.folder));
    const item: MenuItem = {
      label,
      ...(picture && { picture }),
      ...(text("Comment") && { hint: text("Comment") }),
    };
    const names = [...list("X-AfterStep-IndexName"), ...fileNames, label, ...list("X-AfterStep-Aliases")];
    const categories = list("Categories");
    if (/^directory$/i.test(text("Type"))) {
      this.categories.push({ item, names, categories });
      return;
    }

    if (text("Exec") === "") throw new Refusal("it names no program; add Exec=");
    const starter = isTrue("Terminal") ? "ExecInTerm" : "Exec";
    const name = isTrue("X-AfterStep-ASModule") ? "Module" : starter;
    const command = {
      text: `${name} ${quoteLabel(label)} ${programOf(text("Exec"))}`,
      at: fields.get("exec")?.at ?? at,
      titled: true,
    } as const;
    const isOptional = text("TryExec") !== "" || isTrue("X-AfterStep-CheckAvailability");
    this.applications.push({
      item: { ...item, command, ...(isOptional && { optional: true }) },
      names,
      categories,
      listed: !isTrue("NoDisplay"),
    });
  }
}

/** Everything in `applications/`, and the categories of `standard_categories`. */
export function readCatalogue(files: MenuFiles, folder: ThemeFolder, diagnostics: Diagnostics): Catalogue {
  const reader = new CatalogueReader(files, folder, diagnostics);
  for (const found of files.find("applications")) {
    if (found.isFolder) reader.readFolder(found);
  }
  for (const found of files.find("standard_categories")) reader.readFile(found);
  return { applications: reader.applications, categories: reader.categories };
}

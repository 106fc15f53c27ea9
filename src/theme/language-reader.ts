/** Reads `strings/*.toml`, and checks the languages against each other and against what the theme uses. */
import { basename } from "node:path";
import type { Diagnostics, Place } from "../base/diagnostics.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import type { TomlTable } from "../base/toml-file.ts";
import { ENGLISH, languageCode } from "../commands/locale.ts";
import { findLanguage, MAX_STRING_DEPTH, stringKeyOf, variablesOfTemplate } from "../commands/translator.ts";
import type { ThemeLanguage, ThemeLanguages } from "./languages.ts";
import type { Menu } from "./menu.ts";
import { readStrings, type StringsFile } from "./strings-reader.ts";
import type { ThemeFolder } from "./theme-folder.ts";

/** The European Union has 24. */
const MAX_LANGUAGES = 64;
/** A new translation lacks hundreds of keys, and one warning says so. */
const MAX_NAMED_KEYS = 8;

const COMMENT = /<!--.*?-->|^[ \t]*#[^\n]*/gms;

function parseLanguageCode(text: string): string {
  const code = languageCode(text);
  if (code) return code;
  throw new Refusal(`${quoted(text)} is not the code of a language; write one like fr, pt-BR or zh-Hant`);
}

function keysIn(template: string): string[] {
  return variablesOfTemplate(template).flatMap((name) => stringKeyOf(name) ?? []);
}

function asLanguage({ code, file, entries }: StringsFile): ThemeLanguage {
  const unusual = [...entries].filter(([, { text }]) => /\P{ASCII}/u.test(text));
  return {
    code,
    file,
    strings: Object.fromEntries([...entries].map(([key, { text }]) => [key, text])),
    lines: Object.fromEntries(unusual.map(([key, { line }]) => [key, line])),
  };
}

export class LanguageReader {
  private readonly uses: { readonly key: string; readonly at: Place }[] = [];

  constructor(
    private readonly folder: ThemeFolder,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** Notes each `{t.key}` in a skin or a configuration, whichever attribute or keyword holds it. */
  scan(file: string, content: string): void {
    if (!/\bt\./i.test(content)) return;
    const lines = content.replace(COMMENT, (comment) => comment.replace(/[^\n]/g, "")).split("\n");
    for (const [index, line] of lines.entries()) this.note(line, { file, line: index + 1 });
  }

  /** Undefined for a theme that has no strings and names no language. */
  read(manifest: TomlTable | undefined): ThemeLanguages | undefined {
    const files = this.inOrder(this.readFiles(), manifest);
    const [first, ...others] = files;
    if (!first) return undefined;
    for (const other of others) this.compare(other, first, files);
    for (const file of files) this.checkNesting(file, first);
    return { all: files.map(asLanguage), font: this.folder.fonts.standard };
  }

  /** Call this once all has been scanned. */
  checkUses(languages: ThemeLanguages | undefined, menus: readonly Menu[]): void {
    const [first] = languages?.all ?? [];
    if (!first) return;
    this.scanMenus(menus);
    for (const { key, at } of this.uses.filter((use) => !Object.hasOwn(first.strings, use.key))) {
      const remedy = didYouMean(key, Object.keys(first.strings)) || `; add it to strings/${first.code}.toml`;
      this.diagnostics.warn(at, `no string ${quoted(key)}${remedy}`);
    }
  }

  /** Those of `start/` come from files that `scan` is not given. */
  private scanMenus(named: readonly Menu[]): void {
    const scanned = new Set(this.uses.map(({ at }) => at.file));
    const menus = new Set(named);
    for (const menu of menus) {
      for (const { label, hint = "", command, submenu } of menu.items) {
        if (submenu) menus.add(submenu);
        if (command && !scanned.has(command.at.file)) this.note(`${label} ${hint}`, command.at);
      }
    }
  }

  private note(template: string, at: Place): void {
    if (template.includes("{")) for (const key of keysIn(template)) this.uses.push({ key, at });
  }

  private readFiles(): StringsFile[] {
    const files: StringsFile[] = [];
    for (const file of this.folder.filesIn("strings", /^[^.].*\.toml(\.txt)?$/i)) {
      const name = basename(file);
      this.diagnostics.attempt({ file, line: 1 }, name, () => {
        const code = parseLanguageCode(name.replace(/\.toml(\.txt)?$/i, ""));
        if (files.some((other) => other.code === code))
          throw new Refusal(`another file has the strings of ${code}; remove one`);
        if (files.length === MAX_LANGUAGES)
          throw new Refusal(`a theme may have ${MAX_LANGUAGES} languages; remove some`);
        files.push({ code, file, entries: readStrings(file, code, this.diagnostics) });
      });
    }
    return files;
  }

  /** The default first, then those that `languages` lists, then the rest. */
  private inOrder(files: readonly StringsFile[], manifest: TomlTable | undefined): StringsFile[] {
    const found = files.map((file) => ({ ...file, strings: {} }));
    const named = (text: string): StringsFile => {
      const code = parseLanguageCode(text);
      const file = findLanguage(found, code);
      if (file) return file;
      // With no strings at all, a language still gives the clock its names.
      if (found.length === 0) return { code, file: "", entries: new Map() };
      throw new Refusal(`the theme has no strings in ${code}; add strings/${code}.toml`);
    };
    const listed = manifest?.list("languages", (codes) => codes.map(named)) ?? [];
    const first = manifest?.value("language", named) ?? listed[0] ?? findLanguage(found, ENGLISH);
    const all = [...(first ? [first] : []), ...listed, ...found];
    return all.filter(({ code }, index) => all.findIndex((other) => other.code === code) === index);
  }

  private compare(
    { code, file, entries }: StringsFile,
    first: StringsFile,
    all: readonly StringsFile[],
  ): void {
    const home = `strings/${first.code}.toml`;
    for (const [key, { line }] of entries) {
      if (first.entries.has(key)) continue;
      const remedy = didYouMean(key, first.entries.keys()) || "; add it there, or remove it here";
      this.diagnostics.warn({ file, line }, `${home} has no string ${quoted(key)}${remedy}`);
    }
    // A regional file holds only what differs from its language's.
    if (all.some((other) => code.startsWith(`${other.code}-`))) return;
    const missing = [...first.entries].filter(([key]) => !entries.has(key));
    for (const [index, [key, { line }]] of missing.slice(0, MAX_NAMED_KEYS).entries()) {
      const rest = missing.length - MAX_NAMED_KEYS;
      const more = index === MAX_NAMED_KEYS - 1 && rest > 0 ? ` and ${rest} more` : "";
      this.diagnostics.warn(
        { file: first.file, line },
        `strings/${code}.toml lacks ${quoted(key)}${more}, and shows this instead; translate it there`,
      );
    }
  }

  private checkNesting({ file, entries }: StringsFile, first: StringsFile): void {
    const usedBy = (key: string): string[] =>
      keysIn((entries.get(key) ?? first.entries.get(key))?.text ?? "");
    for (const [key, { text, line }] of entries) {
      this.note(text, { file, line });
      let level = [key];
      for (let depth = 0; depth < MAX_STRING_DEPTH; depth++) level = [...new Set(level.flatMap(usedBy))];
      if (level.length === 0) continue;
      this.diagnostics.warn(
        { file, line },
        `${key}: its strings use each other without end, or more than ${MAX_STRING_DEPTH} deep; write one out`,
      );
    }
  }
}

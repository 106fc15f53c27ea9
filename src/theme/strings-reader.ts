/** One language's file. Its keys are the author's own, so none is reserved and none is spelt another way. */
import { Diagnostics } from "../base/diagnostics.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { readTextFile } from "../base/text-file.ts";
import { type Entries, parseToml } from "../base/toml-syntax.ts";
import { Template } from "../commands/template.ts";
import { MAX_STRING_LENGTH } from "../commands/translator.ts";
import { isVariableName } from "../commands/variables.ts";

/** A large kiosk has 500. */
const MAX_STRINGS = 5000;

/** What Windows saves each language in when it is not told to use Unicode. The rest are in Windows-1252. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  "windows-1250": "bs cs hr hu pl ro sk sl sq sr-Latn",
  "windows-1251": "be bg mk ru sr uk",
  "windows-1253": "el",
  "windows-1254": "az tr",
  "windows-1255": "he",
  "windows-1256": "ar fa ur",
  "windows-1257": "et lt lv",
  "windows-1258": "vi",
  "windows-874": "th",
  shift_jis: "ja",
  "euc-kr": "ko",
  big5: "zh-Hant zh-HK zh-TW",
  gbk: "zh",
};

/** Above the longest key. A table that lies deeper is refused whole, before it can overflow the stack. */
const MAX_TABLE_PATH = 256;

export interface StringsFile {
  readonly code: string;
  readonly file: string;
  /** By key, in lower case. `title` under `[home]` is `home.title`. */
  readonly entries: ReadonlyMap<string, { readonly text: string; readonly line: number }>;
}

function codePageOf(code: string): string | undefined {
  const isFor = (language: string): boolean => `${code}-`.startsWith(`${language}-`);
  return Object.entries(CODE_PAGES).find(([, languages]) => languages.split(" ").some(isFor))?.[0];
}

function* flattened(entries: Entries, prefix: string): Generator<[string, unknown]> {
  for (const [name, value] of Object.entries(entries)) {
    const isTable = typeof value === "object" && !Array.isArray(value) && !(value instanceof Date);
    if (isTable && prefix.length < MAX_TABLE_PATH) yield* flattened(value as Entries, `${prefix}${name}.`);
    else yield [`${prefix}${name}`, value];
  }
}

/** The parser keeps no positions, so each key's line is found again. */
function linesOfKeys(lines: readonly string[]): Map<string, number> {
  const bare = (key: string): string => key.replace(/["'“”‘’\s]/g, "");
  const found = new Map<string, number>();
  let table = "";
  for (const [index, line] of lines.entries()) {
    const opened = /^\s*\[([^\]]+)\]\s*(#|$)/.exec(line)?.[1];
    if (opened !== undefined) table = `${bare(opened)}.`;
    const key = /^([^=#]+)=/.exec(line)?.[1];
    if (key !== undefined && !found.has(table + bare(key))) found.set(table + bare(key), index + 1);
  }
  return found;
}

function textOf(value: unknown, line: string): string {
  if (typeof value === "object") throw new Refusal("this must be text; put it in quotes");
  // As it was written, so that 4.50 keeps its zero.
  const text = typeof value === "number" ? (/=\s*([^\s#]+)/.exec(line)?.[1] ?? `${value}`) : String(value);
  if (text.length > MAX_STRING_LENGTH)
    throw new Refusal(`a string may have ${MAX_STRING_LENGTH} characters; split it`);
  return text.normalize("NFC");
}

/** Every fault is a warning: a translator's slip costs one string, or at worst one language, and never the theme. */
export function readStrings(file: string, code: string, diagnostics: Diagnostics): StringsFile["entries"] {
  const faults = new Diagnostics();
  const lines = readTextFile(file, faults, undefined, codePageOf(code))?.split("\n") ?? [];
  const parsed = parseToml({ file, lines, diagnostics: faults }, true) ?? {};
  for (const fault of [...faults.errors, ...faults.warnings]) diagnostics.warn(fault, fault.message);

  const places = linesOfKeys(lines);
  const entries = new Map<string, { text: string; line: number }>();
  for (const [written, value] of flattened(parsed, "")) {
    const [key, line] = [written.normalize("NFC").toLowerCase(), places.get(written) ?? 1];
    if (entries.size === MAX_STRINGS) {
      diagnostics.warn({ file, line }, `a language may have ${MAX_STRINGS} strings; the rest are left out`);
      break;
    }
    diagnostics.attempt({ file, line }, quoted(written), () => {
      if (!isVariableName(`t.${key}`))
        throw new Refusal('a key has up to 62 letters, digits, "_", "." or "-"; rename it');
      if (entries.has(key)) throw new Refusal("keys ignore case, and this one is given twice; remove one");
      const text = textOf(value, lines[line - 1] ?? "");
      entries.set(key, { text, line });
      const [fault] = new Template(text).faults;
      if (fault !== undefined) throw new Refusal(`${fault}, or write {{ for a plain brace`);
    });
  }
  return entries;
}

/**
 * X11's names for what keys mean. The table is read on first use. It has a line for each symbol: its usual
 * name, its character in hexadecimal or 0, and any other names.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "./package.ts";
import { quoted } from "./printable.ts";
import { Refusal } from "./refusal.ts";
import { didYouMean } from "./suggestion.ts";

export const KEYBOARD_TABLES: string = packagePath("rootfs/usr/share/quayside/keyboard");

/** What is printed on the keys, where X11 says otherwise. In lower case. */
const EVERYDAY_NAMES: Readonly<Record<string, string>> = {
  enter: "Return",
  esc: "Escape",
  del: "Delete",
  ins: "Insert",
  pgup: "Prior",
  pgdn: "Next",
  sysrq: "Sys_Req",
};
/** A character that has no name of its own. */
const UNICODE_NAME = /^U([\dA-F]{4,5}|0010[\dA-F]{4}|000[\dA-F]{5})$/i;
const CONTROL_CHARACTER = /\p{Cc}/u;

interface Symbols {
  readonly byName: Map<string, string>;
  readonly byLooseName: Map<string, string>;
  readonly byText: Map<string, string>;
  readonly texts: Map<string, string>;
}

let symbols: Symbols | undefined;

export function keyboardTable(name: string): string[] {
  return readFileSync(join(KEYBOARD_TABLES, name), "utf8").split("\n").slice(0, -1);
}

function loosely(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
}

function table(): Symbols {
  if (symbols) return symbols;
  const byLooseName = new Map(Object.entries(EVERYDAY_NAMES));
  symbols = { byName: new Map(), byLooseName, byText: new Map(), texts: new Map() };
  for (const line of keyboardTable("symbols")) {
    const [usual = "", code = "0", ...others] = line.split(" ");
    const text = String.fromCodePoint(Number.parseInt(code, 16));
    for (const name of [usual, ...others]) {
      symbols.byName.set(name, usual);
      // Of two names that differ only in case, the small letter's wins.
      if (!byLooseName.has(loosely(name)) || /\p{Ll}/u.test(text)) byLooseName.set(loosely(name), usual);
    }
    if (CONTROL_CHARACTER.test(text)) continue;
    symbols.texts.set(usual, text);
    if (!symbols.byText.has(text) && !usual.startsWith("KP_")) symbols.byText.set(text, usual);
  }
  return symbols;
}

function unnamedCharacter(symbol: string): string | undefined {
  const code = UNICODE_NAME.exec(symbol)?.[1];
  return code === undefined ? undefined : String.fromCodePoint(Number.parseInt(code, 16));
}

/** What a symbol types. Return, Tab and the like type nothing. */
export function textOfKeysym(symbol: string): string {
  const text = table().texts.get(symbol) ?? unnamedCharacter(symbol) ?? "";
  return CONTROL_CHARACTER.test(text) ? "" : text;
}

export function keysymOfCharacter(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return table().byText.get(character) ?? `U${code.padStart(code.length > 4 ? 8 : 4, "0")}`;
}

/**
 * The usual name of a symbol, as a `Keystroke` has it: `page_up` gives `Prior`, and `*` gives `asterisk`.
 * Letter case counts only between names that differ in nothing else, such as `q` and `Q`.
 */
export function parseKeysym(name: string): string {
  const { byName, byLooseName } = table();
  const character = name.normalize("NFC");
  if ([...character].length === 1 && !CONTROL_CHARACTER.test(character)) return keysymOfCharacter(character);
  const bare = name.replace(/^XK_/, "");
  const found = byName.get(bare) ?? byLooseName.get(loosely(bare));
  if (found !== undefined) return found;
  if (UNICODE_NAME.test(bare)) return bare.toUpperCase();
  const hint = didYouMean(bare, byName.keys()) || "; write X11's name for it, such as Return, F1 or asterisk";
  throw new Refusal(`${quoted(name)} is not a key${hint}`);
}

/**
 * A layout's table has a line for each key that differs from `us`:
 *
 *     E 01231023 e E EuroSign cent
 *
 * After the kernel's name comes a digit for each state of the keyboard, which picks one of the symbols. A state
 * is a sum of the constants below. The digits repeat for the states past their end.
 */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { KEYBOARD_TABLES, keyboardTable } from "../../base/keysyms.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";

export const SHIFT = 1;
export const ALT_GR = 2;
export const CAPS_LOCK = 4;
export const NUM_LOCK = 8;

export const DEFAULT_LAYOUT = "us";
const NO_SYMBOL = "NoSymbol";

/** The console's names, and countries' codes, where they are not XKB's. */
const OTHER_NAMES: Readonly<Record<string, string>> = {
  uk: "gb",
  en: "us",
  ar: "ara",
  dvorak: "us-dvorak",
  colemak: "us-colemak",
};

interface Key {
  readonly states: string;
  readonly symbols: readonly string[];
}

export function layoutNames(): string[] {
  return readdirSync(join(KEYBOARD_TABLES, "layouts")).sort();
}

/** `de`, `DE` and, as XKB writes a variant, `de(nodeadkeys)`. */
export function parseLayoutName(text: string): string {
  const plain = text.toLowerCase().replace(/[(:_]/, "-").replace(/\)$/, "");
  const name = Object.hasOwn(OTHER_NAMES, plain) ? OTHER_NAMES[plain] : plain;
  const known = layoutNames();
  if (name !== undefined && known.includes(name)) return name;
  const hint = (plain.length > 2 && didYouMean(plain, known)) || `; choose among ${known.join(" ")}`;
  throw new Refusal(`${quoted(text)} is not a keyboard layout${hint}`);
}

/** What each key means in one country. */
export class Layout {
  private readonly keys = new Map<string, Key>();

  constructor(readonly name: string) {
    for (const line of [...new Set([DEFAULT_LAYOUT, name])].flatMap((part) =>
      keyboardTable(`layouts/${part}`),
    )) {
      const [key, states = "0", ...symbols] = line.split(" ");
      this.keys.set(`KEY_${key}`, { states, symbols });
    }
  }

  symbolOf(key: string, state: number): string {
    const found = this.keys.get(key);
    return found?.symbols[Number(found.states[state % found.states.length])] ?? NO_SYMBOL;
  }

  /** The key that gives a wanted symbol with the fewest modifiers. */
  find(isWanted: (symbol: string) => boolean): { readonly key: string; readonly state: number } | undefined {
    for (const state of [0, SHIFT, ALT_GR, SHIFT + ALT_GR, NUM_LOCK]) {
      const key = [...this.keys.keys()].find((candidate) => isWanted(this.symbolOf(candidate, state)));
      if (key !== undefined) return { key, state };
    }
    return undefined;
  }
}

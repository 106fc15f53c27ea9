/** Keys and text that come from a command rather than from a keyboard. */
import type { KeyEvent, Keystroke } from "../../base/input-events.ts";
import { keysymOfCharacter, parseKeysym, textOfKeysym } from "../../base/keysyms.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import type { Keyboard } from "./keyboard.ts";
import { parseKeyName } from "./keys.ts";
import { ALT_GR, SHIFT } from "./layout.ts";

/** A key to press and let go. */
export type Press = Pick<KeyEvent, "key" | "stroke" | "modifiers">;

export interface Chord {
  /** The kernel's names of the keys that are held around the press. */
  readonly held: readonly string[];
  readonly press: Press;
}

const MODIFIER_KEYS: ReadonlyMap<string, string> = new Map([
  ["ctrl", "KEY_LEFTCTRL"],
  ["control", "KEY_LEFTCTRL"],
  ["shift", "KEY_LEFTSHIFT"],
  ["alt", "KEY_LEFTALT"],
  ["meta", "KEY_LEFTALT"],
  ["altgr", "KEY_RIGHTALT"],
  ["super", "KEY_LEFTMETA"],
  ["win", "KEY_LEFTMETA"],
]);
const CONTROL_KEYS: Readonly<Record<string, string>> = { "\n": "KEY_ENTER", "\t": "KEY_TAB" };
/** For a symbol that no key of the layout has. */
const NO_KEY = "KEY_UNKNOWN";

function parseModifier(name: string): string {
  const key = MODIFIER_KEYS.get(name.toLowerCase());
  if (key) return key;
  const hint = didYouMean(name, MODIFIER_KEYS.keys()) || "; write Ctrl, Shift, Alt, AltGr or Super";
  throw new Refusal(`${quoted(name)} is not a modifier${hint}`);
}

function chordOfSymbol(symbol: string, { layout }: Keyboard): Chord | undefined {
  const found = layout.find((candidate) => candidate === symbol);
  if (!found) return undefined;
  const held = [found.state & SHIFT ? ["KEY_LEFTSHIFT"] : [], found.state & ALT_GR ? ["KEY_RIGHTALT"] : []];
  return { held: held.flat(), press: { key: found.key } };
}

/** A letter is the key that has it in the layout. Otherwise the kernel's names come before X11's. */
function chordOfName(name: string, keyboard: Keyboard): Chord {
  const lettered = /^[a-z]$/i.test(name) ? chordOfSymbol(name.toLowerCase(), keyboard) : undefined;
  if (lettered) return lettered;
  try {
    return { held: [], press: { key: parseKeyName(name) } };
  } catch (notTheKernels) {
    let symbol: string;
    try {
      symbol = parseKeysym(name);
    } catch (notX11s) {
      throw String(notTheKernels).includes("did you mean") ? notTheKernels : notX11s;
    }
    const stroke: Keystroke = { symbol, plainSymbol: symbol, text: textOfKeysym(symbol) };
    return chordOfSymbol(symbol, keyboard) ?? { held: [], press: { key: NO_KEY, stroke } };
  }
}

/** `Enter`, `KEY_F1`, `asterisk`, `Ctrl+Shift+F2` or `Ctrl++`. */
export function parseChord(text: string, keyboard: Keyboard): Chord {
  const names = text.split(/(?<=[^+])\+(?=.)/);
  const { held, press } = chordOfName(names.pop() ?? "", keyboard);
  return { held: [...new Set([...names.map(parseModifier), ...held])], press };
}

/** The stroke of a key that is known to type this character, whatever the layout says. */
export function strokeOf(character: string, key: string, keyboard: Keyboard): Keystroke {
  const symbol = keysymOfCharacter(character);
  return { symbol, plainSymbol: key === NO_KEY ? symbol : keyboard.plainSymbolOf(key), text: character };
}

/** Types any text, whatever the layout, the locks and the held keys. Of control characters, only line ends and tabs. */
export function pressesOf(text: string, keyboard: Keyboard): Press[] {
  return [...text.replace(/\r\n?/g, "\n").replace(/[^\P{Cc}\n\t]/gu, "")].map((character): Press => {
    const control = CONTROL_KEYS[character];
    if (control) {
      const symbol = keyboard.plainSymbolOf(control);
      return { key: control, stroke: { symbol, plainSymbol: symbol, text: "" }, modifiers: [] };
    }
    const { key = NO_KEY, state = 0 } =
      keyboard.layout.find((symbol) => textOfKeysym(symbol) === character) ?? {};
    return { key, stroke: strokeOf(character, key, keyboard), modifiers: state & SHIFT ? ["shift"] : [] };
  });
}

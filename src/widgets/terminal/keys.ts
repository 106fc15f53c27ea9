/** What a key sends to a terminal's program. */
import type { Keystroke, Modifier } from "../../base/input-events.ts";
import { textOfKeysym } from "../../base/keysyms.ts";
import type { TerminalSettings } from "../../theme/terminal/resources.ts";

const ESC = "\x1b";
/** Keys whose sequence ends in a letter, and those that have a number. */
// biome-ignore format: like keys share a line
const LETTERS: Readonly<Record<string, string>> = {
  Up: "A", Down: "B", Right: "C", Left: "D", Begin: "E", End: "F", Home: "H",
  F1: "P", F2: "Q", F3: "R", F4: "S",
};
// biome-ignore format: like keys share a line
const NUMBERS: Readonly<Record<string, number>> = {
  Find: 1, Insert: 2, Delete: 3, Select: 4, Prior: 5, Next: 6, Help: 28, Menu: 29,
  F5: 15, F6: 17, F7: 18, F8: 19, F9: 20, F10: 21, F11: 23, F12: 24,
  F13: 25, F14: 26, F15: 28, F16: 29, F17: 31, F18: 32, F19: 33, F20: 34,
};
const RXVT_NUMBERS: Readonly<Record<string, number>> = { Home: 7, End: 8, F1: 11, F2: 12, F3: 13, F4: 14 };
const CONTROLS: Readonly<Record<string, string>> = {
  Return: "\r",
  Enter: "\r",
  Tab: "\t",
  Escape: ESC,
  Linefeed: "\n",
};
/** With Control, the other keys for characters that have no letter. */
// biome-ignore format: like keys share a line
const CONTROL_STAND_INS: Readonly<Record<string, string>> = {
  " ": "@", "2": "@", "3": "[", "4": "\\", "5": "]", "6": "^",
  "7": "_", "8": "?", "/": "_", "-": "_",
};

export interface KeyModes {
  readonly applicationCursor: boolean;
  readonly applicationKeypad: boolean;
  readonly swapsBackspace: boolean;
}

/** `held` counts 1 for Shift, 2 for Meta and 4 for Control. */
function sequenceOf(
  name: string,
  held: number,
  modes: KeyModes,
  { termName = "" }: TerminalSettings,
): string | undefined {
  const number = (/^(rxvt|aterm)/.test(termName) ? RXVT_NUMBERS[name] : undefined) ?? NUMBERS[name];
  const letter = LETTERS[name];
  if (number !== undefined) return `${ESC}[${number}${held ? `;${held + 1}` : ""}~`;
  if (letter === undefined) return undefined;
  if (held) return `${ESC}[1;${held + 1}${letter}`;
  return `${ESC}${modes.applicationCursor || name.startsWith("F") ? "O" : "["}${letter}`;
}

function withControl({ symbol, plainSymbol }: Keystroke): string | undefined {
  const characters = [symbol, plainSymbol].map(textOfKeysym).map((text) => CONTROL_STAND_INS[text] ?? text);
  const character = characters.find((text) => /^[?-_a-z]$/.test(text));
  return character && String.fromCharCode(character.toUpperCase().charCodeAt(0) ^ 0x40);
}

/** Undefined for a key that sends nothing. */
export function encodeKey(
  stroke: Keystroke,
  modifiers: readonly Modifier[],
  modes: KeyModes,
  settings: TerminalSettings,
): string | undefined {
  const { backspacekey = "DEC", deletekey, meta8, modifier = "meta" } = settings;
  const { symbol } = stroke;
  const [shift, meta, control] = (["shift", modifier, "control"] as const).map((key) =>
    modifiers.includes(key),
  );
  const name = symbol.replace(/^KP_/, "");
  const stated = settings["keysym.KEY"]?.[symbol] ?? (symbol === "Delete" ? deletekey : undefined);
  if (stated !== undefined) return meta ? ESC + stated : stated;
  if (symbol === "ISO_Left_Tab" || (symbol === "Tab" && shift)) return `${ESC}[Z`;
  if (symbol === "KP_Enter" && modes.applicationKeypad) return `${ESC}OM`;
  const sequence = sequenceOf(name, (shift ? 1 : 0) + (meta ? 2 : 0) + (control ? 4 : 0), modes, settings);
  if (sequence !== undefined) return sequence;

  const erases = Boolean(shift || control) === modes.swapsBackspace ? "\x7f" : "\b";
  const backspace = backspacekey === "DEC" ? erases : backspacekey;
  const typed = control ? withControl(stroke) : stroke.text || (meta ? textOfKeysym(symbol) : "");
  const text = symbol === "BackSpace" ? backspace : (CONTROLS[name] ?? typed);
  if (!text || !meta) return text || undefined;
  return meta8 && text.length === 1 && text < "\x80"
    ? String.fromCharCode(text.charCodeAt(0) | 0x80)
    : ESC + text;
}

/** The table has a line for each sequence: its symbols, a tab, and what it types. It is read at the first dead key. */
import { keyboardTable, textOfKeysym } from "../../base/keysyms.ts";

/** One key of an Arabic keyboard types two letters, though its symbol is their ligature. */
const LAM_ALEF = /[\ufef5-\ufefc]/;

/** A sequence that is begun but not finished has the empty text. */
let sequences: Map<string, string> | undefined;

function textOf(symbols: readonly string[]): string | undefined {
  if (!sequences) {
    sequences = new Map();
    for (const line of keyboardTable("dead-keys")) {
      const [sequence = "", text = ""] = line.split("\t");
      for (const { index } of sequence.matchAll(/ /g)) sequences.set(sequence.slice(0, index), "");
      sequences.set(sequence, text);
    }
  }
  return sequences.get(symbols.join(" "));
}

/** Puts accents on the letters that follow them. */
export class DeadKeys {
  private pending: string[] = [];

  /** What this symbol types. An accent that does not go with it is typed before it, so nothing is lost. */
  type(symbol: string): string {
    const accents = this.pending;
    const isDead = symbol.startsWith("dead_");
    if (accents.length === 0 && !isDead)
      return textOfKeysym(symbol).replace(LAM_ALEF, (ligature) => ligature.normalize("NFKC"));
    const composed = textOf([...accents, symbol]);
    this.pending = composed === "" ? [...accents, symbol] : [];
    if (composed !== undefined) return composed;
    // Backspace, Escape and the arrows take the accent back.
    if (accents.length === 0 || (!isDead && textOfKeysym(symbol) === "")) return "";
    return accents.map((accent) => textOf([accent, "space"]) ?? "").join("") + this.type(symbol);
  }

  forget(): void {
    this.pending = [];
  }
}

import { Refusal } from "../base/refusal.ts";

/** Word processors and phones turn straight quotes into curly ones. */
const CLOSING_QUOTES: Readonly<Record<string, string>> = { '"': '"', "'": "'", "“": "”", "‘": "’" };

/** Reads a line as AfterStep does: words parted by spaces, or held together by quotes. */
export class Words {
  private text: string;

  constructor(line: string) {
    this.text = line.trim();
  }

  get atEnd(): boolean {
    return this.text === "";
  }

  get atQuote(): boolean {
    return Object.hasOwn(CLOSING_QUOTES, this.text.charAt(0));
  }

  /** Inside quotes, a backslash keeps the quote or backslash that follows it. */
  next(): string | undefined {
    if (this.atEnd) return undefined;
    if (!this.atQuote) {
      const end = this.text.search(/\s|$/);
      return this.take(this.text.slice(0, end), end);
    }
    const closing = CLOSING_QUOTES[this.text.charAt(0)];
    let word = "";
    for (let index = 1; index < this.text.length; index++) {
      if (this.text[index] === closing) return this.take(word, index + 1);
      const following = this.text[index + 1];
      if (this.text[index] === "\\" && (following === closing || following === "\\")) index++;
      word += this.text[index];
    }
    throw new Refusal(`a quote is never closed; add ${closing}`);
  }

  /** Everything that is left, as typed. */
  rest(): string {
    return this.take(this.text, this.text.length);
  }

  /** Everything that is left, without its quotes if it is one quoted word. */
  phrase(): string {
    const whole = this.text;
    if (this.atQuote && whole.length > 1 && whole.endsWith(CLOSING_QUOTES[whole.charAt(0)] ?? "")) {
      const word = this.next();
      if (this.atEnd && word !== undefined) return word;
    }
    this.text = "";
    return whole;
  }

  all(): string[] {
    const words: string[] = [];
    for (let word = this.next(); word !== undefined; word = this.next()) words.push(word);
    return words;
  }

  private take(word: string, length: number): string {
    this.text = this.text.slice(length).trimStart();
    return word;
  }
}

/** The word as it must be typed for `Words` to read it back. */
export function quoteWord(word: string): string {
  return /^[^\s"'“‘]\S*$/.test(word) ? word : `"${word.replace(/["\\]/g, "\\$&")}"`;
}

/** A command as a shell has split it. One word alone is the whole line. */
export function lineOf(words: readonly string[]): string {
  return words.length === 1 ? words.join("") : words.map(quoteWord).join(" ");
}

/** Puts cells into a command so that each stays within its own argument, whatever it holds. */
import { Template } from "../../commands/template.ts";
import type { VariableSource } from "../../commands/variables.ts";
import { quoteWord, Words } from "../../commands/words.ts";

const WORD = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|“[^”]*”|(?:\{[^{}]*\}|\S)+/g;
const OF_THE_ROW = /\{[^{}]*\b(row\.|(group|index)\b)[^{}]*\}/i;

export function fillCommand(text: string, variables: VariableSource): string {
  return text.replace(WORD, (word, offset: number) => {
    const isName = text.slice(0, offset).trim() === "";
    if (isName || !OF_THE_ROW.test(word)) return word;
    const isQuoted = /^(".*"|'.*'|“.*”)$/s.test(word);
    const template = new Template(isQuoted ? new Words(word).phrase() : word);
    const filled = template.fill(variables).replace(/[\p{Cc}\u2028\u2029]+/gu, " ");
    return isQuoted ? `"${filled.replace(/["\\]/g, "\\$&")}"` : quoteWord(filled);
  });
}

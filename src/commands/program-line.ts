import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import type { Parameter } from "./parameters.ts";
import type { Words } from "./words.ts";

/** What a shell would act on in a word without quotes. A lone `&` or `$` inside a word, as in a URL, is text. */
const SHELL_SYNTAX: readonly (readonly [pattern: RegExp, meaning: string])[] = [
  [/\|\||&&|;$|^[&(]/, "joins commands"],
  [/\|/, "is a pipe"],
  [/[<>]/, "is a redirection"],
  [/`|\$\(/, "takes a command's output"],
  [/\$[A-Za-z_{]/, "is a variable"],
  [/^~(\/|$)/, "stands for the home folder"],
];

function requirePlain(word: string): void {
  const meaning = SHELL_SYNTAX.find(([pattern]) => pattern.test(word))?.[1];
  if (meaning === undefined) return;
  throw new Refusal(
    `${quoted(word)} ${meaning}, and there is no shell; put the line in a script and allow that, or quote the word to pass it as it is`,
  );
}

function readArguments(words: Words): string[] {
  const list: string[] = [];
  while (!words.atEnd) {
    const isQuoted = words.atQuote;
    const typed = words.next() ?? "";
    if (typed.includes("\0")) throw new Refusal("an argument has a NUL character; remove it");
    // AfterStep passed the line to a shell, so its files read `exec program &`.
    const word = !isQuoted && words.atEnd ? typed.replace(/(?<!&)&$/, "") : typed;
    if (!isQuoted) requirePlain(word);
    if (isQuoted || (word !== "" && (word !== "exec" || list.length > 0))) list.push(word);
  }
  return list;
}

export const argumentList: Parameter<string[]> = { optional: true, read: readArguments };

/** A program and its arguments. */
export const programLine: Parameter<string[]> = {
  read(words: Words): string[] {
    const list = readArguments(words);
    if (list.length === 0) throw new Refusal("it is missing");
    return list;
  },
};

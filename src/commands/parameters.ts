import { oneLine } from "../base/printable.ts";
import { causeOf, Refusal } from "../base/refusal.ts";
import { parseChoice, parseInteger } from "../base/values.ts";
import type { Words } from "./words.ts";

/** How one argument of a command is read. */
export interface Parameter<Value> {
  readonly optional?: true;
  read(words: Words): Value;
  /** What a console may offer for it. */
  readonly suggest?: () => Iterable<string>;
}

function required<Value>(read: (words: Words) => Value): Parameter<Value> {
  return {
    read(words: Words): Value {
      if (words.atEnd) throw new Refusal("it is missing");
      return read(words);
    },
  };
}

/** One word, checked or converted by `parse`. */
export function word<Value>(parse: (text: string) => Value): Parameter<Value> {
  return required((words) => parse(words.next() ?? ""));
}

export function integer(minimum: number, maximum: number): Parameter<number> {
  return word((text) => parseInteger(text, minimum, maximum));
}

/** The rest of the line. Quotes around the whole of it are optional. */
export const phrase: Parameter<string> = required((words) => words.phrase());

/** The rest of the line, split into words. */
export const wordList: Parameter<string[]> = required((words) => words.all());

export function optional<Value>(parameter: Parameter<Value>): Parameter<Value | undefined> {
  return { ...parameter, optional: true, read: (words) => (words.atEnd ? undefined : parameter.read(words)) };
}

export function suggesting<Value>(
  parameter: Parameter<Value>,
  suggest: () => Iterable<string>,
): Parameter<Value> {
  return { ...parameter, suggest };
}

/** One of these words, in any letter case. */
export function choice<Choice extends string>(choices: readonly Choice[]): Parameter<Choice> {
  return suggesting(
    word((text) => parseChoice(text, choices)),
    () => choices,
  );
}

export function parseJsonObject(text: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new Refusal(`this is not JSON (${oneLine(causeOf(error))}); write an object such as {"name": 1}`);
  }
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return { ...value };
  throw new Refusal('this JSON is not an object; write one such as {"name": 1}');
}

/** The rest of the line, as JSON. */
export const jsonObject: Parameter<Record<string, unknown>> = required((words) =>
  parseJsonObject(words.phrase()),
);

/** Keywords that set properties of their target, and nothing more. */
import { parseInteger, parseSwitch } from "../base/values.ts";
import { type Keyword, needed, type Setting } from "./keywords.ts";

export function wholeFrom(setting: Setting, minimum: number, maximum: number): number {
  return parseInteger(needed(setting, "a number").replace(/%$/, ""), minimum, maximum);
}

export function sets<Target extends object>(
  usage: string,
  summary: string,
  read: NoInfer<(setting: Setting, target: Target) => Partial<Target>>,
): Keyword<Target> {
  return { usage, summary, apply: (target, setting) => void Object.assign(target, read(setting, target)) };
}

/** It is on by being there, unless it is followed by 0. */
export function flag<Target extends object>(
  key: NoInfer<keyof Target>,
  summary: string,
  value = true,
): Keyword<Target> {
  const read = ({ words }: Setting): Partial<Target> =>
    ({ [key]: parseSwitch(words.next() ?? "1") === value }) as Partial<Target>;
  return sets("", summary, read);
}

export function whole<Target extends object>(
  key: NoInfer<keyof Target>,
  usage: string,
  [minimum, maximum]: readonly [number, number],
  summary: string,
): Keyword<Target> {
  return sets(
    usage,
    summary,
    (setting) => ({ [key]: wholeFrom(setting, minimum, maximum) }) as Partial<Target>,
  );
}

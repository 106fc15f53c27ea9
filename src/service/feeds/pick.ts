import { quoted } from "../../base/printable.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { type Value, valueOfJson } from "../../commands/variables.ts";
import type { JsonPath } from "../../theme/feed.ts";

/** A null, or a place beyond a list's end, is empty: a list of departures grows and shrinks. */
export function pick(document: unknown, { text, steps, optional }: JsonPath): Value {
  let value = document;
  for (const step of steps) {
    if (value === null || value === undefined) return "";
    if (Array.isArray(value) && /^-?\d+$/.test(step)) {
      value = value.at(Number(step));
    } else if (typeof value === "object" && Object.hasOwn(value, step)) {
      value = (value as Record<string, unknown>)[step];
    } else {
      if (optional) return "";
      const near = typeof value === "object" && didYouMean(step, Object.keys(value));
      throw new Refusal(
        `the answer has no ${quoted(text)}${near || '; correct the path, or end it with "?"'}`,
      );
    }
  }
  if (value === null || value === undefined) return "";
  if (typeof value === "object")
    throw new Refusal(`${quoted(text)} is a whole list or object; name one value within it`);
  try {
    return valueOfJson(value);
  } catch (error) {
    throw new Refusal(`${quoted(text)}: ${causeOf(error)}`);
  }
}

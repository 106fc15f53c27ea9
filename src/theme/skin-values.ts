/** Readers for the kinds of value that a skin's attributes have. */
import { EASINGS, type Easing } from "../base/easing.ts";
import { MAX_SIDE } from "../base/geometry.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import { parseChoice, parseNumber } from "../base/values.ts";
import type { XmlElement } from "../base/xml.ts";
import { CLOCK_VARIABLE_NAMES } from "../commands/clock-variables.ts";
import { type Formula, parseFormula, variablesIn } from "../commands/formula.ts";
import { parseVariableName } from "../commands/variables.ts";
import type { Assignment, Ease } from "./skin.ts";

/** Slower than a minute is no longer easing. */
const MAX_EASE_MILLISECONDS = 60_000;

/** Larger than any reading, and small enough that sums of them keep their fractions. */
export const MAX_NUMBER = 1e12;

export function length(text: string): number {
  return parseNumber(text, 0, MAX_SIDE);
}

export function number(text: string): number {
  return parseNumber(text, -MAX_NUMBER, MAX_NUMBER);
}

export function percentage(text: string, minimum = 0, maximum = 100): number {
  return parseNumber(text.replace(/%\s*$/, ""), minimum, maximum);
}

export function easing(text: string): Easing {
  return parseChoice(text, Object.keys(EASINGS) as Easing[]);
}

/** Any other variable may yet be set from outside, so only the clock's can be known to be mistyped. */
export function requireKnownClock(formula: Formula): Formula {
  const unknown = variablesIn(formula).find(
    (name) => /^clock\./i.test(name) && !CLOCK_VARIABLE_NAMES.includes(name.toLowerCase()),
  );
  if (unknown === undefined) return formula;
  throw new Refusal(
    `the clock has no variable ${unknown}${didYouMean(unknown, CLOCK_VARIABLE_NAMES) || "; try clock.time or clock.date"}`,
  );
}

/** People who know `{name}` from text write it here too, and a percentage with its sign. */
export function formula(text: string): Formula {
  return requireKnownClock(parseFormula(text.replace(/^\s*\{([^{}]*)\}\s*$/, "$1").replace(/%\s*$/, "")));
}

export function variableName(text: string): string {
  const name = parseVariableName(text.trim());
  if (/^clock\./i.test(name)) throw new Refusal(`${name} is the clock's own; choose another name`);
  return name;
}

/** `count = count + 1; page = 'menu'`. */
export function assignments(text: string): Assignment[] {
  return (text.match(/(?:[^;'"]|'[^']*'|"[^"]*"|['"])+/g) ?? [])
    .filter((part) => part.trim() !== "")
    .map((part) => {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(part) ?? [];
      if (name === undefined || value === undefined)
        throw new Refusal(`${quoted(part)} sets nothing; write it like count = count + 1`);
      const assignment = { name: variableName(name), formula: formula(value) };
      const prefix = `${assignment.name.toLowerCase()}-`;
      const slip = variablesIn(assignment.formula).find(
        (used) => used.toLowerCase().startsWith(prefix) && /^[\d.]+$/.test(used.slice(prefix.length)),
      );
      if (slip)
        throw new Refusal(
          `${slip} is read as one name; write ${assignment.name} - ${slip.slice(prefix.length)}`,
        );
      return assignment;
    });
}

export function readEase(element: XmlElement): Ease | undefined {
  const milliseconds = element.attribute("ease", (text) =>
    parseNumber(text.replace(/ms\s*$/i, ""), 0, MAX_EASE_MILLISECONDS),
  );
  const curve = element.attribute("easing", easing) ?? "out";
  return milliseconds ? { milliseconds, easing: curve } : undefined;
}

/** JSON has no `undefined`, and a theme must read the same after it has been stored. */
export function withoutUndefined<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values;
}

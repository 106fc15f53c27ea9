/** Sums and conditions on variables, such as `tank * 3.6` or `tank > 80 and not muted`. */

import { DEGREE } from "../base/geometry.ts";
import { alternatives, quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import { isVariableName, VARIABLE_NAME, type Value, type VariableSource } from "./variables.ts";

/** Plain data: a constant, a variable, or an operator or function with its operands. */
export type Formula =
  Value | { readonly variable: string } | { readonly apply: string; readonly to: readonly Formula[] };

/** A long one has 60 characters. This also bounds the depth of parentheses. */
const MAX_LENGTH = 400;

/** A minus that touches the end of a name is part of it, as in `zone-1`. */
const TOKEN = new RegExp(
  `\\d+\\.?\\d*|\\.\\d+|'[^']*'|"[^"]*"|${VARIABLE_NAME.source}|[<>=!]=|&&|\\|\\||\\S`,
  "gu",
);
const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({ "&&": "and", "||": "or", "!": "not", "=": "==" }),
);

/** From the loosest to the tightest. */
const PRECEDENCE: readonly (readonly string[])[] = [
  ["or"],
  ["and"],
  ["==", "!=", "<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/", "%"],
];

const TRUTHS: ReadonlyMap<string, number> = new Map(
  Object.entries({ true: 1, on: 1, yes: 1, false: 0, off: 0, no: 0 }),
);

/** A controller may send `4.50`, `4,5` or `on`. Other text is not a number. */
export function numberIn(value: Value | undefined): number | undefined {
  if (typeof value !== "string") return value;
  const text = value.trim();
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d{1,2})?$/i.test(text)
    ? Number(text.replace(",", "."))
    : TRUTHS.get(text.toLowerCase());
}

export function isTrue(value: Value | undefined): boolean {
  return (numberIn(value) ?? value ?? 0) !== 0 && value !== "";
}

/** Numbers by size, with empty text as 0; any other text by its letters, in any case. */
function compare(a: Value, b: Value): number {
  const [first, second] = [a, b].map((value) => (value === "" ? 0 : numberIn(value)));
  const isOfText = typeof a === "string" && typeof b === "string" && (a === "" || b === "");
  if (first !== undefined && second !== undefined && !isOfText) return first - second;
  // A controller's "--" is neither above nor below a number.
  if (typeof a === "number" || typeof b === "number") return Number.NaN;
  const [left, right] = [a.toLowerCase(), b.toLowerCase()];
  return left < right ? -1 : Number(left > right);
}

type Operation = (...operands: Value[]) => Value | boolean;

function numeric(operate: (...numbers: number[]) => number | boolean): Operation {
  return (...operands) => operate(...operands.map((operand) => numberIn(operand) ?? 0));
}

/** In lower case, with one space before and after each. */
function wordsOf(text: Value): string {
  return ` ${text} `.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]+/gu, " ");
}

/** With the number of arguments that each takes. Angles are in degrees. */
const FUNCTIONS: Readonly<Record<string, readonly [count: number, Operation]>> = {
  min: [2, numeric(Math.min)],
  max: [2, numeric(Math.max)],
  abs: [1, numeric(Math.abs)],
  round: [1, numeric((number) => Math.sign(number) * Math.round(Math.abs(number)))],
  floor: [1, numeric(Math.floor)],
  sin: [1, numeric((angle) => Math.sin(angle * DEGREE))],
  cos: [1, numeric((angle) => Math.cos(angle * DEGREE))],
  has: [2, (text, words) => wordsOf(words) !== " " && wordsOf(text).includes(wordsOf(words))],
  if: [3, (condition, yes, no) => (isTrue(condition) ? yes : no)],
};

const OPERATIONS: ReadonlyMap<string, Operation> = new Map([
  ...Object.entries(FUNCTIONS).map(([name, [, operate]]): [string, Operation] => [name, operate]),
  ...Object.entries<Operation>({
    or: (a, b) => isTrue(a) || isTrue(b),
    and: (a, b) => isTrue(a) && isTrue(b),
    not: (a) => !isTrue(a),
    "==": (a, b) => compare(a, b) === 0,
    "!=": (a, b) => compare(a, b) !== 0,
    "<": (a, b) => compare(a, b) < 0,
    "<=": (a, b) => compare(a, b) <= 0,
    ">": (a, b) => compare(a, b) > 0,
    ">=": (a, b) => compare(a, b) >= 0,
    "+": numeric((a, b) => a + b),
    "-": numeric((a, b) => a - b),
    "*": numeric((a, b) => a * b),
    "/": numeric((a, b) => a / b),
    "%": numeric((a, b) => a - b * Math.floor(a / b)),
  }),
]);

class FormulaParser {
  private readonly tokens: string[];

  constructor(private readonly text: string) {
    this.tokens = (text.match(TOKEN) ?? []).map((token) => SYNONYMS.get(token) ?? token).reverse();
  }

  whole(): Formula {
    const formula = this.binary(0);
    if (this.tokens.length > 0) throw this.unexpected(this.tokens.at(-1));
    return formula;
  }

  private take(...wanted: readonly string[]): string | undefined {
    const next = this.tokens.at(-1)?.toLowerCase() ?? "";
    return wanted.includes(next) && this.tokens.pop() ? next : undefined;
  }

  private expect(wanted: string): void {
    if (!this.take(wanted)) throw this.unexpected(this.tokens.at(-1));
  }

  private binary(level: number): Formula {
    const operators = PRECEDENCE[level];
    if (!operators) return this.operand();
    if (operators.includes("==") && this.take("not")) return { apply: "not", to: [this.binary(level)] };
    let left = this.binary(level + 1);
    for (let apply = this.take(...operators); apply; apply = this.take(...operators))
      left = { apply, to: [left, this.binary(level + 1)] };
    return left;
  }

  private operand(): Formula {
    const token = this.tokens.pop();
    if (token === "+") return this.operand();
    if (token === "-") {
      const operand = this.operand();
      return typeof operand === "number" ? 0 - operand : { apply: "-", to: [0, operand] };
    }
    if (token === "(") {
      const inner = this.binary(0);
      this.expect(")");
      return inner;
    }
    if (token !== undefined && /^\.?\d/.test(token)) return Number(token);
    if (token !== undefined && /^(["']).*\1$/s.test(token)) return token.slice(1, -1);
    if (token === undefined || !isVariableName(token)) throw this.unexpected(token);
    return this.take("(")
      ? this.call(token.toLowerCase())
      : (TRUTHS.get(token.toLowerCase()) ?? { variable: token });
  }

  private call(name: string): Formula {
    const names = Object.keys(FUNCTIONS);
    if (!names.includes(name))
      throw new Refusal(
        `there is no function ${quoted(name)}${didYouMean(name, names) || `; use ${alternatives(names)}`}`,
      );
    const to = [this.binary(0)];
    while (this.take(",")) to.push(this.binary(0));
    this.expect(")");
    if (to.length !== FUNCTIONS[name]?.[0])
      throw new Refusal(`${name}() takes ${FUNCTIONS[name]?.[0]}, not ${to.length}`);
    return { apply: name, to };
  }

  private unexpected(token: string | undefined): Refusal {
    const fault = token === undefined ? "ends too soon" : `has a stray ${quoted(token)}`;
    return new Refusal(
      `${quoted(this.text)} ${fault}; write a number, a variable, or a formula such as tank * 3.6`,
    );
  }
}

export function parseFormula(text: string): Formula {
  if (text.length > MAX_LENGTH) throw new Refusal(`a formula may have ${MAX_LENGTH} characters; shorten it`);
  return new FormulaParser(text).whole();
}

export function variablesIn(formula: Formula): string[] {
  if (typeof formula !== "object") return [];
  return "variable" in formula ? [formula.variable] : [...new Set(formula.to.flatMap(variablesIn))];
}

/** Undefined for a lone variable that has no value yet. Within a formula, such a variable is empty, or 0. */
export function evaluate(formula: Formula, variables: VariableSource): Value | undefined {
  if (typeof formula !== "object") return formula;
  if ("variable" in formula) return variables.get(formula.variable);
  const result = OPERATIONS.get(formula.apply)?.(
    ...formula.to.map((operand) => evaluate(operand, variables) ?? ""),
  );
  if (typeof result === "string") return result;
  return Number.isFinite(Number(result)) ? Number(result) : 0;
}

/** Always finite: what is not a number counts as 0. */
export function evaluateNumber(formula: Formula, variables: VariableSource): number {
  const number = numberIn(evaluate(formula, variables)) ?? 0;
  return Number.isFinite(number) ? number : 0;
}

/** Arithmetic as AfterStep's scripts have it: strictly from left to right, with parentheses. */
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";

/** Real ones have under 60 characters. This also bounds the depth of parentheses. */
const MAX_LENGTH = 400;

const TOKEN = /\$[\w.]+|\d+\.?\d*|\.\d+|\S/g;

const OPERATORS: ReadonlyMap<string, (left: number, right: number) => number> = new Map([
  ["+", (left, right) => left + right],
  ["-", (left, right) => left - right],
  ["*", (left, right) => left * right],
  // AfterStep passes over a division by zero.
  ["/", (left, right) => (right === 0 ? left : left / right)],
]);

/** `whole` is what 100% stands for. */
export function evaluate(text: string, variable: (name: string) => number, whole: number): number {
  const malformed = (): Refusal =>
    new Refusal(`${quoted(text)} is not a number, or a sum such as 100%-8 or $icon.width/2`);
  if (text.length > MAX_LENGTH) throw malformed();
  const tokens = (text.match(TOKEN) ?? []).reverse();
  const takes = (token: string): boolean => tokens.at(-1) === token && tokens.pop() !== undefined;

  function operand(): number {
    if (takes("-")) return -operand();
    if (takes("+")) return operand();
    if (takes("!")) return Number(operand() === 0);
    const token = tokens.pop() ?? "";
    let value = Number.parseFloat(token);
    if (token.startsWith("$")) value = variable(token.slice(1));
    if (token === "(") value = chain();
    if (Number.isNaN(value) || (token === "(" && !takes(")"))) throw malformed();
    return takes("%") ? (value * whole) / 100 : value;
  }

  function chain(): number {
    let total = operand();
    for (
      let operator = OPERATORS.get(tokens.at(-1) ?? "");
      operator;
      operator = OPERATORS.get(tokens.at(-1) ?? "")
    ) {
      tokens.pop();
      total = operator(total, operand());
    }
    return total;
  }

  const result = chain();
  if (tokens.length > 0 || !Number.isFinite(result)) throw malformed();
  return result;
}

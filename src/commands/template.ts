/** Text with values in it: `{tank}`, `{tank:0.0}` or `{tank * 3.6 : 0}`. `{{` is a plain brace. */
import { Owner, type Releasable } from "../base/owner.ts";
import { Refusal } from "../base/refusal.ts";
import { type Format, followsLanguage, parseFormat } from "./format.ts";
import { evaluate, type Formula, parseFormula, variablesIn } from "./formula.ts";
import { LANGUAGE, localeIn } from "./locale.ts";
import type { Value, VariableSource } from "./variables.ts";

const PLACEHOLDER = /(\{\{|\{[^{}]{1,500}\})/;
/** The format starts at the first colon that is outside quotes. */
const FORMULA_AND_FORMAT = /^\{((?:[^:'"]|'[^']*'|"[^"]*")*)(?::(.*))?\}$/s;

interface Field {
  readonly formula: Formula;
  readonly format: Format;
  readonly isLocal: boolean;
}

/** Arithmetic leaves tails such as 0.30000000000000004. */
function tidy(value: Value): string {
  return String(typeof value === "number" ? Number(value.toPrecision(14)) : value);
}

function fieldOf(placeholder: string): Field {
  const [, source = placeholder, format] = FORMULA_AND_FORMAT.exec(placeholder) ?? [];
  const formula = parseFormula(source);
  const plain = typeof formula === "object" && "variable" in formula ? String : tidy;
  return {
    formula,
    format: format === undefined ? plain : parseFormat(format),
    isLocal: followsLanguage(format ?? ""),
  };
}

export class Template {
  /** Why any of its braces are shown as they were written. */
  readonly faults: string[] = [];
  private readonly parts: readonly (string | Field)[];

  constructor(text: string) {
    this.parts = text.split(PLACEHOLDER).map((part, index) => (index % 2 === 0 ? part : this.read(part)));
  }

  get formulas(): Formula[] {
    const fields = this.parts.filter((part) => typeof part !== "string");
    const language = fields.some(({ isLocal }) => isLocal) ? [{ variable: LANGUAGE }] : [];
    return [...fields.map(({ formula }) => formula), ...language];
  }

  /** What it shows whatever the variables are. */
  get words(): string {
    return this.parts.filter((part) => typeof part === "string").join("");
  }

  /** A variable that has no value shows as nothing. */
  fill(variables: VariableSource): string {
    const filled = this.parts.map((part) =>
      typeof part === "string"
        ? part
        : part.format(
            evaluate(part.formula, variables) ?? "",
            part.isLocal ? localeIn(variables) : undefined,
          ),
    );
    return filled.join("");
  }

  private read(placeholder: string): string | Field {
    if (placeholder === "{{") return "{";
    try {
      return fieldOf(placeholder);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.faults.push(error.message);
      return placeholder;
    }
  }
}

/** Calls `show` now, and whenever a variable of the template changes. */
export function bindTemplate(
  text: string,
  variables: VariableSource,
  show: (text: string) => void,
): Releasable {
  const [template, watchers] = [new Template(text), new Owner()];
  const update = (): void => show(template.fill(variables));
  for (const name of new Set(template.formulas.flatMap(variablesIn)))
    watchers.own(variables.watch(name, update));
  update();
  return watchers;
}

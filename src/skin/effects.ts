import { Refusal } from "../base/refusal.ts";
import { evaluate } from "../commands/formula.ts";
import type { Value } from "../commands/variables.ts";
import type { Skin } from "../theme/skin.ts";
import type { Workshop } from "./workshop.ts";

/** What an input does to the kiosk. */
export interface Effects {
  assign(name: string, value: Value): void;
  /** The visitor has settled on a value. */
  commit(): void;
}

export function effectsOf({ at, set = [], command }: Skin, { variables, prepare, warn }: Workshop): Effects {
  const run = command && prepare(command);
  const assign: Effects["assign"] = (name, value) => {
    try {
      variables.set(name, value);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      warn(at, error.message);
    }
  };
  const commit = (): void => {
    for (const { name, formula } of set) assign(name, evaluate(formula, variables) ?? "");
    run?.();
  };
  return { assign, commit };
}

import { DATABASE_KEYWORDS } from "./database-keywords.ts";
import { type ComplexFunction, newFeel } from "./feel.ts";
import { FEEL_KEYWORDS } from "./feel-keywords.ts";
import { FUNCTION_KEYWORDS } from "./function-reader.ts";
import { type Subject, subjectOf } from "./keywords.ts";
import { ModuleSubject } from "./module-keywords.ts";
import type { Theme } from "./theme.ts";
import type { WindowRule } from "./window-rule.ts";

/** Gathers the lines that say how a theme behaves: its feel, functions, database and modules. */
export class FeelReader {
  private readonly feel = newFeel();
  private readonly functions = new Map<string, ComplexFunction>();
  private readonly rules: WindowRule[] = [];
  private readonly modules = new ModuleSubject();

  readonly subjects: readonly Subject[] = [
    subjectOf(FEEL_KEYWORDS, this.feel),
    subjectOf(FUNCTION_KEYWORDS, this.functions),
    subjectOf(DATABASE_KEYWORDS, this.rules),
    this.modules,
  ];

  get parts(): Pick<Theme, "feel" | "functions" | "rules" | "pager" | "winList"> {
    const { feel, rules, modules } = this;
    return {
      feel,
      rules,
      functions: [...this.functions.values()],
      pager: modules.pager,
      winList: modules.winList,
    };
  }
}

import { alternatives, quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import { quoteWord } from "../commands/words.ts";
import { type ComplexFunction, TRIGGERS, type Trigger } from "./feel.ts";
import type { Block, Keywords, Setting } from "./keywords.ts";

/** These mean something outside a function, and are also commands within one. */
const ALSO_COMMANDS = /^(Function|Popup|Module|Desk|Background|Title|Category|CategoryTree|DesktopEntry)$/i;

/** AfterStep looks at the first letter alone. */
function parseTrigger(text: string): Trigger {
  const trigger = TRIGGERS.find((name) => name.charAt(0) === text.charAt(0).toUpperCase());
  if (trigger?.toLowerCase().startsWith(text.toLowerCase())) return trigger;
  throw new Refusal(
    `${quoted(text)} is not a trigger${didYouMean(text, TRIGGERS) || `; use ${alternatives(TRIGGERS)}`}`,
  );
}

function readStep(keyword: string, { words, at }: Setting): ComplexFunction["steps"][number] {
  if (!words.atQuote)
    return { trigger: "Immediate", command: { text: `${keyword} ${words.rest()}`.trim(), at } };
  const trigger = parseTrigger(words.next() ?? "");
  // The empty title keeps a quoted first argument from being taken for one.
  const text = words.atQuote ? `${keyword} ${quoteWord("")} ${words.rest()}` : `${keyword} ${words.rest()}`;
  return { trigger, command: { text: text.trim(), at, titled: true } };
}

/** A later function replaces an earlier one of its name. */
export const FUNCTION_KEYWORDS: Keywords<Map<string, ComplexFunction>> = {
  Module: {
    usage: "name [arguments]",
    summary: "Outside a function or a menu, add the start of a module to InitFunction.",
    apply: (functions, setting) => {
      const steps = functions.get("initfunction")?.steps ?? [];
      const command = { text: `Module ${setting.words.rest()}`, at: setting.at };
      functions.set("initfunction", {
        name: "InitFunction",
        steps: [...steps, { trigger: "Immediate", command, isLoose: true }],
      });
    },
  },
  Function: {
    usage: "name",
    summary:
      'Begin a complex function, which `EndFunction` ends. Each line is `command "trigger" [arguments]`.',
    open: (functions, { words }): Block => {
      const [name, steps] = [words.phrase(), [] as ComplexFunction["steps"][number][]];
      steps.push(...(functions.get(name.toLowerCase())?.steps.filter(({ isLoose }) => isLoose) ?? []));
      functions.set(name.toLowerCase(), { name, steps });
      return {
        noun: "function",
        closer: "EndFunction",
        has: (keyword) => ALSO_COMMANDS.test(keyword),
        read: (keyword, setting) =>
          void setting.diagnostics.attempt(setting.at, keyword, () => steps.push(readStep(keyword, setting))),
      };
    },
  },
};

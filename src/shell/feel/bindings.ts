import type { KeyEvent, Modifier } from "../../base/input-events.ts";
import type { Binding, ComplexFunction, Context, Feel } from "../../theme/feel.ts";
import type { CommandLine } from "../../theme/theme.ts";

const ANYWHERE: readonly Context[] = ["root", "window", "title", "side", "corner", "icon"];

export function builtIn(text: string): CommandLine {
  return { text, at: { file: "the usual feel", line: 1 } };
}

function usual(
  trigger: number | string,
  contexts: readonly Context[],
  text: string,
  ...modifiers: Modifier[]
): Binding {
  return { trigger, contexts, ...(typeof trigger === "string" && { modifiers }), command: builtIn(text) };
}

/** For a theme that binds nothing. */
const USUAL_BINDINGS: readonly Binding[] = [
  usual(1, ["title"], "Function UsualTitle"),
  usual(3, ["title"], "WindowMenu"),
  usual(1, ["side", "corner"], "Resize"),
  usual(1, ["icon"], "Function UsualIcon"),
  usual(1, [1], "WindowMenu"),
  usual(1, [2], "Close"),
  usual(1, [4], "Maximize"),
  usual(1, [6], "Iconify"),
  usual("Tab", ANYWHERE, "WarpFore", "meta"),
  usual("Tab", ANYWHERE, "WarpBack", "meta", "shift"),
  usual("F4", ["window"], "Close", "meta"),
  usual("space", ["window"], "WindowMenu", "meta"),
];

export const USUAL_FUNCTIONS: readonly ComplexFunction[] = [
  {
    name: "UsualTitle",
    steps: [
      { trigger: "Motion", command: builtIn("Move") },
      { trigger: "DoubleClick", command: builtIn("Maximize") },
    ],
  },
  {
    name: "UsualIcon",
    steps: [
      { trigger: "Motion", command: builtIn("Move") },
      { trigger: "Click", command: builtIn("Iconify") },
    ],
  },
];

function isExactly(wanted: readonly Modifier[], held: readonly Modifier[]): boolean {
  return wanted.every((name) => held.includes(name)) && held.every((name) => wanted.includes(name));
}

/** A binding that names the modifiers counts over one for any, and a later one over an earlier. */
export class Bindings {
  private readonly all: readonly Binding[];

  constructor(feel: Feel) {
    this.all = feel.bindings ?? USUAL_BINDINGS;
  }

  /** A feel that binds nothing, or only Close, lets the visitor move nothing, in a pager either. */
  get isLocked(): boolean {
    return this.all.every(({ command }) => /^Close$/i.test(command.text));
  }

  forButton(button: number, context: Context, held: readonly Modifier[] = []): CommandLine | undefined {
    return this.best(context, held, ({ trigger }) => trigger === button || trigger === 0);
  }

  /** `Key asterisk A C` is also Control with Shift and 8. */
  forKey({ stroke, modifiers = [] }: KeyEvent, context: Context): CommandLine | undefined {
    if (!stroke) return undefined;
    const { symbol, plainSymbol } = stroke;
    const isLetter = symbol.toLowerCase() === plainSymbol.toLowerCase();
    const unshifted = modifiers.filter((name) => name !== "shift");
    return (
      this.best(
        context,
        modifiers,
        ({ trigger }) => [symbol, plainSymbol].includes(String(trigger)) && typeof trigger === "string",
      ) ?? (isLetter ? undefined : this.best(context, unshifted, ({ trigger }) => trigger === symbol))
    );
  }

  private best(
    context: Context,
    held: readonly Modifier[],
    matches: (binding: Binding) => boolean,
  ): CommandLine | undefined {
    const here = this.all.filter((binding) => binding.contexts.includes(context) && matches(binding));
    const exact = here.findLast(({ modifiers }) => modifiers && isExactly(modifiers, held));
    return (exact ?? here.findLast(({ modifiers }) => !modifiers))?.command;
  }
}

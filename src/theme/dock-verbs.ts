import { MAX_SIDE } from "../base/geometry.ts";
import { Refusal } from "../base/refusal.ts";
import { parseInteger } from "../base/values.ts";
import { matchesPattern } from "../base/wildcard.ts";
import { Words } from "../commands/words.ts";
import type { DockButton, Swallow } from "./dock.ts";
import { type Keyword, type Keywords, needed, type Setting } from "./keywords.ts";
import type { PictureFile } from "./theme.ts";

/** A `*Wharf label icons action` line, as far as its action. */
export interface ButtonLine {
  readonly button: DockButton;
  readonly icons: readonly PictureFile[];
  openFolder(): void;
  readAction(text: string): void;
}

/** Without what only a shell or a window manager needed: `exec` or `Module` before, and `&` after. */
function programFrom(words: Words): string[] {
  const all = words.all();
  const start = all.findIndex((word) => !/^(exec|module|-|)$/i.test(word));
  return start < 0 ? [] : all.slice(start, all.at(-1) === "&" ? -1 : undefined);
}

/** Whether any of these buttons, or of those in their folders, swallows the object of this name. */
export function swallowsObject(buttons: readonly DockButton[], name: string): boolean {
  const namesIt = ({ windowName, words: [program = ""] }: Swallow): boolean =>
    matchesPattern(windowName, name) || program.toLowerCase() === name.toLowerCase();
  return buttons.some(({ swallows, folder = [] }) => swallows.some(namesIt) || swallowsObject(folder, name));
}

function swallow(
  summary: string,
  keepsSize: boolean,
  usage = '"name" applet [arguments]',
): Keyword<ButtonLine> {
  const apply = ({ button, icons }: ButtonLine, setting: Setting): void => {
    const isNamed = setting.words.atQuote;
    const first = needed(setting, "the applet's name");
    const rest = programFrom(setting.words);
    const words = isNamed || rest[0] === first ? rest : [first, ...rest];
    button.swallows.push({ at: setting.at, icons, windowName: first, words, keepsSize });
  };
  return { usage, summary, apply };
}

function folder(summary: string): Keyword<ButtonLine> {
  return { summary, apply: (line) => line.openFolder() };
}

/** What may stand in a button's line in place of a command. */
export const BUTTON_VERBS: Keywords<ButtonLine> = {
  Folder: folder(
    "Slide out the buttons up to `*Wharf ~Folder`, across the dock and toward the screen's centre.",
  ),
  Folders: folder("The same as Folder; `~Folders` closes it too."),
  Size: {
    usage: "width height [action]",
    summary: "Give this button a size, whatever else would decide it.",
    apply: (line, setting) => {
      const side = (what: string): number => parseInteger(needed(setting, what), 1, MAX_SIDE);
      line.button.size = { width: side("the width"), height: side("the height") };
      line.readAction(setting.words.rest());
    },
  },
  Transient: {
    summary: "Make this button a spacer or an ornament, with no press, caption or balloon.",
    apply: ({ button }) => {
      button.transient = true;
    },
  },
  Swallow: swallow("Show an applet or a skin's object, live, at the size of the button.", false),
  MaxSwallow: swallow("Show an applet or a skin's object, and give the button its size.", true),
  SwallowModule: swallow("The same as Swallow: modules such as the Pager are applets.", false),
  MaxSwallowModule: swallow("The same as MaxSwallow.", true),
  SwallowWindow: swallow(
    "Show the first applet or object whose name fits a pattern with `*` and `?`, at the size of the button.",
    false,
    '"pattern"',
  ),
  DropExec: {
    usage: '"label" program [arguments]',
    summary:
      "Start an allowed program when an item is dropped here, with the item for `%s` and 4 (text) for `%d`.",
    apply: ({ button, icons }, { words, at }) => {
      if (words.atQuote) words.next();
      const program = words.rest();
      if (programFrom(new Words(program))[0]?.includes("%") ?? true)
        throw new Refusal('it names no program; write DropExec "" program %s');
      button.drops.push({ at, icons, program });
    },
  },
};

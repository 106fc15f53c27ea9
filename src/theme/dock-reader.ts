import type { Diagnostics, Place } from "../base/diagnostics.ts";
import type { MouseButton } from "../base/input-events.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import { Words } from "../commands/words.ts";
import { type Dock, type DockButton, NOTHING, newDock } from "./dock.ts";
import { BUTTON_VERBS, type ButtonLine } from "./dock-verbs.ts";
import { applyKeyword, nameIn, needed, type Setting } from "./keywords.ts";
import type { PictureFile } from "./theme.ts";

/** Each level turns a corner, and by the fourth a folder is back over its parent. */
const MAX_FOLDER_DEPTH = 16;
/** A 4K screen holds about 2,000 tiles of 64 px. */
const MAX_BUTTONS = 4096;
/** A command with one of these for its title belongs to that mouse button. */
const MOUSE_BUTTONS: Readonly<Record<string, MouseButton>> = {
  '"l"': "left",
  '"m"': "middle",
  '"r"': "right",
};

interface OpenFolder {
  readonly label: string;
  readonly buttons: DockButton[];
  readonly at: Place;
}

function readIcons(list: string, { folder, at, diagnostics }: Setting): PictureFile[] {
  const names = list.split(",").map((name) => name.trim());
  return names.flatMap((name) =>
    NOTHING.test(name) ? [] : (diagnostics.attempt(at, "icon", () => folder.picture(name, at)) ?? []),
  );
}

/** Whether a word is `wanted`, or so near that it is taken for it, with a warning. */
function isTakenFor(wanted: string, word: string, { diagnostics, at }: Setting): boolean {
  if (new RegExp(`^${wanted}s?$`, "i").test(word)) return true;
  const hint = didYouMean(word, [wanted]);
  if (hint) diagnostics.warn(at, `unknown keyword ${quoted(word)}${hint}`);
  return hint !== "";
}

/** Builds one dock from its `*Wharf label icons command` lines. */
export class DockReader {
  readonly dock: Dock;
  private readonly open: OpenFolder[] = [];
  private buttonCount = 0;

  constructor(name: string) {
    this.dock = newDock(name);
  }

  readButton(setting: Setting): void {
    const label = needed(setting, "the button's label");
    if ((label.startsWith("~") || setting.words.atEnd) && isTakenFor("~Folder", label, setting)) {
      if (!this.open.pop()) throw new Refusal("~Folder closes no folder; remove it");
      return;
    }
    const iconList = needed(setting, `the icon of ${quoted(label)}`);
    const action = setting.words.rest();
    // FvwmWharf's DropExec has no label of its own, and names its button in its title.
    const dropLabel = NOTHING.test(label) ? /^DropExec\s*"([^"]+)"/i.exec(action)?.[1] : undefined;
    const button = this.buttonFor(dropLabel ?? label, setting.at);
    const icons = readIcons(iconList, setting);
    if (button.icons.length === 0) button.icons = icons;
    const line: ButtonLine = {
      button,
      icons,
      openFolder: () => this.openFolder(button, setting.at),
      readAction: (text) => this.readAction(line, text, setting),
    };
    line.readAction(action);
  }

  /** Call this at the end of each file. */
  closeFolders(diagnostics: Diagnostics): void {
    for (const { label, at } of this.open.splice(0)) {
      diagnostics.warn(at, `the folder ${quoted(label)} is never closed; add *${this.dock.name} ~Folder`);
    }
  }

  /** Lines that repeat a label describe the same button. */
  private buttonFor(label: string, at: Place): DockButton {
    const siblings = this.open.at(-1)?.buttons ?? this.dock.buttons;
    const earlier = NOTHING.test(label) ? undefined : siblings.find((button) => button.label === label);
    if (earlier) return earlier;
    if (++this.buttonCount > MAX_BUTTONS) throw new Refusal(`a dock may have at most ${MAX_BUTTONS} buttons`);
    const button: DockButton = { label, at, icons: [], commands: [], swallows: [], drops: [] };
    siblings.push(button);
    return button;
  }

  private openFolder(button: DockButton, at: Place): void {
    const tooDeep = this.open.length >= MAX_FOLDER_DEPTH;
    if (!tooDeep) button.folder ??= [];
    this.open.push({ label: button.label, buttons: button.folder ?? [], at });
    if (tooDeep) throw new Refusal(`folders may be nested at most ${MAX_FOLDER_DEPTH} deep`);
  }

  private readAction(line: ButtonLine, text: string, setting: Setting): void {
    const { at, diagnostics } = setting;
    const [, verb = "", title = "", rest = ""] = /^([^\s"]*)\s*("[^"]*")?(.*)$/s.exec(text) ?? [];
    const mouseButton = MOUSE_BUTTONS[title];
    if (nameIn(BUTTON_VERBS, verb)) {
      applyKeyword(BUTTON_VERBS, line, { keyword: verb }, { ...setting, words: new Words(title + rest) });
    } else if (rest.trim() === "" && isTakenFor("Folder", verb, setting)) {
      line.openFolder();
    } else if (/^"[45]"$/.test(title) && rest.trim() !== "") {
      diagnostics.warn(
        at,
        `this line has no effect: the title ${title} gives it to a mouse wheel; use "l", "m" or "r"`,
      );
    } else if (!NOTHING.test(text)) {
      const titled = mouseButton && ({ titled: true } as const);
      line.button.commands.push({
        text,
        at,
        ...titled,
        icons: line.icons,
        mouseButton: mouseButton ?? "left",
      });
    }
  }
}

/** The `*Pager` and `*WinList` lines, and those of AfterStep's other modules. */
import { MAX_SIDE } from "../base/geometry.ts";
import { didYouMean } from "../base/suggestion.ts";
import { type BalloonLook, balloonKeywords } from "./balloon.ts";
import {
  applyKeyword,
  type Block,
  type Keyword,
  type Keywords,
  nameIn,
  needed,
  type Setting,
  type Subject,
} from "./keywords.ts";
import { flag, sets, whole, wholeFrom } from "./plain-keywords.ts";
import type { CommandLine } from "./theme.ts";
import { DESK_NUMBERS } from "./window-rule.ts";
import { type Geometry, parseGeometry } from "./x-geometry.ts";

export interface PagerSettings {
  geometry?: Geometry;
  rows?: number;
  columns?: number;
  /** By the desk's number. */
  labels?: Readonly<Record<number, string>>;
  styles?: Readonly<Record<number, string>>;
  readonly balloon: BalloonLook;
}

export interface WinListSettings {
  geometry?: Geometry;
  maxWidth?: number;
  currentDeskOnly?: boolean;
  focusedStyle?: string;
  unfocusedStyle?: string;
  stickyStyle?: string;
  action?: readonly CommandLine[];
}

const GEOMETRY: Keyword<{ geometry?: Geometry }> = sets(
  "geometry",
  "Its place, and any size.",
  ({ words }) => ({
    geometry: parseGeometry(words.rest()),
  }),
);

function forDesk(key: "labels" | "styles", usage: string, summary: string): Keyword<PagerSettings> {
  return sets(usage, summary, (setting, pager) => ({
    [key]: { ...pager[key], [wholeFrom(setting, ...DESK_NUMBERS)]: setting.words.phrase() },
  }));
}

function style(key: keyof WinListSettings, summary: string): Keyword<WinListSettings> {
  return sets("style", summary, (setting) => ({ [key]: needed(setting, "a style's name") }));
}

export const PAGER_KEYWORDS: Keywords<PagerSettings> = {
  Geometry: GEOMETRY,
  Rows: whole("rows", "number", [1, 64], "How many rows its desks stand in."),
  Columns: whole("columns", "number", [1, 64], "How many columns its desks stand in."),
  Label: forDesk("labels", "desk text", "A desk's label, in place of its name."),
  Style: forDesk("styles", "desk style", "The MyStyle of a desk's ground."),
  ...balloonKeywords<PagerSettings>("", ({ balloon }) => balloon),
};

export const WIN_LIST_KEYWORDS: Keywords<WinListSettings> = {
  Geometry: GEOMETRY,
  MaxColWidth: whole("maxWidth", "pixels", [16, MAX_SIDE], "The greatest width of a button, by default 200."),
  ShowCurrentDesk: flag("currentDeskOnly", "List only the windows of the desk that is showing."),
  FocusedStyle: style("focusedStyle", "The MyStyle of the focused window's button."),
  UnfocusedStyle: style("unfocusedStyle", "The MyStyle of the other buttons."),
  StickyStyle: style("stickyStyle", "The MyStyle of a sticky window's button."),
  Action: sets(
    "Click1 command[, command…]",
    "What a press does to the window, in place of showing it.",
    (setting) => {
      if (!/^(click)?1$/i.test(needed(setting, "the button"))) {
        setting.diagnostics.warn(
          setting.at,
          "Action has no effect here: only the first button presses a list's entries",
        );
        return {};
      }
      return {
        action: setting.words
          .rest()
          .split(",")
          .map((text) => ({ text: text.trim(), at: setting.at })),
      };
    },
  ),
};

/** AfterStep's and fvwm's, which are programs for X11. */
const OTHER_MODULES =
  /^\*(Fvwm|[W-Z]Pager|Animate|Arrange|ASMount|Audio|Auto|Banner|Cascade|Clean|Form|Ident|Save|Scroll|Sound|Tile|WinCommand|WinTabs|Zharf)/i;
/** A module's own file may leave its name off these. */
const BARE_BALLOON = /^(No)?Balloon/i;
const OWN_MODULES = /^\*(Pager|WinList)(\w*)$/i;

/** The two modules have far more options in AfterStep. One of those is told apart from a slip of the finger. */
function readOption<Target>(
  keywords: Keywords<Target>,
  target: Target,
  prefix: string,
  keyword: string,
  setting: Setting,
): void {
  if (nameIn(keywords, keyword) || didYouMean(keyword, Object.keys(keywords)))
    applyKeyword(keywords, target, { prefix, keyword }, setting);
  else
    setting.diagnostics.warn(
      setting.at,
      `${prefix}${keyword} has no effect: Quayside's ${prefix.slice(1)} has no such option`,
    );
}

export class ModuleSubject implements Subject {
  readonly keywords: readonly string[] = ["*PagerGeometry", "*WinListGeometry"];
  readonly pager: PagerSettings = { balloon: {} };
  readonly winList: WinListSettings = {};

  has(keyword: string): boolean {
    return [OWN_MODULES, OTHER_MODULES, BARE_BALLOON].some((pattern) => pattern.test(keyword));
  }

  read(keyword: string, setting: Setting): Block | undefined {
    const isBare = BARE_BALLOON.test(keyword);
    if (isBare && !/(^|[\\/])pager[^\\/]*$/i.test(setting.at.file)) {
      setting.diagnostics.warn(
        setting.at,
        `${keyword} has no effect here: put *Pager, a dock's name or TitleButton before it`,
      );
      return undefined;
    }
    const [, name, option = ""] = OWN_MODULES.exec(isBare ? `*Pager${keyword}` : keyword) ?? [];
    if (name === undefined) {
      setting.diagnostics.warn(setting.at, `${keyword} has no effect: that module is a program for X11`);
      return undefined;
    }
    const isPager = name.toLowerCase() === "pager";
    const read = (word: string, line: Setting): void =>
      isPager
        ? readOption(PAGER_KEYWORDS, this.pager, "*Pager", word, line)
        : readOption(WIN_LIST_KEYWORDS, this.winList, "*WinList", word, line);
    if (option.toLowerCase() === "defaults")
      return { noun: "list of defaults", closer: "~Defaults", has: (word) => !word.startsWith("*"), read };
    read(option, setting);
    return undefined;
  }
}

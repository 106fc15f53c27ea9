/** aterm's resources, with their options. Parsing, `aterm -help` and the reference page all read this table. */
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { parseChoice, parseInteger, parseNumber, parseSwitch } from "../../base/values.ts";
import { LOGICAL_FUNCTIONS, type LogicalFunction } from "../../graphics/merge-mode.ts";
import type { ColourNames } from "../../graphics/parse-colour.ts";
import {
  parseCellGeometry,
  parseEncoding,
  parseKey,
  parseKeyText,
  parseMetaKey,
  parseOpaque,
  parsePen,
  parsePixmap,
} from "./resource-values.ts";

type Reader<Value> = (text: string, names?: ColourNames) => Value;

export interface Resource<Value = unknown> {
  /** Without their dashes, parted by spaces. */
  readonly options: string;
  /** What stands for its value in help. Without one it is a switch: `-x` turns it on, and `+x` off. */
  readonly placeholder?: string;
  readonly summary: string;
  /** It is read, and has no meaning here. The summary says why. */
  readonly isIdle?: true;
  readonly read: Reader<Value>;
}

const BACKGROUND_TYPES = [
  ...["tile", "scale", "scalev", "scaleh", "center"],
  ...["notile", "notileh", "notilev", "cut"],
] as const;
export type BackgroundType = (typeof BACKGROUND_TYPES)[number];
const FUNCTIONS = Object.keys(LOGICAL_FUNCTIONS) as LogicalFunction[];

function taking<Value>(
  options: string,
  placeholder: string,
  read: Reader<Value>,
  summary: string,
): Resource<Value> {
  return { options, placeholder, read, summary };
}

function onOff(options: string, summary: string): Resource<boolean> {
  return { options, read: parseSwitch, summary };
}

function idle(options: string, placeholder: string | undefined, summary: string): Resource<string> {
  return { options, ...(placeholder && { placeholder }), read: String, summary, isIdle: true };
}

function whole(minimum: number, maximum: number): Reader<number> {
  return (text) => parseInteger(text, minimum, maximum);
}

function oneOf<const Choice extends string>(choices: readonly Choice[]): Reader<Choice> {
  return (text) => parseChoice(text, choices);
}

export const RESOURCES = {
  geometry: taking("g", "80x24+0+0", parseCellGeometry, "Columns and rows, and the window's place."),
  title: taking("T", "text", String, "The title. By default the program's name."),
  iconName: taking("n", "text", String, "The icon's label, and the title if there is none."),
  iconic: onOff("", "Start as an icon."),
  borderLess: onOff("bl", "No title bar or frame."),
  borderWidth: taking("bw", "pixels", whole(0, 100), "The width of the window's border."),
  internalBorder: taking("ib b", "pixels", whole(0, 1000), "The margin around the text. By default 2."),

  foreground: taking("fg", "colour", parsePen, "The text. By default black, or white on a dark ground."),
  background: taking("bg", "colour", parsePen, "The ground. By default white, or black under light text."),
  reverseVideo: onOff("rv", "Swap those two."),
  colorN: taking("", "colour", parseOpaque, "One of the 16 colours, from `color0` to `color15`."),
  colorBD: taking("", "colour", parsePen, "Bold text that has no colour of its own."),
  colorUL: taking("", "colour", parsePen, "The same for underlined text."),
  cursorColor: taking("cr", "colour", parsePen, "The cursor. By default the colour of the text."),
  cursorColor2: taking("", "colour", parsePen, "The letter under the cursor."),
  MyStyle: taking(
    "mst",
    "name",
    String,
    "The look's style to start from. By default `*aterm`, if there is one.",
  ),

  transparent: onOff("tr", "Show the desk through the window."),
  backgroundPixmap: taking(
    "pixmap",
    "file[;geometry]",
    parsePixmap,
    "A picture of the theme's, or a part of one.",
  ),
  backgroundType: taking(
    "bgtype",
    "type",
    oneOf(BACKGROUND_TYPES),
    "How that picture, or with `-tr` the desk, is laid.",
  ),
  tinting: taking("tint", "colour", parseOpaque, "Tint the picture or the desk."),
  tintingType: taking(
    "tinttype",
    "function",
    oneOf(["true", ...FUNCTIONS]),
    "By default `and`. With a picture or shading it is always `true`, which multiplies.",
  ),
  shading: taking(
    "sh",
    "percent",
    whole(-100, 200),
    "Its brightness: 0 is black, 200 white, and -50 the same as 150.",
  ),
  fading: taking(
    "fade",
    "percent",
    whole(-100, 200),
    "The same for the whole terminal while it lacks the focus.",
  ),
  textType: taking(
    "txttype",
    "function",
    oneOf(FUNCTIONS),
    "How text is combined with the picture or the desk.",
  ),

  font: taking("fn", "font", String, "A cell such as `7x14`, the default; or a font with its size."),
  fontN: taking(
    "",
    "font",
    String,
    "The fonts to change to, `font1` to `font4`. By default 6x10, 6x13, 8x13 and 9x15.",
  ),
  boldFont: taking("fb", "font", String, "For bold text, at the size of the main font."),
  mfont: taking("fm fk", "font", String, "For wide characters, at the size of the main font."),
  mfontN: taking("", "font", String, "The same with `font1` to `font4`."),
  faceName: taking("fa", "family", String, "xterm's name for `font`."),
  faceSize: taking(
    "fs",
    "points",
    (text) => parseNumber(text, 3, 200),
    "The size that goes with it. By default 10.",
  ),
  smallfont_key: taking("", "key", parseKey, "With Alt, a smaller font. By default `less`."),
  bigfont_key: taking("", "key", parseKey, "With Alt, a larger font. By default `greater`."),

  scrollBar: onOff("sb", "Show the scrollbar. On by default in a window."),
  scrollBar_right: onOff("sr rightbar", "Put it on the right."),
  scrollBar_floating: onOff("st", "Leave its trough out."),
  transpscrollbar: onOff("trsb", "Let the background show through all of it."),
  scrollColor: taking("", "colour", parseOpaque, "Its thumb and arrows."),
  troughColor: taking("", "colour", parseOpaque, "Its trough."),
  borderColor: taking("bd", "colour", parseOpaque, "The line between it and the text."),
  saveLines: taking("sl", "lines", whole(0, 2 ** 31 - 1), "Lines to keep for scrolling back. By default 64."),
  scrollTtyOutput: onOff("", "Output scrolls to the end. On by default; `-si` turns it off."),
  scrollKey: onOff("sk", "A key scrolls to the end."),

  termName: taking(
    "tn",
    "name",
    String,
    "`TERM`. By default `xterm-256color`. With `rxvt`, keys are sent as rxvt's.",
  ),
  loginShell: onOff("ls", "Start the shell as a login shell."),
  visualBell: onOff("vb", "Flash the terminal in place of sounding the buzzer."),
  mapAlert: onOff("", "Come back from an icon at a bell."),
  "print-pipe": taking(
    "",
    "program",
    String,
    "The allowed program that the Print key sends the text to. By default `lpr`.",
  ),
  meta8: onOff("", "Meta sets a character's eighth bit, in place of sending Escape first."),
  modifier: taking("mod", "key", parseMetaKey, "Which key is Meta: `mod1` for Alt, or `mod4` for Super."),
  backspacekey: taking(
    "",
    "text",
    parseKeyText,
    "What Backspace sends. By default, or with `DEC`, 127; and with Shift, 8.",
  ),
  deletekey: taking("", "text", parseKeyText, "What Delete sends."),
  "keysym.KEY": taking(
    "",
    "text",
    parseKeyText,
    "What another key sends, as in `keysym.0xFF50` or `keysym.Home`.",
  ),
  cutchars: taking("", "characters", String, "What ends a word for a double click, besides a space."),
  cutNewline: onOff("", "Three clicks take the line's end too. On by default; `-cn` turns it off."),
  multichar_encoding: taking(
    "km",
    "encoding",
    parseEncoding,
    "`eucj`, `sjis`, `big5`, `gb`, `kr`, `latin1` or `cp437`, in place of UTF-8.",
  ),
  greek_keyboard: taking(
    "grk",
    "iso|ibm",
    oneOf(["iso", "ibm"]),
    "ISO 8859-7 or code page 737, in place of UTF-8. Scroll Lock changes to Greek letters and back.",
  ),

  hold: onOff("", "Stay as it is when the program ends."),
  readOnly: onOff("ro", "Only show: no key, touch or paste reaches the program."),
  newlineMode: onOff("nl", "A line feed also returns to the margin. On by default for a serial device."),

  display: idle("d", "name", "there is one screen, and no X server"),
  pointerColor: idle("pr", "colour", "the look draws the pointer"),
  jumpScroll: idle("j", undefined, "only what is there at each frame is drawn"),
  utmpInhibit: idle("ut", undefined, "no login is ever recorded"),
  menu: idle("", "file", "there is no menu bar; bind one of the theme's menus"),
  path: idle("", "folders", "pictures are found in the theme's folders"),
} as const;

type Table = typeof RESOURCES;
type Family = "colorN" | "fontN" | "mfontN" | "keysym.KEY";

/** Only what has been stated. A family's members are under their number or their key's name. */
export type TerminalSettings = {
  readonly [Name in keyof Table]?: Name extends Family
    ? Readonly<Record<string, ReturnType<Table[Name]["read"]>>>
    : ReturnType<Table[Name]["read"]>;
};

/** A resource and its value, as they were written. */
export type Assignment = readonly [name: string, value: string];

const MEMBERS: Readonly<Record<Family, RegExp>> = {
  colorN: /^colou?r(\d|1[0-5])$/i,
  fontN: /^font([1-4])$/i,
  mfontN: /^mfont([1-4])$/i,
  "keysym.KEY": /^keysym\.(.+)$/i,
};
/** Those of xterm and rxvt for the same things. In lower case. */
const OTHER_NAMES: Readonly<Record<string, keyof Table>> = {
  rightscrollbar: "scrollBar_right",
  scrollttykeypress: "scrollKey",
  inheritpixmap: "transparent",
  tintcolor: "tinting",
};

/** In any letter case. */
export function findResource(
  name: string,
): { readonly key: keyof Table; readonly member?: string } | undefined {
  for (const [key, pattern] of Object.entries(MEMBERS)) {
    const member = pattern.exec(name)?.[1];
    if (member !== undefined) return { key: key as Family, member };
  }
  const wanted = name.toLowerCase();
  const names = Object.keys(RESOURCES).filter((known) => !(known in MEMBERS)) as (keyof Table)[];
  const key = names.find((known) => known.toLowerCase() === wanted);
  if (key) return { key };
  return Object.hasOwn(OTHER_NAMES, wanted) ? findResource(OTHER_NAMES[wanted] ?? "") : undefined;
}

/** A later assignment counts over an earlier. Refuses a name or a value that is wrong. */
export function settingsOf(assignments: readonly Assignment[], names?: ColourNames): TerminalSettings {
  const settings: Record<string, unknown> = {};
  for (const [name, text] of assignments) {
    const found = findResource(name);
    if (!found)
      throw new Refusal(`aterm has no resource ${quoted(name)}${didYouMean(name, Object.keys(RESOURCES))}`);
    const { key, member } = found;
    try {
      const value = RESOURCES[key].read(text, names);
      const place = key === "keysym.KEY" ? parseKey(member ?? "") : member;
      settings[key] = place === undefined ? value : { ...(settings[key] as object), [place]: value };
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`${name}: ${error.message}`) : error;
    }
  }
  return settings;
}

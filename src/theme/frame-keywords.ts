/** The lines within a MyFrame. */
import { MAX_SIDE, type Size } from "../base/geometry.ts";
import { alternatives, quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { parseInteger } from "../base/values.ts";
import { Words } from "../commands/words.ts";
import { toHsv } from "../graphics/hsv.ts";
import { bevelFlagsFrom, flagsFrom } from "./bevel-flags.ts";
import {
  CLASSIC_FRAME,
  CORNERS,
  emptyFrame,
  type FrameLook,
  HANDLES,
  type Handle,
  inheritFrame,
  type Piece,
  PLAIN_FRAME,
  SIDES,
  type Slices,
  TITLE_CELLS,
  TITLE_ENDS,
  type TitleCell,
  type TitleEnd,
  WINDOW_STATES,
  type WindowState,
} from "./frame-look.ts";
import { type Keyword, type Keywords, needed, type Setting } from "./keywords.ts";
import { changing, type LookDraft } from "./look-draft.ts";
import {
  alignFrom,
  earlierFrom,
  lastColourFrom,
  lengthFrom,
  MAX_LOOK_LENGTH,
  pictureFrom,
  typeFrom,
} from "./style-values.ts";
import { mergeModeOf } from "./textures.ts";

export interface OpenFrame {
  readonly frame: FrameLook;
  readonly draft: LookDraft;
}

type Entry = readonly [name: string, keyword: Keyword<OpenFrame>];
type Apply = (open: OpenFrame, setting: Setting) => void;

/** Every look has these, unless it defines the names itself. */
export const OWN_FRAMES: ReadonlyMap<string, FrameLook> = new Map([
  ["classic", CLASSIC_FRAME],
  ["plain", PLAIN_FRAME],
]);

const STATE_WORDS: Readonly<Record<WindowState, string>> = {
  focused: "Focused",
  unfocused: "Unfocused",
  sticky: "Sticky",
};
const CELL_WORDS: Readonly<Record<TitleCell, readonly [word: string, meaning: string]>> = {
  Buttons: ["Btn", "under the buttons"],
  Spacer: ["Spacer", "of the spacer"],
  TitleSpacer: ["TitleSpacer", "of the spacer next to the title"],
};

const option = changing(({ frame }: OpenFrame) => frame.options);

function entry(name: string, usage: string, summary: string, apply: Apply): Entry {
  return [name, { usage, summary, apply }];
}

/** `NorthWest` is also `NW`. */
export function initialsOf(handle: Handle): string {
  return handle.replace(/[a-z]/g, "");
}

function handlesNamed(word: string, among: readonly Handle[]): readonly Handle[] | undefined {
  const typed = word.toLowerCase();
  const found = among.find((handle) =>
    [handle, initialsOf(handle)].some((name) => name.toLowerCase() === typed),
  );
  return typed === "any" ? among : found && [found];
}

function handlesFrom(setting: Setting, among: readonly Handle[]): readonly Handle[] {
  const word = needed(setting, alternatives([...among, "Any"]));
  const handles = handlesNamed(word, among);
  if (!handles) throw new Refusal(`${quoted(word)} is not ${alternatives([...among, "Any"])}`);
  return handles;
}

/** For lines that may leave out the side or corner, and then mean all. */
function optionalHandlesFrom(setting: Setting, among: readonly Handle[]): [readonly Handle[], Setting] {
  const rest = setting.words.rest();
  const [first = ""] = rest.split(/\s/);
  const handles = handlesNamed(first, among);
  return [handles ?? among, { ...setting, words: new Words(handles ? rest.slice(first.length) : rest) }];
}

/** A picture that is missing costs only itself: the handle stays. */
function showHandles(frame: FrameLook, handles: readonly Handle[], setting: Setting): void {
  for (const handle of handles) frame.shown[handle] = true;
  if (setting.words.atEnd) return;
  const picture = pictureFrom(setting);
  for (const handle of handles) frame.pictures[handle] = picture;
}

function sizeFrom({ words }: Setting): Size {
  const text = words.rest();
  const [, width, height = width] = /^(\d+)(?:(?:\s*x\s*|\s+)(\d+))?$/i.exec(text) ?? [];
  if (!width || !height) throw new Refusal(`${quoted(text)} is not a size; write it like 20x4`);
  const side = (digits: string): number => Math.max(1, parseInteger(digits, 0, MAX_LOOK_LENGTH));
  return { width: side(width), height: side(height) };
}

function slicesFrom({ words }: Setting): Slices {
  const text = words.rest();
  const numbers = (text.match(/\d+/g) ?? []).map((digits) => parseInteger(digits, 0, MAX_SIDE));
  if (numbers.length !== 4)
    throw new Refusal(`${quoted(text)} is not four numbers: the start and end across, then down`);
  const [sliceXStart, sliceXEnd, sliceYStart, sliceYEnd] = numbers;
  return { sliceXStart, sliceXEnd, sliceYStart, sliceYEnd };
}

/** AfterStep's own looks all write one list for the right end, which the real program draws as the left end's mirror. */
function layoutFrom(setting: Setting, end: TitleEnd): TitleCell[] {
  const cells = flagsFrom(setting, TITLE_CELLS);
  if (end === "Left") return cells;
  return cells.join() === "Spacer,TitleSpacer,Buttons"
    ? ["Spacer", "Buttons", "TitleSpacer"]
    : cells.reverse();
}

function hueFrom(setting: Setting): number {
  const text = setting.words.rest();
  if (/^\d{1,3}$/.test(text)) return parseInteger(text, 0, 360);
  return Math.round(toHsv(lastColourFrom({ ...setting, words: new Words(text) })).hue);
}

/** `TitleFocusedBevel`, `TitleFBevel` and so on for each state; and `TitleBevel` for all three, if `forAll`. */
function byState(
  [prefix, suffix]: readonly [string, string],
  { usage, what, forAll }: { readonly usage: string; readonly what: string; readonly forAll?: true },
  apply: (open: OpenFrame, setting: Setting, states: readonly WindowState[]) => void,
): Entry[] {
  const each = WINDOW_STATES.flatMap((state) => {
    const [word, act] = [
      STATE_WORDS[state],
      (open: OpenFrame, setting: Setting) => apply(open, setting, [state]),
    ];
    return [
      entry(`${prefix}${word}${suffix}`, usage, `${what}, while the window is ${state}.`, act),
      entry(`${prefix}${word.charAt(0)}${suffix}`, usage, `The same as ${prefix}${word}${suffix}.`, act),
    ];
  });
  const all = entry(`${prefix}${suffix}`, usage, `${what}.`, (open, setting) =>
    apply(open, setting, WINDOW_STATES),
  );
  return forAll ? [all, ...each] : each;
}

function handleEntries(kind: "Side" | "Corner", among: readonly Handle[]): Entry[] {
  const noun = kind.toLowerCase();
  const size = kind === "Side" ? "The thickness of a side, as the first number" : "The size of a corner";
  return [
    entry(
      kind,
      `${noun} [picture]`,
      `Give the frame this ${noun}, or with Any all four.`,
      ({ frame }, setting) => showHandles(frame, handlesFrom(setting, among), setting),
    ),
    entry(`No${kind}`, noun, `Take a ${noun} off the frame.`, ({ frame }, setting) => {
      for (const handle of handlesFrom(setting, among)) frame.shown[handle] = false;
    }),
    entry(`${kind}Size`, `${noun} WxH`, `${size}, in place of its picture's.`, ({ frame }, setting) => {
      const [handles, given] = [handlesFrom(setting, among), sizeFrom(setting)];
      for (const handle of handles) frame.sizes[handle] = given;
    }),
    entry(
      `${kind}Align`,
      `[${noun}] flags`,
      `How a ${noun}'s picture lies; by default it repeats.`,
      ({ frame }, setting) => {
        const [handles, rest] = optionalHandlesFrom(setting, among);
        const align = alignFrom(rest);
        for (const handle of handles) frame.aligns[handle] = align;
      },
    ),
    ...byState(
      [kind, "Bevel"],
      { usage: `[${noun}] flags`, what: `The bevel of a ${noun}`, forAll: true },
      ({ frame }, setting, states) => {
        const [handles, rest] = optionalHandlesFrom(setting, among);
        const flags = bevelFlagsFrom(rest);
        for (const handle of handles) for (const state of states) frame.bevels[`${handle} ${state}`] = flags;
      },
    ),
  ];
}

function aligning(name: string, summary: string, ...keys: (keyof FrameLook["aligns"])[]): Entry {
  return entry(name, "flags", summary, ({ frame }, setting) => {
    const align = alignFrom(setting);
    for (const key of keys) frame.aligns[key] = align;
  });
}

function backEntries(name: string, alignName: string, piece: Piece, meaning: string): Entry[] {
  return [
    entry(name, "picture", `The picture ${meaning}.`, ({ frame }, setting) => {
      frame.pictures[piece] = pictureFrom(setting);
    }),
    aligning(alignName, `How the picture of ${name} lies.`, piece),
  ];
}

function endEntries(end: TitleEnd): Entry[] {
  const where = `at the ${end.toLowerCase()} of the title bar`;
  return [
    ...TITLE_CELLS.flatMap((cell) => {
      const [word, meaning] = CELL_WORDS[cell];
      return backEntries(
        `${end}${word}Background`,
        `${end}${word}BackAlign`,
        `${end}${cell}`,
        `${meaning} ${where}`,
      );
    }),
    aligning(`${end}BtnAlign`, `Where the buttons ${where} lie; by default halfway down.`, `${end}Row`),
    [
      `${end}TitlebarLayout`,
      option(
        "cells",
        `The order of Buttons, Spacer and TitleSpacer ${where}, from left to right.`,
        (setting) => ({
          [`layout${end}`]: layoutFrom(setting, end),
        }),
      ),
    ],
  ];
}

function styleEntries(part: "Title" | "Frame", what: string): Entry[] {
  return byState([part, "Style"], { usage: "style", what }, ({ frame, draft }, setting, states) => {
    const { name } = draft.styleNameFrom(setting);
    for (const state of states) frame.styles[`${part} ${state}`] = name.toLowerCase();
  });
}

const ENTRIES: readonly Entry[] = [
  entry(
    "Inherit",
    "frame",
    "Take on all that an earlier frame sets, or `classic` or `plain`.",
    ({ frame, draft }, setting) =>
      inheritFrame(frame, earlierFrom(setting, new Map([...OWN_FRAMES, ...draft.frames]), "frame")),
  ),
  entry("InheritDefaults", "", "Start from AfterStep's own frame, with its low bar.", ({ frame }) => {
    const own = emptyFrame();
    inheritFrame(own, frame);
    for (const parent of [CLASSIC_FRAME, own]) inheritFrame(frame, parent);
  }),
  ...HANDLES.map((handle) => {
    const kind = SIDES.some((side) => side === handle) ? "Side" : "Corner";
    return entry(handle, "[picture]", `The same as ${kind} ${handle}.`, ({ frame }, setting) =>
      showHandles(frame, [handle], setting),
    );
  }),
  ...handleEntries("Side", SIDES),
  entry(
    "SideSlicing",
    "side x1 x2 y1 y2",
    "Keep the ends of a side's picture, as a style's slices do.",
    ({ frame }, setting) => {
      const [handles, slices] = [handlesFrom(setting, SIDES), slicesFrom(setting)];
      for (const handle of handles) frame.slices[handle] = slices;
    },
  ),
  ...handleEntries("Corner", CORNERS),
  ...styleEntries("Frame", "The MyStyle of the sides and corners"),
  ...styleEntries("Title", "The MyStyle of the title bar"),
  ...byState(
    ["Title", "Bevel"],
    { usage: "flags", what: "The bevel of the title bar", forAll: true },
    ({ frame }, setting, states) => {
      const flags = bevelFlagsFrom(setting);
      for (const state of states) frame.bevels[`Title ${state}`] = flags;
    },
  ),
  ...byState(
    ["Title", "CompositionMethod"],
    {
      usage: "130-145",
      what: "How the title bar's text and pictures are merged with its ground",
      forAll: true,
    },
    ({ frame }, setting, states) => {
      const mode = mergeModeOf(typeFrom(setting));
      for (const state of states) frame.modes[state] = mode;
    },
  ),
  ...byState(
    ["Title", "Hue"],
    { usage: "degrees|colour", what: "Turn the hue of the title bar's pictures" },
    ({ frame }, setting, states) => {
      const hue = hueFrom(setting);
      for (const state of states) frame.hues[state] = hue;
    },
  ),
  ...byState(
    ["Title", "Saturation"],
    { usage: "percent", what: "Add to the saturation of the title bar's pictures" },
    ({ frame }, setting, states) => {
      const saturation = parseInteger(needed(setting, "a percentage"), -100, 100);
      for (const state of states) frame.saturations[state] = saturation;
    },
  ),
  aligning("TitleAlign", "Where the title's text lies, in place of TitleTextAlign.", "Label"),
  ...backEntries("TitleBackground", "TitleBackgroundAlign", "Title", "under the title's text"),
  ...TITLE_ENDS.flatMap(endEntries),
  aligning("BtnBackAlign", "LeftBtnBackAlign and RightBtnBackAlign together.", "LeftButtons", "RightButtons"),
];

export const FRAME_KEYWORDS: Keywords<OpenFrame> = {
  ...Object.fromEntries(ENTRIES),
  CondenseTitlebar: option(
    "Left|Center|Right",
    "Make the title bar only as long as it needs, and put it here.",
    (setting) => ({
      condense: alignFrom(setting).x,
    }),
  ),
  TitleHSpacing: option("pixels", "The room at each end of the title's text.", (setting) => ({
    hSpacing: lengthFrom(setting),
  })),
  TitleVSpacing: option("pixels", "The room above and below the title's text.", (setting) => ({
    vSpacing: lengthFrom(setting),
  })),
  NoBorder: option("", "Draw no black line around the frame.", () => ({ border: false })),
  AllowBorder: option("", "Draw a black line around the frame, as by default.", () => ({ border: true })),
};

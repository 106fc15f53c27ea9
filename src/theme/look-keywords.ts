/** The lines of a look that stand outside any block. */
import { MAX_SIDE, parseSize } from "../base/geometry.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { parseChoice, parseInteger } from "../base/values.ts";
import { BACKGROUND_KEYWORDS, MAX_LOOK_DESK } from "./background-keywords.ts";
import { balloonKeywords } from "./balloon.ts";
import { bevelFlagsFrom } from "./bevel-flags.ts";
import { FRAME_KEYWORDS } from "./frame-keywords.ts";
import { emptyFrame, TITLE_ENDS } from "./frame-look.ts";
import { blockOf, type Keyword, type Keywords, needed, type Setting } from "./keywords.ts";
import type { Look } from "./look.ts";
import {
  changing,
  definitionIn,
  type LookDraft,
  type LookOptions,
  type Role,
  type RowDraft,
} from "./look-draft.ts";
import { STYLE_KEYWORDS } from "./style-keywords.ts";
import {
  alignFrom,
  coordinateFrom,
  lastColourFrom,
  lengthFrom,
  MAX_LOOK_LENGTH,
  pictureFrom,
  switchFrom,
} from "./style-values.ts";

/** AfterStep takes four. Each is searched whenever a window is put away. */
const MAX_ICON_BOXES = 16;
const PLAIN_MENU_TEXT = "a menu's text is always laid plainly over its ground";
const TEXT_ALIGNS = [0.5, 0, 1, 0.5] as const;
const RUBBER_BANDS = ["grid", "outline", "cross"] as const;

const option = changing((draft: LookDraft) => draft.options);
const menu = changing((draft: LookDraft) => draft.menu);
const icons = changing((draft: LookDraft) => draft.icons);
const direct = changing((draft: LookDraft) => draft.direct);

function role(key: Role, what: string): Keyword<LookDraft> {
  return {
    usage: "style",
    summary: `The MyStyle of ${what}.`,
    apply: (draft, setting) => {
      draft.roles[key] = draft.styleNameFrom(setting);
    },
  };
}

/** `TitleButtonSpacing` for both ends of the bar, then `TitleButtonSpacingLeft` and `TitleButtonSpacingRight`. */
function rowKeywords(name: string, key: keyof RowDraft, what: string): Keywords<LookDraft> {
  const entries = [undefined, ...TITLE_ENDS].map((only) => {
    const keyword: Keyword<LookDraft> = {
      usage: "pixels",
      summary: `The room ${what} the title buttons${only ? ` at the ${only.toLowerCase()}` : ""}.`,
      apply: ({ rows }, setting) => {
        const length = lengthFrom(setting, -MAX_LOOK_LENGTH);
        for (const end of only ? [only] : TITLE_ENDS) rows[end][key] = length;
      },
    };
    return [`TitleButton${name}${only ?? ""}`, keyword] as const;
  });
  return Object.fromEntries(entries);
}

/** Button 10 is also written 0. */
function buttonNumber(text: string): number {
  return parseInteger(text, 0, 10) || 10;
}

function readButton({ buttons }: LookDraft, setting: Setting): void {
  const number = buttonNumber(needed(setting, "the button's number"));
  const picture = pictureFrom(setting);
  buttons.set(number, { number, picture });
  if (!setting.words.atEnd) buttons.set(number, { number, picture, pressed: pictureFrom(setting) });
}

function orderFrom({ words }: Setting): LookOptions {
  const text = words.phrase();
  const [, left, right] = /^(\d*)t(\d*)$/i.exec(text.replace(/[\s,]/g, "")) ?? [];
  if (left === undefined || right === undefined || new Set(left + right).size < (left + right).length)
    throw new Refusal(
      `${quoted(text)} is not an order; write each button's digit once, and t for the title, as in 13t42`,
    );
  return { order: { Left: [...left].map(buttonNumber), Right: [...right].map(buttonNumber) } };
}

function readoutFrom({ words }: Setting): Pick<Look, "readout"> {
  const text = words.phrase();
  const [whole, size, across, x, down, y] = /^(\d+x\d+)?(?:([+-])(\d*)([+-])(\d*))?$/i.exec(text) ?? [];
  if (!whole) throw new Refusal(`${quoted(text)} is not a corner; write ++, -+, +- or --, or such as +10-10`);
  const side = (sign: string | undefined): number => (sign === undefined ? 0.5 : Number(sign === "-"));
  const offset = { x: parseInteger(x || "0", 0, MAX_SIDE), y: parseInteger(y || "0", 0, MAX_SIDE) };
  return {
    readout: { anchor: { x: side(across), y: side(down) }, offset, ...(size && { size: parseSize(size) }) },
  };
}

const DEFINITIONS: Keywords<LookDraft> = {
  MyStyle: {
    usage: "name",
    summary: "Begin a style, which `~MyStyle` ends; defining a name again adds to it.",
    open: ({ styles }, setting) =>
      blockOf("style", "~MyStyle", STYLE_KEYWORDS, {
        style: definitionIn(styles, "MyStyle", setting, {}),
        others: styles,
      }),
  },
  MyFrame: {
    usage: "name",
    summary: "Begin a window frame, which `~MyFrame` ends.",
    open: (draft, setting) =>
      blockOf("frame", "~MyFrame", FRAME_KEYWORDS, {
        frame: definitionIn(draft.frames, "MyFrame", setting, emptyFrame()),
        draft,
      }),
  },
  MyBackground: {
    usage: "name",
    summary: "Begin a background, which `~MyBackground` ends.",
    open: ({ backgrounds }, setting) =>
      blockOf(
        "background",
        "~MyBackground",
        BACKGROUND_KEYWORDS,
        definitionIn(backgrounds, "MyBackground", setting, {}),
      ),
  },
};

const WINDOWS: Keywords<LookDraft> = {
  DefaultStyle: role("default", "whatever has none, which also fills the gaps of the others"),
  FWindowStyle: role("focused", "the window that has the focus"),
  UWindowStyle: role("unfocused", "the windows that lack the focus"),
  SWindowStyle: role("sticky", "the sticky windows that lack the focus"),
  DefaultFrame: option(
    "frame",
    "The MyFrame of every window that names none, or `classic` or `plain`.",
    (setting) => ({
      defaultFrame: { name: needed(setting, "a frame's name"), at: setting.at },
    }),
  ),
  DecorateFrames: option(
    "[0|1]",
    "Use the pictures of FrameNorth and its kin; with 0, not even a MyFrame.",
    (setting) => ({
      decoratesFrames: switchFrom(setting),
    }),
  ),
  TitleTextAlign: option("0-3", "Put titles at the left (1), the right (2) or the middle.", (setting) => ({
    textAlign: TEXT_ALIGNS[parseChoice(needed(setting, "the alignment"), [0, 1, 2, 3])],
  })),
  TitlebarNoPush: option("[0|1]", "Keep a title bar from sinking while it is pressed.", (setting) => ({
    pushes: !switchFrom(setting),
  })),
  TitleButton: {
    usage: "1-10 picture [pressed]",
    summary: "Give title bars a button: odd numbers are at the left, and even ones at the right.",
    apply: readButton,
  },
  TitleButtonOrder: option(
    "order",
    "The order of the buttons and the title, by default 13579t08642.",
    orderFrom,
  ),
  TitleButtonStyle: option(
    "0|1|2",
    "Leave 3 pixels around the buttons, or 1, or what their offsets say.",
    (setting) => ({
      buttonStyle: parseChoice(needed(setting, "the style"), [0, 1, 2] as const),
    }),
  ),
  ...rowKeywords("Spacing", "spacing", "between"),
  ...rowKeywords("XOffset", "x", "at each end of"),
  ...rowKeywords("YOffset", "y", "above and below"),
  ...balloonKeywords("TitleButton", (draft: LookDraft) => draft.titleBalloon),
  RubberBand: direct(
    "0|1|2",
    "Show a dragged outline as a grid, a rectangle, or a crossed rectangle.",
    (setting) => ({
      rubberBand: RUBBER_BANDS[parseChoice(needed(setting, "the type"), [0, 1, 2])],
    }),
  ),
  ResizeMoveGeometry: direct(
    "++|-+|+-|--",
    "The corner that shows a dragged window's place or size; by default the middle.",
    readoutFrom,
  ),
  CursorFore: direct("colour", "The inside of the mouse pointer.", (setting, { pointer }) => ({
    pointer: { ...pointer, fore: lastColourFrom(setting) },
  })),
  CursorBack: direct("colour", "The outline of the mouse pointer.", (setting, { pointer }) => ({
    pointer: { ...pointer, back: lastColourFrom(setting) },
  })),
  SupportedHints: "there are no X11 programs to give hints",
};

const MENUS: Keywords<LookDraft> = {
  MenuTitleStyle: role("title", "a menu's title"),
  MenuHiTitleStyle: role("hiTitle", "the title of the menu that is in use"),
  MenuItemStyle: role("item", "a menu's items"),
  MenuHiliteStyle: role("hilite", "the chosen item"),
  MenuStippleStyle: role("stipple", "an item that cannot be chosen"),
  MenuSubItemStyle: role("subItem", "a submenu's recent items, shown in the menu above it"),
  MenuItemCompositionMethod: PLAIN_MENU_TEXT,
  MenuHiliteCompositionMethod: PLAIN_MENU_TEXT,
  MenuStippleCompositionMethod: PLAIN_MENU_TEXT,
  DrawMenuBorders: menu(
    "0-3",
    "Bevel nothing, each item, the items together, or those and the chosen one.",
    (setting) => ({
      borders: parseChoice(setting.words.next() ?? "1", [0, 1, 2, 3] as const),
    }),
  ),
  TextureMenuItemsIndividually: menu(
    "[0|1]",
    "Give each item the whole texture, or with 0 its share of one.",
    (setting) => ({
      texturesEachItem: switchFrom(setting),
    }),
  ),
  MenuMiniPixmaps: menu("[0|1]", "Show the small pictures of menu items.", (setting) => ({
    showsMiniPixmaps: switchFrom(setting),
  })),
  MiniPixmapSize: menu(
    "width height",
    "The size of those pictures, and `$minipixmap` in the image scripts named after it.",
    (setting) => {
      const miniPixmapSize = parseSize(setting.words.rest().replace(/(?<=\d)\s+(?=\d)/, "x"));
      if (Math.max(miniPixmapSize.width, miniPixmapSize.height) > MAX_LOOK_LENGTH)
        throw new Refusal(`a side is over ${MAX_LOOK_LENGTH} pixels; make it smaller`);
      setting.folder.miniPixmap = miniPixmapSize;
      return { miniPixmapSize };
    },
  ),
  MArrowPixmap: menu("picture", "The mark of an item that opens a submenu.", (setting) => ({
    arrow: pictureFrom(setting),
  })),
  MenuPinOn: menu("picture", "The pin of a menu that is pinned.", (setting) => ({
    pinned: pictureFrom(setting),
  })),
  MenuPinOff: menu("picture", "The pin of a menu that is not pinned.", (setting) => ({
    unpinned: pictureFrom(setting),
  })),
  ...balloonKeywords("Menu", (draft: LookDraft) => draft.menuBalloon),
};

const ICONS: Keywords<LookDraft> = {
  ButtonSize: icons(
    "width height",
    "The size of an icon's tile; a side of 0 follows its picture.",
    (setting) => {
      const side = (): number => Math.max(0, lengthFrom(setting, -MAX_LOOK_LENGTH));
      return { size: { width: side(), height: side() } };
    },
  ),
  ButtonBevel: icons("flags", "The bevel of an icon's tile.", (setting) => ({
    bevel: bevelFlagsFrom(setting),
  })),
  ButtonNoBorder: icons("", "The same as ButtonBevel None.", () => ({ bevel: ["None"] })),
  ButtonAlign: icons("flags", "How an icon's picture lies on its tile.", (setting) => ({
    align: alignFrom(setting),
  })),
  ButtonIconSpacing: icons("pixels", "The room around an icon's picture.", (setting) => ({
    spacing: lengthFrom(setting),
  })),
  SeparateButtonTitle: icons(
    "[0|1]",
    "Put an icon's title below its tile, or with 0 within the top.",
    (setting) => ({
      separateTitle: switchFrom(setting),
    }),
  ),
  IconsGrowVertically: icons("[0|1]", "Fill the icon boxes by columns.", (setting) => ({
    growsVertically: switchFrom(setting),
  })),
  IconBox: {
    usage: "left top right bottom",
    summary: "Add an area for icons; a negative number counts from the right or the bottom.",
    apply: ({ iconBoxes }, setting) => {
      if (iconBoxes.length === MAX_ICON_BOXES)
        throw new Refusal(`there are ${MAX_ICON_BOXES} already; remove one`);
      const edge = (): number => coordinateFrom(setting);
      iconBoxes.push({ left: edge(), top: edge(), right: edge(), bottom: edge() });
    },
  },
};

const DESKS: Keywords<LookDraft> = {
  DeskBack: {
    usage: "desk background|picture",
    summary: "The MyBackground or the picture of a desk; desk 0's serves those that have none.",
    apply: ({ deskBacks }, setting) => {
      const desk = parseInteger(needed(setting, "the desk's number"), 0, MAX_LOOK_DESK);
      deskBacks.set(desk, { name: needed(setting, "the background"), at: setting.at });
    },
  },
  DontDrawBackground: direct("[0|1]", "Show only the theme's background colour.", (setting) => ({
    drawsBackground: !switchFrom(setting),
  })),
  KillBackgroundThreshold: direct(
    "pixels",
    "On a screen of more pixels, keep only the current desk's background in memory.",
    (setting) => ({
      keptBackgroundArea: parseInteger(needed(setting, "a number of pixels"), 0, 2 ** 31),
    }),
  ),
  DontAnimateBackground: "a background is not sent to an X server strip by strip, and always shows at once",
};

export const LOOK_KEYWORDS: Keywords<LookDraft> = {
  ...DEFINITIONS,
  ...WINDOWS,
  ...MENUS,
  ...ICONS,
  ...DESKS,
};

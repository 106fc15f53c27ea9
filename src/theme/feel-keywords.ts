import { MAX_SIDE, parseSize } from "../base/geometry.ts";
import { Refusal } from "../base/refusal.ts";
import { parseChoice, parseInteger } from "../base/values.ts";
import { parseModifiers, readBinding } from "./binding-reader.ts";
import type { Feel, Placement, WindowBox } from "./feel.ts";
import { blockOf, type Keyword, type Keywords, needed, type Setting } from "./keywords.ts";
import { flag, sets, whole, wholeFrom } from "./plain-keywords.ts";
import { DESK_NUMBERS, LAYERS } from "./window-rule.ts";
import { parseGeometry } from "./x-geometry.ts";

/** Real feels have about a hundred. */
const MAX_BINDINGS = 2000;
/** A side, in screens. AfterStep's manual finds five impractical. */
const MAX_PAGES = 16;

const DELAY = [0, 60_000] as const;
const LENGTH = [0, MAX_SIDE] as const;
const STEPS = [0, 200] as const;
const PERCENT = [0, 100] as const;

const NO_HINTS = "it is about the hints of X11 programs";
const NO_STORE = "the compositor keeps every window's picture";
const ONE_SLIDE = "a desk always slides in";
const OWN_POINTER = "it picks from X11's pointers, and Quayside draws its own";

const PLACEMENTS: Readonly<Record<string, Placement>> = {
  SmartPlacement: "smart",
  RandomPlacement: "random",
  Tile: "tile",
  Cascade: "cascade",
  Manual: "manual",
  Center: "centre",
};

function placementFrom(setting: Setting): Placement | undefined {
  return PLACEMENTS[parseChoice(needed(setting, "the method"), Object.keys(PLACEMENTS))];
}

export const WINDOW_BOX_KEYWORDS: Keywords<WindowBox> = {
  Area: sets("geometry", "The part of the screen. With no size, it reaches the far edges.", ({ words }) => ({
    area: parseGeometry(words.rest()),
  })),
  Virtual: flag("virtual", "The area is measured on the desk, and not on the screen."),
  FirstTry: sets("method", "How to find empty room: SmartPlacement, RandomPlacement or Tile.", (setting) => ({
    firstTry: placementFrom(setting),
  })),
  ThenTry: sets("method", "Where there is none: RandomPlacement, Cascade, Center or Manual.", (setting) => ({
    thenTry: placementFrom(setting),
  })),
  Desk: whole("desk", "number", DESK_NUMBERS, "It is only for this desk."),
  MinLayer: whole("minLayer", "layer", LAYERS, "It is only for windows in this layer or above."),
  MaxLayer: whole("maxLayer", "layer", LAYERS, "It is only for windows in this layer or below."),
  MinWidth: whole("minWidth", "pixels", LENGTH, "It is only for windows at least this wide."),
  MaxWidth: whole("maxWidth", "pixels", LENGTH, "It is only for windows at most this wide."),
  MinHeight: whole("minHeight", "pixels", LENGTH, "It is only for windows at least this tall."),
  MaxHeight: whole("maxHeight", "pixels", LENGTH, "It is only for windows at most this tall."),
  VerticalPriority: flag("downFirst", "Fill it in columns rather than in rows."),
  ReverseOrder: sets("", "Fill it from the bottom right.", () => ({ fromRight: true, fromBottom: true })),
  ReverseOrderHorizontal: flag("fromRight", "Fill it from the right."),
  ReverseOrderVertical: flag("fromBottom", "Fill it from the bottom."),
  XSpacing: whole("xSpacing", "pixels", LENGTH, "The gap left beside other windows."),
  YSpacing: whole("ySpacing", "pixels", LENGTH, "The gap left above and below other windows."),
};

function binds(kind: "mouse" | "key", usage: string, summary: string): Keyword<Feel> {
  const apply = (feel: Feel, setting: Setting): void => {
    feel.bindings ??= [];
    if (feel.bindings.length === MAX_BINDINGS) throw new Refusal(`a feel may have ${MAX_BINDINGS} bindings`);
    feel.bindings.push(readBinding(kind, setting));
  };
  return { usage, summary, apply };
}

/** As `2x2` or as `2 2`. */
function readDeskSize({ words }: Setting): Partial<Feel> {
  const deskSize = parseSize(words.rest().replace(/^(\d+)\s+(\d+)$/, "$1x$2"));
  if (Math.max(deskSize.width, deskSize.height) <= MAX_PAGES) return { deskSize };
  throw new Refusal(`a desk may be ${MAX_PAGES} screens a side`);
}

const DESK_SIZE: Keyword<Feel> = sets(
  "COLUMNSxROWS",
  "The size of every desk, in screens. The default is 1x1.",
  readDeskSize,
);
const DESK_SCALE: Keyword<Feel> = whole(
  "pagerScale",
  "number",
  [1, 1000],
  "How many times smaller than the screen a pager shows it, by default 32.",
);
const DESK_STEPS: Keyword<Feel> = whole(
  "deskSteps",
  "steps",
  STEPS,
  "The length of that slide, in frames. The default is 12.",
);

export const FEEL_KEYWORDS: Keywords<Feel> = {
  Mouse: binds("mouse", "button context modifier command", "Bind a mouse button, or with 0 every button."),
  Key: binds("key", "name context modifier command", "Bind a key, by its X11 name."),
  NoBindings: sets(
    "",
    "Drop every binding so far, and the usual ones, so that nothing moves or closes a window.",
    () => ({ bindings: [] }),
  ),
  ClickTime: whole(
    "clickTime",
    "milliseconds",
    DELAY,
    "The longest pause within a double click, by default 150. A finger gets at least 300.",
  ),

  ClickToFocus: flag("clickToFocus", "The focus moves only at a press, and does not follow the mouse."),
  SloppyFocus: flag("sloppyFocus", "A window keeps the focus while the mouse is over the desk."),
  ClickToRaise: sets(
    "[buttons]",
    "A press of these buttons, by default any, raises a window.",
    ({ words }) => {
      const buttons = words.all().map((word) => parseInteger(word, 1, 5));
      return { raiseButtons: buttons.length > 0 ? buttons : [1, 2, 3] };
    },
  ),
  AutoRaise: whole(
    "autoRaise",
    "milliseconds",
    DELAY,
    "Raise a window once it has had the focus for this long.",
  ),
  DontRestoreFocus: flag("restoresFocus", "No window gets the focus on a return to its desk.", false),

  OpaqueMove: whole(
    "opaqueMove",
    "percent",
    PERCENT,
    "A window that covers more of the screen than this is moved as an outline.",
  ),
  OpaqueResize: whole(
    "opaqueResize",
    "percent",
    PERCENT,
    "A window that covers more of the screen than this is resized as an outline.",
  ),
  DontMoveOff: flag("keepsOnDesk", "Keep 16 pixels of a window on the desk, however it is moved."),
  ScreenEdgeAttraction: whole(
    "screenAttraction",
    "pixels",
    LENGTH,
    "A moving window snaps to the screen's edge from this far.",
  ),
  WindowEdgeAttraction: whole(
    "windowAttraction",
    "pixels",
    LENGTH,
    "A moving window snaps to another's edge from this far.",
  ),
  NoSnapKey: sets("modifier", "The key that stops it snapping: S (the default), C or M.", (setting) => ({
    noSnapKey: parseModifiers(needed(setting, "the modifier").charAt(0))[0] ?? "shift",
  })),
  ShadeAnimationSteps: whole(
    "shadeSteps",
    "steps",
    STEPS,
    "How many frames a window takes to roll up, by default 8.",
  ),

  DeskTopSize: DESK_SIZE,
  "*DeskTopSize": DESK_SIZE,
  DeskTopScale: DESK_SCALE,
  "*DeskTopScale": DESK_SCALE,
  EdgeScroll: sets(
    "across down",
    "The percent of a screen by which its edge scrolls the desk. From 1000, it wraps round.",
    (setting) => ({
      edgeScroll: { x: wholeFrom(setting, 0, 100_000), y: wholeFrom(setting, 0, 100_000) },
    }),
  ),
  EdgeResistance: sets(
    "milliseconds pixels",
    "How long the pointer rests at the edge before that; how far a window is pushed before it crosses the edge.",
    (setting) => ({
      edgeDelay: wholeFrom(setting, ...DELAY),
      edgeResistance: wholeFrom(setting, 0, 100_000),
    }),
  ),
  PagingDefault: {
    ...flag<Feel>("paging", "Whether edges scroll at first. TogglePage changes it."),
    usage: "0|1",
  },
  AnimateDeskChange: flag("animatesDesks", "Slide each desk, and each part of one, into view."),
  DeskAnimationSteps: DESK_STEPS,
  CoverAnimationSteps: DESK_STEPS,

  AutoReverse: sets(
    "0|1|2",
    "After going round the windows: go on the same way; go back; or return first to where that began.",
    (setting) => ({
      autoReverse: parseChoice(needed(setting, "the style"), [0, 1, 2] as const),
    }),
  ),
  AutoTabThroughDesks: flag("circulatesThroughDesks", "Go round the windows of every desk."),
  CenterOnCirculate: flag("centresOnCirculate", "Scroll the desk to put that window in the middle."),
  CirculateSkipIcons: flag("circulateSkipsIcons", "Pass over icons in going round."),
  Xzap: sets("pixels", "How far into that window the mouse is put, across.", (setting, { zap }) => ({
    zap: { ...zap, x: wholeFrom(setting, ...LENGTH) },
  })),
  Yzap: sets("pixels", "How far into that window the mouse is put, down.", (setting, { zap }) => ({
    zap: { ...zap, y: wholeFrom(setting, ...LENGTH) },
  })),

  SmartPlacement: flag("smartPlacement", "Put a new window where it covers no other."),
  RandomPlacement: flag("randomPlacement", "Scatter new windows that nothing else places."),
  StubbornPlacement: flag("avoidsIcons", "Put a new window where it covers no icon."),
  NoPPosition: flag("ignoresOwnPositions", "Ignore the place that a module's own Geometry asks for."),
  WindowBox: {
    usage: "name",
    summary: "Begin a part of the screen for new windows, which `~WindowBox` ends.",
    open: ({ boxes }, { words }) => {
      const box: WindowBox = { name: words.phrase() };
      boxes.push(box);
      return blockOf("window box", "~WindowBox", WINDOW_BOX_KEYWORDS, box);
    },
  },
  DefaultWindowBox: sets("name", "The box for a window that suits no other.", (setting) => ({
    defaultBox: needed(setting, "the name"),
  })),

  IconTitle: flag("iconTitles", "Give icons a title."),
  SuppressIcons: flag("suppressesIcons", "An iconified window has no icon."),
  StickyIcons: flag("stickyIcons", "Icons show on every desk."),
  StubbornIcons: flag(
    "stubbornIcons",
    "A window comes back from its icon on its own desk, and not on this one.",
  ),
  StubbornIconPlacement: flag("dancingIcons", "An icon moves out from under a window."),
  WinListHideIcons: flag("listHidesIcons", "WindowList shows no pictures."),
  WinListSortOrder: sets(
    "0|1|2|3",
    "Lists of windows go by circulation, name, stacking or age.",
    (setting) => ({
      listOrder: (["circulation", "name", "stacking", "age"] as const)[wholeFrom(setting, 0, 3)],
    }),
  ),

  MWMFunctionHints: NO_HINTS,
  MWMDecorHints: NO_HINTS,
  MWMHintOverride: NO_HINTS,
  KeepIconWindows: NO_HINTS,
  DecorateTransients: NO_HINTS,
  FollowTitleChanges: NO_HINTS,
  AppsBackingStore: NO_STORE,
  BackingStore: NO_STORE,
  SaveUnders: NO_STORE,
  XorValue: "outlines are drawn as layers, and not by X11's XOR",
  Cursor: OWN_POINTER,
  CustomCursor: OWN_POINTER,
  DeskAnimationType: ONE_SLIDE,
  CoverAnimationType: ONE_SLIDE,
  AutoFocus: "AfterStep itself no longer reads it",
};

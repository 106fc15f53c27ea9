import { MAX_SIDE } from "../base/geometry.ts";
import { Words } from "../commands/words.ts";
import { applyKeyword, type Keyword, type Keywords, needed } from "./keywords.ts";
import { sets, whole, wholeFrom } from "./plain-keywords.ts";
import { DESK_NUMBERS, LAYERS, type WindowOptions, type WindowRule } from "./window-rule.ts";
import { parseGeometry } from "./x-geometry.ts";

const FAR = [0, 32 * MAX_SIDE] as const;
const NO_HINTS = "it is about the hints and requests of X11 programs";
const HINT_KINDS = [
  "ExtWMHints",
  "GnomeHints",
  "GroupHints",
  "KDEHints",
  "MotifHints",
  "TransientHints",
  "XResources",
];
const OF_X11_PROGRAMS = [
  ...HINT_KINDS.flatMap((kind) => [`Honor${kind}`, `No${kind}`]),
  ...["HonorConfig", "IgnoreConfig", "HonorRestack", "IgnoreRestack", "LongLiving", "ShortLiving"],
  ...["OverrideGravity", "UseCurrentViewport", "UseSpecifiedViewport"],
];

function gives(options: WindowOptions, summary: string): Keyword<WindowOptions> {
  return sets("", summary, () => options);
}

function names(key: keyof WindowOptions, usage: string, summary: string): Keyword<WindowOptions> {
  return sets(usage, summary, ({ words }) => ({ [key]: words.phrase() }));
}

function showsButton(shows: boolean, summary: string): Keyword<WindowOptions> {
  return sets("number", summary, (setting, { buttons }) => ({
    buttons: { ...buttons, [wholeFrom(setting, 0, 10) || 10]: shows },
  }));
}

/** What follows `Style "pattern"`, with commas between. */
export const WINDOW_OPTIONS: Keywords<WindowOptions> = {
  Title: gives({ title: true }, "It has a title bar, as is usual."),
  NoTitle: gives({ title: false }, "It has no title bar."),
  VerticalTitle: gives({ verticalTitle: true }, "Its title bar runs down its left side."),
  HorizontalTitle: gives({ verticalTitle: false }, "Its title bar is at the top, as is usual."),
  Handles: gives({ handles: true }, "It has handles to resize it by, as is usual."),
  NoHandles: gives({ handles: false }, "It has no handles."),
  BorderWidth: whole("borderWidth", "pixels", [0, 100], "The width of its border, where it has no handles."),
  Button: showsButton(true, "It has this title button, as is usual."),
  NoButton: showsButton(false, "It lacks this title button."),
  Frame: names("frame", "name", "Its MyFrame."),
  NoFrame: gives({ frame: "" }, "It has no MyFrame of its own."),
  FocusStyle: names("focusStyle", "[style]", "Its MyStyle while it has the focus."),
  UnfocusStyle: names("unfocusStyle", "[style]", "Its MyStyle without the focus."),
  StickyStyle: names("stickyStyle", "[style]", "Its MyStyle while it is sticky, without the focus."),

  Icon: sets("[picture]", "The picture of its icon.", ({ words, folder, at }) => ({
    showsIcon: true,
    ...(!words.atEnd && { icon: folder.picture(words.phrase(), at) }),
  })),
  NoIcon: gives({ showsIcon: false }, "Iconified, it has no icon."),
  SuppressIcons: gives({ showsIcon: false }, "The same as NoIcon."),
  IconTitle: gives({ iconTitle: true }, "Its icon has a title."),
  NoIconTitle: gives({ iconTitle: false }, "Its icon has no title."),

  Layer: whole(
    "layer",
    "layer",
    LAYERS,
    "It stays over the windows of lower layers. The default is 0, and docks are in 3.",
  ),
  StaysOnTop: gives({ layer: 1 }, "The same as Layer 1."),
  StaysPut: gives({ layer: 0 }, "The same as Layer 0."),
  StaysOnBack: gives({ layer: -1 }, "The same as Layer -1."),
  Sticky: gives({ sticky: true }, "It stays on screen on every desk."),
  Slippery: gives({ sticky: false }, "It stays on its desk, as is usual."),
  AvoidCover: gives({ avoidsCover: true }, "Other windows are placed, maximized and dropped clear of it."),
  AllowCover: gives({ avoidsCover: false }, "Other windows may cover it, as is usual for all but docks."),
  Focus: gives({ takesFocus: true }, "It can have the focus, as is usual."),
  NoFocus: gives({ takesFocus: false }, "It never has the focus."),
  FocusOnMap: gives({ focusedAtFirst: true }, "It gets the focus as it opens, as is usual."),
  NoFocusOnMap: gives({ focusedAtFirst: false }, "It leaves the focus where it is as it opens."),
  WindowListHit: gives({ listed: true }, "It is in lists of windows, as is usual."),
  WindowListSkip: gives({ listed: false }, "It is in no list of windows."),
  CirculateHit: gives({ circulated: true }, "Going round the windows stops at it, as is usual."),
  CirculateSkip: gives({ circulated: false }, "Going round the windows passes over it."),

  StartIconic: gives({ iconic: true }, "It opens as an icon."),
  StartNormal: gives({ iconic: false }, "It opens as a window, as is usual."),
  Fullscreen: gives({ fullscreen: true }, "It opens over the whole screen."),
  NoFullscreen: gives({ fullscreen: false }, "It opens at its own size, as is usual."),
  StartsOnDesk: whole("desk", "number", DESK_NUMBERS, "It opens on this desk."),
  StartsAnyWhere: gives({ desk: "any" }, "It opens on the desk that is showing, as is usual."),
  ViewportX: whole(
    "viewportX",
    "pixels",
    FAR,
    "It opens on the screenful that starts this far across the desk.",
  ),
  ViewportY: whole(
    "viewportY",
    "pixels",
    FAR,
    "It opens on the screenful that starts this far down the desk.",
  ),
  DefaultGeometry: sets("geometry", "Its first size and place.", ({ words }) => ({
    geometry: parseGeometry(words.phrase()),
  })),
  WindowBox: sets("name", "The feel's box in which it opens.", (setting) => ({
    box: needed(setting, "the name"),
  })),
  HonorPPosition: gives(
    { honoursOwnPosition: true },
    "It opens where its own Geometry says, whatever the feel.",
  ),
  NoPPosition: gives({ honoursOwnPosition: false }, "Its own Geometry does not place it."),

  HandleWidth: "the look gives the size of handles",
  WindowOpacity: "it is for an X11 compositing manager",
  ...Object.fromEntries(OF_X11_PROGRAMS.map((name) => [name, NO_HINTS])),
};

export const DATABASE_KEYWORDS: Keywords<WindowRule[]> = {
  Icon: {
    usage: "pattern picture",
    summary: "An older way to write `Style pattern Icon picture`.",
    apply: (rules, setting) => {
      const pattern = needed(setting, "the pattern");
      rules.push({ pattern, options: { icon: setting.folder.picture(setting.words.phrase(), setting.at) } });
    },
  },
  Style: {
    usage: "pattern option[, option…]",
    summary:
      "Give options to the windows whose name or class matches a pattern, which may have `*`, `?` and `[a-z]`.",
    apply: (rules, setting) => {
      const rule = { pattern: needed(setting, "the pattern"), options: {} };
      rules.push(rule);
      for (const option of setting.words.rest().match(/(?:[^,"]|"[^"]*"?)+/g) ?? []) {
        const [, keyword, rest = ""] = /^\s*([^\s"]+)(.*)$/s.exec(option) ?? [];
        if (keyword)
          applyKeyword(WINDOW_OPTIONS, rule.options, { keyword }, { ...setting, words: new Words(rest) });
      }
    },
  },
};

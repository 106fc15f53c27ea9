import { type Point, parseSize } from "../base/geometry.ts";
import { parseChoice, parseSwitch } from "../base/values.ts";
import { balloonKeywords } from "./balloon.ts";
import { bevelFlagsFrom, flagsFrom } from "./bevel-flags.ts";
import { type Dock, HINT_PARTS, type LabelPlace, USUAL_BEVEL } from "./dock.ts";
import { colorsetNumberFrom } from "./dock-colorsets.ts";
import { PIXMAP_TYPE } from "./dock-tile.ts";
import { type Keyword, type Keywords, needed, type Setting } from "./keywords.ts";
import { sets, wholeFrom } from "./plain-keywords.ts";
import { TRUE_COLOUR } from "./style-keywords.ts";
import { colourFrom, pictureFrom } from "./style-values.ts";
import { mergeModeOf } from "./textures.ts";
import { parseGeometry } from "./x-geometry.ts";

const ALIGN_FLAGS = ["None", "Left", "Top", "Right", "Bottom", "HCenter", "VCenter", "Center"] as const;
/** Wharf takes these, and an icon stays as it is. */
const SIZING_FLAGS = ["HTiled", "VTiled", "HScaled", "VScaled"] as const;
/** The bits of a LabelLocation. */
const LOCATION = { vertical: 1, opposite: 2, centred: 4, atEnd: 8, overIcon: 16 } as const;

function readGeometry({ words }: Setting): Partial<Dock> {
  const corner = { distance: 0, fromFarEdge: false };
  const { size, x = corner, y = corner } = parseGeometry(words.rest());
  return { size, x, y };
}

/** Two opposite sides together mean the middle. */
function readAlignment(setting: Setting): Point {
  const flags: readonly string[] = flagsFrom(setting, [...ALIGN_FLAGS, ...SIZING_FLAGS]);
  const sizing = SIZING_FLAGS.find((flag) => flags.includes(flag));
  if (sizing)
    setting.diagnostics.warn(setting.at, `${sizing} has no effect: icons keep their shape; use IconSize`);
  const along = (near: string, far: string, middle: string): number => {
    if (flags.includes(middle) || flags.includes("Center")) return 0.5;
    if (!flags.includes(far)) return 0;
    return flags.includes(near) ? 0.5 : 1;
  };
  return { x: along("Left", "Right", "HCenter"), y: along("Top", "Bottom", "VCenter") };
}

function readLabelPlace(setting: Setting): LabelPlace {
  const bits = wholeFrom(setting, 0, 32);
  const has = (name: keyof typeof LOCATION): boolean => (bits & LOCATION[name]) !== 0;
  const [near, far] = has("vertical") ? (["left", "right"] as const) : (["top", "bottom"] as const);
  return {
    side: has("opposite") ? far : near,
    align: has("centred") ? 0.5 : Number(has("atEnd")),
    overIcon: has("overIcon"),
  };
}

function readWithdrawStyle(setting: Setting): Partial<Dock> {
  const style = wholeFrom(setting, 0, 4);
  if (style === 0) return { withdrawsFrom: "none" };
  return { withdrawsFrom: style % 2 === 1 ? "any" : "ends", keepsPressedButton: style > 2 };
}

/** A keyword that is on by being there, unless it is followed by 0. */
function flag(summary: string, change: (isOn: boolean) => Partial<Dock>): Keyword<Dock> {
  return sets("[0|1]", summary, ({ words }) => change(parseSwitch(words.next() ?? "1")));
}

/** Of these and Colorset, the later line counts. */
function setsOldTile(
  usage: string,
  summary: string,
  read: (setting: Setting) => Dock["oldTile"],
): Keyword<Dock> {
  const apply = (dock: Dock, setting: Setting): void => {
    Object.assign(dock.oldTile, read(setting));
    dock.colorsetName = undefined;
  };
  return { usage, summary, apply };
}

const LAYOUT_KEYWORDS: Keywords<Dock> = {
  Rows: sets("count", "Make the dock horizontal, with so many rows.", (setting) => ({
    horizontal: true,
    lanes: wholeFrom(setting, 1, 256),
  })),
  Columns: sets("count", "Make the dock vertical, with so many columns; the default is one.", (setting) => ({
    horizontal: false,
    lanes: wholeFrom(setting, 1, 256),
  })),
  Geometry: sets(
    "[WxH]±X±Y",
    "Place the dock from the left and top, or with a minus from the right and bottom; its buttons share any size.",
    readGeometry,
  ),
  Centered: flag("Centre the dock along its length.", (centred) => ({ centred })),
  ForceSize: sets(
    "[WxH]",
    "Give every button this size, or 64×64, rather than that of the tile's picture.",
    ({ words }) => ({ buttonSize: parseSize(words.rest() || "64x64") }),
  ),
  IconSize: sets("WxH", "Fit every icon within this size.", ({ words }) => ({
    iconSize: parseSize(words.rest()),
  })),
  Spacing: sets("pixels", "Leave this gap between and around the buttons.", (setting) => ({
    spacing: wholeFrom(setting, 0, 1000),
  })),
  FitContents: flag(
    "Make each button as long as its icons, label or applet need, and as broad as its row or column.",
    (fitsContents) => ({ fitsContents }),
  ),
  ShapeToContents: flag(
    "Let a fitted button keep its own breadth, and let touches pass through the gaps that this leaves.",
    (shapedToContents) => ({ shapedToContents }),
  ),
  ShapeToContent: flag("The same as ShapeToContents.", (shapedToContents) => ({ shapedToContents })),
  AlignContents: sets(
    "flags",
    "Put icons, and buttons that are narrower than their row, at the Left, Right, Top, Bottom, HCenter, VCenter or Center.",
    (setting) => ({ align: readAlignment(setting) }),
  ),
  FolderOffset: sets(
    "pixels",
    "Leave this gap between a folder and its parent; the default is the Spacing.",
    (setting) => ({ folderOffset: wholeFrom(setting, -1000, 1000) }),
  ),
  OrthogonalFolderOffset: sets(
    "pixels",
    "Move each folder along its parent, away from the edge that the Geometry measures from.",
    (setting) => ({ sidewaysFolderOffset: wholeFrom(setting, -1000, 1000) }),
  ),
};

const TILE_KEYWORDS: Keywords<Dock> = {
  ShowLabel: flag("Write each button's label beside its icon.", (showLabels) => ({ showLabels })),
  LabelLocation: sets(
    "number",
    "Place labels by a sum: 1 upright at the left, 2 on the opposite side, 4 centred, 8 at the end, 16 over the icon; the default is 6.",
    (setting) => ({ labelPlace: readLabelPlace(setting) }),
  ),
  FlipLabel: flag("Turn labels half round, so that upright ones read downward.", (flipsLabels) => ({
    flipsLabels,
  })),
  NoBorder: flag("Draw no bevel.", (isOn) => ({ bevel: isOn ? ["None"] : USUAL_BEVEL })),
  Bevel: sets(
    "flags",
    "Shape the bevel: a line all round unless NoOutline, one more at each of Left, Top, Right and Bottom, one more with Extra; or None.",
    (setting) => ({ bevel: bevelFlagsFrom(setting) }),
  ),
  NoPush: flag("Keep a pressed button still.", (isOn) => (isOn ? { push: "none" } : {})),
  FullPush: flag("Move the tile of a pressed button, as well as its icons.", (isOn) =>
    isOn ? { push: "full" } : {},
  ),
  StretchBackground: flag(
    "Spread one tile over the whole dock, of which each button shows its part.",
    (stretchesBackground) => ({ stretchesBackground }),
  ),
  CompositionMethod: sets(
    "type",
    "Merge icons with their tile as this BackPixmap type does, from 130 to 145; the default is 131.",
    (setting) => ({ iconMode: mergeModeOf(wholeFrom(setting, 130, 145)) }),
  ),
  TextureType: setsOldTile(
    "type",
    "Without a tile style, fill tiles with the BgColor (0), a gradient as for BackGradient (1 to 5) or the Pixmap (128).",
    (setting) => ({ textureType: parseChoice(needed(setting, "the type"), [0, 1, 2, 3, 4, 5, PIXMAP_TYPE]) }),
  ),
  TextureColor: setsOldTile("from to", "The two ends of the TextureType's gradient.", (setting) => ({
    gradientEnds: [colourFrom(setting), colourFrom(setting)],
  })),
  BgColor: setsOldTile("colour", "The colour of TextureType 0.", ({ words, folder }) => ({
    backColour: folder.colour(words.phrase()),
  })),
  Pixmap: setsOldTile(
    "picture",
    "The tile of TextureType 128, which gives buttons their size.",
    (setting) => ({
      pixmap: pictureFrom(setting),
    }),
  ),
  Colorset: sets(
    "number",
    "Take the tile, the labels' colour and the bevel's colours from a Colorset, in place of any TextureType above.",
    (setting) => ({ colorsetName: { number: colorsetNumberFrom(setting), at: setting.at } }),
  ),
  MaxColors: TRUE_COLOUR,
};

const MOTION_KEYWORDS: Keywords<Dock> = {
  Animate: flag("Slide folders open and shut.", (animate) => ({ animate })),
  AnimateSteps: sets("count", "The steps of a folder's slide, by default 12.", (setting) => ({
    animateSteps: wholeFrom(setting, 1, 1000),
  })),
  AnimateMain: flag("Slide the dock as it withdraws and returns.", (animateMain) => ({ animateMain })),
  AnimateStepsMain: sets("count", "The steps of a withdrawal, by default 12.", (setting) => ({
    animateStepsMain: wholeFrom(setting, 1, 1000),
  })),
  AnimateDelay: sets(
    "milliseconds",
    "The time of each step, which is at least a frame; no slide takes over half a second.",
    (setting) => ({ animateDelay: wholeFrom(setting, 0, 10_000) }),
  ),
  WithdrawStyle: sets(
    "style",
    "Let a visitor withdraw the dock from no button (0), any (1, the default) or the first and last (2); 3 and 4 are 1 and 2, keeping the pressed button in view.",
    readWithdrawStyle,
  ),
  NoWithdraw: flag("The same as WithdrawStyle 0.", (isOn) => (isOn ? { withdrawsFrom: "none" } : {})),
  Sound: "Wharf itself plays none of the sounds that it reads",
};

/** What follows `*Wharf`. */
export const DOCK_KEYWORDS: Keywords<Dock> = {
  ...LAYOUT_KEYWORDS,
  ...TILE_KEYWORDS,
  ...MOTION_KEYWORDS,
  ...balloonKeywords<Dock>("", ({ balloon }) => balloon),
  ShowHints: sets(
    "flags",
    "Choose the lines of a balloon: the label (Name, the default), the command's title (Comment or GenericName) and the command (Exec).",
    (setting) => ({ hintParts: flagsFrom(setting, HINT_PARTS) }),
  ),
};

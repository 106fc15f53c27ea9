import { MAX_SIDE, parseSize } from "../base/geometry.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { parseChoice, parseInteger, parseSwitch } from "../base/values.ts";
import type { Dock, EdgeOffset } from "./dock.ts";
import { type Keyword, type Keywords, needed, type Setting } from "./keywords.ts";
import type { Style } from "./style.ts";
import { colourFrom, TRUE_COLOUR } from "./style-keywords.ts";
import { twoColourTexture } from "./textures.ts";

const NO_BALLOONS = "docks show no balloons; *WharfShowLabel puts the label on the button";
const NO_WITHDRAWAL = "docks do not withdraw";
const PIXMAP_TYPE = 128;

/** The greys of a NeXT tile. */
const BUILT_IN_TILE = [0xffa6a6b6, 0xff515561] as const;

function count(setting: Setting, minimum: number, maximum: number): number {
  return parseInteger(needed(setting, "a number"), minimum, maximum);
}

/** A keyword that is on by being there, unless it is followed by 0. */
function isOn({ words }: Setting): boolean {
  return parseSwitch(words.next() ?? "1");
}

/** X11's `[WxH][±X±Y]`, where a minus measures from the right or the bottom. */
function readGeometry(setting: Setting): Partial<Dock> {
  const text = setting.words.rest().replaceAll(/\s/g, "");
  const match = /^=?(\d+x\d+)?(?:([+-])(-?\d+)([+-])(-?\d+))?$/i.exec(text);
  if (!match || text === "")
    throw new Refusal(`${quoted(text)} is not a geometry; write it like -0+0 or 64x256+10+10`);
  const [, size, xSign, x = "0", ySign, y = "0"] = match;
  const offset = (sign: string | undefined, distance: string): EdgeOffset => ({
    distance: parseInteger(distance, -MAX_SIDE, MAX_SIDE),
    fromFarEdge: sign === "-",
  });
  return { size: size === undefined ? undefined : parseSize(size), x: offset(xSign, x), y: offset(ySign, y) };
}

function sets(read: (setting: Setting) => Partial<Dock>): Keyword<Dock> {
  return { summary: "", apply: (dock, setting) => void Object.assign(dock, read(setting)) };
}

function setsOldTile(read: (setting: Setting) => Dock["oldTile"]): Keyword<Dock> {
  return { summary: "", apply: (dock, setting) => void Object.assign(dock.oldTile, read(setting)) };
}

/** What follows `*Wharf`. */
export const DOCK_KEYWORDS: Keywords<Dock> = {
  Rows: sets((setting) => ({ horizontal: true, lanes: count(setting, 1, 256) })),
  Columns: sets((setting) => ({ horizontal: false, lanes: count(setting, 1, 256) })),
  Geometry: sets(readGeometry),
  Centered: sets((setting) => ({ centred: isOn(setting) })),
  ForceSize: sets(({ words }) => ({ buttonSize: parseSize(words.rest() || "64x64") })),
  IconSize: sets(({ words }) => ({ iconSize: parseSize(words.rest()) })),
  Spacing: sets((setting) => ({ spacing: count(setting, 0, 1000) })),
  ShowLabel: sets((setting) => ({ showLabels: isOn(setting) })),
  NoBorder: sets((setting) => ({ border: !isOn(setting) })),
  NoPush: sets((setting) => (isOn(setting) ? { push: "none" } : {})),
  FullPush: sets((setting) => (isOn(setting) ? { push: "full" } : {})),
  Animate: sets((setting) => ({ animate: isOn(setting) })),
  AnimateSteps: sets((setting) => ({ animateSteps: count(setting, 1, 1000) })),
  AnimateDelay: sets((setting) => ({ animateDelay: count(setting, 0, 10_000) })),
  TextureType: setsOldTile((setting) => ({
    textureType: parseChoice(needed(setting, "the type"), [0, 1, 2, 3, 4, 5, PIXMAP_TYPE]),
  })),
  TextureColor: setsOldTile((setting) => ({ gradientEnds: [colourFrom(setting), colourFrom(setting)] })),
  BgColor: setsOldTile((setting) => ({ backColour: colourFrom(setting) })),
  Pixmap: setsOldTile((setting) => ({
    pixmap: setting.folder.picture(needed(setting, "the picture"), setting.at),
  })),
  MaxColors: TRUE_COLOUR,
  AnimateMain: NO_WITHDRAWAL,
  AnimateStepsMain: NO_WITHDRAWAL,
  WithdrawStyle: NO_WITHDRAWAL,
  NoWithdraw: NO_WITHDRAWAL,
  Balloons: NO_BALLOONS,
  BalloonBack: NO_BALLOONS,
  BalloonBorderColor: NO_BALLOONS,
  BalloonBorderWidth: NO_BALLOONS,
  BalloonDelay: NO_BALLOONS,
  BalloonFont: NO_BALLOONS,
  BalloonFore: NO_BALLOONS,
  BalloonYOffset: NO_BALLOONS,
};

/** The tile that the keywords from before MyStyle describe; with none of them, Wharf's own. */
export function oldTileStyle({ oldTile }: Dock): Style {
  const {
    textureType,
    pixmap,
    backColour = BUILT_IN_TILE[0],
    gradientEnds: [from, to] = BUILT_IN_TILE,
  } = oldTile;
  if (pixmap && (textureType ?? PIXMAP_TYPE) === PIXMAP_TYPE) {
    return { backColour, texture: { kind: "picture", picture: pixmap, fit: "tile", opacity: 1 } };
  }
  if (textureType === 0) return { backColour };
  const type = textureType === undefined || textureType === PIXMAP_TYPE ? 1 : textureType;
  return { backColour, texture: twoColourTexture(type, from, to) };
}

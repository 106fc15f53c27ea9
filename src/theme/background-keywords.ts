/** The lines within a MyBackground. */
import { MAX_SIDE, type Point, parseSize } from "../base/geometry.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { parseChoice, parseInteger } from "../base/values.ts";
import { formatOfFile } from "../graphics/codecs/source.ts";
import { BLACK } from "../graphics/colour.ts";
import { MIDDLE } from "../graphics/fit.ts";
import type { Background } from "./background.ts";
import { type Keywords, needed, type Setting } from "./keywords.ts";
import { type BackgroundDraft, changing } from "./look-draft.ts";
import { lastColourFrom, pictureFrom } from "./style-values.ts";
import type { PictureFile } from "./theme.ts";

/** Each background may be a photo of its own. AfterStep's pager starts with four desks. */
export const MAX_LOOK_DESK = 99;

const PLACES: readonly Point[] = [MIDDLE, { x: 1, y: 0 }, { x: 0, y: 1 }, { x: 1, y: 1 }, MIDDLE];

const part = changing((background: BackgroundDraft) => background);

/** For a picture that no MyBackground describes. A JPEG is a photo, and anything else may be a tile. */
export function backgroundOf(picture: PictureFile): Background {
  return formatOfFile(picture.file)?.name === "JPEG" ? { picture, scale: "cover" } : { picture };
}

function useFrom(setting: Setting): BackgroundDraft {
  const type = parseChoice(needed(setting, "the type"), [0, 1, 2]);
  if (type === 2) throw new Refusal("no other program can draw the background; name a picture after Use 0");
  if (type === 0) return { picture: pictureFrom(setting), styleName: undefined };
  return { picture: undefined, styleName: { name: needed(setting, "a style's name"), at: setting.at } };
}

function cutFrom({ words }: Setting): BackgroundDraft {
  const text = words.phrase();
  const [whole, size, x = "0", y = "0"] = /^(\d+x\d+)?(?:\+(\d+)\+(\d+))?$/i.exec(text) ?? [];
  if (!whole) throw new Refusal(`${quoted(text)} is not a part of a picture; write it like 300x200+10+0`);
  return {
    cut: { ...(size && parseSize(size)), x: parseInteger(x, 0, MAX_SIDE), y: parseInteger(y, 0, MAX_SIDE) },
  };
}

function scaleFrom({ words }: Setting): BackgroundDraft {
  const text = words.phrase();
  if (text.toLowerCase() === "cover") return { scale: "cover" };
  return { scale: text === "" ? "screen" : parseSize(text) };
}

function padFrom(setting: Setting): BackgroundDraft {
  const type = parseChoice(setting.words.next() ?? "3", [0, 1, 2, 3]);
  const colour = setting.words.atEnd ? BLACK : lastColourFrom(setting);
  return { pad: { across: type !== 2, down: type !== 1, colour } };
}

export const BACKGROUND_KEYWORDS: Keywords<BackgroundDraft> = {
  Use: part("0 picture|1 style", "What the background is: a picture, or the ground of a MyStyle.", useFrom),
  Cut: part("WxH+X+Y", "Use only this part of the picture.", cutFrom),
  Tint: part(
    "colour",
    "Darken the picture with a colour below #7F7F7F, or brighten it with one above.",
    (setting) => ({
      tint: lastColourFrom(setting),
    }),
  ),
  Scale: part(
    "[WxH|cover]",
    "Stretch the picture to this size or the screen's; Quayside's `cover` keeps its shape.",
    scaleFrom,
  ),
  Pad: part(
    "[1|2|3] [colour]",
    "Surround the picture with a colour, in place of repeating it across, down or both.",
    padFrom,
  ),
  Align: part(
    "[0-4]",
    "Put a padded picture at the right (1), the bottom (2), both (3) or the middle.",
    ({ words }) => ({
      align: PLACES[parseInteger(words.next() ?? "0", 0, PLACES.length - 1)],
    }),
  ),
};

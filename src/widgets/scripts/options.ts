/** The options that scripts pass, as the library wants them. */
import type { Colour } from "../../graphics/colour.ts";
import { GRADIENT_DIRECTIONS, type Gradient } from "../../graphics/gradient.ts";
import { parseRelief } from "../../graphics/text/relief.ts";
import type { TextStyle } from "../../graphics/text/text-style.ts";
import { DRAG_MODES } from "../../scene/windows/layer.ts";
import { LayeredWindow, WINDOW_BANDS } from "../../scene/windows/layered-window.ts";
import { Picture } from "../../scene/windows/picture.ts";
import { ORIENTATIONS } from "../../scene/windows/scrollbar.ts";
import {
  between,
  flag,
  having,
  instanceOf,
  length,
  listOf,
  mistake,
  number,
  oneOf,
  optional,
  options,
  type Read,
  share,
  size,
  text,
} from "./readers.ts";

/** In design pixels. No shadow falls further, and a blur costs in proportion. */
const MAX_SHADOW = 64;

export const colour: Read<Colour> = (value, name, session) => {
  if (typeof value === "string") return session.resources.colour(text(value, name, session));
  if (typeof value === "number" && Number.isInteger(value)) return value >>> 0;
  throw mistake(name, 'a colour such as "#2272c8" or 0xff2272c8', value);
};

const gradient: Read<Gradient> = having({
  direction: oneOf(GRADIENT_DIRECTIONS),
  stops: listOf(having({ offset: share, colour })),
});

export const fill: Read<Colour | Gradient> = (value, ...rest) =>
  (typeof value === "object" && value ? gradient : colour)(value, ...rest);

export const picture = instanceOf(Picture, 'a picture from await kiosk.loadPicture("name")');
export const middle = oneOf(["tile", "stretch"]);

const SHADOW = {
  colour,
  x: between(-MAX_SHADOW, MAX_SHADOW),
  y: between(-MAX_SHADOW, MAX_SHADOW),
  blur: between(0, MAX_SHADOW),
};

const TEXT_STYLE = {
  font: (value, name, session) => session.font(text(value, name, session)),
  colour,
  background: colour,
  alignX: (value, ...rest) => (typeof value === "string" ? oneOf(["start", "end"]) : share)(value, ...rest),
  alignY: share,
  shadow: (...given) => ({ colour: 0x99000000, x: 0, y: 1, blur: 2, ...options(SHADOW)(...given) }),
  singleLine: flag,
  wordBreak: flag,
  ellipsis: oneOf(["end", "path", "none"]),
  tabs: (value, ...rest) => (Array.isArray(value) ? listOf(length) : between(1, 255))(value, ...rest),
  mnemonics: flag,
  externalLeading: flag,
  clip: flag,
  direction: oneOf(["auto", "ltr", "rtl"]),
  letterSpacing: between(-100, 1000),
  relief: (...given) => parseRelief(text(...given)),
} satisfies { readonly [Key in keyof TextStyle]?: Read<TextStyle[Key]> };

/** Text that names no font falls back on the theme's fonts too. */
export function textStyle(defaultFont: string): Read<Partial<TextStyle>> {
  const read = options(TEXT_STYLE);
  return (value, name, session) => ({ font: session.font(defaultFont), ...read(value, name, session) });
}

/** Those that are also properties that can be set. */
export const WINDOW_FLAGS = {
  name: text,
  band: oneOf(WINDOW_BANDS),
  fixedSize: optional(size),
  visible: flag,
  opacity: share,
  shaped: flag,
  fade: flag,
  seeThrough: flag,
  locked: flag,
  hideOnHover: flag,
  ghost: flag,
  debug: flag,
};

export const LAYER_FLAGS = {
  name: text,
  index: number,
  opacity: share,
  visible: flag,
  clickThrough: flag,
  drag: oneOf(DRAG_MODES),
  seeThrough: flag,
  shaped: flag,
  hint: text,
};

export const CONTROL_FLAGS = { text, enabled: flag, checked: flag, value: number };

const LAYER = { ...LAYER_FLAGS, x: number, y: number, width: length, height: length };

/** By their names in the published types. */
export const OPTIONS = {
  WindowOptions: { ...WINDOW_FLAGS, x: number, y: number, parent: instanceOf(LayeredWindow, "a window") },
  LayerOptions: LAYER,
  PictureLayerOptions: { ...LAYER, paused: flag },
  ThreePieceOptions: { ...LAYER, middle },
  ControlOptions: { ...LAYER, ...CONTROL_FLAGS, style: textStyle("size=16"), accent: colour, group: text },
  ScrollbarOptions: {
    min: number,
    max: number,
    position: number,
    step: number,
    orientation: oneOf(ORIENTATIONS),
  },
  ThreeStates: { normal: picture, hovered: picture, pressed: picture },
  PicturePart: { frame: number, glass: flag, middle },
  Room: { width: length, height: length },
  TextStyle: TEXT_STYLE,
};

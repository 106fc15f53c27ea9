/** Elements that make a picture from the first one within them. */
import { clamp, type Rect, type Rotation, type Size } from "../../base/geometry.ts";
import { consume, Owner } from "../../base/owner.ts";
import { CHANNELS } from "../channels.ts";
import { BLACK } from "../colour.ts";
import type { Edges } from "../edges.ts";
import { toHsv } from "../hsv.ts";
import type { HsvAdjustment, Image } from "../image.ts";
import { type Attributes, channels, choice, colour, flag, hue, listOf, number } from "./attributes.ts";
import { type Element, scaled, type Tag } from "./element.ts";

/** The most that `Image.blur` takes. */
const MAX_BLUR_RADIUS = 400;
const DEFAULT_BEVEL = { colours: ["#dddddd", "#555555"], border: 10 };

type Filter = (element: Element, image: Image) => Image;

function filter(attributes: Attributes, apply: Filter, traits: Partial<Tag> = {}): Tag {
  const draw = async (element: Element): Promise<Image | undefined> => {
    const drawn = await element.run.draw(element.step.children);
    return consume(new Owner(), (inputs) => {
      const [first] = drawn.map(({ image }) => inputs.own(image));
      return first && apply(element, first);
    });
  };
  return { attributes, holds: "elements", draw, ...traits };
}

/** A filter that works on a window of its picture repeated without end. `x` and `y` name the window's corner. */
function windowed(
  x: string,
  y: string,
  attributes: Attributes,
  apply: Filter,
  traits: Partial<Tag> = {},
): Tag {
  const withWindow: Filter = (element, image) => {
    const whole = element.reference(image);
    const corner = { x: element.number(x, 0, whole.width), y: element.number(y, 0, whole.height) };
    return consume(image.tile({ ...corner, ...element.size(image) }), (window) => apply(element, window));
  };
  return filter({ [x]: number, [y]: number, ...attributes }, withWindow, { sized: true, ...traits });
}

function tinted(element: Element, image: Image): Image {
  const tint = element.colour("tint", 0);
  return image.tint(element.flag("complement") && tint !== 0 ? (tint ^ 0xffffff) >>> 0 : tint);
}

function hsvOf(element: Element): HsvAdjustment {
  const affected = element.text("affected_hue") ?? "0";
  const centre = /^(#|[a-z])/i.test(affected)
    ? toHsv(element.colour("affected_hue", 0)).hue
    : element.number("affected_hue");
  const offset = (name: string): number => clamp(element.number(name), -100, 100);
  return {
    hue: element.number("hue_offset"),
    saturation: offset("saturation_offset"),
    value: offset("value_offset"),
    only: { hue: centre, radius: Math.abs(element.number("affected_radius")) || 180 },
  };
}

/** From the text of the left, top, right and bottom. */
function sidesFrom(
  element: Element,
  texts: readonly (string | undefined)[],
  whole: Size,
  fallback: number,
): Edges {
  const [left = 0, top = 0, right = 0, bottom = 0] = [0, 1, 2, 3].map((index) => {
    const text = texts[index];
    return text === undefined
      ? fallback
      : Math.max(0, element.evaluate(text, index % 2 === 0 ? whole.width : whole.height));
  });
  return { left, top, right, bottom };
}

function admitAround(element: Element, { width, height }: Size, { left, top, right, bottom }: Edges): void {
  element.run.admit({ width: left + width + right, height: top + height + bottom });
}

function bevel(element: Element, image: Image): Image {
  const [light = 0, dark = 0] = (element.words("colors") ?? DEFAULT_BEVEL.colours).map((text) =>
    element.run.scope.colour(text),
  );
  const border = sidesFrom(element, element.words("border") ?? [], image, DEFAULT_BEVEL.border);
  admitAround(element, image, border);
  const colours = { light, dark, lightCorner: light, mixedCorners: light, darkCorner: dark };
  return image.bevel({
    ...colours,
    solid: element.flag("solid", true),
    [element.flag("outline") ? "outline" : "inline"]: border,
  });
}

function pad(element: Element, image: Image): Image {
  const texts = ["left", "top", "right", "bottom"].map((name) => element.text(name));
  const sides = sidesFrom(element, texts, element.reference(image), 0);
  admitAround(element, image, sides);
  return image.pad(sides, element.colour("color", BLACK));
}

function scale(element: Element, image: Image): Image {
  const window: Rect = {
    x: element.number("src_x", 0, image.width),
    y: element.number("src_y", 0, image.height),
    ...element.run.admit({
      width: element.number("src_width", image.width, image.width),
      height: element.number("src_height", image.height, image.height),
    }),
  };
  return consume(image.tile(window), (part) => scaled(part, element.size(part)));
}

function slice(element: Element, image: Image): Image {
  const borders = (axis: string, length: number): [near: number, far: number] => {
    const start = clamp(element.number(`${axis}_start`, 0, length), 0, length - 1);
    const end = element.number(`${axis}_end`, 0, length) || (start > 0 ? start + 1 : length);
    return [start, length - clamp(end, start + 1, length)];
  };
  const [[left, right], [top, bottom]] = [borders("x", image.width), borders("y", image.height)];
  return image.nineSlice(
    element.size(image),
    { left, top, right, bottom },
    element.flag("scale") ? "stretch" : "tile",
  );
}

/** A script's radius counts the middle pixel. */
function blur(element: Element, image: Image): Image {
  const radius = (name: string, whole: number): number =>
    clamp(element.number(name, 0, whole) - 1, 0, MAX_BLUR_RADIUS);
  const chosen = CHANNELS.filter((channel) =>
    (element.text("channels") ?? "argb").includes(channel.charAt(0)),
  );
  return image.blur({ x: radius("horz", image.width), y: radius("vert", image.height) }, chosen);
}

/** A script's angle is anticlockwise. */
function rotate(element: Element, image: Image): Image {
  const quarters = ((Math.round(-element.number("angle") / 90) % 4) + 4) % 4;
  return image.rotate((90 * quarters) as Rotation);
}

export const FILTER_TAGS: Readonly<Record<string, Tag>> = {
  tile: windowed("x_origin", "y_origin", { tint: colour, complement: flag }, tinted),
  crop: windowed("srcx", "srcy", { tint: colour }, tinted),
  hsv: windowed(
    "x_origin",
    "y_origin",
    {
      affected_hue: hue,
      affected_radius: number,
      hue_offset: number,
      saturation_offset: number,
      value_offset: number,
    },
    (element, image) => image.adjustHsv(hsvOf(element)),
  ),
  pixelize: windowed("clip_x", "clip_y", { pixel_width: number, pixel_height: number }, (element, image) =>
    image.pixelate({
      width: Math.max(1, element.number("pixel_width", 1, image.width)),
      height: Math.max(1, element.number("pixel_height", 1, image.height)),
    }),
  ),
  color2alpha: windowed(
    "clip_x",
    "clip_y",
    { color: colour },
    (element, image) => image.colourToAlpha(element.colour("color", 0)),
    {
      required: ["color"],
    },
  ),
  scale: filter({ src_x: number, src_y: number, src_width: number, src_height: number }, scale, {
    sized: true,
  }),
  slice: filter({ x_start: number, x_end: number, y_start: number, y_end: number, scale: flag }, slice, {
    sized: true,
  }),
  pad: filter({ left: number, top: number, right: number, bottom: number, color: colour }, pad),
  bevel: filter({ colors: listOf(colour, 2), border: listOf(number, 1), solid: flag, outline: flag }, bevel),
  blur: filter({ horz: number, vert: number, channels }, blur),
  rotate: filter({ angle: number }, rotate),
  mirror: filter({ dir: choice("horizontal", "vertical") }, (element, image) =>
    image.mirror(element.text("dir") === "vertical" ? "vertical" : "horizontal"),
  ),
  background: filter({ color: colour }, (element, image) => {
    const changed = image.clone();
    changed.background = element.colour("color", BLACK);
    return changed;
  }),
};

/** Gives the first picture within it, as it is. */
export const PASSING_TAG: Tag = filter({}, (_, image) => image.clone());

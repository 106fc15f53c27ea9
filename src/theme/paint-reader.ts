import { Refusal } from "../base/refusal.ts";
import { parseChoice } from "../base/values.ts";
import type { XmlElement } from "../base/xml.ts";
import { GRADIENT_DIRECTIONS, type Gradient } from "../graphics/gradient.ts";
import { MERGE_MODES } from "../graphics/merge-mode.ts";
import { wordsOf } from "../graphics/script/attributes.ts";
import { pictureOfCell } from "./data/row-template.ts";
import { readScene3d } from "./scene3d-reader.ts";
import type { Paint, SmartTiles, Turn } from "./skin.ts";
import { formula, length, percentage, readEase, withoutUndefined } from "./skin-values.ts";
import type { Sources } from "./text-attributes.ts";
import { readTimeline, TIMELINE_ELEMENTS } from "./timeline-reader.ts";

export const PAINT_CHILDREN: readonly string[] = [...TIMELINE_ELEMENTS, "smart_tiles", "obj3d"];

/** `110:20:110` is the near border, the middle and the far border. */
function borders(text: string): [near: number, far: number] {
  const [near, middle, far, extra] = text.split(":").map(length);
  if (near === undefined || middle === undefined || far === undefined || extra !== undefined)
    throw new Refusal("write the widths of the three parts, like 110:20:110");
  return [near, far];
}

function readSmartTiles(element: XmlElement): SmartTiles {
  const [left, right] = element.attribute("x", borders) ?? [0, 0];
  const [top, bottom] = element.attribute("y", borders) ?? [0, 0];
  const stretch = element.attribute("stretch", (text) => parseChoice(text, ["", "x", "y", "xy", "yx"])) ?? "";
  element.warnOfUnknown([]);
  return {
    borders: { left, top, right, bottom },
    stretchX: stretch.includes("x"),
    stretchY: stretch.includes("y"),
  };
}

function readGradient(element: XmlElement, { folder }: Sources): Gradient | undefined {
  const direction =
    element.attribute("direction", (text) => parseChoice(text, GRADIENT_DIRECTIONS)) ?? "down";
  return element.attribute("gradient", (text) => {
    const colours = wordsOf(text).map(folder.colour);
    if (colours.length < 2) throw new Refusal("write two colours or more, with spaces between them");
    return {
      direction,
      stops: colours.map((colour, index) => ({ colour, offset: index / (colours.length - 1) })),
    };
  });
}

function readFilm(element: XmlElement, { folder, diagnostics }: Sources): Paint["film"] {
  const frames = element.all("frame").map((frame) => {
    const picture = frame.attribute("image", (name) => folder.picture(name, frame.at));
    frame.warnOfUnknown([]);
    return picture;
  });
  if (frames.length > 0) return { frames, timeline: readTimeline(element, frames.length, diagnostics) };
  for (const { name, at } of element.children.filter((child) => TIMELINE_ELEMENTS.includes(child.name)))
    diagnostics.warn(at, `this <${name}> has nothing to show; add <frame image="…"/> to its paint`);
  return undefined;
}

function readTurn(element: XmlElement, { diagnostics }: Sources): Turn | undefined {
  const angle = element.attribute("angle", formula);
  if (angle === undefined) return undefined;
  const share = (name: string): number => (element.attribute(name, percentage) ?? 50) / 100;
  const pivot = { x: share("pivot_u"), y: share("pivot_v") };
  const turn = withoutUndefined({ angle, pivot, ease: readEase(element) });
  if (element.attributeNames.includes("image")) return turn;
  diagnostics.warn(element.at, 'only a picture can be turned; add image="…", or use a <needle>');
  return undefined;
}

/** The view of the `<obj3d>` elements in a paint, or directly in a skin. */
export function readSceneOf(holder: XmlElement, sources: Sources): Paint["scene"] {
  const objects = holder.all("obj3d");
  return objects.length > 0 ? readScene3d(holder, objects, sources) : undefined;
}

/** `outerTiles` is a `<smart_tiles>` that is written beside the paint, rather than within it. */
export function readPaint(element: XmlElement, outerTiles: XmlElement | undefined, sources: Sources): Paint {
  const { folder } = sources;
  const stretches = (text: string): boolean => parseChoice(text, ["tile", "stretch"]) === "stretch";
  const fit = element.attribute("fit", (text) => parseChoice(text, ["cover", "contain"] as const));
  const turn = readTurn(element, sources);
  const anchor = (name: string): number =>
    (element.attribute(name, percentage) ?? (fit || turn ? 50 : 0)) / 100;
  const [thickness, borderColour] = [
    element.attribute("border", length),
    element.attribute("border_color", folder.colour),
  ];
  const tiles = element.all("smart_tiles").at(-1) ?? outerTiles;
  const paint: Paint = withoutUndefined({
    colour: element.attribute("color", folder.colour),
    gradient: readGradient(element, sources),
    picture: element.attribute(
      "image",
      (name) => pictureOfCell(name, element.at) ?? folder.picture(name, element.at),
    ),
    fit,
    stretchX: element.attribute("align_u", stretches) ?? false,
    stretchY: element.attribute("align_v", stretches) ?? false,
    tiles: tiles && readSmartTiles(tiles),
    anchor: { x: anchor("justify_u"), y: anchor("justify_v") },
    radius: element.attribute("radius", length) ?? 0,
    tint: element.attribute("tint", folder.colour),
    border:
      (thickness ?? borderColour)
        ? { thickness: thickness ?? 1, colour: borderColour ?? 0x40ffffff }
        : undefined,
    mode: element.attribute("mode", (text) => parseChoice(text, MERGE_MODES)),
    film: readFilm(element, sources),
    turn,
    scene: readSceneOf(element, sources),
  });
  if (element.attribute("render", (text) => parseChoice(text, ["scene3d"])) && !paint.scene)
    sources.diagnostics.warn(element.at, 'this 3D view is empty; add <obj3d model="FILE.3ds"/> to it');
  element.warnOfUnknown(PAINT_CHILDREN);
  return paint;
}

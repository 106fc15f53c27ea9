import { decodeHTMLStrict } from "entities/decode";
import { parseSize } from "../base/geometry.ts";
import { parseChoice, parseInteger, parseNumber } from "../base/values.ts";
import type { XmlElement } from "../base/xml.ts";
import { Template } from "../commands/template.ts";
import { asScrolling, SCROLLING, wrapText } from "./data/list-reader.ts";
import { PAINT_CHILDREN, readPaint, readSceneOf } from "./paint-reader.ts";
import { POSITION_ELEMENTS, readPosition } from "./position-reader.ts";
import { SCENE3D_LEAVES } from "./scene3d-reader.ts";
import { NO_FILL, type Paint, type Part, type Skin, type SkinText, takesTouches } from "./skin.ts";
import {
  assignments,
  formula,
  length,
  percentage,
  readEase,
  requireKnownClock,
  withoutUndefined,
} from "./skin-values.ts";
import { type Inherited, readInherited, readTextStyle, type Sources } from "./text-attributes.ts";
import { readAnimationVariables } from "./timeline-reader.ts";
import type { Widget } from "./widget.ts";
import { ACCENT, WIDGET_READERS } from "./widget-reader.ts";

/** These are all skins. A `use` has been given its object's content by the time that it is read. */
const CONTAINERS: readonly string[] = ["skin", "row", "column", "button", "use", ...SCROLLING];
const WIDGETS: readonly string[] = Object.keys(WIDGET_READERS);
const OF_ANY_SKIN: readonly string[] = [...POSITION_ELEMENTS, "paint", "smart_tiles", "anim_vars", "obj3d"];
const EMPTY_ELEMENTS: readonly string[] = [
  ...POSITION_ELEMENTS,
  ...SCENE3D_LEAVES,
  "smart_tiles",
  "frame",
  "loop",
  "indicator",
  "band",
  "param",
];

/** Elements that authors may leave unclosed, with what each can hold all the same. */
export const SKIN_LEAVES: Readonly<Record<string, readonly string[]>> = {
  ...Object.fromEntries(EMPTY_ELEMENTS.map((name) => [name, []])),
  paint: PAINT_CHILDREN,
  obj3d: SCENE3D_LEAVES,
};

const BUTTON_RADIUS = 12;

function readPart(element: XmlElement): Part {
  return withoutUndefined({
    at: element.at,
    name: element.attribute("name", String) ?? element.name,
    size: element.attribute("size", length),
    weight: element.attribute("weight", length),
    visible: element.attribute("visible", formula),
    opacity: element.attribute("opacity", formula),
    offsetX: element.attribute("offset_x", formula),
    offsetY: element.attribute("offset_y", formula),
    ease: readEase(element),
  });
}

function checkTemplate(text: string, { name, at }: XmlElement, { diagnostics }: Sources): void {
  const { faults, formulas } = new Template(text);
  for (const fault of faults) diagnostics.warn(at, `<${name}>: ${fault}, or write {{ for a plain brace`);
  for (const used of formulas) diagnostics.attempt(at, `<${name}>`, () => requireKnownClock(used));
}

/** White space in the file is layout. `\n` starts a new line, except in a path; with tab stops, `\t` is a tab. */
function readWords(
  element: XmlElement,
  inherited: Inherited,
  sources: Sources,
): Pick<SkinText, "template" | "style"> {
  // The parser knows XML's five names; authors also write those of HTML, such as &pound;.
  const typed = decodeHTMLStrict(element.takeText()).replaceAll(/[ \t\n]+/g, " ");
  const style = readTextStyle(element, inherited, sources.folder);
  const lines = style.ellipsis === "path" ? typed : typed.replaceAll(/ ?\\n ?/g, "\n");
  const template = style.tabs === undefined ? lines.trim() : lines.trim().replaceAll(/ ?\\t ?/g, "\t");
  checkTemplate(template, element, sources);
  return { template, style };
}

function readText(element: XmlElement, inherited: Inherited, sources: Sources): SkinText {
  const text: SkinText = {
    kind: "text",
    ...readPart(element),
    ...readWords(element, readInherited(element, inherited, sources), sources),
    lines: element.attribute("lines", (count) => parseInteger(count, 1, 1000)) ?? 1,
  };
  const minZoom = element.attribute("min_zoom", (share) => percentage(share, 10) / 100);
  element.warnOfUnknown([]);
  return minZoom === undefined ? text : { ...text, minZoom };
}

function readPaints(element: XmlElement, sources: Sources): Paint[] {
  const tiles = element.all("smart_tiles").at(-1);
  const paints = element.all("paint").map((paint) => readPaint(paint, tiles, sources));
  const scene = readSceneOf(element, sources);
  return scene ? [...paints, { ...NO_FILL, scene }] : paints;
}

/** A `<button>` is a skin whose own text is its label, on a rounded ground unless it has paints. */
function asButton(skin: Skin, element: XmlElement, lettering: Inherited, sources: Sources): Skin {
  const ground: Paint = {
    ...NO_FILL,
    colour: element.attribute("fill", sources.folder.colour) ?? ACCENT,
    radius: element.attribute("radius", length) ?? BUTTON_RADIUS,
  };
  const { template, style } = readWords(element, lettering, sources);
  const alignX = element.attributeNames.includes("align") ? style.alignX : 0.5;
  const label: SkinText = {
    kind: "text",
    at: element.at,
    name: "label",
    template,
    style: { ...style, alignX },
    lines: 1,
    weight: 1,
  };
  if (!skin.command && !skin.set && !skin.item)
    sources.diagnostics.warn(element.at, 'this button does nothing; add command="…" or set="…"');
  return {
    ...skin,
    name: element.attribute("name", String) ?? (template || skin.name),
    paints: skin.paints.length > 0 ? skin.paints : [ground],
    children: template === "" ? skin.children : [...skin.children, label],
  };
}

function readWidget(element: XmlElement, sources: Sources, inherited: Inherited): Widget | undefined {
  const widget = WIDGET_READERS[element.name as Widget["kind"]](element, sources, inherited);
  if (widget?.kind === "qr" || widget?.kind === "ticker") checkTemplate(widget.template, element, sources);
  if (widget?.kind === "field") checkTemplate(widget.placeholder, element, sources);
  return widget;
}

function readChildren(element: XmlElement, lettering: Inherited, sources: Sources): (Skin | SkinText)[] {
  return element.children.flatMap((child): (Skin | SkinText)[] => {
    if (child.name === "text") return [readText(child, lettering, sources)];
    return CONTAINERS.includes(child.name) || WIDGETS.includes(child.name)
      ? [readSkin(child, lettering, sources)]
      : [];
  });
}

export function readSkin(element: XmlElement, inherited: Inherited, sources: Sources): Skin {
  const { name, at } = element;
  if (name === "scroll") wrapText(element, sources);
  const isWidget = WIDGETS.includes(name);
  // A widget's colour and direction are its own, and not those of any text within it.
  const lettering = isWidget ? inherited : readInherited(element, inherited, sources);
  const animations = element
    .all("anim_vars")
    .flatMap((child) => readAnimationVariables(child, sources.diagnostics));
  const flow = element.attribute("flow", (text) =>
    parseChoice(text, ["row", "column", "long", "short"] as const),
  );
  const skin: Skin = withoutUndefined({
    kind: "skin",
    ...readPart(element),
    position: readPosition(element, sources.diagnostics),
    aspect: element.attribute("aspect", (text) => parseNumber(text, 0.001, 1000)),
    flow: name === "row" || name === "column" ? name : flow,
    gap: element.attribute("gap", length) ?? 0,
    padding: element.attribute("padding", length) ?? 0,
    set: element.attribute("set", assignments),
    command: element.attribute("command", (text) => ({ text, at })),
    hint: element.attribute("hint", (text) => decodeHTMLStrict(text).trim() || undefined),
    item: element.attribute("item", decodeHTMLStrict),
    naturalSize: element.attribute("window_size", parseSize),
    isObject: name === "object" || name === "use" || undefined,
    animations: animations.length > 0 ? animations : undefined,
    paints: readPaints(element, sources),
    widget: isWidget ? readWidget(element, sources, inherited) : undefined,
    children: readChildren(element, lettering, sources),
  });
  if (skin.item) checkTemplate(skin.item, element, sources);
  if (skin.hint && !takesTouches(skin))
    sources.diagnostics.warn(at, "only a button, a slider or a switch shows a hint; move it to one");
  let whole = name === "button" ? asButton(skin, element, lettering, sources) : skin;
  if (SCROLLING.includes(name)) whole = asScrolling(skin, element, lettering, sources, readSkin);
  const bands = skin.widget && "bands" in skin.widget ? ["band"] : [];
  const headings = name === "list" || name === "table" ? ["heading"] : [];
  element.warnOfUnknown([...OF_ANY_SKIN, "text", ...CONTAINERS, ...WIDGETS, ...headings, ...bands]);
  return whole;
}

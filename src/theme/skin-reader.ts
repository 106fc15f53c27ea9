import { decodeHTMLStrict } from "entities/decode";
import type { Diagnostics } from "../base/diagnostics.ts";
import { MAX_SIDE } from "../base/geometry.ts";
import { parseChoice, parseInteger, parseNumber } from "../base/values.ts";
import { parseXml, type XmlElement } from "../base/xml.ts";
import type { Edges } from "../graphics/edges.ts";
import type { Extent, Paint, Position, Skin, SkinText } from "./skin.ts";
import { type Inherited, readInherited, readTextStyle, type Sources } from "./text-attributes.ts";
import type { ThemeFolder } from "./theme-folder.ts";

const SKIN_FORMAT = 1;
const ROOTS: readonly string[] = ["layout", "skin_layout"];
const LEAVES: readonly string[] = ["percent_rect", "pixel_rect", "paint"];
const WHOLE_PARENT: Edges = { left: 0, top: 0, right: 100, bottom: 100 };
const NO_OFFSET: Edges = { left: 0, top: 0, right: 0, bottom: 0 };

function length(text: string): number {
  return parseNumber(text, 0, MAX_SIDE);
}

function percentage(text: string, minimum = 0, maximum = 100): number {
  return parseNumber(text.replace(/%\s*$/, ""), minimum, maximum);
}

function readEdges(element: XmlElement | undefined, defaults: Edges, read: (text: string) => number): Edges {
  const edges = {
    left: element?.attribute("x", read) ?? defaults.left,
    top: element?.attribute("y", read) ?? defaults.top,
    right: element?.attribute("x2", read) ?? defaults.right,
    bottom: element?.attribute("y2", read) ?? defaults.bottom,
  };
  element?.warnOfUnknown([]);
  return edges;
}

/** With pixels alone, a negative edge, or a far edge of 0, is measured from the parent's far side. */
function readPosition(skin: XmlElement): Position {
  const child = (name: string): XmlElement | undefined =>
    skin.children.findLast((element) => element.name === name);
  const pixels = readEdges(child("pixel_rect"), NO_OFFSET, (text) => parseNumber(text, -MAX_SIDE, MAX_SIDE));
  const implied = {
    left: pixels.left < 0 ? 100 : 0,
    top: pixels.top < 0 ? 100 : 0,
    right: pixels.right <= 0 ? 100 : 0,
    bottom: pixels.bottom <= 0 ? 100 : 0,
  };
  const percentRect = child("percent_rect");
  const percent = percentRect
    ? readEdges(percentRect, WHOLE_PARENT, (text) => percentage(text, -1000, 1000))
    : implied;
  return { percent, pixels };
}

function readExtent(element: XmlElement): Extent {
  return { size: element.attribute("size", length), weight: element.attribute("weight", length) };
}

function readPaint(element: XmlElement, folder: ThemeFolder): Paint {
  const stretches = (text: string): boolean => parseChoice(text, ["tile", "stretch"]) === "stretch";
  const fit = element.attribute("fit", (text) => parseChoice(text, ["cover", "contain"] as const));
  const anchor = (name: string): number => (element.attribute(name, percentage) ?? (fit ? 50 : 0)) / 100;
  const paint = {
    colour: element.attribute("color", folder.colour),
    picture: element.attribute("image", (name) => folder.picture(name, element.at)),
    fit,
    stretchX: element.attribute("align_u", stretches) ?? false,
    stretchY: element.attribute("align_v", stretches) ?? false,
    anchor: { x: anchor("justify_u"), y: anchor("justify_v") },
    radius: element.attribute("radius", length) ?? 0,
  };
  element.warnOfUnknown([]);
  return paint;
}

/** White space in the file is layout. `\n` starts a new line, except in a path; with tab stops, `\t` is a tab. */
function readText(element: XmlElement, inherited: Inherited, sources: Sources): SkinText {
  // The parser knows XML's five names; authors also write those of HTML, such as &pound;.
  const typed = decodeHTMLStrict(element.text).replaceAll(/[ \t\n]+/g, " ");
  const style = readTextStyle(element, readInherited(element, inherited, sources), sources.folder);
  const lines = style.ellipsis === "path" ? typed : typed.replaceAll(/ ?\\n ?/g, "\n");
  const text: SkinText = {
    kind: "text",
    name: element.attribute("name", String) ?? "text",
    at: element.at,
    template: style.tabs === undefined ? lines.trim() : lines.trim().replaceAll(/ ?\\t ?/g, "\t"),
    style,
    lines: element.attribute("lines", (count) => parseInteger(count, 1, 1000)) ?? 1,
    ...readExtent(element),
  };
  element.warnOfUnknown([]);
  return text;
}

function readSkin(element: XmlElement, inherited: Inherited, sources: Sources): Skin {
  const { folder } = sources;
  const lettering = readInherited(element, inherited, sources);
  const skin: Skin = {
    kind: "skin",
    at: element.at,
    name: element.attribute("name", String) ?? element.name,
    position: readPosition(element),
    flow: element.attribute("flow", (text) => parseChoice(text, ["row", "column", "long", "short"] as const)),
    gap: element.attribute("gap", length) ?? 0,
    padding: element.attribute("padding", length) ?? 0,
    opacity: (element.attribute("opacity", percentage) ?? 100) / 100,
    command: element.attribute("command", (text) => ({ text, at: element.at })),
    ...readExtent(element),
    paints: element.children.filter(({ name }) => name === "paint").map((child) => readPaint(child, folder)),
    children: element.children.flatMap((child): (Skin | SkinText)[] => {
      if (child.name === "text") return [readText(child, lettering, sources)];
      return child.name === "skin" ? [readSkin(child, lettering, sources)] : [];
    }),
  };
  element.warnOfUnknown([...LEAVES, "skin", "text"]);
  return skin;
}

/** The objects of one Aston skin file. */
export function readSkinFile(
  file: string,
  content: string,
  folder: ThemeFolder,
  diagnostics: Diagnostics,
): Skin[] {
  const top = parseXml(file, content, LEAVES, diagnostics);
  if (!top) return [];
  const root = top.find(({ name }) => ROOTS.includes(name));
  if (!root) {
    diagnostics.error(top[0]?.at ?? { file, line: 1 }, "this is not a skin; put its objects inside <layout>");
    return [];
  }
  if ((root.attribute("format", (text) => parseInteger(text, 1, 9999)) ?? SKIN_FORMAT) > SKIN_FORMAT) {
    diagnostics.error(root.at, `this Quayside reads skin format ${SKIN_FORMAT} only; update Quayside`);
    return [];
  }
  for (const other of top.filter((element) => element !== root))
    diagnostics.warn(other.at, `this <${other.name}> is outside the file's <${root.name}>, and is not read`);
  const sources = { folder, diagnostics };
  const lettering = readInherited(root, { font: folder.fonts.standard, colour: 0xffffffff }, sources);
  root.warnOfUnknown(["object"]);
  return root.children
    .filter(({ name }) => name === "object")
    .map((object) => readSkin(object, lettering, sources));
}

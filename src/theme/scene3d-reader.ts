/** Reads the `<obj3d>` elements of Aston's skins. */
import { Refusal } from "../base/refusal.ts";
import { parseChoice, parseInteger, parseNumber, parseSwitch } from "../base/values.ts";
import type { XmlElement } from "../base/xml.ts";
import { type Formula, parseFormula } from "../commands/formula.ts";
import { type Colour, WHITE } from "../graphics/colour.ts";
import {
  CORRECTIONS,
  DEFAULT_DRAWING,
  type DrawingOptions,
  FILTERS,
  LIGHTINGS,
  MAX_LIGHTS,
  OPERATIONS,
  SORTINGS,
  UV_SOURCES,
  VISIBLE_FACES,
} from "../graphics/mesh/choices.ts";
import {
  type Light3d,
  MAX_FOV,
  MIN_FOV,
  type Object3d,
  PASS_SOURCES,
  type Pass3d,
  type Scene3d,
  type Transform3d,
  type Vector3d,
} from "./scene3d.ts";
import type { Sources } from "./text-attributes.ts";

/** Aston's manual has both spellings of `render_option`. */
export const SCENE3D_LEAVES: readonly string[] = [
  "material",
  "render_option",
  "render_options",
  "camera",
  "transform",
  "light",
];

const QUAD = "*QUAD*";
/** Each is drawn for every frame. A chess set has 33. */
const MAX_OBJECTS = 256;
/** The most that a 32-bit setting holds. The buffer takes only the memory that its triangles need. */
const MAX_RANGING_CAPACITY = 2 ** 31 - 1;

/** Other ways to write a choice. `gouround` is how Aston spells it. */
const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    gouround: "gouraud",
    zbuffer: "z-buffer",
    z_buffer: "z-buffer",
    bilinear: "linear",
    chrome_ball: "chrome ball",
    chromeball: "chrome ball",
  }),
);
const Z_ADJUSTS = { fast: "none", quality: "full" } as const;

function oneOf<Choice extends string>(choices: readonly Choice[]): (text: string) => Choice {
  return (text) => {
    const meant = SYNONYMS.get(text.trim().toLowerCase());
    return choices.find((choice) => choice === meant) ?? parseChoice(text, choices);
  };
}

function parseCorrection(text: string): DrawingOptions["correction"] {
  const choice = parseChoice(text, [...CORRECTIONS, "fast", "quality"]);
  return choice === "fast" || choice === "quality" ? Z_ADJUSTS[choice] : choice;
}

/** Aston also takes a colour as a plain number, as in `reflection_color="0"`. */
function colourReader({ folder }: Sources): (text: string) => Colour {
  return (text) => (/^\s*\d+\s*$/.test(text) ? parseInteger(text, 0, WHITE) : folder.colour(text));
}

/** A formula has no exponents, but a number copied from a modeller may. */
function parseAmount(text: string): Formula {
  const isScientific = /^\s*[+-]?[\d.]+e[+-]?\d{1,2}\s*$/i.test(text) && Number.isFinite(Number(text));
  return isScientific ? Number(text) : parseFormula(text);
}

function parseFov(text: string): Formula {
  const fov = parseAmount(text);
  if (typeof fov === "number" && (fov < MIN_FOV || fov > MAX_FOV))
    throw new Refusal(`${fov} is not an angle from ${MIN_FOV} to ${MAX_FOV} radians; 1 is about 57°`);
  return fov;
}

function readVector(element: XmlElement, prefix: string, otherwise: number): Vector3d {
  const read = (axis: string): Formula => element.attribute(prefix + axis, parseAmount) ?? otherwise;
  return { x: read("x"), y: read("y"), z: read("z") };
}

function readPass(
  material: XmlElement | undefined,
  name: "diffuse" | "reflection",
  sources: Sources,
): Pass3d {
  const isFirst = name === "diffuse";
  const stated = material?.attribute(`${name}_source`, oneOf(PASS_SOURCES));
  const colour = material?.attribute(`${name}_color`, colourReader(sources));
  const picture = material?.attribute(`${name}_image`, (file) => sources.folder.picture(file, material.at));
  const byDefault = isFirst ? "own" : "none";
  const source = stated ?? (picture ? "map" : colour === undefined ? byDefault : "const");
  const operation = material?.attribute(`${name}_op`, oneOf(OPERATIONS));
  return {
    source,
    colour,
    picture: source === "map" ? picture : undefined,
    uv: material?.attribute(`${name}_uv`, oneOf(UV_SOURCES)) ?? (isFirst ? "vertex" : "chrome ball"),
    operation: operation ?? (isFirst ? undefined : "add"),
  };
}

function readRendering(element: XmlElement | undefined): Omit<DrawingOptions, "visibleFace" | "lighting"> {
  return {
    sorting: element?.attribute("zsort", oneOf(SORTINGS)) ?? DEFAULT_DRAWING.sorting,
    rangingCapacity: element?.attribute("rbuffer_size", (text) =>
      parseInteger(text, 0, MAX_RANGING_CAPACITY),
    ),
    flushes: element?.attribute("flush_cache", parseSwitch) ?? DEFAULT_DRAWING.flushes,
    filter: element?.attribute("mag_filter", oneOf(FILTERS)) ?? DEFAULT_DRAWING.filter,
    correction: element?.attribute("z_adjust", parseCorrection) ?? DEFAULT_DRAWING.correction,
  };
}

function readTransform(element: XmlElement, { diagnostics }: Sources): Transform3d[] {
  const op = element.attribute("op", oneOf(["move", "scale", "rotate"] as const));
  const amounts = readVector(element, "", op === "scale" ? 1 : 0);
  if (!element.attributeNames.includes("op"))
    diagnostics.warn(element.at, 'this <transform> does nothing; add op="move", "scale" or "rotate"');
  return op ? [{ op, ...amounts }] : [];
}

function readLights(elements: readonly XmlElement[], sources: Sources): Light3d[] {
  let directional = 0;
  return elements.flatMap((element): Light3d[] => {
    const isAimed = element.attributeNames.some((name) => name.startsWith("dir_"));
    const type =
      element.attribute("type", oneOf(["ambient", "directional"])) ?? (isAimed ? "directional" : "ambient");
    const colour = element.attribute("color", colourReader(sources)) ?? WHITE;
    const direction = readVector(element, "dir_", 0);
    if (type === "ambient") return [{ colour, direction: undefined }];
    if (++directional <= MAX_LIGHTS)
      return [{ colour, direction: isAimed ? direction : { x: 0, y: 0, z: 1 } }];
    sources.diagnostics.warn(
      element.at,
      `an object may have ${MAX_LIGHTS} directional lights; this one is left out`,
    );
    return [];
  });
}

function readObject(element: XmlElement, sources: Sources): Object3d[] {
  const { folder, diagnostics } = sources;
  // The manual writes empty elements, such as <light/>, for those that are not used.
  const all = (...names: string[]): XmlElement[] =>
    element.children.filter((child) => names.includes(child.name) && child.attributeNames.length > 0);
  const used = [...all("transform"), ...all("light")];
  const one = (...names: string[]): XmlElement | undefined => {
    const [first, ...others] = all(...names);
    for (const { at, name } of others)
      diagnostics.warn(at, `an <obj3d> has one <${name}>; move these attributes to the first`);
    if (first) used.push(first);
    return first;
  };

  const model = element.attribute("model", (name) =>
    name.trim().toUpperCase() === QUAD ? QUAD : folder.model(name),
  );
  if (!element.attributeNames.includes("model"))
    diagnostics.warn(element.at, `this <obj3d> shows nothing; add model="FILE.3ds" or model="${QUAD}"`);
  const [material, camera] = [one("material"), one("camera")];
  const diffuse = readPass(material, "diffuse", sources);
  const lights = readLights(all("light"), sources);
  const usualLighting = diffuse.source === "own" || lights.length > 0 ? "gouraud" : "none";
  const object: Object3d = {
    at: element.at,
    model: model === QUAD ? undefined : model,
    up: element.attribute("up", oneOf(["y", "z"] as const)) ?? (model === QUAD ? "y" : "z"),
    diffuse,
    reflection: readPass(material, "reflection", sources),
    options: {
      visibleFace: material?.attribute("visible_face", oneOf(VISIBLE_FACES)) ?? DEFAULT_DRAWING.visibleFace,
      lighting: material?.attribute("light_mode", oneOf(LIGHTINGS)) ?? usualLighting,
      ...readRendering(one("render_option", "render_options")),
    },
    fov: camera?.attribute("fov", parseFov),
    aspect: camera?.attribute("aspect", (text) => parseNumber(text, 0.01, 100)),
    transforms: all("transform").flatMap((transform) => readTransform(transform, sources)),
    lights,
  };
  for (const child of used) child.warnOfUnknown([]);
  element.warnOfUnknown(SCENE3D_LEAVES);
  return model ? [object] : [];
}

/** `holder` is the `<paint>` or `<skin>` that holds the objects. Its caller warns of what is unknown in it. */
export function readScene3d(holder: XmlElement, objects: readonly XmlElement[], sources: Sources): Scene3d {
  const excess = objects[MAX_OBJECTS];
  if (excess)
    sources.diagnostics.warn(excess.at, `a view shows ${MAX_OBJECTS} objects; join the rest into one model`);
  const read = objects.slice(0, MAX_OBJECTS).flatMap((element) => readObject(element, sources));
  return {
    at: holder.at,
    objects: read,
    antialias: holder.attribute("antialias", parseSwitch) ?? false,
    turnable:
      holder.attribute("turnable", parseSwitch) ?? read.every(({ transforms }) => transforms.length === 0),
  };
}

/** Joins what a skin says of an object's passes with what its model's materials say. */
import { WHITE, withAlpha } from "../../graphics/colour.ts";
import type { Model } from "../../graphics/mesh/model.ts";
import type { ModelMap, ModelMaterial } from "../../graphics/mesh/read-3ds.ts";
import type { Material, Pass } from "../../graphics/mesh/stage.ts";
import type { Texture } from "../../graphics/mesh/texture.ts";
import type { Object3d, Pass3d } from "../../theme/scene3d.ts";
import type { Props } from "./props.ts";

async function textureOf(
  object: Object3d,
  pass: Pass3d,
  own: ModelMap | undefined,
  props: Props,
): Promise<Texture | undefined> {
  if (pass.source !== "map" && pass.source !== "own") return undefined;
  const picture =
    pass.picture ?? (own && object.model && props.ownPicture(object.model, own.name, object.at));
  // A picture that is shown once must not bleed in from its far side.
  return picture && props.texture(picture, pass.uv === "vertex" && object.model ? "repeat" : "clamp");
}

/** A map with no picture gives way to the colour: the skin's, or else `spare`. */
function passOf(pass: Pass3d, own: ModelMaterial, texture: Texture | undefined, spare: number): Pass {
  const opacity = own.colour >>> 24;
  const operation = pass.operation ?? (pass.source === "own" && opacity < 255 ? "blend" : "replace");
  if (texture)
    return {
      source: "map",
      texture,
      uv: pass.uv,
      colour: pass.picture ? WHITE : withAlpha(WHITE, opacity),
      operation,
    };
  switch (pass.source) {
    case "none":
    case "vertex":
      return { source: pass.source, operation };
    case "const":
      return { source: "colour", colour: pass.colour ?? WHITE, operation };
    case "map":
      return { source: "colour", colour: pass.colour ?? spare, operation };
    default:
      return { source: "colour", colour: own.colour, operation };
  }
}

export async function materialsOf(object: Object3d, model: Model, props: Props): Promise<Material[]> {
  const { reflection, options } = object;
  // With no first pass to fall on, the light itself is shown.
  const showsLight = object.diffuse.source === "none" && options.lighting !== "none";
  const diffuse: Pass3d = showsLight ? { ...object.diffuse, source: "const", colour: WHITE } : object.diffuse;
  const materials: Material[] = [];
  for (const own of model.materials) {
    const first = passOf(diffuse, own, await textureOf(object, diffuse, own.texture, props), own.colour);
    const mirrored = await textureOf(object, reflection, own.reflection, props);
    const isLost = reflection.source === "map" && !mirrored && reflection.colour === undefined;
    materials.push(isLost ? [first] : [first, passOf(reflection, own, mirrored, 0)]);
  }
  return materials;
}

import { addon, type Handle } from "../../base/addon.ts";
import { NativeObject } from "../../base/native-object.ts";
import { consume } from "../../base/owner.ts";
import { numberOf } from "../channels.ts";
import { scaledSize } from "../fit.ts";
import type { Image } from "../image.ts";

/** Wider than the screen of any board. A place in a texture has 16 bits, and this leaves five for a texel. */
const MAX_TEXTURE_SIDE = 2048;

const EDGES = ["repeat", "clamp", "clear"] as const;
/** What lies just beyond the picture: the picture again, its outermost pixels, or nothing. */
export type TextureEdge = (typeof EDGES)[number];

function create(image: Image, edge: number): Handle<"texture"> {
  if (Math.max(image.width, image.height) <= MAX_TEXTURE_SIDE)
    return addon().createTexture(image.handle, edge);
  const size = scaledSize(image, { mode: "contain", width: MAX_TEXTURE_SIDE, height: MAX_TEXTURE_SIDE });
  return consume(image.scale(size), (smaller) => create(smaller, edge));
}

/** A picture ready to be mapped on triangles. One that is too large is scaled down. */
export class Texture extends NativeObject<"texture"> {
  constructor(image: Image, edge: TextureEdge = "repeat") {
    super(create(image, numberOf(edge, EDGES)));
  }
}

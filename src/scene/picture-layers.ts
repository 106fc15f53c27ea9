import type { Clock } from "../base/clock.ts";
import type { Size } from "../base/geometry.ts";
import { consume } from "../base/owner.ts";
import type { Fit } from "../graphics/fit.ts";
import type { ImageManager } from "../graphics/image-manager.ts";
import { drawThreePiece, hasGlass, type Middle } from "../graphics/three-piece.ts";
import { AnimatedLayer } from "./animated-layer.ts";
import { ImageLayer } from "./layers.ts";
import { Reel } from "./reel.ts";

/** Both lie at 0, 0. Whatever is added between them is seen through the glass, which takes no touches. */
export interface ThreePieceLayers {
  readonly body: ImageLayer;
  readonly glass: ImageLayer | undefined;
}

/** A GIF or a ZIP of frames, stretched if it is given a size. The frames end with the layer. */
export async function loadAnimatedLayer(
  { file }: { readonly file: string },
  size: Size | Fit,
  images: Pick<ImageManager, "loadAnimation">,
  clock: Clock,
): Promise<AnimatedLayer> {
  const fit: Fit = "mode" in size ? size : { mode: "stretch", width: size.width, height: size.height };
  const reel = consume(await images.loadAnimation(file, fit), (animation) => new Reel(animation));
  return new AnimatedLayer("animation", reel, clock, reel);
}

export async function loadThreePieceLayers(
  { file }: { readonly file: string },
  { width, height }: Size,
  images: Pick<ImageManager, "loadThreePiece">,
  middle: Middle = "tile",
): Promise<ThreePieceLayers> {
  return consume(await images.loadThreePiece(file, { mode: "stretch", width, height }), (pieces) => {
    const layerOf = (part: "body" | "glass"): ImageLayer =>
      new ImageLayer(part, drawThreePiece(pieces, part, { width, height }, middle));
    const glass = hasGlass(pieces) ? layerOf("glass") : undefined;
    if (glass) glass.ghost = true;
    return { body: layerOf("body"), glass };
  });
}

import { EASINGS } from "../base/easing.ts";
import type { Rotation } from "../base/geometry.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import { discard } from "../graphics/codecs/discard.ts";
import { Image } from "../graphics/image.ts";
import { ImageLayer } from "./layers.ts";
import type { Scene } from "./scene.ts";

/** Long enough to read as meant, and short enough that nobody waits for it. */
export const CROSS_FADE_MILLISECONDS = 500;

/**
 * Covers the scene with a still of itself, which fades to show whatever takes its place. So the old theme can
 * end at once, and each frame costs one blended layer.
 */
export function crossFade(scene: Scene, rotation: Rotation): Releasable {
  const owner = new Owner();
  const bitmap = scene.capture(scene, rotation);
  const still = owner.own(new ImageLayer("cross-fade", Image.fromBitmap(bitmap)));
  discard(bitmap.rgba);
  still.ghost = true;
  scene.open(still, "veil");
  const step = (progress: number): void => {
    still.opacity = 1 - EASINGS["in-out"](progress);
    if (progress === 1) owner.dispose();
  };
  owner.own(scene.animations.start({ milliseconds: CROSS_FADE_MILLISECONDS, step }));
  return owner;
}

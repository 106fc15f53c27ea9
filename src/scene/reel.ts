import type { Size } from "../base/geometry.ts";
import type { Releasable } from "../base/owner.ts";
import type { AnimatedImage } from "../graphics/codecs/codecs.ts";
import type { Frame, Sequences } from "../graphics/codecs/picture.ts";
import { Sprite } from "../graphics/sprite.ts";

/** An animation's frames, ready to draw. Any number of layers can play one reel. */
export class Reel implements Releasable {
  readonly frames: readonly Frame<Sprite>[];
  readonly sequences: Sequences;

  /** By default at the frames' own size. The images stay the caller's. */
  constructor({ frames, sequences }: Pick<AnimatedImage, "frames" | "sequences">, size?: Size) {
    this.sequences = sequences;
    this.frames = frames.map(({ image, milliseconds }) => {
      const fits = !size || (size.width === image.width && size.height === image.height);
      return { image: fits ? new Sprite(image) : Sprite.take(image.scale(size)), milliseconds };
    });
  }

  frame(number: number): Frame<Sprite> {
    const frame = this.frames[number];
    if (frame) return frame;
    throw new RangeError(`there is no frame ${number}; the frames are 0 to ${this.frames.length - 1}`);
  }

  dispose(): void {
    for (const { image } of this.frames) image.dispose();
  }
}

import type { NativeObject } from "../base/native-object.ts";
import type { Colour } from "./colour.ts";
import type { Edges } from "./edges.ts";
import { type LiveMode, liveModeNumber } from "./merge-mode.ts";

/** An entry is: sprite or 0, x, y, the four edges of its clip, colour, opacity, merge mode. */
const FIELDS = 10;

/**
 * What one frame draws, from the bottom up, flat enough to cross into the addon in one call. It refers to
 * its sprites without owning them. Opacity runs from 0 to 255.
 */
export class DisplayList {
  private fields = new Int32Array(64 * FIELDS);
  private used = 0;

  get count(): number {
    return this.used;
  }

  /** Valid until the next change. */
  pack(): Int32Array {
    return this.fields;
  }

  clear(): void {
    this.used = 0;
  }

  addSprite(
    sprite: NativeObject<"sprite"> | NativeObject<"canvas">,
    x: number,
    y: number,
    clip: Readonly<Edges>,
    opacity = 255,
    mode: LiveMode = "over",
  ): void {
    this.add(sprite.handle, x, y, clip, 0, opacity, mode);
  }

  addFill(colour: Colour, edges: Readonly<Edges>, opacity = 255, mode: LiveMode = "over"): void {
    this.add(0, 0, 0, edges, colour, opacity, mode);
  }

  private add(
    sprite: number,
    x: number,
    y: number,
    clip: Readonly<Edges>,
    colour: Colour,
    opacity: number,
    mode: LiveMode,
  ): void {
    const start = this.used++ * FIELDS;
    if (start === this.fields.length) {
      const larger = new Int32Array(2 * start);
      larger.set(this.fields);
      this.fields = larger;
    }
    const { fields } = this;
    fields[start] = sprite;
    fields[start + 1] = x;
    fields[start + 2] = y;
    fields[start + 3] = clip.left;
    fields[start + 4] = clip.top;
    fields[start + 5] = clip.right;
    fields[start + 6] = clip.bottom;
    fields[start + 7] = colour;
    fields[start + 8] = opacity;
    fields[start + 9] = mode === "over" ? 0 : liveModeNumber(mode);
  }
}

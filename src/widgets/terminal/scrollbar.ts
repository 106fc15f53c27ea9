import { clamp, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { type Colour, contrastWith, mixColours, WHITE, withAlpha } from "../../graphics/colour.ts";
import type { Image } from "../../graphics/image.ts";
import { Path } from "../../graphics/path.ts";
import { drawShapes } from "../../graphics/shapes.ts";
import { FillLayer, ImageLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import type { TerminalSettings } from "../../theme/terminal/resources.ts";

/** In design pixels. */
export const SCROLLBAR_WIDTH = 17;
const [USUAL_THUMB, USUAL_TROUGH] = [0xffb2b2b2, 0xff969696];
const SEE_THROUGH_ALPHA = 0x58;

export type ScrollbarPart = "up" | "down" | "above" | "thumb" | "below";

/** In lines. */
export interface Extent {
  readonly top: number;
  readonly rows: number;
  readonly saved: number;
}

/** NeXT's: a thumb with a dimple, and both arrows at the foot. */
export class Scrollbar extends SceneNode {
  private readonly thumb: ImageLayer;
  private readonly colour: Colour;
  private readonly line: number;
  private readonly trough: number;

  constructor(bounds: Rect, settings: TerminalSettings, scale: number) {
    super("layer", "scrollbar", bounds);
    const { scrollColor = USUAL_THUMB, troughColor = USUAL_TROUGH, transpscrollbar, borderColor } = settings;
    const { width, height } = bounds;
    this.colour = transpscrollbar ? withAlpha(scrollColor, SEE_THROUGH_ALPHA) : scrollColor;
    this.line = Math.max(1, Math.round(scale));
    const hasArrows = height >= 4 * width;
    this.trough = hasArrows ? height - 2 * width : height;
    if (!transpscrollbar && !settings.scrollBar_floating)
      this.add(new FillLayer("trough", rectOf(bounds), troughColor));
    const edge = { x: settings.scrollBar_right ? 0 : width - this.line, y: 0, width: this.line, height };
    if (borderColor !== undefined) this.add(new FillLayer("border", edge, borderColor));
    for (const [index, name] of (hasArrows ? (["up", "down"] as const) : []).entries())
      this.add(
        new ImageLayer(name, this.drawKey({ width, height: width }, name), {
          x: 0,
          y: this.trough + index * width,
        }),
      );
    this.thumb = this.add(new ImageLayer("thumb", this.drawKey({ width, height: this.trough }, "thumb")));
  }

  show({ top, rows, saved }: Extent): void {
    const { width, trough, thumb } = this;
    const height = clamp(
      Math.round((trough * rows) / (rows + saved)),
      Math.min(trough, Math.round(1.5 * width)),
      trough,
    );
    if (height !== thumb.height) thumb.replace(this.drawKey({ width, height }, "thumb"));
    thumb.moveTo(0, Math.round(((trough - height) * top) / Math.max(1, saved)));
  }

  /** At a height in its own pixels. */
  partAt(y: number): ScrollbarPart {
    if (y >= this.trough) return y < this.trough + this.width ? "up" : "down";
    if (y < this.thumb.y) return "above";
    return y < this.thumb.y + this.thumb.height ? "thumb" : "below";
  }

  /** For a drag that begins at this height: how far through the saved lines each later height is, from 0 to 1. */
  dragFrom(start: number): (y: number) => number {
    const grip = this.partAt(start) === "thumb" ? start - this.thumb.y : this.thumb.height / 2;
    return (y) => clamp((y - grip) / Math.max(1, this.trough - this.thumb.height), 0, 1);
  }

  private drawKey(size: Size, sign: "up" | "down" | "thumb"): Image {
    const { line, colour } = this;
    const { width, height } = size;
    const face = { x: 2 * line, y: line, width: width - 4 * line, height: height - 2 * line };
    const [x, y, reach] = [width / 2, height / 2, width / 5];
    const tip = sign === "up" ? -0.8 * reach : 0.8 * reach;
    const mark =
      sign === "thumb"
        ? new Path().circle({ x, y }, width / 8)
        : new Path().polygon([x, y + tip], [x - reach, y - tip], [x + reach, y - tip]);
    const contrast = colour >>> 24 === 255 ? contrastWith(colour) : WHITE;
    const coats: [Path, Colour][] = [
      [new Path().roundedRect(face, 3 * line), colour],
      [new Path().roundedFrame(face, 3 * line, line), withAlpha(WHITE, 0x38)],
      [mark, mixColours(colour, contrast, 0.6)],
    ];
    return drawShapes(size, coats);
  }
}

import { MAX_SIDE, type Point, type Rect, type Size } from "../base/geometry.ts";
import { BLACK, type Colour, WHITE } from "../graphics/colour.ts";
import type { DisplayList } from "../graphics/display-list.ts";
import type { Edges } from "../graphics/edges.ts";
import { Sprite } from "../graphics/sprite.ts";
import { DEFAULT_FONT } from "../graphics/text/font.ts";
import { scaleTextStyle, type TextStyle } from "../graphics/text/text-style.ts";
import { SpriteLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import type { Artwork } from "../skin/artwork.ts";
import type { Style } from "../theme/style.ts";
import {
  type Coat,
  drawCoat,
  hasRoundCorner,
  type Lie,
  type PreparedStyle,
  prepareStyle,
} from "./style-coats.ts";

/**
 * The ground that a MyStyle gives an area. Its pixels are made when it is next drawn, so resizing costs
 * nothing until then, and they end with it.
 */
export class StyleLayer extends SceneNode {
  private drawnCoats: Map<Coat, Sprite | Colour> | undefined;

  constructor(
    name: string,
    bounds: Rect,
    private prepared: PreparedStyle,
    private lying: Lie = {},
  ) {
    super("layer", name, bounds);
  }

  get style(): PreparedStyle {
    return this.prepared;
  }

  set style(value: PreparedStyle) {
    if (value === this.prepared) return;
    this.prepared = value;
    this.discardPixels();
  }

  set lie(value: Lie) {
    if (JSON.stringify(value) === JSON.stringify(this.lying)) return;
    this.lying = value;
    this.discardPixels();
  }

  override resize(width: number, height: number): void {
    if (width === this.width && height === this.height) return;
    super.resize(width, height);
    this.discardPixels();
  }

  override dispose(): void {
    super.dispose();
    this.discardPixels();
  }

  protected override paint(list: DisplayList, x: number, y: number, clip: Edges, alpha: number): void {
    for (const [{ mode, opacity }, paint] of this.coats()) {
      const strength = Math.round(alpha * opacity);
      if (typeof paint === "number") list.addFill(paint, clip, strength, mode);
      else list.addSprite(paint, x, y, clip, strength, mode);
    }
  }

  protected override isOpaqueAt(point: Point): boolean {
    return [...this.coats()].some(([{ mode, opacity }, paint]) => {
      const alpha = typeof paint === "number" ? paint >>> 24 : paint.alphaAt(point);
      return mode === "over" && opacity === 1 && alpha === 255;
    });
  }

  private coats(): Map<Coat, Sprite | Colour> {
    if (this.drawnCoats) return this.drawnCoats;
    const { coats, radius } = this.prepared;
    const size = { width: Math.min(this.width, MAX_SIDE), height: Math.min(this.height, MAX_SIDE) };
    const pixelsOf = (coat: Coat): Sprite | Colour =>
      typeof coat.paint === "number" && !hasRoundCorner(radius, this.lying)
        ? coat.paint
        : Sprite.take(drawCoat(coat, size, radius, this.lying));
    this.drawnCoats = new Map(coats.map((coat) => [coat, pixelsOf(coat)]));
    return this.drawnCoats;
  }

  private discardPixels(): void {
    for (const paint of this.drawnCoats?.values() ?? []) if (typeof paint !== "number") paint.dispose();
    this.drawnCoats = undefined;
    this.invalidate();
  }
}

/** A style's text in screen pixels: by default one line, at the left, halfway down. `options` are in design pixels. */
export function textStyleOf(style: Style, scale: number, options: Partial<TextStyle> = {}): TextStyle {
  const { font = DEFAULT_FONT, foreColour = WHITE, backColour = BLACK, relief, textBackground } = style;
  const background = textBackground ? backColour : undefined;
  return scaleTextStyle(
    { font, colour: foreColour, relief, background, singleLine: true, alignX: 0, alignY: 0.5, ...options },
    scale,
  );
}

/** A ground of a fixed size, or undefined if it is clear. Equal ones share sprites, which end with the artwork. */
export async function styleLayer(
  name: string,
  style: Style,
  { width, height }: Size,
  artwork: Artwork,
): Promise<SpriteLayer | undefined> {
  const size = { width, height };
  const pictures = artwork.another();
  try {
    const { coats, radius } = await prepareStyle(style, pictures, size);
    const [first, ...others] = coats.map((coat, index) => {
      const sprite = artwork.drawn({ style, size, index }, () => drawCoat(coat, size, radius));
      const layer = new SpriteLayer(name, sprite);
      layer.mode = coat.mode;
      layer.opacity = coat.opacity;
      return layer;
    });
    for (const layer of others) first?.add(layer);
    return first;
  } finally {
    pictures.dispose();
  }
}

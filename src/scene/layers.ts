import { type Point, type Rect, rectOf } from "../base/geometry.ts";
import type { Colour } from "../graphics/colour.ts";
import type { DisplayList } from "../graphics/display-list.ts";
import type { Edges } from "../graphics/edges.ts";
import type { Image } from "../graphics/image.ts";
import { Sprite } from "../graphics/sprite.ts";
import { SceneNode } from "./node.ts";

/** A rectangle of one colour. */
export class FillLayer extends SceneNode {
  constructor(
    name: string,
    bounds: Rect,
    private fill: Colour,
  ) {
    super("layer", name, bounds);
  }

  get colour(): Colour {
    return this.fill;
  }

  set colour(value: Colour) {
    if (value === this.fill) return;
    this.fill = value;
    this.invalidate();
  }

  protected override paint(list: DisplayList, _x: number, _y: number, clip: Edges, alpha: number): void {
    list.addFill(this.fill, clip, alpha, this.mode);
  }

  protected override isOpaqueAt(): boolean {
    return this.fill >>> 24 === 255;
  }
}

/** A picture. Sprites are shared between layers, so the layer never disposes of its own. */
export class SpriteLayer extends SceneNode {
  constructor(
    name: string,
    private picture: Sprite,
    { x, y }: Point = { x: 0, y: 0 },
  ) {
    super("layer", name, { ...rectOf(picture), x, y });
  }

  get sprite(): Sprite {
    return this.picture;
  }

  /** The layer takes the new sprite's size. */
  set sprite(value: Sprite) {
    if (value === this.picture) return;
    this.picture = value;
    this.resize(value.width, value.height);
    this.invalidate();
  }

  protected override paint(list: DisplayList, x: number, y: number, clip: Edges, alpha: number): void {
    list.addSprite(this.picture, x, y, clip, alpha, this.mode);
  }

  protected override isOpaqueAt(point: Point): boolean {
    return this.picture.alphaAt(point) === 255;
  }
}

/** A picture that belongs to one layer, and ends with it. It takes over the images that it is given. */
export class ImageLayer extends SpriteLayer {
  constructor(name: string, image: Image, at?: Point) {
    super(name, Sprite.take(image), at);
  }

  replace(image: Image): void {
    const old = this.sprite;
    this.sprite = Sprite.take(image);
    old.dispose();
  }

  override dispose(): void {
    super.dispose();
    this.sprite.dispose();
  }
}

import { intersect, type Point, type Rect, rectOf } from "../../base/geometry.ts";
import { consume, type Releasable } from "../../base/owner.ts";
import { WHITE } from "../../graphics/colour.ts";
import type { DisplayList } from "../../graphics/display-list.ts";
import type { Edges } from "../../graphics/edges.ts";
import { type Bitmap, Image } from "../../graphics/image.ts";
import { Path } from "../../graphics/path.ts";
import { Sprite } from "../../graphics/sprite.ts";
import { SceneNode } from "../node.ts";
import type { Setting } from "./setting.ts";

/** Strokes wait to be merged in one pass, until there are this many or they would cover the canvas three times. */
const MAX_WAITING = 64;

type Stroke = { readonly image: Image } & Point;

/** The pixels of a canvas. They are compiled for drawing once a frame, however many strokes there were. */
export class CanvasLayer extends SceneNode {
  private strokes: Stroke[] = [];
  private sprite: Sprite | undefined;
  private holding: Releasable | undefined;

  constructor(private readonly setting: Setting) {
    super("layer", "canvas", rectOf({ width: 0, height: 0 }));
  }

  /** Everything so far. It is good until the next change. */
  private get image(): Image {
    const [first] = this.strokes;
    const isWhole =
      first?.x === 0 &&
      first.y === 0 &&
      first.image.width === this.width &&
      first.image.height === this.height;
    if (isWhole && this.strokes.length === 1) return first.image;
    const image = Image.merge(this, [{ colour: 0 }, ...this.strokes]);
    for (const stroke of this.strokes) stroke.image.dispose();
    this.strokes = [{ image, x: 0, y: 0 }];
    return image;
  }

  /** Takes over the image. */
  lay(image: Image, { x, y }: Point): void {
    this.strokes.push({ image, x, y });
    this.changed({ x, y, width: image.width, height: image.height });
    this.holding ??= this.setting.meter.hold(this.width * this.height);
    const waiting = this.strokes.reduce((sum, stroke) => sum + stroke.image.width * stroke.image.height, 0);
    if (this.strokes.length < MAX_WAITING && waiting <= 3 * this.width * this.height) return;
    this.setting.meter.work(this.width * this.height);
    void this.image;
  }

  erase(area: Rect = rectOf(this)): void {
    const part = intersect(area, rectOf(this));
    if (!part || this.strokes.length === 0) return;
    const hole = new Path().roundedRect(rectOf(this), 0).roundedRect(part, 0, "hole");
    const isAll = part.width === this.width && part.height === this.height;
    if (!isAll) this.setting.meter.work(2 * this.width * this.height);
    const rest = isAll
      ? undefined
      : consume(Image.fromPath(this, hole, WHITE), (stencil) => this.image.mask(stencil));
    for (const { image } of this.strokes) image.dispose();
    this.strokes = rest ? [{ image: rest, x: 0, y: 0 }] : [];
    this.changed(part);
  }

  toBitmap(): Bitmap {
    const { width, height } = this;
    return this.strokes.length > 0
      ? this.image.toBitmap()
      : { width, height, rgba: new Uint8Array(4 * width * height) };
  }

  alphaAt(point: Point): number {
    return this.compiled()?.alphaAt(point) ?? 0;
  }

  /** What has been drawn stays where it is. */
  override resize(width: number, height: number): void {
    if (width === this.width && height === this.height) return;
    this.holding?.dispose();
    this.holding &&= this.setting.meter.hold(width * height);
    super.resize(width, height);
    this.changed(rectOf(this));
  }

  override dispose(): void {
    super.dispose();
    this.erase();
    this.holding?.dispose();
  }

  protected override paint(list: DisplayList, x: number, y: number, clip: Edges, alpha: number): void {
    const sprite = this.compiled();
    if (sprite) list.addSprite(sprite, x, y, clip, alpha);
  }

  private compiled(): Sprite | undefined {
    if (this.strokes.length > 0) this.sprite ??= new Sprite(this.image);
    return this.sprite;
  }

  private changed({ x, y, width, height }: Rect): void {
    this.sprite?.dispose();
    this.sprite = undefined;
    this.damaged(x, y, x + width, y + height);
  }
}

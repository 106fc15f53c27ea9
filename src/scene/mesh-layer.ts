import type { Point, Rect } from "../base/geometry.ts";
import type { Releasable } from "../base/owner.ts";
import type { DisplayList } from "../graphics/display-list.ts";
import { type Edges, isEmpty } from "../graphics/edges.ts";
import { Canvas, type CanvasOptions } from "../graphics/mesh/canvas.ts";
import type { StagedObject } from "../graphics/mesh/stage.ts";
import type { Animations } from "./animations.ts";
import { SceneNode } from "./node.ts";

/**
 * A 3D view, clear wherever it shows nothing. It has pixels only from when it is first painted until it is
 * hidden, and draws them again only after `refresh`.
 */
export class MeshLayer extends SceneNode {
  private canvas: Canvas | undefined;
  private pending: Releasable | undefined;

  /** `stage` is asked for the objects before each picture. The layer owns none of their meshes or textures. */
  constructor(
    name: string,
    bounds: Rect,
    private readonly animations: Animations,
    private readonly stage: () => readonly StagedObject[],
    private readonly options: CanvasOptions = {},
  ) {
    super("layer", name, bounds);
    this.whileShowing(() => ({ dispose: (): void => this.dropCanvas() }));
  }

  /** The objects have changed. However often this is called, they are drawn once, before the next frame. */
  readonly refresh = (): void => {
    if (!this.showing) this.dropCanvas();
    if (this.canvas) this.pending ??= this.animations.everyFrame(this.redraw);
  };

  override resize(width: number, height: number): void {
    if (width !== this.width || height !== this.height) this.dropCanvas();
    super.resize(width, height);
  }

  override dispose(): void {
    super.dispose();
    this.dropCanvas();
  }

  protected override paint(list: DisplayList, x: number, y: number, clip: Edges, alpha: number): void {
    if (!this.canvas) {
      this.canvas = new Canvas(this, this.options);
      this.canvas.draw(this.stage());
    }
    list.addSprite(this.canvas, x, y, clip, alpha, this.mode);
  }

  protected override isOpaqueAt(point: Point): boolean {
    return this.canvas?.alphaAt(point) === 255;
  }

  private readonly redraw = (): void => {
    this.stopWaiting();
    if (!this.canvas) return;
    this.damage(this.canvas.drawn);
    this.canvas.draw(this.stage());
    this.damage(this.canvas.drawn);
  };

  private damage(edges: Edges): void {
    if (!isEmpty(edges)) this.damaged(edges.left, edges.top, edges.right, edges.bottom);
  }

  private stopWaiting(): void {
    this.pending?.dispose();
    this.pending = undefined;
  }

  private dropCanvas(): void {
    this.stopWaiting();
    this.canvas?.dispose();
    this.canvas = undefined;
  }
}

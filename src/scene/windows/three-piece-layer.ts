import { type Point, rectOf, type Size } from "../../base/geometry.ts";
import { Owner } from "../../base/owner.ts";
import { hasGlass, type Middle } from "../../graphics/three-piece.ts";
import { ImageLayer } from "../layers.ts";
import { SceneNode } from "../node.ts";
import { Layer, type LayerHome } from "./layer.ts";
import type { Picture } from "./picture.ts";

/** A 3PIC at any size. Its glass lies over its canvas, and over the layers above it up to the next 3PIC. */
export class ThreePieceLayer extends Layer {
  private readonly pane: SceneNode;
  private body: ImageLayer | undefined;
  private drawn = new Owner();

  constructor(
    home: LayerHome,
    private readonly source: Picture,
    private filling: Middle = "tile",
  ) {
    super(home);
    if (source.kind !== "3pic") throw new TypeError(`${source.name} is not a 3PIC; add it as a picture`);
    this.name = source.name;
    this.pane = this.owner.own(new SceneNode("layer", "glass", rectOf(this.node)));
    this.owner.own(source.keep());
    this.owner.onDispose(() => this.drawn.dispose());
    this.placed.listen(() => {
      this.pane.moveTo(this.node.x, this.node.y);
      this.pane.resize(this.node.width, this.node.height);
      this.pane.opacity = this.opacity;
      this.pane.visible = this.visible;
    });
  }

  override get picture(): Picture {
    return this.source;
  }

  override get glass(): SceneNode {
    return this.pane;
  }

  get middle(): Middle {
    return this.filling;
  }

  set middle(value: Middle) {
    this.filling = value;
    this.resized(this.node);
  }

  protected override resized({ width, height }: Size): void {
    const { source, middle } = this;
    const { meter } = this.home.setting;
    this.drawn.dispose();
    this.drawn = new Owner();
    this.body = undefined;
    meter.work(2 * width * height);
    this.drawn.own(meter.hold(2 * width * height));
    const layerOf = (glass: boolean): ImageLayer =>
      this.drawn.own(new ImageLayer("pieces", source.draw({ width, height }, { glass, middle })));
    this.body = this.face.add(layerOf(false), 0);
    if ("body" in source.content && hasGlass(source.content)) this.pane.add(layerOf(true));
  }

  protected override alphaAt(point: Point): number {
    return this.body?.sprite.alphaAt(point) ?? 0;
  }
}

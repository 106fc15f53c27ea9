import type { Point, Size } from "../../base/geometry.ts";
import { Owner } from "../../base/owner.ts";
import { AnimatedLayer } from "../animated-layer.ts";
import { Layer, type LayerHome } from "./layer.ts";
import type { Picture } from "./picture.ts";

export interface ThreeStates {
  readonly normal: Picture;
  /** By default the normal one. */
  readonly hovered?: Picture;
  /** By default the hovered one. */
  readonly pressed?: Picture;
}

/** A button of three pictures. Its shape is the normal one's, so that it cannot flicker under the mouse. */
export class ThreeStateLayer extends Layer {
  private readonly pictures: Required<ThreeStates>;
  private readonly players = new Map<Picture, AnimatedLayer>();
  private current = new Owner();

  constructor(home: LayerHome, { normal, hovered = normal, pressed = hovered }: ThreeStates) {
    super(home, "button");
    this.name = normal.name;
    this.pictures = { normal, hovered, pressed };
    for (const picture of [normal, hovered, pressed]) this.owner.own(picture.keep());
    this.owner.onDispose(() => this.current.dispose());
  }

  override get picture(): Picture {
    return this.pictures[this.pressed ? "pressed" : this.hovered ? "hovered" : "normal"];
  }

  protected override get takesFocus(): boolean {
    return this.handling ? super.takesFocus : true;
  }

  protected override resized(size: Size): void {
    this.current.dispose();
    this.current = new Owner();
    this.players.clear();
    for (const picture of new Set(Object.values(this.pictures))) {
      const player = new AnimatedLayer(
        picture.name,
        picture.reel(size, this.current),
        this.home.setting.clock,
      );
      this.players.set(picture, this.current.own(this.face.add(player, 0)));
    }
    this.restyle();
  }

  protected override restyle(): void {
    for (const [picture, player] of this.players) {
      if (picture === this.picture && !player.visible) player.state = "normal";
      player.visible = picture === this.picture;
    }
  }

  protected override alphaAt(point: Point): number {
    return this.players.get(this.pictures.normal)?.sprite.alphaAt(point) ?? 0;
  }
}

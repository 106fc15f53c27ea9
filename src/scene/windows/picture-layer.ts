import type { Point, Size } from "../../base/geometry.ts";
import { Owner } from "../../base/owner.ts";
import type { AnimationState } from "../../graphics/codecs/picture.ts";
import { AnimatedLayer } from "../animated-layer.ts";
import { Layer, type LayerHome } from "./layer.ts";
import type { Picture } from "./picture.ts";

/** A still picture or an animation, whose states follow the mouse and the finger. */
export class PictureLayer extends Layer {
  private readonly player: AnimatedLayer;
  /** What it takes to show the picture at another size than its own. */
  private scaled = new Owner();

  constructor(
    home: LayerHome,
    private readonly source: Picture,
    size: Size,
  ) {
    super(home);
    this.name = source.name;
    this.owner.own(source.keep());
    this.owner.onDispose(() => this.scaled.dispose());
    this.player = this.face.add(
      new AnimatedLayer("picture", source.reel(size, this.scaled), home.setting.clock),
    );
    this.player.finished.listen((state) => this.emit("finish", { state }));
  }

  override get picture(): Picture {
    return this.source;
  }

  get state(): AnimationState {
    return this.player.state;
  }

  /** Plays that state from its start, even if it was paused. */
  set state(value: AnimationState) {
    this.player.state = value;
    this.player.paused = false;
  }

  get frame(): number {
    return this.player.frame;
  }

  /** Shows one frame, and pauses. */
  set frame(value: number) {
    this.player.frame = value;
  }

  get paused(): boolean {
    return this.player.paused;
  }

  set paused(value: boolean) {
    this.player.paused = value;
  }

  protected override resized(size: Size): void {
    if (size.width === this.player.width && size.height === this.player.height) return;
    const old = this.scaled;
    this.scaled = new Owner();
    try {
      this.player.reel = this.source.reel(size, this.scaled);
    } catch (error) {
      this.scaled.own(old);
      throw error;
    }
    old.dispose();
  }

  protected override restyle(): void {
    this.player.setHovered(this.hovered);
  }

  protected override activate(): boolean {
    this.player.click();
    return true;
  }

  protected override alphaAt(point: Point): number {
    return this.player.sprite.alphaAt(point);
  }
}

import { contains, type Point } from "../../base/geometry.ts";
import type { Releasable } from "../../base/owner.ts";
import type { SceneNode } from "../node.ts";
import type { Setting } from "./setting.ts";

const FADE_MILLISECONDS = 200;

/** A finger cannot hover, so a touch makes the window step aside for long enough to use what it covered. */
const STEP_ASIDE_MILLISECONDS = 3000;

/** Whether a window is on screen and takes touches: showing, fading, and getting out of the mouse's way. */
export class Presence implements Releasable {
  fade = false;
  private readonly flags = { wanted: false, ghost: false, shy: false, underMouse: false, touched: false };
  private target = 0;
  private fading: Releasable | undefined;
  private away: Releasable | undefined;

  constructor(
    private readonly node: SceneNode,
    private readonly setting: Setting,
  ) {
    this.reach(0);
  }

  get ghost(): boolean {
    return this.flags.ghost;
  }

  get shy(): boolean {
    return this.flags.shy;
  }

  change(flags: Partial<Presence["flags"]>): void {
    const { wanted, ghost, shy, underMouse, touched } = Object.assign(this.flags, flags);
    const target = wanted && !(shy && (underMouse || touched)) ? 1 : 0;
    this.node.ghost = ghost || target === 0;
    if (target === this.target) return;
    this.target = target;
    this.fading?.dispose();
    const from = this.node.opacity;
    if (!this.fade || from === target) {
      this.reach(target);
      return;
    }
    this.fading = this.setting.scene.animations.start({
      milliseconds: FADE_MILLISECONDS * Math.abs(target - from),
      step: (progress) => this.reach(from + (target - from) * progress),
    });
  }

  mouseMoved(point: Point | undefined): void {
    this.change({ underMouse: point !== undefined && contains(this.node, point) });
  }

  touch(): void {
    if (!this.shy) return;
    this.change({ touched: true });
    this.away?.dispose();
    this.away = this.setting.clock.after(STEP_ASIDE_MILLISECONDS, () => this.change({ touched: false }));
  }

  /** Ends a fade at once. */
  settle(): void {
    this.fading?.dispose();
    this.reach(this.target);
  }

  dispose(): void {
    this.fading?.dispose();
    this.away?.dispose();
  }

  private reach(opacity: number): void {
    this.node.opacity = opacity;
    this.node.visible = opacity > 0;
  }
}

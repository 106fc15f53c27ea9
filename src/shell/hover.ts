import type { Clock } from "../base/clock.ts";
import type { Point } from "../base/geometry.ts";
import { type ContactEvent, HOVER_ID } from "../base/input-events.ts";
import type { Releasable } from "../base/owner.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Scene } from "../scene/scene.ts";
import type { Hints } from "./hints.ts";
import { POINTER_REST_MILLISECONDS } from "./mouse-pointer.ts";

/** Tells controls that the mouse is over them, for as long as its pointer shows. */
export class Hover implements Releasable {
  private mouse: Point | undefined;
  private hovered: SceneNode | undefined;
  private rest: Releasable | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly hints: Hints,
    private readonly clock: Clock,
  ) {}

  follow({ source, id, x, y }: ContactEvent): void {
    if (source !== "mouse") {
      this.dispose();
      return;
    }
    this.rest?.dispose();
    this.rest = this.clock.after(POINTER_REST_MILLISECONDS, () => this.dispose());
    this.mouse = { x, y };
    this.scene.seat.mouseMoved.emit(this.mouse);
    const changed = this.update();
    if (id !== HOVER_ID) return;
    if (changed) this.hints.offer(this.hovered, { x, y });
    this.hovered?.control?.hoverAt?.({ x, y });
  }

  /** Looks again at what lies under the mouse, and returns whether that is something else. */
  update(): boolean {
    const [left, entered] = [this.hovered, this.mouse && this.scene.controlAt(this.mouse)];
    if (left === entered) return false;
    this.hovered = entered;
    this.hints.dispose();
    left?.control?.setHovered?.(false);
    entered?.control?.setHovered?.(true);
    return true;
  }

  dispose(): void {
    this.rest?.dispose();
    if (!this.mouse) return;
    this.mouse = undefined;
    this.scene.seat.mouseMoved.emit(undefined);
    this.update();
  }
}

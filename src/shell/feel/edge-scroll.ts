import type { Point } from "../../base/geometry.ts";
import type { Releasable } from "../../base/owner.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Viewport } from "../windows/viewport.ts";

/** In design pixels. A finger cannot reach the last pixel, as the mouse does. */
const FINGER_MARGIN = 12;
/** Between steps, while the pointer stays at the edge. */
const REPEAT_MILLISECONDS = 700;

/** Scrolls the desk while the mouse, or a finger that drags a window, rests at the edge of the screen. */
export class EdgeScroll implements Releasable {
  enabled: boolean;
  private side: Point = { x: 0, y: 0 };
  private timer: Releasable | undefined;

  constructor(
    private readonly viewport: Viewport,
    private readonly around: Surroundings,
  ) {
    this.enabled = around.theme.feel.paging;
  }

  follow({ x, y }: Point, source: "mouse" | "touch"): void {
    const { screen, artwork } = this.around.workshop;
    const margin = source === "mouse" ? 0 : artwork.pixels(FINGER_MARGIN);
    const sideOf = (at: number, length: number): number =>
      at <= margin ? -1 : Number(at >= length - 1 - margin);
    const side = { x: sideOf(x, screen.width), y: sideOf(y, screen.height) };
    if (side.x === this.side.x && side.y === this.side.y) return;
    this.dispose();
    this.side = side;
    if (side.x !== 0 || side.y !== 0) this.scrollAfter(this.around.theme.feel.edgeDelay);
  }

  dispose(): void {
    this.timer?.dispose();
    this.side = { x: 0, y: 0 };
  }

  /** It stops at the end of the desk, or once it has wrapped round, so that a mouse left at the edge costs nothing. */
  private scrollAfter(milliseconds: number): void {
    const { viewport, side } = this;
    const { edgeScroll, edgeDelay } = this.around.theme.feel;
    if (!this.enabled || (edgeScroll.x === 0 && edgeScroll.y === 0)) return;
    this.timer = this.around.workshop.clock.after(milliseconds, () => {
      const { x, y } = viewport;
      viewport.scroll(side.x * edgeScroll.x, side.y * edgeScroll.y);
      const progress = (viewport.x - x) * side.x + (viewport.y - y) * side.y;
      if (progress > 0) this.scrollAfter(Math.max(edgeDelay, REPEAT_MILLISECONDS));
    });
  }
}

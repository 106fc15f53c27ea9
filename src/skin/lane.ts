import type { Point, Rect, Size } from "../base/geometry.ts";
import type { Direction } from "../theme/widget.ts";

/** An area seen along a direction, so that a bar or a slider is worked out once for all four. */
export class Lane {
  readonly length: number;
  readonly breadth: number;
  /** One pixel forwards, on the screen. */
  readonly forwards: Point;
  private readonly upright: boolean;
  private readonly reversed: boolean;

  constructor({ width, height }: Size, direction: Direction) {
    this.upright = direction === "up" || direction === "down";
    this.reversed = direction === "up" || direction === "left";
    [this.length, this.breadth] = this.upright ? [height, width] : [width, height];
    const sign = this.reversed ? -1 : 1;
    this.forwards = this.upright ? { x: 0, y: sign } : { x: sign, y: 0 };
  }

  /** From `start` to `end` along the lane, and this broad about its middle. */
  stretch(start: number, end: number, breadth: number = this.breadth): Rect {
    const along = this.reversed ? this.length - end : start;
    const across = (this.breadth - breadth) / 2;
    return this.upright
      ? { x: across, y: along, width: breadth, height: end - start }
      : { x: along, y: across, width: end - start, height: breadth };
  }

  /** How far along it a point of the area is. */
  placeOf({ x, y }: Point): number {
    const along = this.upright ? y : x;
    return this.reversed ? this.length - along : along;
  }
}

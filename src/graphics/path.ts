import { DEGREE, type Point, type Rect } from "../base/geometry.ts";

const MOVE = 0;
const LINE = 1;
const QUADRATIC = 2;
const CUBIC = 3;

/** How far from the corner a cubic's control points stay to draw a quarter circle, as a share of its radius. */
const CORNER_PULL = 1 - 0.5522847498;

export type Caps = "flat" | "round";

/** Angles are in degrees, clockwise from the top. */
export function onCircle({ x, y }: Point, radius: number, degrees: number): Point {
  return { x: x + radius * Math.sin(degrees * DEGREE), y: y - radius * Math.cos(degrees * DEGREE) };
}

function bearing(from: Point, to: Point): number {
  return Math.atan2(to.x - from.x, from.y - to.y) / DEGREE;
}

/** An outline in pixels. Contours close themselves; one wound against another makes a hole in it. */
export class Path {
  private readonly values: number[] = [];

  moveTo(x: number, y: number): this {
    return this.add(MOVE, x, y);
  }

  lineTo(x: number, y: number): this {
    return this.add(LINE, x, y);
  }

  quadraticTo(controlX: number, controlY: number, x: number, y: number): this {
    return this.add(QUADRATIC, controlX, controlY, x, y);
  }

  cubicTo(firstX: number, firstY: number, secondX: number, secondY: number, x: number, y: number): this {
    return this.add(CUBIC, firstX, firstY, secondX, secondY, x, y);
  }

  polygon(...corners: readonly (readonly [x: number, y: number])[]): this {
    for (const [index, [x, y]] of corners.entries()) this.add(index === 0 ? MOVE : LINE, x, y);
    return this;
  }

  /** Clockwise, unless it is to be a hole. */
  roundedRect(rect: Rect, radius: number, winding: "shape" | "hole" = "shape"): this {
    const round = Math.max(0, Math.min(radius, rect.width / 2, rect.height / 2));
    const pull = round * CORNER_PULL;
    const [top, bottom] = [rect.y, rect.y + rect.height];
    // Mirroring left and right reverses the winding.
    const inward = winding === "shape" ? 1 : -1;
    const near = winding === "shape" ? rect.x : rect.x + rect.width;
    const far = near + inward * rect.width;
    return this.moveTo(near + inward * round, top)
      .lineTo(far - inward * round, top)
      .cubicTo(far - inward * pull, top, far, top + pull, far, top + round)
      .lineTo(far, bottom - round)
      .cubicTo(far, bottom - pull, far - inward * pull, bottom, far - inward * round, bottom)
      .lineTo(near + inward * round, bottom)
      .cubicTo(near + inward * pull, bottom, near, bottom - pull, near, bottom - round)
      .lineTo(near, top + round)
      .cubicTo(near, top + pull, near + inward * pull, top, near + inward * round, top);
  }

  /** A band of this thickness just inside a rounded rectangle. */
  roundedFrame(rect: Rect, radius: number, thickness: number): this {
    const inner = {
      x: rect.x + thickness,
      y: rect.y + thickness,
      width: Math.max(0, rect.width - 2 * thickness),
      height: Math.max(0, rect.height - 2 * thickness),
    };
    return this.roundedRect(rect, radius).roundedRect(inner, radius - thickness, "hole");
  }

  circle({ x, y }: Point, radius: number, winding: "shape" | "hole" = "shape"): this {
    const square = { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
    return this.roundedRect(square, radius, winding);
  }

  /**
   * A band of this thickness along a circle, from one angle to another. Angles are in degrees, clockwise from
   * the top.
   */
  arc(centre: Point, radius: number, from: number, to: number, thickness: number, caps: Caps = "flat"): this {
    const [outer, inner] = [radius + thickness / 2, Math.max(0, radius - thickness / 2)];
    const [start, end] = [Math.min(from, to), Math.max(from, to)];
    if (end - start >= 360) return this.circle(centre, outer).circle(centre, inner, "hole");
    const corner = onCircle(centre, outer, start);
    this.moveTo(corner.x, corner.y).sweep(centre, outer, start, end);
    if (caps === "round") this.sweep(onCircle(centre, radius, end), thickness / 2, end, end + 180);
    this.sweep(centre, inner, end, start);
    return caps === "round"
      ? this.sweep(onCircle(centre, radius, start), thickness / 2, start + 180, start + 360)
      : this;
  }

  /** A line of this thickness through the points, with round joins and ends. */
  stroke(points: readonly Point[], thickness: number): this {
    const [first] = points;
    if (!first) return this;
    const corners = points.filter(
      (point, index) => point.x !== points[index - 1]?.x || point.y !== points[index - 1]?.y,
    );
    if (corners.length === 1) return this.circle(first, thickness / 2);
    // There and back again, keeping to the left: one contour, in which no two edges lie on each other.
    const tour = [...corners, ...corners.slice(1, -1).reverse()];
    for (const [index, corner] of tour.entries()) {
      const arriving = bearing(tour.at(index - 1) ?? first, corner) - 90;
      const leaving = bearing(corner, tour[index + 1] ?? first) - 90;
      const turn = (((leaving - arriving) % 360) + 360) % 360;
      const entry = onCircle(corner, thickness / 2, arriving);
      if (index === 0) this.moveTo(entry.x, entry.y);
      if (turn <= 180.001) {
        this.sweep(corner, thickness / 2, arriving, arriving + turn);
      } else {
        const exit = onCircle(corner, thickness / 2, leaving);
        this.lineTo(entry.x, entry.y).lineTo(corner.x, corner.y).lineTo(exit.x, exit.y);
      }
    }
    return this;
  }

  toArray(): Float64Array {
    return Float64Array.from(this.values);
  }

  /** Goes to a circle, and along it in cubics of at most a quarter turn. */
  private sweep(centre: Point, radius: number, from: number, to: number): this {
    const pieces = Math.ceil(Math.abs(to - from) / 90);
    const step = (to - from) / pieces;
    const reach = (4 / 3) * radius * Math.tan((step * DEGREE) / 4);
    let start = onCircle(centre, radius, from);
    this.lineTo(start.x, start.y);
    for (let piece = 0; piece < pieces; piece++) {
      const angle = from + piece * step;
      const end = onCircle(centre, radius, angle + step);
      const [first, second] = [onCircle(start, reach, angle + 90), onCircle(end, reach, angle + step - 90)];
      this.cubicTo(first.x, first.y, second.x, second.y, end.x, end.y);
      start = end;
    }
    return this;
  }

  private add(...values: number[]): this {
    this.values.push(...values);
    return this;
  }
}

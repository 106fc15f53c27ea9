import type { Rect } from "../base/geometry.ts";
import { areaOf, type Edges, isEmpty, noEdges, overlap } from "./edges.ts";

/** Each box is tested against every node near it. Past this, redrawing a little too much is cheaper. */
const MAX_BOXES = 32;

/** The pixels that the box around `a` and `b` holds besides theirs. */
function wasteOfJoining(a: Edges, b: Edges): number {
  const width = Math.max(a.right, b.right) - Math.min(a.left, b.left);
  const height = Math.max(a.bottom, b.bottom) - Math.min(a.top, b.top);
  return width * height - areaOf(a) - areaOf(b);
}

/** The part of a screen that needs drawing, as a few boxes that never overlap. Adding allocates nothing. */
export class Damage {
  private readonly boxes: Edges[] = Array.from({ length: MAX_BOXES + 1 }, noEdges);
  private readonly packed = new Int32Array(4 * MAX_BOXES);
  private used = 0;

  static of(rect: Rect): Damage {
    const damage = new Damage();
    damage.add(rect);
    return damage;
  }

  get count(): number {
    return this.used;
  }

  get area(): number {
    let total = 0;
    for (let index = 0; index < this.used; index++) total += areaOf(this.box(index));
    return total;
  }

  clear(): void {
    this.used = 0;
  }

  add({ x, y, width, height }: Rect): void {
    this.addEdges(x, y, x + width, y + height);
  }

  addAll(other: Damage): void {
    for (let index = 0; index < other.used; index++) {
      const { left, top, right, bottom } = other.box(index);
      this.addEdges(left, top, right, bottom);
    }
  }

  addEdges(left: number, top: number, right: number, bottom: number): void {
    const added = this.box(this.used);
    added.left = left;
    added.top = top;
    added.right = right;
    added.bottom = bottom;
    if (isEmpty(added)) return;
    for (let index = this.partnerOf(added); index >= 0; index = this.partnerOf(added)) {
      const partner = this.box(index);
      added.left = Math.min(added.left, partner.left);
      added.top = Math.min(added.top, partner.top);
      added.right = Math.max(added.right, partner.right);
      added.bottom = Math.max(added.bottom, partner.bottom);
      this.boxes[this.used--] = partner;
      this.boxes[index] = this.box(this.used);
      this.boxes[this.used] = added;
    }
    this.used++;
  }

  touches(edges: Readonly<Edges>): boolean {
    for (let index = 0; index < this.used; index++) {
      if (overlap(this.box(index), edges)) return true;
    }
    return false;
  }

  toRects(): Rect[] {
    return this.boxes.slice(0, this.used).map(({ left, top, right, bottom }) => ({
      x: left,
      y: top,
      width: right - left,
      height: bottom - top,
    }));
  }

  /** Left, top, right and bottom of each box, for the addon. Valid until the next change. */
  pack(): Int32Array {
    for (let index = 0; index < this.used; index++) {
      const box = this.box(index);
      this.packed[4 * index] = box.left;
      this.packed[4 * index + 1] = box.top;
      this.packed[4 * index + 2] = box.right;
      this.packed[4 * index + 3] = box.bottom;
    }
    return this.packed;
  }

  /** One of the first `count`. Valid until the next change. */
  box(index: number): Edges {
    return this.boxes[index] as Edges;
  }

  /** A box that `added` overlaps or extends exactly; or, if there is no room, the cheapest to join. */
  private partnerOf(added: Edges): number {
    let cheapest = -1;
    let leastWaste = Number.POSITIVE_INFINITY;
    for (let index = 0; index < this.used; index++) {
      const waste = wasteOfJoining(this.box(index), added);
      if (waste <= 0 || overlap(this.box(index), added)) return index;
      if (waste < leastWaste) {
        cheapest = index;
        leastWaste = waste;
      }
    }
    return this.used === MAX_BOXES ? cheapest : -1;
  }
}

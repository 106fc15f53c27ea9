/** A rectangle by its edges; right and bottom are outside it. Mutable, so that frames can reuse one. */
export interface Edges {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function areaOf(edges: Readonly<Edges>): number {
  return (edges.right - edges.left) * (edges.bottom - edges.top);
}

export function isEmpty(edges: Readonly<Edges>): boolean {
  return edges.right <= edges.left || edges.bottom <= edges.top;
}

export function overlap(a: Readonly<Edges>, b: Readonly<Edges>): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

export function noEdges(): Edges {
  return { left: 0, top: 0, right: 0, bottom: 0 };
}

/** A thickness at each side, or one for all four. A side that is left out has none. */
export type Sides = number | Readonly<Partial<Edges>>;

export function sidesOf(sides: Sides): Edges {
  if (typeof sides === "number") return { left: sides, top: sides, right: sides, bottom: sides };
  const { left = 0, top = 0, right = 0, bottom = 0 } = sides;
  return { left, top, right, bottom };
}

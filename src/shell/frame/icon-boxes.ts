import { intersect, type Point, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import type { Edges } from "../../graphics/edges.ts";
import type { Look } from "../../theme/look.ts";

/** In design pixels, between tiles that have round corners. */
const ROUND_TILE_GAP = 8;

function areaOf(
  { left, top, right, bottom }: Readonly<Edges>,
  screen: Size,
  scale: number,
): Rect | undefined {
  const at = (edge: number, length: number): number => Math.round(edge * scale) + (edge < 0 ? length : 0);
  const [x, y] = [at(left, screen.width), at(top, screen.height)];
  const box = { x, y, width: at(right, screen.width) - x, height: at(bottom, screen.height) - y };
  return intersect(box, rectOf(screen));
}

/**
 * Where a tile may start along one axis: at the end of the box that is nearer its edge of the screen, and then
 * next to each tile that is there. A box that is too thin for it still has one row.
 */
function stopsAlong(
  axis: "x" | "y",
  box: Rect,
  size: Size,
  screen: Size,
  taken: readonly Rect[],
  gap: number,
): number[] {
  const length = axis === "x" ? "width" : "height";
  const [first, last] = [box[axis], box[axis] + box[length] - size[length]];
  const isBackwards = screen[length] - box[axis] - box[length] < box[axis];
  const start = Math.max(0, Math.min(isBackwards ? last : first, screen[length] - size[length]));
  const beside = taken
    .map((rect) => (isBackwards ? rect[axis] - gap - size[length] : rect[axis] + rect[length] + gap))
    .filter((stop) => stop >= first && stop <= last);
  return [...new Set([start, ...beside])].sort((a, b) => (isBackwards ? b - a : a - b));
}

/** The first free place in the look's icon boxes; or else on the screen, from its top left corner. */
export function placeIcon(
  { icons }: Look,
  size: Size,
  screen: Size,
  scale: number,
  taken: readonly Rect[],
): Point {
  const gap = icons.tile.cornerRadius ? Math.round(ROUND_TILE_GAP * scale) : 0;
  const boxes = [...icons.boxes.flatMap((box) => areaOf(box, screen, scale) ?? []), rectOf(screen)];
  const isFree = (point: Point): boolean =>
    !taken.some((rect) => intersect(rect, { ...point, width: size.width, height: size.height }));
  for (const box of boxes) {
    const columns = stopsAlong("x", box, size, screen, taken, gap);
    const rows = stopsAlong("y", box, size, screen, taken, gap);
    const points = icons.growsVertically
      ? columns.flatMap((x) => rows.map((y) => ({ x, y })))
      : rows.flatMap((y) => columns.map((x) => ({ x, y })));
    const free = points.find(isFree);
    if (free) return free;
  }
  return { x: 0, y: 0 };
}

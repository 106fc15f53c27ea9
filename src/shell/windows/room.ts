/** Finding room among rectangles. */
import { intersect, type Point, type Rect } from "../../base/geometry.ts";

function holds(outer: Rect, inner: Rect): boolean {
  const shared = intersect(outer, inner);
  return shared?.width === inner.width && shared.height === inner.height;
}

/** What is left of a room on each side of an obstacle. The parts overlap. */
function around(room: Rect, obstacle: Rect): Rect[] {
  if (!intersect(room, obstacle)) return [room];
  const [right, bottom] = [obstacle.x + obstacle.width, obstacle.y + obstacle.height];
  const parts = [
    { ...room, width: obstacle.x - room.x },
    { ...room, height: obstacle.y - room.y },
    { ...room, x: right, width: room.x + room.width - right },
    { ...room, y: bottom, height: room.y + room.height - bottom },
  ];
  return parts.filter(({ width, height }) => width > 0 && height > 0);
}

/** Every empty rectangle of the area that lies within no larger one. */
export function emptyRooms(area: Rect, obstacles: readonly Rect[]): Rect[] {
  let rooms = [area];
  for (const obstacle of obstacles) {
    const parts = rooms.flatMap((room) => around(room, obstacle));
    const isCovered = (part: Rect, index: number): boolean =>
      parts.some((other, at) => at !== index && holds(other, part) && (at < index || !holds(part, other)));
    rooms = parts.filter((part, index) => !isCovered(part, index));
  }
  return rooms;
}

/** The whole area, if the obstacles leave nothing of it. */
export function largestRoom(area: Rect, obstacles: readonly Rect[]): Rect {
  const [largest] = emptyRooms(area, obstacles).sort((a, b) => b.width * b.height - a.width * a.height);
  return largest ?? area;
}

/** As near as it can be while inside. If it is too large, its top left is inside. */
export function within(rect: Rect, area: Rect): Rect {
  const x = Math.max(area.x, Math.min(rect.x, area.x + area.width - rect.width));
  const y = Math.max(area.y, Math.min(rect.y, area.y + area.height - rect.height));
  return { ...rect, x, y };
}

/** The nearest place in the area at which it touches no obstacle; or where it is, if there is none. */
export function clearOf(rect: Rect, area: Rect, obstacles: readonly Rect[]): Rect {
  if (!obstacles.some((obstacle) => intersect(rect, obstacle))) return rect;
  const distance = ({ x, y }: Point): number => Math.hypot(x - rect.x, y - rect.y);
  const [nearest] = emptyRooms(area, obstacles)
    .filter(({ width, height }) => width >= rect.width && height >= rect.height)
    .map((room) => within(rect, room))
    .sort((a, b) => distance(a) - distance(b));
  return nearest ?? rect;
}

export function shifted(rect: Rect, { x, y }: Point, sign: 1 | -1 = 1): Rect {
  return { x: rect.x + sign * x, y: rect.y + sign * y, width: rect.width, height: rect.height };
}

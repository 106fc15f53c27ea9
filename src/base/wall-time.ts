/**
 * Wall time is the local date and time, counted in milliseconds as if it were UTC. It leaps over the hour
 * that summer time leaves out, and stands still through the second pass of the one that comes twice.
 */

/** No zone has ever been further than this from UTC. */
const MAX_OFFSET = 86_400_000;

function offsetAt(instant: number): number {
  return -new Date(instant).getTimezoneOffset() * 60_000;
}

/** The first instant after `before`, up to `after`, with the other offset. */
function changeBetween(before: number, after: number): number {
  const offset = offsetAt(before);
  let [low, high] = [before, after];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (offsetAt(middle) === offset) low = middle;
    else high = middle;
  }
  return high;
}

/** The first instant at which the local clock shows this time, or a later one. */
export function instantOf(wall: number): number {
  const byOldOffset = wall - offsetAt(wall - MAX_OFFSET);
  const byNewOffset = wall - offsetAt(wall + MAX_OFFSET);
  const exact = [byOldOffset, byNewOffset].find((instant) => instant + offsetAt(instant) === wall);
  return exact ?? changeBetween(byNewOffset, byOldOffset);
}

export function wallTimeAt(instant: number): number {
  const local = instant + offsetAt(instant);
  const first = instantOf(local);
  return first < instant ? changeBetween(first, instant) - 1 + offsetAt(first) : local;
}

/** What a clock on the wall shows at this moment, also in the hour that comes twice. */
export function formatLocalTime(date: Date): string {
  return formatWallTime(date.getTime() + offsetAt(date.getTime()));
}

/** Like `2026-06-05T10:09:00`. */
export function formatWallTime(wall: number): string {
  return new Date(wall).toISOString().slice(0, 19);
}

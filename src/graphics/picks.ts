/** Lists that say, for each column or row of a new image, which of an old one it is. */
import { MAX_SIDE } from "../base/geometry.ts";

/** Stands for a column or a row of the fill colour. */
const FILLED = -1;

export function picks(length: number, sourceOf: (index: number) => number): Int32Array {
  if (!Number.isInteger(length) || length < 1 || length > MAX_SIDE)
    throw new RangeError(`an image's side must be a whole number from 1 to ${MAX_SIDE}, not ${length}`);
  const list = new Int32Array(length);
  for (let index = 0; index < length; index++) {
    const source = sourceOf(index);
    if (!Number.isInteger(source)) throw new RangeError("a position in an image must be a whole number");
    list[index] = source;
  }
  return list;
}

export function inOrder(length: number): Int32Array {
  return picks(length, (index) => index);
}

export function repeated(start: number, length: number, period: number): Int32Array {
  return picks(length, (index) => (((start + index) % period) + period) % period);
}

/** What lies outside the source is filled. */
export function framed(start: number, length: number, sourceLength: number): Int32Array {
  return picks(length, (index) =>
    start + index < 0 || start + index >= sourceLength ? FILLED : start + index,
  );
}

/** Keeps `near` and `far` at the two ends, and repeats what lies between them. Ends that do not fit lose their inner parts. */
export function sliced(length: number, sourceLength: number, near: number, far: number): Int32Array {
  const middle = sourceLength - near - far;
  const nearEnd = near + far <= length ? near : Math.round((length * near) / (near + far));
  const farStart = Math.max(nearEnd, length - far);
  return picks(length, (index) => {
    if (index >= farStart) return sourceLength - (length - index);
    if (index < nearEnd) return index;
    return middle > 0 ? near + ((index - near) % middle) : Math.min(near, sourceLength - 1);
  });
}

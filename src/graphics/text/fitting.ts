/** Finds how much text fits a line by setting it: kerning and joining make a part's width hard to foretell. */
import type { Line } from "./line.ts";
import { excerpt, joined, type Passage } from "./passage.ts";
import { clusterEnds } from "./segments.ts";

const ELLIPSIS = "…";

export interface Measure {
  readonly width: number;
  /** About how many UTF-16 units fill a line. */
  readonly likelyLength: number;
  readonly set: (passage: Passage) => Line;
}

export interface Fit {
  readonly length: number;
  readonly line: Line;
}

/**
 * The longest of these rising lengths whose line fits. The search spreads out from the likeliest, so it
 * mostly sets two or three lines, and never one much longer than the answer.
 */
export function longestFit(
  lengths: readonly number[],
  { width, likelyLength }: Measure,
  lineOf: (length: number) => Line,
): Fit | undefined {
  let best: Fit | undefined;
  let [fits, tooLong] = [-1, lengths.length];
  let index = Math.max(
    0,
    lengths.findLastIndex((length) => length <= likelyLength),
  );
  for (let step = 1; tooLong - fits > 1; step *= 2) {
    const length = lengths[index] ?? 0;
    const line = lineOf(length);
    if (line.width <= width) [fits, best] = [index, { length, line }];
    else tooLong = index;
    const middle = Math.floor((fits + tooLong) / 2);
    if (tooLong === lengths.length) index = Math.min(fits + step, tooLong - 1);
    else index = fits < 0 ? Math.max(tooLong - step, 0) : middle;
  }
  return best;
}

export function withEndEllipsis(passage: Passage, measure: Measure): Line {
  const lineOf = (length: number): Line => measure.set(joined(excerpt(passage, 0, length), ELLIPSIS));
  return longestFit(clusterEnds(passage.text), measure, lineOf)?.line ?? lineOf(0);
}

/** Keeps all that it can of what follows the last slash. Text without one loses its middle. */
export function withPathEllipsis(passage: Passage, measure: Measure): Line {
  const { text } = passage;
  const edges = [0, ...clusterEnds(text)];
  const total = edges.length - 1;
  const slash = Math.max(text.lastIndexOf("\\"), text.lastIndexOf("/"));
  const inName = total - edges.findLastIndex((edge) => edge <= slash);
  const lineOf = (kept: number): Line => {
    const inTail = slash < 0 ? Math.floor(kept / 2) : Math.min(kept, inName);
    const head = excerpt(passage, 0, edges[kept - inTail] ?? 0);
    return measure.set(joined(head, ELLIPSIS, excerpt(passage, edges[total - inTail] ?? 0, text.length)));
  };
  const counts = Array.from({ length: total }, (_, count) => count);
  return longestFit(counts, measure, lineOf)?.line ?? lineOf(0);
}

import { type Fit, longestFit, type Measure, withEndEllipsis, withPathEllipsis } from "./fitting.ts";
import type { Line } from "./line.ts";
import { excerpt, joined, type Passage, passageOf } from "./passage.ts";
import { breakEnds, clusterEnds } from "./segments.ts";
import type { TextOptions } from "./text-style.ts";

/** A 1080p screen full of 12-pixel text holds about 20,000 characters. What follows is never looked at. */
export const MAX_TEXT_LENGTH = 32_768;
/** The tallest image, in lines of 8 pixels. */
const MAX_LINES = 2048;
/** A line is looked for in this many UTF-16 units for each em of its width, and some more. Prose has two. */
const UNITS_PER_EM = 8;
const SPARE_UNITS = 128;
/** For a line that may run past its box: the widest image, in 8-pixel text. */
const MAX_LINE_LENGTH = 4096;
/** The width of an average Latin letter, in ems. */
const LIKELY_ADVANCE = 0.52;
/** Up to this length, text is first set whole, since most labels need no breaking. */
const SHORT_TEXT = 100;
const SOFT_HYPHEN = "\xad";

export interface Room {
  readonly width: number;
  readonly lines: number;
}

/** Text of at most this length, with its middle left out or its end. No character is cut in half. */
function shortened(text: string, length: number, keepsEnd: boolean): string {
  if (text.length <= length) return text;
  const half = Math.floor(length / 2);
  const head = text.slice(0, keepsEnd ? half : length).replace(/[\ud800-\udbff]$/, "");
  return keepsEnd ? head + text.slice(-half).replace(/^[\udc00-\udfff]/, "") : head;
}

/** Fills a box with lines, a paragraph at a time. */
class Wrapper implements Measure {
  readonly lines: Line[] = [];
  readonly width: number;
  likelyLength: number;
  private readonly maxLines: number;
  private readonly wraps: boolean;
  /** The most UTF-16 units that one line can hold. */
  private readonly reach: number;

  constructor(
    private readonly options: TextOptions,
    room: Room,
    readonly set: (passage: Passage) => Line,
  ) {
    const { font, singleLine, wordBreak = true, ellipsis } = options;
    const ems = Math.max(0, room.width / font.size);
    this.width = room.width;
    this.maxLines = Math.min(room.lines, MAX_LINES);
    this.likelyLength = ems / LIKELY_ADVANCE;
    this.wraps = wordBreak && !singleLine && ellipsis !== "path";
    const reach = Math.min(Math.ceil(ems) * UNITS_PER_EM + SPARE_UNITS, MAX_LINE_LENGTH);
    this.reach = !this.wraps && ellipsis === "none" ? MAX_LINE_LENGTH : reach;
  }

  get isFull(): boolean {
    return this.lines.length >= this.maxLines;
  }

  /** `lostEnd`: the paragraph is not all here. `hasMore`: others with something to show come after it. */
  add(typed: string, lostEnd: boolean, hasMore: boolean): void {
    const longest = this.reach * (this.wraps ? this.maxLines - this.lines.length : 1);
    const passage = passageOf(shortened(typed, longest, this.options.ellipsis === "path"), this.options);
    const isCut = lostEnd || typed.length > longest;
    const { length } = passage.text;
    const endsBox = (): boolean => this.lines.length + 1 >= this.maxLines;
    const spaces = /\s*/y;
    let breaks: number[] | undefined;
    let start = 0;
    do {
      const rest = excerpt(passage, start, start + this.reach);
      const isAll = start + this.reach >= length;
      const isLast = !this.wraps || (endsBox() && this.options.ellipsis !== "none");
      if (isLast) {
        this.lines.push(this.lastLine(rest, isCut || !isAll || (hasMore && endsBox())));
        return;
      }
      const whole = start === 0 && length <= SHORT_TEXT ? this.set(rest) : undefined;
      const isOneLine = whole !== undefined && whole.width <= this.width;
      if (!isOneLine) breaks ??= breakEnds(passage.text);
      const fit = isOneLine ? { length, line: whole } : this.brokenLine(passage, start, breaks ?? []);
      spaces.lastIndex = start + fit.length;
      spaces.test(passage.text);
      start = spaces.lastIndex;
      this.lines.push(isCut && start >= length ? this.lastLine(rest, true) : fit.line);
    } while (start < length && !this.isFull);
  }

  private lastLine(passage: Passage, hasMore: boolean): Line {
    const { ellipsis = "end" } = this.options;
    const whole = hasMore && ellipsis !== "none" ? undefined : this.set(passage);
    if (whole && (whole.width <= this.width || ellipsis === "none")) return whole;
    if (ellipsis === "end") return withEndEllipsis(passage, this);
    // A path that fits is cut short only by the lines that follow it.
    const fits = !whole && this.set(passage).width <= this.width;
    return fits ? withEndEllipsis(passage, this) : withPathEllipsis(passage, this);
  }

  /** Up to the last break that fits. A word that is too long is split, and gives one character at least. */
  private brokenLine(passage: Passage, start: number, breaks: number[]): Fit {
    const lineOf = (length: number): Line => {
      const end = start + length;
      const part = excerpt(passage, start, end);
      const isHyphenated = passage.text[end - 1] === SOFT_HYPHEN && end < passage.text.length;
      return this.set(isHyphenated ? joined(part, "-") : part);
    };
    const lengths: number[] = [];
    for (let at = firstAbove(breaks, start); (breaks[at] ?? Infinity) <= start + this.reach; at++)
      lengths.push((breaks[at] ?? 0) - start);
    let fit = longestFit(lengths, this, lineOf);
    if (!fit) {
      const ends = clusterEnds(passage.text.slice(start, start + (lengths[0] ?? this.reach)));
      const [least = 1] = ends;
      fit = longestFit(ends, this, lineOf) ?? { length: least, line: lineOf(least) };
    }
    this.likelyLength = fit.length;
    return fit;
  }
}

/** The index of the first of these rising numbers that is above `value`. */
function firstAbove(numbers: readonly number[], value: number): number {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((numbers[middle] ?? 0) > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Sets text in lines that fit the room, as far as the options allow. */
export function wrapText(
  text: string,
  options: TextOptions,
  room: Room,
  set: (passage: Passage) => Line,
): Line[] {
  const kept = shortened(text, MAX_TEXT_LENGTH, options.ellipsis === "path");
  const lineEnd = /\r\n?|[\n\u2028\u2029]/g;
  const paragraphs = options.singleLine ? [kept.replace(lineEnd, " ")] : kept.split(lineEnd, MAX_LINES + 1);
  const isCut = kept.length < text.length;
  const lastShown = isCut ? paragraphs.length : paragraphs.findLastIndex((typed) => /\S/.test(typed));
  const wrapper = new Wrapper(options, room, set);
  for (const [index, typed] of paragraphs.entries()) {
    wrapper.add(typed, isCut && index === paragraphs.length - 1, index < lastShown);
    if (wrapper.isFull) break;
  }
  return wrapper.lines;
}

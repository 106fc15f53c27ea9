/**
 * Finds which of many rectangles lie near an area. Their room is cut into upright stripes and into level ones, and
 * each stripe has a bit for every rectangle, set if that reaches into it:
 *
 *              a b c                 a b c        an area in column 1 and row 0:
 *   column 0   1 0 0         row 0   1 1 0        column 1 & row 0 = b
 *   column 1   0 1 1         row 1   0 0 1
 *
 * So a search passes over 32 rectangles at a time, and finds them in their own order, which is that of drawing.
 * A grid of lists would have to sort what it found, and would allocate as things move.
 */
import { clamp, type Rect, type Size } from "../base/geometry.ts";

/** Each way. On a 1080p screen a stripe is about as narrow as a finger. */
const STRIPES = 32;
const WORD_BITS = 32;

/** One that is not visible is never found. */
type Member = Rect & { readonly visible: boolean };

/** The bits of the stripes that run one way. */
class Axis {
  private bits = new Int32Array(0);
  private stripeWidth = 1;

  reset(length: number, words: number): void {
    if (this.bits.length < words * STRIPES) this.bits = new Int32Array(2 * words * STRIPES);
    else this.bits.fill(0);
    this.stripeWidth = Math.max(1, Math.ceil(length / STRIPES));
  }

  stripeAt(place: number): number {
    return clamp(Math.floor(place / this.stripeWidth), 0, STRIPES - 1);
  }

  /** Turns over one member's bit in the stripes that a stretch reaches into. */
  toggle(member: number, start: number, length: number): void {
    const row = Math.floor(member / WORD_BITS) * STRIPES;
    const last = row + this.stripeAt(start + length - 1);
    for (let at = row + this.stripeAt(start); at <= last; at++)
      this.bits[at] = (this.bits[at] as number) ^ (1 << (member % WORD_BITS));
  }

  /** One word of the members in any of these stripes. */
  within(word: number, first: number, last: number): number {
    let members = 0;
    for (let stripe = first; stripe <= last; stripe++)
      members |= this.bits[word * STRIPES + stripe] as number;
    return members;
  }
}

export class Stripes<Item extends Member> {
  private readonly columns = new Axis();
  private readonly rows = new Axis();
  private readonly numbers = new Map<Item, number>();
  private found = new Int32Array(0);
  private words = 0;
  private isStale = true;

  /** It reads both as they are when it is next searched. */
  constructor(
    private readonly room: Size,
    private readonly members: readonly Item[],
  ) {}

  /** The room has another size, or a member has come or gone. */
  forget(): void {
    this.isStale = true;
    if (this.numbers.size > 0) this.numbers.clear();
  }

  /** Call this just before a member moves, or shows or hides, and again just after. */
  toggle(member: Item): void {
    const number = this.numbers.get(member);
    if (number === undefined || !member.visible) return;
    this.columns.toggle(number, member.x, member.width);
    this.rows.toggle(number, member.y, member.height);
  }

  beginSearch(): void {
    if (this.isStale) this.rebuild();
    this.found.fill(0);
  }

  /** Adds the members in an area to those that have been found, and perhaps some that are only near it. */
  search(left: number, top: number, right: number, bottom: number): void {
    if (right <= left || bottom <= top) return;
    const { columns, rows, found } = this;
    const firstColumn = columns.stripeAt(left);
    const lastColumn = columns.stripeAt(right - 1);
    const firstRow = rows.stripeAt(top);
    const lastRow = rows.stripeAt(bottom - 1);
    for (let word = 0; word < this.words; word++) {
      const members = columns.within(word, firstColumn, lastColumn) & rows.within(word, firstRow, lastRow);
      found[word] = (found[word] as number) | members;
    }
  }

  /** The number of the first member from this one on that has been found, or else -1. */
  next(from: number): number {
    let wanted = -1 << (from % WORD_BITS);
    for (let word = Math.floor(from / WORD_BITS); word < this.words; word++) {
      const bits = (this.found[word] as number) & wanted;
      if (bits !== 0) return word * WORD_BITS + lowestBitOf(bits);
      wanted = -1;
    }
    return -1;
  }

  private rebuild(): void {
    this.isStale = false;
    this.words = Math.ceil(this.members.length / WORD_BITS);
    if (this.found.length < this.words) this.found = new Int32Array(this.words);
    this.columns.reset(this.room.width, this.words);
    this.rows.reset(this.room.height, this.words);
    for (const [number, member] of this.members.entries()) {
      this.numbers.set(member, number);
      this.toggle(member);
    }
  }
}

function lowestBitOf(bits: number): number {
  return WORD_BITS - 1 - Math.clz32(bits & -bits);
}

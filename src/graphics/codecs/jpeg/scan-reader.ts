/** Unpacks one Huffman-coded scan, sequential or progressive, a block at a time (ITU T.81, annexes F and G). */
import { cutShort, damaged } from "../picture.ts";

const CODE_BITS = 16;
const [LONGEST_RUN, LAST_COEFFICIENT] = [15, 63];

/** For every 16 bits that may come next: the length of the code that they start with, times 256, and its symbol. */
export type HuffmanTable = Uint16Array;

/** `counts` says how many codes there are of each length, from 1 bit to 16. */
export function huffmanTable(counts: Uint8Array, symbols: Uint8Array): HuffmanTable {
  const table = new Uint16Array(1 << CODE_BITS);
  let [filled, symbol] = [0, 0];
  for (const [index, count] of counts.entries()) {
    const span = 1 << (CODE_BITS - 1 - index);
    for (let code = 0; code < count; code++, filled += span)
      table.fill(((index + 1) << 8) | (symbols[symbol++] ?? 0), filled, filled + span);
  }
  return table;
}

/** Which coefficients a scan carries, in zigzag order, and which of their bits. */
export interface Band {
  readonly first: number;
  readonly last: number;
  /** It adds one bit to what earlier scans gave. */
  readonly refines: boolean;
  readonly lowestBit: number;
}

/** One channel's part in a scan. */
export interface Coding {
  readonly dc: HuffmanTable;
  readonly ac: HuffmanTable;
  /** Each block's first coefficient is given as a difference from the one before. */
  previous: number;
}

export class ScanReader {
  private at = 0;
  private bits = 0;
  private bitCount = 0;
  /** Bits that stand in for data beyond a marker or the end. Looking at them is fine; using them is not. */
  private padding = 0;
  /** Blocks still to come that have no new coefficient. */
  private emptyBlocks = 0;

  constructor(
    private readonly data: Uint8Array,
    private readonly band: Band,
  ) {}

  /** Adds to the 64 coefficients at `block`. */
  readBlock(values: Int16Array, block: number, coding: Coding): void {
    const { first, last, refines, lowestBit } = this.band;
    if (first === 0 && refines) {
      values[block] = (values[block] as number) | (this.take(1) << lowestBit);
    } else if (first === 0) {
      coding.previous += this.takeSigned(this.symbol(coding.dc) & 0xf);
      values[block] = coding.previous << lowestBit;
    }
    if (last === 0) return;
    if (refines) this.refine(values, block + first, block + last, coding.ac);
    else this.readFirst(values, block + Math.max(first, 1), block + last, coding.ac);
  }

  /** Steps over a restart marker. */
  restart(): void {
    const { data } = this;
    while (this.at < data.length && !(data[this.at] === 0xff && (data[this.at + 1] as number) >> 3 === 0x1a))
      this.at++;
    this.at += 2;
    this.bitCount = 0;
    this.padding = 0;
    this.emptyBlocks = 0;
  }

  private readFirst(values: Int16Array, start: number, end: number, table: HuffmanTable): void {
    for (let at = start; this.emptyBlocks === 0 && at <= end; at++) {
      const symbol = this.symbol(table);
      const zeros = symbol >> 4;
      const size = symbol & 0xf;
      if (size === 0 && zeros < LONGEST_RUN) {
        this.emptyBlocks = (1 << zeros) + this.take(zeros);
        break;
      }
      at += zeros;
      if (size > 0)
        values[Math.min(at, start | LAST_COEFFICIENT)] = this.takeSigned(size) << this.band.lowestBit;
    }
    if (this.emptyBlocks > 0) this.emptyBlocks--;
  }

  /** Runs count only the zeros. Each coefficient that is passed on the way is followed by its next bit. */
  private refine(values: Int16Array, start: number, end: number, table: HuffmanTable): void {
    const bit = 1 << this.band.lowestBit;
    let at = start;
    for (; this.emptyBlocks === 0 && at <= end; at++) {
      const symbol = this.symbol(table);
      const zeros = symbol >> 4;
      const isNew = (symbol & 0xf) !== 0;
      if (!isNew && zeros < LONGEST_RUN) {
        this.emptyBlocks = (1 << zeros) + this.take(zeros);
        break;
      }
      const isPositive = isNew && this.take(1) === 1;
      at = this.correct(values, at, end, zeros);
      if (isNew && at <= end) values[at] = isPositive ? bit : -bit;
    }
    if (this.emptyBlocks === 0) return;
    this.correct(values, at, end, LAST_COEFFICIENT + 1);
    this.emptyBlocks--;
  }

  /** Passes so many zeros, and returns the place of the next. */
  private correct(values: Int16Array, start: number, end: number, zeros: number): number {
    const bit = 1 << this.band.lowestBit;
    let at = start;
    for (let left = zeros; at <= end; at++) {
      const value = values[at] as number;
      if (value === 0 && left-- === 0) break;
      if (value !== 0 && this.take(1) === 1) values[at] = value > 0 ? value + bit : value - bit;
    }
    return at;
  }

  private fill(): void {
    const { data } = this;
    for (; this.bitCount < CODE_BITS; this.bitCount += 8) {
      const byte = this.at < data.length ? (data[this.at] as number) : -1;
      if (byte < 0 || (byte === 0xff && data[this.at + 1] !== 0)) {
        this.padding += 8;
        this.bits = (this.bits & 0xffff) << 8;
      } else {
        this.at += byte === 0xff ? 2 : 1;
        this.bits = ((this.bits & 0xffff) << 8) | byte;
      }
    }
  }

  private take(count: number): number {
    if (this.bitCount < count) this.fill();
    this.bitCount -= count;
    if (this.bitCount < this.padding) throw cutShort("JPEG");
    return (this.bits >> this.bitCount) & ((1 << count) - 1);
  }

  /** A negative number is stored less one, and so starts with a zero. */
  private takeSigned(size: number): number {
    const value = this.take(size);
    return size === 0 || value >> (size - 1) ? value : value - (1 << size) + 1;
  }

  private symbol(table: HuffmanTable): number {
    if (this.bitCount < CODE_BITS) this.fill();
    const entry = table[(this.bits >> (this.bitCount - CODE_BITS)) & 0xffff] as number;
    if (entry === 0) throw damaged("JPEG", "bad Huffman code");
    this.take(entry >> 8);
    return entry & 0xff;
  }
}

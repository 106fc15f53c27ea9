/**
 * Packs blocks as one sequential scan. The result only crosses a pipe, so its code is the simplest there is:
 * each symbol is its own eight bits.
 */
import { BLOCK_LENGTH, MARKERS, type Segment } from "./segments.ts";

const SYMBOL_BITS = 8;
const [END_OF_BLOCK, SIXTEEN_ZEROS] = [0x00, 0xf0];

/** A block's 64 symbols and values, were every byte of them doubled by stuffing. */
const MAX_BLOCK_BYTES = 2 * 3 * BLOCK_LENGTH;

/** The code of all ones is forbidden. Its symbol would be a coefficient of 15 bits, which no picture has. */
function identityTable(selector: number, symbols: number): number[] {
  const counts = Array.from({ length: 16 }, (_, index) => (index + 1 === SYMBOL_BITS ? symbols : 0));
  return [selector, ...counts, ...Array(symbols).keys()];
}

/** Table 0 for first coefficients, and table 0 for the others. */
export const HUFFMAN_TABLES: Segment = {
  marker: MARKERS.huffman,
  body: Buffer.from([...identityTable(0x00, 16), ...identityTable(0x10, 255)]),
};

export class ScanWriter {
  private readonly output: Uint8Array;
  private length = 0;
  private bits = 0;
  private bitCount = 0;

  /** It is drained at least once in so many blocks. */
  constructor(blocks: number) {
    this.output = new Uint8Array(blocks * MAX_BLOCK_BYTES);
  }

  /** `previous` is the first coefficient of the channel's block before. */
  writeBlock(values: Int16Array, block: number, previous: number): void {
    this.putValue(0, (values[block] as number) - previous);
    let zeros = 0;
    for (let at = block + 1; at < block + BLOCK_LENGTH; at++) {
      const value = values[at] as number;
      if (value === 0) {
        zeros++;
        continue;
      }
      for (; zeros >= 16; zeros -= 16) this.put(SIXTEEN_ZEROS, SYMBOL_BITS);
      this.putValue(zeros, value);
      zeros = 0;
    }
    if (zeros > 0) this.put(END_OF_BLOCK, SYMBOL_BITS);
  }

  /** Fills the last byte. */
  finish(): void {
    this.put(0xff, (8 - this.bitCount) % 8);
  }

  drain(): Uint8Array {
    const bytes = this.output.slice(0, this.length);
    this.length = 0;
    return bytes;
  }

  private putValue(zeros: number, value: number): void {
    const size = Math.min(15, 32 - Math.clz32(Math.abs(value)));
    this.put((zeros << 4) | size, SYMBOL_BITS);
    this.put(value < 0 ? value - 1 : value, size);
  }

  private put(value: number, count: number): void {
    this.bits = ((this.bits & 0xff) << count) | (value & ((1 << count) - 1));
    for (this.bitCount += count; this.bitCount >= 8; this.bitCount -= 8) {
      const byte = (this.bits >> (this.bitCount - 8)) & 0xff;
      this.output[this.length++] = byte;
      if (byte === 0xff) this.output[this.length++] = 0;
    }
  }
}

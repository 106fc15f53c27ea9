import { seededRandom } from "../../support/pictures.ts";

const EDGE_INTEGERS = [0, -1, 255, 256, 16_384, 65_536, 2 ** 28, -(2 ** 28), 2 ** 31 - 1, -(2 ** 31)];
const EDGE_REALS = [0, -0, 1e-320, 1e-40, 1e-9, 0.1, 4096, 2 ** 20, -(2 ** 20), 1e19, 3e38, -1e100, 1e300];
const NOT_FINITE = [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];

/** The fuzzer's bytes, read as decisions. Past their end, each is the plainest. */
export class Choices {
  private position = 0;

  constructor(private readonly input: Uint8Array) {}

  get remain(): boolean {
    return this.position < this.input.length;
  }

  byte(): number {
    return this.input[this.position++] ?? 0;
  }

  between(least: number, most: number): number {
    const count = most - least + 1;
    return least + ((count > 256 ? 256 * this.byte() + this.byte() : this.byte()) % count);
  }

  oneIn(count: number): boolean {
    return this.between(1, count) === count;
  }

  of<Item>(items: readonly Item[]): Item {
    return items[this.between(0, Math.max(items.length - 1, 0))];
  }

  several<Item>(least: number, most: number, make: () => Item): Item[] {
    return Array.from({ length: this.between(least, most) }, make);
  }

  colour(): number {
    const alpha = this.of([255, 0, 128, this.byte()]);
    return ((alpha << 24) | (this.byte() << 16) | (this.byte() << 8) | this.byte()) >>> 0;
  }

  /** Mostly on or near a side of this length. */
  coordinate(side: number): number {
    return this.oneIn(24) ? this.of(EDGE_INTEGERS) : this.between(0, side + 16) - 8;
  }

  /** Mostly no further than `reach` from 0. */
  real(reach: number): number {
    if (this.oneIn(64)) return this.of([...EDGE_REALS, ...NOT_FINITE]);
    return (reach * ((this.byte() << 24) >> 24)) / 127;
  }

  /** Small, or else very long and thin. */
  size(): [width: number, height: number] {
    if (!this.oneIn(64)) return [this.between(1, 72), this.between(1, 40)];
    const [long, short] = [this.of([257, 1025, 2048, 4099, 16_384]), this.between(1, 2)];
    return this.oneIn(4) ? [short, long] : [long, short];
  }

  /** Runs and noise, repeated to the length. */
  bytes(length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    const random = seededRandom(this.byte());
    let filled = 0;
    for (let pieces = this.between(1, 4); pieces > 0; pieces--) {
      const [value, isNoise] = [this.of([255, 0, this.byte()]), this.oneIn(2)];
      const end = Math.min(length, filled + this.between(1, 256) * this.of([1, 4, 64]));
      for (; filled < end; filled++) bytes[filled] = isNoise ? 256 * random() : value;
    }
    for (; filled > 0 && filled < length; filled *= 2) bytes.copyWithin(filled, 0, filled);
    return bytes;
  }
}

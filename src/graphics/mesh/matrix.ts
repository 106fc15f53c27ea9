import { DEGREE } from "../../base/geometry.ts";

export type Vector = [x: number, y: number, z: number];

const COLUMNS = 4;

/** Places points in space. Each step changes it, and applies after those before it. */
export class Matrix {
  /** Three rows of four. */
  readonly numbers = new Float64Array(3 * COLUMNS);

  constructor() {
    this.reset();
  }

  reset(): this {
    for (let index = 0; index < this.numbers.length; index++)
      this.numbers[index] = index % (COLUMNS + 1) === 0 ? 1 : 0;
    return this;
  }

  move(x: number, y: number, z: number): this {
    const { numbers } = this;
    numbers[3] = this.at(0, 3) + x;
    numbers[7] = this.at(1, 3) + y;
    numbers[11] = this.at(2, 3) + z;
    return this;
  }

  scale(x: number, y: number, z: number): this {
    const { numbers } = this;
    for (let column = 0; column < COLUMNS; column++) {
      numbers[column] = this.at(0, column) * x;
      numbers[COLUMNS + column] = this.at(1, column) * y;
      numbers[2 * COLUMNS + column] = this.at(2, column) * z;
    }
    return this;
  }

  /** In degrees, about x, then y, then z: clockwise as seen from the right, from above and from the front. */
  rotate(x: number, y: number, z: number): this {
    return this.turn(1, 2, x).turn(2, 0, y).turn(1, 0, z);
  }

  /** One coordinate of where a point goes. */
  apply(point: Readonly<Vector>, axis: number): number {
    return (
      this.at(axis, 0) * point[0] +
      this.at(axis, 1) * point[1] +
      this.at(axis, 2) * point[2] +
      this.at(axis, 3)
    );
  }

  private at(row: number, column: number): number {
    return this.numbers[COLUMNS * row + column] ?? 0;
  }

  /** Turns one axis towards another. */
  private turn(from: number, to: number, degrees: number): this {
    if (degrees === 0) return this;
    const cosine = Math.cos((degrees % 360) * DEGREE);
    const sine = Math.sin((degrees % 360) * DEGREE);
    for (let column = 0; column < COLUMNS; column++) {
      const first = this.at(from, column);
      const second = this.at(to, column);
      this.numbers[COLUMNS * from + column] = first * cosine - second * sine;
      this.numbers[COLUMNS * to + column] = first * sine + second * cosine;
    }
    return this;
  }
}

import { seededRandom } from "../support/pictures.ts";

/** Every choice of a run comes from one of these. */
export class Dice {
  readonly below: (limit: number) => number;

  constructor(seed: number) {
    this.below = seededRandom(seed);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  weighted<Item>(table: readonly (readonly [weight: number, item: Item])[]): Item {
    let left = this.below(table.reduce((sum, [weight]) => sum + weight, 0));
    for (const [weight, item] of table) {
      left -= weight;
      if (left < 0) return item;
    }
    throw new Error("there is nothing to choose from");
  }
}

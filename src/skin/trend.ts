/** The recent course of a number, in equal slots of time. It needs no timer: slots are filled in when looked at. */
export class Trend {
  /** Oldest first. NaN where there was no value. */
  private readonly slots: Float64Array;
  private slot: number;
  private latest = Number.NaN;
  /** The first value of this slot, which stands in where the slot before has none. */
  private opening = Number.NaN;
  private isFresh = true;

  constructor(
    count: number,
    private readonly slotMilliseconds: number,
    now: number,
  ) {
    this.slots = new Float64Array(count).fill(Number.NaN);
    this.slot = Math.floor(now / slotMilliseconds);
  }

  /** Of the values in one slot, that furthest from the slot before is kept, so a brief spike still shows. */
  record(value: number, now: number): void {
    this.advance(now);
    const last = this.slots.length - 1;
    const [previous = Number.NaN, kept = Number.NaN] = this.slots.subarray(-2);
    if (this.isFresh || Number.isNaN(this.opening)) this.opening = value;
    const before = Number.isNaN(previous) ? this.opening : previous;
    if (this.isFresh || !(Math.abs(kept - before) > Math.abs(value - before))) this.slots[last] = value;
    [this.latest, this.isFresh] = [value, false];
  }

  /** Spreads these values, oldest first, over all but the present slot. None leaves those empty. */
  setPast(values: readonly number[], now: number): void {
    this.advance(now);
    const last = this.slots.length - 1;
    for (let slot = 0; slot < last; slot++) {
      const place = (slot * (values.length - 1)) / last;
      const [before = Number.NaN, after = Number.NaN] = [values[Math.floor(place)], values[Math.ceil(place)]];
      this.slots[slot] = before + (after - before) * (place % 1);
    }
    // The present slot has yet to be measured against this past.
    this.slots[last] = this.latest;
    this.isFresh = true;
  }

  valuesAt(now: number): Readonly<Float64Array> {
    this.advance(now);
    return this.slots;
  }

  /** Whether time alone will change it. */
  isMovingAt(now: number): boolean {
    return this.valuesAt(now).some((value) => !Object.is(value, this.latest));
  }

  private advance(now: number): void {
    const slot = Math.floor(now / this.slotMilliseconds);
    const passed = Math.min(slot - this.slot, this.slots.length);
    if (passed <= 0) return;
    this.slots.copyWithin(0, passed).fill(this.latest, this.slots.length - passed);
    [this.slot, this.isFresh] = [slot, true];
  }
}

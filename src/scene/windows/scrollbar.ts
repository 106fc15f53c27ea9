import { clamp, contains, type Point } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import type { Drag } from "../control.ts";
import type { Layer } from "./layer.ts";

export const ORIENTATIONS = ["horizontal", "vertical"] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

/** An arrow key crosses the whole range in at most this many presses. */
const KEY_STEPS = 20;

export interface ScrollbarOptions {
  /** The defaults are 0 and 100. The minimum is at the left or the top. */
  readonly min?: number;
  readonly max?: number;
  readonly position?: number;
  /** Positions are this far apart. The default is 1, and 0 allows any. */
  readonly step?: number;
  /** By default it is vertical if the track is taller than it is wide. */
  readonly orientation?: Orientation;
}

/** Makes one layer slide along another. When a visitor moves it, the track has a `change` event. */
export class Scrollbar implements Releasable {
  readonly owner = new Owner();
  private values: Required<ScrollbarOptions>;

  constructor(
    readonly track: Layer,
    readonly knob: Layer,
    options: ScrollbarOptions,
  ) {
    if (track === knob) throw new RangeError("a scrollbar needs two layers");
    if (track.handling || knob.handling) throw new RangeError("a layer can belong to only one scrollbar");
    const orientation = track.height > track.width ? "vertical" : "horizontal";
    this.values = { min: 0, max: 100, position: options.min ?? 0, step: 1, orientation };
    this.set(options);
    track.handling = { drag: this.drag(), nudge: (direction) => this.nudge(direction) };
    knob.handling = { drag: this.drag() };
    for (const layer of [track, knob]) {
      this.owner.own(layer.removed.listen(() => this.dispose()));
      this.owner.own(layer.placed.listen(() => this.placeKnob()));
      this.owner.onDispose(() => {
        layer.handling = undefined;
      });
    }
  }

  get min(): number {
    return this.values.min;
  }

  get max(): number {
    return this.values.max;
  }

  get step(): number {
    return this.values.step;
  }

  get orientation(): Orientation {
    return this.values.orientation;
  }

  get position(): number {
    return this.values.position;
  }

  set position(position: number) {
    this.set({ position });
  }

  /** Changes any of its values. The position is kept within the range. */
  set(options: ScrollbarOptions): void {
    const { min = this.min, max = this.max, step = this.step } = options;
    const { position = this.position, orientation = this.orientation } = options;
    if (![min, max, step, position].every(Number.isFinite) || min > max || step < 0)
      throw new RangeError("a scrollbar needs numbers, with min not above max and step not below 0");
    // Twelve digits drop the error of a step such as 0.1.
    const stepped =
      step > 0 ? Number((min + Math.round((position - min) / step) * step).toPrecision(12)) : position;
    this.values = { min, max, step, orientation, position: position >= max ? max : clamp(stepped, min, max) };
    this.placeKnob();
  }

  /** The layers stay, as plain ones. */
  dispose(): void {
    this.owner.dispose();
  }

  private get axis(): { readonly along: keyof Point; readonly length: "width" | "height" } {
    return this.orientation === "vertical"
      ? { along: "y", length: "height" }
      : { along: "x", length: "width" };
  }

  private placeKnob(): void {
    const { track, knob, min, max } = this;
    const share = max > min ? (this.position - min) / (max - min) : 0;
    const shares = { x: 0.5, y: 0.5, [this.axis.along]: share };
    knob.moveTo(
      track.x + (track.width - knob.width) * shares.x,
      track.y + (track.height - knob.height) * shares.y,
    );
  }

  /** A finger on the knob keeps its hold of it. One on the track brings the knob's middle there. */
  private drag(): Drag {
    let grip = 0;
    const move = (point: Point): void => {
      const { along, length } = this.axis;
      const track = this.track.node.screenBounds;
      const travel = track[length] - this.knob.node[length];
      if (travel !== 0)
        this.choose(this.min + ((point[along] - grip - track[along]) / travel) * (this.max - this.min));
    };
    const begin = (point: Point): void => {
      const { along, length } = this.axis;
      const knob = this.knob.node.screenBounds;
      const isOnKnob = contains(knob, point);
      grip = isOnKnob ? point[along] - knob[along] : knob[length] / 2;
      if (!isOnKnob) move(point);
    };
    return { begin, move, end(): void {} };
  }

  private nudge(direction: Point): boolean {
    const sign = direction[this.axis.along];
    if (sign !== 0)
      this.choose(this.position + sign * Math.max(this.step, (this.max - this.min) / KEY_STEPS));
    return sign !== 0;
  }

  private choose(position: number): void {
    if (this.owner.disposed) return;
    const before = this.position;
    this.position = position;
    if (this.position !== before) this.track.emit("change", { value: this.position });
  }
}

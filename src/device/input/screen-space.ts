import { clamp, type Point, type Rotation, type Size, turnedSize } from "../../base/geometry.ts";
import { ContactIds } from "../../base/input-events.ts";
import { Refusal } from "../../base/refusal.ts";
import { parseNumber } from "../../base/values.ts";

/** libinput's matrix, on positions from 0 to 1: x' = a·x + b·y + c and y' = d·x + e·y + f. */
export type Calibration = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const UNCALIBRATED: Calibration = [1, 0, 0, 0, 1, 0];
/** A touch sensor a hundred times the size of its screen is a typing mistake. */
const MAX_COEFFICIENT = 100;

export function parseCalibration(text: string): Calibration {
  const values = text
    .trim()
    .split(/[\s,]+/)
    .map((part) => parseNumber(part, -MAX_COEFFICIENT, MAX_COEFFICIENT));
  const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = values;
  if (values.length !== 6) throw new Refusal("a calibration is six numbers, such as 1 0 0 0 1 0");
  if (a * e === b * d)
    throw new Refusal("this calibration puts every touch on one line; start from 1 0 0 0 1 0");
  return [a, b, c, d, e, f];
}

/** What all the input devices of one screen share: its geometry, its mouse pointer and its contact ids. */
export class ScreenSpace {
  pointer: Point;
  /** The finger that moved last, and where the sensor itself has it, from 0 to 1. */
  lastTouch: { readonly id: number; readonly position: Point } | undefined;

  constructor(
    /** It changes when another screen is plugged in. */
    public panel: Size,
    public rotation: Rotation = 0,
    public calibration: Calibration = UNCALIBRATED,
    readonly ids: ContactIds = new ContactIds(),
  ) {
    this.pointer = { x: Math.floor(this.size.width / 2), y: Math.floor(this.size.height / 2) };
  }

  get size(): Size {
    return turnedSize(this.panel, this.rotation);
  }

  /** The screen pixel under a position of the touch sensor, given from 0 to 1. */
  fromSensor({ x, y }: Point): Point {
    const [a, b, c, d, e, f] = this.calibration;
    return this.fromPanel({ x: a * x + b * y + c, y: d * x + e * y + f });
  }

  /** The screen pixel at a position on the panel as it scans, given from 0 to 1. */
  fromPanel(position: Point): Point {
    const [lastX, lastY] = [this.panel.width - 1, this.panel.height - 1];
    const x = clamp(Math.floor(position.x * this.panel.width), 0, lastX);
    const y = clamp(Math.floor(position.y * this.panel.height), 0, lastY);
    switch (this.rotation) {
      case 90:
        return { x: y, y: lastX - x };
      case 180:
        return { x: lastX - x, y: lastY - y };
      case 270:
        return { x: lastY - y, y: x };
      default:
        return { x, y };
    }
  }

  /** The reverse of `fromPanel`. */
  toPanel(pixel: Point): Point {
    const [x, y] = [(pixel.x + 0.5) / this.size.width, (pixel.y + 0.5) / this.size.height];
    const turned = {
      0: { x, y },
      90: { x: 1 - y, y: x },
      180: { x: 1 - x, y: 1 - y },
      270: { x: y, y: 1 - x },
    };
    return turned[this.rotation];
  }

  /** Undefined for a contact that is not a finger on the glass. */
  sensed({ id }: { readonly id: number }): Point | undefined {
    return this.lastTouch?.id === id ? this.lastTouch.position : undefined;
  }

  /** A mouse lies upright on its desk, however the screen is turned. */
  movePointer(dx: number, dy: number): void {
    this.pointer = {
      x: clamp(this.pointer.x + dx, 0, this.size.width - 1),
      y: clamp(this.pointer.y + dy, 0, this.size.height - 1),
    };
  }
}

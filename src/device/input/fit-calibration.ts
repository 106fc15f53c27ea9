import type { Point } from "../../base/geometry.ts";
import type { Calibration } from "./screen-space.ts";

/** A touch at a crosshair. Both are from 0 to 1. */
export interface Sighting {
  readonly sensor: Point;
  readonly panel: Point;
}

/** With four crosshairs, a fit that is this far out comes of one touch that missed by a tenth of the screen. */
const MAX_ERROR = 0.025;
/** Touches that span under a tenth of the sensor each way were not at the crosshairs. */
const MIN_SPREAD = 1e-4;
/** A ten-thousandth is under half a pixel of any screen. */
const DIGITS = 4;

/** The matrix that fits best, by least squares. Undefined if the touches do not agree on one. */
export function fitCalibration(sightings: readonly Sighting[]): Calibration | undefined {
  const sum = (term: (sighting: Sighting) => number): number =>
    sightings.reduce((total, sighting) => total + term(sighting), 0);
  const mean = (term: (sighting: Sighting) => number): number => sum(term) / sightings.length;
  const middle = { x: mean(({ sensor }) => sensor.x), y: mean(({ sensor }) => sensor.y) };
  const across = ({ sensor }: Sighting): number => sensor.x - middle.x;
  const down = ({ sensor }: Sighting): number => sensor.y - middle.y;
  const xx = sum((one) => across(one) ** 2);
  const yy = sum((one) => down(one) ** 2);
  const xy = sum((one) => across(one) * down(one));
  const determinant = xx * yy - xy * xy;
  if (!(determinant > MIN_SPREAD)) return undefined;

  const rowFor = (axis: "x" | "y"): [number, number, number] => {
    const withX = sum((one) => across(one) * one.panel[axis]);
    const withY = sum((one) => down(one) * one.panel[axis]);
    const perX = (withX * yy - withY * xy) / determinant;
    const perY = (withY * xx - withX * xy) / determinant;
    const offset = mean(({ panel }) => panel[axis]) - perX * middle.x - perY * middle.y;
    const rounded = (value: number): number => Number(value.toFixed(DIGITS)) + 0;
    return [rounded(perX), rounded(perY), rounded(offset)];
  };
  const [[a, b, c], [d, e, f]] = [rowFor("x"), rowFor("y")];
  const fits = ({ sensor: { x, y }, panel }: Sighting): boolean =>
    Math.hypot(a * x + b * y + c - panel.x, d * x + e * y + f - panel.y) <= MAX_ERROR;
  return sightings.every(fits) ? [a, b, c, d, e, f] : undefined;
}

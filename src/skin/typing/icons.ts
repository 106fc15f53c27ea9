/** The signs on keys and in fields, as lines on a grid of 24. */
import type { Point } from "../../base/geometry.ts";
import type { Colour } from "../../graphics/colour.ts";
import { Image } from "../../graphics/image.ts";
import { onCircle, Path } from "../../graphics/path.ts";

const GRID = 24;
const THICKNESS = 1.8;
const OVAL_STEPS = 36;

function oval(x: number, y: number, across: number, down: number = across): string {
  const corners = Array.from({ length: OVAL_STEPS + 1 }, (_, step) => {
    const point = onCircle({ x: 0, y: 0 }, 1, (360 * step) / OVAL_STEPS);
    return `${x + across * point.x},${y + down * point.y}`;
  });
  return corners.join(" ");
}

const SHIFT = "12,4 20.5,12.5 15.5,12.5 15.5,19 8.5,19 8.5,12.5 3.5,12.5 12,4";

const ICONS = {
  Shift: [SHIFT],
  Locked: ["12,3 20.5,11.5 15.5,11.5 15.5,16 8.5,16 8.5,11.5 3.5,11.5 12,3", "8.5,20.5 15.5,20.5"],
  Backspace: ["8.5,5 22,5 22,19 8.5,19 2,12 8.5,5", "11.5,9 17.5,15", "17.5,9 11.5,15"],
  Enter: ["20,6 20,14 4.5,14", "9.5,9 4.5,14 9.5,19"],
  Hide: [
    "3,3 21,3 21,14 3,14 3,3",
    "7,7",
    "10.3,7",
    "13.7,7",
    "17,7",
    "8.5,10.5 15.5,10.5",
    "8.5,18 12,21.5 15.5,18",
  ],
  Layout: [oval(12, 12, 9), oval(12, 12, 4, 9), "3,12 21,12"],
  Left: ["14.5,6 8.5,12 14.5,18"],
  Right: ["9.5,6 15.5,12 9.5,18"],
  Up: ["6,14.5 12,8.5 18,14.5"],
  Down: ["6,9.5 12,15.5 18,9.5"],
  search: [oval(10.5, 10.5, 6.5), "15.5,15.5 20.5,20.5"],
  clear: ["7,7 17,17", "17,7 7,17"],
} as const;

export type IconName = keyof typeof ICONS;

export function isIcon(name: string): name is IconName {
  return Object.hasOwn(ICONS, name);
}

export function drawIcon(name: IconName, side: number, colour: Colour): Image {
  const scale = side / GRID;
  const pointOf = (pair: string): Point => {
    const [x = 0, y = 0] = pair.split(",").map(Number);
    return { x: x * scale, y: y * scale };
  };
  const path = new Path();
  for (const line of ICONS[name]) path.stroke(line.split(" ").map(pointOf), THICKNESS * scale);
  return Image.fromPath({ width: side, height: side }, path, colour);
}

/** Harbour's exhibit: an anchor with a rope wound round it. z is up, and its face is towards -y. */
import type { Vector } from "../../graphics/mesh/matrix.ts";
import { bulge, type Outline, round, shares, sweep, TURN, through, turned } from "./shapes.ts";
import { type Solid, write3ds } from "./write-3ds.ts";

const ARMS = { centre: -0.02, radius: 0.9, reach: 1.2 } as const;
const STOCK_HEIGHT = 0.6;
const RING = { height: 1.09, radius: 0.17, thickness: 0.046 } as const;
const ROPE = { radius: 0.024, strands: 3, twists: 10 } as const;

/** By the angle from the crown, in radians. */
function onArms(angle: number): Vector {
  return [ARMS.radius * Math.sin(angle), 0, ARMS.centre - ARMS.radius * Math.cos(angle)];
}

function shank(): Solid {
  const outline: Outline = [
    [-1.2, 0],
    [-1.17, 0.025],
    [-1.09, 0.075],
    [-1.0, 0.135],
    [-0.93, 0.155],
    [-0.86, 0.14],
    [-0.78, 0.112],
    [-0.7, 0.1],
    ...bulge(-0.655, 0.098, 0.028, 3),
    [-0.61, 0.097],
    [-0.1, 0.086],
    [0.44, 0.072],
    ...bulge(STOCK_HEIGHT, 0, 0.135, 6, 0.2, 0.82),
    [0.74, 0.066],
    [0.81, 0.062],
    ...bulge(0.9, 0, 0.092, 5, 0.25),
  ];
  return turned([0, 0, 0], [0, 0, 1], outline, 16);
}

function stock(side: number): Solid {
  const outline: Outline = [
    [0.1, 0.07],
    ...bulge(0.15, 0.066, 0.022, 3),
    [0.185, 0.064],
    [0.46, 0.045],
    ...bulge(0.56, 0, 0.092, 8, 0.16),
  ];
  return turned([0, 0, STOCK_HEIGHT], [side, 0, 0], outline, 14);
}

function ring(): Solid {
  const path = (share: number): Vector => {
    const [x, z] = round(RING.radius, TURN * share);
    return [x, 0, RING.height + z];
  };
  return sweep(path, shares(28), 10, (_, angle) => round(RING.thickness, angle));
}

function arms(): Solid {
  return sweep(
    (share) => onArms(ARMS.reach * (2 * share - 1)),
    shares(26),
    14,
    (share, angle) => {
      const taper = Math.abs(2 * share - 1) ** 1.4;
      return [(0.122 - 0.066 * taper) * Math.cos(angle), (0.1 - 0.05 * taper) * Math.sin(angle)];
    },
  );
}

/** An arrowhead, whose barbs sweep back. */
function fluke(side: number): Solid {
  const path = (share: number): Vector => onArms(side * (ARMS.reach - 0.06 + 0.46 * share));
  return sweep(path, [0, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.92, 1], 20, (share, angle) => {
    const size = Math.min(1, Math.sqrt(share / 0.05)) * (1 - share ** 1.25);
    const across = 0.23 * size * Math.cos(angle);
    const deep = 0.095 * size ** 0.8 * Math.sin(angle) * (0.5 + 0.5 * Math.abs(Math.sin(angle)));
    return [across, deep, -2.6 * across ** 2];
  });
}

function strand(number: number): Solid {
  const path = through([
    [-0.15, 0.09, 0.93],
    [-0.09, -0.02, 1.04],
    [-0.22, -0.15, 0.81],
    [-0.27, -0.14, 0.52],
    [-0.12, -0.17, 0.33],
    [0.11, -0.14, 0.21],
    [0.24, 0, 0.09],
    [0.12, 0.15, -0.03],
    [-0.13, 0.16, -0.12],
    [-0.28, 0, -0.23],
    [-0.15, -0.18, -0.36],
    [0.11, -0.19, -0.46],
    [0.34, -0.16, -0.6],
    [0.49, -0.16, -0.78],
    [0.58, -0.12, -1.0],
  ]);
  return sweep(path, [-0.004, ...shares(100), 1.004], 6, (share, angle) => {
    const lay = TURN * (ROPE.twists * share + number / ROPE.strands);
    const [x, y] = round(ROPE.radius, lay);
    const [across, deep] = round(share < 0 || share > 1 ? 0 : 1.1 * ROPE.radius, angle + lay);
    return [x + across, y + deep];
  });
}

export function anchorModel(): Buffer {
  const steel = {
    Shank: shank(),
    Ring: ring(),
    Arms: arms(),
    StockL: stock(-1),
    StockR: stock(1),
    FlukeL: fluke(-1),
    FlukeR: fluke(1),
  };
  return write3ds(
    [
      ...Object.entries(steel).map(([name, solid]) => ({ ...solid, name, material: "Chrome" })),
      ...Array.from({ length: ROPE.strands }, (_, number) => ({
        ...strand(number),
        name: `Strand${number}`,
        material: "Gold",
      })),
    ],
    {
      Chrome: { colour: [214, 222, 232], reflection: "chrome.svg" },
      Gold: { colour: [255, 190, 84], reflection: "gold.svg" },
    },
  );
}

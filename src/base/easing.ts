/** From 0 at the start to 1 at the end. */
export type Curve = (progress: number) => number;

/** How far `back` passes its end before it settles: about a tenth of the way. */
const OVERSHOOT = 1.7;

export const EASINGS = {
  linear: (progress: number): number => progress,
  in: (progress: number): number => progress ** 3,
  out: (progress: number): number => 1 - (1 - progress) ** 3,
  "in-out": (progress: number): number => (1 - Math.cos(Math.PI * progress)) / 2,
  back: (progress: number): number =>
    1 + (progress - 1) ** 2 * ((OVERSHOOT + 1) * (progress - 1) + OVERSHOOT),
  bounce: (progress: number): number =>
    1 - (1 - progress) ** 2 * Math.abs(Math.cos(3.5 * Math.PI * progress ** 1.5)),
  step: (progress: number): number => Math.floor(progress),
} as const satisfies Record<string, Curve>;

export type Easing = keyof typeof EASINGS;

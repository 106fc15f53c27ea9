export const GLYPH_SIDE = 24;

type Line = readonly (readonly [x: number, y: number])[];

/** Angles are in degrees, clockwise from the top. */
function arc(x: number, y: number, radius: number, from = 0, to = 360): Line {
  const steps = Math.ceil((to - from) / 10);
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = ((from + ((to - from) * step) / steps) * Math.PI) / 180;
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  });
}

/** Lines that point away from the middle. */
function rays(count: number, inner: number, outer: number): Line[] {
  return Array.from({ length: count }, (_, index) => {
    const angle = (2 * Math.PI * index) / count;
    return [inner, outer].map((radius) => [12 + radius * Math.sin(angle), 12 - radius * Math.cos(angle)]);
  });
}

/** The lines of each, drawn with a round pen. A line of one point is a dot. */
// biome-ignore format: one line for each glyph
export const GLYPHS = {
  arrow: [[[12, 4], [12, 15]], [[7.5, 10.5], [12, 15], [16.5, 10.5]], [[4, 16], [4, 20], [20, 20], [20, 16]]],
  tick: [[[5, 12.5], [10, 17.5], [19, 7]]],
  alert: [[[12, 3], [22, 20], [2, 20], [12, 3]], [[12, 9.5], [12, 13.5]], [[12, 16.8]]],
  stick: [[[6.5, 9], [17.5, 9], [17.5, 22], [6.5, 22], [6.5, 9]], [[8.5, 9], [8.5, 2.5], [15.5, 2.5], [15.5, 9]], [[12, 18]]],
  lock: [[[5, 11], [19, 11], [19, 21], [5, 21], [5, 11]], [[8, 11], [8, 7], [8.5, 5], [10, 3.5], [12, 3], [14, 3.5], [15.5, 5], [16, 7], [16, 11]], [[12, 15], [12, 17]]],
  erase: [[[8, 5], [22, 5], [22, 19], [8, 19], [2, 12], [8, 5]], [[12, 9.5], [17, 14.5]], [[17, 9.5], [12, 14.5]]],
  onward: [[[10, 7], [15, 12], [10, 17]]],
  back: [[[11, 5], [4, 12], [11, 19]], [[4, 12], [20, 12]]],
  close: [[[6, 6], [18, 18]], [[18, 6], [6, 18]]],
  up: [[[6, 15], [12, 9], [18, 15]]],
  down: [[[6, 9], [12, 15], [18, 9]]],
  info: [arc(12, 12, 9.5), [[12, 11], [12, 16.5]], [[12, 7.5]]],
  network: [arc(12, 19, 14, -45, 45), arc(12, 19, 9.5, -45, 45), arc(12, 19, 5, -45, 45), [[12, 19]]],
  clock: [arc(12, 12, 9.5), [[12, 6.5], [12, 12], [15.5, 14]]],
  sun: [arc(12, 12, 4), ...rays(8, 7.5, 10)],
  target: [arc(12, 12, 7.5), ...rays(4, 5, 10.5), [[12, 12]]],
  picture: [[[3, 4], [21, 4], [21, 20], [3, 20], [3, 4]], [[3, 17], [9, 11], [17, 20]], arc(16, 9, 1.2)],
  phone: [[[6.5, 2.5], [17.5, 2.5], [17.5, 21.5], [6.5, 21.5], [6.5, 2.5]], [[11, 18], [13, 18]]],
  power: [arc(12, 13, 8.5, 38, 322), [[12, 2.5], [12, 12]]],
} as const satisfies Record<string, readonly Line[]>;

export type Glyph = keyof typeof GLYPHS;

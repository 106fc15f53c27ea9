export const GLYPH_SIDE = 24;

export type Glyph = "arrow" | "tick" | "alert" | "stick" | "lock" | "erase" | "onward";
type Line = readonly (readonly [x: number, y: number])[];

/** The lines of each, drawn with a round pen. A line of one point is a dot. */
// biome-ignore format: one line for each glyph
export const GLYPHS: Readonly<Record<Glyph, readonly Line[]>> = {
  arrow: [[[12, 4], [12, 15]], [[7.5, 10.5], [12, 15], [16.5, 10.5]], [[4, 16], [4, 20], [20, 20], [20, 16]]],
  tick: [[[5, 12.5], [10, 17.5], [19, 7]]],
  alert: [[[12, 3], [22, 20], [2, 20], [12, 3]], [[12, 9.5], [12, 13.5]], [[12, 16.8]]],
  stick: [[[6.5, 9], [17.5, 9], [17.5, 22], [6.5, 22], [6.5, 9]], [[8.5, 9], [8.5, 2.5], [15.5, 2.5], [15.5, 9]], [[12, 18]]],
  lock: [[[5, 11], [19, 11], [19, 21], [5, 21], [5, 11]], [[8, 11], [8, 7], [8.5, 5], [10, 3.5], [12, 3], [14, 3.5], [15.5, 5], [16, 7], [16, 11]], [[12, 15], [12, 17]]],
  erase: [[[8, 5], [22, 5], [22, 19], [8, 19], [2, 12], [8, 5]], [[12, 9.5], [17, 14.5]], [[17, 9.5], [12, 14.5]]],
  onward: [[[10, 7], [15, 12], [10, 17]]],
};

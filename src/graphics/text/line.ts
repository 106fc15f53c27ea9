import { inVisualOrder } from "./bidi.ts";
import type { FontChain } from "./font-chain.ts";
import type { Passage } from "./passage.ts";
import { isJoined, type Run, runsOf } from "./runs.ts";
import type { Typeface } from "./typeface.ts";

/** Every so many characters, or at these distances in pixels from where the line begins. */
export type TabStops = number | readonly number[];

const DEFAULT_TAB_CHARACTERS = 8;

/** Lengths are in pixels. */
export interface Spacing {
  readonly tabs?: TabStops;
  /** Added after each letter. */
  readonly letter: number;
  /** Takes the place of the font's own space, and rounds every other advance to whole pixels. */
  readonly gridSpace?: number;
}

/** In pixels from the left end of the baseline, with y upwards. */
export interface PlacedGlyph {
  readonly face: Typeface;
  readonly id: number;
  x: number;
  readonly y: number;
  readonly advance: number;
  readonly isMnemonic: boolean;
}

export interface Line {
  readonly text: string;
  readonly width: number;
  readonly rightToLeft: boolean;
  /** From left to right. */
  readonly glyphs: readonly PlacedGlyph[];
}

interface SetRun {
  readonly level: number;
  readonly width: number;
  readonly glyphs: readonly PlacedGlyph[];
}

function setRun(run: Run, { text, marked }: Passage, size: number, { letter, gridSpace }: Spacing): SetRun {
  const { face, start, end, level } = run;
  const extra = isJoined(run) ? 0 : letter;
  const ligatures = extra === 0 && gridSpace === undefined;
  const shaped = face.shape(text, { start, end, rightToLeft: level % 2 === 1 }, ligatures);
  const scale = size / face.unitsPerEm;
  let [pen, clusterStart] = [0, 0];
  const glyphs = shaped.map(({ id, cluster, advance, x, y }, index): PlacedGlyph => {
    let step = advance * scale;
    if (gridSpace !== undefined) step = text[cluster] === " " ? gridSpace : Math.round(step);
    const isMnemonic = marked?.[cluster] ?? false;
    const glyph = { face, id, x: pen + x * scale, y: y * scale, advance: step, isMnemonic };
    pen += step;
    const endsVisibleCluster = shaped[index + 1]?.cluster !== cluster && pen !== clusterStart;
    if (endsVisibleCluster) [pen, clusterStart] = [pen + extra, pen + extra];
    return glyph;
  });
  return { level, width: pen, glyphs };
}

/** A character counts as wide as an x, as on Windows. Past the last listed stop come the default ones. */
function nextTabStop(after: number, { font, primary }: FontChain, tabs: TabStops = []): number {
  const listed = typeof tabs === "number" ? undefined : tabs.find((stop) => stop > after);
  if (listed !== undefined) return listed;
  const [letter] = primary.shape("x", { start: 0, end: 1, rightToLeft: false }, true);
  const characters = typeof tabs === "number" ? tabs : DEFAULT_TAB_CHARACTERS;
  const interval = Math.max(
    1,
    Math.round((characters * (letter?.advance ?? 0) * font.size) / primary.unitsPerEm),
  );
  return (Math.floor(after / interval) + 1) * interval;
}

/** Shapes a passage as one line. */
export function setLine(passage: Passage, chain: FontChain, spacing: Spacing): Line {
  let width = 0;
  const runs = runsOf(passage, chain).map((run): SetRun => {
    const set =
      passage.text[run.start] === "\t"
        ? { level: run.level, width: nextTabStop(width, chain, spacing.tabs) - width, glyphs: [] }
        : setRun(run, passage, chain.font.size, spacing);
    width += set.width;
    return set;
  });

  const glyphs: PlacedGlyph[] = [];
  let left = 0;
  for (const run of passage.levels ? inVisualOrder(runs) : runs) {
    for (const glyph of run.glyphs) {
      glyph.x += left;
      glyphs.push(glyph);
    }
    left += run.width;
  }
  return { text: passage.text, width, rightToLeft: passage.base === 1, glyphs };
}

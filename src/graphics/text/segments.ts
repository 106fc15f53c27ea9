/** Where text may be cut. Every position is the end of a piece, in UTF-16 units. */
import { LineBreaker } from "linebreak";
import { isPlain } from "./font-chain.ts";

/** Node 20 copies the whole string for each segment that it finds, so long text goes in windows. */
const WINDOW = 256;

const segmenters: Partial<Record<"grapheme" | "word", Intl.Segmenter>> = {};

function segmentEnds(text: string, granularity: "grapheme" | "word"): number[] {
  segmenters[granularity] ??= new Intl.Segmenter("und", { granularity });
  const ends: number[] = [];
  for (let start = 0; start < text.length; start = ends.at(-1) ?? text.length) {
    const window = text.slice(start, start + WINDOW);
    const found = Array.from(
      segmenters[granularity].segment(window),
      ({ index, segment }) => start + index + segment.length,
    );
    // The window may have cut a segment, or half a character that belongs to the segment before it.
    const isWhole = start + WINDOW >= text.length;
    ends.push(...(isWhole ? found : found.slice(0, Math.max(1, found.length - 2))));
  }
  return ends;
}

/** Marks, joiners, flags, skin tones, Hangul jamo, and the few signs that attach though they are no marks. */
function hasJoiningCharacters(text: string): boolean {
  return /[\p{M}\p{Cf}\p{Grapheme_Extend}\p{RI}\p{Emoji_Modifier}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff]/u.test(
    text,
  );
}

/** Grapheme clusters: what a reader takes for one character. */
export function clusterEnds(text: string): number[] {
  if (!isPlain(text) && hasJoiningCharacters(text)) return segmentEnds(text, "grapheme");
  let end = 0;
  return Array.from(text, (character) => {
    end += character.length;
    return end;
  });
}

/** Where Unicode allows a new line. Thai, Lao, Burmese and Khmer have no spaces, so ICU's dictionary parts them. */
export function breakEnds(text: string): number[] {
  const ends = Array.from(new LineBreaker(text), ({ position }) => position);
  for (const { 0: run, index } of text.matchAll(/[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]+/g)) {
    for (const end of segmentEnds(run, "word").slice(0, -1)) ends.push(index + end);
  }
  return [...new Set(ends)].sort((a, b) => a - b);
}

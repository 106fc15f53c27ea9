import { type FontChain, isPlain } from "./font-chain.ts";
import type { Passage } from "./passage.ts";
import { clusterEnds } from "./segments.ts";
import type { Typeface } from "./typeface.ts";

/** What can be shaped in one piece: one face, one script and one level. A tab is a run of its own. */
export interface Run {
  readonly start: number;
  end: number;
  readonly face: Typeface;
  readonly level: number;
  /** Undefined while it has only digits and signs, which belong to any script. */
  script: string | undefined;
}

/** Their letters touch, so that spacing them out would break the words. */
const JOINED_SCRIPTS: readonly string[] = "Arab Syrc Nkoo Mong Deva Beng Guru".split(" ");
/** HarfBuzz has rules for each of these. Scripts that are not listed count as one. */
const SEPARATE_SCRIPTS: readonly string[] = [
  ..."Latn Grek Cyrl Hebr Armn Geor Thaa Ethi Hani Hira Kana Hang Bopo".split(" "),
  ..."Thai Laoo Khmr Mymr Tibt Gujr Orya Taml Telu Knda Mlym Sinh".split(" "),
];

let scriptPattern: RegExp | undefined;
/** By code point. It is emptied when text has brought more different characters than any language uses. */
const scripts = new Map<number, string | undefined>();
const MAX_CACHED_SCRIPTS = 20_000;

function scriptOf(codePoint: number): string | undefined {
  if (!scripts.has(codePoint)) {
    const names = [...JOINED_SCRIPTS, ...SEPARATE_SCRIPTS];
    const groups = names.map((name) => `(\\p{Script=${name}})`).join("|");
    scriptPattern ??= new RegExp(`${groups}|([^\\p{Script=Common}\\p{Script=Inherited}])`, "u");
    const group = scriptPattern.exec(String.fromCodePoint(codePoint))?.slice(1).findIndex(Boolean);
    if (scripts.size >= MAX_CACHED_SCRIPTS) scripts.clear();
    scripts.set(codePoint, group === undefined ? undefined : (names[group] ?? "other"));
  }
  return scripts.get(codePoint);
}

export function isJoined({ script }: Run): boolean {
  return script !== undefined && JOINED_SCRIPTS.includes(script);
}

/** In the order of reading. */
export function runsOf({ text, levels }: Passage, chain: FontChain): Run[] {
  if (chain.isBundled && !levels && isPlain(text))
    return [{ start: 0, end: text.length, face: chain.primary, level: 0, script: undefined }];

  const runs: Run[] = [];
  let start = 0;
  for (const end of clusterEnds(text)) {
    const face = chain.faceFor(text.slice(start, end)) ?? chain.primary;
    const level = levels?.[start] ?? 0;
    const script = scriptOf(text.codePointAt(start) ?? 0);
    const last = runs.at(-1);
    const isByTab = text[start] === "\t" || text[start - 1] === "\t";
    const keepsScript = !script || !last?.script || script === last.script;
    if (last?.face === face && last.level === level && keepsScript && !isByTab) {
      last.end = end;
      last.script ??= script;
    } else {
      runs.push({ start, end, face, level, script });
    }
    start = end;
  }
  return runs;
}

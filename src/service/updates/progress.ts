/** The part of the whole that each stage spans, from 0 to 1. */
export type Spans<Stage extends string> = Readonly<Record<Stage, readonly [from: number, to: number]>>;

export type Report<Stage> = (stage: Stage, shareOfStage?: number) => void;

/** Turns each stage's own progress into that of the whole, and tells of it once for each percent. */
export function reporterOf<Stage extends string>(
  spans: Spans<Stage>,
  tell: (stage: Stage, share: number) => void,
): Report<Stage> {
  let told = "";
  return (stage, shareOfStage = 0) => {
    const [from, to] = spans[stage];
    const share = Math.round(100 * (from + (to - from) * Math.min(shareOfStage, 1))) / 100;
    if (told === `${stage} ${share}`) return;
    told = `${stage} ${share}`;
    tell(stage, share);
  };
}

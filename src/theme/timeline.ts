/** Aston's animation: a list of frames, through which sequences or an indicator move. */
import type { Place } from "../base/diagnostics.ts";
import type { Easing } from "../base/easing.ts";
import type { Formula } from "../commands/formula.ts";
import type { Ease } from "./skin.ts";

/** What happens to a skin. A sequence named `anim_` and one of these starts when it does. */
export const CUES = ["spawn", "press", "release", "over", "leave"] as const;
export type Cue = (typeof CUES)[number];

/** It starts at `frame`, and takes this long to reach the next step's. */
export interface Step {
  readonly frame: number;
  readonly milliseconds: number;
  readonly easing: Easing;
}

export interface Sequence {
  readonly cue?: Cue;
  /** It starts when this becomes true, and ends when it becomes false. */
  readonly when?: Formula;
  readonly steps: readonly Step[];
  /** The step that follows the last. Without one, the last step's frame stays. */
  readonly loop?: number;
}

/** Puts `minimum` at the first frame and `maximum` at the last. */
export interface Indicator {
  readonly value: Formula;
  readonly minimum: Formula;
  readonly maximum: Formula;
  readonly ease?: Ease;
}

export interface Timeline {
  readonly frameCount: number;
  readonly sequences: readonly Sequence[];
  readonly indicator?: Indicator;
}

export interface AnimationVariables {
  readonly at: Place;
  /** Each variable, with its value in every frame. */
  readonly tracks: readonly { readonly name: string; readonly values: readonly number[] }[];
  readonly timeline: Timeline;
}

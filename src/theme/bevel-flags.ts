/** AfterStep's lists of flags, as in `Right,Bottom`. */
import { Refusal } from "../base/refusal.ts";
import { parseChoice } from "../base/values.ts";
import type { Setting } from "./keywords.ts";

const BEVEL_FLAGS = ["None", "Left", "Top", "Right", "Bottom", "Extra", "NoOutline", "NoInline"] as const;
export type BevelFlag = (typeof BEVEL_FLAGS)[number];

/** The rest of the line: some of `choices`, parted by commas or spaces, in any letter case. */
export function flagsFrom<Flag extends string>({ words }: Setting, choices: readonly Flag[]): Flag[] {
  const typed = words.rest().match(/[^\s,]+/g);
  if (!typed) throw new Refusal(`a flag is missing; give some of ${choices.join(", ")}`);
  return typed.map((flag) => parseChoice(flag, choices));
}

export function bevelFlagsFrom(setting: Setting): BevelFlag[] {
  return flagsFrom(setting, BEVEL_FLAGS);
}

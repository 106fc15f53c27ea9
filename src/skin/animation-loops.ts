import { variablesIn } from "../commands/formula.ts";
import type { AnimationVariables } from "../theme/timeline.ts";
import type { Workshop } from "./workshop.ts";

function namesSetBy({ tracks }: AnimationVariables): string[] {
  return tracks.map(({ name }) => name.toLowerCase());
}

function namesReadBy({ timeline: { indicator, sequences } }: AnimationVariables): string[] {
  const ofIndicator = indicator ? [indicator.value, indicator.minimum, indicator.maximum] : [];
  const formulas = [...ofIndicator, ...sequences.flatMap(({ when }) => when ?? [])];
  return formulas.flatMap(variablesIn).map((name) => name.toLowerCase());
}

/** Those of an object's animations that would set themselves off for ever. Each is warned of. */
export function loopsAmong(
  animations: readonly AnimationVariables[],
  { warn }: Workshop,
): Set<AnimationVariables> {
  const setters = new Map<string, AnimationVariables[]>();
  for (const animation of animations) {
    for (const name of namesSetBy(animation)) {
      const others = setters.get(name) ?? [];
      if (others.length > 0 && [animation, ...others].some(({ timeline }) => timeline.indicator))
        warn(animation.at, `another <anim_vars> of this object also sets ${name}; give each its own name`);
      setters.set(name, [...others, animation]);
    }
  }
  const looping = new Set<AnimationVariables>();
  for (const animation of animations) {
    const reached = new Set(namesReadBy(animation));
    for (const name of reached) {
      for (const further of setters.get(name)?.flatMap(namesReadBy) ?? []) reached.add(further);
    }
    const own = namesSetBy(animation).find((name) => reached.has(name));
    if (own === undefined) continue;
    warn(
      animation.at,
      `this <anim_vars> depends on ${own}, which it sets itself, and is left still; rename the frames' variable`,
    );
    looping.add(animation);
  }
  return looping;
}

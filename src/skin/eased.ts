import { EASINGS } from "../base/easing.ts";
import { clamp } from "../base/geometry.ts";
import type { Releasable } from "../base/owner.ts";
import { evaluateNumber, type Formula } from "../commands/formula.ts";
import type { VariableSource } from "../commands/variables.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Ease } from "../theme/skin.ts";
import type { Indicator } from "../theme/timeline.ts";
import { watchFormulas } from "./binding.ts";
import type { Workshop } from "./workshop.ts";

/** A number that variables decide. */
export interface Reading {
  /** Those whose variables it depends on. */
  readonly formulas: readonly Formula[];
  read(): number;
}

export function readingOf(formula: Formula, variables: VariableSource): Reading {
  return { formulas: [formula], read: () => evaluateNumber(formula, variables) };
}

/** Where a value lies in its range, from 0 to 1. A range may run backwards. */
export function shareOf(
  { value, minimum, maximum }: Omit<Indicator, "ease">,
  variables: VariableSource,
): Reading {
  const read = (): number => {
    const [at = 0, from = 0, to = 0] = [value, minimum, maximum].map((formula) =>
      evaluateNumber(formula, variables),
    );
    return clamp((at - from) / (to - from) || 0, 0, 1);
  };
  return { formulas: [value, minimum, maximum], read };
}

/**
 * Shows a reading now, and follows it while `node` is in view: at once, or gliding from wherever it has got to.
 * A page that comes into view is already right.
 */
export function glide(
  node: SceneNode,
  { formulas, read }: Reading,
  ease: Ease | undefined,
  { variables, animations }: Pick<Workshop, "variables" | "animations">,
  show: (value: number) => void,
): void {
  let target = read();
  let shown = target;
  let movement: Releasable | undefined;
  const moveTo = (value: number): void => {
    shown = value;
    show(value);
  };
  const update = (): void => {
    const [from, to] = [shown, read()];
    if (to === target) return;
    target = to;
    movement?.dispose();
    if (!ease) moveTo(to);
    movement =
      ease &&
      animations.start({
        milliseconds: ease.milliseconds,
        step: (progress) => moveTo(progress === 1 ? to : from + (to - from) * EASINGS[ease.easing](progress)),
      });
  };
  show(shown);
  if (formulas.every((formula) => typeof formula !== "object")) return;
  node.whileShowing(() => {
    target = read();
    moveTo(target);
    const watchers = watchFormulas(formulas, variables, update);
    return {
      dispose: (): void => {
        watchers.dispose();
        movement?.dispose();
      },
    };
  });
}

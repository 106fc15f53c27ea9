import { Owner, type Releasable } from "../base/owner.ts";
import { type Formula, variablesIn } from "../commands/formula.ts";
import type { VariableSource } from "../commands/variables.ts";
import type { SceneNode } from "../scene/node.ts";

/** Calls `changed` whenever a variable of any of the formulas may have changed. */
export function watchFormulas(
  formulas: readonly Formula[],
  variables: VariableSource,
  changed: () => void,
): Releasable {
  const watchers = new Owner();
  for (const name of new Set(formulas.flatMap(variablesIn))) watchers.own(variables.watch(name, changed));
  return watchers;
}

/**
 * Calls `update` now, each time that the node comes into view, and while it is in view whenever a variable of
 * the formulas changes. So a hidden page costs nothing, and keeps no clock running.
 */
export function follow(
  node: SceneNode,
  formulas: readonly Formula[],
  variables: VariableSource,
  update: () => void,
): void {
  update();
  if (formulas.every((formula) => typeof formula !== "object")) return;
  node.whileShowing(() => {
    update();
    return watchFormulas(formulas, variables, update);
  });
}

import type { Releasable } from "../base/owner.ts";
import { type Value, type VariableSource, type VariableStore, Variables } from "../commands/variables.ts";

/** An object's animation variables, in front of those around it. Two uses of one object each have their own. */
export class LocalVariables implements VariableStore {
  private readonly own = new Variables();

  /** `initial` gives each variable that is the object's own, with its first value. */
  constructor(
    initial: Iterable<readonly [name: string, value: Value]>,
    private readonly outer: VariableStore,
  ) {
    for (const [name, value] of initial) this.own.set(name, value);
  }

  get(name: string, scope: VariableSource = this): Value | undefined {
    return this.holderOf(name).get(name, scope);
  }

  set(name: string, value: Value): void {
    this.holderOf(name).set(name, value);
  }

  watch(name: string, changed: () => void, scope: VariableSource = this): Releasable {
    return this.holderOf(name).watch(name, changed, scope);
  }

  private holderOf(name: string): VariableStore {
    return this.own.get(name) === undefined ? this.outer : this.own;
  }
}

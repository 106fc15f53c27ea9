import type { Owner } from "../../base/owner.ts";
import type { Counted } from "./limits.ts";
import type { Read, Shape, ValuesOf } from "./readers.ts";
import type { Session } from "./session.ts";

export interface Method<Target> {
  /** In their order. */
  readonly parameters: Shape;
  run(target: Target, values: never, session: Session): unknown;
}

/** A property that a script can read but not set. */
const FIXED = null;

/** One kind of object, as scripts see it. Nothing of an object can be reached that is not listed here. */
export interface Kind<Target = never> {
  matches(object: object): boolean;
  readonly counted?: Counted;
  readonly properties: Readonly<Record<string, Read<unknown> | typeof FIXED>>;
  readonly methods: Readonly<Record<string, Method<Target>>>;
}

/** What scripts are given ends with its owner. */
export interface Owned {
  readonly owner: Owner;
}

/** Declares the methods of one class, inferring the types of their values from their parameters. */
export function methodOf<Target>() {
  return <Of extends Shape>(
    parameters: Of,
    run: (target: Target, values: ValuesOf<Of>, session: Session) => unknown,
  ): Method<Target> => ({ parameters, run });
}

export function fixed(...names: readonly string[]): Record<string, typeof FIXED> {
  return Object.fromEntries(names.map((name) => [name, FIXED]));
}

import type { Releasable } from "../base/owner.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { Signal } from "../base/signal.ts";
import { CommandError } from "./command-error.ts";
import { LANGUAGE } from "./locale.ts";

export type Value = string | number;

/** A large machine panel has a few hundred. The limit stops a controller that invents names. */
export const MAX_VARIABLES = 4096;
/** More than a screen can show. */
export const MAX_VALUE_LENGTH = 8192;

export const VARIABLE_NAME = /[\p{L}_][\p{L}\p{N}_.-]{0,63}/u;
const WHOLE_NAME = new RegExp(`^${VARIABLE_NAME.source}$`, "u");

/** A value that the kiosk works out itself, and that commands cannot set. */
export interface BuiltIn {
  read(): Value;
  /** Calls `changed` whenever the value may have changed, until disposed of. */
  watch(changed: () => void): Releasable;
}

export interface VariableSource {
  /** `scope` is the source that was first asked. A translated string finds its own variables there. */
  get(name: string, scope?: VariableSource): Value | undefined;
  /** The variable need not exist yet. */
  watch(name: string, changed: () => void, scope?: VariableSource): Releasable;
}

export interface VariableStore extends VariableSource {
  set(name: string, value: Value): void;
}

export function isVariableName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

export function parseVariableName(text: string): string {
  if (isVariableName(text)) return text;
  throw new Refusal(`${quoted(text)} is not a letter followed by up to 63 letters, digits, "_", "." or "-"`);
}

/** Text becomes a number only if nothing is lost by it, so `007` and `4.50` show as they were sent. */
export function parseValue(text: string): Value {
  if (text.length > MAX_VALUE_LENGTH) {
    throw new CommandError("limit", `a value may have at most ${MAX_VALUE_LENGTH} characters`);
  }
  const number = Number(text);
  return Number.isFinite(number) && String(number) === text ? number : text;
}

/** A value as JSON gives it. */
export function valueOfJson(value: unknown): Value {
  if (typeof value === "string") return parseValue(value);
  if (typeof value === "boolean" || Number.isFinite(value)) return Number(value);
  throw new Refusal("a value is text, a number, true or false");
}

/** The named values that drive the picture. Names ignore case. */
export class Variables implements VariableStore {
  /** Each new value that has been set, with its name in lower case. */
  readonly changed = new Signal<{ readonly name: string; readonly value: Value }>();
  private readonly values = new Map<string, Value>();
  private readonly builtIns = new Map<string, BuiltIn>();
  private readonly secrets = new Set<string>();
  private readonly signals = new Map<string, Signal>();

  /** From now on `changed` does not tell of it, and `all` leaves it out. It can still be read by its name. */
  conceal(name: string): void {
    this.secrets.add(name.toLowerCase());
  }

  define(name: string, builtIn: BuiltIn): void {
    this.builtIns.set(name.toLowerCase(), builtIn);
  }

  get(name: string): Value | undefined {
    const key = name.toLowerCase();
    return this.builtIns.get(key)?.read() ?? this.values.get(key);
  }

  /** Those that have been set, by their names in lower case. */
  get all(): ReadonlyMap<string, Value> {
    const { values, secrets } = this;
    return secrets.size === 0 ? values : new Map([...values].filter(([name]) => !secrets.has(name)));
  }

  get names(): string[] {
    return [...this.values.keys(), ...this.builtIns.keys()].sort();
  }

  set(name: string, value: Value): void {
    const key = name.toLowerCase();
    const before = this.values.get(key);
    if (before === value) return;
    if (before === undefined || this.builtIns.has(key)) this.requireSettable([key]);
    this.values.set(key, value);
    this.announce(key, value);
  }

  /** Sets all of them or none. Whatever watches one finds the others already changed. */
  setAll(values: Iterable<readonly [name: string, value: Value]>): void {
    const byKey = new Map([...values].map(([name, value]) => [name.toLowerCase(), value]));
    this.requireSettable([...byKey.keys()]);
    const changes = [...byKey].filter(([key, value]) => this.values.get(key) !== value);
    for (const [key, value] of changes) this.values.set(key, value);
    for (const [key, value] of changes) this.announce(key, value);
  }

  watch(name: string, changed: () => void): Releasable {
    const key = name.toLowerCase();
    const builtIn = this.builtIns.get(key);
    if (builtIn) return builtIn.watch(changed);
    const signal = this.signals.get(key) ?? new Signal();
    this.signals.set(key, signal);
    const subscription = signal.listen(changed);
    return {
      dispose: (): void => {
        subscription.dispose();
        if (signal.listenerCount === 0 && this.signals.get(key) === signal) this.signals.delete(key);
      },
    };
  }

  private requireSettable(keys: readonly string[]): void {
    const builtIn = keys.find((key) => this.builtIns.has(key));
    if (builtIn !== undefined)
      throw new CommandError("denied", `${builtIn} is built in; choose another name`);
    // A visitor can change the language however many variables a controller has made.
    const added = keys.filter((key) => key !== LANGUAGE && !this.values.has(key)).length;
    if (this.values.size - Number(this.values.has(LANGUAGE)) + added > MAX_VARIABLES)
      throw new CommandError("limit", `there may be ${MAX_VARIABLES} variables; reuse a name`);
  }

  private announce(name: string, value: Value): void {
    if (!this.secrets.has(name)) this.changed.emit({ name, value });
    this.signals.get(name)?.emit();
  }
}

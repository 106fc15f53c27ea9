/** Checks the values that a script passes. Each mistake names the value, and says what is wanted. */
import type { Point, Rect, Size } from "../../base/geometry.ts";
import { alternatives, quoted } from "../../base/printable.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { MAX_COORDINATE } from "../../scene/windows/setting.ts";
import type { Session } from "./session.ts";

/** As much as can be set in one box. */
const MAX_TEXT_LENGTH = 32_768;
/** A point for each pixel across a 4K screen. */
const MAX_LIST_LENGTH = 4096;

export type Read<Value> = (value: unknown, name: string, session: Session) => Value;
export type Shape = Readonly<Record<string, Read<unknown>>>;
export type ValuesOf<Of extends Shape> = { [Key in keyof Of]: ReturnType<Of[Key]> };

/** A function of the script. */
export class Callback {
  constructor(readonly id: number) {}
}

/** A promise that the script forgot to await. */
export const UNAWAITED = Symbol("promise");

export function mistake(name: string, wanted: string, value: unknown): TypeError {
  if (value === UNAWAITED)
    return new TypeError(`${name} is a promise; put await before the call that gives it`);
  const kind = value instanceof Callback ? "a function" : Array.isArray(value) ? "a list" : "an object";
  const given = typeof value === "string" ? quoted(value) : isObject(value) ? kind : String(value);
  return new TypeError(`${name} must be ${wanted}, not ${given}`);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

export function between(minimum: number, maximum: number): Read<number> {
  return (value, name) => {
    if (typeof value === "number" && value >= minimum && value <= maximum) return value;
    throw mistake(name, `a number from ${minimum} to ${maximum}`, value);
  };
}

export const number: Read<number> = (value, name) => {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw mistake(name, "a number", value);
};

export const length = between(0, MAX_COORDINATE);
export const share = between(0, 1);

export const flag: Read<boolean> = (value, name) => {
  if (typeof value === "boolean") return value;
  throw mistake(name, "true or false", value);
};

/** A number stands for its digits. */
export const text: Read<string> = (value, name) => {
  if (typeof value === "number" || (typeof value === "string" && value.length <= MAX_TEXT_LENGTH))
    return String(value);
  throw mistake(name, `text of at most ${MAX_TEXT_LENGTH} characters`, value);
};

export function oneOf<const Choice extends string>(choices: readonly Choice[]): Read<Choice> {
  return (value, name) => {
    const choice = choices.find((known) => known === value);
    if (choice !== undefined) return choice;
    throw mistake(name, alternatives(choices.map(quoted)), value);
  };
}

export function instanceOf<Kind>(
  kind: abstract new (...values: never[]) => Kind,
  wanted: string,
): Read<Kind> {
  return (value, name) => {
    if (value instanceof kind) return value;
    throw mistake(name, wanted, value);
  };
}

export const callback = instanceOf(Callback, "a function");

export function optional<Value>(read: Read<Value>): Read<Value | undefined> {
  return (value, name, session) =>
    value === undefined || value === null ? undefined : read(value, name, session);
}

export function listOf<Value>(read: Read<Value>): Read<Value[]> {
  return (value, name, session) => {
    if (!Array.isArray(value) || value.length > MAX_LIST_LENGTH)
      throw mistake(name, `a list of at most ${MAX_LIST_LENGTH}`, value);
    return value.map((item, index) => read(item, `${name}[${index}]`, session));
  };
}

/** Other keys are passed over, so that a layer can stand for its rectangle, and an event for its point. */
export function having<Of extends Shape>(shape: Of): Read<ValuesOf<Of>> {
  return (value, name, session) => {
    if (!isObject(value)) throw mistake(name, `an object with ${Object.keys(shape).join(", ")}`, value);
    const entries = Object.entries(shape).map(([key, read]) => [
      key,
      read(value[key], `${name}.${key}`, session),
    ]);
    return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
  };
}

/** Any of them may be left out, and so may the whole. An unknown key is a mistake. */
export function options<Of extends Shape>(shape: Of): Read<Partial<ValuesOf<Of>>> {
  const keys = Object.keys(shape);
  const read = having(Object.fromEntries(Object.entries(shape).map(([key, item]) => [key, optional(item)])));
  return (given, name, session) => {
    const value = given ?? {};
    if (!isObject(value) || Object.getPrototypeOf(value) !== Object.prototype)
      throw mistake(name, "an object of options", value);
    const unknown = Object.keys(value).find((key) => !keys.includes(key));
    if (unknown === undefined) return read(value, name, session) as Partial<ValuesOf<Of>>;
    const hint = didYouMean(unknown, keys) || `; there are ${keys.join(", ")}`;
    throw new TypeError(`${name} has no ${quoted(unknown)}${hint}`);
  };
}

export const point: Read<Point> = having({ x: number, y: number });
export const size: Read<Size> = having({ width: length, height: length });
export const rect: Read<Rect> = having({ x: number, y: number, width: length, height: length });

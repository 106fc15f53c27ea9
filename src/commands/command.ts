import type { Place } from "../base/diagnostics.ts";
import type { Point } from "../base/geometry.ts";
import { CommandError } from "./command-error.ts";
import type { Parameter } from "./parameters.ts";
import type { Peer } from "./peer.ts";

/** Who may send a command. Each right includes those before it. */
export const RIGHTS = ["read", "theme", "admin"] as const;
export type Right = (typeof RIGHTS)[number];

export function includesRight(held: Right, needed: Right): boolean {
  return RIGHTS.indexOf(held) >= RIGHTS.indexOf(needed);
}

/** Anything that JSON can hold, or nothing; or a promise of that. */
export type CommandResult = unknown;

/** What brought a command about. From a console, nothing is known. */
export interface Occasion {
  /** The number of the window that it is for. */
  readonly window?: number | undefined;
  /** Where the finger or the mouse was, in screen pixels. */
  readonly point?: Point | undefined;
  /** The finger or mouse button that is still down. */
  readonly contact?: number | undefined;
  /** It comes of a finger or a title button that has just been let go, and so may be the first click of several. */
  readonly tapped?: true | undefined;
  /** Someone is at the screen, and can be asked to choose a window. */
  readonly byHand?: true;
}

export interface Call extends Occasion {
  readonly right: Right;
  readonly peer?: Peer;
  /** The line of a theme that it is written on. */
  readonly at?: Place;
}

export interface Command<Values extends object = Record<string, unknown>> {
  readonly name: string;
  readonly summary: string;
  readonly right: Right;
  /** AfterStep lets a quoted menu title come before the arguments, as in `Exec "Title" program`. */
  readonly titled?: true;
  /** In the order in which they are typed. */
  readonly parameters?: { readonly [Name in keyof Values]: Parameter<Values[Name]> };
  /** Why it cannot run on this device, which is known before it is tried. */
  check?(values: Values): CommandError | undefined;
  run(values: Values, call: Call): CommandResult;
}

/** Declares a command, inferring the types of `run`'s values from its parameters. */
export function command<Values extends object>(declaration: Command<Values>): Command {
  return declaration as unknown as Command;
}

/** One of AfterStep's functions that has no meaning here. It takes any arguments, and is refused with the reason. */
export function meaningless(name: string, reason: string): Command {
  const check = (): CommandError => new CommandError("unsupported", `${name} has no effect: ${reason}`);
  return {
    name,
    summary: `No effect: ${reason}.`,
    right: "read",
    parameters: { anything: { optional: true, read: (words) => words.rest() } },
    check,
    run: (): never => {
      throw check();
    },
  };
}

/** `Desk step [number]`. */
export function usageOf({ name, titled, parameters = {} }: Command): string {
  const names = Object.entries(parameters).map(([key, { optional }]) => (optional ? `[${key}]` : key));
  return [name, ...(titled ? ['["title"]'] : []), ...names].join(" ");
}

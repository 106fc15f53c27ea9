/** aterm's command line. */
import { basename } from "node:path";
import type { Place } from "../../base/diagnostics.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { type Assignment, findResource, RESOURCES, type Resource } from "./resources.ts";

/** The first is its own, and the others are X11's terminals that it stands in for. */
export const TERMINAL_NAMES: readonly string[] = ["aterm", "xterm", "rxvt", "urxvt", "x-terminal-emulator"];

/** The options that are no resource. */
export const OTHER_ARGUMENTS: Readonly<Record<string, string>> = {
  "-e program ...": "Run this allowed program, with all the words that follow. Without it, the shell.",
  "-serial DEVICE[:BAUD[:8N1]]": "Talk to this allowed serial device in place of a program.",
  "-C": "Show the kernel's log, by itself or among the program's output. `dmesg` must be allowed.",
  "-name name": "The name under which its resources are looked up.",
  "-si": "Output does not scroll to the end.",
  "-cn": "Three clicks take a line without its end, as in xterm.",
  "-help": "Answer with these options.",
  "-version": "Answer with the version.",
};

/** The options that turn a resource off. */
const OPPOSITES: ReadonlyMap<string, string> = new Map([
  ["si", "scrollTtyOutput"],
  ["cn", "cutNewline"],
]);

/** A line of `Xresources`. */
export interface ResourceLine {
  /** The program's name or class, in lower case; or empty, for every program. */
  readonly owner: string;
  readonly assignment: Assignment;
  readonly at: Place;
}

export interface TerminalRequest {
  readonly name: string;
  readonly assignments: readonly Assignment[];
  readonly program?: readonly string[];
  readonly serial?: string;
  readonly showsKernelLog?: true;
  readonly asksFor?: "help" | "version";
}

export function isTerminalName(program: string): boolean {
  return TERMINAL_NAMES.includes(basename(program).toLowerCase());
}

function resourceNamed(option: string): string | undefined {
  const entries: [string, Resource][] = Object.entries(RESOURCES);
  const [name] = entries.find(([, { options }]) => options.split(" ").includes(option)) ?? [];
  if (name !== undefined && option !== "") return name;
  return findResource(option) ? option : undefined;
}

function refuseOption(word: string): never {
  if (!/^[-+]/.test(word)) throw new Refusal(`${quoted(word)} is not an option; put -e before a program`);
  const known = Object.entries(RESOURCES).flatMap(([name, { options }]) => [name, ...options.split(" ")]);
  const hint = didYouMean(word.replace(/^[-+]+/, ""), known).replace("mean ", "mean -");
  throw new Refusal(`aterm has no option ${quoted(word)}${hint || "; aterm -help lists them"}`);
}

/** `words` begin with the terminal's own name. The values of resources are not yet looked at. */
export function readTerminalLine([called = "aterm", ...words]: readonly string[]): TerminalRequest {
  const assignments: Assignment[] = [];
  let request: TerminalRequest = { name: basename(called).toLowerCase(), assignments };
  const valueAfter = (word: string): string => {
    const value = words.shift();
    if (value === undefined) throw new Refusal(`${word} needs a value after it`);
    return value;
  };
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const [, sign, option = ""] = /^([-+])\1?(.+?):?$/.exec(word) ?? [];
    const [name, opposite] = [resourceNamed(option), OPPOSITES.get(option)];
    if (word === "-e") return { ...request, program: [valueAfter(word), ...words] };
    if (word === "-C") request = { ...request, showsKernelLog: true };
    else if (option === "serial" || option === "name") request = { ...request, [option]: valueAfter(word) };
    else if (option === "help" || option === "version") request = { ...request, asksFor: option };
    else if (opposite) assignments.push([opposite, String(sign === "+")]);
    else if (name === undefined) refuseOption(word);
    else if (takesValue(name)) assignments.push([name, valueAfter(word)]);
    else assignments.push([name, String(sign === "-")]);
    // The manual gives -bl a number, which aterm itself never took.
    if (option === "bl" && /^\d+$/.test(words[0] ?? "")) words.shift();
  }
  return request;
}

function takesValue(name: string): boolean {
  const resource: Resource = RESOURCES[findResource(name)?.key ?? "title"];
  return resource.placeholder !== undefined;
}

/** From the least to the most particular: every program's, xterm's, aterm's, its own name's, and its options. */
export function assignmentsFor(request: TerminalRequest, lines: readonly ResourceLine[]): Assignment[] {
  const owners = ["", "xterm", "aterm", request.name.toLowerCase()];
  const stated = owners.flatMap((owner) => lines.filter((line) => line.owner === owner));
  return [...stated.map(({ assignment }) => assignment), ...request.assignments];
}

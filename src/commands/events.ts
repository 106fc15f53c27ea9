import type { LogEntry } from "../base/logbook.ts";
import { parseChoice } from "../base/values.ts";
import type { Value } from "./variables.ts";

/** What each event tells a subscriber. */
export interface EventData {
  press: { readonly name: string; readonly type: string };
  variable: { readonly name: string; readonly value: Value };
  desk: { readonly number: number; readonly name: string };
  scan: { readonly text: string };
  theme: { readonly name: string; readonly version: string };
  update: { readonly name: string; readonly stage: string; readonly share: number };
  diagnostics: { readonly errors: number; readonly warnings: number };
  log: LogEntry;
  idle: { readonly idle: boolean };
  schedule: { readonly name: string; readonly command: string };
}

export type EventName = keyof EventData;
export type KioskEvent = {
  [Name in EventName]: { readonly name: Name; readonly data: EventData[Name] };
}[EventName];

/** What a subscriber gets that names none. */
export const USUAL_EVENTS: readonly EventName[] = ["press", "variable", "desk", "scan", "theme"];
export const EVENT_NAMES: readonly EventName[] = [
  ...USUAL_EVENTS,
  "update",
  "diagnostics",
  "log",
  "idle",
  "schedule",
];

/** Names with spaces or commas between them, or `all`. */
export function parseEventNames(text: string): EventName[] {
  const names = text.split(/[\s,]+/).filter((name) => name !== "");
  const chosen = names.map((name) => parseChoice(name, [...EVENT_NAMES, "all" as const]));
  return EVENT_NAMES.filter((name) => chosen.includes(name) || chosen.includes("all"));
}

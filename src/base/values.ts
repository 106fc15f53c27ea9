/** Readers for the values that people type. Each refuses with a message that says what would do. */
import { alternatives, quoted } from "./printable.ts";
import { Refusal } from "./refusal.ts";

export function parseNumber(text: string, minimum: number, maximum: number): number {
  const value = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)\s*$/.test(text) ? Number(text) : Number.NaN;
  if (value >= minimum && value <= maximum) return value;
  throw new Refusal(`${quoted(text)} is not a number from ${minimum} to ${maximum}`);
}

export function parseInteger(text: string, minimum: number, maximum: number): number {
  const value = /^\s*[+-]?\d+\s*$/.test(text) ? Number(text) : Number.NaN;
  if (value >= minimum && value <= maximum) return value;
  throw new Refusal(`${quoted(text)} is not a whole number from ${minimum} to ${maximum}`);
}

/** One of `choices`, in any letter case. */
export function parseChoice<Choice extends string | number>(
  text: string,
  choices: readonly Choice[],
): Choice {
  const typed = text.trim().toLowerCase();
  const found = choices.find((choice) => String(choice).toLowerCase() === typed);
  if (found === undefined) throw new Refusal(`${quoted(text)} is not ${alternatives(choices)}`);
  return found;
}

export function parseSwitch(text: string): boolean {
  if (/^\s*(true|yes|on|1)\s*$/i.test(text)) return true;
  if (/^\s*(false|no|off|0)\s*$/i.test(text)) return false;
  throw new Refusal(`${quoted(text)} is not true or false`);
}

const UNIT_MILLISECONDS: Readonly<Record<string, number>> = {
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};

/** `90`, `90s`, `1.5 min` or `2h`, as milliseconds. The limits are in seconds. */
export function parseDuration(text: string, minimum: number, maximum: number): number {
  const [, count = "", unit = "s"] =
    /^(\d+(?:[.,]\d+)?) ?(s|sec|seconds?|m|min|minutes?|h|hours?|d|days?)?$/.exec(
      text.trim().toLowerCase(),
    ) ?? [];
  const milliseconds = Number.parseFloat(count.replace(",", ".")) * (UNIT_MILLISECONDS[unit.charAt(0)] ?? 0);
  if (milliseconds >= minimum * 1000 && milliseconds <= maximum * 1000) return milliseconds;
  throw new Refusal(
    `${quoted(text)} is not a time from ${minimum} to ${maximum} seconds; write it like 30s, 5m or 1h`,
  );
}

/** An ISO date and time, which is local unless it says otherwise. */
export function parseTime(text: string): Date {
  // JavaScript takes a date alone to be UTC, and a date with a time to be local.
  const date = new Date(/^\d{4}-\d\d-\d\d$/.test(text) ? `${text}T00:00` : text);
  if (/^\d{4}-\d\d-\d\d/.test(text) && !Number.isNaN(date.getTime())) return date;
  throw new Refusal(`${quoted(text)} is not a time such as 2026-06-05T10:09`);
}

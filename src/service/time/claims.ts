/** Which of a schedule's commands are in force at a time. It depends on nothing that went before. */
import { quoteWord } from "../../commands/words.ts";
import { isActive, lastEnd, recurrenceOf } from "../../theme/calendar.ts";
import type { CommandLine, Theme } from "../../theme/theme.ts";
import { isMoment, type ScheduleEntry } from "../../theme/timing.ts";

/** So that the `after` of a yearly span holds until it comes round again. */
const LOOK_BACK_DAYS = 366;

/** Commands that undo each other, by their names in lower case, and what each of them decides. */
const SUBJECTS: ReadonlyMap<string, string> = new Map([
  ["gotodesk", "desk"],
  ["backgroundforeign", "background"],
  ..."background brightness changecolorscheme changefeel changelook changetheme keyboard language"
    .split(" ")
    .map((name) => [name, name] as const),
]);

/** A command that is in force. */
export interface Claim {
  readonly entry: ScheduleEntry;
  readonly line: CommandLine;
  /** When its span ended, if it is an `after`. */
  readonly ended?: number;
  /** It is the `after` of a span that has begun again. */
  readonly isStale?: boolean;
  /** The same for as long as it stays in force, through reloads too. */
  readonly identity: string;
}

/** By what each decides. */
export type Claims = ReadonlyMap<string, Claim>;

/** The variable that a `Set` is for, in lower case. */
export function variableOf({ text }: CommandLine): string | undefined {
  return /^\s*set\s+["']?([^\s"']+)/i.exec(text)?.[1]?.toLowerCase();
}

function sharedSubjectOf(line: CommandLine): string | undefined {
  const variable = variableOf(line);
  const [name = ""] = line.text.trim().toLowerCase().split(/[\s"]/);
  return variable === undefined ? SUBJECTS.get(name) : `variable ${variable}`;
}

/** It has no line number, which changes when the file is edited above it. */
export function identityOf({ days, dates, from, to }: ScheduleEntry, { text }: CommandLine): string {
  return JSON.stringify([days, dates, from, to, text]);
}

/** A variable that `after` does not set goes back to the theme's own value. */
function endingOf({ commands, after }: ScheduleEntry, { variables }: Theme): CommandLine[] {
  const resets = commands.flatMap((line) => {
    const name = variableOf(line);
    if (name === undefined || after.some((other) => variableOf(other) === name)) return [];
    const [, value = ""] = [...variables].find(([known]) => known.toLowerCase() === name) ?? [];
    return [{ text: `Set ${name} ${quoteWord(String(value))}`, at: line.at }];
  });
  return [...resets, ...after];
}

/** In the order in which they are to run: the ends from the earliest, then the active spans. */
export function claimsAt(theme: Theme, wall: number): Claims {
  const ends: (Claim & { readonly ended: number })[] = [];
  const active: Claim[] = [];
  for (const entry of theme.timing?.schedule ?? []) {
    if (isMoment(entry)) continue;
    const times = recurrenceOf(entry);
    const isOn = isActive(times, wall);
    if (isOn)
      active.push(...entry.commands.map((line) => ({ entry, line, identity: identityOf(entry, line) })));
    const ending = endingOf(entry, theme);
    const ended = ending.length > 0 ? lastEnd(times, wall, LOOK_BACK_DAYS) : undefined;
    if (ended === undefined) continue;
    for (const line of ending)
      ends.push({ entry, line, ended, isStale: isOn, identity: `${identityOf(entry, line)} ${ended}` });
  }
  const claims = new Map<string, Claim>();
  for (const claim of [...ends.sort((one, other) => one.ended - other.ended), ...active]) {
    const subject = sharedSubjectOf(claim.line) ?? claim.identity;
    claims.delete(subject);
    claims.set(subject, claim);
  }
  return claims;
}

/** The endings of spans that have stopped without ending: the clock went back before them, or they were deleted. */
export function looseEnds(before: Claims, now: Claims, theme: Theme): Pick<Claim, "entry" | "line">[] {
  const dropped = [...before].filter(([subject, { ended }]) => ended === undefined && !now.has(subject));
  const isClaimed = (entry: ScheduleEntry, line: CommandLine): boolean =>
    now.has(sharedSubjectOf(line) ?? "") ||
    [...now.values()].some(({ identity }) => identity.startsWith(identityOf(entry, line)));
  return [...new Set(dropped.map(([, { entry }]) => entry))].flatMap((entry) =>
    endingOf(entry, theme)
      .filter((line) => !isClaimed(entry, line))
      .map((line) => ({ entry, line })),
  );
}

import type { Clock } from "../../base/clock.ts";
import type { Logbook } from "../../base/logbook.ts";
import { Refusal } from "../../base/refusal.ts";
import { parseTime } from "../../base/values.ts";
import { formatLocalTime } from "../../base/wall-time.ts";
import { type Command, command } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import { choice, integer, optional, word } from "../../commands/parameters.ts";
import { type Access, TOKEN_KINDS } from "../../control/access.ts";
import { couldBeToken, newToken, type StateFolder } from "../state-folder.ts";

/** With the waits after wrong guesses, even a poor choice of this length holds. */
const [MIN_TOKEN_LENGTH, MAX_TOKEN_LENGTH] = [16, 256];

/** Any other is a slip of the finger, and root's helper takes only ten digits of seconds. */
export const CLOCK_YEARS: readonly [first: number, last: number] = [2020, 2200];

/** What only the image can do. */
export interface Board {
  readonly hasWifi: boolean;
  /** These return at once, so that the answer gets out first. */
  reboot(): void;
  powerOff(): void;
  setClock(time: Date): Promise<void>;
}

function parseClockTime(text: string): Date {
  const time = parseTime(text);
  const [first, last] = CLOCK_YEARS;
  if (time.getFullYear() < first || time.getFullYear() > last)
    throw new Refusal(`the year must be from ${first} to ${last}`);
  return time;
}

function parseToken(text: string): string {
  if (couldBeToken(text) && text.length >= MIN_TOKEN_LENGTH && text.length <= MAX_TOKEN_LENGTH) return text;
  throw new Refusal(`a token is one word of ${MIN_TOKEN_LENGTH} to ${MAX_TOKEN_LENGTH} ASCII characters`);
}

function timeOf(date: Date): object {
  return {
    time: date.toISOString(),
    local: formatLocalTime(date),
    timeZone: process.env.TZ || new Intl.DateTimeFormat().resolvedOptions().timeZone,
  };
}

export function boardCommands(clock: Clock, board: Board | undefined): Command[] {
  const required = (): Board => {
    if (board) return board;
    throw new CommandError("unsupported", "only the image can do this; ask this machine's own system");
  };
  return [
    command({
      name: "Clock",
      summary: "Answer with the date, the time and the time zone.",
      right: "read",
      run: () => timeOf(clock.date()),
    }),
    command({
      name: "SetClock",
      summary: "Set the date and time, such as 2027-03-01T09:30. Only in the image.",
      right: "admin",
      parameters: { time: word(parseClockTime) },
      run: ({ time }) => required().setClock(time),
    }),
    command({
      name: "Reboot",
      summary: "Restart the board. Only in the image.",
      right: "admin",
      run: () => required().reboot(),
    }),
    command({
      name: "PowerOff",
      summary: "Shut the board down. Only in the image.",
      right: "admin",
      run: () => required().powerOff(),
    }),
  ];
}

export function logCommand(logbook: Logbook): Command {
  return command({
    name: "Log",
    summary: "Answer with the latest messages of the log, or with those after an id.",
    right: "read",
    parameters: { after: optional(integer(0, Number.MAX_SAFE_INTEGER)) },
    run: ({ after = 0 }) => logbook.after(after),
  });
}

export function tokenCommand(state: StateFolder, access: Access, log: (message: string) => void): Command {
  return command({
    name: "ReplaceToken",
    summary: "Replace a token with the one given, or with a new one, and answer with it.",
    right: "admin",
    parameters: { "admin|read": choice(TOKEN_KINDS), token: optional(word(parseToken)) },
    run: ({ "admin|read": kind, token = newToken() }) => {
      if (token === state.token(kind === "admin" ? "read" : "admin"))
        throw new CommandError("bad-argument", "the two tokens must differ; choose another");
      state.replaceToken(kind, token);
      access.replace(kind, token);
      log(`the ${kind} token has been replaced`);
      return token;
    },
  });
}

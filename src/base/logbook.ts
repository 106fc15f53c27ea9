import { oneLine } from "./printable.ts";
import { Signal } from "./signal.ts";

/** Days of a healthy kiosk. */
export const MAX_LOG_ENTRIES = 1000;
/** This keeps the log under 4 MB whatever is written. */
const MAX_MESSAGE_LENGTH = 2000;

export interface LogEntry {
  /** Counted from 1 at each start. */
  readonly id: number;
  readonly time: string;
  /** One line, with control characters written as escapes. */
  readonly message: string;
}

/** The latest messages, kept in memory for the consoles. */
export class Logbook {
  readonly added = new Signal<LogEntry>();
  private readonly entries: LogEntry[] = [];
  private count = 0;

  constructor(private readonly print: (message: string) => void) {}

  readonly write = (text: string): void => {
    const message = oneLine(
      text.length > MAX_MESSAGE_LENGTH ? `${text.slice(0, MAX_MESSAGE_LENGTH)}…` : text,
    );
    const entry = { id: ++this.count, time: new Date().toISOString(), message };
    if (this.entries.push(entry) > MAX_LOG_ENTRIES) this.entries.shift();
    this.print(message);
    this.added.emit(entry);
  };

  after(id: number): LogEntry[] {
    return this.entries.filter((entry) => entry.id > id);
  }
}

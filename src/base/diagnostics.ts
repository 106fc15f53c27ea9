import { oneLine } from "./printable.ts";
import { Refusal } from "./refusal.ts";
import { Signal } from "./signal.ts";

/** A line of a user's file, counted from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Diagnostic extends Place {
  readonly message: string;
}

/** Past this, the file is not what it claims to be, and more of the same would only take memory. */
const MAX_DIAGNOSTICS = 2000;

export function formatDiagnostic({ file, line, message }: Diagnostic, kind?: "warning"): string {
  return oneLine(`${file}:${line}: ${kind ? `${kind}: ` : ""}${message}`);
}

/** What is wrong with some files. An error stops them being used; a warning costs only its own line. */
export class Diagnostics {
  readonly errors: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  /** Each new warning. */
  readonly warned = new Signal<Diagnostic>();
  private readonly seen = new Set<string>();

  error(at: Place, message: string): void {
    this.record(this.errors, at, message);
  }

  warn(at: Place, message: string): void {
    this.record(this.warnings, at, message);
  }

  /** Runs `read`. If that refuses, the refusal becomes a warning here and the result is undefined. */
  attempt<T>(at: Place, subject: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.warn(at, `${subject}: ${error.message}`);
      return undefined;
    }
  }

  private record(list: Diagnostic[], { file, line }: Place, message: string): void {
    if (list.length > MAX_DIAGNOSTICS) return;
    const text =
      list.length === MAX_DIAGNOSTICS
        ? `more than ${MAX_DIAGNOSTICS} faults; the rest are not listed`
        : message;
    const key = `${file}:${line}:${text}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const diagnostic = { file, line, message: text };
    list.push(diagnostic);
    if (list === this.warnings) this.warned.emit(diagnostic);
  }
}

import { existsSync, renameSync } from "node:fs";
import type { Clock } from "./clock.ts";
import type { Releasable } from "./owner.ts";
import { loadRecord, type RecordCheck, saveRecord, UNREAD_ENDING } from "./record-file.ts";
import { causeOf } from "./refusal.ts";

/** A slider has come to rest by then, and a burst of changes is one write. */
const SETTLING_MILLISECONDS = 2000;

export interface PacedRecordOptions<Fields> {
  readonly file: string;
  readonly format: number;
  /** So many writes may come in a row, after which there is one in each `period` of milliseconds. */
  readonly burst: number;
  readonly period: number;
  readonly clock: Clock;
  readonly log: (message: string) => void;
  /** What the file should hold now. */
  readonly fields: () => Fields;
}

/** A record file that follows something which may change all the time, at a pace that a memory card can bear. */
export class PacedRecord<Fields extends object> implements Releasable {
  /** Why it could not be read, or why the last write failed. */
  fault: string | undefined;
  private stored: string | undefined;
  private timer: Releasable | undefined;
  /** When all the writes so far will have been paid for, at one a period. */
  private paidAt = 0;

  constructor(private readonly options: PacedRecordOptions<Fields>) {}

  /** A file that cannot be used is put aside, so that the next write does not destroy it. */
  load(isSound: RecordCheck<Fields>): Fields | undefined {
    const { file, format } = this.options;
    const fields = loadRecord(file, format, isSound);
    if (fields) {
      this.stored = JSON.stringify(fields);
      return fields;
    }
    if (!existsSync(file)) return undefined;
    const fault = `${file}: it is damaged or from a later Quayside, so its values start afresh`;
    try {
      renameSync(file, file + UNREAD_ENDING);
      this.report(`${fault}; it is kept as ${file}${UNREAD_ENDING}`);
    } catch {
      this.report(fault);
    }
    return undefined;
  }

  noteChange(): void {
    const { clock, burst, period } = this.options;
    const wait = Math.max(SETTLING_MILLISECONDS, this.paidAt - (burst - 1) * period - clock.now());
    this.timer ??= clock.after(wait, () => this.write() || this.noteChange());
  }

  /** Writes a change that is still waiting. */
  dispose(): void {
    if (this.timer) this.write();
  }

  /** Returns whether the file is up to date. */
  private write(): boolean {
    const { file, format, clock, period } = this.options;
    this.timer?.dispose();
    this.timer = undefined;
    const fields = this.options.fields();
    const text = JSON.stringify(fields);
    if (text === this.stored) return true;
    this.paidAt = Math.max(this.paidAt, clock.now()) + period;
    try {
      saveRecord(file, format, fields);
      [this.stored, this.fault] = [text, undefined];
      return true;
    } catch (error) {
      this.report(`${file}: cannot be written (${causeOf(error)}); its values last only until a restart`);
      return false;
    }
  }

  private report(fault: string): void {
    if (fault !== this.fault) this.options.log(fault);
    this.fault = fault;
  }
}

/**
 * Settings that a console has changed, since the image's own file is on a read-only partition. They are in
 * `settings.json` of the state folder:
 *
 *     {"format": 1, "changes": {"rotate": {"value": ["90"], "over": ["0"]}}}
 *
 * `over` is what the settings file said at the time, or null. Once that is edited the change lapses, so the
 * last edit wins, and a card can always mend a device that a change has cut off.
 */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Diagnostics } from "../base/diagnostics.ts";
import { writeDurably } from "../base/durable-file.ts";
import { causeOf, Refusal } from "../base/refusal.ts";
import { decodeText } from "../base/text-file.ts";
import type { SettingsSource } from "./settings.ts";

const CHANGES_FORMAT = 1;

/** None names a file, a program or a key to trust: a token must not become more than the commands allow. */
export const CHANGEABLE: readonly string[] = [
  "resolution rotate brightness dither flip threads calibration keyboard gamma memory origin",
  "serial_token serial_checksum serial_prompt serial_events name group mqtt mqtt_user mqtt_password mqtt_prefix",
  "time_zone time_server host_name address gateway dns wifi_name wifi_password wifi_country admin_pin",
].flatMap((line) => line.split(" "));

interface Change {
  readonly value: readonly string[];
  readonly over: readonly string[] | null;
}
type Changes = ReadonlyMap<string, Change>;

function readChanges(file: string): Changes {
  const { format, changes } = JSON.parse(decodeText(readFileSync(file)).text);
  if (format !== CHANGES_FORMAT) throw new Refusal("it was written by a later Quayside");
  const entries = Object.entries<Change>(changes);
  return new Map(entries.map(([key, { value, over }]) => [key, { value: value.map(String), over }]));
}

/** A settings file with the changes laid over it. */
export class SettingChanges implements SettingsSource {
  private readonly file: string;
  private changes: Changes = new Map();
  private isOfLaterFormat = false;
  /** The changes that the kiosk is running with. */
  private readonly inForce = new Map<string, string>();
  /** What has been put in force since the start, by key and as a console shows it. */
  readonly applied: Record<string, unknown> = {};

  constructor(
    private readonly state: string,
    private readonly table: SettingsSource | undefined,
    private readonly diagnostics: Diagnostics,
  ) {
    this.file = join(state, "settings.json");
    try {
      if (!existsSync(this.file)) return;
      const stored = readChanges(this.file);
      const holds = ([key, { over }]: [string, Change]): boolean =>
        CHANGEABLE.includes(key) && JSON.stringify(over) === JSON.stringify(this.written(key));
      this.changes = new Map([...stored].filter(holds));
      for (const key of this.changes.keys()) this.inForce.set(key, this.stamp(key));
      if (this.changes.size < stored.size) this.save(this.changes);
    } catch (error) {
      this.isOfLaterFormat = error instanceof Refusal;
      diagnostics.warn(
        { file: this.file, line: 1 },
        `the changed settings cannot be used: ${causeOf(error)}`,
      );
    }
  }

  get values(): Record<string, readonly string[]> {
    return Object.fromEntries([...this.changes].map(([key, { value }]) => [key, value]));
  }

  get needRestart(): boolean {
    const keys = [...this.changes.keys(), ...this.inForce.keys()];
    return keys.some((key) => this.stamp(key) !== (this.inForce.get(key) ?? ""));
  }

  /** The change to this key has taken effect without a restart. */
  noteApplied(key: string, shown: unknown): void {
    this.inForce.set(key, this.stamp(key));
    this.applied[key] = shown;
  }

  list<T>(key: string, read: (texts: string[]) => T): T | undefined {
    const change = this.changes.get(key);
    if (!change) return this.table?.list(key, read);
    return this.diagnostics.attempt({ file: this.file, line: 1 }, key, () => read([...change.value]));
  }

  value<T>(key: string, read: (text: string) => T): T | undefined {
    return this.changes.has(key)
      ? this.list(key, (texts) => read(texts.join(" ")))
      : this.table?.value(key, read);
  }

  /** Stores all of them or none. A null goes back to the file's value. `readAll` is what a start would do. */
  change(
    values: ReadonlyMap<string, readonly string[] | null>,
    readAll: (source: SettingsSource) => unknown,
  ): void {
    if (this.isOfLaterFormat)
      throw new Refusal(`${this.file}: it was written by a later Quayside; update this one`);
    const changes = new Map(this.changes);
    for (const [key, value] of values) {
      if (value === null) changes.delete(key);
      else changes.set(key, { value, over: this.written(key) });
    }
    const faults = new Diagnostics();
    const trial = new SettingChanges(this.state, this.table, faults);
    trial.changes = changes;
    readAll(trial);
    const [fault] = faults.warnings.filter(({ message }) => !message.startsWith("the changed settings"));
    if (fault) throw new Refusal(`${fault.message}; nothing has changed`);
    this.save(changes);
    this.changes = changes;
  }

  private stamp(key: string): string {
    return JSON.stringify(this.changes.get(key)?.value) ?? "";
  }

  private written(key: string): readonly string[] | null {
    return this.table?.list(key, (texts) => texts) ?? null;
  }

  private save(changes: Changes): void {
    const stored = { format: CHANGES_FORMAT, changes: Object.fromEntries(changes) };
    writeDurably(this.file, `${JSON.stringify(stored, null, 2)}\n`);
  }
}

/**
 * Settings that a console has changed, since the image's own file is on a read-only partition. They are in
 * `settings.json` of the state folder:
 *
 *     {"format": 1, "changes": {"rotate": {"value": ["90"], "over": ["0"]}}}
 *
 * `over` is what the settings file said at the time, or null. Once that is edited the change lapses, so the
 * last edit wins, and a card can always mend a device that a change has cut off.
 */
import { join } from "node:path";
import { Diagnostics } from "../base/diagnostics.ts";
import { isMap, LaterFormat, readRecord, saveRecord } from "../base/record-file.ts";
import { causeOf, Refusal } from "../base/refusal.ts";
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

interface Stored {
  readonly changes: Readonly<Record<string, Change>>;
}

function isSound({ changes }: Partial<Stored>): boolean {
  return isMap(changes) && Object.values(changes ?? {}).every((change) => Array.isArray(change?.value));
}

/** A settings file with the changes laid over it. */
export class SettingChanges implements SettingsSource {
  private readonly file: string;
  private changes: Changes = new Map();
  /** Stored and not in force: a later Quayside's keys, and those that lie over a file which cannot be read. */
  private readonly dormant = new Map<string, Change>();
  /** Why the stored changes could not be read. */
  private fault: unknown;
  /** The changes that the kiosk is running with. */
  private readonly inForce = new Map<string, string>();
  /** What has been put in force since the start, by key and as a console shows it. */
  readonly applied: Record<string, unknown> = {};

  constructor(
    state: string,
    private readonly table: SettingsSource | undefined,
    private readonly diagnostics: Diagnostics,
  ) {
    this.file = join(state, "settings.json");
    try {
      const stored = readRecord<Stored>(this.file, CHANGES_FORMAT, isSound);
      this.takeUp(Object.entries(stored?.changes ?? {}));
    } catch (error) {
      this.fault = error;
      diagnostics.warn(
        { file: this.file, line: 1 },
        `the changed settings cannot be used: ${causeOf(error)}`,
      );
    }
  }

  get wereRead(): boolean {
    return this.fault === undefined;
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
    return this.sourceOf(this.changes, this.diagnostics).list(key, read);
  }

  value<T>(key: string, read: (text: string) => T): T | undefined {
    return this.sourceOf(this.changes, this.diagnostics).value(key, read);
  }

  /** Stores all of them or none. A null goes back to the file's value. `readAll` is what a start would do. */
  change(
    values: ReadonlyMap<string, readonly string[] | null>,
    readAll: (source: SettingsSource) => unknown,
  ): void {
    if (this.fault instanceof LaterFormat)
      throw new Refusal(`${this.file}: ${this.fault.message}; update this one`);
    const changes = new Map(this.changes);
    for (const [key, value] of values) {
      if (value === null) changes.delete(key);
      else changes.set(key, { value, over: this.written(key) });
    }
    const faults = new Diagnostics();
    readAll(this.sourceOf(changes, faults));
    const [fault] = faults.warnings;
    if (fault) throw new Refusal(`${fault.message}; nothing has changed`);
    for (const key of values.keys()) this.dormant.delete(key);
    this.save(changes);
    this.changes = changes;
  }

  private takeUp(stored: readonly (readonly [string, Change])[]): void {
    const changes = new Map<string, Change>();
    for (const [key, change] of stored) {
      if (!CHANGEABLE.includes(key)) this.dormant.set(key, change);
      else if (JSON.stringify(change.over) === JSON.stringify(this.written(key))) changes.set(key, change);
      else if (!this.table) this.dormant.set(key, change);
    }
    this.changes = changes;
    for (const key of changes.keys()) this.inForce.set(key, this.stamp(key));
    if (changes.size + this.dormant.size < stored.length) this.save(changes);
  }

  private sourceOf(changes: Changes, diagnostics: Diagnostics): SettingsSource {
    const { table, file } = this;
    const list: SettingsSource["list"] = (key, read) => {
      const change = changes.get(key);
      if (!change) return table?.list(key, read);
      return diagnostics.attempt({ file, line: 1 }, key, () => read(change.value.map(String)));
    };
    const value: SettingsSource["value"] = (key, read) =>
      changes.has(key) ? list(key, (texts) => read(texts.join(" "))) : table?.value(key, read);
    return { list, value };
  }

  private stamp(key: string): string {
    return JSON.stringify(this.changes.get(key)?.value) ?? "";
  }

  private written(key: string): readonly string[] | null {
    return this.table?.list(key, (texts) => texts) ?? null;
  }

  private save(changes: Changes): void {
    saveRecord(this.file, CHANGES_FORMAT, { changes: Object.fromEntries([...this.dormant, ...changes]) });
  }
}

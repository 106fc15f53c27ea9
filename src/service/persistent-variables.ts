/** Those that a theme marks `persistent` are in `variables.json` of the state folder: `{"format": 1, "values": {"count": 7}}`. */
import { join } from "node:path";
import type { Clock } from "../base/clock.ts";
import type { Releasable } from "../base/owner.ts";
import { PacedRecord } from "../base/paced-record.ts";
import { quoted } from "../base/printable.ts";
import { causeOf } from "../base/refusal.ts";
import { matchesPattern } from "../base/wildcard.ts";
import { LANGUAGE } from "../commands/locale.ts";
import { parseVariableName, type Value, type Variables, valueOfJson } from "../commands/variables.ts";
import type { Theme } from "../theme/theme.ts";

const [FILE, FORMAT] = ["variables.json", 1];
/** A setting is safe within seconds, and a counter that never rests costs 288 writes a day. */
const PACE = { burst: 10, period: 5 * 60_000 } as const;
/** Room for every variable as a number, or for 30 of the longest texts. It bounds what each write wears. */
const MAX_STORED_BYTES = 256 * 1024;

interface Stored {
  readonly values: Readonly<Record<string, unknown>>;
}

interface Host {
  readonly variables: Variables;
  readonly clock: Clock;
  readonly log: (message: string) => void;
}

/** What the theme's variables are until something sets them, by their names in lower case. */
function firstValuesOf({ variables, languages }: Theme): Map<string, Value> {
  const values = new Map([...variables].map(([name, value]) => [name.toLowerCase(), value]));
  const [language] = languages?.all ?? [];
  return language ? values.set(LANGUAGE, language.code) : values;
}

export class PersistentVariables implements Releasable {
  private readonly record: PacedRecord<Stored> | undefined;
  /** Also those of other themes, which a rollback will want. It is read when a theme first needs it. */
  private stored: Map<string, Value> | undefined;
  private patterns: readonly string[] = [];
  private firstValues: ReadonlyMap<string, Value> = new Map();
  /** By name, since a controller may set a variable many times a second. */
  private readonly matches = new Map<string, boolean>();
  private following: Releasable | undefined;
  private overflow: string | undefined;

  /** Without a state folder, nothing is kept. */
  constructor(
    private readonly host: Host,
    state: string | undefined,
  ) {
    if (state === undefined) return;
    const { clock, log } = host;
    const file = join(state, FILE);
    this.record = new PacedRecord({ file, format: FORMAT, ...PACE, clock, log, fields: () => this.fields() });
  }

  get status(): { readonly stored: number; readonly error: string | null } {
    return { stored: this.stored?.size ?? 0, error: this.record?.fault ?? this.overflow ?? null };
  }

  /** Call this before the theme shows, and before it gives its variables their first values. */
  begin(theme: Theme): void {
    const { variables } = this.host;
    const oldFirstValues = this.firstValues;
    [this.patterns, this.firstValues] = [theme.persistent ?? [], firstValuesOf(theme)];
    this.matches.clear();
    this.following?.dispose();
    if (!this.record || this.patterns.length === 0) return;
    this.stored ??= this.load();
    const isUntouched = (name: string): boolean =>
      [undefined, oldFirstValues.get(name)].includes(variables.get(name));
    for (const [name, value] of this.stored) {
      if (this.isPersistent(name) && isUntouched(name)) this.attempt(name, () => variables.set(name, value));
    }
    for (const [name, value] of variables.all) {
      if (!isUntouched(name)) this.note(name, value);
    }
    this.following = variables.changed.listen(({ name, value }) => this.note(name, value));
  }

  dispose(): void {
    this.following?.dispose();
    this.record?.dispose();
  }

  private isPersistent(name: string): boolean {
    const matches = this.matches.get(name) ?? this.patterns.some((pattern) => matchesPattern(pattern, name));
    this.matches.set(name, matches);
    return matches;
  }

  /** A first value is not stored, so a start writes nothing, and an update can change it. */
  private note(name: string, value: Value): void {
    const wanted = value === this.firstValues.get(name) ? undefined : value;
    if (!this.isPersistent(name) || this.stored?.get(name) === wanted) return;
    if (wanted === undefined) this.stored?.delete(name);
    else this.stored?.set(name, wanted);
    this.record?.noteChange();
  }

  private load(): Map<string, Value> {
    const fields = this.record?.load(({ values }) => values instanceof Object && !Array.isArray(values));
    const stored = new Map<string, Value>();
    for (const [name, value] of Object.entries(fields?.values ?? {}))
      this.attempt(name, () => stored.set(parseVariableName(name).toLowerCase(), valueOfJson(value)));
    return stored;
  }

  private attempt(name: string, restore: () => void): void {
    try {
      restore();
    } catch (error) {
      this.host.log(`${FILE}: ${quoted(name)} is not restored: ${causeOf(error)}`);
    }
  }

  /** If they do not all fit, those of other themes go first, and then the longest. */
  private fields(): Stored {
    const sized = [...(this.stored ?? [])].map((entry) => ({
      entry,
      bytes: Buffer.byteLength(JSON.stringify(entry)),
      isOwn: this.isPersistent(entry[0]),
    }));
    let room = MAX_STORED_BYTES;
    const leftOut = new Set<string>();
    for (const { entry, bytes } of sized.toSorted(
      (a, b) => Number(b.isOwn) - Number(a.isOwn) || a.bytes - b.bytes,
    )) {
      if (bytes <= room) room -= bytes;
      else leftOut.add(entry[0]);
    }
    const isFull = [...leftOut].some((name) => this.isPersistent(name));
    const overflow = `persistent variables may take ${MAX_STORED_BYTES / 1024} KiB, so the longest are not kept; mark fewer`;
    if (isFull && !this.overflow) this.host.log(overflow);
    this.overflow = isFull ? overflow : undefined;
    return { values: Object.fromEntries([...(this.stored ?? [])].filter(([name]) => !leftOut.has(name))) };
  }
}

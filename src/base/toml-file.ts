import type { Diagnostics, Place } from "./diagnostics.ts";
import { quoted } from "./printable.ts";
import { Refusal } from "./refusal.ts";
import { didYouMean } from "./suggestion.ts";
import { readTextFile } from "./text-file.ts";
import { type Entries, parseToml, type TomlSource } from "./toml-syntax.ts";

export interface TomlOptions {
  readonly newestFormat: number;
  /** A line that is not TOML is a warning, and not an error. */
  readonly skipBadLines?: boolean;
}

function isTable(value: unknown): value is Entries {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

function textOf(value: unknown): string {
  if (typeof value === "object") throw new Refusal("this must be one value, not a list, table or date");
  return String(value);
}

/** `Swipe-Left` is `swipe_left`. */
function normalised(key: string): string {
  return key.toLowerCase().replaceAll("-", "_");
}

/** The key that a line sets, or the table that it opens. */
function keyOnLine(line: string): string | undefined {
  return /^[\s[]*["']?([\w.-]+)["']?\s*[=\]]/.exec(line)?.[1];
}

interface Source extends TomlSource {
  /** The lines that set or open each normalised key, from the top. The parser keeps no positions. */
  readonly places: ReadonlyMap<string, readonly number[]>;
}

function placesIn(lines: readonly string[]): Source["places"] {
  const places = new Map<string, number[]>();
  for (const [index, line] of lines.entries()) {
    const key = normalised(keyOnLine(line) ?? "");
    const ofKey = places.get(key) ?? [];
    ofKey.push(index + 1);
    places.set(key, ofKey);
  }
  return places;
}

/**
 * One table of a TOML file. Values reach their reader as text, so `rotate = 90` and `rotate = "90"` are
 * the same. A value that its reader refuses gets a warning at its line, and counts as absent.
 */
export class TomlTable {
  private readonly asked = new Set<string>();
  /** Each key as it is written, by its normalised form. */
  private readonly spellings: ReadonlyMap<string, string>;

  private constructor(
    private readonly source: Source,
    private readonly entries: Entries,
    private readonly firstLine: number,
  ) {
    this.spellings = new Map(this.keys.toReversed().map((key) => [normalised(key), key]));
  }

  /** Undefined after an error has been recorded. A file without `format` is taken to be format 1. */
  static read(
    file: string,
    { newestFormat, skipBadLines }: TomlOptions,
    diagnostics: Diagnostics,
  ): TomlTable | undefined {
    const lines = readTextFile(file, diagnostics)?.split("\n");
    const source = lines && { file, lines, diagnostics, places: placesIn(lines) };
    const entries = source && parseToml(source, skipBadLines ?? false);
    if (!source || !entries) return undefined;
    const table = new TomlTable(source, entries, 1);
    const format = table.value("format", Number) ?? 1;
    if (Number.isInteger(format) && format >= 1 && format <= newestFormat) return table;
    const remedy = format > newestFormat ? "update Quayside" : `write format = ${newestFormat}`;
    diagnostics.error(table.placeOf("format"), `this Quayside reads format ${newestFormat} only; ${remedy}`);
    return undefined;
  }

  get keys(): string[] {
    return Object.keys(this.entries);
  }

  /** The line that opens it. */
  get place(): Place {
    return { file: this.source.file, line: this.firstLine };
  }

  has(key: string): boolean {
    return this.spellings.has(normalised(key));
  }

  placeOf(key: string, from: number = this.firstLine): Place {
    const line = this.source.places.get(normalised(key))?.find((place) => place >= from);
    return { file: this.source.file, line: line ?? this.firstLine };
  }

  value<T>(key: string, read: (text: string) => T): T | undefined {
    // As it was written, so that `4.50` and `1.10` keep their zeros.
    const decimal = (): string | undefined =>
      /=\s*(-?\d+\.\d+)\s*(#|$)/.exec(this.source.lines[this.placeOf(key).line - 1] ?? "")?.[1];
    return this.take(key, (value) =>
      read(typeof value === "number" && Number(decimal()) === value ? String(decimal()) : textOf(value)),
    );
  }

  /** A single value counts as a list of one. */
  list<T>(key: string, read: (texts: string[]) => T): T | undefined {
    return this.take(key, (value) => read([value].flat().map(textOf)));
  }

  /** As `list`, but TOML's own dates and times count too, and reach the reader as text. */
  listWithTimes<T>(key: string, read: (texts: string[]) => T): T | undefined {
    // The parser takes 30 February for 2 March, and a time such as 7.30 for 7.3.
    const line = this.has(key) ? (this.source.lines[this.placeOf(key).line - 1] ?? "") : "";
    const typed = /=[\s[]*([^#\]]*)/.exec(line)?.[1]?.split(",") ?? [];
    const written = (value: unknown, index: number): string => {
      const asTyped = typed[index]?.trim() ?? "";
      if (typeof value === "number" && Number(asTyped) === value && asTyped !== "") return asTyped;
      if (!(value instanceof Date)) return textOf(value);
      return /^\d{4}-[\dTZ :.+-]+$/i.test(asTyped) ? asTyped : value.toISOString();
    };
    return this.take(key, (value) => read([value].flat().map(written)));
  }

  table(key: string): TomlTable | undefined {
    return this.tables(key)[0];
  }

  tables(key: string): TomlTable[] {
    const read = (value: unknown): TomlTable[] => {
      let from = this.firstLine;
      return [value].flat().map((entries) => {
        if (!isTable(entries)) throw new Refusal(`this must be a table; write [${key}] above its keys`);
        const { line } = this.placeOf(key, from);
        from = line + 1;
        return new TomlTable(this.source, entries, line);
      });
    };
    return this.take(key, read) ?? [];
  }

  /** Call this last: a key is unknown if nothing has asked for it. Returns how many there are. */
  warnOfUnknownKeys(): number {
    const unknown = this.keys.filter((name) => !this.asked.has(normalised(name)));
    for (const key of unknown) {
      this.source.diagnostics.warn(
        this.placeOf(key),
        `unknown key ${quoted(key)}${didYouMean(key, this.asked)}`,
      );
    }
    return unknown.length;
  }

  private take<T>(key: string, read: (value: unknown) => T): T | undefined {
    this.asked.add(normalised(key));
    const written = Object.hasOwn(this.entries, key) ? key : this.spellings.get(normalised(key));
    if (written === undefined) return undefined;
    return this.source.diagnostics.attempt(this.placeOf(key), key, () => read(this.entries[written]));
  }
}

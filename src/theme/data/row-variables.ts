/** Reads the cells of one row as variables. */
import type { Releasable } from "../../base/owner.ts";
import { LANGUAGE } from "../../commands/locale.ts";
import type { Value, VariableStore } from "../../commands/variables.ts";
import { CELL, CELL_TEXT, type Column, columnsIn, type Sheet } from "./sheet.ts";

/** A sheet in the language of the moment. */
export class Cells {
  private readonly known = new Map<string, Column[]>();

  constructor(
    private readonly sheet: Sheet,
    private readonly outer: VariableStore,
  ) {}

  get language(): string {
    return String(this.outer.get(LANGUAGE) ?? "");
  }

  text(name: string, row: number): string {
    return this.columnWith(name, row)?.texts[row] ?? "";
  }

  untranslated(name: string, row: number): string {
    return this.columnWith(name, row, "")?.texts[row] ?? "";
  }

  value(name: string, row: number): Value {
    const column = this.columnWith(name, row);
    return column?.values?.[row] ?? column?.texts[row] ?? "";
  }

  /** A row's cells and `own` values, in front of the variables around the list. */
  variablesOf(row: number, own: ReadonlyMap<string, () => Value> = new Map()): VariableStore {
    const readerOf = (written: string): (() => Value) | undefined => {
      const name = written.toLowerCase();
      if (name.startsWith(CELL)) return () => this.value(name.slice(CELL.length), row);
      return name.startsWith(CELL_TEXT)
        ? (): Value => this.text(name.slice(CELL_TEXT.length), row)
        : own.get(name);
    };
    const variables: VariableStore = {
      get: (name, scope = variables): Value | undefined => readerOf(name)?.() ?? this.outer.get(name, scope),
      set: (name, value): void => this.outer.set(name, value),
      watch: (name, changed, scope = variables): Releasable =>
        this.outer.watch(readerOf(name) ? LANGUAGE : name, changed, scope),
    };
    return variables;
  }

  private columnWith(name: string, row: number, language: string = this.language): Column | undefined {
    const key = `${language} ${name}`;
    const columns = this.known.get(key) ?? columnsIn(this.sheet, name, language);
    this.known.set(key, columns);
    return columns.find(({ texts }) => texts[row] !== "");
  }
}

import { evaluate, isTrue, numberIn } from "../../commands/formula.ts";
import type { Value, VariableStore } from "../../commands/variables.ts";
import type { Query } from "../../theme/data/list.ts";
import type { Cells } from "../../theme/data/row-variables.ts";
import { folded, keyOf } from "../../theme/data/sheet.ts";

function collatorFor(language: string): Intl.Collator {
  const isTag = /^[a-z]{2,3}(-[a-z]{2})?$/i.test(language);
  return new Intl.Collator(isTag ? [language, "en"] : "en", { numeric: true, sensitivity: "base" });
}

/** Works out which of a sheet's rows a list shows. Sorting and folding are done once, not at each typed letter. */
export class RowSelector {
  private sorted: { readonly language: string; readonly groups: readonly number[][] } | undefined;
  private searched: { readonly language: string; readonly texts: readonly string[] } | undefined;

  constructor(
    private readonly query: Query,
    private readonly cells: Cells,
    private readonly variables: VariableStore,
  ) {}

  /** The rows of each group that has any. Without `group`, all are in one. */
  select(): number[][] {
    const { where, search, limit = Infinity } = this.query;
    const { language } = this.cells;
    const words = folded(String((search && this.variables.get(search)) ?? "")).match(/\S+/g) ?? [];
    const texts = words.length > 0 ? this.textsIn(language) : [];
    let room = limit;
    const isShown = (row: number): boolean =>
      words.every((word) => texts[row]?.includes(word)) &&
      (where === undefined || isTrue(evaluate(where, this.cells.variablesOf(row)))) &&
      room-- > 0;
    if (this.sorted?.language !== language) this.sorted = { language, groups: this.arrange(language) };
    return this.sorted.groups.map((rows) => rows.filter(isShown)).filter((rows) => rows.length > 0);
  }

  private textsIn(language: string): readonly string[] {
    const { sheet, searchIn } = this.query;
    const textOf = (row: number): string =>
      folded(searchIn.map((name) => this.cells.text(name, row)).join("\n"));
    if (this.searched?.language !== language)
      this.searched = { language, texts: sheet.lines.map((_, row) => textOf(row)) };
    return this.searched.texts;
  }

  /** Groups are in the file's order, unless the list is sorted by their column first. */
  private arrange(language: string): number[][] {
    const { sheet, sort, group } = this.query;
    const inFile = [...sheet.lines.keys()];
    const sorted = this.sort(inFile, language);
    if (group === undefined) return [sorted];
    const keys = inFile.map((row) => folded(this.cells.untranslated(group, row)));
    const leading = keyOf(sort[0]?.column ?? "") === keyOf(group) ? sorted : inFile;
    const groups = new Map(leading.map((row): [string | undefined, number[]] => [keys[row], []]));
    for (const row of sorted) groups.get(keys[row])?.push(row);
    return [...groups.values()];
  }

  /** Numbers come before words, and empty cells last in either direction. */
  private sort(rows: readonly number[], language: string): number[] {
    if (this.query.sort.length === 0) return [...rows];
    const collator = collatorFor(language);
    const compare = (a: Value, b: Value): number => {
      if (typeof a === "string" && typeof b === "string") return collator.compare(a, b);
      if (typeof a === "number" && typeof b === "number") return a - b;
      return typeof a === "number" ? -1 : 1;
    };
    const keys = this.query.sort.map(({ column, descending }) => ({
      sign: descending ? -1 : 1,
      values: rows.map((row) => this.cells.value(column, row)).map((value) => numberIn(value) ?? value),
    }));
    return rows.toSorted((first, second) => {
      for (const { sign, values } of keys) {
        const [a = "", b = ""] = [values[first], values[second]];
        const order = Number(a === "") - Number(b === "") || sign * compare(a, b);
        if (order !== 0) return order;
      }
      return 0;
    });
  }
}

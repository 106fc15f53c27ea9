import { get, send } from "../api.ts";
import { batched, byId, counted, make, setChildren, setText } from "../dom.ts";
import { action, tell } from "../feedback.ts";
import { keepLoaded, on, type Value } from "../news.ts";
import { mayWrite, writing } from "../rights.ts";
import { isInView, onViewChange } from "../tabs.ts";

/** Only rows cost anything, so this many show at first, and the filter finds the rest. */
const ROWS_AT_A_TIME = 100;

const filter = byId<HTMLInputElement>("variable-filter");
const rows = new Map<string, Row>();
let values = new Map<string, Value>();
/** Undefined once a name has been added. */
let sortedNames: string[] | undefined;
/** The events that have overtaken a request for all the values. */
let overtaking = new Map<string, Value>();
let limit = ROWS_AT_A_TIME;

class Row {
  readonly element: HTMLElement;
  /** From focusing or typing until the text is sent or given up. The kiosk's value waits meanwhile. */
  isEditing = false;
  /** An `input` would drop the newlines of a value. */
  private readonly field = writing(make("textarea", { rows: 1, spellcheck: false, enterKeyHint: "send" }));
  private readonly button = make("button", { hidden: true, className: "primary" }, "Set");
  private shown: Value | undefined;

  constructor(private readonly name: string) {
    const { field, button } = this;
    field.id = `variable:${name}`;
    this.element = make("li", {}, make("label", { htmlFor: field.id }, name), field, button);
    const save = action(() => this.save());
    button.onclick = save;
    field.onfocus = (): void => this.edit(mayWrite(), !button.hidden);
    field.oninput = (): void => this.edit(true, true);
    field.onblur = (): void => this.edit(!button.hidden, !button.hidden);
    field.onkeydown = (event): void => {
      if (event.isComposing || !mayWrite()) return;
      if (event.key === "Escape") this.edit(false, false);
      if (event.key === "Enter" && !event.shiftKey) save(event);
    };
  }

  draw(): void {
    const value = values.get(this.name);
    if (this.isEditing || value === this.shown) return;
    this.shown = value;
    this.field.value = String(value ?? "");
  }

  private edit(isEditing: boolean, isChanged: boolean): void {
    this.isEditing = isEditing;
    this.button.hidden = !isChanged;
    if (isChanged) this.shown = undefined;
    this.draw();
  }

  private async save(): Promise<void> {
    const text = this.field.value;
    if (this.button.hidden) return;
    await send("POST", "variables", { [this.name]: text });
    if (this.field.value !== text) return;
    if (document.activeElement === this.button) this.field.focus();
    // The value's event follows the answer, and the old value must not show in between.
    this.isEditing = false;
    this.button.hidden = true;
    drawSoon();
    tell(`${this.name} is set`);
  }
}

function draw(): void {
  if (!isInView("variables")) return;
  sortedNames ??= [...values.keys()].sort(new Intl.Collator("en", { numeric: true }).compare);
  const wanted = filter.value.trim().toLowerCase();
  const matching = sortedNames.filter((name) => name.includes(wanted));
  const first = new Set(matching.slice(0, limit));
  const shown = sortedNames.filter((name) => first.has(name) || rows.get(name)?.isEditing);
  const kept = shown.map((name) => [name, rows.get(name) ?? new Row(name)] as const);
  rows.clear();
  for (const [name, row] of kept) {
    rows.set(name, row);
    row.draw();
  }
  setChildren(
    byId("variable-list"),
    kept.map(([, row]) => row.element),
  );
  const total = counted(values.size, "variable");
  setText(byId("variable-count"), first.size < values.size ? `${first.size} of ${total}` : total);
  byId("more-variables").hidden = matching.length <= limit;
}

const drawSoon = batched(draw);

export function startVariables(): void {
  keepLoaded(async () => {
    overtaking = new Map();
    values = new Map([...Object.entries(await get<Record<string, Value>>("variables")), ...overtaking]);
    sortedNames = undefined;
    draw();
  }, "theme");
  on("variable", ({ name, value }) => {
    if (!values.has(name)) sortedNames = undefined;
    values.set(name, value);
    overtaking.set(name, value);
    drawSoon();
  });
  onViewChange(draw);
  filter.oninput = (): void => {
    limit = ROWS_AT_A_TIME;
    draw();
  };
  byId("more-variables").onclick = (): void => {
    const firstNew = limit;
    limit += ROWS_AT_A_TIME;
    draw();
    byId("variable-list").children[firstNew]?.querySelector("textarea")?.focus();
  };
  const form = byId<HTMLFormElement>("new-variable");
  form.onsubmit = action(async () => {
    const name = byId<HTMLInputElement>("new-name").value.trim();
    await send("POST", "variables", { [name]: byId<HTMLInputElement>("new-value").value });
    form.reset();
    tell(`${name} is set`);
  });
}

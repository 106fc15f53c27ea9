import { Owner, type Releasable } from "../base/owner.ts";
import { VARIABLE_NAME, type VariableSource } from "./variables.ts";

const PLACEHOLDER = new RegExp(`\\{\\{|\\{(${VARIABLE_NAME.source})\\}`, "gu");

/** Replaces each `{name}` with its value, or with nothing while it has none. `{{` is a plain brace. */
export function fillTemplate(template: string, variables: VariableSource): string {
  return template.replace(PLACEHOLDER, (_: string, name?: string): string =>
    name === undefined ? "{" : String(variables.get(name) ?? ""),
  );
}

export function namesIn(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].flatMap(([, name]) => name ?? []);
}

/** Calls `show` now, and whenever a variable of the template changes. */
export function bindTemplate(
  template: string,
  variables: VariableSource,
  show: (text: string) => void,
): Releasable {
  const watchers = new Owner();
  const update = (): void => show(fillTemplate(template, variables));
  for (const name of namesIn(template)) watchers.own(variables.watch(name, update));
  update();
  return watchers;
}

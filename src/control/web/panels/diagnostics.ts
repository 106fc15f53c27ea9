import { get } from "../api.ts";
import { byId, counted, make, setText, span } from "../dom.ts";
import { keepLoaded } from "../news.ts";

/** More would hide the picture. The panel has them all. */
const MAX_OVER_SCREEN = 2;

interface Diagnostic {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

function rowOf({ file, line, message }: Diagnostic, className: string): HTMLElement {
  return make("li", { className }, make("code", {}, `${file}:${line}`), span("text", message));
}

function showOverScreen(errors: readonly Diagnostic[]): void {
  const heading = `The theme has ${counted(errors.length, "error")}. This is its last good picture.`;
  const rows = errors.slice(0, MAX_OVER_SCREEN).map((error) => rowOf(error, ""));
  const parts = errors.length > 0 ? [make("strong", {}, heading), make("ul", {}, ...rows)] : [];
  byId("broken").replaceChildren(...parts);
}

async function load(): Promise<void> {
  const { errors, warnings } = await get<Record<"errors" | "warnings", Diagnostic[]>>("diagnostics");
  const count = errors.length + warnings.length;
  const counts = `${counted(errors.length, "error")} and ${counted(warnings.length, "warning")}`;
  setText(byId("fault-count"), count > 0 ? counts : "The theme has no errors and no warnings.");
  setText(byId("fault-badge"), count > 0 ? String(count) : "");
  byId("fault-badge").classList.toggle("error", errors.length > 0);
  byId("faults").replaceChildren(
    ...errors.map((error) => rowOf(error, "error")),
    ...warnings.map((warning) => rowOf(warning, "warning")),
  );
  showOverScreen(errors);
}

export function startDiagnostics(): void {
  keepLoaded(load, "diagnostics");
}

import { command, get, quote } from "../api.ts";
import { byId, make, printable, setText, span } from "../dom.ts";
import { messageOf } from "../feedback.ts";
import { keepLoaded } from "../news.ts";
import { mayWrite } from "../rights.ts";
import { holdsSecret, LineHistory } from "./history.ts";

/** Several screenfuls; an answer may be large. */
const MAX_RESULTS = 50;

interface Help {
  readonly name: string;
  readonly usage: string;
  readonly summary: string;
  readonly right: string;
}

interface Completion {
  readonly start: number;
  readonly choices: readonly string[];
}

const NO_CHOICES: Completion = { start: 0, choices: [] };
const field = byId<HTMLInputElement>("line");
const list = byId("choices");
const lines = new LineHistory();
let helps = new Map<string, Help>();
let offered = NO_CHOICES;
let active = -1;
/** Counts the changes of the list, so that a late answer is dropped. */
let turn = 0;

function nameIn(line: string): string {
  return line.trim().split(/\s/)[0] ?? "";
}

function showHint(): void {
  const choice = offered.start === 0 ? offered.choices[active] : undefined;
  const help = helps.get(nameIn(choice ?? field.value).toLowerCase());
  const barred = help && help.right !== "read" && !mayWrite() ? " It needs the admin token." : "";
  setText(byId("usage"), help?.usage ?? "");
  setText(byId("summary"), help ? help.summary + barred : "Tab completes, and ↑ recalls a line.");
}

function activate(index: number): void {
  active = index;
  for (const [at, option] of [...list.children].entries()) option.ariaSelected = String(at === index);
  list.children[index]?.scrollIntoView({ block: "nearest" });
  if (index < 0) field.removeAttribute("aria-activedescendant");
  else field.setAttribute("aria-activedescendant", `choice-${index}`);
  showHint();
}

function offer(completion: Completion): void {
  turn++;
  offered = completion;
  const options = completion.choices.map((choice, index) => {
    const summary = completion.start === 0 ? helps.get(choice.toLowerCase())?.summary : undefined;
    const properties = { id: `choice-${index}`, role: "option", onclick: (): void => accept(index) };
    return make("div", properties, make("code", {}, choice), span("muted", summary ?? ""));
  });
  list.replaceChildren(...options);
  list.hidden = options.length === 0;
  field.ariaExpanded = String(!list.hidden);
  list.scrollIntoView({ block: "nearest" });
  activate(-1);
}

async function suggest(): Promise<void> {
  const [line, asked] = [field.value, ++turn];
  activate(-1);
  const completion = await command<Completion>(`Complete ${quote(line)}`).catch(() => NO_CHOICES);
  if (asked !== turn) return;
  // The arrows may have chosen from the old list meanwhile.
  const chosen = offered.choices[active];
  offer(completion);
  if (chosen !== undefined) activate(completion.choices.indexOf(chosen));
}

function accept(index: number): void {
  field.value = `${field.value.slice(0, offered.start)}${offered.choices[index]} `;
  offer(NO_CHOICES);
  void suggest();
}

function recall(step: number): void {
  field.value = lines.step(step, field.value);
  offer(NO_CHOICES);
}

function isHelp(value: unknown): value is Help {
  return typeof value === "object" && value !== null && "usage" in value && "summary" in value;
}

function describe(result: unknown): string {
  if (result === null) return "OK";
  const items = [result].flat();
  if (items.length > 0 && items.every(isHelp))
    return items.map(({ usage, summary }) => `${usage}\n  ${summary}`).join("\n");
  return JSON.stringify(result, null, 2);
}

async function run(): Promise<void> {
  const line = field.value.trim();
  if (!line) return;
  lines.add(line);
  field.value = "";
  offer(NO_CHOICES);
  const name = helps.get(nameIn(line).toLowerCase())?.name ?? "";
  const answer = make("pre", {}, "…");
  const results = byId("results");
  results.prepend(make("div", {}, make("code", {}, holdsSecret(line) ? `${name} •••` : line), answer));
  results.children[MAX_RESULTS]?.remove();
  try {
    const result = await command(line);
    answer.textContent = describe(result).split("\n").map(printable).join("\n");
    answer.className = result === null ? "good" : "";
  } catch (error) {
    setText(answer, messageOf(error));
    answer.className = "bad";
  }
}

/** Returns false for a key that is the browser's. */
function press({ key, shiftKey, altKey }: KeyboardEvent): boolean {
  const count = offered.choices.length;
  const step = { ArrowUp: -1, ArrowDown: 1 }[key];
  if (step === 1 && altKey) void suggest();
  else if (step && count === 0) recall(step);
  else if (count === 0) return false;
  else if (step) activate(step > 0 ? (active + 1) % count : (active > 0 ? active : count) - 1);
  else if (key === "Escape") offer(NO_CHOICES);
  else if ((key === "Tab" && !shiftKey) || (key === "Enter" && active >= 0)) accept(Math.max(active, 0));
  else return false;
  return true;
}

export function startCommandLine(): void {
  keepLoaded(async () => {
    helps = new Map((await get<Help[]>("commands")).map((help) => [help.name.toLowerCase(), help]));
    showHint();
  });
  field.oninput = (): unknown => (field.value.trim() ? suggest() : offer(NO_CHOICES));
  field.onblur = (): void => offer(NO_CHOICES);
  field.onkeydown = (event): void => {
    if (!event.isComposing && press(event)) event.preventDefault();
  };
  // The field keeps the focus while a choice is clicked.
  list.onmousedown = (event): void => event.preventDefault();
  byId("earlier").onclick = (): void => recall(-1);
  byId("command-form").onsubmit = (event): void => {
    event.preventDefault();
    void run();
  };
}

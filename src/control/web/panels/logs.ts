import { get } from "../api.ts";
import { batched, byId, counted, make, setChildren, setText, span, timeOf } from "../dom.ts";
import { keepLoaded, type LogEntry, on } from "../news.ts";
import { isInView, onViewChange } from "../tabs.ts";

/** Twice what the kiosk keeps, so that the lines before a restart stay. */
const MAX_ROWS = 2000;

const filter = byId<HTMLInputElement>("log-filter");
/** Newest first. */
const rows: HTMLElement[] = [];
let last: LogEntry | undefined;
/** While the log is being fetched, the entries that arrive as events. */
let held: LogEntry[] | undefined;

function draw(): void {
  if (!isInView("logs")) return;
  const wanted = filter.value.trim().toLowerCase();
  const matching = rows.filter((row) => row.lastChild?.textContent?.toLowerCase().includes(wanted));
  setChildren(byId("log-list"), matching);
  setText(byId("log-count"), `${counted(matching.length, "line")}, newest first`);
}

const drawSoon = batched(draw);

function addRow(row: HTMLElement): void {
  if (rows.unshift(row) > MAX_ROWS) rows.pop();
  drawSoon();
}

function mark(text: string): void {
  addRow(make("li", { className: "mark" }, text));
}

function add(entry: LogEntry): void {
  const missed = entry.id - (last?.id ?? 0) - 1;
  if (missed < 0) return;
  if (missed > 0) mark(`The kiosk no longer has ${counted(missed, "line")}`);
  last = entry;
  addRow(make("li", {}, timeOf(new Date(entry.time)), span("text", entry.message)));
}

/** Ids start again with the kiosk, so the last one is then missing or has another time. */
function hasRestarted(entries: readonly LogEntry[], { id, time }: LogEntry): boolean {
  const namesake = entries.find((entry) => entry.id === id);
  return namesake ? namesake.time !== time : (entries.at(-1)?.id ?? 0) < id;
}

async function load(): Promise<void> {
  const overtaking: LogEntry[] = [];
  held = overtaking;
  const entries = await get<LogEntry[]>("logs").finally(() => {
    held = undefined;
  });
  if (last && hasRestarted(entries, last)) {
    mark("The kiosk started again");
    last = undefined;
  }
  entries.forEach(add);
  overtaking.forEach(receive);
  drawSoon();
}

const reload = keepLoaded(load);

/** After a gap in the events, the kiosk is asked for what they lacked. */
function receive(entry: LogEntry): void {
  if (held) held.push(entry);
  else if (entry.id > (last?.id ?? 0) + 1) reload();
  else add(entry);
}

export function startLogs(): void {
  on("log", receive);
  onViewChange(draw);
  filter.oninput = draw;
}

import { get } from "../api.ts";
import { byId, factsOf, make } from "../dom.ts";
import type { Status } from "../news.ts";
import { loadInView } from "../tabs.ts";

const POLL_MILLISECONDS = 2000;
const MIB = 2 ** 20;
/** The parts of the status that are shown as they come, if it has them. */
const PARTS = ["notices", "display", "inputs", "scripts", "serial", "fleet", "device"] as const;

let before: { readonly frames: number; readonly time: number } | undefined;
let lastParts = "";

function durationOf(seconds: number): string {
  const [minutes, hours] = [Math.floor(seconds / 60), Math.floor(seconds / 3600)];
  if (hours >= 24) return `${Math.floor(hours / 24)} d ${hours % 24} h`;
  if (hours > 0) return `${hours} h ${minutes % 60} min`;
  return minutes > 0 ? `${minutes} min` : `${seconds} s`;
}

/** Since the last poll, unless that was before a pause or a restart. */
function frameRateOf({ frames }: Status): string {
  const [earlier, time] = [before, performance.now()];
  before = { frames, time };
  if (!earlier || frames < earlier.frames || time - earlier.time > 2 * POLL_MILLISECONDS) return "…";
  if (frames === earlier.frames) return "Idle";
  return `${((1000 * (frames - earlier.frames)) / (time - earlier.time)).toFixed(1)} / s`;
}

function tilesOf(status: Status): HTMLElement[] {
  const { health } = status;
  const tiles: [string, string, string?][] = [
    health.drawing ? ["Drawing", "Yes", "good"] : ["Drawing", "Stopped", "bad"],
    ["Frame rate", frameRateOf(status)],
    ["Mean frame", `${health.meanFrameMilliseconds.toFixed(1)} ms`],
    ["Worst frame", `${health.slowestFrameMilliseconds.toFixed(1)} ms`],
    ["Memory", `${Math.round(health.residentBytes / MIB)} MiB`],
    ["Temperature", health.celsius === null ? "n/a" : `${Math.round(health.celsius)} °C`],
    ["Uptime", durationOf(status.uptimeSeconds)],
    ["Restarts", String(health.restarts)],
    ["Version", status.version],
  ];
  return tiles.map(([term, value, className = ""]) =>
    make("div", { className }, ...factsOf([[term, value]])),
  );
}

/** `hostName` reads "Host name". */
function labelOf(key: string): string {
  return key.charAt(0).toUpperCase() + key.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

function textOf(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "object") return String(value);
  return (
    Object.values(value ?? [])
      .map(textOf)
      .join(", ") || "none"
  );
}

function blockOf(item: unknown): HTMLElement {
  if (typeof item !== "object" || item === null) return make("p", { className: "note" }, String(item));
  const facts = Object.entries(item).map(([key, value]) => [labelOf(key), textOf(value)] as const);
  return make("dl", { className: "facts" }, ...factsOf(facts));
}

async function load(): Promise<void> {
  const status = await get<Status>("status");
  byId("tiles").replaceChildren(...tilesOf(status));
  const parts = PARTS.filter((part) => status[part]).flatMap((part) => {
    const blocks = [status[part]].flat().map(blockOf);
    const none = make("p", { className: "muted" }, "None");
    return [make("h2", {}, labelOf(part)), ...(blocks.length > 0 ? blocks : [none])];
  });
  // Left alone, an address can be selected and copied.
  const text = parts.map((part) => part.textContent).join();
  if (text !== lastParts) byId("parts").replaceChildren(...parts);
  lastParts = text;
}

export function startHealth(): void {
  loadInView("health", load, POLL_MILLISECONDS);
}

/** `[[feed]]` and `persistent` in `theme.toml`. */
import type { Diagnostics } from "../base/diagnostics.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import type { TomlTable } from "../base/toml-file.ts";
import { parseDuration } from "../base/values.ts";
import { parseVariableName } from "../commands/variables.ts";
import type { Feed, JsonPath } from "./feed.ts";
import type { Theme } from "./theme.ts";

/** A departure board has two or three. With the shortest period, this bounds a theme at about 3 requests a second. */
const MAX_FEEDS = 16;
/** Twenty departures with a dozen fields each. */
const MAX_FEED_VARIABLES = 256;
/** What changes faster is better pushed, over HTTP or MQTT. */
const [MIN_SECONDS, MAX_SECONDS] = [5, 24 * 3600];
const USUAL_MILLISECONDS = 5 * 60_000;
/** Each new variable's name is tried against them all. A wildcard stands for any number. */
const MAX_PATTERNS = 256;

/** `.key`, `[0]` or `['any key']`. */
const STEP = /\.([^.[\]]+)|\[\s*(?:(-?\d+)|'([^']*)'|"([^"]*)")\s*\]/gy;

/** `current.temp`, `days[0].high`, `rates['a.b']` or `alert?`. `$` is the whole document. */
export function parseJsonPath(text: string): JsonPath {
  const bare = text.trim().replace(/\?$/, "");
  const rooted = /^\$([.[]|$)/.test(bare) ? bare.slice(1) : bare.replace(/^(?![.[])/, ".");
  const matches = [...rooted.matchAll(STEP)];
  if (matches.map(([whole]) => whole).join("") !== rooted)
    throw new Refusal(`${quoted(text)} is not a path; write one like current.temp or days[0].high`);
  const steps = matches.map(([, key, place, single, double]) => key ?? place ?? single ?? double ?? "");
  return { text: bare, steps, optional: bare !== text.trim() };
}

/** It is never repeated in a message, since it may hold a key. */
function parseUrl(text: string): string {
  if (/^\s*https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).href;
  throw new Refusal("this is not a web address; write one like https://example.com/weather.json");
}

function parseFeedName(text: string): string {
  if (/^[\p{L}\p{N}_-]{1,32}$/u.test(text)) return text.toLowerCase();
  throw new Refusal(`${quoted(text)} is not one word of up to 32 letters, digits, "_" or "-"; rename it`);
}

function readPaths(table: TomlTable | undefined, earlier: readonly Feed[]): Feed["variables"] {
  const taken = new Set(earlier.flatMap(({ variables }) => variables.map(({ name }) => name)));
  const read = (written: string, index: number, text: string): Feed["variables"][number] => {
    const name = parseVariableName(written).toLowerCase();
    if (/^(clock|feed)\./.test(name)) throw new Refusal("such variables are built in; choose another name");
    if (taken.has(name)) throw new Refusal("a feed already sets this variable; choose another name");
    if (index >= MAX_FEED_VARIABLES)
      throw new Refusal(`a feed may set ${MAX_FEED_VARIABLES} variables; split it in two`);
    taken.add(name);
    return { name, path: parseJsonPath(text) };
  };
  return table?.keys.flatMap((key, index) => table.value(key, (text) => read(key, index, text)) ?? []) ?? [];
}

function readFeed(table: TomlTable, number: number, earlier: readonly Feed[]): Feed {
  const name = table.value("name", parseFeedName) ?? String(number);
  const url = table.value("url", parseUrl);
  const every = table.value("every", (text) => parseDuration(text, MIN_SECONDS, MAX_SECONDS));
  const variables = readPaths(table.table("variables"), earlier);
  table.warnOfUnknownKeys();
  if (url === undefined) throw new Refusal('it has no address, and is left out; add url = "https://…"');
  if (variables.length === 0)
    throw new Refusal('it sets nothing, and is left out; add variables = { temperature = "current.temp" }');
  if (earlier.some((feed) => feed.name === name))
    throw new Refusal(`another is called ${quoted(name)}, so this is left out; rename it`);
  if (earlier.length === MAX_FEEDS) throw new Refusal(`a theme may have ${MAX_FEEDS}; remove some`);
  return { name, url, every: every ?? USUAL_MILLISECONDS, variables, at: table.placeOf("url") };
}

function parsePattern(text: string): string {
  if (/^(clock|feed)\./i.test(text)) throw new Refusal(`${quoted(text)} is built in; remove it`);
  if (/^[\p{L}\p{N}_.*?[\]!-]{1,64}$/u.test(text)) return text;
  throw new Refusal(`${quoted(text)} is not a variable's name; write one like count or setpoint.*`);
}

function readPatterns(table: TomlTable, diagnostics: Diagnostics): string[] {
  const texts =
    table.list("persistent", (items) => items.flatMap((item) => item.match(/[^,\s]+/g) ?? [])) ?? [];
  const at = table.placeOf("persistent");
  if (texts.length > MAX_PATTERNS)
    diagnostics.warn(at, `persistent: only ${MAX_PATTERNS} names count; use a wildcard, as in setpoint.*`);
  return texts
    .slice(0, MAX_PATTERNS)
    .flatMap((text) => diagnostics.attempt(at, "persistent", () => parsePattern(text)) ?? []);
}

export function readValueSources(
  manifest: TomlTable | undefined,
  diagnostics: Diagnostics,
): Pick<Theme, "feeds" | "persistent"> {
  const feeds: Feed[] = [];
  for (const [index, table] of (manifest?.tables("feed") ?? []).entries())
    diagnostics.attempt(table.placeOf("feed"), "feed", () => feeds.push(readFeed(table, index + 1, feeds)));
  const persistent = manifest ? readPatterns(manifest, diagnostics) : [];
  return { ...(feeds.length > 0 && { feeds }), ...(persistent.length > 0 && { persistent }) };
}

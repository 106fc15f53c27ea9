import { get, send } from "../api.ts";
import { byId, factsOf, make } from "../dom.ts";
import { action, tell } from "../feedback.ts";
import { writing } from "../rights.ts";
import { loadInView } from "../tabs.ts";

interface Settings {
  readonly values: Readonly<Record<string, unknown>>;
  readonly changes: Readonly<Record<string, string>>;
  readonly changeable: readonly string[];
  readonly restartNeeded: boolean;
}

const SECRET = /password|_pin$/;
/** A key belongs to the first that it matches. */
const GROUPS: readonly (readonly [heading: string, keys: RegExp])[] = [
  [
    "Screen and input",
    /^(resolution|rotate|brightness|dither|flip|threads|calibration|keyboard|gamma|memory)$/,
  ],
  ["Serial", /^serial/],
  ["Fleet", /^(name|group|mqtt.*)$/],
  ["Network and system", /./],
];
/** For the keys whose form cannot be guessed. */
const EXAMPLES: Readonly<Record<string, string>> = {
  resolution: "1280x720",
  keyboard: "de us",
  gamma: "2.2",
  memory: "128 (MiB)",
  serial_events: "press scan",
  mqtt: "mqtts://host:8883",
  origin: "https://host",
  address: "10.0.0.5/24",
  time_zone: "Europe/Paris",
};
const CHOICES: Readonly<Record<string, readonly string[]>> = {
  rotate: ["0", "90", "180", "270"],
  serial_prompt: ["auto", "on", "off"],
};

/** What has been typed and not yet saved. It outlasts a reload of the rest. */
const edits = new Map<string, string>();
let settings: Settings | undefined;

function textOf(value: unknown): string {
  if (typeof value === "boolean") return value ? "on" : "off";
  return [value ?? []].flat().join(" ");
}

function fieldOf(key: string, value: unknown, saved: string): HTMLInputElement | HTMLSelectElement {
  const choices = typeof value === "boolean" ? ["on", "off"] : CHOICES[key];
  if (choices) return make("select", {}, ...[...new Set([...choices, saved])].map((one) => new Option(one)));
  const placeholder = key in EXAMPLES ? `e.g. ${EXAMPLES[key]}` : "not set";
  if (!SECRET.test(key)) return make("input", { placeholder, autocapitalize: "off" });
  return make("input", { type: "password", autocomplete: "new-password", placeholder: saved || placeholder });
}

function rowOf(key: string, { values, changes }: Settings): HTMLElement {
  const saved = changes[key] ?? textOf(values[key]);
  const untouched = SECRET.test(key) ? "" : saved;
  const field = writing(fieldOf(key, values[key], saved));
  Object.assign(field, { id: `setting-${key}`, spellcheck: false, value: edits.get(key) ?? untouched });
  field.oninput = (): void => {
    if (field.value === untouched) edits.delete(key);
    else edits.set(key, field.value);
    byId("save-bar").hidden = edits.size === 0;
  };
  const row = make("li", {}, make("label", { htmlFor: field.id }, key), field);
  const onclick = action(() => change({ [key]: null }));
  if (key in changes)
    row.append(writing(make("button", { type: "button", ariaLabel: `Undo ${key}`, onclick }, "Undo")));
  return row;
}

function draw(shown: Settings): void {
  const { values, changeable, restartNeeded } = shown;
  const groups = GROUPS.flatMap((group) => {
    const keys = changeable.filter((key) => GROUPS.find(([, pattern]) => pattern.test(key)) === group);
    const rows = keys.map((key) => rowOf(key, shown));
    return rows.length > 0 ? [make("h2", {}, group[0]), make("ul", { className: "fields" }, ...rows)] : [];
  });
  const fixed = Object.keys(values).filter((key) => !changeable.includes(key));
  byId("changeable").replaceChildren(...groups);
  byId("fixed").replaceChildren(...factsOf(fixed.map((key) => [key, textOf(values[key]) || "none"])));
  byId("restart-needed").hidden = !restartNeeded;
  byId("save-bar").hidden = edits.size === 0;
}

async function load(): Promise<void> {
  const latest = await get<Settings>("settings");
  if (JSON.stringify(latest) !== JSON.stringify(settings)) draw(latest);
  settings = latest;
}

async function change(values: Readonly<Record<string, unknown>>): Promise<void> {
  const { restartNeeded } = await send<Settings>("PATCH", "settings", values);
  const keys = Object.keys(values);
  for (const key of keys) edits.delete(key);
  settings = undefined;
  await load();
  byId(`setting-${keys[0]}`)?.focus();
  tell(restartNeeded ? "Saved for the kiosk's next start" : "Saved");
}

/** Emptying a field undoes its change, if it has one. */
function changeOf([key, text]: readonly [string, string]): [string, unknown] {
  if (text === "" && settings?.changes[key] !== undefined) return [key, null];
  return [key, Array.isArray(settings?.values[key]) ? text.split(/\s+/).filter(Boolean) : text];
}

export function startSettings(): void {
  loadInView("settings", load);
  byId("settings-form").onsubmit = action(async () => {
    if (edits.size > 0) await change(Object.fromEntries([...edits].map(changeOf)));
  });
  byId("discard").onclick = (): void => {
    const [first] = edits.keys();
    edits.clear();
    if (settings) draw(settings);
    byId(`setting-${first}`)?.focus();
  };
}

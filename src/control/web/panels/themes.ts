import { command, get, put, quote } from "../api.ts";
import { byId, make, printable, setText, span } from "../dom.ts";
import { action, isConfirmed, tell } from "../feedback.ts";
import { on, type Status } from "../news.ts";
import { writing } from "../rights.ts";
import { loadInView } from "../tabs.ts";
import { addUpload, type UploadKind } from "../upload.ts";

interface Theme {
  readonly id: string;
  readonly name: string;
  readonly version: string;
  readonly kind: string;
  readonly current: boolean;
  readonly previous: boolean;
  readonly crashed: boolean;
}

const THEME_UPLOAD: UploadKind = {
  button: "Upload a theme",
  hint: "Or drop it here: a .zip, .tar, .tar.gz or .tar.bz2, with a whole theme or new pictures.",
  accept: ".zip,.tar,.gz,.tgz,.bz2",
  fileCount: 1,
  send: ([file], onSent) => put(`theme?name=${encodeURIComponent(file.name)}`, file, onSent),
};

/** Several times a real one, and within what the kiosk takes in a header. */
const MAX_SIGNATURE_BYTES = 4096;

const FIRMWARE_UPLOAD: UploadKind = {
  button: "Upload a firmware",
  hint: "Choose or drop its .tar and its .minisig together. The kiosk restarts to try it.",
  accept: ".tar,.minisig",
  fileCount: 2,
  async send(files, onSent) {
    const signature = files.find(({ name, size }) => /\.minisig$/i.test(name) && size <= MAX_SIGNATURE_BYTES);
    const bundle = files.find((file) => file !== signature);
    if (!signature || !bundle) throw new Error("One of the two must be the firmware's .minisig");
    const encoded = btoa(String.fromCharCode(...new Uint8Array(await signature.arrayBuffer())));
    return put(`firmware?name=${encodeURIComponent(bundle.name)}`, bundle, onSent, {
      "Quayside-Signature": encoded,
    });
  },
};

const list = byId("theme-list");
let lastAnswer = "";
let offersFirmware = false;

function button(label: string, title: string, line: string, ask?: () => Promise<boolean>): HTMLElement {
  const onclick = action(async () => {
    if (ask && !(await ask())) return;
    tell(`${label}: ${title}…`);
    const outcome = await command<{ message?: string } | null>(line).finally(load);
    tell(outcome?.message ?? "Done");
  });
  return writing(make("button", { onclick, ariaLabel: printable(`${label} ${title}`) }, label));
}

function rowOf({ id, name, version, kind, current, previous, crashed }: Theme): HTMLElement {
  const title = `${name} ${version}`.trim();
  const about = make("div", {}, make("strong", {}, name), span("muted", `${version} ${kind}`));
  const row = make("li", {}, about);
  const ask = (): Promise<boolean> => isConfirmed("Remove", `Remove ${title}?`, "Its files are deleted.");
  if (crashed) about.append(span("tag bad", "crashed"));
  if (current) row.append(span("tag good", "showing"));
  else if (previous) row.append(button("Roll back", `to ${title}`, "Rollback"));
  else row.append(button("Use", title, `UseTheme ${quote(id)}`));
  if (!current && kind === "installed") row.append(button("Remove", title, `RemoveTheme ${quote(id)}`, ask));
  return row;
}

async function load(): Promise<void> {
  const [themes, { lastUpdate, device }] = await Promise.all([get<Theme[]>("themes"), get<Status>("status")]);
  if (device && !offersFirmware) {
    offersFirmware = true;
    addUpload("uploads", FIRMWARE_UPLOAD);
  }
  setText(byId("last-update"), lastUpdate.message);
  byId("last-update").className = lastUpdate.ok ? "muted" : "bad";
  if (JSON.stringify(themes) === lastAnswer) return;
  lastAnswer = JSON.stringify(themes);
  const hadFocus = list.contains(document.activeElement);
  list.replaceChildren(...themes.map(rowOf));
  if (hadFocus) list.focus();
}

export function startThemes(): void {
  const reload = loadInView("themes", load);
  on("update", ({ share }) => share === 1 && reload());
  addUpload("uploads", THEME_UPLOAD);
}

/** The live screen and the tools under it. */
import { command, get, quote, request } from "./api.ts";
import { byId, make, printable, setText } from "./dom.ts";
import { action } from "./feedback.ts";
import { watchScreen } from "./live-screen.ts";
import { keepLoaded, on, type Status } from "./news.ts";
import { mayWrite } from "./rights.ts";
import { isConnected, RECONNECTING, RETRY_MILLISECONDS, showState } from "./session.ts";

const canvas = byId<HTMLCanvasElement>("screen");
let socket: WebSocket | undefined;
let kioskName = "kiosk";

function showLive(): void {
  if (isConnected()) showState("Live");
  byId("glass").style.setProperty("--shape", String(canvas.width / canvas.height));
  if (!canvas.hidden) return;
  canvas.hidden = false;
  if (!byId("workspace").contains(document.activeElement)) canvas.focus({ preventScroll: true });
}

/** A viewer costs the kiosk a copy of every change, so a page that nobody sees is none. */
function watchWhileSeen(): void {
  if (document.hidden && socket) {
    socket.close();
    socket = undefined;
    showState("Paused");
  }
  if (document.hidden || socket || !isConnected()) return;
  const opened = watchScreen(canvas, mayWrite(), showLive);
  socket = opened;
  opened.addEventListener("close", ({ reason }) => {
    if (socket !== opened) return;
    socket = undefined;
    showState(reason || RECONNECTING);
    setTimeout(watchWhileSeen, RETRY_MILLISECONDS);
  });
}

async function showDetails(): Promise<void> {
  const { name, theme, display } = await get<Status>("status");
  kioskName = name;
  document.title = `${printable(name)} · Quayside`;
  setText(byId("details"), `${name} · ${theme?.name ?? "starting"} · ${display.width}×${display.height}`);
}

async function downloadScreenshot(): Promise<void> {
  const href = URL.createObjectURL(await (await request("screenshot")).blob());
  const time = new Date().toISOString().slice(0, 19).replaceAll(":", "");
  make("a", { href, download: `${kioskName}-${time}.png` }).click();
  // Safari reads it only once the user has agreed to the download.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A phone shows its keyboard only for a field. */
function startTyping(): void {
  const [toggle, form, field] = [byId("type"), byId("typing"), byId<HTMLInputElement>("typed")];
  toggle.onclick = (): void => {
    form.hidden = !form.hidden;
    toggle.ariaExpanded = String(!form.hidden);
    field.focus();
  };
  form.onsubmit = action(async () => {
    await command(field.value ? `SendText ${quote(field.value)}` : "SendKey Enter");
    field.value = "";
  });
  for (const key of form.querySelectorAll<HTMLButtonElement>("button[value]"))
    key.onclick = action(() => command(`SendKey ${key.value}`));
}

export function startScreen(): void {
  on("connected", watchWhileSeen);
  document.addEventListener("visibilitychange", watchWhileSeen);
  keepLoaded(showDetails, "theme");
  byId("screenshot").onclick = action(downloadScreenshot);
  startTyping();
}

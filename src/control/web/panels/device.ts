/** The clock, rebooting and the tokens. */
import { command, get, send } from "../api.ts";
import { byId, setText } from "../dom.ts";
import { action, isConfirmed, tell } from "../feedback.ts";
import { on } from "../news.ts";
import { loadInView } from "../tabs.ts";

/** The time is shown to the minute. */
const POLL_MILLISECONDS = 10_000;

async function showClock(): Promise<void> {
  const { local, timeZone } = await get<{ local: string; timeZone: string }>("clock");
  setText(byId("clock"), `${local.slice(0, 16).replace("T", " ")} (${timeZone})`);
}

async function setClock(): Promise<void> {
  await send("PUT", "clock", { time: new Date().toISOString() });
  await showClock();
  tell("The clock is set");
}

async function reboot(): Promise<void> {
  if (!(await isConfirmed("Reboot", "Reboot the kiosk?", "This page connects again once it is back.")))
    return;
  await send("POST", "reboot", "");
  tell("The kiosk is rebooting");
}

async function replaceToken(kind: string, name: string): Promise<void> {
  const consequence = "Every other page, script and monitor that uses the old one is shut out at once.";
  if (!(await isConfirmed("Replace", `Replace the ${name} token?`, consequence))) return;
  setText(byId("new-token-text"), await command<string>(`ReplaceToken ${kind}`));
  setText(byId("new-token-kind"), name);
  byId("new-token").hidden = false;
  byId("new-token").scrollIntoView({ block: "nearest" });
}

export function startDevice(): void {
  on("connected", ({ device }) => {
    byId("board-actions").hidden = device === undefined;
  });
  loadInView("settings", showClock, POLL_MILLISECONDS);
  byId("set-clock").onclick = action(setClock);
  byId("reboot").onclick = action(reboot);
  byId("replace-admin").onclick = action(() => replaceToken("admin", "admin"));
  byId("replace-read").onclick = action(() => replaceToken("read", "read-only"));
}

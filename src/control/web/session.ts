/** Signing in, and staying connected. */
import { currentToken, get, openSocket, Refused, useToken } from "./api.ts";
import { byId, setText } from "./dom.ts";
import { messageOf } from "./feedback.ts";
import { announce, type News, type Status } from "./news.ts";
import { setRight } from "./rights.ts";

export const RETRY_MILLISECONDS = 1000;
export const RECONNECTING = "Reconnecting…";
const [UNAUTHORIZED, BACK_OFF] = [401, 429];

const form = byId<HTMLFormElement>("sign-in");
const field = byId<HTMLInputElement>("token");
let socket: WebSocket | undefined;

export function isConnected(): boolean {
  return socket?.readyState === WebSocket.OPEN;
}

export function showState(text: string): void {
  setText(byId("state"), text);
  byId("state").classList.toggle("good", text === "Live");
  document.body.classList.toggle("away", text !== "Live");
}

function showSignedIn(isSignedIn: boolean): void {
  form.hidden = isSignedIn;
  for (const id of ["workspace", "sign-out", "details"]) byId(id).hidden = !isSignedIn;
}

async function askForToken(complaint: string): Promise<void> {
  useToken("");
  showSignedIn(false);
  showState("");
  setText(byId("sign-in-fault"), complaint);
  field.focus();
  await new Promise((resolve) => form.addEventListener("submit", resolve, { once: true }));
  setText(byId("sign-in-fault"), "");
  useToken(field.value.trim());
  form.reset();
}

/** A fragment never reaches a server or its log. It is taken out of the address bar, and of the history. */
function takeTokenFromAddress(): boolean {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  history.replaceState(null, "", location.pathname);
  if (token) useToken(token);
  return Boolean(token);
}

/** Resolves with the reason once the connection has ended. */
async function connect(): Promise<string> {
  if (!/^[!-~]+$/.test(currentToken())) throw new Refused(UNAUTHORIZED, "no header can hold this token");
  setRight((await get<{ right: string }>("right")).right);
  const status = await get<Status>("status");
  showSignedIn(true);
  const events = openSocket("events?events=all");
  socket = events;
  events.onopen = (): void => announce("connected", status);
  events.onmessage = ({ data }): void => {
    const event = JSON.parse(data) as News["event"];
    announce(event.name, event.data);
    announce("event", event);
  };
  return new Promise((resolve) => events.addEventListener("close", ({ reason }) => resolve(reason)));
}

export async function stayConnected(): Promise<never> {
  form.onsubmit = (event): void => event.preventDefault();
  byId("sign-out").onclick = (): void => {
    sessionStorage.clear();
    location.reload();
  };
  addEventListener("hashchange", () => takeTokenFromAddress() && location.reload());
  takeTokenFromAddress();
  if (!currentToken()) await askForToken("");
  while (true) {
    try {
      showState((await connect()) || RECONNECTING);
    } catch (error) {
      const status = error instanceof Refused ? error.status : undefined;
      if (status === UNAUTHORIZED || status === BACK_OFF) {
        await askForToken(status === BACK_OFF ? messageOf(error) : "That token was refused");
        continue;
      }
      showState(status ? messageOf(error) : RECONNECTING);
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  }
}

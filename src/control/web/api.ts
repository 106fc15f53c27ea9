/** The kiosk's HTTP API, as docs/http.md describes it. */

/** The kiosk has answered no. */
export class Refused extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const TOKEN_KEY = "quayside-token";
const NO_ANSWER = "The kiosk does not answer";
const REPLACES_OWN_TOKEN = /^\W*ReplaceToken\W+admin\b/i;

/** Requests wait for this, since the old token stops working before the new one has arrived. */
let replacing: Promise<unknown> = Promise.resolve();
let token = sessionStorage.getItem(TOKEN_KEY) ?? "";

export function currentToken(): string {
  return token;
}

export function useToken(next: string): void {
  token = next;
  sessionStorage.setItem(TOKEN_KEY, token);
}

/** A proxy's refusal is not JSON. That of a 429 says how long to wait. */
function refusalOf(status: number, body: string): Refused {
  try {
    return new Refused(status, (JSON.parse(body) as Error).message);
  } catch {
    return new Refused(status, `The answer was HTTP ${status}`);
  }
}

export async function request(path: string, method = "GET", body?: string): Promise<Response> {
  await replacing;
  const headers = { Authorization: `Bearer ${token}` };
  const response = await fetch(`api/${path}`, { method, body, headers }).catch(() => {
    throw new Error(NO_ANSWER);
  });
  if (!response.ok) throw refusalOf(response.status, await response.text());
  return response;
}

export async function get<Thing>(path: string): Promise<Thing> {
  return (await request(path)).json();
}

export async function send<Result>(method: string, path: string, body: string | object): Promise<Result> {
  const response = await request(path, method, typeof body === "string" ? body : JSON.stringify(body));
  return (await response.json()).result;
}

export function command<Result>(line: string): Promise<Result> {
  const result = send<Result>("POST", "command", line);
  if (REPLACES_OWN_TOKEN.test(line)) replacing = result.then((next) => useToken(String(next))).catch(String);
  return result;
}

export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

/** `fetch` cannot say how much it has sent. */
export function put<Result>(
  path: string,
  body: Blob,
  onSent: (share: number) => void,
  headers: Readonly<Record<string, string>> = {},
): Promise<Result> {
  const upload = new XMLHttpRequest();
  upload.open("PUT", `api/${path}`);
  for (const [name, value] of Object.entries({ ...headers, Authorization: `Bearer ${token}` }))
    upload.setRequestHeader(name, value);
  upload.upload.onprogress = ({ loaded, total }): void => onSent(total ? loaded / total : 1);
  upload.send(body);
  return new Promise<string>((resolve, reject) => {
    upload.onerror = (): void => reject(new Error("The upload broke off; check the file and the network"));
    upload.onload = (): void =>
      upload.status === 200 ? resolve(upload.response) : reject(refusalOf(upload.status, upload.response));
  }).then((text) => JSON.parse(text).result);
}

export function openSocket(path: string): WebSocket {
  const bytes = Array.from(new TextEncoder().encode(token), (byte) => byte.toString(16).padStart(2, "0"));
  const url = new URL(`api/${path}`, location.href).href.replace(/^http/, "ws");
  return new WebSocket(url, ["quayside", `bearer.${bytes.join("")}`]);
}

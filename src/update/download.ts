import { createHash } from "node:crypto";
import { once } from "node:events";
import type { IncomingMessage } from "node:http";
import { causeOf, Refusal } from "../base/refusal.ts";

const MAX_REDIRECTS = 5;
const SILENCE_MILLISECONDS = 50_000;

/** Without its query and login, which may be secrets. */
function placeOf({ origin, pathname }: URL): string {
  return origin + pathname;
}

async function respond(
  url: URL,
  signal: AbortSignal | undefined,
  redirects: number,
): Promise<IncomingMessage> {
  if (!/^https?:$/.test(url.protocol)) throw new Refusal("it leads to what is not HTTP");
  const { get } = await (url.protocol === "https:" ? import("node:https") : import("node:http"));
  const request = get(url, { signal, agent: false, timeout: SILENCE_MILLISECONDS });
  request.on("timeout", () => request.destroy(new Error("it does not answer")));
  // A later failure ends the response, whose reader is told.
  request.on("error", () => undefined);
  const [response] = (await once(request, "response")) as [IncomingMessage];
  const { statusCode = 0, headers } = response;
  if (statusCode === 200) return response;
  response.destroy();
  if (Math.floor(statusCode / 100) !== 3 || headers.location === undefined)
    throw new Refusal(`the server answers with status ${statusCode}`);
  if (redirects === MAX_REDIRECTS) throw new Refusal(`it redirects over ${MAX_REDIRECTS} times`);
  return respond(new URL(headers.location, url), signal, redirects + 1);
}

/** The bytes at an address. Nothing is asked for until the first piece is wanted. */
export async function* download(address: string, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const url = new URL(address);
  try {
    yield* await respond(url, signal, 0);
  } catch (error) {
    const cause = causeOf(error).split("\n")[0];
    throw new Refusal(`${placeOf(url)}: ${cause === "aborted" ? "the download was cut short" : cause}`);
  }
}

export async function sha256Of(pieces: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash("sha256");
  for await (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}

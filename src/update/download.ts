import { once } from "node:events";
import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { placeOf } from "../base/printable.ts";
import { causeOf, Refusal } from "../base/refusal.ts";

/** A release page leads to its file in two or three. More is a loop. */
const MAX_REDIRECTS = 5;
/** Under the minute after which the installer gives up on a transfer, so that the server is named. */
const SILENCE_MILLISECONDS = 50_000;

export interface RequestOptions {
  readonly signal?: AbortSignal | undefined;
  /** With `if-none-match` or `if-modified-since` among them, the answer may be 304. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Whether a redirect may lead there. */
  readonly allows?: (url: URL) => boolean;
}

/** The server was reached, and said no. */
export class StatusRefusal extends Refusal {
  constructor(
    status: number,
    readonly headers: IncomingHttpHeaders,
  ) {
    super(`the server answers with status ${status}`);
  }
}

/** Follows redirects to an answer whose body has yet to be read. */
export async function respond(url: URL, options: RequestOptions, redirects = 0): Promise<IncomingMessage> {
  const { signal, headers: sent = {}, allows } = options;
  if (!/^https?:$/.test(url.protocol)) throw new Refusal("it leads to what is not HTTP");
  const { get } = await (url.protocol === "https:" ? import("node:https") : import("node:http"));
  const request = get(url, { signal, headers: sent, agent: false, timeout: SILENCE_MILLISECONDS });
  request.on("timeout", () => request.destroy(new Error("it does not answer")));
  // A later failure ends the response, whose reader is told.
  request.on("error", () => undefined);
  const [response] = (await once(request, "response")) as [IncomingMessage];
  const { statusCode = 0, headers } = response;
  const isConditional = "if-none-match" in sent || "if-modified-since" in sent;
  if (statusCode === 200 || (statusCode === 304 && isConditional)) return response;
  response.destroy();
  if (Math.floor(statusCode / 100) !== 3 || headers.location === undefined)
    throw new StatusRefusal(statusCode, headers);
  if (redirects === MAX_REDIRECTS) throw new Refusal(`it redirects over ${MAX_REDIRECTS} times`);
  const next = new URL(headers.location, url);
  if (allows && !allows(next)) throw new Refusal(`it redirects to ${placeOf(next)}, which is not allowed`);
  return respond(next, options, redirects + 1);
}

/** Why a request failed, in one line. */
export function causeOfFailure(error: unknown): string {
  const [cause = ""] = causeOf(error).split("\n");
  return cause === "aborted" ? "the download was cut short" : cause;
}

/** The bytes at an address. Nothing is asked for until the first piece is wanted. */
export async function* download(address: string, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const url = new URL(address);
  try {
    yield* await respond(url, { signal });
  } catch (error) {
    throw new Refusal(`${placeOf(url)}: ${causeOfFailure(error)}`);
  }
}

import { once } from "node:events";
import type { IncomingMessage } from "node:http";
import { text as textOf } from "node:stream/consumers";
import { WebSocket } from "ws";
import { causeOf, Refusal } from "../../base/refusal.ts";
import type { Answer } from "../../control/answer.ts";
import type { Link, LinkOptions } from "./link.ts";

async function answerIn(response: IncomingMessage): Promise<Answer> {
  const answer = JSON.parse(await textOf(response)) as Answer | null;
  if (typeof answer?.ok !== "boolean") throw new SyntaxError();
  return answer;
}

/** Commands by POST, and events on a WebSocket. */
export class HttpLink implements Link {
  lost: Promise<string> | undefined;
  private socket: WebSocket | undefined;

  constructor(
    private readonly url: URL,
    private readonly ca: string | undefined,
    private readonly options: LinkOptions,
  ) {}

  async send(line: string): Promise<Answer> {
    const { seconds } = this.options;
    const signal = AbortSignal.timeout(seconds * 1000);
    const [, verb, events = ""] = /^\s*(subscribe|unsubscribe)(?:\s+(.*))?$/i.exec(line) ?? [];
    try {
      if (verb === undefined) return await this.post(line, signal);
      this.dispose();
      return /^un/i.test(verb) ? { ok: true, result: null } : await this.subscribe(events);
    } catch (error) {
      if (signal.aborted)
        throw new Refusal(`${this.url.origin}: no answer in ${seconds} s; allow more with --timeout`);
      const cause =
        error instanceof SyntaxError ? "this is not a Quayside kiosk" : causeOf(error).split("\n")[0];
      const remedy = /certificate/i.test(cause ?? "")
        ? "name the certificate to trust with --ca"
        : "start the kiosk, or give its address with --url";
      throw new Refusal(`${this.url.origin}: ${cause}; ${remedy}`);
    }
  }

  dispose(): void {
    this.socket?.terminate();
    this.socket = this.lost = undefined;
  }

  private get common(): { readonly headers: Record<string, string>; readonly ca: string | undefined } {
    return { headers: { Authorization: `Bearer ${this.options.token}` }, ca: this.ca };
  }

  private async post(line: string, signal: AbortSignal): Promise<Answer> {
    const { request } = await (this.url.protocol === "https:" ? import("node:https") : import("node:http"));
    const sent = request(new URL("/api/command", this.url), { method: "POST", signal, ...this.common }).end(
      line,
    );
    const [response] = (await once(sent, "response")) as [IncomingMessage];
    return answerIn(response);
  }

  private async subscribe(events: string): Promise<Answer> {
    const url = new URL(`/api/events?${new URLSearchParams({ events })}`, this.url);
    const socket = new WebSocket(url, { ...this.common, handshakeTimeout: this.options.seconds * 1000 });
    this.socket = socket;
    socket.on("message", (message) => {
      const { name, data } = JSON.parse(String(message));
      this.options.onEvent(name, data);
    });
    return new Promise((resolve, reject) => {
      socket.on("error", reject);
      socket.on("unexpected-response", (_, response) => resolve(answerIn(response)));
      socket.on("open", () => {
        this.lost = new Promise((lose) =>
          socket.on("close", (_, reason) =>
            lose(`${this.url.origin}: ${String(reason) || "the connection has ended"}`),
          ),
        );
        resolve({ ok: true, result: null });
      });
    });
  }
}

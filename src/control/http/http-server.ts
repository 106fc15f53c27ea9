import { once } from "node:events";
import { createServer, IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import type { Duplex } from "node:stream";
import type { Releasable } from "../../base/owner.ts";
import { causeOf, errorCode, Refusal } from "../../base/refusal.ts";
import { includesRight } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import { parseEventNames, USUAL_EVENTS } from "../../commands/events.ts";
import { type Access, BackOff, type TokenKind } from "../access.ts";
import { type Address, formatAddress } from "../address.ts";
import { failureOf } from "../answer.ts";
import { Connections } from "./connections.ts";
import { originHeaders, rightOf } from "./gate.ts";
import { failure, type Reply, replyOf, type Site } from "./route.ts";
import { EVENTS_PATH, LIVE_PATH, ROUTES } from "./routes.ts";
import type { WebSockets } from "./web-sockets.ts";

/** For the TLS handshake, and again for the headers. An emulated board needs a second or two. */
const HEAD_MILLISECONDS = 15_000;
/** For a body. The installer has its own limit for an upload. */
const BODY_MILLISECONDS = 30_000;
/** Longer than any command takes, and than the pause between two pings of a WebSocket. */
const SILENCE_MILLISECONDS = 900_000;

const HEADERS: Readonly<Record<string, string>> = {
  "Cache-Control": "no-store",
  "X-Content-Type-Options": "nosniff",
  "Content-Security-Policy":
    "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'",
  "Referrer-Policy": "same-origin",
};

const REMEDIES: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use; stop the other program, or choose another port with --http",
  EACCES: "permission denied; choose a port above 1023 with --http",
};

export interface HttpOptions {
  readonly address: Address;
  /** In PEM. */
  readonly tls: { readonly cert: string; readonly key: string } | undefined;
  /** The other sites whose pages may call. */
  readonly origins: readonly string[];
}

function targetOf({ url = "/" }: IncomingMessage): {
  readonly path: string;
  readonly query: URLSearchParams;
} {
  const mark = url.search(/\?|$/);
  return { path: url.slice(0, mark), query: new URLSearchParams(url.slice(mark)) };
}

/**
 * Node hands every request that offers an upgrade to the WebSocket's listener. Java and `curl --http2` offer
 * HTTP/2 with each request, and must get an ordinary answer.
 */
class Request extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    return this.offersUpgrade && this.headers.upgrade?.toLowerCase() === "websocket";
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}

async function serverFor(tls: HttpOptions["tls"]): Promise<Server> {
  // Bodies are timed here, since an upload may take longer than any one limit would allow.
  const options = {
    IncomingMessage: Request,
    requestTimeout: 0,
    headersTimeout: HEAD_MILLISECONDS,
    connectionsCheckingInterval: HEAD_MILLISECONDS,
  };
  const server = tls
    ? (await import("node:https")).createServer({ ...options, ...tls, handshakeTimeout: HEAD_MILLISECONDS })
    : createServer(options);
  return server.setTimeout(SILENCE_MILLISECONDS);
}

export class HttpServer implements Releasable {
  private readonly connections = new Connections();
  private webSockets: Promise<WebSockets> | undefined;

  private constructor(
    private readonly server: Server,
    private readonly options: HttpOptions,
    private readonly site: Site,
    private readonly access: Access,
  ) {
    const serve = (request: IncomingMessage, response: ServerResponse): void => {
      if (this.connections.begin(request.socket, response)) void this.serve(request, response);
    };
    server.on("connection", (socket: Socket) => this.connections.add(socket));
    server.on("request", serve);
    // A client that asks first is spared sending a body that will be refused.
    server.on("checkContinue", serve);
    server.on("upgrade", (request: IncomingMessage, socket: Duplex, head: Buffer) =>
      this.upgrade(request, socket, head),
    );
  }

  static async listen(options: HttpOptions, site: Site, access: Access): Promise<HttpServer> {
    const { address, tls } = options;
    try {
      const server = await serverFor(tls);
      const http = new HttpServer(server, options, site, access);
      // Unless it is exclusive, Node loads all that a cluster needs.
      await once(server.listen({ port: address.port, host: address.host, exclusive: true }), "listening");
      server.on("error", (error) => site.kiosk.log(`HTTP: ${causeOf(error)}`));
      return http;
    } catch (error) {
      const reason =
        REMEDIES[errorCode(error) ?? ""] ?? `${causeOf(error)}; give an address of this machine with --http`;
      throw new Refusal(`${formatAddress(address)}: ${reason}`);
    }
  }

  /** Where this machine reaches it. */
  get url(): string {
    const { address, port } = this.server.address() as AddressInfo;
    const host = address === "0.0.0.0" || address === "::" ? "127.0.0.1" : address;
    return `${this.options.tls ? "https" : "http"}://${formatAddress({ host, port })}/`;
  }

  dispose(): void {
    this.server.close();
    this.connections.closeAll();
    void this.webSockets?.then((sockets) => sockets.dispose());
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    let [reply, shared]: [Reply | undefined, Record<string, string>] = [undefined, {}];
    try {
      shared = originHeaders(request, this.options.origins);
      reply = await this.answer(request, response);
    } catch (error) {
      if (request.socket.destroyed) return;
      reply = this.refusalOf(error);
    }
    const content = { "Content-Type": reply.type, "Content-Length": Buffer.byteLength(reply.body) };
    response.writeHead(reply.status, { ...HEADERS, ...shared, ...content, ...reply.headers }).end(reply.body);
    // What a refusal has left unread is dropped, since many clients listen only once they have sent.
    limitBody(request.removeAllListeners("readable").resume());
  }

  private answer(request: IncomingMessage, response: ServerResponse): Reply | Promise<Reply> {
    const { path, query } = targetOf(request);
    const { method, headers } = request;
    // A browser asks this, without the token, before a page of another site may call.
    if (method === "OPTIONS" && headers.origin !== undefined)
      return { status: 200, type: "text/plain", body: "" };
    const routes = ROUTES.filter((route) => route.path === path);
    const isOpen = !path.startsWith("/api/") && routes.every((route) => route.right === "none");
    const right = isOpen ? "read" : this.admit(request);
    if (routes.length === 0)
      throw new CommandError("not-found", "there is no such route; /api/openapi.json lists them");

    const route = routes.find((candidate) => candidate.method === (method === "HEAD" ? "GET" : method));
    if (!route) {
      const allowed = routes.map((candidate) => candidate.method).join(", ");
      return { ...failure(405, "bad-method", `use ${allowed}`), headers: { Allow: allowed } };
    }
    if (route.right !== "none" && !includesRight(right, route.right))
      throw new CommandError("denied", "this token may only read; use the admin token");
    if (headers.expect !== undefined) response.writeContinue();
    if (!route.isUpload) limitBody(request);
    return route.answer({ ...this.site, request, query, right });
  }

  private admit(request: IncomingMessage): TokenKind {
    const right = rightOf(request, this.access);
    this.connections.know(request.socket);
    return right;
  }

  private refusalOf(error: unknown): Reply {
    const reply = replyOf(failureOf(error, this.site.kiosk.log));
    if (error instanceof BackOff) return { ...reply, headers: { "Retry-After": String(error.seconds) } };
    return reply.status === 401 ? { ...reply, headers: { "WWW-Authenticate": "Bearer" } } : reply;
  }

  private upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on("error", () => socket.destroy());
    try {
      const { path, query } = targetOf(request);
      originHeaders(request, this.options.origins);
      const right = this.admit(request);
      if (path !== LIVE_PATH && path !== EVENTS_PATH)
        throw new CommandError("not-found", "there is no such WebSocket");
      const named = query.get("events");
      const events = path === EVENTS_PATH ? (named ? parseEventNames(named) : USUAL_EVENTS) : undefined;
      this.webSockets ??= import("./web-sockets.ts").then(
        ({ WebSockets }) => new WebSockets(this.site.kiosk, this.access),
      );
      void this.webSockets.then((sockets) => sockets.accept({ request, socket, head, right, events }));
    } catch (error) {
      const { status, type, body } = this.refusalOf(error);
      const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Type: ${type}`;
      socket.end(`${head}\r\nContent-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`, () =>
        socket.destroy(),
      );
    }
  }
}

function limitBody(request: IncomingMessage): void {
  if (request.complete) return;
  const limit = setTimeout(() => request.complete || request.socket.destroy(), BODY_MILLISECONDS).unref();
  request.once("close", () => clearTimeout(limit));
}

import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { type WebSocket, WebSocketServer } from "ws";
import { Owner, type Releasable } from "../../base/owner.ts";
import type { EventName } from "../../commands/events.ts";
import type { Access, TokenKind } from "../access.ts";
import type { Controlled } from "../controlled.ts";
import { EventFeed } from "../event-feed.ts";
import { LiveViewer } from "./live-viewer.ts";

/** Each viewer costs a capture of every change, on the thread that draws. */
const MAX_VIEWERS = 8;
/** A quarter of the connections, which leaves the rest for requests. */
const MAX_SUBSCRIBERS = 32;
/** A touch or a key is under 100 bytes. */
const MAX_MESSAGE_BYTES = 1024;
/** A laptop that went to sleep closes nothing. Its place is freed after two of these without an answer. */
const PING_MILLISECONDS = 20_000;
const [POLICY_VIOLATION, TRY_AGAIN_LATER] = [1008, 1013];

/** A request for a WebSocket, whose token has been checked. */
export interface Upgrade {
  readonly request: IncomingMessage;
  readonly socket: Duplex;
  readonly head: Buffer;
  readonly right: TokenKind;
  /** Undefined for the live screen. */
  readonly events: readonly EventName[] | undefined;
}

function keepAlive(client: WebSocket): Releasable {
  let answered = true;
  const ping = setInterval(() => {
    if (answered) client.ping();
    else client.terminate();
    answered = false;
  }, PING_MILLISECONDS);
  client.on("pong", () => {
    answered = true;
  });
  return { dispose: (): void => clearInterval(ping) };
}

/** The WebSockets for events and for the live screen. */
export class WebSockets implements Releasable {
  private readonly server = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_MESSAGE_BYTES,
    // A peer that pings and never reads would have its answers pile up.
    autoPong: false,
    allowSynchronousEvents: false,
    handleProtocols: (offered) => offered.has("quayside") && "quayside",
  });
  private readonly viewers = new Set<WebSocket>();
  private readonly subscribers = new Set<WebSocket>();

  constructor(
    private readonly kiosk: Controlled,
    private readonly access: Access,
  ) {}

  accept({ request, socket, head, right, events }: Upgrade): void {
    const [kin, limit, noun] = events
      ? [this.subscribers, MAX_SUBSCRIBERS, "subscribers"]
      : [this.viewers, MAX_VIEWERS, "viewers"];
    this.server.handleUpgrade(request, socket, head, (client) => {
      client.on("error", () => client.terminate());
      if (kin.size >= limit) {
        client.close(TRY_AGAIN_LATER, `${limit} ${noun} are connected`);
        return;
      }
      const owner = new Owner();
      kin.add(client);
      owner.onDispose(() => kin.delete(client));
      owner.own(keepAlive(client));
      owner.own(events ? this.feed(client, events) : new LiveViewer(client, this.kiosk, right === "admin"));
      const dismiss = (): void => {
        owner.dispose();
        client.close(POLICY_VIOLATION, "The token has been replaced");
      };
      owner.own(this.access.replaced.listen((kind) => kind === right && dismiss()));
      client.on("ping", (data) => client.bufferedAmount === 0 && client.pong(data));
      client.on("close", () => owner.dispose());
    });
  }

  dispose(): void {
    for (const client of this.server.clients) client.terminate();
    this.server.close();
  }

  private feed(client: WebSocket, events: readonly EventName[]): EventFeed {
    const feed: EventFeed = new EventFeed(this.kiosk.events, events, {
      isReady: () => client.bufferedAmount === 0,
      send: (name, data) => client.send(JSON.stringify({ name, data }), feed.flush),
    });
    return feed;
  }
}

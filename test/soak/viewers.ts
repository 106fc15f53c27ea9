/** Clients of the rig's own server that come, work or stall, and leave politely or vanish. */
import assert from "node:assert/strict";
import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { connect, type Socket } from "node:net";
import { text as textOf } from "node:stream/consumers";
import { WebSocket } from "ws";
import { eventually } from "../support/service.ts";
import type { Dice } from "./dice.ts";
import type { Rig } from "./rig.ts";
import { Visitor } from "./visitor.ts";

const PAGES =
  "/ /console.js /healthz /metrics /api/status /api/tree /api/variables /api/logs /api/commands /api/openapi.json /api/nothing".split(
    " ",
  );
/** More than the server takes of live viewers, so that some are turned away. */
const MAX_PRESENT = 24;

interface Client {
  readonly socket: Socket;
  sayGoodbye(): void;
}

function openSockets(): number {
  return process.getActiveResourcesInfo().filter((name) => /^(TCPSocket|Pipe)Wrap$/.test(name)).length;
}

function authorization(rig: Rig, kind = "admin"): { Authorization: string } {
  return { Authorization: `Bearer ${rig.state.token(kind)}` };
}

export async function request(rig: Rig, method: string, path: string, body?: Buffer | string) {
  const asked = httpRequest(new URL(path, rig.url), { method, headers: authorization(rig), agent: false });
  const [response] = await once(asked.end(body), "response");
  return { status: response.statusCode, text: await textOf(response) };
}

export class Viewers {
  private readonly visitor: Visitor;
  private readonly present: Client[] = [];

  private readonly kinds: [weight: number, come: () => Promise<Client | undefined>][] = [
    [8, () => this.watchScreen()],
    [4, () => this.watchEvents()],
    [5, () => this.fetchPage()],
    [4, () => this.stallRequest()],
    [2, () => this.useConsole()],
  ];

  constructor(
    private readonly rig: Rig,
    private readonly dice: Dice,
  ) {
    this.visitor = new Visitor(rig, dice);
  }

  async comeAndGo(count: number): Promise<void> {
    const { rig, dice, present } = this;
    const before = openSockets();
    for (let done = 0; done < count; done++) {
      const client = await rig.patiently("a viewer", dice.weighted(this.kinds)());
      if (client) present.push(client);
      if (dice.oneIn(4)) await this.visitor.visitOneTheme(4);
      if (dice.oneIn(200)) await rig.order(`ReplaceToken ${dice.pick(["admin", "read"])}`);
      while (present.length > dice.below(MAX_PRESENT) + MAX_PRESENT / 2)
        this.leave(present.splice(dice.below(present.length), 1)[0]);
    }
    for (const client of present.splice(0)) this.leave(client);
    await eventually("the kiosk has closed every connection", () => openSockets() <= before, 120, 5);
    await rig.catchUp();
  }

  private leave({ socket, sayGoodbye }: Client): void {
    const way = this.dice.below(3);
    if (socket.destroyed) return;
    if (way === 0) {
      socket.resume();
      sayGoodbye();
    } else if (way === 1 && socket.remotePort !== undefined && !socket.writableEnded)
      socket.resetAndDestroy();
    else socket.destroy();
  }

  private async openWebSocket(path: string, kind: string): Promise<[WebSocket, Client]> {
    const url = new URL(path, this.rig.url.replace("http", "ws"));
    const webSocket = new WebSocket(url, { headers: authorization(this.rig, kind) }).on("error", () => {});
    const [[{ socket }]] = await Promise.all([once(webSocket, "upgrade"), once(webSocket, "open")]);
    return [webSocket, { socket, sayGoodbye: () => webSocket.close() }];
  }

  /** It may leave with a finger and a key still down. */
  private async watchScreen(): Promise<Client> {
    const { rig, dice } = this;
    const manner = dice.pick(["follows", "never answers", "never answers", "stops reading"]);
    rig.note("viewer", `watches the screen and ${manner}`);
    const [webSocket, client] = await this.openWebSocket("/api/live", dice.pick(["admin", "read"]));
    const say = (message: object) => webSocket.send(JSON.stringify(message));
    if (manner === "follows") webSocket.on("message", () => say({ type: "drawn" }));
    if (manner === "stops reading") client.socket.pause();
    for (const type of ["down", "move", "up", "down"].slice(0, dice.below(5)))
      say({ type, id: 1, x: dice.below(600) - 50, y: dice.below(400) });
    if (dice.oneIn(3)) say({ type: "key", key: dice.pick(["KEY_LEFTSHIFT", "KEY_A", "none"]), down: true });
    if (dice.oneIn(10)) webSocket.send(dice.pick(["{", "null", "x".repeat(2000)]));
    return client;
  }

  private async watchEvents(): Promise<Client> {
    this.rig.note("viewer", "watches events");
    const [, client] = await this.openWebSocket("/api/events?events=all", "read");
    if (this.dice.oneIn(2)) client.socket.pause();
    return client;
  }

  private async fetchPage(): Promise<undefined> {
    const path = this.dice.oneIn(25) ? "/api/screenshot" : this.dice.pick(PAGES);
    this.rig.note("viewer", `fetches ${path}`);
    const { status } = await request(this.rig, "GET", path);
    assert.equal(status, path === "/api/nothing" ? 404 : 200, path);
  }

  /** It sends a request or a part of one, and reads nothing. */
  private async stallRequest(): Promise<Client> {
    const { rig, dice } = this;
    const headers = `HTTP/1.1\r\nHost: kiosk\r\nAuthorization: ${authorization(rig).Authorization}\r\n`;
    const upgrade = "Connection: Upgrade\r\nUpgrade: websocket\r\n";
    const text = dice.pick([
      "",
      "GET /api/sta",
      `GET /console.js ${headers}\r\n`.repeat(20),
      `GET /api/tree ${headers}\r\n`,
      `POST /api/command ${headers}Content-Length: 100\r\n\r\nSet tank`,
      `GET /api/live ${headers}${upgrade}\r\n`,
      `GET /api/live HTTP/1.1\r\nHost: kiosk\r\n${upgrade}\r\n`,
      "GET /api/status HTTP/1.1\r\nHost: kiosk\r\nAuthorization: Bearer stale\r\n\r\n",
    ]);
    rig.note("viewer", `stalls after ${text.split(" HTTP")[0]}`);
    return this.openSocket(connect(Number(new URL(rig.url).port), "127.0.0.1"), text);
  }

  private useConsole(): Promise<Client> {
    this.rig.note("viewer", "subscribes on the local socket");
    return this.openSocket(connect(this.rig.socketPath), "Subscribe all\nStatus\nHelp\nSet tank");
  }

  private async openSocket(socket: Socket, text: string): Promise<Client> {
    await once(socket, "connect");
    socket.on("error", () => {}).write(text);
    return { socket, sayGoodbye: () => socket.end() };
  }
}

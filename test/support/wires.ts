/** The other end of each wire, written from the manual and with none of the product's own code. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { WebSocket } from "ws";
import { folderWith } from "./files.ts";
import { builtFrom } from "./peer-addon.ts";
import { eventually } from "./service.ts";

/** Only to end a test that hangs. */
const PATIENCE_MILLISECONDS = 200_000;

/** Below the ports that the kernel hands out, to a listener on port 0 or to the near end of a connection. */
const [FIRST_OWN_PORT, LAST_OWN_PORT] = [21_000, 22_000];

function listening(...address) {
  const server = createServer().listen(...address);
  return once(server, "listening").then(
    () => server.unref(),
    () => undefined,
  );
}

/** A port of loopback that stays free for this process: other tests see its abstract socket, and pass it over. */
export async function freePort(): Promise<number> {
  for (let port = FIRST_OWN_PORT; port <= LAST_OWN_PORT; port++) {
    const server = (await listening(`\0quayside-test-port-${port}`)) && (await listening(port, "127.0.0.1"));
    if (!server) continue;
    await once(server.ref().close(), "close");
    return port;
  }
  throw new Error("no port is free");
}

/** Things that arrive, to be taken in order. */
export class Inbox {
  readonly items = [];
  private readonly takers = [];

  put(item) {
    if (this.takers.length > 0) this.takers.shift()(item);
    else this.items.push(item);
  }

  take() {
    if (this.items.length > 0) return Promise.resolve(this.items.shift());
    return new Promise((resolve, reject) => {
      const limit = setTimeout(() => reject(new Error("nothing has arrived")), PATIENCE_MILLISECONDS);
      this.takers.push((item) => resolve(clearTimeout(limit) ?? item));
    });
  }
}

export class LineClient {
  /** All that has arrived, as it came. */
  text = "";
  readonly replies = new Inbox();
  readonly events = new Inbox();

  constructor(
    readonly input,
    readonly output,
  ) {
    let unended = "";
    output.on("error", () => undefined);
    input.on("data", (chunk) => {
      const text = this.decoder.decode(chunk, { stream: true });
      this.text += text;
      const lines = (unended + text).split(/\r?\n/);
      unended = lines.pop();
      for (const line of lines) this.sort(line);
    });
  }

  private readonly decoder = new TextDecoder();

  private sort(line: string) {
    const [, name, data] = /^EVENT (\S+) (.*)$/.exec(line) ?? [];
    if (name) this.events.put({ name, data: JSON.parse(data) });
    else if (!line.startsWith("INFO ")) this.replies.put(line);
  }

  write(bytes) {
    this.output.write(bytes);
  }

  /** The reply as it is. */
  ask(line, ending = "\n") {
    this.write(Buffer.concat([Buffer.from(line), Buffer.from(ending)]));
    return this.replies.take();
  }

  async send(line: string) {
    const reply = await this.ask(line);
    assert.doesNotMatch(reply, /[\p{Cc}\u2028\u2029]/u);
    const [, code, message] = /^ERR (\S+) (.+)$/.exec(reply) ?? [];
    if (code) return { ok: false, code, message };
    assert.match(reply, /^OK( |$)/);
    return { ok: true, result: JSON.parse(reply.slice(3) || "null") };
  }

  async subscribe() {
    assert.equal(await this.ask("Subscribe"), "OK");
  }

  /** Waits for something that comes after whatever was last waited for. */
  async sees(pattern: RegExp) {
    const match = await eventually(`${pattern} arrives`, () => pattern.exec(this.text));
    this.text = this.text.slice(match.index + match[0].length);
    return match;
  }
}

/** A serial adapter with a controller behind it. */
export async function plugIn(t, path = join(folderWith(), "ttyUSB0")) {
  const child = spawn(builtFrom("pty", "", "-pthread"), [path], { stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const unplug = async () => {
    if (child.kill()) rmSync(path, { force: true });
    await exited;
  };
  t.after(unplug);
  await eventually("the terminal is made", () => existsSync(path));
  return { path, unplug, client: new LineClient(child.stdout, child.stdin) };
}

export async function socketClient(t, path: string) {
  const socket = connect(path);
  t.after(() => socket.destroy());
  await once(socket, "connect");
  return new LineClient(socket, socket);
}

export async function webSocketTo(t, { url, token }, path: string, options = {}) {
  const socket = new WebSocket(new URL(path, url), {
    headers: { Authorization: `Bearer ${token}` },
    ...options,
  });
  const messages = new Inbox();
  socket.on("message", (data, isBinary) => messages.put(isBinary ? data : JSON.parse(data)));
  t.after(() => socket.terminate());
  await once(socket, "open");
  return { socket, messages };
}

export function httpClient(t, kiosk) {
  const client = {
    send: (line: string) => kiosk.command(line),
    sendsInOrder: false,
    async subscribe() {
      client.events = (await webSocketTo(t, kiosk, "/api/events")).messages;
    },
  };
  return client;
}

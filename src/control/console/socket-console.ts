import { once } from "node:events";
import { chmodSync, lstatSync, rmSync } from "node:fs";
import { connect, createServer, type Server, type Socket } from "node:net";
import type { Releasable } from "../../base/owner.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import type { Access } from "../access.ts";
import type { Commanded } from "../controlled.ts";
import { LineConsole } from "./line-console.ts";
import { SocketWire } from "./socket-wire.ts";

/** Two for every program that may run, and as many again. */
const MAX_CONNECTIONS = 64;
/** The kernel's limit. Node would cut a longer path short without a word. */
const MAX_SOCKET_PATH_BYTES = 107;

/** A socket is left behind by a kiosk that was killed. */
async function removeIfDead(path: string): Promise<void> {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSocket()) return;
  const probe = connect(path);
  await once(probe, "connect").catch(() => rmSync(path, { force: true }));
  probe.destroy();
}

/** The console for programs on this machine. Whoever can open the socket could read the token, so none is asked for. */
export class SocketConsole implements Releasable {
  /** Undefined until it listens. */
  path: string | undefined;
  private readonly server: Server = createServer({ allowHalfOpen: true }, (socket) =>
    this.serve(socket, "a program on the socket"),
  );
  private readonly consoles = new Set<LineConsole>();

  constructor(
    private readonly kiosk: Commanded,
    private readonly access: Access,
  ) {
    this.server.maxConnections = MAX_CONNECTIONS;
    this.server.on("error", (error) => this.path && kiosk.log(`${this.path}: ${causeOf(error)}`));
  }

  async listen(path: string): Promise<void> {
    try {
      if (Buffer.byteLength(path) > MAX_SOCKET_PATH_BYTES)
        throw new Refusal(`a socket's path may have ${MAX_SOCKET_PATH_BYTES} bytes`);
      await removeIfDead(path);
      // Unless it is exclusive, Node loads all that a cluster needs.
      await once(this.server.listen({ path, exclusive: true }), "listening");
      chmodSync(path, 0o600);
      this.path = path;
    } catch (error) {
      throw new Refusal(`${path}: ${causeOf(error)}; choose another path with --socket`);
    }
  }

  serve(socket: Socket, name: string): void {
    const { kiosk, access } = this;
    const console = new LineConsole(new SocketWire(socket), {
      name,
      kiosk,
      access,
      ending: "\n",
      prompt: "off",
    });
    this.consoles.add(console);
    void console
      .serve()
      .catch((error: unknown) => kiosk.log(`${name}: ${causeOf(error)}`))
      .finally(() => this.consoles.delete(console));
  }

  dispose(): void {
    this.server.close();
    for (const console of this.consoles) console.dispose();
  }
}

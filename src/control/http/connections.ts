import type { ServerResponse } from "node:http";
import type { Socket } from "node:net";

/** A browser opens six. This leaves room for a team and its monitoring, and stays far below the descriptor limit. */
export const MAX_CONNECTIONS = 128;
/** Hardly any client sends a request before it has the last reply. One that never reads would pile replies up. */
const MAX_UNANSWERED = 16;

/** Under TLS a request has another socket object than its connection had. */
function keyOf({ remoteAddress, remotePort, localAddress }: Socket): string {
  return `${remoteAddress} ${remotePort} ${localAddress}`;
}

/** When there are too many, the oldest that has shown no token goes. So strangers cannot shut the owner out. */
export class Connections {
  private readonly open = new Map<string, { readonly socket: Socket; isKnown: boolean }>();
  private readonly unanswered = new WeakMap<Socket, number>();

  add(socket: Socket): void {
    const key = keyOf(socket);
    this.open.set(key, { socket, isKnown: false });
    socket.on("close", () => this.open.get(key)?.socket === socket && this.open.delete(key));
    if (this.open.size <= MAX_CONNECTIONS) return;
    const [oldest = key, stranger] = [...this.open].find(([, { isKnown }]) => !isKnown) ?? [];
    this.open.delete(oldest);
    stranger?.socket.destroy();
  }

  /** Returns whether the request is to be answered. If not, its connection has been ended. */
  begin(socket: Socket, response: ServerResponse): boolean {
    const count = (change: number): number => {
      const total = (this.unanswered.get(socket) ?? 0) + change;
      this.unanswered.set(socket, total);
      return total;
    };
    response.once("finish", () => count(-1));
    if (count(1) > MAX_UNANSWERED) socket.destroy();
    return !socket.destroyed;
  }

  /** It has shown a token. */
  know(socket: Socket): void {
    const connection = this.open.get(keyOf(socket));
    if (connection) connection.isKnown = true;
  }

  closeAll(): void {
    for (const { socket } of this.open.values()) socket.destroy();
  }
}

import { promisify } from "node:util";
import { deflate } from "node:zlib";
import type { WebSocket } from "ws";
import { clamp, type Point } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { causeOf } from "../../base/refusal.ts";
import { parseKeyName } from "../../device/input/keys.ts";
import { MAX_FINGERS } from "../../device/input/touch-protocols.ts";
import { strokeOf } from "../../device/input/typing.ts";
import { Damage } from "../../graphics/damage.ts";
import type { Controlled } from "../controlled.ts";

/**
 * One browser watching the screen. An update is sent only once the one before is drawn, and changes in
 * between are merged, so a slow viewer skips frames and nothing queues up for it.
 *
 *   to the viewer     {width, height}; then updates: zlib over, for each rectangle, x, y, width and
 *                     height as 16-bit little-endian numbers, followed by its RGBA bytes
 *   from the viewer   {type: "drawn"}, {type: "down" | "move" | "up" | "cancel", id, x, y},
 *                     {type: "key", key, down, text?}, where `text` is the character that the key types
 *                     in the viewer's own layout
 */
export class LiveViewer implements Releasable {
  private readonly owner = new Owner();
  private readonly unsent: Damage;
  private awaitingViewer = false;
  private sending = false;
  /** The kiosk's contact for each of the viewer's pointers. */
  private readonly contacts = new Map<number, Point & { readonly id: number }>();
  private readonly heldKeys = new Set<string>();

  constructor(
    private readonly socket: WebSocket,
    private readonly kiosk: Controlled,
    private readonly mayTouch: boolean,
  ) {
    this.unsent = Damage.of(kiosk.scene);
    const { owner } = this;
    const { width, height } = kiosk.scene;
    owner.own(
      kiosk.frames.drawn.listen((damage) => {
        // The page connects again, and so learns the new size.
        if (kiosk.scene.width !== width || kiosk.scene.height !== height) socket.close();
        this.unsent.addAll(damage);
        this.sendSoon();
      }),
    );
    owner.onDispose(() => {
      for (const [pointer, contact] of this.contacts) this.touch("cancel", pointer, contact);
      for (const key of this.heldKeys)
        kiosk.input({ type: "key", key, down: false, cancelled: true, time: kiosk.clock.now() });
    });
    socket.on("message", (data) => owner.disposed || this.receive(String(data)));
    socket.send(JSON.stringify({ width, height }));
    this.sendSoon();
  }

  dispose(): void {
    this.owner.dispose();
  }

  private sendSoon(): void {
    if (this.awaitingViewer || this.sending || this.unsent.count === 0) return;
    this.awaitingViewer = this.sending = true;
    this.sendUpdate().then(
      () => {
        this.sending = false;
        this.sendSoon();
      },
      (error: unknown) => {
        if (this.socket.readyState === this.socket.OPEN) this.kiosk.log(`live screen: ${causeOf(error)}`);
        this.socket.terminate();
      },
    );
  }

  private async sendUpdate(): Promise<void> {
    const { scene, display } = this.kiosk;
    const parts = this.unsent.toRects().flatMap((rect) => {
      const header = Uint16Array.of(rect.x, rect.y, rect.width, rect.height);
      return [new Uint8Array(header.buffer), scene.capture(rect, display.rotation).rgba];
    });
    this.unsent.clear();
    const update = await promisify(deflate)(Buffer.concat(parts), { level: 1 });
    await new Promise((resolve) => this.socket.send(update, resolve));
  }

  /** A message that makes no sense is dropped, as a key that the kernel has no name for is. */
  private receive(message: string): void {
    try {
      const { type, id, x, y, key, down, text } = JSON.parse(message) as Record<string, unknown>;
      if (type === "drawn") {
        this.awaitingViewer = false;
        this.sendSoon();
      } else if (!this.mayTouch) {
        return;
      } else if (type === "key") {
        this.press(parseKeyName(String(key)), down === true, text);
      } else if (typeof id === "number" && typeof x === "number" && typeof y === "number") {
        const { width, height } = this.kiosk.scene;
        this.touch(type, id, {
          x: clamp(Math.floor(x), 0, width - 1),
          y: clamp(Math.floor(y), 0, height - 1),
        });
      }
    } catch {
      // See above.
    }
  }

  private press(key: string, down: boolean, text: unknown): void {
    const { kiosk, heldKeys } = this;
    const repeat = down && heldKeys.has(key);
    if (down) heldKeys.add(key);
    else if (!heldKeys.delete(key)) return;
    const stroke =
      down && typeof text === "string" && /^\P{Cc}$/u.test(text) && strokeOf(text, key, kiosk.keyboard);
    kiosk.input({
      type: "key",
      key,
      down,
      ...(repeat && { repeat }),
      ...(stroke && { stroke }),
      time: kiosk.clock.now(),
    });
  }

  private touch(type: unknown, pointer: number, { x, y }: Point): void {
    const { kiosk, contacts } = this;
    const begins = type === "down" && !contacts.has(pointer) && contacts.size < MAX_FINGERS;
    const id = begins ? kiosk.contactIds.next() : contacts.get(pointer)?.id;
    if (id === undefined) return;
    const event = { id, x, y, time: kiosk.clock.now(), source: "touch" } as const;
    if (begins || type === "move") {
      contacts.set(pointer, event);
      kiosk.input({ ...event, type: begins ? "down" : "move" });
    } else if (type === "up" || type === "cancel") {
      contacts.delete(pointer);
      kiosk.input({ ...event, type: "up", ...(type === "cancel" && { cancelled: true }) });
    }
  }
}

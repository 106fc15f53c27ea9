import { Owner, type Releasable } from "../../base/owner.ts";
import { Queue } from "../../base/queue.ts";
import type { PromptHost } from "../../shell/prompts/overlay.ts";
import type { AdminPin } from "../admin-pin.ts";
import type { Kiosk } from "../kiosk.ts";
import type { Settings } from "../settings.ts";
import type { Firmware } from "../updates/firmware-request.ts";
import type { Mounted } from "./slots.ts";
import { StickMemory } from "./stick-memory.ts";
import { StickScreen } from "./stick-screen.ts";
import { Visit } from "./visit.ts";

/** One stick's result can be read before a restart, or before the next one's progress takes its place. */
export const TURN_MILLISECONDS = 5000;

export interface Stick {
  readonly name: string;
  /** On the kiosk's clock, which starts with the service. */
  readonly cameAt: number;
  readonly pulled: AbortSignal;
  /** This can know sooner than `pulled` does. */
  isThere(): boolean;
  mount(): Promise<Mounted>;
}

export interface StickContext {
  readonly kiosk: Kiosk;
  readonly firmware: Firmware;
  readonly settings: Pick<Settings, "state" | "trust">;
}

/** Deals with sticks, one after another. */
export class Sticks implements Releasable {
  readonly screen: StickScreen;
  readonly memory: StickMemory;
  private readonly owner = new Owner();
  private readonly queue = new Queue();
  private readonly stop = new AbortController();
  readonly stopped: AbortSignal = this.stop.signal;

  private constructor(
    readonly context: StickContext,
    readonly host: PromptHost,
  ) {
    const { kiosk, settings } = context;
    this.screen = this.owner.own(new StickScreen(host));
    this.memory = new StickMemory(settings.state, kiosk.log);
    this.owner.onDispose(() => this.stop.abort());
  }

  static async open(context: StickContext): Promise<Sticks> {
    return new Sticks(context, await context.kiosk.promptHost());
  }

  get pin(): AdminPin | undefined {
    const { pin } = this.context.kiosk;
    return pin.isSet ? pin : undefined;
  }

  take(stick: Stick): Promise<void> {
    return this.queue.add(async () => {
      if (this.owner.disposed || !stick.isThere()) return;
      const visit = new Visit(stick, this);
      // Between one card and the next, a screen that was woken would blink off.
      const waking = this.host.light.wake();
      await visit.run().finally(() => waking.dispose());
      if (visit.needsRestart || this.queue.length > 1)
        await new Promise<void>((resolve) =>
          this.owner.own(this.host.clock.after(TURN_MILLISECONDS, resolve)),
        );
      if (visit.needsRestart) this.context.firmware.restart();
    });
  }

  dispose(): void {
    this.owner.dispose();
  }
}

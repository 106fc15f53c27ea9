import { watch } from "node:fs";
import { Owner, type Releasable } from "../../base/owner.ts";
import { causeOf } from "../../base/refusal.ts";
import { namesIn } from "../../device/system-files.ts";
import type { Slots } from "./slots.ts";
import type { StickContext, Sticks } from "./sticks.ts";

/** An automounter makes the folder first, and mounts the stick a moment later. */
export const SETTLE_MILLISECONDS = 500;

/** Waits for sticks, with no timer. What deals with them is loaded when the first one comes. */
export class StickWatcher implements Releasable {
  private readonly owner = new Owner();
  private readonly present = new Map<
    string,
    { readonly identity: string; readonly pulled: AbortController }
  >();
  private sticks: Promise<Sticks> | undefined;
  private rescan: Releasable | undefined;

  constructor(
    private readonly slots: Slots,
    private readonly context: StickContext,
  ) {
    const watcher = watch(slots.folder, () => this.changed());
    watcher.on("error", (error) => context.kiosk.log(`sticks cannot be watched for (${causeOf(error)})`));
    this.owner.onDispose(() => watcher.close());
    this.owner.onDispose(() => this.rescan?.dispose());
    this.scan();
  }

  dispose(): void {
    this.owner.dispose();
  }

  private changed(): void {
    for (const [name, { identity, pulled }] of this.present) {
      if (this.slots.identify(name) === identity) continue;
      this.present.delete(name);
      pulled.abort();
    }
    this.rescan?.dispose();
    this.rescan = this.context.kiosk.clock.after(SETTLE_MILLISECONDS, () => this.scan());
  }

  private scan(): void {
    const { slots, context } = this;
    for (const name of namesIn(slots.folder).sort()) {
      const identity = slots.identify(name);
      if (this.present.has(name) || identity === undefined) continue;
      const pulled = new AbortController();
      this.present.set(name, { identity, pulled });
      const stick = {
        name,
        cameAt: context.kiosk.clock.now(),
        pulled: pulled.signal,
        isThere: (): boolean => !pulled.signal.aborted && slots.identify(name) === identity,
        mount: () => slots.mount(name),
      };
      this.sticks ??= import("./sticks.ts").then(async ({ Sticks }) =>
        this.owner.own(await Sticks.open(context)),
      );
      this.sticks
        .then((sticks) => sticks.take(stick))
        .catch((error: unknown) => context.kiosk.log(`a stick cannot be dealt with: ${causeOf(error)}`));
    }
  }
}

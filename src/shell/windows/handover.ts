import { rectOf } from "../../base/geometry.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Step } from "../feel/functions.ts";
import type { WindowManager } from "./window-manager.ts";
import { recordOf, type WindowRecord } from "./workspace.ts";

/** Each takes as long as opening the windows. Someone who is still dragging one loses only the end of that. */
const MAX_ATTEMPTS = 3;

function recordsIn(manager: WindowManager): WindowRecord[] {
  return manager.windows.stack.map((window) => recordOf(window, manager));
}

/** Carries the desk, the windows and the unfinished functions from a theme to the one that a reload brings. */
export class Handover {
  private constructor(
    private readonly to: WindowManager,
    readonly stoppedDocks: readonly string[],
    private readonly unfinished: readonly Step[][],
    private readonly isResized: boolean,
  ) {}

  /** Opens the windows out of sight. The old theme is still at work meanwhile, and what happens there counts. */
  static async prepare(from: WindowManager, to: WindowManager): Promise<Handover> {
    const [before, after] = [from.around.workshop.screen, to.around.workshop.screen];
    let opened = "[]";
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const { x, y } = from.windows.viewport;
      to.around.desks.follow(from.around.desks);
      to.windows.viewport.moveTo(
        { x: (x * after.width) / before.width, y: (y * after.height) / before.height },
        false,
      );
      const states = recordsIn(from);
      if (JSON.stringify(states) === opened) break;
      opened = JSON.stringify(states);
      await reopen(states, to);
    }
    to.around.desks.follow(from.around.desks);
    to.windows.adoptOrders(from.windows);
    const docks = from.docks();
    const stopped = docks.names.filter((name) => !docks.isRunning(name));
    const isResized = JSON.stringify(rectOf(before)) !== JSON.stringify(rectOf(after));
    return new Handover(to, stopped, from.functions.unfinished, isResized);
  }

  /** Call this once the docks show. */
  fitWindows(): void {
    const { windows, arranger, around } = this.to;
    if (!this.isResized) return;
    const anchoredFirst = windows.all.toSorted(
      (a, b) => Number(b.options.avoidsCover ?? 0) - Number(a.options.avoidsCover ?? 0),
    );
    for (const window of anchoredFirst) void around.commands.track(arranger.refit(window));
  }

  resumeFunctions(): void {
    const { functions, around } = this.to;
    for (const steps of this.unfinished) around.commands.guard(() => functions.resume(steps));
  }
}

/** A window that the theme no longer has is left out. */
async function reopen(states: readonly WindowRecord[], { windows, modules }: WindowManager): Promise<void> {
  for (const window of [...windows.all]) windows.close(window);
  for (const state of states) {
    try {
      if (modules.appletFor(state.words)) await modules.start(state.words, { state });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
}

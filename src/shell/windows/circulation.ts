import type { Releasable } from "../../base/owner.ts";
import { matchesPattern } from "../../base/wildcard.ts";
import type { Surroundings } from "../surroundings.ts";
import type { ManagedWindow } from "./managed-window.ts";
import type { Windows } from "./windows.ts";

/** A round ends when its modifier is let go, or after this pause. */
const ROUND_MILLISECONDS = 1500;

/** Going round the windows, as with Alt and Tab. */
export class Circulation implements Releasable {
  private sense: 1 | -1 = 1;
  private round: { readonly from: ManagedWindow | undefined; readonly timer: Releasable } | undefined;

  constructor(
    private readonly windows: Windows,
    private readonly around: Surroundings,
  ) {}

  /** The next window round, if there is one. With a pattern, it may be on any desk. */
  next(direction: 1 | -1, pattern: string | undefined): ManagedWindow | undefined {
    const { theme, desks, workshop } = this.around;
    const { ring, focused } = this.windows;
    const counts = ({ options, iconic, desk, names }: ManagedWindow): boolean =>
      pattern === undefined
        ? options.circulated !== false &&
          options.takesFocus !== false &&
          !(iconic && theme.feel.circulateSkipsIcons) &&
          (theme.feel.circulatesThroughDesks === true || desk === desks.current)
        : names.some((name) => matchesPattern(pattern, name));
    const order = direction * this.sense > 0 ? ring : ring.toReversed();
    const after = focused ? order.indexOf(focused) + 1 : 0;
    const from = this.round ? this.round.from : focused;
    this.dispose();
    this.round = { from, timer: workshop.clock.after(ROUND_MILLISECONDS, () => this.endRound()) };
    return [...order.slice(after), ...order.slice(0, after)].find(counts);
  }

  endRound(): void {
    if (!this.round) return;
    const { from } = this.round;
    const { ring, focused } = this.windows;
    const { autoReverse } = this.around.theme.feel;
    this.dispose();
    if (autoReverse === 1) this.sense = this.sense === 1 ? -1 : 1;
    if (autoReverse !== 2 || !from || from.closed || !focused || from === focused) return;
    ring.splice(ring.indexOf(focused), 1);
    ring.splice(ring.indexOf(from), 0, focused);
  }

  dispose(): void {
    this.round?.timer.dispose();
    this.round = undefined;
  }
}

import { Owner, type Releasable } from "../../base/owner.ts";
import type { Look } from "../../theme/look.ts";
import { Balloon } from "../balloon.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Bindings } from "./bindings.ts";
import type { Spot } from "./spot.ts";

const BUTTON_NAMES = ["Left", "Middle", "Right"] as const;

/** Says what a title button does, while the mouse rests on it. */
export class TitleBalloons implements Releasable {
  private current = new Owner();
  private spot: Spot | undefined;
  private readonly balloons = new Map<Look, Balloon | undefined>();

  constructor(
    private readonly bindings: Bindings,
    private readonly around: Surroundings,
  ) {}

  follow(spot: Spot | undefined): void {
    if (spot?.window === this.spot?.window && spot?.context === this.spot?.context) return;
    this.dispose();
    this.spot = spot;
    if (!spot?.window || spot.part?.kind !== "button") return;
    const { window, part, context } = spot;
    const { scene, workshop } = this.around;
    const balloon = this.balloonOf(this.around.look());
    const lines = BUTTON_NAMES.flatMap((name, index) => {
      const line = this.bindings.forButton(index + 1, context);
      return line ? [`${name}: ${line.text.replaceAll(/\s+/g, " ")}`] : [];
    });
    if (!balloon || lines.length === 0) return;
    const owner = this.current;
    owner.own(window.frame.whileShowing(() => owner));
    owner.own(
      workshop.clock.after(balloon.delay, () => {
        owner.own(balloon.open(scene, lines.join("\n"), window.frame.boundsOf(part)));
        owner.own(workshop.clock.after(balloon.milliseconds, () => owner.dispose()));
      }),
    );
  }

  dispose(): void {
    this.current.dispose();
    this.current = new Owner();
  }

  private balloonOf(look: Look): Balloon | undefined {
    const { theme, workshop } = this.around;
    if (!this.balloons.has(look))
      this.balloons.set(look, Balloon.of(look.titleBalloon, theme.styles, ["TitleButtonBalloon"], workshop));
    return this.balloons.get(look);
  }
}

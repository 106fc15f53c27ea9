import type { InputEvent, KeyEvent } from "../../base/input-events.ts";
import { Owner } from "../../base/owner.ts";
import type { Occasion } from "../../commands/command.ts";
import { Readout } from "../frame/readout.ts";
import { arrowOf, GRAB_MILLISECONDS, type Grab, isEnter } from "./grab.ts";
import type { Workbench } from "./workbench.ts";

/** Waits for the visitor to choose a window, for a command that came with none. */
export class Picking implements Grab {
  private readonly owner = new Owner();

  constructor(
    private readonly bench: Workbench,
    private readonly chosen: (occasion: Occasion) => void,
  ) {
    const { scene, workshop } = bench.around;
    const readout = scene.open(this.owner.own(new Readout(bench.around.look(), workshop)), "notice");
    readout.ghost = true;
    readout.text = "Choose a window";
    this.owner.own(workshop.clock.after(GRAB_MILLISECONDS, () => this.dispose()));
  }

  get over(): boolean {
    return this.owner.disposed;
  }

  input(event: InputEvent): void {
    if (event.type === "key" && event.down) this.key(event);
    if (event.type !== "down") return;
    const { windows, icons, around } = this.bench;
    const node = around.scene.nodeAt(event);
    const window = windows.holding(node) ?? icons.windowOf(node);
    this.dispose();
    if (window)
      this.chosen({
        window: window.number,
        point: { x: event.x, y: event.y },
        contact: event.id,
        byHand: true,
      });
  }

  dispose(): void {
    this.owner.dispose();
  }

  /** Tab and the arrows move the focus, and Enter takes the window that has it. */
  private key(event: KeyEvent): void {
    const { windows } = this.bench;
    const { focused } = windows;
    const arrow = event.key === "KEY_TAB" ? { x: 1, y: 0 } : arrowOf(event);
    if (event.key === "KEY_ESC" || isEnter(event)) this.dispose();
    if (isEnter(event) && focused) this.chosen({ window: focused.number, byHand: true });
    if (!arrow) return;
    const inView = windows.ring.filter(({ frame, options }) => frame.visible && options.takesFocus !== false);
    const next = (focused ? inView.indexOf(focused) : -1) + arrow.x + arrow.y;
    windows.setFocus(inView.at(next % inView.length));
  }
}

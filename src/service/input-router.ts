import { HOVER_ID, type InputEvent } from "../base/input-events.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import { Gestures } from "../device/input/gestures.ts";
import { Scanner } from "../device/input/scanner.ts";
import type { Shell } from "../shell/shell.ts";
import type { Kiosk } from "./kiosk.ts";
import type { Session } from "./session/session.ts";

function isPress(event: InputEvent): boolean {
  return event.type === "down" || (event.type === "key" && event.down);
}

/** Who gets each touch and key: the kiosk's own screens, the scanner, nobody if it only wakes, or else the theme. */
export class InputRouter implements Releasable {
  private readonly owner = new Owner();
  private readonly gestures: Gestures;
  private readonly scanner: Scanner;

  constructor(
    private readonly kiosk: Kiosk,
    private readonly shell: () => Shell | undefined,
    private readonly session: Session,
  ) {
    const { scene, clock, events } = kiosk;
    this.gestures = this.owner.own(new Gestures(scene, clock, (gesture) => shell()?.gesture(gesture)));
    this.scanner = this.owner.own(
      new Scanner(clock, (text) => {
        if (shell()?.typing.scan(text) !== false) events.emit({ name: "scan", data: { text } });
      }),
    );
    this.owner.own(
      scene.seat.warped.listen((point) =>
        kiosk.input({ type: "move", id: HOVER_ID, ...point, time: clock.now(), source: "mouse" }),
      ),
    );
  }

  route(raw: InputEvent): void {
    const { kiosk } = this;
    const event = kiosk.keyboard.interpret(raw);
    if (!event) return;
    const isGrabbed = kiosk.grab.takes(event);
    const onlyWakes = kiosk.routine.input(event, isGrabbed);
    if (isGrabbed) {
      if (event.type !== "key") this.shell()?.movePointer(event);
      return;
    }
    // Pasted text comes with its strokes, and may be the theme's own doing.
    const isPasted = raw.type === "key" && raw.stroke !== undefined;
    if (isPress(raw) && !isPasted) this.session.noteInput();
    const ofScan = event.type === "key" && !isPasted && this.scanner.key(event);
    if (ofScan === "ending" && !kiosk.isTyping) return;
    if (onlyWakes || (!kiosk.light.on && isPress(event))) return;
    const isTaken = this.shell()?.input(ofScan === "space" ? { ...event, cancelled: true } : event);
    if (event.type !== "key" && !(isTaken && event.type === "down")) this.gestures.feed(event);
  }

  dispose(): void {
    this.owner.dispose();
  }
}

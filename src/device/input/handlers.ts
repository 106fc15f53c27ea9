/** One handler for each role of a device. Each turns whole reports into the kiosk's events. */
import type { Point } from "../../base/geometry.ts";
import { type ContactEvent, HOVER_ID, type InputEvent, type MouseButton } from "../../base/input-events.ts";
import * as code from "./codes.ts";
import type { DeviceDescription } from "./description.ts";
import { keyName } from "./keys.ts";
import type { ScreenSpace } from "./screen-space.ts";
import { alongAxis, type Fingers, type TouchProtocol } from "./touch-protocols.ts";

export interface Handler {
  report(events: readonly code.RawEvent[], time: number): InputEvent[];
  /**
   * Catches up after events were lost. `state` describes the device as it is now, and is empty if it has
   * gone. What is no longer held is let go without pressing anything.
   */
  recover(state: readonly code.RawEvent[], time: number): InputEvent[];
}

function isHeld(state: readonly code.RawEvent[], key: number): boolean {
  return state.some((event) => event.type === code.EV_KEY && event.code === key && event.value !== 0);
}

function samePoint(a: Point, b: Point): boolean {
  return a.x === b.x && a.y === b.y;
}

export class TouchHandler implements Handler {
  private readonly contacts = new Map<string, Point & { readonly id: number }>();

  constructor(
    private readonly protocol: TouchProtocol,
    private readonly space: ScreenSpace,
  ) {}

  report(events: readonly code.RawEvent[], time: number): ContactEvent[] {
    return this.changesTo(this.protocol.read(events), time);
  }

  recover(state: readonly code.RawEvent[], time: number): ContactEvent[] {
    this.protocol.lift();
    return this.report(state, time).map((event) =>
      event.type === "up" ? { ...event, cancelled: true } : event,
    );
  }

  private changesTo(fingers: Fingers, time: number): ContactEvent[] {
    const events: ContactEvent[] = [];
    for (const [key, contact] of this.contacts) {
      if (fingers.has(key)) continue;
      this.contacts.delete(key);
      events.push({ type: "up", ...contact, time, source: "touch" });
    }
    for (const [key, position] of fingers) {
      const before = this.contacts.get(key);
      const contact = { id: before?.id ?? this.space.ids.next(), ...this.space.fromSensor(position) };
      if (before && samePoint(before, contact)) continue;
      this.contacts.set(key, contact);
      this.space.lastTouch = { id: contact.id, position };
      events.push({ type: before ? "move" : "down", ...contact, time, source: "touch" });
    }
    return events;
  }
}

const BUTTONS: ReadonlyMap<number, MouseButton> = new Map([
  [code.BTN_LEFT, "left"],
  [code.BTN_RIGHT, "right"],
  [code.BTN_MIDDLE, "middle"],
]);

export class MouseHandler implements Handler {
  /** The contact id of each held button. */
  private readonly held = new Map<number, number>();
  private tabletPosition: Point = { x: 0.5, y: 0.5 };

  /** `tablet` is given for a mouse that reports positions. */
  constructor(
    private readonly space: ScreenSpace,
    private readonly tablet?: DeviceDescription,
  ) {}

  report(report: readonly code.RawEvent[], time: number): ContactEvent[] {
    const before = this.space.pointer;
    for (const event of report) this.move(event);
    const events: ContactEvent[] = [];
    if (!samePoint(before, this.space.pointer)) {
      for (const id of this.held.size > 0 ? this.held.values() : [HOVER_ID])
        events.push(this.contact("move", id, time));
    }
    for (const { type, code: key, value } of report) {
      if (type === code.EV_REL && key === code.REL_WHEEL && value !== 0)
        events.push({ ...this.contact("move", HOVER_ID, time), wheel: value });
      // A mouse that is also a keyboard repeats its buttons, with the value 2.
      const changes = type === code.EV_KEY && BUTTONS.has(key) && value === (this.held.has(key) ? 0 : 1);
      if (changes) events.push(this.toggle(key, time));
    }
    return events;
  }

  recover(state: readonly code.RawEvent[], time: number): ContactEvent[] {
    for (const event of state) this.trackTablet(event);
    const lost = [...this.held.keys()].filter((key) => !isHeld(state, key));
    return lost.map((key) => ({ ...this.toggle(key, time), cancelled: true }));
  }

  private trackTablet(event: code.RawEvent): boolean {
    if (!this.tablet || event.type !== code.EV_ABS || event.code > code.ABS_Y) return false;
    const axis = event.code === code.ABS_X ? "x" : "y";
    this.tabletPosition = { ...this.tabletPosition, [axis]: alongAxis(this.tablet, event) };
    return true;
  }

  private move(event: code.RawEvent): void {
    if (this.trackTablet(event)) this.space.pointer = this.space.fromPanel(this.tabletPosition);
    if (event.type === code.EV_REL && event.code === code.REL_X) this.space.movePointer(event.value, 0);
    if (event.type === code.EV_REL && event.code === code.REL_Y) this.space.movePointer(0, event.value);
  }

  private toggle(key: number, time: number): ContactEvent {
    const id = this.held.get(key) ?? this.space.ids.next();
    const released = this.held.delete(key);
    if (!released) this.held.set(key, id);
    return { ...this.contact(released ? "up" : "down", id, time), button: BUTTONS.get(key) };
  }

  private contact(type: ContactEvent["type"], id: number, time: number): ContactEvent {
    return { type, id, ...this.space.pointer, time, source: "mouse" };
  }
}

/** A key that went down unseen, such as the Enter that started the kiosk, is ignored until pressed again. */
export class KeyboardHandler implements Handler {
  private readonly held = new Set<number>();

  report(report: readonly code.RawEvent[], time: number): InputEvent[] {
    const events: InputEvent[] = [];
    for (const { type, code: pressed, value } of report) {
      const key = type === code.EV_KEY ? keyName(pressed) : undefined;
      if (key === undefined || (value !== 1 && !this.held.has(pressed))) continue;
      const repeat = value !== 0 && this.held.has(pressed);
      if (value === 0) this.held.delete(pressed);
      else this.held.add(pressed);
      events.push({ type: "key", key, down: value !== 0, ...(repeat && { repeat }), time });
    }
    return events;
  }

  recover(state: readonly code.RawEvent[], time: number): InputEvent[] {
    const lost = [...this.held].filter((key) => !isHeld(state, key));
    const releases = lost.map((key) => ({ time, type: code.EV_KEY, code: key, value: 0 }));
    return this.report(releases, time).map((event) => ({ ...event, cancelled: true }));
  }
}

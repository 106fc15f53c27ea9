import { contains } from "../../base/geometry.ts";
import { type ContactEvent, HOVER_ID, LONG_PRESS_MILLISECONDS } from "../../base/input-events.ts";
import type { Releasable } from "../../base/owner.ts";
import type { Animations } from "../../scene/animations.ts";
import { Scroller } from "../../scene/scroller.ts";
import { Pointing, type PointingParts, REPORT, REPORTED_BUTTONS, type Stroke } from "./pointing.ts";
import type { Scrollbar } from "./scrollbar.ts";

const LINES_A_NOTCH = 3;
/** A free-spinning wheel gives a few notches in one report; a faulty one could give any number. */
const MAX_NOTCHES = 20;
/** An arrow that is held repeats after the first, and then at the second. */
const [FIRST_REPEAT_MILLISECONDS, REPEAT_MILLISECONDS] = [350, 40];
/** In design pixels: how far a finger may wobble, and how far apart a double tap may land. */
const [WOBBLE, TAP_SPREAD] = [10, 28];
/** A finger that has rested this long before it lifts flings nothing. */
const FLING_MILLISECONDS = 80;

export interface ContactParts extends PointingParts {
  readonly scrollbar: Scrollbar | undefined;
  readonly animations: Animations;
  readonly scale: number;
}

/** The mouse and fingers on a terminal. One contact acts at a time. */
export class TerminalContacts implements Releasable {
  private readonly pointing: Pointing;
  private readonly coaster: Scroller;
  private current: { readonly id: number; stroke: Stroke } | undefined;

  constructor(private readonly parts: ContactParts) {
    const { session, animations, cell } = parts;
    this.pointing = new Pointing(parts);
    this.coaster = new Scroller(0, animations, () =>
      session.emulator.scrollTo(this.coaster.offset / cell.height),
    );
  }

  /** Returns whether it is the terminal's alone. A finger on the text may also swipe to another page. */
  contact(event: ContactEvent): boolean {
    const { current } = this;
    if (event.id === HOVER_ID) {
      this.hover(event);
      return false;
    }
    if (event.type === "down") return current?.stroke.join?.() || this.begin(event);
    if (event.id !== current?.id) return false;
    if (event.type === "move") current.stroke.move?.(event);
    else this.end(event);
    return false;
  }

  dispose(): void {
    this.coaster.dispose();
    this.current?.stroke.dispose?.();
    this.current = undefined;
  }

  private begin(event: ContactEvent): boolean {
    const { session, scrollbar } = this.parts;
    const isOnBar = scrollbar !== undefined && contains(scrollbar.screenBounds, event);
    this.dispose();
    let stroke: Stroke;
    if (session.isLocked) stroke = { up: () => void session.unlock() };
    else if (isOnBar) stroke = this.onScrollbar(event, scrollbar);
    else stroke = event.source === "mouse" ? this.byMouse(event) : this.byFinger(event);
    this.current = { id: event.id, stroke };
    return isOnBar || event.source === "mouse";
  }

  private end(event: ContactEvent): void {
    const stroke = this.current?.stroke;
    this.dispose();
    if (!event.cancelled) stroke?.up?.(event);
  }

  private hover(event: ContactEvent): void {
    const { pointing } = this;
    const notches = -Math.sign(event.wheel ?? 0) * Math.min(Math.abs(event.wheel ?? 0), MAX_NOTCHES);
    const isReporting = pointing.isReporting(event);
    if (notches !== 0) pointing.scrollBy(isReporting ? notches : notches * LINES_A_NOTCH, event);
    else if (isReporting) pointing.report(event, REPORTED_BUTTONS.none, REPORT.move);
  }

  private byMouse(event: ContactEvent): Stroke {
    const { pointing } = this;
    const { session, host, cell } = this.parts;
    const { button = "left" } = event;
    if (pointing.isReporting(event)) {
      const report =
        (action: number) =>
        (at: ContactEvent): void =>
          pointing.report(at, REPORTED_BUTTONS[button], action);
      report(REPORT.press)(event);
      return { move: report(REPORT.move), up: report(REPORT.release) };
    }
    if (button === "middle") return { up: () => session.paste(host.clipboard) };
    return pointing.select(event, button === "left" ? pointing.unitOf(event, cell.width) : undefined);
  }

  /** It is a tap, a long press that selects, a drag that scrolls, or with a second finger a paste. */
  private byFinger(down: ContactEvent): Stroke {
    const { pointing } = this;
    const { session, host, clock, scale } = this.parts;
    const become = (stroke: Stroke): Stroke => {
      timer.dispose();
      if (this.current) this.current.stroke = stroke;
      return stroke;
    };
    const timer = clock.after(LONG_PRESS_MILLISECONDS, () => become(pointing.select(down, "character")));
    return {
      dispose: () => timer.dispose(),
      join: () => Boolean(become({ up: () => session.paste(host.clipboard) })),
      move: (event): void => {
        if (Math.hypot(event.x - down.x, event.y - down.y) > WOBBLE * scale)
          become(this.scrolling(down)).move?.(event);
      },
      up: (event): void => {
        if (!pointing.isReporting(down))
          pointing.select(down, pointing.unitOf(down, TAP_SPREAD * scale)).up?.(event);
        else
          for (const action of [REPORT.press, REPORT.release])
            pointing.report(down, REPORTED_BUTTONS.left, action);
      },
    };
  }

  private scrolling(down: ContactEvent): Stroke {
    const { pointing, coaster } = this;
    const { session, cell } = this.parts;
    let [scrolled, last, speed] = [0, down, 0];
    return {
      move: (event): void => {
        const lines = Math.trunc((down.y - event.y) / cell.height);
        pointing.scrollBy(lines - scrolled, down);
        if (event.time > last.time) speed = (speed + (last.y - event.y) / (event.time - last.time)) / 2;
        [scrolled, last] = [lines, event];
      },
      up: ({ time }): void => {
        if (time - last.time > FLING_MILLISECONDS || speed === 0 || pointing.isReporting(down)) return;
        const { baseY, viewportY } = session.emulator.terminal.buffer.active;
        coaster.limit = baseY * cell.height;
        coaster.jumpTo(viewportY * cell.height);
        coaster.coast(speed);
      },
    };
  }

  private onScrollbar(event: ContactEvent, scrollbar: Scrollbar): Stroke {
    const { session, clock } = this.parts;
    const { emulator } = session;
    const { rows, buffer } = emulator.terminal;
    const heightOf = ({ y }: ContactEvent): number => y - scrollbar.screenBounds.y;
    const part = scrollbar.partAt(heightOf(event));
    if (this.pointing.isReporting(event)) {
      const arrow = part === "up" || part === "down" ? { up: "A", down: "B" }[part] : undefined;
      session.send(`\x1b[${arrow ?? (event.button === "right" ? "5~" : "6~")}`);
      return {};
    }
    if (part === "thumb" || event.button === "middle") {
      const shareAt = scrollbar.dragFrom(heightOf(event));
      const move = (at: ContactEvent): void => emulator.scrollTo(shareAt(heightOf(at)) * buffer.active.baseY);
      if (part !== "thumb") move(event);
      return { move };
    }
    const lines = { up: -1, down: 1, above: 1 - rows, below: rows - 1 }[part];
    let timer: Releasable | undefined;
    const step = (pause: number): void => {
      if (scrollbar.partAt(heightOf(event)) !== part) return;
      emulator.scrollTo(buffer.active.viewportY + lines);
      timer = clock.after(pause, () => step(REPEAT_MILLISECONDS));
    };
    step(FIRST_REPEAT_MILLISECONDS);
    return { dispose: () => timer?.dispose() };
  }
}

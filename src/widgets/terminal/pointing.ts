/** What a mouse and a finger both do to a terminal. Points are in screen pixels. */
import type { Clock } from "../../base/clock.ts";
import { clamp, type Point, type Rect, type Size } from "../../base/geometry.ts";
import type { ContactEvent } from "../../base/input-events.ts";
import type { Releasable } from "../../base/owner.ts";
import type { TerminalSettings } from "../../theme/terminal/resources.ts";
import type { TerminalHost } from "./host.ts";
import { type Unit, USUAL_CUT_CHARACTERS } from "./selection.ts";
import type { TerminalSession } from "./session.ts";

const MULTI_CLICK_MILLISECONDS = 450;
const UNITS: readonly Unit[] = ["character", "word", "line"];
export const REPORT = { release: 0, press: 1, move: 32 } as const;
export const REPORTED_BUTTONS = { left: 0, middle: 1, right: 2, none: 3, wheel: 4 } as const;

/** Follows one contact from after its `down`. */
export interface Stroke extends Partial<Releasable> {
  move?(event: ContactEvent): void;
  up?(event: ContactEvent): void;
  /** Returns whether it took a second finger for its own. */
  join?(): boolean;
}

export interface PointingParts {
  readonly session: TerminalSession;
  readonly settings: TerminalSettings;
  readonly host: TerminalHost;
  readonly clock: Clock;
  readonly cell: Size;
  readonly grid: { readonly screenBounds: Rect };
}

export class Pointing {
  private lastClick: { readonly event: ContactEvent; readonly count: number } | undefined;

  constructor(readonly parts: PointingParts) {}

  /** Whether the program has asked for the mouse. Shift or Alt takes it back. */
  isReporting({ modifiers = [] }: ContactEvent): boolean {
    const { session, settings } = this.parts;
    const isOverridden = settings.readOnly || modifiers.includes("shift") || modifiers.includes("meta");
    return !isOverridden && session.emulator.terminal.modes.mouseTrackingMode !== "none";
  }

  report(event: ContactEvent, button: number, action: number): void {
    const { session, cell } = this.parts;
    const { cols, rows } = session.emulator.terminal;
    const inside = this.inside(event);
    const [x, y] = [clamp(inside.x, 0, cols * cell.width - 1), clamp(inside.y, 0, rows * cell.height - 1)];
    const [col, row] = [Math.floor(x / cell.width), Math.floor(y / cell.height)];
    session.emulator.report({
      col,
      row,
      x,
      y,
      button,
      action,
      ctrl: event.modifiers?.includes("control") ?? false,
    });
  }

  /** Towards newer lines if positive. A program with the mouse gets the wheel, and one on the other screen gets arrows. */
  scrollBy(lines: number, event: ContactEvent): void {
    const { session } = this.parts;
    const { buffer, modes } = session.emulator.terminal;
    const arrow = `\x1b${modes.applicationCursorKeysMode ? "O" : "["}${lines < 0 ? "A" : "B"}`;
    if (this.isReporting(event)) {
      for (let line = 0; line < Math.abs(lines); line++)
        this.report(event, REPORTED_BUTTONS.wheel, Number(lines > 0));
    } else if (buffer.active.type === "alternate") session.send(arrow.repeat(Math.abs(lines)));
    else session.emulator.scrollTo(buffer.active.viewportY + lines);
  }

  /** What this click selects by, counting those just before it that were within `reach`. */
  unitOf(event: ContactEvent, reach: number): Unit {
    const last = this.lastClick;
    const follows =
      last !== undefined &&
      Math.abs(event.time - last.event.time) <= MULTI_CLICK_MILLISECONDS &&
      Math.hypot(event.x - last.event.x, event.y - last.event.y) <= reach;
    this.lastClick = { event, count: follows ? (last.count + 1) % UNITS.length : 0 };
    return UNITS[this.lastClick.count] ?? "character";
  }

  /** Without a unit it extends what is selected. Past the top or the bottom, it scrolls. */
  select(start: Point, unit?: Unit): Stroke {
    const { session, settings, host, cell } = this.parts;
    const { selection, emulator } = session;
    const cuts = settings.cutchars ?? USUAL_CUT_CHARACTERS;
    if (unit) selection.begin(this.placeOf(start, unit), unit, cuts);
    else selection.extendTo(this.placeOf(start, selection.unit), cuts);
    return {
      move: (event): void => {
        const row = Math.floor(this.inside(event).y / cell.height);
        const beyond = row - clamp(row, 0, emulator.terminal.rows - 1);
        emulator.scrollTo(emulator.terminal.buffer.active.viewportY + Math.sign(beyond));
        selection.dragTo(this.placeOf(event, selection.unit), cuts);
      },
      up: (): void => {
        if (!selection.stretch) return;
        const dropsEnd = selection.unit === "line" && settings.cutNewline === false;
        host.clipboard = dropsEnd ? selection.text.replace(/\n$/, "") : selection.text;
      },
    };
  }

  private inside({ x, y }: Point): Point {
    const corner = this.parts.grid.screenBounds;
    return { x: x - corner.x, y: y - corner.y };
  }

  private placeOf(point: Point, unit: Unit): number {
    const { session, cell } = this.parts;
    const { cols, rows, buffer } = session.emulator.terminal;
    const { x, y } = this.inside(point);
    const column =
      unit === "character"
        ? clamp(Math.round(x / cell.width), 0, cols)
        : clamp(Math.floor(x / cell.width), 0, cols - 1);
    return (buffer.active.viewportY + clamp(Math.floor(y / cell.height), 0, rows - 1)) * cols + column;
  }
}

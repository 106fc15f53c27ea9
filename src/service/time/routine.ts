import type { InputEvent } from "../../base/input-events.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { Signal } from "../../base/signal.ts";
import { formatLocalTime } from "../../base/wall-time.ts";
import { type Command, command } from "../../commands/command.ts";
import type { Shell } from "../../shell/shell.ts";
import type { CommandLine, Theme } from "../../theme/theme.ts";
import type { Kiosk } from "../kiosk.ts";
import { Idleness } from "./idleness.ts";
import type { Scheduler, SchedulerHost } from "./scheduler.ts";

/** How long a closed kiosk stays lit after the last touch: long enough to read a page. */
const CLOSED_WAKE_MILLISECONDS = 60_000;

/** The kiosk's day: its schedule, its opening hours, and what it does when nobody is there. */
export class Routine implements Releasable {
  /** The image puts its own here. On any other system, the clock is that system's business. */
  hasTrueTime: () => boolean = () => true;
  private readonly owner = new Owner();
  private readonly idleness: Idleness;
  private readonly changed = new Signal();
  /** It is loaded for the first theme that needs it. */
  private scheduler: Scheduler | undefined;
  private wasClockSet = false;
  private isOpen = true;
  private isIdle = false;
  /** `Screen on` has overruled the hours until they next change. */
  private isKeptLit = false;

  readonly commands: readonly Command[] = [
    command({
      name: "Schedule",
      summary: "Answer with the schedule's active entries, and with what comes next.",
      right: "read",
      run: () => this.report(),
    }),
    command({
      name: "Idle",
      summary: "Go idle at once: go home, forget what the visitor typed, and show the attract loop.",
      right: "theme",
      titled: true,
      run: () => this.goIdle(),
    }),
    command({
      name: "Wake",
      summary: "End idleness as a touch would, and start its time afresh.",
      right: "theme",
      titled: true,
      run: () => this.wake(),
    }),
  ];

  constructor(
    private readonly kiosk: Kiosk,
    private readonly shell: () => Shell | undefined,
  ) {
    this.idleness = this.owner.own(new Idleness(kiosk.clock));
    this.idleness.lapsed.listen(() => this.goIdle());
    this.idleness.touched.listen(() => {
      const isIgnored = this.isDark && kiosk.theme?.timing?.wakesWhileClosed === false;
      if (kiosk.light.on && !isIgnored) this.wake();
    });
    kiosk.light.switchedOn.listen(() => {
      this.isKeptLit = !this.isOpen;
      this.update();
    });
    const flags = {
      "kiosk.idle": () => this.isIdle,
      "kiosk.open": () => this.isOpen,
      "clock.set": () => this.isClockSet,
    };
    for (const [name, read] of Object.entries(flags))
      kiosk.variables.define(name, { read: () => Number(read()), watch: (look) => this.watch(read, look) });
  }

  get status(): object {
    return { clockSet: this.isClockSet, open: this.isOpen, idle: this.isIdle };
  }

  /** Someone or something has given the clock the true time, and it may have jumped. */
  clockWasSet(): void {
    this.wasClockSet = true;
    this.scheduler?.workOut();
    this.changed.emit();
  }

  timeZoneChanged(): void {
    this.scheduler?.workOut();
  }

  /** Call this before a theme is built. Resolves to the desk that its schedule would go to. */
  async prepare(theme: Theme): Promise<CommandLine | undefined> {
    const { schedule = [], hours = [] } = theme.timing ?? {};
    if (schedule.length + hours.length === 0) return undefined;
    const { Scheduler } = await import("./scheduler.ts");
    this.scheduler ??= this.owner.own(new Scheduler(this.schedulerHost()));
    return this.scheduler.startOf(theme).desk;
  }

  /** Call this just before a theme is shown, so that nothing on its page glides over from a default value. */
  preset(theme: Theme): void {
    for (const { text } of this.scheduler?.startOf(theme).settings ?? []) {
      try {
        this.kiosk.commands.run(text, "theme");
      } catch (error) {
        // It is run again by `follow`, and then logged with its line.
        if (!(error instanceof Refusal)) throw error;
      }
    }
  }

  /** Call this once a theme's shell is showing, and before its first frame. */
  follow(theme: Theme, isReload: boolean): void {
    if (!isReload) {
      this.idleness.noteUse();
      if (this.isOpen) this.setIdle(false);
    }
    this.scheduler?.follow(theme, isReload);
    this.update();
  }

  /** Returns whether the event only wakes the screen. `isGrabbed` says that one of the kiosk's own screens has it. */
  input(event: InputEvent, isGrabbed: boolean): boolean {
    return this.idleness.input(event, !isGrabbed && (this.shell()?.cover.isShowing ?? false));
  }

  dispose(): void {
    this.owner.dispose();
  }

  private get isClockSet(): boolean {
    this.wasClockSet ||= this.hasTrueTime();
    return this.wasClockSet;
  }

  private get isDark(): boolean {
    return !this.isOpen && this.isIdle && !this.isKeptLit;
  }

  private schedulerHost(): SchedulerHost {
    const { clock, events } = this.kiosk;
    return {
      clock,
      isClockSet: () => this.isClockSet,
      run: (line, { name }) => {
        events.emit({ name: "schedule", data: { name, command: line.text } });
        this.run(line);
      },
      setOpen: (isOpen) => this.setOpen(isOpen),
    };
  }

  private watch(read: () => boolean, changed: () => void): Releasable {
    let last = read();
    return this.changed.listen(() => {
      if (read() === last) return;
      last = !last;
      changed();
    });
  }

  private report(): object {
    const time = formatLocalTime(this.kiosk.clock.date());
    const entries = this.isClockSet ? this.scheduler?.report() : undefined;
    return { time, ...this.status, active: [], next: [], ...entries };
  }

  /** One command's fault must not cost the others their turn. */
  private run(line: CommandLine): void {
    try {
      this.shell()?.run(line);
    } catch (error) {
      this.kiosk.log(`internal error: ${causeOf(error)}; please report it`);
    }
  }

  /** Whoever is using the kiosk at closing time may finish. */
  private setOpen(isOpen: boolean): void {
    if (isOpen !== this.isOpen) {
      [this.isOpen, this.isKeptLit] = [isOpen, false];
      if (!isOpen && !this.idleness.isInUse(CLOSED_WAKE_MILLISECONDS)) this.goIdle();
      if (isOpen && !this.kiosk.theme?.timing?.idle) this.setIdle(false);
      this.update();
    }
    this.changed.emit();
  }

  private goIdle(): void {
    const shell = this.shell();
    if (!shell || this.isIdle) return;
    // The commands below may themselves say Idle.
    this.isIdle = true;
    const { home, commands = [] } = shell.theme.timing?.idle ?? {};
    shell.tidy(this.scheduler?.home ?? home);
    this.kiosk.scene.seat.cleared.emit();
    this.update();
    this.kiosk.events.emit({ name: "idle", data: { idle: true } });
    for (const line of commands) this.run(line);
  }

  private wake(): void {
    this.idleness.noteUse();
    if (!this.isIdle) return;
    this.setIdle(false);
    this.update();
  }

  private setIdle(isIdle: boolean): void {
    if (isIdle === this.isIdle) return;
    this.isIdle = isIdle;
    this.kiosk.events.emit({ name: "idle", data: { idle: isIdle } });
  }

  /** Brings the light, the cover and the idle timer into line. */
  private update(): void {
    const { isDark, isIdle, isOpen, isKeptLit } = this;
    const after = this.kiosk.theme?.timing?.idle?.after;
    const limit = isOpen || isKeptLit ? after : Math.min(after ?? Infinity, CLOSED_WAKE_MILLISECONDS);
    const whenLit = isIdle ? "attract" : "nothing";
    this.idleness.setLimit(isIdle ? undefined : limit);
    this.shell()?.cover.show(isDark ? "blank" : whenLit);
    this.kiosk.light.setClosed(isDark);
    this.changed.emit();
  }
}

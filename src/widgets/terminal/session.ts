import type { Clock } from "../../base/clock.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { oneLine } from "../../base/printable.ts";
import { causeOf } from "../../base/refusal.ts";
import { Signal } from "../../base/signal.ts";
import type { TerminalSettings } from "../../theme/terminal/resources.ts";
import { Emulator } from "./emulator.ts";
import { Selection } from "./selection.ts";

const USUAL_SAVED_LINES = 64;
/** Time to read what a program said last, before it is started again. */
export const RESTART_MILLISECONDS = 5000;
const RESET = "\x1bc";
const HIDE_CURSOR = "\x1b[?25l";

/** A program or a device, from the terminal's side. Disposing of it ends it. */
export interface Link extends Releasable {
  send(data: string | Uint8Array): void;
  resize(columns: number, rows: number): void;
}

/** The terminal, from the other side. */
export interface LinkEnd {
  readonly columns: number;
  readonly rows: number;
  receive(data: string | Uint8Array): void;
  /** A line of the kiosk's own. */
  note(text: string): void;
  /** With a complaint, unless it ended well. */
  end(complaint?: string): void;
}

/** What stands between a visitor and a shell. */
export interface Guard {
  /** What a locked terminal says. */
  readonly advice: string;
  /** Asks for the PIN, and resolves to whether it was given. */
  ask(): Promise<boolean>;
}

export interface SessionOptions {
  /** Throws if it cannot. */
  connect(end: LinkEnd): Link;
  /** Only a shell has one. */
  readonly guard: Guard | undefined;
  /** It has no window to close, so its program is started again. */
  readonly restarts: boolean;
  readonly clock: Clock;
}

/** What a terminal holds and runs. It outlives its views, which come and go with each resize and each reload. */
export class TerminalSession implements Releasable {
  private readonly owner = new Owner();
  readonly emulator: Emulator = this.owner.own(new Emulator());
  readonly selection: Selection = new Selection(this.emulator.terminal, () => this.emulator.changeAll());
  /** Its program has ended, and its window should go. */
  readonly finished = new Signal();
  isFinished = false;
  /** The program's own. */
  title: string | undefined;
  /** From the font that it opened with. */
  fontSteps = 0;
  private settings: TerminalSettings = {};
  private state: "new" | "locked" | "asking" | "running" | "ended" = "new";
  private link: Link | undefined;
  private restart: Releasable | undefined;
  /** The screen is the last program's until the next has something to show. */
  private isStale = false;
  /** For each view that shows, from the first to the latest: what fits the session to it. */
  private fitters: readonly (() => void)[] = [];

  constructor(private readonly options: SessionOptions) {
    this.emulator.answered.listen((data) => this.link?.send(data));
    this.emulator.titled.listen((title) => {
      this.title = title;
    });
    this.owner.onDispose(() => {
      this.restart?.dispose();
      this.link?.dispose();
    });
  }

  get isLocked(): boolean {
    return this.state === "locked";
  }

  /** No view has fitted it yet. */
  get isNew(): boolean {
    return this.state === "new";
  }

  /** Views of different sizes may share it. It fits the latest that shows, and the one before when that has gone. */
  showIn(fit: () => void): Releasable {
    this.fitters = [...this.fitters, fit];
    fit();
    return {
      dispose: (): void => {
        this.fitters = this.fitters.filter((other) => other !== fit);
        if (!this.owner.disposed) this.fitters.at(-1)?.();
      },
    };
  }

  /** A view says how it is set up and how much it holds. The first to do so starts the program. */
  fit(columns: number, rows: number, settings: TerminalSettings, isUnlocked: boolean): void {
    this.settings = settings;
    this.emulator.terminal.options.convertEol = settings.newlineMode ?? false;
    this.emulator.resize(columns, rows, settings.saveLines ?? USUAL_SAVED_LINES);
    this.link?.resize(columns, rows);
    if (!this.isNew) return;
    if (this.options.guard && !isUnlocked) this.lock();
    else this.start();
  }

  async unlock(): Promise<void> {
    if (!this.isLocked) return;
    this.state = "asking";
    const isOpen = await this.options.guard?.ask();
    this.state = "locked";
    if (!isOpen || this.owner.disposed) return;
    this.emulator.write(RESET);
    this.start();
  }

  /** Ends a shell that the PIN opened, so that it is not left for the next visitor. */
  abandon(): void {
    if (!this.options.guard) return;
    if (this.state === "running") this.end(undefined);
    if (this.state === "ended" && !this.isFinished) this.lock();
  }

  /** What the visitor does. */
  send(text: string): void {
    if (!this.settings.readOnly) this.link?.send(text);
  }

  /** A pasted Escape could end the brackets that tell a shell not to run it. */
  paste(text: string): void {
    const plain = text.replace(/\r?\n/g, "\r").replace(/[^\P{Cc}\t\r]/gu, "");
    if (plain !== "")
      this.send(this.emulator.terminal.modes.bracketedPasteMode ? `\x1b[200~${plain}\x1b[201~` : plain);
  }

  dispose(): void {
    this.owner.dispose();
  }

  private lock(): void {
    const { cols, rows } = this.emulator.terminal;
    const notice = `Locked. ${this.options.guard?.advice}`;
    this.state = "locked";
    this.emulator.write(`${RESET}${HIDE_CURSOR}`);
    // In a dock's button, the end of the advice would scroll the rest away.
    this.note(notice.length <= cols * (rows - 1) ? notice : "Locked");
  }

  private start(): void {
    const { cols: columns, rows } = this.emulator.terminal;
    this.state = "running";
    try {
      this.link = this.options.connect({
        columns,
        rows,
        receive: (data) => this.receive(data),
        note: (text) => this.note(text),
        end: (complaint) => this.end(complaint),
      });
    } catch (error) {
      this.end(causeOf(error), true);
    }
  }

  private receive(data: string | Uint8Array): void {
    const { emulator } = this;
    if (this.isStale) emulator.write(RESET);
    this.isStale = false;
    emulator.write(data);
    if (this.settings.scrollTtyOutput ?? true) emulator.scrollTo(emulator.terminal.buffer.active.baseY);
  }

  /** It begins by cancelling any sequence that was cut short. */
  private note(text: string): void {
    const newLine = this.emulator.terminal.buffer.active.cursorX > 0 && !this.isStale ? "\r\n" : "";
    this.receive(`\x18${newLine}\x1b[0;3m${oneLine(text)}\x1b[0m\r\n`);
  }

  private end(complaint: string | undefined, neverRan = false): void {
    const { restarts, guard, clock } = this.options;
    this.link?.dispose();
    this.link = undefined;
    this.state = "ended";
    if (complaint !== undefined) this.note(complaint);
    if (this.settings.hold || (neverRan && !restarts)) return;
    if (!restarts) {
      this.isFinished = true;
      this.finished.emit();
    } else if (guard && !neverRan) {
      this.lock();
    } else if (!guard) {
      this.restart = clock.after(RESTART_MILLISECONDS, () => {
        this.isStale = true;
        this.start();
      });
    }
  }
}

import type { Clock } from "../../base/clock.ts";
import { type Diagnostics, formatDiagnostic, type Place } from "../../base/diagnostics.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { causeOf } from "../../base/refusal.ts";
import type { Font } from "../../graphics/text/font.ts";
import type { ScriptResources } from "../../theme/scripts.ts";
import { Allowance } from "./allowance.ts";
import { Bridge, failureOf, OUTLINES } from "./bridge.ts";
import { KioskAccess, type Surroundings } from "./kiosk-access.ts";
import { COSTS, LOG, Overrun } from "./limits.ts";
import type { Callback } from "./readers.ts";
import { type Bytes, type Fault, Sandbox } from "./sandbox.ts";
import type { Session, Source } from "./session.ts";
import { Subscription } from "./subscription.ts";
import { Timers } from "./timers.ts";
import type { Turns } from "./turns.ts";
import type { Message, Token } from "./wire.ts";

export interface ScriptStatus {
  readonly file: string;
  readonly state: "starting" | "running" | "stopped";
  readonly line?: number;
  readonly reason?: string;
}

/** What QuickJS says of habits from Node and browsers, and what to say besides. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /'(require|process|fetch|XMLHttpRequest|WebSocket)' is not defined|could not load module/,
    "a script has no modules, files or network",
  ],
  [/'(document|window)' is not defined/, "this is not a web page; use kiosk.createWindow()"],
  [/object is not extensible/, "check the property's name; your own values go in userData"],
];

function advised({ line, message }: Fault, source: string): string {
  const isModule =
    message.startsWith("SyntaxError") && /^\s*(import|export)\b/.test(source.split("\n")[line - 1] ?? "");
  const advice = isModule
    ? "a script is one file, with no import or export"
    : ADVICE.find(([sign]) => sign.test(message))?.[1];
  return `${message.slice(0, LOG.lineLength)}${advice ? `; ${advice}` : ""}`;
}

/** One script, from its start until it is stopped. All that it has made ends with it, except variables. */
export class RunningScript implements Session, Releasable {
  readonly clock: Clock;
  readonly allowance: Allowance;
  status: ScriptStatus;

  private readonly owner = new Owner();
  private readonly bridge: Bridge;
  private readonly kiosk: KioskAccess;
  private sandbox: Sandbox | undefined;
  /** While it is starting. */
  private diagnostics: Diagnostics | undefined;
  /** The round for which its limits were last renewed. */
  private round = 0;
  /** What the script may forget: objects by their ids, and its functions by the negatives of theirs. */
  private gone: number[] = [];
  private jobs: Promise<void> = Promise.resolve();
  private lastPromise = 0;
  private readonly warned = new Set<string>();

  constructor(
    private readonly script: { readonly file: string; readonly source: string },
    readonly resources: ScriptResources,
    private readonly around: Surroundings,
    private readonly turns: Turns,
  ) {
    this.status = { file: script.file, state: "starting" };
    this.clock = around.clock;
    this.allowance = new Allowance(around.scene, around.clock);
    this.bridge = new Bridge(this, (id, drop) => this.letGo(id, drop));
    this.kiosk = new KioskAccess(around, this);
    // The prelude knows these two by their order.
    for (const root of [new Timers(this), this.kiosk]) {
      this.bridge.introduce(root);
      this.owner.own(root.owner);
    }
  }

  get place(): Place {
    return { file: this.script.file, line: this.sandbox?.line ?? 1 };
  }

  /** Runs its top level, with the pictures that it asks for. A fault in that is an error of the theme. */
  async start(diagnostics: Diagnostics): Promise<void> {
    if (this.owner.disposed) return;
    this.diagnostics = diagnostics;
    const { clock, allowance } = this;
    const serve = (json: string, beside: Bytes): string => this.serve(json, beside);
    try {
      const sandbox = await Sandbox.start({ clock, allowance, serve, outlines: JSON.stringify(OUTLINES) });
      if (this.owner.disposed) return;
      this.sandbox = sandbox;
      this.status = { ...this.status, state: "running" };
      this.turns.post(() => {
        this.round = this.turns.round;
        this.check(sandbox.evaluate(this.script.source));
      });
    } catch (error) {
      this.stop({ line: 1, message: `QuickJS cannot start: ${causeOf(error)}` });
    }
    await this.settle();
    this.diagnostics = undefined;
  }

  /** Waits for its pictures, until it has them all or some other event has come; then ends its fades. */
  async settle(): Promise<void> {
    const { round } = this;
    for (let awaited: unknown; awaited !== this.jobs && round === this.round; ) {
      awaited = this.jobs;
      await awaited;
    }
    for (const window of this.kiosk.desktop.windows) window.presence.settle();
  }

  /** In place of `start`. */
  refuse(message: string, diagnostics: Diagnostics): void {
    this.diagnostics = diagnostics;
    this.stop({ line: 1, message });
  }

  private stop(fault: Fault): void {
    if (this.owner.disposed) return;
    const at = { file: this.script.file, line: fault.line };
    const reason = advised(fault, this.script.source);
    this.status = { ...at, state: "stopped", reason };
    this.dispose();
    this.diagnostics?.error(at, reason);
    this.around.log(formatDiagnostic({ ...at, message: `script stopped: ${reason}` }));
  }

  dispose(): void {
    this.sandbox = undefined;
    this.owner.dispose();
  }

  font(name: string): Font {
    return this.resources.font(name, (message) => {
      if (this.warned.has(message)) return;
      this.allowance.logLine();
      if (this.warned.size < LOG.burst) this.warned.add(message);
      if (this.diagnostics) this.diagnostics.warn(this.place, message);
      else this.around.log(formatDiagnostic({ ...this.place, message }, "warning"));
    });
  }

  log(line: string): void {
    this.allowance.logLine();
    const message = line.length > LOG.lineLength ? `${line.slice(0, LOG.lineLength)}…` : line;
    this.around.log(formatDiagnostic({ ...this.place, message }));
  }

  listen(listener: Callback, subject: object, source: Source, latest?: () => unknown): Subscription {
    const subscription = new Subscription();
    const { line } = this.place;
    let isWaiting = false;
    const tell = (event: unknown): void => {
      if (isWaiting) return;
      isWaiting = latest !== undefined;
      this.turns.post(() => {
        isWaiting = false;
        if (!subscription.cancelled)
          this.deliver({ function: listener.id, value: latest ? latest() : event }, line);
      });
    };
    this.bridge.tie(subscription.owner, subject);
    subscription.owner.own(source(tell));
    subscription.owner.onDispose(() => this.forget(listener));
    return subscription;
  }

  invoke(action: Callback, line: number): void {
    this.turns.post(() => this.deliver({ function: action.id }, line));
  }

  forget(action: Callback): void {
    this.letGo(-action.id);
  }

  promise(job: () => Promise<object>): Token {
    const { allowance } = this;
    const { line } = this.place;
    allowance.spend(COSTS.load);
    const waiting = allowance.take("pictures");
    const promise = ++this.lastPromise;
    this.jobs = this.jobs.then(async () => {
      if (this.owner.disposed) return;
      const reply = await job().then(
        (value) => ({ value }),
        (error: unknown) => ({ error: failureOf(error) }),
      );
      waiting.dispose();
      this.turns.post(() => this.deliver({ promise, ...reply }, line));
    });
    return { $promise: promise };
  }

  private serve(json: string, beside: Bytes): string {
    this.allowance.calling = true;
    try {
      return this.bridge.serve(json, beside);
    } finally {
      this.allowance.calling = false;
    }
  }

  /** After the events that are waiting, which may still name it. */
  private letGo(id: number, drop?: () => void): void {
    if (this.owner.disposed) return;
    this.turns.post(() => {
      drop?.();
      this.gone.push(id);
    });
  }

  /** A picture that arrives goes on with the work that asked for it, so loading cannot become an endless loop. */
  private deliver(message: Message, line: number): void {
    const { sandbox, gone } = this;
    if (!sandbox) return;
    if (message.promise === undefined && this.round !== this.turns.round) {
      this.round = this.turns.round;
      sandbox.renew();
    }
    this.gone = [];
    try {
      if (message.promise !== undefined) this.allowance.requireRoom();
      this.check(sandbox.deliver(this.bridge.encode({ ...message, gone }), line));
    } catch (error) {
      if (!(error instanceof Overrun)) throw error;
      this.stop({ line, message: error.message });
    }
  }

  private check(fault: Fault | undefined): void {
    if (fault) this.stop(fault);
  }
}

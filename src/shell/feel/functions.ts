import type { Clock } from "../../base/clock.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Signal } from "../../base/signal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import type { Occasion } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import type { ComplexFunction, Trigger } from "../../theme/feel.ts";
import type { CommandLine } from "../../theme/theme.ts";
import type { ThemeCommands } from "../theme-commands.ts";
import { CLICKS, type Clicks } from "./clicks.ts";

/** Real functions call one another two deep. */
const MAX_FUNCTION_DEPTH = 32;
/**
 * For one call with all that it calls, and for all calls together while the kiosk gets no turn. Depth alone would
 * let a function that calls itself twice run for hours.
 */
const MAX_FUNCTION_STEPS = 10_000;
/** Those that are under way or waiting, together. A real theme has two or three. */
const MAX_RUNNING_FUNCTIONS = 64;
/** A window opens in well under a second, even on a small board. */
const WAIT_MILLISECONDS = 10_000;

export interface FunctionSetting {
  readonly commands: ThemeCommands;
  readonly clock: Clock;
  readonly clicks: Clicks;
  /** A window or a dock may have opened. */
  readonly opened: Signal;
  isOpen(pattern: string): boolean;
}

export interface Step {
  readonly line: CommandLine;
  readonly occasion: Occasion;
  readonly depth: number;
}

/** One call. A function that it calls puts its own lines on top of `steps`, so that a Wait there pauses both. */
class Run extends Owner {
  /** The next is last. */
  readonly steps: (Step | (() => void))[] = [];
  count = 0;
  /** The step before was refused, so a Wait for what it would have opened is passed over. */
  failed = false;
  isWaiting = false;
}

function stepsOf({ steps }: ComplexFunction, trigger: Trigger, occasion: Occasion, depth: number): Step[] {
  return steps
    .filter((step) => step.trigger === trigger)
    .map(({ command }) => ({ line: command, occasion, depth }))
    .reverse();
}

/** Runs a theme's complex functions, always with a theme's rights. */
export class Functions implements Releasable {
  private readonly byName: ReadonlyMap<string, ComplexFunction>;
  private readonly runs = new Set<Run>();
  /** The steps since a timer last had a chance to run. */
  private stretch: { count: number; readonly end: Releasable } | undefined;

  constructor(
    functions: readonly ComplexFunction[],
    private readonly setting: FunctionSetting,
  ) {
    this.byName = new Map(functions.map((known) => [known.name.toLowerCase(), known]));
  }

  has(name: string): boolean {
    return this.byName.has(name.toLowerCase());
  }

  find(name: string): ComplexFunction {
    const found = this.byName.get(name.toLowerCase());
    if (found) return found;
    const hint = didYouMean(
      name,
      [...this.byName.values()].map((known) => known.name),
    );
    throw new CommandError(
      "not-found",
      `there is no function ${quoted(name)}${hint || "; define it in the feel or the autoexec"}`,
    );
  }

  /** The promise, if there is one, ends when the function does or when it comes to a Wait. */
  call(name: string, occasion: Occasion): Promise<void> | undefined {
    const called = this.find(name);
    return this.start((run) => this.enter(run, called, occasion, 1));
  }

  /** What each function that is not at a Wait has yet to do, for the theme that a reload brings. */
  get unfinished(): Step[][] {
    const active = [...this.runs].filter(({ isWaiting }) => !isWaiting);
    return active.map(({ steps }) => steps.filter((step) => typeof step === "object"));
  }

  resume(steps: readonly Step[]): Promise<void> | undefined {
    return this.start((run) => run.steps.push(...steps));
  }

  dispose(): void {
    this.stopAll();
    this.stretch?.end.dispose();
  }

  private stopAll(): void {
    for (const run of this.runs) run.dispose();
  }

  private countStep(): number {
    this.stretch ??= {
      count: 0,
      end: this.setting.clock.after(0, () => {
        this.stretch = undefined;
      }),
    };
    return ++this.stretch.count;
  }

  private start(fill: (run: Run) => void): Promise<void> | undefined {
    if (this.runs.size >= MAX_RUNNING_FUNCTIONS) {
      this.stopAll();
      throw new CommandError(
        "limit",
        `${MAX_RUNNING_FUNCTIONS} functions were running, and all are stopped; see whether one calls itself`,
      );
    }
    const run = new Run();
    this.runs.add(run);
    run.onDispose(() => this.runs.delete(run));
    fill(run);
    return this.carryOn(run);
  }

  /** With no press to watch, as from a key or a menu, it counts as one click. */
  private enter(run: Run, called: ComplexFunction, occasion: Occasion, depth: number): void {
    const { commands, clicks } = this.setting;
    const triggers = new Set(called.steps.map(({ trigger }) => trigger));
    const isPress = occasion.contact !== undefined || occasion.tapped === true;
    const most = 1 + CLICKS.findLastIndex((trigger) => triggers.has(trigger));
    const follow = (trigger: Trigger, decided: Occasion): void =>
      void commands.guard(() =>
        this.start((next) => next.steps.push(...stepsOf(called, trigger, decided, depth))),
      );
    // The press is watched from now, since it may be over before a slow immediate step is.
    if (isPress && (most > 0 || triggers.has("Motion")))
      run.steps.push(...stepsOf(called, "Immediate", occasion, depth), () =>
        clicks.await(occasion, most, follow),
      );
    else
      run.steps.push(
        ...stepsOf(called, "Click", occasion, depth),
        ...stepsOf(called, "Immediate", occasion, depth),
      );
  }

  private carryOn(run: Run): Promise<void> | undefined {
    while (!run.disposed) {
      const step = run.steps.pop();
      if (!step) break;
      const outcome = typeof step === "function" ? step() : this.perform(run, step);
      run.isWaiting = outcome === "waiting";
      if (run.isWaiting) return undefined;
      if (outcome instanceof Promise) return outcome.then(() => this.carryOn(run));
    }
    run.dispose();
    return undefined;
  }

  private perform(run: Run, { line, occasion, depth }: Step): "waiting" | Promise<unknown> | undefined {
    const { commands } = this.setting;
    const followsFailure = run.failed;
    const fail = (error: unknown): undefined => {
      run.failed = true;
      commands.report(error, line.at);
    };
    run.failed = false;
    try {
      if (Math.max(++run.count, this.countStep()) > MAX_FUNCTION_STEPS || depth > MAX_FUNCTION_DEPTH) {
        this.stopAll();
        throw new Refusal(
          `functions may go ${MAX_FUNCTION_DEPTH} deep and run ${MAX_FUNCTION_STEPS} commands; see whether one calls itself`,
        );
      }
      const { command, values } = commands.parse(line);
      if (command.name === "Wait")
        return followsFailure ? undefined : this.wait(run, String(values.name), line);
      if (command.name === "Function")
        return void this.enter(run, this.find(String(values.name)), occasion, depth + 1);
      const result = command.run(values, { ...occasion, right: "theme", at: line.at });
      return result instanceof Promise ? result.catch(fail) : undefined;
    } catch (error) {
      if (error instanceof Refusal) return fail(error);
      run.dispose();
      throw error;
    }
  }

  private wait(run: Run, pattern: string, { at }: CommandLine): "waiting" | undefined {
    const { commands, clock, opened, isOpen } = this.setting;
    if (isOpen(pattern)) return undefined;
    const waiting = run.own(new Owner());
    const resume = (): void => {
      waiting.dispose();
      run.isWaiting = false;
      commands.guard(() => this.carryOn(run));
    };
    waiting.own(opened.listen(() => isOpen(pattern) && resume()));
    waiting.own(
      clock.after(WAIT_MILLISECONDS, () => {
        commands.report(
          new Refusal(`Wait: no window ${quoted(pattern)} has opened in ${WAIT_MILLISECONDS / 1000} s`),
          at,
        );
        resume();
      }),
    );
    return "waiting";
  }
}

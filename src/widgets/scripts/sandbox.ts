import { readFileSync } from "node:fs";
import { createContext, Script } from "node:vm";
import type { QuickJSContext, QuickJSHandle } from "quickjs-emscripten-core";
import type { Clock } from "../../base/clock.ts";
import { clamp } from "../../base/geometry.ts";
import { packagePath } from "../../base/package.ts";
import { causeOf } from "../../base/refusal.ts";
import type { Allowance } from "./allowance.ts";
import { COSTS, HEAP_MIB, Overrun, STACK_BYTES, TIME_LIMIT } from "./limits.ts";
import { prelude } from "./prelude.ts";
import { compileQuickJs, startQuickJs } from "./quickjs.ts";
import type { Inside } from "./wire.ts";

/** QuickJS asks whether to go on after this many steps. */
const STEPS_IN_POLL = 10_000;

/** QuickJS's flags for strict mode, and for `await` at the top level. */
const [STRICT, TOP_LEVEL_AWAIT] = [1 << 3, 1 << 7];

/** Past the time limit the kiosk does nothing more for a script, so this later cut cannot fall in its own code. */
const GRACE = 1.5;

/** What the script is called in QuickJS's stack traces. */
const NAME = "theme-script";
const FRAME = new RegExp(`${NAME}:(\\d+)`);

const OUT_OF_MEMORY = `it needs over ${HEAP_MIB} MiB of memory; let go of what it no longer uses`;
const TOO_DEEP = "its calls or its data are nested too deeply; end the recursion";

export interface Fault {
  readonly line: number;
  readonly message: string;
}

export interface Bytes {
  bytes?: Uint8Array;
}

export interface SandboxOptions {
  readonly clock: Clock;
  readonly allowance: Allowance;
  /** The API's kinds, as JSON. */
  readonly outlines: string;
  /** Answers a call. `beside` has any bytes that came with it, and takes any that go back. */
  serve(json: string, beside: Bytes): string;
}

/** Node can end code that never calls out only if it was started as a script. This is no sandbox itself. */
class Watchdog {
  private readonly slot: { action?: () => void } = createContext({});
  private readonly script = new Script("action()");

  run(milliseconds: number, action: () => void): void {
    this.slot.action = action;
    try {
      this.script.runInContext(this.slot, { timeout: Math.ceil(milliseconds), displayErrors: false });
    } finally {
      this.slot.action = undefined;
    }
  }
}

let engine: Promise<{ readonly module: object; readonly watchdog: Watchdog }> | undefined;

function lineIn(stack: string): number | undefined {
  const line = FRAME.exec(stack)?.[1];
  return line === undefined ? undefined : Number(line);
}

/** One script's QuickJS. After a fault nothing in it runs again. */
export class Sandbox {
  private fault: Fault | undefined;
  private context!: QuickJSContext;
  private watchdog!: Watchdog;
  private inside: Record<keyof Inside, QuickJSHandle> | undefined;
  private outgrown = false;
  private locating = false;
  private timeLimit: number = TIME_LIMIT.maxMilliseconds;
  /** Real time, whatever the kiosk's clock says: what earlier turns have used, and when this one began. */
  private spent = 0;
  private began = 0;

  private constructor(private readonly options: SandboxOptions) {}

  static async start(options: SandboxOptions): Promise<Sandbox> {
    engine ??= compileQuickJs(readFileSync(packagePath("build/assets/quickjs.wasm"))).then((module) => ({
      module,
      watchdog: new Watchdog(),
    }));
    const { module, watchdog } = await engine;
    const sandbox = new Sandbox(options);
    sandbox.watchdog = watchdog;
    sandbox.context = await startQuickJs(module, {
      now: () => options.clock.date().getTime(),
      outgrown: () => {
        sandbox.outgrown = true;
      },
      returning: () => {
        if (sandbox.fault) throw new Overrun(sandbox.fault.message);
      },
    });
    sandbox.furnish();
    return sandbox;
  }

  /** The line that is running, within a call from the script. */
  get line(): number {
    if (this.locating) return 1;
    this.locating = true;
    try {
      return lineIn(this.enter("where")) ?? 1;
    } catch {
      return 1;
    } finally {
      this.locating = false;
    }
  }

  renew(): void {
    this.spent = 0;
    this.options.allowance.renew();
  }

  evaluate(source: string): Fault | undefined {
    return this.turn(1, () => {
      // A first line such as #!/usr/bin/env node must stay a comment.
      const text = `__begin();${source.replace(/^#!/, "//")}`;
      const result = this.context.evalCode(text, NAME, STRICT | TOP_LEVEL_AWAIT);
      if (result.error) this.enter("failed", result.error);
      else this.enter("started", result.value);
    });
  }

  /** `at` is the line to blame if no other can be found. */
  deliver(json: string, at: number): Fault | undefined {
    return this.turn(at, () => {
      this.options.allowance.spend(COSTS.event);
      this.enter("deliver", this.context.newString(json));
    });
  }

  private furnish(): void {
    const { context, options } = this;
    const began = performance.now();
    const beside: Bytes = {};
    const outside = context.newObject();
    const offer = (name: string, answer: (...values: QuickJSHandle[]) => QuickJSHandle | undefined): void =>
      context.setProp(outside, name, context.newFunction(name, answer));

    offer("call", (json, bytes) => {
      let reply = "{}";
      this.guarded(() => {
        const text = context.getString(json);
        options.allowance.spend(COSTS.call + text.length / COSTS.charactersInStep);
        const hasBytes = context.typeof(bytes) === "object";
        beside.bytes = hasBytes
          ? context.getArrayBuffer(bytes).consume(({ value }) => value.slice())
          : undefined;
        reply = options.serve(text, beside);
      });
      return context.newString(reply);
    });
    offer("bytes", () => context.newArrayBuffer((beside.bytes ?? new Uint8Array()).slice().buffer));
    offer("fail", (text, stack) => {
      const cause = this.explainThrown(context.getString(text));
      this.fault ??= { line: lineIn(context.getString(stack)) ?? 1, message: cause };
      return undefined;
    });

    // A transpiler may have wrapped the prelude's functions in `__name`.
    const make = context
      .evalCode(`"use strict"; ((__name) => ${prelude})((named) => named)`, "kiosk")
      .unwrap();
    const given = [outside, context.newString(options.outlines), context.newString(NAME)];
    const inside = context.callFunction(make, context.undefined, given).unwrap();
    const names = ["deliver", "started", "failed", "ended", "where"] as const;
    this.inside = Object.fromEntries(
      names.map((name) => [name, context.getProp(inside, name)]),
    ) as Sandbox["inside"];

    const { starts, minMilliseconds, maxMilliseconds } = TIME_LIMIT;
    this.timeLimit = clamp(starts * (performance.now() - began), minMilliseconds, maxMilliseconds);
    context.runtime.setMaxStackSize(STACK_BYTES);
    context.runtime.setInterruptHandler(() => {
      if (!this.locating) this.guarded(() => options.allowance.spend(STEPS_IN_POLL));
      return false;
    });
  }

  private get tooSlow(): string {
    return `it ran for over ${Math.round(this.timeLimit / 1000)} s at once; end its loop, or give it less data`;
  }

  /** Does something for the running script, if that is still within its limits. */
  private guarded(action: () => void): void {
    try {
      if (this.outgrown) throw new Overrun(OUT_OF_MEMORY);
      if (this.spent + performance.now() - this.began > this.timeLimit) throw new Overrun(this.tooSlow);
      action();
    } catch (error) {
      this.fault ??= { line: this.line, message: causeOf(error) };
    }
  }

  /** Calls a function of the prelude, and frees its argument. */
  private enter(name: keyof Inside, ...values: QuickJSHandle[]): string {
    const { context } = this;
    const result = context.callFunction(this.inside?.[name] ?? context.undefined, context.undefined, values);
    for (const value of values) value.dispose();
    return result.unwrap().consume((value) => (name === "where" ? context.getString(value) : ""));
  }

  private turn(at: number, action: () => void): Fault | undefined {
    if (this.fault) return this.fault;
    this.began = performance.now();
    try {
      if (this.spent > this.timeLimit) throw new Overrun(this.tooSlow);
      this.watchdog.run(GRACE * this.timeLimit - this.spent, () => {
        action();
        this.context.runtime.executePendingJobs().unwrap();
        this.enter("ended");
      });
      if (this.outgrown) throw new Overrun(OUT_OF_MEMORY);
    } catch (error) {
      this.fault ??= { line: at, message: this.explain(error) };
    }
    this.spent += performance.now() - this.began;
    return this.fault;
  }

  private explainThrown(message: string): string {
    if (this.outgrown) return OUT_OF_MEMORY;
    return message.endsWith("Error: stack overflow") ? TOO_DEEP : message;
  }

  private explain(error: unknown): string {
    if (this.outgrown) return OUT_OF_MEMORY;
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return this.tooSlow;
    return error instanceof RangeError ? TOO_DEEP : causeOf(error);
  }
}

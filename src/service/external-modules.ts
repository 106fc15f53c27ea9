import { type ChildProcess, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { basename } from "node:path";
import type { Clock } from "../base/clock.ts";
import type { Releasable } from "../base/owner.ts";
import { causeOf } from "../base/refusal.ts";
import { matchesPattern } from "../base/wildcard.ts";
import { CommandError, refusalOf } from "../commands/command-error.ts";
import { LineReader } from "../control/console/line-reader.ts";
import { Pace } from "../control/pace.ts";
import type { ExternalModules } from "../shell/surroundings.ts";
import { MAX_RUNNING_PROGRAMS, type Programs } from "./programs.ts";

const [FIRST_RESTART_MILLISECONDS, LONGEST_RESTART_MILLISECONDS] = [1000, 60_000];
/** After this, one that has ignored SIGTERM is killed. */
const GRACE_MILLISECONDS = 3000;
const MAX_LOGGED_LINE_BYTES = 1000;

/** The local socket, as a module gets it. */
export interface ModuleConsole {
  readonly path: string | undefined;
  serve(socket: Socket, name: string): void;
}

interface Surroundings {
  readonly programs: Programs;
  readonly clock: Clock;
  readonly log: (message: string) => void;
}

/** One program, which is started again for as long as it ends in failure. */
class RunningModule implements Releasable {
  readonly name: string;
  private child: ChildProcess | undefined;
  private timer: Releasable | undefined;
  private wait = FIRST_RESTART_MILLISECONDS;
  private disposed = false;

  constructor(
    readonly words: readonly string[],
    private readonly around: Surroundings,
    private readonly finished: () => void,
  ) {
    this.name = basename(words[0] ?? "");
  }

  start(console: ModuleConsole): void {
    if (this.disposed) return;
    const [program = "", ...rest] = this.words;
    const started = this.around.clock.now();
    const env = { ...process.env, QUAYSIDE_SOCKET: console.path, QUAYSIDE_MQTT_PASSWORD: undefined };
    // In a group of its own, so that whatever it starts is stopped with it.
    const child = spawn(program, rest, { env, stdio: ["ignore", "pipe", "pipe", "pipe"], detached: true });
    this.child = child;
    child.on("error", (error) => this.ended(`cannot be started (${causeOf(error)})`, started, console));
    if (child.pid === undefined) return;
    child.on("exit", (status, signal) => {
      this.signal(child, "SIGTERM");
      if (status === 0) this.finished();
      else this.ended(`has ended with ${signal ?? `status ${status}`}`, started, console);
    });
    console.serve(
      Object.assign(child.stdio[3] as Socket, { allowHalfOpen: true }),
      `the module ${this.name}`,
    );
    for (const output of [child.stdout, child.stderr])
      void this.logAll(output as Socket).catch(() => undefined);
    child.unref();
  }

  dispose(): void {
    const { child } = this;
    this.disposed = true;
    this.timer?.dispose();
    if (!child || child.exitCode !== null || child.signalCode !== null) return;
    this.signal(child, "SIGTERM");
    const limit = setTimeout(() => this.signal(child, "SIGKILL"), GRACE_MILLISECONDS);
    child.on("exit", () => clearTimeout(limit));
  }

  private signal({ pid }: ChildProcess, signal: NodeJS.Signals): void {
    try {
      if (pid !== undefined) process.kill(-pid, signal);
    } catch {
      // Nothing of the group is left.
    }
  }

  private ended(how: string, started: number, console: ModuleConsole): void {
    const { clock, log } = this.around;
    if (this.disposed) return;
    if (clock.now() - started > LONGEST_RESTART_MILLISECONDS) this.wait = FIRST_RESTART_MILLISECONDS;
    log(`the module ${this.name} ${how}, and is started again in ${this.wait / 1000} s`);
    this.timer = clock.after(this.wait, () => this.start(console));
    this.wait = Math.min(2 * this.wait, LONGEST_RESTART_MILLISECONDS);
  }

  private async logAll(output: Socket): Promise<void> {
    const [reader, pace] = [new LineReader(MAX_LOGGED_LINE_BYTES), new Pace()];
    for await (const chunk of output.unref() as AsyncIterable<Buffer>) {
      for (const { bytes } of reader.linesOf(chunk)) {
        this.around.log(`${this.name}: ${bytes}`);
        await pace.breathe();
      }
    }
  }
}

/** The allowed programs that `Module` has started. Each gets the console on its descriptor 3. */
export class ProgramModules implements ExternalModules, Releasable {
  private readonly running = new Map<string, RunningModule>();

  constructor(
    private readonly around: Surroundings,
    /** Without it, as for a still picture, none is started. */
    private readonly console: (() => Promise<ModuleConsole>) | undefined,
  ) {}

  has(name: string): boolean {
    const fault = refusalOf("Module", this.around.programs.faultOf(name));
    if (fault?.code === "not-found") throw fault;
    return !fault;
  }

  start(words: readonly string[]): void {
    const { around, running } = this;
    const key = JSON.stringify(words);
    if (words.some((word) => word.includes("\0")))
      throw new CommandError("bad-argument", "Module: an argument has a NUL character; remove it");
    if (running.has(key)) return;
    if (!this.console) {
      around.log(`Module: ${words[0]} is not started for a still picture`);
      return;
    }
    if (running.size >= MAX_RUNNING_PROGRAMS)
      throw new CommandError("limit", `Module: ${MAX_RUNNING_PROGRAMS} programs are running; stop one`);
    const module: RunningModule = new RunningModule(
      words,
      around,
      () => running.get(key) === module && running.delete(key),
    );
    running.set(key, module);
    this.console()
      .then((console) => module.start(console))
      .catch((error: unknown) => around.log(`Module: ${module.name}: ${causeOf(error)}`));
  }

  matching(pattern: string): (readonly string[])[] {
    return [...this.running.values()]
      .filter(
        ({ name, words: [path = ""] }) => matchesPattern(pattern, name) || matchesPattern(pattern, path),
      )
      .map(({ words }) => words);
  }

  stop(words: readonly string[]): void {
    const key = JSON.stringify(words);
    this.running.get(key)?.dispose();
    this.running.delete(key);
  }

  /** More may be started afterwards. */
  dispose(): void {
    for (const words of this.matching("*")) this.stop(words);
  }
}

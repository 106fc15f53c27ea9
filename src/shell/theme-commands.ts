import { type Diagnostics, formatDiagnostic, type Place } from "../base/diagnostics.ts";
import { quoted } from "../base/printable.ts";
import { causeOf, Refusal } from "../base/refusal.ts";
import type { CommandResult, Occasion } from "../commands/command.ts";
import type { Invocation, Registry } from "../commands/registry.ts";
import type { CommandLine } from "../theme/theme.ts";
import { checkAgainst, type ThemeParts } from "./checked-command.ts";
import { destinationOf } from "./desk-commands.ts";
import type { Desks } from "./desks.ts";

/** The commands written in a theme. They are checked as it loads, and run with a theme's rights only. */
export class ThemeCommands {
  /** They are built with these commands, and so are given afterwards. */
  parts: ThemeParts | undefined;
  private readonly destinations = new WeakMap<CommandLine, number | undefined>();
  private readonly pending = new Set<Promise<unknown>>();

  constructor(
    private readonly registry: Registry,
    private readonly desks: Desks,
    private readonly diagnostics: Diagnostics,
    private readonly log: (message: string) => void,
  ) {}

  /** Throws a `CommandError`. */
  parse({ text, titled }: CommandLine): Invocation {
    return this.registry.parse(text, "theme", titled);
  }

  /** Why a command cannot run, if that is known beforehand. */
  faultOf(line: CommandLine): string | undefined {
    try {
      const invocation = this.parse(line);
      const destination = destinationOf(invocation, this.desks);
      if (destination !== undefined) this.destinations.set(line, destination);
      if (this.parts) checkAgainst(invocation, this.parts);
      return invocation.command.check?.(invocation.values)?.message;
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      throw error;
    }
  }

  /** For a command that runs another. */
  requireSound(line: CommandLine): void {
    const fault = this.faultOf(line);
    if (fault !== undefined) throw new Refusal(fault);
  }

  /** Warns of a command that cannot run. Returns whether it can. */
  check(line: CommandLine): boolean {
    const fault = this.faultOf(line);
    if (fault !== undefined) this.diagnostics.warn(line.at, `${quoted(line.text)}: ${fault}`);
    return fault === undefined;
  }

  prepare(line: CommandLine): () => void {
    this.check(line);
    return (): void => void this.run(line, { byHand: true });
  }

  /** A command that fails under a visitor's finger is logged with its line, and the kiosk goes on. */
  run(line: CommandLine, occasion: Occasion): CommandResult {
    try {
      const { command, values } = this.parse(line);
      const result = command.run(values, { ...occasion, right: "theme", at: line.at });
      return result instanceof Promise ? this.track(result, line.at) : result;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return this.report(error, line.at);
    }
  }

  /** Follows work that goes on after its command, so that a failure is logged and `settle` can wait for it. */
  track(work: Promise<unknown>, at?: Place): Promise<unknown> {
    const tracked = work
      .catch((error: unknown) => this.report(error, at))
      .finally(() => this.pending.delete(tracked));
    this.pending.add(tracked);
    return tracked;
  }

  /** For work that no command's caller is waiting for: a refusal is logged, now or later. */
  guard(work: () => unknown): void {
    try {
      const result = work();
      if (result instanceof Promise) void this.track(result);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.report(error, undefined);
    }
  }

  async settle(): Promise<void> {
    while (this.pending.size > 0) await Promise.all(this.pending);
  }

  /** The desk that a command always goes to, if it can run and is such a command. */
  destinationOf(line: CommandLine): number | undefined {
    return this.faultOf(line) === undefined ? this.destinations.get(line) : undefined;
  }

  leadsToCurrentDesk(line: CommandLine): boolean {
    return this.destinations.get(line) === this.desks.current;
  }

  report(error: unknown, at: Place | undefined): undefined {
    const message = causeOf(error);
    this.log(at ? formatDiagnostic({ ...at, message }) : message);
  }
}

import type { Clock } from "../../base/clock.ts";
import { CommandError } from "../../commands/command-error.ts";
import type { Lease, SessionPlan } from "../../widgets/terminal/host.ts";
import { type Guard, type Link, type LinkEnd, TerminalSession } from "../../widgets/terminal/session.ts";
import type { ProgramOptions } from "../programs.ts";
import { codingFor } from "./coding.ts";
import { connect } from "./links.ts";

/** Each takes a few megabytes with its program, on a board that may have 128. */
const MAX_TERMINALS = 16;

function standIn(end: LinkEnd): Link {
  const nothing = (): void => undefined;
  end.note("Nothing is started for a still picture.");
  return { send: nothing, resize: nothing, dispose: nothing };
}

/** The terminals that are open. A reload builds the new view before it ends the old, so their session goes on. */
export class Sessions {
  private readonly open = new Map<string, { readonly session: TerminalSession; views: number }>();

  constructor(
    private readonly clock: Clock,
    private readonly options: ProgramOptions,
  ) {}

  abandonShells(): void {
    for (const { session } of [...this.open.values()]) session.abandon();
  }

  /** `guard` is for a shell. */
  async lease(plan: SessionPlan, program: readonly string[], guard: Guard | undefined): Promise<Lease> {
    const { log, startsNothing } = this.options;
    const { clock } = this;
    const coding = await codingFor(plan.settings);
    if (!this.open.has(plan.key) && this.open.size >= MAX_TERMINALS)
      throw new CommandError("limit", `${MAX_TERMINALS} terminals are open; close one`);
    const order = { ...plan, program, coding, clock, log, isShell: guard !== undefined };
    const entry = this.open.get(plan.key) ?? {
      views: 0,
      session: new TerminalSession({
        connect: (end) => (startsNothing ? standIn(end) : connect(order, end)),
        restarts: plan.window === undefined,
        guard,
        clock,
      }),
    };
    this.open.set(plan.key, entry);
    entry.views++;
    return {
      session: entry.session,
      dispose: (): void => {
        if (--entry.views > 0) return;
        this.open.delete(plan.key);
        entry.session.dispose();
      },
    };
  }
}

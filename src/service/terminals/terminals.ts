import { basename } from "node:path";
import type { Releasable } from "../../base/owner.ts";
import { quoted } from "../../base/printable.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { CommandError } from "../../commands/command-error.ts";
import { programLine } from "../../commands/program-line.ts";
import { Words } from "../../commands/words.ts";
import { parsePortName } from "../../device/serial/port-name.ts";
import type { TerminalRequest } from "../../theme/terminal/terminal-line.ts";
import type { Lease, SessionPlan, TerminalHost } from "../../widgets/terminal/host.ts";
import type { Kiosk } from "../kiosk.ts";
import type { ProgramOptions } from "../programs.ts";
import type { Sessions } from "./sessions.ts";
import { unprivileged } from "./unprivileged.ts";

/** Programs whose whole job is to run whatever is typed. */
const SHELLS = /^(sh|[ad]ash|r?bash|zsh|m?ksh|t?csh|fish|busybox|login|su|sudo|tmux|screen)$/;
/** Allowing this program allows `-C`, which shows the same. */
const KERNEL_LOG = "dmesg";

function isShell(program: string | undefined): boolean {
  return program !== undefined && SHELLS.test(basename(program));
}

/** What the device lets terminals do. Their emulator and their ptys are loaded when the first is opened. */
export class Terminals implements TerminalHost, Releasable {
  private sessions: Sessions | undefined;
  private readonly stop = new AbortController();
  /** What a terminal last put on the clipboard. */
  private copied: string | undefined;

  constructor(
    private readonly kiosk: Kiosk,
    private readonly options: ProgramOptions,
  ) {}

  get clipboard(): string {
    return this.kiosk.selection;
  }

  set clipboard(text: string) {
    this.kiosk.selection = text;
    this.copied = text;
  }

  faultOf(request: TerminalRequest, isAtScreen: boolean): CommandError | undefined {
    const { allowedPrograms = [], startsNothing } = this.options;
    const { serial, showsKernelLog } = request;
    const denied = (message: string): CommandError => new CommandError("denied", message);
    if (showsKernelLog && !allowedPrograms.includes(KERNEL_LOG))
      return denied(`-C shows the kernel's log, which is not allowed; name ${KERNEL_LOG} with --allow`);
    if (serial !== undefined) {
      const { path } = parsePortName(serial);
      if (request.program) return new CommandError("bad-argument", "give -serial or -e, and not both");
      return allowedPrograms.includes(path)
        ? undefined
        : denied(`${quoted(path)} is not an allowed device; name it with --allow`);
    }
    const [program] = this.programOf(request);
    if (program === undefined)
      return showsKernelLog
        ? undefined
        : denied("no shell is allowed; name one with --allow, or give a program after -e");
    if (/\s/.test(program) && !allowedPrograms.includes(program))
      return denied(
        `${quoted(program)} is not an allowed program; leave out the quotes if it has arguments, or name it with --allow`,
      );
    const isUnguarded = isAtScreen && isShell(program) && !this.kiosk.pin.isSet && !startsNothing;
    return (
      this.kiosk.programs.faultOf(program) ??
      (isUnguarded
        ? denied("a shell opens from the screen only with the admin PIN; set admin_pin")
        : undefined)
    );
  }

  async admit(request: TerminalRequest): Promise<boolean> {
    const { kiosk } = this;
    if (!isShell(this.programOf(request)[0]) || this.options.startsNothing) return true;
    if (!kiosk.pin.isSet) {
      kiosk.log(`aterm: ${this.faultOf(request, true)?.message}`);
      return false;
    }
    const { askForPin } = await import("../../shell/prompts/pin-pad.ts");
    return askForPin(await kiosk.promptHost(), "to open a shell", kiosk.pin, this.stop.signal);
  }

  async lease(plan: SessionPlan): Promise<Lease> {
    const { Sessions } = await import("./sessions.ts");
    if (!this.sessions) {
      this.sessions = new Sessions(this.kiosk.clock, this.options);
      this.kiosk.scene.seat.cleared.listen(() => this.forgetVisitor());
    }
    const program = this.programOf(plan.request);
    const guard = {
      advice: this.kiosk.pin.isSet
        ? "Touch here or press Enter for the admin PIN."
        : "A shell needs the admin PIN; set admin_pin.",
      ask: () => this.admit(plan.request),
    };
    return this.sessions.lease(plan, program, isShell(program[0]) ? guard : undefined);
  }

  /** A shell would run whatever a program has put on the screen. */
  print(line: string, text: string): void {
    try {
      const words = programLine.read(new Words(line));
      if (isShell(words[0])) throw new Refusal("a shell cannot be a printer; name a script, and allow that");
      const { account, variables } = unprivileged();
      this.kiosk.programs.start(words, { text, as: { ...account, env: variables } });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.kiosk.log(`print-pipe: ${causeOf(error)}`);
    }
  }

  soundBuzzer(): void {
    this.kiosk.bell.ring(false);
  }

  useLayout(name: string): Releasable {
    const { keyboard } = this.kiosk;
    const before = keyboard.layoutName;
    keyboard.select(name);
    return { dispose: (): void => keyboard.select(before) };
  }

  dispose(): void {
    this.stop.abort();
  }

  /** Neither a shell nor what was copied from one is left for the next visitor. */
  private forgetVisitor(): void {
    this.sessions?.abandonShells();
    if (this.kiosk.selection === this.copied) this.clipboard = "";
  }

  /** Empty if it runs none. With no program, the shell is the user's own if that is allowed. */
  private programOf({ program, serial, showsKernelLog }: TerminalRequest): readonly string[] {
    if (program || serial !== undefined || showsKernelLog) return program ?? [];
    const shells = (this.options.allowedPrograms ?? []).filter(
      (name) => isShell(name) && name.endsWith("sh"),
    );
    const shell = shells.find((name) => basename(name) === basename(process.env.SHELL ?? "")) ?? shells[0];
    return shell === undefined ? [] : [shell];
  }
}

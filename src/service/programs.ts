import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import type { Releasable } from "../base/owner.ts";
import { alternatives, quoted } from "../base/printable.ts";
import { causeOf } from "../base/refusal.ts";
import { type Call, type Command, type CommandResult, command } from "../commands/command.ts";
import { CommandError, refusalOf } from "../commands/command-error.ts";
import { phrase } from "../commands/parameters.ts";
import { programLine } from "../commands/program-line.ts";
import { checkedCommand } from "../shell/checked-command.ts";
import { checkTerminal } from "../shell/terminal-commands.ts";
import { isTerminalName } from "../theme/terminal/terminal-line.ts";

/** A child hammering on a button must not be able to fill the board's memory with processes. */
export const MAX_RUNNING_PROGRAMS = 16;
/** In the order of preference. */
const EDITORS: readonly string[] = ["editor", "nano", "vim", "vi"];
/** Where `spawn` looks when the environment names nothing. */
export const DEFAULT_PATH = "/usr/bin:/bin";

/** `words` are a terminal's name, its options and its program. */
export type OpenTerminal = (words: readonly string[], call: Call) => CommandResult;

interface Input {
  readonly text: string;
  readonly as: Pick<SpawnOptions, "uid" | "gid" | "env">;
}

export interface ProgramOptions {
  readonly allowedPrograms?: readonly string[];
  /** Programs are checked, and never started. */
  readonly startsNothing?: boolean;
  readonly log: (message: string) => void;
}

/** Where a program is installed. */
export function locateProgram(program: string): string | undefined {
  const folders = program.includes("/") ? [""] : (process.env.PATH ?? DEFAULT_PATH).split(delimiter);
  return folders
    .map((folder) => resolve(folder, program))
    .find((file) => {
      try {
        accessSync(file, constants.X_OK);
        return statSync(file).isFile();
      } catch {
        return false;
      }
    });
}

/** Starts the programs that the device's owner has allowed, with an argument list and no shell. */
export class Programs implements Releasable {
  private readonly running = new Set<ChildProcess>();

  readonly commands: readonly Command[] = [
    checkedCommand({
      name: "Exec",
      summary: "Start a program that --allow names. There is no shell: each word is one argument.",
      right: "theme",
      titled: true,
      parameters: { program: programLine },
      check: ({ program: [name = ""] }) =>
        isTerminalName(name) ? undefined : refusalOf("Exec", this.faultOf(name)),
      checkAgainst: ({ program }, { windows }) => {
        if (isTerminalName(program[0] ?? "")) checkTerminal(program, windows.around);
      },
      run: ({ program }, call) =>
        isTerminalName(program[0] ?? "") ? this.openTerminal(program, call) : this.start(program),
    }),
    command({
      name: "ExecEditor",
      summary: "Open a file with an allowed editor, as ExecInTerm would.",
      right: "admin",
      titled: true,
      parameters: { file: phrase },
      run: ({ file }, call) => this.edit(file, call),
    }),
  ];

  constructor(
    private readonly options: ProgramOptions,
    private readonly openTerminal: OpenTerminal,
  ) {}

  /** Why a program cannot be started. */
  faultOf(program: string): CommandError | undefined {
    const subject = quoted(program);
    if (!this.options.allowedPrograms?.includes(program))
      return new CommandError("denied", `${subject} is not an allowed program; name it with --allow`);
    if (locateProgram(program) === undefined)
      return new CommandError("not-found", `${subject} is not installed; install it, or correct its name`);
    return undefined;
  }

  /** With `input`, it reads that, and has only the rights and the variables given with it. */
  start([program = "", ...rest]: readonly string[], input?: Input): void {
    const { log, startsNothing } = this.options;
    const fault = refusalOf("Exec", this.faultOf(program));
    if (fault) throw fault;
    if (startsNothing) {
      log(`Exec: ${program} is not started for a still picture`);
      return;
    }
    if (this.running.size >= MAX_RUNNING_PROGRAMS) {
      throw new CommandError(
        "limit",
        `Exec: ${MAX_RUNNING_PROGRAMS} programs are running; wait for one to end`,
      );
    }
    const child = spawn(program, rest, {
      env: { ...process.env, QUAYSIDE_MQTT_PASSWORD: undefined },
      ...input?.as,
      stdio: [input ? "pipe" : "ignore", "ignore", "ignore"],
    });
    // A program need not read it all.
    child.stdin?.on("error", () => undefined).end(input?.text);
    this.running.add(child);
    child.on("error", (error) => log(`Exec: ${program}: ${causeOf(error)}; install it, or correct its name`));
    child.on("close", () => this.running.delete(child));
    child.unref();
  }

  dispose(): void {
    for (const child of this.running) child.kill();
  }

  private edit(file: string, call: Call): CommandResult {
    const editor = EDITORS.find((name) => !this.faultOf(name));
    if (editor === undefined)
      throw new CommandError(
        "denied",
        `no editor is allowed and installed; name ${alternatives(EDITORS)} with --allow`,
      );
    const path = /^[-+]/.test(file) ? `./${file}` : file;
    return this.openTerminal(["aterm", "-e", editor, path], call);
  }
}

import { readdirSync, readFileSync } from "node:fs";
import { addon } from "../base/addon.ts";
import { DeviceWire } from "./device-wire.ts";

/** Time for an editor to save what it can after the hang-up. */
const GRACE_MILLISECONDS = 1000;
/** Time for what a program wrote last to be read, if something that it started keeps the pty open. */
const DRAIN_MILLISECONDS = 2000;
/** A process that forks as it is killed leaves a child to be found in the next round. */
const MAX_KILLING_ROUNDS = 8;
/** It finds the processes that have left the session, as a daemon does. */
const MARK = "QUAYSIDE_TERMINAL";

export interface Account {
  readonly uid: number;
  readonly gid: number;
}

export interface Launch {
  readonly file: string;
  /** With the program's name first. */
  readonly words: readonly string[];
  readonly variables: Readonly<Record<string, string>>;
  readonly columns: number;
  readonly rows: number;
  /** Only root can ask for this. */
  readonly account?: Account | undefined;
}

let started = 0;
/** Those whose processes are not yet known to be gone. */
const unswept = new Set<() => void>();
process.on("exit", () => {
  for (const sweep of unswept) sweep();
});

/** Each looks whether its program has ended. Signals that come together are told once. */
const watchers = new Set<() => void>();
process.on("SIGCHLD", () => {
  for (const look of [...watchers]) look();
});

function joined(texts: readonly string[]): string {
  return texts.map((text) => `${text.replaceAll("\0", "")}\0`).join("");
}

/** The living processes of a session, and any others that have its mark. */
function membersOf(session: number, mark: string): number[] {
  const isMember = (number: string): boolean => {
    try {
      const status = readFileSync(`/proc/${number}/stat`, "latin1");
      const [state, , , ownSession] = status.slice(status.lastIndexOf(")") + 2).split(" ");
      if (state === "Z") return false;
      if (Number(ownSession) === session) return true;
      return readFileSync(`/proc/${number}/environ`, "latin1").includes(`${MARK}=${mark}\0`);
    } catch {
      return false;
    }
  };
  return readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name) && isMember(name))
    .map(Number);
}

/** A program on a pseudo-terminal. Closing it hangs up, and a second later kills whatever is left. */
export class Pty extends DeviceWire {
  /** Its exit status, or the negative of the signal that ended it. */
  readonly outcome: Promise<number>;
  private settle: (outcome: number) => void = () => undefined;
  private isSwept = false;

  private constructor(
    master: number,
    output: number,
    private readonly leader: number,
    private readonly mark: string,
  ) {
    super(master, output);
    this.outcome = new Promise((resolve) => {
      this.settle = resolve;
    });
    unswept.add(this.sweep);
    this.lookAtLeader();
  }

  /** Throws the system's error if the program cannot be started. */
  static start({ file, words, variables, columns, rows, account }: Launch): Pty {
    const mark = `${process.pid}.${++started}`;
    const pairs = Object.entries({ ...variables, [MARK]: mark }).map(([name, value]) => `${name}=${value}`);
    const { uid = -1, gid = -1 } = account ?? {};
    const [master, output, leader] = addon().startInPty(
      file,
      joined(words),
      joined(pairs),
      columns,
      rows,
      uid,
      gid,
    );
    return new Pty(master, output, leader, mark);
  }

  resize(columns: number, rows: number): void {
    if (this.descriptor !== undefined) addon().resizePty(this.descriptor, columns, rows);
  }

  override close(): void {
    if (this.descriptor === undefined) return;
    super.close();
    setTimeout(this.sweep, GRACE_MILLISECONDS).unref();
  }

  /** The leader is reaped only after the sweep, so that until then no stranger can have its number. */
  private readonly lookAtLeader = (): void => {
    const outcome = addon().processOutcome(this.leader, this.isSwept);
    watchers.add(this.lookAtLeader);
    if (outcome === undefined) return;
    watchers.delete(this.lookAtLeader);
    this.settle(outcome);
    if (this.descriptor !== undefined) setTimeout(() => this.close(), DRAIN_MILLISECONDS).unref();
  };

  private readonly sweep = (): void => {
    if (!unswept.delete(this.sweep)) return;
    for (let round = 0; round < MAX_KILLING_ROUNDS; round++) {
      const members = membersOf(this.leader, this.mark);
      if (members.length === 0) break;
      for (const member of members) killIfThere(member);
    }
    this.isSwept = true;
    this.lookAtLeader();
  };
}

function killIfThere(number: number): void {
  try {
    process.kill(number, "SIGKILL");
  } catch {
    // It has ended by itself meanwhile.
  }
}

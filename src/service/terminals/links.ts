/** What is at the other end of a terminal: a program, a serial device, or the kernel's log. */
import { basename } from "node:path";
import type { Clock } from "../../base/clock.ts";
import { Owner } from "../../base/owner.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import type { Wire } from "../../base/wire.ts";
import { lineOfRecord, openKernelLog } from "../../device/kernel-log.ts";
import { Pty } from "../../device/pty.ts";
import { parsePortName } from "../../device/serial/port-name.ts";
import { SerialPort } from "../../device/serial/serial-port.ts";
import type { SessionPlan } from "../../widgets/terminal/host.ts";
import { GROUND, Palette, TEXT } from "../../widgets/terminal/palette.ts";
import type { Link, LinkEnd } from "../../widgets/terminal/session.ts";
import { locateProgram } from "../programs.ts";
import type { Coding } from "./coding.ts";
import { unprivileged } from "./unprivileged.ts";

/** One paste may be of any size. With this much still unsent the other side is not reading, and more is dropped. */
const MAX_UNSENT_BYTES = 16_384;
const REOPEN_MILLISECONDS = 500;

export interface LinkOrder extends SessionPlan {
  /** Empty if there is none. */
  readonly program: readonly string[];
  readonly isShell: boolean;
  readonly coding: Coding;
  readonly clock: Clock;
  readonly log: (message: string) => void;
}

/** The wire that is open at the moment, if any. */
interface Ends {
  wire?: Wire & { resize?(columns: number, rows: number): void };
}

/** `COLORFGBG`: the numbers of the text's and the ground's colours, with a third field if a picture may show. */
function coloursOf({ settings }: LinkOrder): string {
  const palette = new Palette(settings, { colours: new Map(), isReversed: false });
  const [text, ground] = [TEXT, GROUND].map((part) => {
    const number = Array.from({ length: 16 }, (_, index) => palette.colour(index)).indexOf(
      palette.colour(part),
    );
    return number < 0 ? "default" : number;
  });
  return settings.transparent || settings.backgroundPixmap
    ? `${text};default;${ground}`
    : `${text};${ground}`;
}

function variablesOf(order: LinkOrder, file: string): Record<string, string> {
  const { settings, isShell, coding, window } = order;
  return {
    TERM: settings.termName ?? "xterm-256color",
    COLORTERM: "truecolor",
    COLORFGBG: coloursOf(order),
    ...(window !== undefined && { WINDOWID: String(window) }),
    ...(!coding.isUtf8 && { LANG: "C" }),
    // Editors and pagers offer a shell of their own, which would get round the PIN.
    ...(isShell ? { SHELL: file } : { SHELL: "/bin/false", LESSSECURE: "1" }),
  };
}

/** Each read is parsed before the next is asked for, so a program that writes faster is held up, and not stored. */
async function pour(wire: Wire, owner: Owner, take: (bytes: Buffer) => void): Promise<void> {
  owner.onDispose(() => wire.close());
  for await (const bytes of wire.received) if (!owner.disposed) take(bytes);
}

function startProgram(order: LinkOrder, end: LinkEnd): Pty {
  const {
    program: [name = "", ...rest],
    settings,
    request,
  } = order;
  const file = locateProgram(name) ?? name;
  const { account, variables } = unprivileged();
  const words = [settings.loginShell && !request.program ? `-${basename(name)}` : name, ...rest];
  const { columns, rows } = end;
  try {
    return Pty.start({
      file,
      words,
      variables: { ...variables, ...variablesOf(order, file) },
      columns,
      rows,
      account,
    });
  } catch (error) {
    const remedy = account
      ? `it runs as user ${account.uid}, who must be able to run it`
      : "check that it runs by itself";
    const message = `${name} cannot be started: ${causeOf(error)}; ${remedy}`;
    order.log(`aterm: ${message}`);
    throw new Refusal(message);
  }
}

async function runProgram(pty: Pty, order: LinkOrder, end: LinkEnd, owner: Owner): Promise<void> {
  const decode = order.coding.decoder();
  await pour(pty, owner, (bytes) => end.receive(decode(bytes)));
  const outcome = await pty.outcome;
  if (owner.disposed) return;
  const how = outcome < 0 ? `was stopped by signal ${-outcome}` : `ended with status ${outcome}`;
  const complaint = outcome === 0 ? undefined : `${order.program[0]} ${how}`;
  // A window closes on whatever its program said. A shell only passes on the status of its last command.
  if (complaint && order.window !== undefined && !order.settings.hold && !order.isShell)
    order.log(`aterm: ${complaint}; add -hold to read what it says`);
  end.end(complaint && `${complaint}.`);
}

/** The device may be plugged in late, pulled out and plugged in again. */
async function followPort(order: LinkOrder, end: LinkEnd, owner: Owner, ends: Ends): Promise<void> {
  const port = parsePortName(order.request.serial ?? "");
  let [attempt, isAway] = [new Owner(), false];
  owner.onDispose(() => attempt.dispose());
  while (!owner.disposed) {
    let complaint = `${port.path} has gone; plug it in again`;
    try {
      ends.wire = new SerialPort(port);
      if (isAway) end.note(`${port.path} is connected.`);
      isAway = false;
      const decode = order.coding.decoder();
      await pour(ends.wire, attempt, (bytes) => end.receive(decode(bytes)));
    } catch (error) {
      complaint = causeOf(error);
    }
    if (owner.disposed) return;
    if (!isAway) end.note(complaint);
    [attempt, isAway] = [new Owner(), true];
    await new Promise<void>((resolve) => attempt.own(order.clock.after(REOPEN_MILLISECONDS, resolve)));
  }
}

function followKernel(end: LinkEnd, owner: Owner): Promise<void> {
  try {
    return pour(openKernelLog(), owner, (record) => end.receive(`${lineOfRecord(record)}\r\n`));
  } catch (error) {
    return Promise.resolve(end.note(causeOf(error)));
  }
}

/** Refuses a program that cannot be started. */
export function connect(order: LinkOrder, end: LinkEnd): Link {
  const { request, program, coding, log } = order;
  const owner = new Owner();
  const ends: Ends = {};
  const follow = (work: Promise<void>): void =>
    void work.catch((error: unknown) => log(`aterm: ${causeOf(error)}`));
  if (program.length > 0) {
    const pty = startProgram(order, end);
    ends.wire = pty;
    follow(runProgram(pty, order, end, owner));
  }
  if (request.serial !== undefined) follow(followPort(order, end, owner, ends));
  if (request.showsKernelLog) follow(followKernel(end, owner));
  return {
    send(data: string | Uint8Array): void {
      if (ends.wire && ends.wire.backlog < MAX_UNSENT_BYTES)
        ends.wire.write(typeof data === "string" ? coding.encode(data) : data);
    },
    resize: (columns, rows) => ends.wire?.resize?.(columns, rows),
    dispose: () => owner.dispose(),
  };
}

import { once } from "node:events";
import { createInterface, type Interface } from "node:readline";
import { jsonLine } from "../../base/printable.ts";
import { Queue } from "../../base/queue.ts";
import { Refusal } from "../../base/refusal.ts";
import { decodeText } from "../../base/text-file.ts";
import type { Completion } from "../../commands/completion.ts";
import { lineOf, quoteWord } from "../../commands/words.ts";
import type { Answer } from "../../control/answer.ts";
import { completerResult, linesForPeople, PROMPT } from "../../control/console/for-people.ts";
import { formatAnswer, formatEvent } from "../../control/console/protocol.ts";
import { readCertificates } from "../../control/pem.ts";
import type { PortName } from "../../device/serial/port-name.ts";
import { couldBeToken, defaultStateFolder, StateFolder } from "../../service/state-folder.ts";
import { log, print } from "../output.ts";
import type { Link, LinkOptions } from "./link.ts";

export interface CtlOptions {
  readonly url: URL;
  readonly serial?: PortName;
  readonly token?: string;
  readonly ca?: string;
  readonly state?: string;
  readonly json?: boolean;
  readonly timeout: number;
}

function tokenForHttp({ token, state = defaultStateFolder(), url }: CtlOptions): string {
  // This machine's own token is not offered to any other.
  const isLocal = /^(127(\.\d+){3}|localhost|\[::1\])$/.test(url.hostname);
  const inAddress = new URLSearchParams(url.hash.slice(1)).get("token");
  const found = (
    token ||
    inAddress ||
    process.env.QUAYSIDE_TOKEN ||
    (isLocal ? new StateFolder(state).storedToken : "")
  ).trim();
  if (couldBeToken(found)) return found;
  throw new Refusal(
    'no token; pass --token or set QUAYSIDE_TOKEN to the file "token" of the kiosk\'s state folder',
  );
}

async function openLink(options: CtlOptions, onEvent: LinkOptions["onEvent"]): Promise<Link> {
  const { serial, url, ca, timeout: seconds } = options;
  if (serial) {
    const token = options.token || process.env.QUAYSIDE_TOKEN || undefined;
    return new (await import("./serial-link.ts")).SerialLink(serial, { token, seconds, onEvent });
  }
  const { HttpLink } = await import("./http-link.ts");
  return new HttpLink(url, ca === undefined ? undefined : readCertificates(ca), {
    token: tokenForHttp(options),
    seconds,
    onEvent,
  });
}

function report(answer: Answer, json: boolean | undefined): boolean {
  if (json) print(jsonLine(answer));
  else (answer.ok ? print : log)(formatAnswer(answer));
  return answer.ok;
}

/** Each line as it comes, in any encoding that an editor saves. UTF-16 is read to its end first. */
async function* inputLines(): AsyncGenerator<string> {
  let held = Buffer.alloc(0);
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    held = Buffer.concat([held, chunk]);
    const end = held.includes(0) ? 0 : Math.max(held.lastIndexOf("\n"), held.lastIndexOf("\r")) + 1;
    yield* decodeText(held.subarray(0, end)).text.split("\n");
    held = held.subarray(end);
  }
  yield* decodeText(held).text.split("\n");
}

function openPrompt(send: Link["send"]): Interface {
  return createInterface({
    input: process.stdin,
    output: process.stdout,
    prompt: PROMPT,
    completer: (line: string, done: (error: null, result: [string[], string]) => void): void => {
      const offer = (answer?: Answer): void =>
        done(null, answer?.ok ? completerResult(line, answer.result as Completion) : [[], line]);
      send(`Complete ${quoteWord(line)}`).then(offer, () => offer());
    },
  });
}

/** A kiosk that is away for a moment does not end the prompt. */
async function converse(prompt: Interface, send: Link["send"], json: boolean | undefined): Promise<void> {
  let isClosed = false;
  prompt.on("close", () => {
    isClosed = true;
  });
  prompt.prompt();
  for await (const line of prompt) {
    try {
      const answer = line.trim() === "" ? undefined : await send(line);
      if (answer) print(json ? jsonLine(answer) : linesForPeople(line, answer).join("\n"));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      log(error.message);
    }
    if (!isClosed) prompt.prompt();
  }
  print("");
}

async function followEvents(lost: Promise<string>): Promise<void> {
  const reason = await Promise.race([lost, once(process, "SIGINT"), once(process, "SIGTERM")]);
  if (typeof reason === "string") throw new Refusal(reason);
}

/** Sends one command, or each line of standard input. Returns whether all were accepted. */
export async function ctl(words: readonly string[], options: CtlOptions): Promise<boolean> {
  const { json } = options;
  let prompt: Interface | undefined;
  const link = await openLink(options, (name, data) => {
    print(`${prompt ? "\r\x1b[K" : ""}${json ? jsonLine({ name, data }) : formatEvent(name, data)}`);
    prompt?.prompt(true);
  });
  const turns = new Queue();
  const send = (line: string): Promise<Answer> => turns.add(() => link.send(line));
  let accepted = true;
  try {
    if (words.length === 0 && process.stdin.isTTY) {
      prompt = openPrompt(send);
      await converse(prompt, send, json);
      prompt = undefined;
    } else {
      for await (const line of words.length > 0 ? [lineOf(words)] : inputLines()) {
        if (line.trim() !== "") accepted = report(await send(line), json) && accepted;
      }
      if (link.lost) await followEvents(link.lost);
    }
    await link.finish?.();
    return accepted;
  } finally {
    link.dispose();
  }
}

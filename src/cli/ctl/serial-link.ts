import { randomBytes } from "node:crypto";
import { Refusal } from "../../base/refusal.ts";
import { quoteWord } from "../../commands/words.ts";
import type { Answer } from "../../control/answer.ts";
import { LineReader } from "../../control/console/line-reader.ts";
import { openLine, parseAnswer, sealLine, splitId } from "../../control/console/protocol.ts";
import type { PortName } from "../../device/serial/port-name.ts";
import { SerialPort } from "../../device/serial/serial-port.ts";
import type { Link, LinkOptions } from "./link.ts";

/** Every variable at its longest. */
const MAX_REPLY_BYTES = 64 * 2 ** 20;

/** Each line has an id and a checksum, so a reply is told from the log, from an echo and from noise. */
export class SerialLink implements Link {
  lost: Promise<string> | undefined;
  private readonly port: SerialPort;
  private readonly ended: Promise<string>;
  private waiting:
    | { readonly id: string; readonly limit: NodeJS.Timeout; finish(answer: Answer | string): void }
    | undefined;
  private hasLoggedIn = false;

  constructor(
    private readonly name: PortName,
    private readonly options: LinkOptions,
  ) {
    this.port = new SerialPort(name);
    // This ends whatever the kiosk has gathered from noise.
    this.port.write(Buffer.from("\n"));
    this.ended = this.listen();
  }

  async send(line: string): Promise<Answer> {
    const { token } = this.options;
    if (token !== undefined && !this.hasLoggedIn) {
      const answer = await this.exchange(`Login ${quoteWord(token)}`);
      if (!answer.ok) return answer;
      this.hasLoggedIn = true;
    }
    const answer = await this.exchange(line);
    if (answer.ok && /^\s*(un)?subscribe\b/i.test(line))
      this.lost = /^\s*un/i.test(line) ? undefined : this.ended;
    return answer;
  }

  /** The port is left as it was found: locked, and quiet. */
  async finish(): Promise<void> {
    if (this.lost) await this.exchange("Unsubscribe");
    if (this.hasLoggedIn) await this.exchange("Lock");
  }

  dispose(): void {
    this.port.close();
  }

  private exchange(line: string): Promise<Answer> {
    if (/[\r\n]/.test(line.trim()))
      return Promise.resolve({
        ok: false,
        code: "bad-argument",
        message: "a command is one line; send each by itself",
      });
    const { seconds } = this.options;
    return new Promise((resolve, reject) => {
      const finish = (answer: Answer | string): void => {
        clearTimeout(limit);
        this.waiting = undefined;
        if (typeof answer === "string") reject(new Refusal(answer));
        else resolve(answer);
      };
      const silence = `${this.name.path}: no answer in ${seconds} s; check the cable, and that both ends have the same speed`;
      const [id, limit] = [randomBytes(3).toString("hex"), setTimeout(finish, seconds * 1000, silence)];
      this.waiting = { id, limit, finish };
      void this.ended.then(finish);
      this.port.write(Buffer.from(`${sealLine(line.trim(), { id, hasChecksum: true })}\n`));
    });
  }

  private async listen(): Promise<string> {
    const reader = new LineReader(MAX_REPLY_BYTES);
    for await (const chunk of this.port.received) {
      for (const { bytes } of reader.linesOf(chunk)) this.receive(bytes);
      // A long reply on a slow line is waited for as long as it keeps coming.
      if (reader.startsWith(`$#${this.waiting?.id} `)) this.waiting?.limit.refresh();
    }
    return `${this.name.path}: the serial port has gone; plug it in again`;
  }

  private receive(line: Buffer): void {
    const { bytes, checksum } = openLine(line);
    const { id, text } = splitId(bytes.toString());
    const [, event, data = ""] = /^EVENT (\S+) (.*)$/.exec(text) ?? [];
    if (event !== undefined && checksum === "right") this.options.onEvent(event, JSON.parse(data));
    const answer = id === this.waiting?.id ? parseAnswer(text) : undefined;
    if (answer)
      this.waiting?.finish(
        checksum === "right"
          ? answer
          : `${this.name.path}: the reply was damaged; the command may have been run`,
      );
  }
}

import { Owner, type Releasable } from "../../base/owner.ts";
import { packageVersion } from "../../base/package.ts";
import type { Wire } from "../../base/wire.ts";
import { complete } from "../../commands/completion.ts";
import { MAX_COMMAND_BYTES } from "../../commands/registry.ts";
import { Pace } from "../pace.ts";
import { Conversation, type ConversationOptions } from "./conversation.ts";
import { linesForPeople } from "./for-people.ts";
import { LineEditor } from "./line-editor.ts";
import { endOfLine, type Line, LineReader } from "./line-reader.ts";
import { Outbox } from "./outbox.ts";
import { formatAnswer, sealLine } from "./protocol.ts";

/** A person's two presses of Enter. A program that clears its line sends its two at once. */
const [SHORTEST_KNOCK_MILLISECONDS, LONGEST_KNOCK_MILLISECONDS] = [60, 3000];
/** Whoever has walked away from the prompt should leave neither a login nor an echo for the next. */
const IDLE_MILLISECONDS = 15 * 60_000;

export interface LineConsoleOptions extends ConversationOptions {
  readonly ending: "\n" | "\r\n";
  /** Whether it starts with the prompt. Unless this is `off`, two presses of Enter bring that. */
  readonly prompt: "auto" | "on" | "off";
}

/** The console on one wire: a reply for each line, in order, or a prompt for a person. */
export class LineConsole implements Releasable {
  private readonly owner = new Owner();
  private readonly reader = new LineReader(MAX_COMMAND_BYTES);
  private readonly pace = new Pace();
  private readonly outbox: Outbox;
  private readonly conversation: Conversation;
  private editor: LineEditor | undefined;
  private wantsPrompt: boolean;
  private idle: Releasable | undefined;
  private lastKnock = Number.NEGATIVE_INFINITY;
  private hasServedProgram = false;

  constructor(
    private readonly wire: Wire,
    private readonly options: LineConsoleOptions,
  ) {
    const { name, kiosk, prompt } = options;
    this.wantsPrompt = prompt === "on";
    this.outbox = new Outbox(wire, () => kiosk.log(`${name} is not reading, so its replies are dropped`));
    this.conversation = new Conversation(options, {
      isReady: () => this.outbox.isEmpty,
      say: (line) => this.say([line]),
      showPrompt: (shown) => {
        this.wantsPrompt = shown;
      },
    });
    this.owner.onDispose(() => wire.close());
    this.owner.own(this.conversation);
    this.owner.own(wire.drained.listen(() => this.conversation.flushEvents()));
    this.owner.onDispose(() => this.closeEditor());
  }

  /** Resolves once the peer has gone, and all that it sent has been answered. */
  async serve(): Promise<void> {
    try {
      this.followPromptWish();
      for await (const chunk of this.wire.received) await this.receive(chunk);
    } finally {
      this.dispose();
    }
  }

  /** Prints a message, unless a program is using the line. */
  inform(message: string): void {
    if (this.editor || !this.hasServedProgram) this.say([`INFO ${message}`]);
  }

  dispose(): void {
    this.owner.dispose();
  }

  private async receive(chunk: Buffer): Promise<void> {
    if (this.isSecondKnock(chunk)) {
      this.wantsPrompt = true;
      this.followPromptWish();
      return;
    }
    for (let rest = chunk; rest.length > 0 && !this.owner.disposed; ) {
      const piece = rest.subarray(0, this.editor ? 1 : endOfLine(rest));
      rest = rest.subarray(piece.length);
      const line = this.editor ? this.type(piece.readUint8(), this.editor) : this.reader.add(piece);
      if (line) await this.reply(line);
      await this.pace.breathe();
    }
    this.watchForIdleness();
  }

  /** A terminal sends a lone CR for Enter. */
  private isSecondKnock(chunk: Buffer): boolean {
    const mayKnock = this.options.prompt !== "off" && !this.editor && this.reader.isBetweenLines;
    const isKnock = mayKnock && chunk.length === 1 && chunk.toString() === "\r";
    const now = this.options.kiosk.clock.now();
    const gap = now - this.lastKnock;
    this.lastKnock = isKnock ? now : Number.NEGATIVE_INFINITY;
    return isKnock && gap >= SHORTEST_KNOCK_MILLISECONDS && gap <= LONGEST_KNOCK_MILLISECONDS;
  }

  private type(byte: number, editor: LineEditor): Line | undefined {
    const typed = editor.press(byte);
    if (typed === "leave") this.leave();
    else if (typed) return { bytes: Buffer.from(typed.text.trim()), isCut: typed.isCut };
    return undefined;
  }

  private async reply(line: Line): Promise<void> {
    const request = this.conversation.read(line, this.editor !== undefined);
    if (request) {
      const isFromProgram = request.id !== undefined || request.hasChecksum;
      if (isFromProgram && !request.fault) this.wantsPrompt = false;
      const answer = await this.conversation.answer(request);
      await this.outbox.room();
      if (this.editor && !isFromProgram) this.say(linesForPeople(request.text, answer));
      else this.say([sealLine(formatAnswer(answer), request)]);
      this.hasServedProgram ||= answer.ok && !this.editor;
      this.conversation.flushEvents();
    }
    this.followPromptWish();
  }

  private say(lines: readonly string[]): void {
    if (this.editor) this.editor.print(lines);
    else this.outbox.send(lines.map((line) => line + this.options.ending).join(""));
  }

  private followPromptWish(): void {
    if (!this.wantsPrompt || this.owner.disposed) {
      this.closeEditor();
    } else if (!this.editor) {
      const { conversation, outbox, options } = this;
      this.editor = new LineEditor({
        send: (text) => outbox.send(text),
        // The names of variables and desks are not for whoever lacks the token.
        complete: (line) =>
          conversation.right || !/\s/.test(line)
            ? complete(line, options.kiosk.commands)
            : { start: 0, choices: [] },
      });
      const advice = conversation.right ? "Help lists the commands" : "Send Login and the token";
      this.say(["", `Quayside ${packageVersion()}. ${advice}; Ctrl+D leaves the prompt.`]);
      this.watchForIdleness();
    }
    this.editor?.prompt();
  }

  private watchForIdleness(): void {
    this.idle?.dispose();
    this.idle = this.editor && this.options.kiosk.clock.after(IDLE_MILLISECONDS, () => this.leave());
  }

  private leave(): void {
    this.conversation.lock();
    this.closeEditor();
    this.wantsPrompt = false;
  }

  private closeEditor(): void {
    this.idle?.dispose();
    this.editor?.dispose();
    this.editor = undefined;
  }
}

import { Owner, type Releasable } from "../../base/owner.ts";
import { decodeText } from "../../base/text-file.ts";
import type { Right } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import type { EventName } from "../../commands/events.ts";
import type { Peer } from "../../commands/peer.ts";
import { MAX_COMMAND_LENGTH } from "../../commands/registry.ts";
import type { Access, TokenKind } from "../access.ts";
import { type Answer, answerOf, runLine } from "../answer.ts";
import type { Commanded } from "../controlled.ts";
import { EventFeed } from "../event-feed.ts";
import type { Line } from "./line-reader.ts";
import { OPEN_COMMANDS } from "./peer-commands.ts";
import { type Envelope, formatEvent, isOwnLine, openLine, sealLine, splitId } from "./protocol.ts";

export interface ConversationOptions {
  /** For the log, and for counting wrong tokens. */
  readonly name: string;
  readonly kiosk: Commanded;
  readonly access: Access;
  readonly asksForToken?: boolean;
  readonly asksForChecksums?: boolean;
  /** Sent without a Subscribe. */
  readonly events?: readonly EventName[];
}

/** What a conversation needs of its wire. */
export interface Mouthpiece {
  isReady(): boolean;
  say(line: string): void;
  showPrompt(shown: boolean): void;
}

export interface Request extends Envelope {
  readonly text: string;
  /** Why it must not be run. */
  readonly fault: CommandError | undefined;
}

/** What one peer may do and has asked for, and the meaning of its lines. */
export class Conversation implements Peer, Releasable {
  private readonly owner = new Owner();
  private loggedInAs: TokenKind | undefined;
  private feed: EventFeed | undefined;
  private lastHadChecksum: boolean;

  constructor(
    private readonly options: ConversationOptions,
    private readonly mouth: Mouthpiece,
  ) {
    this.lastHadChecksum = options.asksForChecksums ?? false;
    this.owner.own(options.access.replaced.listen((kind) => kind === this.loggedInAs && this.lock()));
    this.owner.onDispose(() => this.feed?.dispose());
    this.lock();
  }

  /** Undefined while it waits for the token. */
  get right(): Right | undefined {
    return this.loggedInAs ?? (this.options.asksForToken ? undefined : "admin");
  }

  /** Undefined for a line that gets no reply. */
  read({ bytes: whole, isCut }: Line, isTyped: boolean): Request | undefined {
    const { bytes, checksum } = openLine(whole);
    const isNoisy = bytes.includes(0);
    const { id, text } = splitId(isNoisy ? bytes.toString("latin1") : decodeText(bytes).text.trim());
    if (isOwnLine(text) || (bytes.length === 0 && checksum === "none")) return undefined;
    const isChecked =
      checksum === "right" || (checksum === "none" && (isTyped || !this.options.asksForChecksums));
    let fault: CommandError | undefined;
    if (isCut)
      fault = new CommandError(
        "limit",
        `the line is too long; a command may have ${MAX_COMMAND_LENGTH} characters`,
      );
    else if (!isChecked)
      fault = new CommandError("bad-checksum", "the checksum is wrong or missing; send the line again");
    else if (isNoisy)
      fault = new CommandError("bad-argument", "the line holds a zero byte; check the speed and the wiring");
    return { id, text, hasChecksum: checksum !== "none", fault };
  }

  answer({ text, hasChecksum, fault }: Request): Promise<Answer> {
    const { kiosk } = this.options;
    const name = text.split(/[\s"]/, 1)[0]?.toLowerCase();
    const isOpen = OPEN_COMMANDS.some((open) => open.toLowerCase() === name);
    const right = this.right ?? (isOpen ? "read" : undefined);
    if (fault || !right) {
      const refusal = fault ?? new CommandError("unauthorized", "send Login and the kiosk's token first");
      return answerOf(() => Promise.reject(refusal), kiosk.log);
    }
    this.lastHadChecksum = hasChecksum;
    return runLine(text, { right, peer: this }, kiosk);
  }

  flushEvents(): void {
    this.feed?.flush();
  }

  subscribe(events: readonly EventName[]): void {
    const { mouth, lastHadChecksum: hasChecksum } = this;
    this.feed?.dispose();
    this.feed = new EventFeed(this.options.kiosk.events, events, {
      isReady: () => mouth.isReady(),
      send: (name, data) => mouth.say(sealLine(formatEvent(name, data), { hasChecksum })),
    });
  }

  logIn(token: string): Right {
    const wasLocked = this.right === undefined;
    this.loggedInAs = this.options.access.rightOf(token, this.options.name);
    if (wasLocked) this.subscribe(this.options.events ?? []);
    return this.loggedInAs;
  }

  lock(): void {
    this.loggedInAs = undefined;
    if (this.right === undefined) this.subscribe([]);
    else if (!this.feed) this.subscribe(this.options.events ?? []);
  }

  showPrompt(shown: boolean): void {
    this.mouth.showPrompt(shown);
  }

  dispose(): void {
    this.owner.dispose();
  }
}

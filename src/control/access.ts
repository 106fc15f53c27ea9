import { createHash, timingSafeEqual } from "node:crypto";
import type { Clock } from "../base/clock.ts";
import { Signal } from "../base/signal.ts";
import { CommandError } from "../commands/command-error.ts";

/** Each token is named after the right that it gives. */
export const TOKEN_KINDS = ["admin", "read"] as const;
export type TokenKind = (typeof TOKEN_KINDS)[number];

/** Enough for a person's slips. After them the wait doubles with each guess. */
export const FREE_GUESSES = 5;
const [FIRST_WAIT_MILLISECONDS, LONGEST_WAIT_MILLISECONDS] = [1000, 300_000];
const FORGET_MILLISECONDS = 3_600_000;
/** Callers beyond these share one record, so that many addresses buy neither guesses nor memory. */
const MAX_CALLERS = 256;
/** More old tokens than the monitors behind one address would hold. */
const MAX_REMEMBERED_GUESSES = 32;
/**
 * Guessing finds no token of this length, and those that the kiosk makes are longer. So it is taken even during
 * a wait, and a guesser behind the same router cannot shut the owner out.
 */
const UNGUESSABLE_LENGTH = 32;

/** The caller has guessed too often. */
export class BackOff extends CommandError {
  constructor(readonly seconds: number) {
    super("back-off", `too many wrong tokens; try again in ${seconds} s`);
  }
}

interface Guesses {
  /** A monitor with an old token sends the same one for ever, and learns nothing by that. */
  readonly digests: string[];
  count: number;
  notBefore: number;
}

function digestOf(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}

/** Says which right a token gives, and slows down whoever guesses. */
export class Access {
  /** Whoever was let in by the old token must go. */
  readonly replaced = new Signal<TokenKind>();
  /** Somebody has shown the token that may only read, and so may be looking at the screen. */
  hasHadReader = false;
  private readonly tokens: Record<TokenKind, string>;
  /** Made at the first question, since loading node:crypto delays a start. */
  private digests: Record<TokenKind, Buffer> | undefined;
  private readonly callers = new Map<string, Guesses>();

  constructor(
    tokens: Readonly<Record<TokenKind, string>>,
    private readonly clock: Clock,
    private readonly log: (message: string) => void,
  ) {
    this.tokens = { ...tokens };
  }

  replace(kind: TokenKind, token: string): void {
    this.tokens[kind] = token;
    this.digests = undefined;
    this.replaced.emit(kind);
  }

  /** Throws a `CommandError`. Digests are compared, and both of them, so the time taken tells nothing. */
  rightOf(token: string, caller: string): TokenKind {
    this.digests ??= { admin: digestOf(this.tokens.admin), read: digestOf(this.tokens.read) };
    const [digest, digests] = [digestOf(token), this.digests];
    const [kind] = TOKEN_KINDS.filter((candidate) => timingSafeEqual(digest, digests[candidate]));
    if (kind === "read") this.hasHadReader = true;
    if (kind && token.length >= UNGUESSABLE_LENGTH) return kind;

    const key = this.keyOf(caller);
    const guesses = this.callers.get(key) ?? { digests: [], count: 0, notBefore: 0 };
    if (kind || !guesses.digests.includes(digest.toString("hex"))) {
      const wait = guesses.notBefore - this.clock.now();
      if (wait > 0) throw new BackOff(Math.ceil(wait / 1000));
      if (kind) return kind;
      this.callers.set(key, guesses);
      this.count(guesses, digest.toString("hex"), caller);
    }
    throw new CommandError("unauthorized", "that token is wrong");
  }

  private keyOf(caller: string): string {
    for (const [key, { notBefore }] of this.callers) {
      if (this.clock.now() > notBefore + FORGET_MILLISECONDS) this.callers.delete(key);
    }
    return this.callers.has(caller) || this.callers.size < MAX_CALLERS ? caller : "";
  }

  private count(guesses: Guesses, digest: string, caller: string): void {
    if (guesses.digests.push(digest) > MAX_REMEMBERED_GUESSES) guesses.digests.shift();
    const beyond = ++guesses.count - FREE_GUESSES;
    const wait = beyond < 0 ? 0 : Math.min(FIRST_WAIT_MILLISECONDS * 2 ** beyond, LONGEST_WAIT_MILLISECONDS);
    guesses.notBefore = this.clock.now() + wait;
    if (beyond === 0)
      this.log(`${caller} has sent ${FREE_GUESSES} wrong tokens, and must wait between tries`);
  }
}

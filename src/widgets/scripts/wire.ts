/** What passes between the kiosk and a script, as JSON. No object of either side ever reaches the other. */

/** A value that JSON cannot hold. */
export interface Token {
  /** One of the kiosk's objects; with its kind, when it goes to the script. */
  readonly $object?: number;
  readonly kind?: string;
  readonly $function?: number;
  readonly $promise?: number;
  /** NaN or an infinity. */
  readonly $number?: string;
  /** Bytes, which travel beside the text. */
  readonly $bytes?: true;
}

export type Verb = "get" | "set" | "call";
export type Call = readonly [verb: Verb, object: number, member: string, values: readonly unknown[]];

export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly code?: string;
}

export interface Reply {
  readonly value?: unknown;
  readonly error?: Failure;
}

/** Calls a function of the script, or settles a promise. `gone` are the ids of ended objects, and of functions negated. */
export interface Message extends Reply {
  readonly function?: number;
  readonly promise?: number;
  readonly gone?: readonly number[];
}

export interface KindOutline {
  readonly properties: readonly string[];
  readonly methods: readonly string[];
}

/** What the prelude is given. */
export interface Outside {
  call(json: string, bytes?: ArrayBufferLike): string;
  /** Those of the last reply. */
  bytes(): ArrayBuffer;
  /** Never returns. */
  fail(message: string, stack: string): void;
}

/** What the prelude gives back. */
export interface Inside {
  deliver(json: string): void;
  /** Takes the promise of the script's top level. */
  started(result: Promise<{ value: unknown }>): void;
  failed(error: unknown): void;
  /** After the last promise job of a turn. */
  ended(): void;
  /** A stack trace. */
  where(): string;
}

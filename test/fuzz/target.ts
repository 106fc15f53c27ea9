import { Refusal } from "../../src/base/refusal.ts";

export interface Target {
  /** Whose edges are counted: the start of each path in src/. */
  readonly sources?: readonly string[];
  /** Text is also mutated by the word, the number and the line. */
  readonly isText?: boolean;
  /** The inputs to start from. */
  seeds(): (string | Uint8Array)[] | Promise<(string | Uint8Array)[]>;
  /** Anything that this throws but a `Refusal` is a finding. */
  run(input: Buffer): unknown;
}

export type Targets = Readonly<Record<string, Target>>;

/** A target's name says which build of the addon it needs. */
export function sanitizerOf(name: string): "address" | "thread" | undefined {
  if (name.startsWith("native-")) return "address";
  return name.startsWith("threads-") ? "thread" : undefined;
}

/** For a target that gives its input to several readers. */
export function unlessRefused(read: () => unknown): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

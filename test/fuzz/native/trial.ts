import assert from "node:assert/strict";
import { crc32 } from "node:zlib";
import { addon } from "../../../src/base/addon.ts";
import { Choices } from "./choices.ts";

/** None may be a live handle by chance, since those differ from one run of an input to the next. */
const WRONG_HANDLES = [-1, 0, 0.5, 2 ** 31 - 1, 2 ** 31, 2 ** 32, 2 ** 53, -1e300, Number.NaN];
const WRONG_NUMBERS = [...WRONG_HANDLES, 4, 256, 16_385];
const WRONG_TYPES = [undefined, null, "1", 1n, true, [], {}, new Uint8Array(0), new Float64Array(3)];

/** Boxed, to tell it from other numbers. A typed array unboxes it. */
export class Handle extends Number {}

export interface Setup {
  readonly kernels: string;
  readonly threads: number;
  /** Whether pictures are large enough for threads to share them. */
  readonly isLarge: boolean;
}

/** One run of an input's calls. What they answer goes into a transcript, to compare with another run's. */
export class Trial {
  readonly choose: Choices;
  readonly transcript: string[] = [];
  private readonly handles: Handle[] = [];

  constructor(
    input: Uint8Array,
    readonly setup: Setup,
  ) {
    this.choose = new Choices(input);
  }

  /** Now and then one argument is spoilt first. Undefined if the binding refuses. */
  call(name: string, ...values) {
    if (this.choose.oneIn(32)) {
      const index = this.choose.between(0, values.length - 1);
      values[index] = this.spoilt(values[index]);
    }
    return this.callAsGiven(name, ...values);
  }

  callAsGiven(name: string, ...values) {
    try {
      return (
        addon()[name](...values.map((value) => (value instanceof Handle ? Number(value) : value))) ?? true
      );
    } catch (error) {
      if (!error.message.startsWith(`${name}: `)) throw error;
      this.transcript.push(error.message);
      return undefined;
    }
  }

  /** For a call that returns a handle. */
  make(name: string, ...values): Handle | undefined {
    return this.own(this.call(name, ...values));
  }

  own(number: number | undefined): Handle | undefined {
    if (number === undefined) return undefined;
    this.handles.push(new Handle(number));
    return this.handles.at(-1);
  }

  /** Whatever refers to it must be refused from now on, or keep it alive. */
  releaseOne(): void {
    this.call("release", this.choose.of(this.handles));
  }

  note(what: string, value): void {
    this.transcript.push(`${what}: ${ArrayBuffer.isView(value) ? crc32(value) : value}`);
  }

  dispose(): void {
    for (const handle of this.handles) addon().release(Number(handle));
  }

  private spoilt(value) {
    const { choose } = this;
    if (choose.oneIn(4)) return choose.of(WRONG_TYPES);
    if (value instanceof Handle) return choose.of(choose.oneIn(2) ? this.handles : WRONG_HANDLES);
    if (!ArrayBuffer.isView(value)) return choose.of(WRONG_NUMBERS);
    if (choose.oneIn(2)) return value.slice(0, -choose.between(1, 8));
    const copy = value.slice();
    copy[choose.between(0, Math.max(copy.length - 1, 0))] = choose.of(WRONG_HANDLES);
    return copy;
  }
}

function transcriptOf(play, input: Uint8Array, setup: Setup): string[] {
  const [trial, before] = [new Trial(input, setup), addon().liveResources()];
  addon().useImageKernels(setup.kernels);
  try {
    play(trial);
  } finally {
    trial.dispose();
  }
  assert.equal(addon().liveResources(), before, "a refused call has kept something");
  return trial.transcript;
}

/** Plays an input with each table of kernels. All must answer as the scalar one does on one thread. */
export function compareKernels(play, input: Uint8Array, { threads = 1, isLarge = false } = {}): void {
  const [scalar, ...others] = addon().kernelNames();
  const expected = transcriptOf(play, input, { kernels: scalar, threads: 1, isLarge });
  for (const kernels of others) {
    const lines = transcriptOf(play, input, { kernels, threads, isLarge });
    const index = expected.findIndex((line, at) => line !== lines[at]);
    assert.ok(index < 0, `${kernels} gives "${lines[index]}", and ${scalar} "${expected[index]}"`);
  }
}

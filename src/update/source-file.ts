import { closeSync, constants, fstatSync, openSync, type PathLike, readSync } from "node:fs";
import { causeOf, errorCode, Refusal } from "../base/refusal.ts";

export const CHUNK_BYTES = 64 * 1024;

const REMEDIES: Readonly<Record<string, string>> = {
  EACCES: "make it readable",
  ENOENT: "check its name, and leave a stick in until it has been read",
};

/** Tells a failure to read the source from a failure of the disk that is written to. */
export function reading<Result>(subject: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    const remedy =
      REMEDIES[errorCode(error) ?? ""] ?? "if it is on a stick that was pulled, plug it in again";
    throw new Refusal(`${subject} cannot be read (${causeOf(error)}); ${remedy}`);
  }
}

/** A plain file that is read in pieces, and that may vanish meanwhile. */
export class SourceFile {
  private readonly descriptor: number;
  readonly size: number;

  /** `subject` is what a refusal calls the file. */
  constructor(
    path: PathLike,
    private readonly subject: string,
  ) {
    // Opening a FIFO would otherwise wait for a writer.
    this.descriptor = reading(subject, () => openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
    const details = reading(subject, () => fstatSync(this.descriptor));
    this.size = details.size;
    if (details.isFile()) return;
    this.close();
    throw new Refusal(`${subject} is not a plain file; choose another`);
  }

  /** Fills `into`, and returns it. */
  read(into: Buffer, position: number): Buffer {
    for (let filled = 0; filled < into.length; ) {
      const count = reading(this.subject, () =>
        readSync(this.descriptor, into, filled, into.length - filled, position + filled),
      );
      if (count === 0) throw new Refusal(`${this.subject} is cut short; copy it again`);
      filled += count;
    }
    return into;
  }

  /** Each chunk is overwritten by the next. `onRead` is told how far into the file the reading has come. */
  *chunks(onRead?: (position: number) => void, start = 0, end = this.size): Generator<Buffer> {
    const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - start));
    for (let position = start; position < end; position += buffer.length) {
      const chunk = this.read(buffer.subarray(0, end - position), position);
      onRead?.(position + chunk.length);
      yield chunk;
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

/** The whole of a file, as `SourceFile.chunks` gives it. */
export function* chunksOf(path: PathLike, subject: string): Generator<Buffer> {
  const file = new SourceFile(path, subject);
  try {
    yield* file.chunks();
  } finally {
    file.close();
  }
}

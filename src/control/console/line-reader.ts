const [LF, CR, TILDE, SPACE] = [0x0a, 0x0d, 0x7e, 0x20];

/** A line that was longer than the limit is cut there. */
export interface Line {
  readonly bytes: Buffer;
  readonly isCut: boolean;
}

/** Where the first line of `bytes` ends, just after its CR or LF. */
export function endOfLine(bytes: Buffer): number {
  const end = bytes.findIndex((byte) => byte === CR || byte === LF);
  return end < 0 ? bytes.length : end + 1;
}

/** Gathers bytes into lines, in bounded memory. */
export class LineReader {
  private parts: Buffer[] = [];
  private length = 0;

  constructor(private readonly maxBytes: number) {}

  get isBetweenLines(): boolean {
    return this.length === 0;
  }

  /** Of the line that has not ended yet. */
  startsWith(text: string): boolean {
    return Buffer.concat(this.parts.slice(0, text.length), text.length).toString() === text;
  }

  /** Takes bytes that hold at most one ending, as their last. An empty line is none. */
  add(piece: Buffer): Line | undefined {
    const isEnd = piece.at(-1) === CR || piece.at(-1) === LF;
    const content = this.withoutLeadingNoise(isEnd ? piece.subarray(0, -1) : piece);
    if (content.length > 0 && this.length < this.maxBytes)
      this.parts.push(Buffer.from(content.subarray(0, this.maxBytes - this.length)));
    this.length += content.length;
    if (!isEnd || this.length === 0) return undefined;
    const line = { bytes: Buffer.concat(this.parts), isCut: this.length > this.maxBytes };
    [this.parts, this.length] = [[], 0];
    return line;
  }

  *linesOf(chunk: Buffer): Generator<Line> {
    for (let rest = chunk; rest.length > 0; ) {
      const end = endOfLine(rest);
      const line = this.add(rest.subarray(0, end));
      rest = rest.subarray(end);
      if (line) yield line;
    }
  }

  /** Every line starts with plain ASCII. Before it may come a byte-order mark, or what a board sends as it resets. */
  private withoutLeadingNoise(content: Buffer): Buffer {
    if (this.length > 0) return content;
    const start = content.findIndex((byte) => byte > SPACE && byte <= TILDE);
    return content.subarray(start < 0 ? content.length : start);
  }
}

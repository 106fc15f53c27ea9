/** The blocks are laid out in native/raster/run_length.h. */
const PLAIN_LINE = 0x7f;
const SHORT_RUN = 0x80;
const LONG_RUN = 0xc0;
const LENGTH_BITS = 0x3f;
const MIN_RUN = 3;

/** `summary` is one line; `values` adds what each block holds, and `codes` the bytes that lead it. */
export type DumpDetail = "summary" | "values" | "codes";

interface Block {
  readonly codes: Uint8Array;
  readonly values: Uint8Array;
  readonly length: number;
  readonly isRun: boolean;
}

function hex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(" ");
}

function blockAt(encoded: Uint8Array, width: number): Block {
  const [head = 0, next = 0] = encoded;
  if (head < SHORT_RUN) {
    const length = head === PLAIN_LINE ? width : head + 1;
    return { codes: encoded.subarray(0, 1), values: encoded.subarray(1, 1 + length), length, isRun: false };
  }
  const codeBytes = head < LONG_RUN ? 1 : 2;
  return {
    codes: encoded.subarray(0, codeBytes),
    values: encoded.subarray(codeBytes, codeBytes + 1),
    length: head < LONG_RUN ? (head & LENGTH_BITS) + MIN_RUN : (((head & LENGTH_BITS) << 8) | next) + 1,
    isRun: true,
  };
}

/** Describes one channel of one line for a person to read. */
export function dumpLine(encoded: Uint8Array, width: number, detail: DumpDetail): string {
  if (encoded.length === 0) return `${width} pixels of background`;
  const lines: string[] = [];
  for (let [x, at] = [0, 0]; x < width; ) {
    const { codes, values, length, isRun } = blockAt(encoded.subarray(at), width);
    const lead = detail === "codes" ? `[${hex(codes)}] ` : "";
    lines.push(`${x}: ${lead}${isRun ? `${length} x ${hex(values)}` : hex(values)}`);
    x += length;
    at += codes.length + values.length;
  }
  const summary = `${width} pixels in ${encoded.length} bytes, ${lines.length} block${lines.length === 1 ? "" : "s"}`;
  return detail === "summary" ? summary : [summary, ...lines].join("\n");
}

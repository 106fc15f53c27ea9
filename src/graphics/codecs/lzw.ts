const MAX_CODE_BITS = 12;
const MAX_CODES = 1 << MAX_CODE_BITS;

/**
 * GIF's compression. Each new code is the previous code's string and one byte more, and both are already
 * side by side in the output, so the table holds only where each string starts and how long it is.
 * Undefined if the codes are wrong, or end before `length` bytes.
 */
export function unpackLzw(packed: Uint8Array, literalBits: number, length: number): Uint8Array | undefined {
  if (literalBits < 1 || literalBits >= MAX_CODE_BITS) return undefined;
  const output = new Uint8Array(length);
  const [starts, lengths] = [new Uint32Array(MAX_CODES), new Uint16Array(MAX_CODES)];
  const reset = 1 << literalBits;
  const end = reset + 1;
  // The newest code is not complete until the first byte of the next string is known.
  let newest = end;
  let codeBits = literalBits + 1;
  let [read, bits, bitCount] = [0, 0, 0];

  for (let written = 0; written < length; ) {
    for (; bitCount < codeBits; bitCount += 8) {
      if (read === packed.length) return undefined;
      bits |= (packed[read++] as number) << bitCount;
    }
    const code = bits & ((1 << codeBits) - 1);
    bits >>= codeBits;
    bitCount -= codeBits;
    if (code === reset) {
      newest = end;
      codeBits = literalBits + 1;
      continue;
    }
    if (code === end || code > newest) return undefined;

    const start = written;
    if (code < reset) {
      output[written++] = code;
    } else {
      const stop = Math.min(length, written + (lengths[code] as number));
      for (let from = starts[code] as number; written < stop; ) output[written++] = output[from++] as number;
    }
    if (newest + 1 < MAX_CODES) {
      newest++;
      starts[newest] = start;
      lengths[newest] = written - start + 1;
      if (newest >= 1 << codeBits) codeBits++;
    }
  }
  return output;
}

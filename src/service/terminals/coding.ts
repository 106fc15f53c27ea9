import type { TerminalSettings } from "../../theme/terminal/resources.ts";

const GREEK = { iso: "iso88597", ibm: "cp737" } as const;

/** Between a terminal's text and its program's bytes. */
export interface Coding {
  readonly isUtf8: boolean;
  encode(text: string): Uint8Array;
  /** For one stream, in which a character may be split between reads. The emulator reads UTF-8 itself. */
  decoder(): (bytes: Buffer) => string | Uint8Array;
}

export async function codingFor({ multichar_encoding, greek_keyboard }: TerminalSettings): Promise<Coding> {
  const name = multichar_encoding ?? (greek_keyboard && GREEK[greek_keyboard]) ?? "utf8";
  if (name === "utf8")
    return { isUtf8: true, encode: (text) => Buffer.from(text), decoder: () => (bytes) => bytes };
  const { default: iconv } = await import("iconv-lite");
  return {
    isUtf8: false,
    encode: (text) => iconv.encode(text, name),
    decoder: () => {
      const decoder = iconv.getDecoder(name);
      return (bytes) => decoder.write(bytes);
    },
  };
}

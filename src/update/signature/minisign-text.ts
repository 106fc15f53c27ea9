/** What minisign's key and signature files share: a comment for people, and then a line of base64. */
import { decodeText } from "../../base/text-file.ts";

/** A file's bytes as any editor saves them, or its text. */
export type SavedText = string | Uint8Array;

/** minisign's own files are under 10 KB, with the longest comments, and twice that in UTF-16. */
export const MAX_MINISIGN_FILE_BYTES = 2 ** 20;

const COMMENT = "untrusted comment:";
export const KEY_ID_BYTES = 8;

/** The lines that count. Their ends are left as they are, since a trusted comment is signed with its spaces. */
export function linesOf(saved: SavedText): string[] {
  const { text } = decodeText(typeof saved === "string" ? Buffer.from(saved) : saved);
  const lines = text.split("\n").map((line) => line.trimStart());
  return lines.filter((line) => line !== "" && !line.toLowerCase().startsWith(COMMENT));
}

/** Undefined unless the line is base64 of just that many bytes. */
export function bytesOf(line: string | undefined, length: number): Buffer | undefined {
  const bytes = Buffer.from(line ?? "", "base64");
  return bytes.length === length && bytes.toString("base64") === line?.trim() ? bytes : undefined;
}

export function commented(comment: string, ...parts: readonly Uint8Array[]): string {
  return `${COMMENT} ${comment}\n${Buffer.concat(parts).toString("base64")}\n`;
}

/** As minisign prints it: a little-endian number in hex. */
export function keyIdOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).reverse().toString("hex").toUpperCase();
}

export function keyIdBytes(id: string): Buffer {
  return Buffer.from(id, "hex").reverse();
}

import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import type { Diagnostics } from "./diagnostics.ts";
import { causeOf, Refusal } from "./refusal.ts";

/** The largest real AfterStep configuration is under 100 KB; this leaves room for generated ones. */
const MAX_TEXT_BYTES = 4 * 1024 * 1024;

export interface DecodedText {
  /** With every line ended by LF. */
  readonly text: string;
  /** Nothing marked the encoding and it is not UTF-8, so a code page was assumed. */
  readonly guessed: boolean;
}

function unicodeEncodingOf(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // These formats start with an ASCII character, whose other byte in UTF-16 is zero.
  if (first && second === 0) return "utf-16le";
  if (first === 0 && second) return "utf-16be";
  return isUtf8(bytes) || isMostlyUtf8(bytes) ? "utf-8" : undefined;
}

/** Text in a code page is hardly ever valid UTF-8 by chance, so this is UTF-8 with a stray byte pasted in. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const beyondAscii = new TextDecoder().decode(bytes).match(/[^\p{ASCII}]/gu) ?? [];
  return 2 * beyondAscii.filter((character) => character === "\ufffd").length <= beyondAscii.length;
}

function declaredEncodingOf(bytes: Uint8Array): string | undefined {
  const head = Buffer.from(bytes.subarray(0, 200)).toString("latin1");
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/i.exec(head)?.[1];
  try {
    // An editor that saves in a code page leaves the declaration saying UTF-8.
    return label && !/^utf/i.test(label) ? new TextDecoder(label).encoding : undefined;
  } catch {
    return undefined;
  }
}

/** Reads text as editors save it: UTF-8 or UTF-16 with or without a mark, or a code page. */
export function decodeText(bytes: Uint8Array, codePage = "windows-1252"): DecodedText {
  const encoding = unicodeEncodingOf(bytes) ?? declaredEncodingOf(bytes);
  const decoder = new TextDecoder(encoding ?? codePage);
  // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, and so loses the euro and curly quotes.
  const raw = decoder.decode(bytes, { stream: true }) + decoder.decode();
  const dosEnd = raw.indexOf("\x1a", Math.max(0, raw.length - 3));
  const text = (dosEnd < 0 ? raw : raw.slice(0, dosEnd)).replace(/\r*\n|\r/g, "\n");
  return { text, guessed: encoding === undefined };
}

/** Reads a whole regular file, refusing one over `maxBytes` before any of it is read. */
export function readBoundedFile(file: string, maxBytes: number): Buffer {
  try {
    const details = statSync(file);
    if (!details.isFile()) throw new Refusal("this is not a plain file");
    if (details.size > maxBytes) throw new Refusal(`the file is larger than ${maxBytes / 2 ** 20} MiB`);
    return readFileSync(file);
  } catch (error) {
    throw new Refusal(causeOf(error));
  }
}

/** Western text has accented letters here and there. A row of them, or of signs, is another script, misread. */
function warnOfGarbling({ text, guessed }: DecodedText, file: string, diagnostics: Diagnostics): void {
  const garbled = guessed ? /[\u00c0-\u00ff]{4}|[\u00a1-\u00bf]{2}/ : /\ufffd/;
  if (!garbled.test(text)) return;
  const line = text.split("\n").findIndex((content) => !/^\s*#/.test(content) && garbled.test(content)) + 1;
  if (line > 0)
    diagnostics.warn({ file, line }, "this text is in an unknown code page; save the file as UTF-8");
}

/** The text of a user's file, or undefined after an error has been recorded. */
export function readTextFile(
  file: string,
  diagnostics: Diagnostics,
  maxBytes: number = MAX_TEXT_BYTES,
  codePage?: string,
): string | undefined {
  try {
    const { text, guessed } = decodeText(readBoundedFile(file, maxBytes), codePage);
    if (text.includes("\0")) throw new Refusal("this is not a text file; save it as plain text in UTF-8");
    warnOfGarbling({ text, guessed }, file, diagnostics);
    return text;
  } catch (error) {
    diagnostics.error({ file, line: 1 }, causeOf(error));
    return undefined;
  }
}

/**
 * The lines of the console, as both ends write and read them.
 *
 *     Set tank 73              OK
 *     #17 Get tank             #17 OK 73          with a request id
 *     $#18 Get tank*HHHH       $#18 OK 73*HHHH    with a checksum of the bytes between $ and *
 */
import { jsonLine, oneLine } from "../../base/printable.ts";
import type { CommandErrorCode } from "../../commands/command-error.ts";
import type { Answer } from "../answer.ts";

const CRC_POLYNOMIAL = 0x1021;
const [DOLLAR, STAR] = [0x24, 0x2a];
/** `*HHHH` */
const CHECKSUM_LENGTH = 5;

/** CRC-16/CCITT-FALSE, as four hex digits. */
export function checksumOf(bytes: Uint8Array): string {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? CRC_POLYNOMIAL : 0)) & 0xffff;
  }
  return crc.toString(16).toUpperCase().padStart(4, "0");
}

export interface Envelope {
  readonly id?: string | undefined;
  readonly hasChecksum: boolean;
}

export interface Opened {
  readonly bytes: Buffer;
  readonly checksum: "none" | "right" | "wrong";
}

/** Takes a line's checksum off. */
export function openLine(line: Buffer): Opened {
  if (line[0] !== DOLLAR) return { bytes: line, checksum: "none" };
  const end = line.length - CHECKSUM_LENGTH;
  if (end < 1 || line[end] !== STAR) return { bytes: line.subarray(1), checksum: "wrong" };
  const bytes = line.subarray(1, end);
  const isRight = line.toString("latin1", end + 1).toUpperCase() === checksumOf(bytes);
  return { bytes, checksum: isRight ? "right" : "wrong" };
}

export function splitId(line: string): { readonly id: string | undefined; readonly text: string } {
  const [prefix = "", id] = /^#([\w.-]{1,40})(?:\s+|$)/.exec(line) ?? [];
  return { id, text: line.slice(prefix.length) };
}

export function sealLine(text: string, { id, hasChecksum }: Envelope): string {
  const body = id === undefined ? text : `#${id} ${text}`;
  return hasChecksum ? `$${body}*${checksumOf(Buffer.from(body))}` : body;
}

export function formatAnswer(answer: Answer): string {
  if (!answer.ok) return oneLine(`ERR ${answer.code} ${answer.message}`);
  return answer.result === null ? "OK" : `OK ${jsonLine(answer.result)}`;
}

export function formatEvent(name: string, data: unknown): string {
  return `EVENT ${name} ${jsonLine(data)}`;
}

/** Undefined for a line that is no reply. */
export function parseAnswer(text: string): Answer | undefined {
  const [, code, message = ""] = /^ERR (\S+)(?: (.*))?$/.exec(text) ?? [];
  if (code !== undefined) return { ok: false, code: code as CommandErrorCode, message };
  try {
    return /^OK( |$)/.test(text) ? { ok: true, result: JSON.parse(text.slice(3) || "null") } : undefined;
  } catch {
    return undefined;
  }
}

/** A peer that echoes sends the kiosk's own lines back, and answering those would never end. */
export function isOwnLine(text: string): boolean {
  return /^(OK( |$)|ERR [a-z-]+ |EVENT [a-z]+ \{|INFO )/.test(text);
}

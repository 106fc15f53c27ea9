/** A public key is 42 bytes: "Ed", the key's id (8) and the Ed25519 key (32). */
import { causeOf, Refusal } from "../../base/refusal.ts";
import { readBoundedFile } from "../../base/text-file.ts";
import {
  bytesOf,
  commented,
  KEY_ID_BYTES,
  keyIdBytes,
  keyIdOf,
  linesOf,
  MAX_MINISIGN_FILE_BYTES,
  type SavedText,
} from "./minisign-text.ts";

export interface PublicKey {
  /** Sixteen hex digits. */
  readonly id: string;
  readonly bytes: Uint8Array;
}

export const ED25519 = "Ed";
export const SECRET_KEY_BYTES = 158;
const PUBLIC_KEY_BYTES = 42;

/** Takes a `.pub` file, or its line of base64 alone. */
export function parsePublicKey(saved: SavedText): PublicKey {
  const [line, ...others] = linesOf(saved);
  const bytes = bytesOf(line, PUBLIC_KEY_BYTES);
  if (bytesOf(line, SECRET_KEY_BYTES))
    throw new Refusal("this is a secret key; keep it to yourself, and give its .pub file");
  if (bytes?.toString("latin1", 0, 2) !== ED25519)
    throw new Refusal('this is no minisign public key; give the .pub file that "quayside keygen" wrote');
  if (others.some((other) => bytesOf(other, PUBLIC_KEY_BYTES)))
    throw new Refusal("this holds several keys; give each a file of its own");
  return { id: keyIdOf(bytes.subarray(2, 2 + KEY_ID_BYTES)), bytes: bytes.subarray(2 + KEY_ID_BYTES) };
}

export function readPublicKey(file: string): PublicKey {
  try {
    return parsePublicKey(readBoundedFile(file, MAX_MINISIGN_FILE_BYTES));
  } catch (error) {
    throw new Refusal(`${file}:1: ${causeOf(error)}`);
  }
}

export function formatPublicKey({ id, bytes }: PublicKey): string {
  return commented(`minisign public key ${id}`, Buffer.from(ED25519), keyIdBytes(id), bytes);
}

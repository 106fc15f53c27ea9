/**
 * A `.minisig` file:
 *
 *     untrusted comment: anything
 *     base64 of "ED", the key's id, and the signature of the file's BLAKE2b-512; or "Ed", and of the file itself
 *     trusted comment: anything
 *     base64 of the signature of that first signature and the trusted comment
 */
import { sign } from "node:crypto";
import { basename } from "node:path";
import { alternatives, oneLine } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { type JobOptions, runJob } from "../worker-job.ts";
import {
  bytesOf,
  commented,
  KEY_ID_BYTES,
  keyIdBytes,
  keyIdOf,
  linesOf,
  type SavedText,
} from "./minisign-text.ts";
import type { PublicKey } from "./public-key.ts";
import type { SecretKey } from "./secret-key.ts";
import { isSignedBy } from "./signed-by.ts";

export const SIGNATURE_ENDING = ".minisig";

const [PREHASHED, LEGACY] = ["ED", "Ed"];
const SIGNATURE_BYTES = 64;
const TRUSTED = "trusted comment: ";

export type SignatureFault = "damaged" | "unknown-key" | "changed-file" | "changed-comment";

class SignatureRefusal extends Refusal {
  constructor(
    readonly fault: SignatureFault,
    message: string,
  ) {
    super(message);
  }
}

export interface Signature {
  readonly keyId: string;
  readonly isPrehashed: boolean;
  readonly ofFile: Uint8Array;
  readonly trustedComment: string;
  readonly ofComment: Uint8Array;
}

export interface Verified {
  readonly keyId: string;
  readonly trustedComment: string;
}

/** With `check`, the answer is whether the signature holds. Without, it is the file's hash. */
export interface SignatureJob {
  readonly file: string;
  readonly check?: { readonly signature: Signature; readonly key: PublicKey };
}

function damaged(): SignatureRefusal {
  return new SignatureRefusal(
    "damaged",
    `the signature file is damaged; copy the ${SIGNATURE_ENDING} file again`,
  );
}

/** Nothing in the result can be trusted until `verifyFile` has passed. */
export function parseSignature(saved: SavedText): Signature {
  const [first, comment = "", last] = linesOf(saved);
  const bytes = bytesOf(first, 2 + KEY_ID_BYTES + SIGNATURE_BYTES);
  const ofComment = bytesOf(last, SIGNATURE_BYTES);
  const algorithm = bytes?.toString("latin1", 0, 2) ?? "";
  if (!bytes || !ofComment || ![PREHASHED, LEGACY].includes(algorithm) || !comment.startsWith(TRUSTED))
    throw damaged();
  return {
    keyId: keyIdOf(bytes.subarray(2, 2 + KEY_ID_BYTES)),
    isPrehashed: algorithm === PREHASHED,
    ofFile: bytes.subarray(2 + KEY_ID_BYTES),
    trustedComment: comment.slice(TRUSTED.length),
    ofComment,
  };
}

/** The text of the file's `.minisig`. It holds no time, so the same file and key give the same text. */
export async function signFile(
  file: string,
  { privateKey, publicKey }: SecretKey,
  options: JobOptions & { readonly trustedComment?: string } = {},
): Promise<string> {
  const comment = options.trustedComment ?? `file:${oneLine(basename(file))}\thashed`;
  if (/[\r\n]/.test(comment)) throw new Refusal("a trusted comment is one line; take the line break out");
  const ofFile = sign(
    null,
    await runJob<SignatureJob, Uint8Array>("signature-worker", { file }, options),
    privateKey,
  );
  const ofComment = sign(null, Buffer.concat([ofFile, Buffer.from(comment)]), privateKey);
  const head = commented(
    `signature from key ${publicKey.id}`,
    Buffer.from(PREHASHED),
    keyIdBytes(publicKey.id),
    ofFile,
  );
  return `${head}${TRUSTED}${comment}\n${ofComment.toString("base64")}\n`;
}

export function signerOf({ keyId }: Signature, trustedKeys: readonly PublicKey[]): PublicKey {
  const key = trustedKeys.find(({ id }) => id === keyId);
  if (key) return key;
  const remedy =
    trustedKeys.length > 0 ? `, or sign with ${alternatives(trustedKeys.map(({ id }) => id))}` : "";
  throw new SignatureRefusal(
    "unknown-key",
    `it is signed by the unknown key ${keyId}; trust that key${remedy}`,
  );
}

/** Streams the file on a thread of its own. A signature that does not hold is a `SignatureRefusal`. */
export async function verifyFile(
  file: string,
  signatureText: SavedText,
  trustedKeys: readonly PublicKey[],
  options: JobOptions = {},
): Promise<Verified> {
  const signature = parseSignature(signatureText);
  const key = signerOf(signature, trustedKeys);
  const job = { file, check: { signature, key } };
  return verdictOn(signature, key, await runJob<SignatureJob, boolean>("signature-worker", job, options));
}

/** For a caller that has read the file itself, and has its BLAKE2b-512. */
export function verifyHash(hash: Uint8Array, signature: Signature, key: PublicKey): Verified {
  return verdictOn(signature, key, isSignedBy(key, hash, signature.ofFile));
}

function verdictOn(signature: Signature, key: PublicKey, fileHolds: boolean): Verified {
  const { keyId, trustedComment, ofFile, ofComment } = signature;
  const commentHolds = isSignedBy(key, Buffer.concat([ofFile, Buffer.from(trustedComment)]), ofComment);
  if (fileHolds && commentHolds) return { keyId, trustedComment };
  if (commentHolds)
    throw new SignatureRefusal(
      "changed-file",
      "it has changed since it was signed; copy it again, or sign it again",
    );
  if (fileHolds)
    throw new SignatureRefusal(
      "changed-comment",
      "the signature's trusted comment has changed; sign the file again",
    );
  throw damaged();
}

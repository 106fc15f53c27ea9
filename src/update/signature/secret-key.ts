/**
 * A secret key is 158 bytes. With a password, those from 54 on are XORed with what scrypt makes of it.
 *
 *     0    "Ed"                          54   the key's id
 *     2    "Sc", or zeros: no password   62   the Ed25519 seed
 *     4    "B2"                          94   the public key
 *     6    scrypt's salt                 126  BLAKE2b-256 of "Ed" and bytes 54 to 125
 *     38   libsodium's opslimit, and at 46 its memlimit, little-endian
 */
import { createPrivateKey, type KeyObject, randomBytes, type ScryptOptions, scrypt } from "node:crypto";
import { blake2b } from "@noble/hashes/blake2.js";
import { Refusal } from "../../base/refusal.ts";
import {
  bytesOf,
  commented,
  KEY_ID_BYTES,
  keyIdBytes,
  keyIdOf,
  linesOf,
  type SavedText,
} from "./minisign-text.ts";
import { ED25519, type PublicKey, SECRET_KEY_BYTES } from "./public-key.ts";

export interface SecretKey {
  readonly publicKey: PublicKey;
  readonly privateKey: KeyObject;
}

const AT = {
  kdf: 2,
  hash: 4,
  salt: 6,
  operations: 38,
  memory: 46,
  id: 54,
  seed: 62,
  public: 94,
  sum: 126,
} as const;
const [SCRYPT, NO_PASSWORD, BLAKE2B] = ["Sc", "\0\0", "B2"];
const SEED_BYTES = 32;
/** What stands before an Ed25519 seed in PKCS #8 (RFC 8410). */
const PKCS8_PREFIX = Buffer.from("302e020100300506032b657004220420", "hex");

/** What a password costs to try. It is an eighth of minisign's, so that a small machine can sign too. */
const OWN_MEMORY_BYTES = 2 ** 27;
/** minisign takes 1 GiB. A key that asks for over twice that is damaged. */
const MAX_MEMORY_BYTES = 2 ** 31;
const BYTES_FOR_AN_OPERATION = 32;

function keyFrom(id: Uint8Array, seed: Uint8Array): SecretKey {
  const privateKey = createPrivateKey({
    key: Buffer.concat([PKCS8_PREFIX, seed]),
    format: "der",
    type: "pkcs8",
  });
  const bytes = Buffer.from(privateKey.export({ format: "jwk" }).x ?? "", "base64url");
  return { privateKey, publicKey: { id: keyIdOf(id), bytes } };
}

export function generateKey(): SecretKey {
  return keyFrom(randomBytes(KEY_ID_BYTES), randomBytes(SEED_BYTES));
}

/** As libsodium turns its two limits into scrypt's parameters. */
function scryptOptions(operationsLimit: number, memory: number): ScryptOptions {
  const [operations, r] = [Math.max(operationsLimit, 32_768), 8];
  const isShortOfTime = operations < Math.floor(memory / BYTES_FOR_AN_OPERATION);
  const most = Math.floor(isShortOfTime ? operations / (4 * r) : memory / (128 * r));
  let N = 2;
  while (N <= Math.floor(most / 2)) N *= 2;
  const p = isShortOfTime ? 1 : Math.floor(operations / (4 * N * r));
  return { N, r, p, maxmem: 2 * MAX_MEMORY_BYTES };
}

/** Both locks and unlocks. */
async function applyPassword(bytes: Buffer, password: string): Promise<void> {
  const operations = Number(bytes.readBigUInt64LE(AT.operations));
  const memory = Number(bytes.readBigUInt64LE(AT.memory));
  if (Math.max(memory, operations * BYTES_FOR_AN_OPERATION) > MAX_MEMORY_BYTES)
    throw new Refusal("the secret key is damaged; use a copy of it");
  const [salt, locked] = [bytes.subarray(AT.salt, AT.operations), bytes.subarray(AT.id)];
  const stream = await new Promise<Buffer>((resolve, reject) =>
    scrypt(password, salt, locked.length, scryptOptions(operations, memory), (error, made) => {
      if (!error) return resolve(made);
      reject(new Refusal(`the key's password needs ${memory / 2 ** 20} MiB of memory; use a larger machine`));
    }),
  );
  locked.set(locked.map((byte, index) => byte ^ (stream[index] ?? 0)));
}

function secretBytesOf(saved: SavedText): Buffer | undefined {
  const bytes = bytesOf(linesOf(saved)[0], SECRET_KEY_BYTES);
  const kinds = [SCRYPT, NO_PASSWORD].map((kdf) => ED25519 + kdf + BLAKE2B);
  return kinds.includes(bytes?.toString("latin1", 0, AT.salt) ?? "") ? bytes : undefined;
}

export function isSecretKey(saved: SavedText): boolean {
  return secretBytesOf(saved) !== undefined;
}

/** `askPassword` is called only for a key that has one. */
export async function parseSecretKey(
  saved: SavedText,
  askPassword: () => string | Promise<string>,
): Promise<SecretKey> {
  const bytes = secretBytesOf(saved);
  if (!bytes)
    throw new Refusal('this is no minisign secret key; give the .key file that "quayside keygen" wrote');
  const isLocked = bytes.toString("latin1", AT.kdf, AT.hash) === SCRYPT;
  if (isLocked) await applyPassword(bytes, await askPassword());
  const key = keyFrom(bytes.subarray(AT.id, AT.seed), bytes.subarray(AT.seed, AT.public));
  // minisign leaves the checksum of a key without a password empty, but the two halves must always match.
  if (bytes.subarray(AT.public, AT.sum).equals(key.publicKey.bytes)) return key;
  throw new Refusal(
    isLocked ? "the password is wrong; try again" : "the secret key is damaged; use a copy of it",
  );
}

/** An empty password is none. */
export async function formatSecretKey({ publicKey, privateKey }: SecretKey, password = ""): Promise<string> {
  const bytes = Buffer.alloc(SECRET_KEY_BYTES);
  const seed = Buffer.from(privateKey.export({ format: "jwk" }).d ?? "", "base64url");
  const secret = Buffer.concat([keyIdBytes(publicKey.id), seed, publicKey.bytes]);
  bytes.write(ED25519 + (password ? SCRYPT : NO_PASSWORD) + BLAKE2B, "latin1");
  bytes.set(secret, AT.id);
  bytes.set(
    blake2b(Buffer.concat([Buffer.from(ED25519), secret]), { dkLen: SECRET_KEY_BYTES - AT.sum }),
    AT.sum,
  );
  if (password) {
    bytes.set(randomBytes(AT.operations - AT.salt), AT.salt);
    bytes.writeBigUInt64LE(BigInt(OWN_MEMORY_BYTES / BYTES_FOR_AN_OPERATION), AT.operations);
    bytes.writeBigUInt64LE(BigInt(OWN_MEMORY_BYTES), AT.memory);
    await applyPassword(bytes, password);
  }
  return commented(`minisign ${password ? "encrypted " : ""}secret key ${publicKey.id}`, bytes);
}

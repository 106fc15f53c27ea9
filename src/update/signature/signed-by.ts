/** Apart from the key itself, which the settings read: loading node:crypto delays a start. */
import { createPublicKey, verify } from "node:crypto";
import type { PublicKey } from "./public-key.ts";

export function isSignedBy({ bytes }: PublicKey, message: Uint8Array, signature: Uint8Array): boolean {
  const jwk = { kty: "OKP", crv: "Ed25519", x: Buffer.from(bytes).toString("base64url") };
  return verify(null, message, createPublicKey({ format: "jwk", key: jwk }), signature);
}

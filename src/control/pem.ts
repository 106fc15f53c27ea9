import { createPrivateKey, X509Certificate } from "node:crypto";
import { causeOf, Refusal } from "../base/refusal.ts";
import { decodeText, readBoundedFile } from "../base/text-file.ts";

/** Every public authority together takes a quarter of this. */
const MAX_PEM_BYTES = 2 ** 20;

function readPem(file: string, check: (pem: string) => unknown, complaint: string): string {
  let bytes: Buffer;
  try {
    bytes = readBoundedFile(file, MAX_PEM_BYTES);
  } catch (error) {
    throw new Refusal(`${file}: ${causeOf(error)}; name a PEM file`);
  }
  const { text } = decodeText(bytes);
  try {
    check(text);
    return text;
  } catch {
    throw new Refusal(`${file}:1: ${complaint}`);
  }
}

export function readCertificates(file: string): string {
  const complaint = 'this is no certificate in PEM; convert it with "openssl x509 -inform der"';
  return readPem(file, (pem) => new X509Certificate(pem), complaint);
}

/** A certificate with its chain, and its key. Without `keyFile` the key is in the same file. */
export function readIdentity(
  file: string,
  keyFile: string = file,
): { readonly cert: string; readonly key: string } {
  const cert = readCertificates(file);
  const key = readPem(
    keyFile,
    createPrivateKey,
    'this holds no key in PEM without a password; write one with "openssl pkey"',
  );
  if (new X509Certificate(cert).checkPrivateKey(createPrivateKey(key))) return { cert, key };
  throw new Refusal(
    `${keyFile}:1: this key is not that of the first certificate in ${file}; name the pair that belong together`,
  );
}

import assert from "node:assert/strict";
import { truncateSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { Refusal } from "../../src/base/refusal.ts";
import { formatPublicKey, parsePublicKey } from "../../src/update/signature/public-key.ts";
import { formatSecretKey, generateKey, parseSecretKey } from "../../src/update/signature/secret-key.ts";
import { parseSignature, signFile, verifyFile } from "../../src/update/signature/signature.ts";
import { fileWith, SAVED_FORMS } from "../support/files.ts";
import { holds } from "../support/property.ts";

const [key, other] = [generateKey(), generateKey()];
const file = fileWith("theme.zip", "content");
const signature = await signFile(file, key, { trustedComment: "café " });
const [publicText, secretText] = [formatPublicKey(key.publicKey), await formatSecretKey(key)];

function withSignatureBytes(change: (bytes: Buffer) => unknown): string {
  const line = signature.split("\n")[1];
  const bytes = Buffer.from(line, "base64");
  change(bytes);
  return signature.replace(line, bytes.toString("base64"));
}

test("a signature holds for its file and key, and holds no time", async () => {
  const verified = await verifyFile(file, signature, [other.publicKey, key.publicKey]);
  assert.deepEqual(verified, { keyId: key.publicKey.id, trustedComment: "café " });
  assert.equal(parseSignature(await signFile(file, key)).trustedComment, "file:theme.zip\thashed");
});

test("an unknown key, a changed byte, a changed comment and a damaged signature are told apart", async () => {
  const trusted = [key.publicKey];
  const cases = [
    [file, signature, [other.publicKey], "unknown-key", new RegExp(`unknown key ${key.publicKey.id}; `)],
    [fileWith("theme.zip", "contenu"), signature, trusted, "changed-file", /changed since it was signed; /],
    [file, signature.replace("café", "tea"), trusted, "changed-comment", /trusted comment has changed; /],
    [file, signature.slice(0, -9), trusted, "damaged", /signature file is damaged; /],
    [file, withSignatureBytes((bytes) => bytes.fill(7, 20, 30)), trusted, "damaged", /damaged/],
    [file, signature, [{ ...other.publicKey, id: key.publicKey.id }], "damaged", /damaged/],
  ];
  for (const [path, text, keys, fault, message] of cases)
    await assert.rejects(verifyFile(path, text, keys), { fault, message });
});

test("a legacy signature of a file too large for memory is refused with a remedy", async () => {
  const large = fileWith("large", "");
  truncateSync(large, 2 ** 24 + 1);
  const legacy = withSignatureBytes((bytes) => bytes.write("Ed"));
  await assert.rejects(verifyFile(large, legacy, [key.publicKey]), /up to 16 MiB; sign the file again/);
});

test("keys and signatures read the same however an editor saved them", async () => {
  for (const [form, save] of Object.entries(SAVED_FORMS)) {
    assert.deepEqual(parsePublicKey(save(publicText)), key.publicKey, form);
    assert.deepEqual((await parseSecretKey(save(secretText), assert.fail)).publicKey, key.publicKey, form);
    assert.deepEqual(parseSignature(save(signature)), parseSignature(signature), form);
  }
  assert.deepEqual(parsePublicKey(` ${publicText.split("\n")[1]} `), key.publicKey);
});

test("one kind of key is not taken for the other, nor two keys for one", async () => {
  assert.throws(() => parsePublicKey(secretText), /this is a secret key; /);
  assert.throws(() => parsePublicKey(publicText + formatPublicKey(other.publicKey)), /several keys; /);
  await assert.rejects(parseSecretKey(publicText, assert.fail), /no minisign secret key; /);
});

test("a key with a password opens only with that", async () => {
  const locked = await formatSecretKey(key, "sésame");
  assert.deepEqual((await parseSecretKey(locked, () => "sésame")).publicKey, key.publicKey);
  await assert.rejects(
    parseSecretKey(locked, () => "sesame"),
    /password is wrong/,
  );
});

test("a key or signature with any edit is read or refused", async () => {
  const readers = fc.constantFrom(
    [publicText, parsePublicKey],
    [signature, parseSignature],
    [secretText, (text) => parseSecretKey(text, () => "")],
  );
  await holds(
    fc.asyncProperty(
      readers,
      fc.nat(300),
      fc.nat(3),
      fc.string({ maxLength: 3 }),
      async ([text, read], at, cut, typed) => {
        try {
          return Boolean(await read(text.slice(0, at) + typed + text.slice(at + cut)));
        } catch (error) {
          return error instanceof Refusal;
        }
      },
    ),
  );
});

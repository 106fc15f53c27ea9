import { lstatSync, rmSync, writeFileSync } from "node:fs";
import { syncPath } from "../base/durable-file.ts";
import { oneLine } from "../base/printable.ts";
import { causeOf, Refusal } from "../base/refusal.ts";
import { newPassword } from "../update/signature/key-file.ts";
import { formatPublicKey } from "../update/signature/public-key.ts";
import { formatSecretKey, generateKey } from "../update/signature/secret-key.ts";
import { print } from "./output.ts";

function create(file: string, text: string, mode: number): void {
  try {
    writeFileSync(file, text, { flag: "wx", mode });
    syncPath(file);
  } catch (error) {
    throw new Refusal(`${file}: ${causeOf(error)}; choose another name`);
  }
}

export async function keygen(name: string, wantsPassword: boolean): Promise<void> {
  const stem = name.replace(/\.(key|pub)$/i, "");
  const [secretFile, publicFile] = [`${stem}.key`, `${stem}.pub`];
  const taken = [secretFile, publicFile].find((file) => lstatSync(file, { throwIfNoEntry: false }));
  if (taken) throw new Refusal(`${taken}: it exists, and a key is never overwritten; choose another name`);
  const [key, password] = [generateKey(), wantsPassword ? await newPassword() : ""];
  create(secretFile, await formatSecretKey(key, password), 0o600);
  try {
    create(publicFile, formatPublicKey(key.publicKey), 0o644);
  } catch (error) {
    rmSync(secretFile);
    throw error;
  }
  print(
    oneLine(
      `${secretFile}: the secret key, ${password ? "with a" : "with no"} password. Keep it to yourself.`,
    ),
  );
  print(oneLine(`${publicFile}: the public key ${key.publicKey.id}, for kiosks to trust.`));
}

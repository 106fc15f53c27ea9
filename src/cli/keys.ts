import { lstatSync, rmSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { syncPath } from "../base/durable-file.ts";
import { oneLine } from "../base/printable.ts";
import { causeOf, Refusal } from "../base/refusal.ts";
import { readBoundedFile } from "../base/text-file.ts";
import { MAX_MINISIGN_FILE_BYTES } from "../update/signature/minisign-text.ts";
import { formatPublicKey } from "../update/signature/public-key.ts";
import {
  formatSecretKey,
  generateKey,
  parseSecretKey,
  type SecretKey,
} from "../update/signature/secret-key.ts";
import { print } from "./output.ts";

const PASSWORD_VARIABLE = "QUAYSIDE_KEY_PASSWORD";

/** Asks each question in turn, and does not show what is typed. */
async function askUnseen(...questions: readonly string[]): Promise<string[]> {
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  const lines = terminal[Symbol.asyncIterator]();
  const answers: string[] = [];
  try {
    for (const question of questions) {
      process.stderr.write(question);
      const line = await lines.next();
      process.stderr.write("\n");
      if (line.done) throw new Refusal("no password was given; nothing was written");
      answers.push(line.value);
      if (line.value === "") break;
    }
    return answers;
  } finally {
    terminal.close();
  }
}

async function newPassword(): Promise<string> {
  const given = process.env[PASSWORD_VARIABLE];
  if (given !== undefined || !process.stdin.isTTY) return given ?? "";
  const [password = "", again = ""] = await askUnseen("Password (Enter for none): ", "Once more: ");
  if (password !== again) throw new Refusal("the two passwords differ; try again");
  return password;
}

async function knownPassword(): Promise<string> {
  const given = process.env[PASSWORD_VARIABLE];
  if (given) return given;
  if (!process.stdin.isTTY)
    throw new Refusal(`the key has a password; set ${PASSWORD_VARIABLE}, or use a terminal`);
  return (await askUnseen("The key's password: ")).join("");
}

export async function openSecretKey(file: string): Promise<SecretKey> {
  try {
    return await parseSecretKey(readBoundedFile(file, MAX_MINISIGN_FILE_BYTES), knownPassword);
  } catch (error) {
    throw new Refusal(`${file}:1: ${causeOf(error)}`);
  }
}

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

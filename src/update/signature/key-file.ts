/** A secret key's file, and the password that goes with it. */
import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { readBoundedFile } from "../../base/text-file.ts";
import { MAX_MINISIGN_FILE_BYTES } from "./minisign-text.ts";
import { parseSecretKey, type SecretKey } from "./secret-key.ts";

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

export async function newPassword(): Promise<string> {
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

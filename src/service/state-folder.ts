import { closeSync, mkdirSync, openSync, readFileSync, readSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { writeDurably } from "../base/durable-file.ts";
import { causeOf, errorCode, Refusal } from "../base/refusal.ts";
import { decodeText } from "../base/text-file.ts";

const STATE_FORMAT = 1;
const TOKEN_BYTES = 24;

export function defaultStateFolder(): string {
  return join(process.env.XDG_STATE_HOME || join(homedir(), ".local/state"), "quayside");
}

/** Empty if there is no such file, as it also is after some power cuts. */
function readValue(file: string): string {
  try {
    return decodeText(readFileSync(file)).text.replaceAll("\0", "").trim();
  } catch (error) {
    if (errorCode(error) === "ENOENT") return "";
    throw error;
  }
}

function writeValue(file: string, value: string): string {
  writeDurably(file, `${value}\n`);
  return value;
}

/** Unlike /dev/urandom, this waits until the kernel has gathered entropy, as a board's first start may need to. */
function newToken(): string {
  const [descriptor, bytes] = [openSync("/dev/random", "r"), Buffer.alloc(TOKEN_BYTES)];
  try {
    for (let length = 0; length < TOKEN_BYTES; ) length += readSync(descriptor, bytes.subarray(length));
    return bytes.toString("hex");
  } finally {
    closeSync(descriptor);
  }
}

/** Empty if the kiosk has never started with this folder. */
export function storedToken(folder: string): string {
  return readValue(join(folder, "token"));
}

/** Makes the folder and its token on first use, and afterwards writes nothing. */
export function openStateFolder(folder: string): { readonly token: string } {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const format =
      readValue(join(folder, "format")) || writeValue(join(folder, "format"), String(STATE_FORMAT));
    if (format !== String(STATE_FORMAT)) throw new Refusal("it was written by a later Quayside");
    const token = storedToken(folder) || writeValue(join(folder, "token"), newToken());
    if (!/^[!-~]+$/.test(token)) throw new Refusal("its token is not one word of ASCII");
    return { token };
  } catch (error) {
    throw new Refusal(
      `${folder}: cannot keep state here (${causeOf(error)}); choose another folder with --state`,
    );
  }
}

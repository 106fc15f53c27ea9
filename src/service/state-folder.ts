import { closeSync, mkdirSync, openSync, readFileSync, readSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { writeDurably } from "../base/durable-file.ts";
import { LaterFormat } from "../base/record-file.ts";
import { causeOf, errorCode, Refusal } from "../base/refusal.ts";
import { decodeText } from "../base/text-file.ts";
import type { TokenKind } from "../control/access.ts";

const STATE_FORMAT = 1;
const TOKEN_BYTES = 24;
/** What a header can carry. */
const TOKEN = /^[!-~]+$/;
/** In a fleet of a thousand, two share a name once in 8,000 fleets. */
const NAME_BYTES = 4;
const TOKEN_FILES: Readonly<Record<TokenKind, string>> = { admin: "token", read: "read-token" };

export function defaultStateFolder(): string {
  return join(process.env.XDG_STATE_HOME || join(homedir(), ".local/state"), "quayside");
}

export function couldBeToken(text: string): boolean {
  return TOKEN.test(text);
}

/** Unlike /dev/urandom, this waits until the kernel has gathered entropy, as a board's first start may need to. */
function randomHex(length: number): string {
  const [descriptor, bytes] = [openSync("/dev/random", "r"), Buffer.alloc(length)];
  try {
    for (let filled = 0; filled < length; ) filled += readSync(descriptor, bytes.subarray(filled));
    return bytes.toString("hex");
  } finally {
    closeSync(descriptor);
  }
}

export function newToken(): string {
  return randomHex(TOKEN_BYTES);
}

/** The small files of the state folder. Each is made when it is first asked for. */
export class StateFolder {
  private readonly known = new Map<string, string>();

  constructor(readonly path: string) {}

  /** Makes the folder and its token on first use, and afterwards writes nothing. */
  static open(path: string): StateFolder {
    const folder = new StateFolder(path);
    try {
      mkdirSync(path, { recursive: true, mode: 0o700 });
      const format = Number(folder.read("format"));
      if (format > STATE_FORMAT) throw new LaterFormat();
      if (format !== STATE_FORMAT) folder.write("format", String(STATE_FORMAT));
      if (!couldBeToken(folder.storedToken || folder.write(TOKEN_FILES.admin, newToken())))
        throw new Refusal("its token is not one word of ASCII");
      return folder;
    } catch (error) {
      throw new Refusal(
        `${path}: cannot keep state here (${causeOf(error)}); choose another folder with --state`,
      );
    }
  }

  /** Empty if the kiosk has never started with this folder. */
  get storedToken(): string {
    return this.read(TOKEN_FILES.admin);
  }

  /** Different on each device, so that two new ones on one network can be told apart. */
  get deviceName(): string {
    return this.lasting("name", /^[a-z\d][a-z\d-]{0,62}$/, () => `quayside-${randomHex(NAME_BYTES)}`);
  }

  token(kind: TokenKind): string {
    return this.lasting(TOKEN_FILES[kind], TOKEN, newToken);
  }

  replaceToken(kind: TokenKind, token: string): void {
    this.known.set(TOKEN_FILES[kind], this.write(TOKEN_FILES[kind], token));
  }

  /** Returns how many starts there have been before this one. */
  countStart(): number {
    const before = Number(this.lasting("starts", /^\d{1,15}$/, () => "0"));
    this.tryToWrite("starts", String(before + 1));
    return before;
  }

  private lasting(name: string, pattern: RegExp, make: () => string): string {
    const stored = this.known.get(name) ?? this.read(name);
    const value = pattern.test(stored) ? stored : this.tryToWrite(name, make());
    this.known.set(name, value);
    return value;
  }

  /** Empty if there is no such file, as it also is after some power cuts. */
  private read(name: string): string {
    try {
      return decodeText(readFileSync(join(this.path, name)))
        .text.replaceAll("\0", "")
        .trim();
    } catch (error) {
      if (errorCode(error) === "ENOENT") return "";
      throw error;
    }
  }

  private write(name: string, value: string): string {
    writeDurably(join(this.path, name), `${value}\n`);
    return value;
  }

  /** A full disk must not cost the consoles, by which it can be mended. The value then lasts for this start. */
  private tryToWrite(name: string, value: string): string {
    try {
      return this.write(name, value);
    } catch {
      return value;
    }
  }
}

import { readFile } from "node:fs/promises";
import type { IncomingMessage } from "node:http";
import { packagePath } from "../base/package.ts";
import { decodeText } from "../base/text-file.ts";
import { CommandError, type CommandErrorCode } from "../commands/command-error.ts";
import { MAX_COMMAND_LENGTH } from "../commands/registry.ts";
import type { Controlled } from "./controlled.ts";

export interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: string | Uint8Array;
  readonly headers?: Readonly<Record<string, string>>;
}

export interface Route {
  readonly method: "GET" | "POST";
  readonly path: string;
  answer(kiosk: Controlled, request: IncomingMessage): Reply | Promise<Reply>;
}

/** The longest command, in the widest characters. */
const MAX_COMMAND_BYTES = 4 * MAX_COMMAND_LENGTH;

const STATUS_OF_CODE: Readonly<Record<CommandErrorCode, number>> = {
  "unknown-command": 400,
  "bad-argument": 400,
  denied: 403,
  "not-found": 404,
  limit: 413,
  unsupported: 400,
};

function json(value: unknown, status = 200): Reply {
  return { status, type: "application/json", body: `${JSON.stringify(value)}\n` };
}

export function failure(status: number, code: string, message: string): Reply {
  return json({ ok: false, code, message }, status);
}

function webFile(path: string, name: string, type: string): Route {
  const answer = async (): Promise<Reply> => ({
    status: 200,
    type,
    body: await readFile(packagePath("build/assets/web", name)),
  });
  return { method: "GET", path, answer };
}

/** A body over the limit is read to its end and dropped, since many clients listen only once they have sent. */
async function readCommand(request: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length <= MAX_COMMAND_BYTES) chunks.push(chunk);
  }
  if (length > MAX_COMMAND_BYTES)
    throw new CommandError("limit", `a command may have at most ${MAX_COMMAND_LENGTH} characters`);
  return decodeText(Buffer.concat(chunks)).text;
}

async function runCommand(kiosk: Controlled, request: IncomingMessage): Promise<Reply> {
  try {
    return json({
      ok: true,
      result: (await kiosk.commands.run(await readCommand(request), "admin")) ?? null,
    });
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    return failure(STATUS_OF_CODE[error.code], error.code, error.message);
  }
}

async function screenshot({ scene, display, codecs }: Controlled): Promise<Reply> {
  return {
    status: 200,
    type: "image/png",
    body: await codecs.encodePng(() => scene.capture(scene, display.rotation)),
  };
}

export const ROUTES: readonly Route[] = [
  webFile("/", "index.html", "text/html; charset=utf-8"),
  webFile("/console.js", "console.js", "text/javascript; charset=utf-8"),
  webFile("/console.css", "console.css", "text/css; charset=utf-8"),
  {
    method: "GET",
    path: "/healthz",
    answer: ({ frames }) =>
      frames.healthy ? json({ ok: true }) : failure(503, "not-drawing", "no frame is on screen"),
  },
  { method: "GET", path: "/api/status", answer: (kiosk) => json(kiosk.status()) },
  { method: "GET", path: "/api/tree", answer: ({ scene }) => json(scene.tree()) },
  { method: "GET", path: "/api/screenshot", answer: screenshot },
  { method: "POST", path: "/api/command", answer: runCommand },
];

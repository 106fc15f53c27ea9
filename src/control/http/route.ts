import type { IncomingMessage } from "node:http";
import type { Right } from "../../commands/command.ts";
import type { CommandErrorCode } from "../../commands/command-error.ts";
import type { Answer } from "../answer.ts";
import type { Controlled } from "../controlled.ts";
import type { Metrics } from "../metrics.ts";

export const JSON_TYPE = "application/json";
export const SIGNATURE_HEADER = "Quayside-Signature";

export interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: string | Uint8Array;
  readonly headers?: Readonly<Record<string, string>>;
}

/** A theme's or a firmware's archive as it arrives. */
export interface Upload {
  readonly name: string;
  readonly stream: AsyncIterable<Uint8Array>;
  readonly bytes: number | undefined;
}

/** What the routes work on. */
export interface Site {
  readonly kiosk: Controlled;
  readonly metrics: Metrics;
  installFirmware(upload: Upload, signature: string, force: boolean): Promise<unknown>;
  installTheme(upload: Upload): Promise<unknown>;
}

/** One request, whose token has been checked. */
export interface Exchange extends Site {
  readonly request: IncomingMessage;
  readonly query: URLSearchParams;
  readonly right: Right;
}

/** What is sent one way, with a JSON Schema if it is JSON or text. */
export interface Content {
  readonly type: string;
  readonly schema?: object;
}

/** The server, the checks of tokens and the OpenAPI document are all made from these. */
export interface Route {
  readonly method: "GET" | "POST" | "PUT" | "PATCH";
  readonly path: string;
  /** OpenAPI's `operationId`, after which generated clients name their functions. */
  readonly name: string;
  readonly summary: string;
  readonly right: Right | "none";
  /** Each parameter, with what it means. */
  readonly query?: Readonly<Record<string, string>>;
  readonly headers?: Readonly<Record<string, string>>;
  readonly takes?: Content;
  /** A WebSocket has none. */
  readonly gives?: Content;
  /** Its body may take any time, as long as it keeps coming. */
  readonly isUpload?: true;
  /** A refusal that it throws becomes the reply. */
  answer(exchange: Exchange): Reply | Promise<Reply>;
}

const STATUS_OF_CODE: Readonly<Record<CommandErrorCode, number>> = {
  "unknown-command": 400,
  "bad-argument": 400,
  "bad-checksum": 400,
  unsupported: 400,
  unauthorized: 401,
  denied: 403,
  "not-found": 404,
  limit: 413,
  "back-off": 429,
  internal: 500,
};

export function json(value: unknown, status = 200): Reply {
  return { status, type: JSON_TYPE, body: `${JSON.stringify(value)}\n` };
}

/** For the failures that only HTTP has. */
export function failure(status: number, code: string, message: string): Reply {
  return json({ ok: false, code, message }, status);
}

export function replyOf(answer: Answer): Reply {
  return json(answer, answer.ok ? 200 : STATUS_OF_CODE[answer.code]);
}

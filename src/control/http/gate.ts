/** Who may make a request: its token, and the page that it comes from. */
import type { IncomingMessage } from "node:http";
import { CommandError } from "../../commands/command-error.ts";
import type { Access, TokenKind } from "../access.ts";
import { SIGNATURE_HEADER } from "./route.ts";

/** A browser cannot set a header on a WebSocket, so it offers the token as a subprotocol, in hex. */
function tokenOf({ headers }: IncomingMessage): string | undefined {
  const inProtocol = /(?:^|[ ,])bearer\.([\da-f]+)/.exec(headers["sec-websocket-protocol"] ?? "")?.[1];
  const inHeader = /^Bearer +(\S+) *$/i.exec(headers.authorization ?? "")?.[1];
  return inHeader ?? (inProtocol && Buffer.from(inProtocol, "hex").toString());
}

/** Throws a `CommandError`. */
export function rightOf(request: IncomingMessage, access: Access): TokenKind {
  const token = tokenOf(request);
  if (token !== undefined) return access.rightOf(token, request.socket.remoteAddress ?? "");
  throw new CommandError(
    "unauthorized",
    'send "Authorization: Bearer <token>"; the token is in the file "token" of the state folder',
  );
}

/** The headers that let an allowed site's page read the reply. Refuses a page of any other site. */
export function originHeaders(
  { headers }: IncomingMessage,
  allowed: readonly string[],
): Record<string, string> {
  const { origin, host } = headers;
  if (origin === undefined || origin.toLowerCase().replace(/^https?:\/\//, "") === host?.toLowerCase())
    return {};
  if (!allowed.includes(origin))
    throw new CommandError(
      "denied",
      "this request comes from another site's page; name that site with --origin",
    );
  return {
    "Access-Control-Allow-Origin": origin,
    "Access-Control-Allow-Headers": `Authorization, Content-Type, ${SIGNATURE_HEADER}`,
    "Access-Control-Allow-Methods": "GET, POST, PUT, PATCH",
    "Access-Control-Max-Age": "600",
    Vary: "Origin",
  };
}

import type { IncomingMessage } from "node:http";
import { decodeText } from "../../base/text-file.ts";
import { CommandError } from "../../commands/command-error.ts";
import { parseJsonObject } from "../../commands/parameters.ts";

/** Every variable that there may be, each with a long name and a sentence. */
const MAX_JSON_BYTES = 2 ** 20;

/** A body over the limit is read to its end and dropped, since many clients listen only once they have sent. */
export async function textOf(request: IncomingMessage, maxBytes: number): Promise<string> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length <= maxBytes) chunks.push(chunk);
  }
  if (length > maxBytes) throw new CommandError("limit", `the body may have at most ${maxBytes / 1024} KiB`);
  return decodeText(Buffer.concat(chunks)).text;
}

/** Whatever its Content-Type says, since `curl -d` says that it is a form. */
export async function objectOf(request: IncomingMessage): Promise<Record<string, unknown>> {
  return parseJsonObject(await textOf(request, MAX_JSON_BYTES));
}

import { readFileSync } from "node:fs";
import { packagePath } from "../../base/package.ts";
import { quoted } from "../../base/printable.ts";
import { decodeText } from "../../base/text-file.ts";
import { parseInteger } from "../../base/values.ts";
import { MAX_COMMAND_BYTES } from "../../commands/registry.ts";
import { quoteWord } from "../../commands/words.ts";
import { TOKEN_KINDS } from "../access.ts";
import { runLine } from "../answer.ts";
import { objectOf, textOf } from "./body.ts";
import { openApiOf } from "./openapi.ts";
import {
  type Content,
  type Exchange,
  failure,
  JSON_TYPE,
  json,
  type Reply,
  type Route,
  replyOf,
  SIGNATURE_HEADER,
  type Upload,
} from "./route.ts";
import { type SCHEMAS, schemaOf } from "./schemas.ts";

export const LIVE_PATH = "/api/live";
export const EVENTS_PATH = "/api/events";
const PROMETHEUS_TYPE = "text/plain; version=0.0.4; charset=utf-8";
/** A token that the owner chooses has at most 256 characters. */
const MAX_TOKEN_BYTES = 1024;

function jsonOf(name: keyof typeof SCHEMAS): Content {
  return { type: JSON_TYPE, schema: schemaOf(name) };
}

const SUCCESS: Content = jsonOf("Success");
const PLAIN_TEXT: Content = { type: "text/plain", schema: { type: "string" } };

/** Runs a command whose arguments are already read. The route has checked the right. */
function invoke({ kiosk, right }: Exchange, name: string, values: Record<string, unknown> = {}): unknown {
  return kiosk.commands.find(name).run(values, { right });
}

async function success(result: unknown): Promise<Reply> {
  return replyOf({ ok: true, result: (await result) ?? null });
}

async function run({ kiosk, right }: Exchange, line: string): Promise<Reply> {
  return replyOf(await runLine(line, { right }, kiosk));
}

function webFile(path: string, file: string, type: string, name: string, summary: string): Route {
  // Anyone may ask for it, so all share one copy.
  let body: Buffer | undefined;
  const answer = (): Reply => {
    body ??= readFileSync(packagePath("build/assets/web", file));
    return { status: 200, type: `${type}; charset=utf-8`, body };
  };
  return { method: "GET", path, name, summary, right: "none", gives: { type }, answer };
}

/** A route that gives what `read` finds, or by default what the command of that name answers. */
function reading(
  path: string,
  name: keyof typeof SCHEMAS,
  summary: string,
  read: (exchange: Exchange) => unknown = (exchange) => invoke(exchange, name),
): Route {
  const answer = async (exchange: Exchange): Promise<Reply> => json(await read(exchange));
  return { method: "GET", path, name: `get${name}`, summary, right: "read", gives: jsonOf(name), answer };
}

function webSocket(path: string, name: string, summary: string): Route {
  const answer = (): Reply => ({
    ...failure(426, "websocket", "this route is a WebSocket"),
    headers: { Upgrade: "websocket" },
  });
  return { method: "GET", path, name, summary, right: "read", answer };
}

async function screenshot({ kiosk: { scene, display, codecs } }: Exchange): Promise<Reply> {
  return {
    status: 200,
    type: "image/png",
    body: await codecs.encodePng(() => scene.capture(scene, display.rotation)),
  };
}

function uploadOf({ request, query }: Exchange): Upload {
  const length = request.headers["content-length"];
  const name = query.get("name");
  return {
    name: name ? quoted(name).slice(1, -1) : "the upload",
    // A refusal half way must leave the connection whole, for the reply.
    stream: request.iterator({ destroyOnReturn: false }),
    bytes: length === undefined ? undefined : Number(length),
  };
}

function uploadFirmware(exchange: Exchange): Promise<Reply> {
  const signature = Buffer.from(
    String(exchange.request.headers[SIGNATURE_HEADER.toLowerCase()] ?? ""),
    "base64",
  );
  const force = parseInteger(exchange.query.get("force") ?? "0", 0, 1) === 1;
  return success(exchange.installFirmware(uploadOf(exchange), decodeText(signature).text, force));
}

const WRITE = { right: "admin", gives: SUCCESS } as const;

export const ROUTES: readonly Route[] = [
  webFile("/", "index.html", "text/html", "getConsole", "The web console."),
  webFile("/console.js", "console.js", "text/javascript", "getConsoleScript", "The web console's script."),
  webFile("/console.css", "console.css", "text/css", "getConsoleStyle", "The web console's style."),
  {
    method: "GET",
    path: "/healthz",
    name: "getHealth",
    summary: "200 once a frame is on screen and while frames can be drawn; otherwise 503.",
    right: "none",
    gives: jsonOf("Health"),
    answer: ({ kiosk }) =>
      kiosk.frames.healthy ? json({ ok: true }) : failure(503, "not-drawing", "no frame is on screen"),
  },
  reading("/api/status", "Status", "The version, theme, desk, display, devices, connections and health."),
  reading("/api/right", "Right", "The right that this token gives.", ({ right }) => ({ right })),
  {
    ...reading("/api/tree", "Node", "What is visible, as nodes in screen pixels.", ({ kiosk }) =>
      kiosk.scene.tree(),
    ),
    name: "getTree",
  },
  {
    method: "GET",
    path: "/api/screenshot",
    name: "getScreenshot",
    summary: "The upright picture, as a PNG.",
    right: "read",
    gives: { type: "image/png" },
    answer: screenshot,
  },
  {
    method: "POST",
    path: "/api/command",
    name: "runCommand",
    summary: "Run the one command that is the body. The read-only token may run those that only read.",
    right: "read",
    takes: PLAIN_TEXT,
    gives: SUCCESS,
    answer: async (exchange) => run(exchange, await textOf(exchange.request, MAX_COMMAND_BYTES)),
  },
  reading("/api/commands", "Commands", "Every command, with its usage and its right.", (exchange) =>
    invoke(exchange, "Help"),
  ),
  reading("/api/variables", "Variables", "Every variable that has been set.", (exchange) =>
    invoke(exchange, "GetAll"),
  ),
  {
    method: "POST",
    path: "/api/variables",
    name: "setVariables",
    summary: "Set several variables for the same frame. One fault sets none.",
    ...WRITE,
    takes: jsonOf("NewVariables"),
    answer: async (exchange) =>
      success(invoke(exchange, "SetAll", { json: await objectOf(exchange.request) })),
  },
  {
    ...reading("/api/logs", "Log", "The latest messages of the log, oldest first.", (exchange) =>
      invoke(exchange, "Log", {
        after: parseInteger(exchange.query.get("after") ?? "0", 0, Number.MAX_SAFE_INTEGER),
      }),
    ),
    query: { after: "Only those whose id is above this." },
  },
  reading(
    "/api/diagnostics",
    "Diagnostics",
    "The theme's warnings, and the errors for which its last reload was refused.",
  ),
  reading("/api/themes", "Themes", "The bundled and the installed themes."),
  {
    method: "PUT",
    path: "/api/theme",
    name: "installTheme",
    summary: "Install the archive that is the body, and show it. After a refusal the old theme goes on.",
    ...WRITE,
    query: { name: "The archive's name, for messages." },
    takes: { type: "application/octet-stream" },
    isUpload: true,
    answer: (exchange) => success(exchange.installTheme(uploadOf(exchange))),
  },
  {
    method: "PUT",
    path: "/api/firmware",
    name: "installFirmware",
    summary: "Install the firmware bundle that is the body, and restart to try it. Only in the image.",
    ...WRITE,
    query: {
      name: "The bundle's name, for messages.",
      force: "1 takes an older firmware, or one that has failed.",
    },
    headers: { [SIGNATURE_HEADER]: "The bundle's .minisig file, in base64." },
    takes: { type: "application/octet-stream" },
    isUpload: true,
    answer: uploadFirmware,
  },
  reading(
    "/api/settings",
    "Settings",
    "The settings in force, without secrets, and those that have been changed.",
  ),
  {
    method: "PATCH",
    path: "/api/settings",
    name: "changeSettings",
    summary: "Change settings from the next start. A null goes back to the settings file's value.",
    ...WRITE,
    takes: jsonOf("NewSettings"),
    answer: async (exchange) =>
      success(invoke(exchange, "ChangeSettings", { json: await objectOf(exchange.request) })),
  },
  reading("/api/clock", "Clock", "The date, the time and the time zone."),
  {
    method: "PUT",
    path: "/api/clock",
    name: "setClock",
    summary: "Set the date and time. Only in the image.",
    ...WRITE,
    takes: jsonOf("NewClock"),
    answer: async (exchange) =>
      run(exchange, `SetClock ${quoteWord(String((await objectOf(exchange.request)).time ?? ""))}`),
  },
  {
    method: "POST",
    path: "/api/reboot",
    name: "reboot",
    summary: "Restart the board. Only in the image.",
    ...WRITE,
    answer: (exchange) => run(exchange, "Reboot"),
  },
  ...TOKEN_KINDS.map(
    (kind): Route => ({
      method: "POST",
      path: `/api/tokens/${kind}`,
      name: kind === "admin" ? "replaceAdminToken" : "replaceReadToken",
      summary: `Replace the ${kind} token with the body, or with a new one if that is empty, and answer with it.`,
      ...WRITE,
      takes: PLAIN_TEXT,
      answer: async (exchange) =>
        run(exchange, `ReplaceToken ${kind} ${await textOf(exchange.request, MAX_TOKEN_BYTES)}`),
    }),
  ),
  {
    ...webSocket(EVENTS_PATH, "watchEvents", "A WebSocket that sends each event as {name, data}."),
    query: { events: "Their names, with commas between, or all. The default is that of Subscribe." },
  },
  webSocket(
    LIVE_PATH,
    "watchScreen",
    "A WebSocket for the live screen. With the admin token it takes touches and keys.",
  ),
  {
    method: "GET",
    path: "/api/openapi.json",
    name: "getOpenApi",
    summary: "These routes, in OpenAPI 3.1.",
    right: "read",
    gives: { type: JSON_TYPE },
    answer: () => json(openApiOf(ROUTES)),
  },
  {
    method: "GET",
    path: "/metrics",
    name: "getMetrics",
    summary: "Frame times, memory, temperature and restarts, for Prometheus.",
    right: "read",
    gives: { type: PROMETHEUS_TYPE },
    answer: ({ metrics }) => ({ status: 200, type: PROMETHEUS_TYPE, body: metrics.exposition() }),
  },
];

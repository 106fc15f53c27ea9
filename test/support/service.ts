import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { packagePath } from "../../src/base/package.ts";
import { folderWith } from "./files.ts";

export const QUAYSIDE = packagePath("build/dist/quayside.js");
/** Only to end a test that hangs. A first start decodes every picture, which takes a minute on a busy machine. */
const START_SECONDS = 300;

/** Runs the built command to its end. */
export function quayside(args: string[], options = {}) {
  const env = { ...process.env, XDG_STATE_HOME: folderWith(), QUAYSIDE_TOKEN: "", ...options.env };
  return spawnSync(process.execPath, [QUAYSIDE, ...args], {
    encoding: "utf8",
    timeout: 120_000,
    ...options,
    env,
  });
}

/** Asks again until the answer is truthy and nothing is thrown. The limit only stops a test from hanging. */
export async function eventually(what: string, ask, seconds = 60, pause = 100) {
  const deadline = performance.now() + seconds * 1000;
  let cause: unknown;
  while (performance.now() < deadline) {
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (error) {
      cause = error;
    }
    await sleep(pause);
  }
  throw new Error(`gave up waiting until ${what}`, { cause });
}

/** The kiosk closes a connection after five idle seconds, which a test that was blocked learns only by using it. */
function isOfStaleConnection(error) {
  return ["UND_ERR_SOCKET", "ECONNRESET", "EPIPE"].includes(error.cause?.code);
}

export function apiOf(url: string, token: string) {
  const request = (path: string, options = {}) => {
    const send = () =>
      fetch(new URL(path, url), {
        headers: { Authorization: `Bearer ${token}` },
        signal: AbortSignal.timeout(120_000),
        ...options,
      });
    return send().catch((error) => (isOfStaleConnection(error) ? send() : Promise.reject(error)));
  };
  return {
    url: new URL(url).origin,
    token,
    request,
    get: async (path: string) => (await request(path)).json(),
    command: async (body: string) => (await request("/api/command", { method: "POST", body })).json(),
    screenshot: async () => new Uint8Array(await (await request("/api/screenshot")).arrayBuffer()),
  };
}

/** `quayside run` on a virtual display and a free loopback port. */
export async function startKiosk(
  t,
  args: string[] = [],
  { state = folderWith(), command = [process.execPath, QUAYSIDE] } = {},
) {
  const flags = ["--display", "virtual:800x480", "--http", "127.0.0.1:0", "--state", state, ...args];
  const child = spawn(command[0], [...command.slice(1), "run", ...flags], {
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].on("data", (chunk) => {
      output[name] += chunk;
    });
  }
  // By then all of its output has been read.
  const exited = once(child, "close");
  const stop = async (signal = "SIGTERM") => {
    child.kill(signal);
    return (await exited)[0];
  };
  t.after(() => stop());
  const printed = () => /https?:\S+(?=\n)/.exec(output.stdout)?.[0];
  await eventually("the kiosk starts", () => printed() || child.exitCode !== null, START_SECONDS);
  if (!printed()) await exited.then(() => assert.fail(`the kiosk did not start: ${output.stderr}`));
  const token = readFileSync(join(state, "token"), "utf8").trim();
  return {
    printedUrl: printed(),
    pid: child.pid,
    state,
    output,
    stop,
    exited,
    ...apiOf(printed(), token),
  };
}

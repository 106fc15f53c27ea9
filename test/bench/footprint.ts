/** What `quayside run` takes as a user starts it: `harbour` at 800×480, with HTTP listening. */

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { packagePath } from "../../src/base/package.ts";
import { BUNDLED_THEMES } from "../../src/theme/bundled.ts";
import { folderWith } from "../support/files.ts";
import { QUAYSIDE, startKiosk } from "../support/service.ts";
import { median } from "./measure.ts";

const STARTS = 21;
const FIRST_STARTS = 3;
const SETTLING_MILLISECONDS = 20_000;
/** The clock changes twice in this time, and the attract loop has not yet begun. */
const IDLE_MILLISECONDS = 120_000;
const HARBOUR = `${BUNDLED_THEMES}/harbour`;

const mibOf = (pid: number, file: string, field: string) =>
  Number(new RegExp(`^${field}:\\s+(\\d+) kB`, "m").exec(readFileSync(`/proc/${pid}/${file}`, "utf8"))[1]) /
  1024;

/** From the spawn to the line that follows the first frame. */
async function millisecondsToShow(words: string[]) {
  // With this set, every Node first reads a file of certificates, which would flatter the ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const began = performance.now();
  const child = spawn(process.execPath, words, { env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  assert.match((await lines.next()).value, / is showing/);
  const milliseconds = performance.now() - began;
  // A kiosk's second line comes once all its pages are built, and so the state folder is warm.
  await lines.next();
  child.kill();
  await exited;
  return milliseconds;
}

async function start(name: string) {
  const kiosk = (state: string) => [
    QUAYSIDE,
    "run",
    "--display",
    "virtual:800x480",
    "--http",
    "127.0.0.1:0",
    "--state",
    state,
  ];
  const bare = ["-e", 'fs.writeSync(1, "Bare Node is showing\\n")'];
  const [first, warm, theirs] = [[], [], []];
  let state: string;
  for (let round = 0; round < FIRST_STARTS; round++) {
    state = folderWith();
    first.push(await millisecondsToShow(kiosk(state)));
  }
  for (let round = 0; round < STARTS; round++) {
    warm.push(await millisecondsToShow(kiosk(state)));
    theirs.push(await millisecondsToShow(bare));
  }
  const row = { peer: "bare Node", unit: "ms", theirs: median(theirs) };
  return [
    { name, ...row, ours: median(warm) },
    { name: "start-first-ever", ...row, ours: median(first) },
  ];
}

/** Runs `measure` on a kiosk that has been started once before with its state folder. */
async function withWarmKiosk(measure) {
  const [state, unowned] = [folderWith(), { after: () => undefined }];
  await (await startKiosk(unowned, [], { state })).stop();
  const kiosk = await startKiosk(unowned, [], { state });
  try {
    return await measure(kiosk);
  } finally {
    await kiosk.stop();
  }
}

async function visitEveryPage(kiosk) {
  const desks = [...readFileSync(`${HARBOUR}/theme.toml`, "utf8").matchAll(/\[\[desk]]\nname = "(.*)"/g)];
  assert.ok(desks.length > 1);
  for (const [, desk] of [...desks, desks[0]]) {
    assert.equal((await kiosk.command(`GotoDesk ${desk}`)).ok, true);
    await sleep(1000);
  }
}

const button = (icon: string, words: string) =>
  `<button><img src="icons/${icon}.svg" width="28"><br>${words}</button>`;
/** The first page of `harbour`, with its own pictures. It has none of the other ten pages. */
const LIKE_PAGE = `<!doctype html><meta charset="utf-8">
<style>
  body { margin: 0; width: 800px; height: 480px; color: white; font: 17px sans-serif; background: url(pictures/dusk.svg) }
  div { display: flex; gap: 10px; padding: 16px } p, h1 { margin: 0; padding: 12px 24px } h1 { font-size: 58px }
  button { flex: 1; height: 70px; border: 0; border-radius: 16px; color: inherit; background: #27568f }
</style>
<p>Welcome to</p><h1>Gullhaven</h1><p>All ferries are sailing to time</p>
<div>${button("ferry", "Catch a ferry")}${button("camera", "See the sights")}${button("map", "Find your way")}</div>
<div>${["home", "map", "ferry", "compass", "calendar", "help"].map((icon) => button(icon, icon)).join("")}</div>
<script>onload = () => requestAnimationFrame(() => fetch("shown"))</script>`;

function familyOf(ancestor: number): number[] {
  const pairs = execFileSync("ps", ["-eo", "pid=,ppid="], { encoding: "utf8" }).trim().split("\n");
  const family = [ancestor];
  for (const member of family) {
    for (const [pid, parent] of pairs.map((pair) => pair.trim().split(/\s+/).map(Number)))
      if (parent === member) family.push(pid);
  }
  return family;
}

async function chromiumPss() {
  execFileSync(packagePath(".ci/need-packages"), ["chromium", "procps"]);
  const server = createServer(({ url }, response) => {
    if (url === "/shown") server.emit("shown");
    if (!/^\/(icons|pictures)\/\w+\.svg$/.test(url)) return response.end(url === "/" ? LIKE_PAGE : "");
    response.writeHead(200, { "Content-Type": "image/svg+xml" }).end(readFileSync(HARBOUR + url));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const flags = [
    ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"],
    ...[
      "--disable-component-update",
      "--disable-sync",
      "--window-size=800,480",
      `--user-data-dir=${folderWith()}`,
    ],
    ...(process.getuid() === 0 ? ["--no-sandbox"] : []),
  ];
  const browser = spawn("chromium", [...flags, `http://127.0.0.1:${server.address().port}/`], {
    stdio: "ignore",
  });
  const exited = once(browser, "exit");
  try {
    await once(server, "shown", { signal: AbortSignal.timeout(300_000) });
    await sleep(SETTLING_MILLISECONDS);
    return familyOf(browser.pid).reduce((sum, pid) => sum + mibOf(pid, "smaps_rollup", "Pss"), 0);
  } finally {
    browser.kill();
    await exited;
    server.close().closeAllConnections();
  }
}

/** Quayside's side is its whole resident size, though it shares some of that with any other Node. */
async function memory(name: string) {
  const [firstPage, settled, peak] = await withWarmKiosk(async (kiosk) => {
    await sleep(SETTLING_MILLISECONDS);
    const atFirst = mibOf(kiosk.pid, "status", "VmRSS");
    await visitEveryPage(kiosk);
    await sleep(SETTLING_MILLISECONDS);
    return [atFirst, mibOf(kiosk.pid, "status", "VmRSS"), mibOf(kiosk.pid, "status", "VmHWM")];
  });
  const row = { peer: "Chromium's PSS", unit: "MiB", theirs: await chromiumPss() };
  return [
    { name, ...row, ours: settled },
    { name: "memory-first-page", ...row, ours: firstPage },
    { name: "memory-peak", ...row, ours: peak },
  ];
}

/** Of all its threads. */
function cpuMilliseconds(pid: number) {
  const of = (thread: string) =>
    Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, "utf8"), 10);
  return readdirSync(`/proc/${pid}/task`).reduce((sum, thread) => sum + of(thread), 0) / 1e6;
}

function idle(name: string) {
  return withWarmKiosk(async (kiosk) => {
    await visitEveryPage(kiosk);
    await sleep(SETTLING_MILLISECONDS);
    const before = cpuMilliseconds(kiosk.pid);
    await sleep(IDLE_MILLISECONDS);
    const ours = (100 * (cpuMilliseconds(kiosk.pid) - before)) / IDLE_MILLISECONDS;
    return [{ name, peer: "the limit", unit: "%", ours, theirs: 0.5 }];
  });
}

export const FOOTPRINT_BENCHMARKS = { start, memory, idle };

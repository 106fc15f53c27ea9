import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import xterm from "@xterm/headless";
import { systemClock } from "../../src/base/clock.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { VirtualDisplay } from "../../src/device/display/virtual-display.ts";
import { Kiosk } from "../../src/service/kiosk.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { allNodes } from "../support/kiosk.ts";
import { seededRandom } from "../support/pictures.ts";
import { sharedFolder } from "../support/terminals.ts";

const BYTES = 50e6;
const ROUNDS = 5;

/** A log of lines from 20 to 140 columns, a fifth of them with a coloured word. */
function logText() {
  const random = seededRandom(9);
  const word = () =>
    Array.from({ length: 2 + random(8) }, () => "etaoinshrdlu0123456789/.é"[random(25)]).join("");
  const line = () =>
    `${random(5) === 0 ? `\x1b[1;3${1 + random(6)}m${word()}\x1b[0m ` : ""}${Array.from({ length: 3 + random(18) }, word).join(" ")}\n`;
  const block = Array.from({ length: 10_000 }, line).join("");
  return block.repeat(Math.ceil(BYTES / Buffer.byteLength(block)));
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** It is given the bytes that the pty makes of the file, from memory, as fast as it takes them. */
async function alone(bytes: Buffer) {
  const terminal = new xterm.Terminal({ cols: 80, rows: 24, scrollback: 64 });
  const PIECE = 2 ** 16;
  await new Promise((resolve) => {
    const next = (start) =>
      start < bytes.length
        ? terminal.write(bytes.subarray(start, start + PIECE), () => next(start + PIECE))
        : resolve();
    next(0);
  });
  terminal.dispose();
}

async function flood(name: string) {
  const file = join(sharedFolder(), "log");
  writeFileSync(file, logText());
  const bytes = Buffer.from(readFileSync(file, "utf8").replaceAll("\n", "\r\n"));
  const display = new VirtualDisplay({ width: 800, height: 480 });
  const kiosk = new Kiosk({ display, clock: systemClock, log: console.log, allowedPrograms: ["cat", "yes"] });
  await kiosk.show(readTheme("harbour", [], new Diagnostics()), new Diagnostics());
  const run = (line) => kiosk.commands.run(line, "admin");
  const session = () => allNodes(kiosk.scene).find(({ type }) => type === "terminal").parts.session;
  const ended = () => new Promise((resolve) => session().finished.listen(resolve));
  const best = { ours: Infinity, theirs: Infinity };
  for (let round = 0; round < ROUNDS; round++) {
    const { frames } = kiosk.frames;
    const ours = await timed(() => run(`aterm -e cat ${file}`).then(ended));
    console.log(`  ${((kiosk.frames.frames - frames) / (ours / 1000)).toFixed(0)} frames a second meanwhile`);
    best.ours = Math.min(best.ours, ours);
    best.theirs = Math.min(best.theirs, await timed(() => alone(bytes)));
  }

  await run("aterm -e yes");
  const before = process.memoryUsage.rss();
  const [pauses, resident] = [[], []];
  for (let second = 0; second < 10; second++) {
    for (let step = 0; step < 100; step++)
      pauses.push((await timed(() => new Promise((resolve) => setTimeout(resolve, 10)))) - 10);
    resident.push(Math.round((process.memoryUsage.rss() - before) / 2 ** 20));
  }
  const stopping = await timed(() => Promise.all([ended(), run("SendKey Ctrl+c")]));
  console.log(
    `  under yes: timers at most ${Math.max(...pauses).toFixed(1)} ms late; Control+C takes ${stopping.toFixed(1)} ms; MiB gained by each second: ${resident}`,
  );
  kiosk.dispose();
  display.dispose();
  return [{ name, peer: "@xterm/headless", unit: "ms", ...best }];
}

export const TERMINAL_BENCHMARKS = { "terminal-flood": flood };

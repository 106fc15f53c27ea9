/** The consoles under load. The sender is a thread of its own, and the kiosks run in this process. */
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { Worker } from "node:worker_threads";
import { FRAME_MILLISECONDS } from "../../src/scene/animations.ts";
import { startBroker } from "../support/mosquitto.ts";
import { serviceWith } from "../support/remote.ts";
import { QUAYSIDE } from "../support/service.ts";

const [COMMANDS, KIOSKS] = [10_000, 50];

/** Sends a Set each millisecond, without waiting for replies, and notes when on the clock that all threads share. */
const SENDER = `
  const { workerData: { path, sent }, parentPort } = require("node:worker_threads");
  const socket = require("node:net").connect(path, async () => {
    const now = () => Number(process.hrtime.bigint()) / 1e6;
    const [start, pause] = [now(), new Int32Array(new SharedArrayBuffer(4))];
    for (let index = 0; index < sent.length; index++) {
      Atomics.wait(pause, 0, 0, Math.max(0, start + index - now()));
      sent[index] = now();
      socket.write("Set notice " + index + "\\n");
      if (index % 50 === 0) await new Promise(setImmediate);
    }
    socket.end();
  });
  let replies = "";
  socket.on("data", (chunk) => (replies += chunk)).on("end", () => parentPort.postMessage(replies));
`;

async function withCleanUp(run) {
  const endings = [];
  try {
    return await run({ after: (end) => endings.unshift(end) });
  } finally {
    for (const end of endings) await end();
  }
}

async function setToPixels(t, name: string) {
  const { kiosk, remote } = await serviceWith(t, "harbour");
  const sent = new Float64Array(new SharedArrayBuffer(8 * COMMANDS));
  const [delays, values] = [[], []];
  kiosk.variables.changed.listen(({ value }) => values.push(value));
  // A value counts as on screen once a frame has been drawn with it, or with a later one.
  kiosk.frames.drawn.listen(() => {
    const now = Number(process.hrtime.bigint()) / 1e6;
    while (delays.length < values.length) delays.push(now - sent[delays.length]);
  });
  const before = kiosk.frames.frames;
  const sender = new Worker(SENDER, {
    eval: true,
    execArgv: [],
    workerData: { path: remote.socket.path, sent },
  });
  const [replies] = await once(sender, "message");
  await sleep(100);

  assert.equal(replies, "OK\n".repeat(COMMANDS));
  assert.deepEqual([values, delays.length], [[...sent.keys()], COMMANDS]);
  const seconds = (sent.at(-1) - sent[0]) / 1000;
  delays.sort((a, b) => a - b);
  return [
    {
      name: `${name}-frames`,
      peer: "commands sent, none lost",
      unit: "/s",
      ours: (kiosk.frames.frames - before) / seconds,
      theirs: COMMANDS / seconds,
    },
    ...[50, 99].map((share) => ({
      name: `${name}-p${share}`,
      peer: "one frame and 2 ms",
      unit: "ms",
      ours: delays[(COMMANDS * share) / 100],
      theirs: FRAME_MILLISECONDS + 2,
    })),
  ];
}

async function fleetAnswers(t, name: string) {
  const broker = await startBroker(t);
  const mqtt = { host: "127.0.0.1", port: broker.port, isEncrypted: false };
  const kiosks = [];
  for (let index = 0; index < KIOSKS; index++) {
    const { kiosk, remote } = await serviceWith(t, "harbour", {
      mqtt,
      name: `kiosk-${index}`,
      group: ["shops"],
      threads: 1,
    });
    (await remote.prepareFleet({ isStateLasting: true }))();
    kiosks.push(kiosk);
  }
  const allAre = async (connected: boolean) => {
    while (kiosks.some((kiosk) => kiosk.status().fleet.connected !== connected)) await sleep(20);
  };
  const send = async (notice: string) => {
    const words = [
      "fleet",
      "send",
      "--mqtt",
      broker.url,
      "--group",
      "shops",
      "--json",
      `Set notice ${notice}`,
    ];
    const start = performance.now();
    const outcomes = JSON.parse((await promisify(execFile)(process.execPath, [QUAYSIDE, ...words])).stdout);
    assert.deepEqual([outcomes.length, outcomes.every(({ ok }) => ok)], [KIOSKS, true]);
    assert.ok(kiosks.every((kiosk) => kiosk.variables.get("notice") === notice));
    return (performance.now() - start) / 1000;
  };

  await allAre(true);
  const first = await send("first");
  await broker.stop();
  await allAre(false);
  await broker.start();
  const restarted = performance.now();
  await allAre(true);
  const rejoined = (performance.now() - restarted) / 1000;
  return [
    { name: `${name}-send`, peer: "its time limit", unit: "s", ours: first, theirs: 15 },
    { name: `${name}-rejoin`, peer: "the longest wait", unit: "s", ours: rejoined, theirs: 60 },
    { name: `${name}-send-again`, peer: "its time limit", unit: "s", ours: await send("second"), theirs: 15 },
  ];
}

export const CONTROL_BENCHMARKS = {
  "control-set": (name: string) => withCleanUp((t) => setToPixels(t, name)),
  "control-fleet": (name: string) => withCleanUp((t) => fleetAnswers(t, name)),
};

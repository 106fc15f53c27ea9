/** What reaches a kiosk from its card, its input devices and its serial port. */
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { ManualClock } from "../../../src/base/clock.ts";
import { Diagnostics } from "../../../src/base/diagnostics.ts";
import { Signal } from "../../../src/base/signal.ts";
import { coreCommands } from "../../../src/commands/core-commands.ts";
import { Registry } from "../../../src/commands/registry.ts";
import { Variables } from "../../../src/commands/variables.ts";
import { Access } from "../../../src/control/access.ts";
import { LineConsole } from "../../../src/control/console/line-console.ts";
import { peerCommands } from "../../../src/control/console/peer-commands.ts";
import { sealLine } from "../../../src/control/console/protocol.ts";
import { readRecording } from "../../../src/device/input/evemu.ts";
import { replay } from "../../../src/device/input/replay.ts";
import { ScreenSpace } from "../../../src/device/input/screen-space.ts";
import { readDeviceSettings } from "../../../src/service/firmware/device-settings.ts";
import { openSettingsFile, readSettings } from "../../../src/service/settings.ts";
import { fileWith } from "../../support/files.ts";
import type { Targets } from "../target.ts";
import { examples, inPieces, realFiles } from "./seeds.ts";

const SCREEN = { width: 800, height: 480 };
const TOUCH_SCREEN = [
  "N: Panel\nI: 0003 0001 0002 0003\nB: 01 00 00 00 00 00 00 00 00\nB: 03 03 00 00 00 00 80 60 02",
  ...["00", "01", "2f", "35", "36", "39"].map((axis) => `A: ${axis} 0 100 0 0 0`),
  ...["3 39 1", "3 35 20", "3 36 30", "0 0 0", "0 3 0", "0 0 0", "3 39 -1", "0 0 0"].map(
    (event) => `E: 0.1 ${event}`,
  ),
].join("\n");

const file = fileWith("input", "");

function readSettingsFile(input: Buffer): void {
  writeFileSync(file, input);
  const table = openSettingsFile(file, new Diagnostics());
  readSettings(table, dirname(file));
  readDeviceSettings(table, true);
  table?.warnOfUnknownKeys();
}

function replayRecording(input: Buffer): void {
  writeFileSync(file, input);
  const recording = readRecording(file, new Diagnostics());
  const events = recording ? replay(recording, new ScreenSpace(SCREEN)) : [];
  for (const { x = 0, y = 0 } of events)
    assert.ok(x >= 0 && x < SCREEN.width && y >= 0 && y < SCREEN.height, `${x}, ${y} is off the screen`);
}

/** The input's length chooses the console's options, and the pieces in which it arrives. */
async function converse(input: Buffer): Promise<void> {
  const [commands, variables, clock, log] = [
    new Registry(),
    new Variables(),
    new ManualClock(),
    () => undefined,
  ];
  commands.add(...coreCommands(commands, variables), ...peerCommands());
  const kiosk = { commands, variables, clock, log, events: new Signal(), status: () => ({}) };
  variables.changed.listen((data) => kiosk.events.emit({ name: "variable", data }));
  const pieceBytes = input.length < 200 ? 1 + (input.length % 7) : 4096;
  async function* received() {
    for (let start = 0; start < input.length; start += pieceBytes) {
      clock.advance(100);
      yield input.subarray(start, start + pieceBytes);
    }
  }
  const wire = { received: received(), backlog: 0, drained: new Signal(), write: log, close: log };
  await new LineConsole(wire, {
    name: "the port",
    kiosk,
    access: new Access({ admin: "secret", read: "look" }, clock, log),
    asksForToken: input.length % 5 === 0,
    ending: "\r\n",
    prompt: ["auto", "on", "off"][input.length % 3],
  }).serve();
}

export const TARGETS: Targets = {
  "device-settings": {
    sources: ["service/settings", "service/firmware/device-settings", "base/toml"],
    isText: true,
    seeds: () => [
      ...inPieces(
        [Buffer.from(readFileSync("board/quayside.toml", "utf8").replace(/^# ?(?=\w+ = |\[)/gm, ""))],
        6,
      ),
      ...examples("toml"),
    ],
    run: readSettingsFile,
  },
  "device-input": {
    sources: ["evemu", "decoder", "handlers", "touch-protocols", "quirks", "description"].map(
      (name) => `device/input/${name}`,
    ),
    isText: true,
    seeds: () => [
      TOUCH_SCREEN,
      ...realFiles(/\.evemu$/).map((recording) => inPieces([recording], 110)[0].replace(/\s+#.*/g, "")),
    ],
    run: replayRecording,
  },
  "device-serial": {
    sources: ["line-", "conversation", "protocol", "for-people", "peer-"].map(
      (name) => `control/console/${name}`,
    ),
    isText: true,
    seeds: () => [
      "Login secret\nSubscribe variable\n#1 Set tank 73\r\nGet tank\nLock\n",
      `${sealLine('SetAll {"a": 1, "b": "c"}', { id: "7", hasChecksum: true })}\n`,
      "\r\rHel\t Set\r\x1b[A\x7f\x15\x17\x03Prompt off\r\x04",
      ...examples("console"),
    ],
    run: converse,
  },
};

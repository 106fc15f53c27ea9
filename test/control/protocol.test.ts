import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { ManualClock } from "../../src/base/clock.ts";
import { Signal } from "../../src/base/signal.ts";
import { Access, FREE_GUESSES } from "../../src/control/access.ts";
import { LineReader } from "../../src/control/console/line-reader.ts";
import {
  checksumOf,
  formatAnswer,
  isOwnLine,
  openLine,
  parseAnswer,
  sealLine,
} from "../../src/control/console/protocol.ts";
import { EventFeed, MAX_WAITING_EVENTS } from "../../src/control/event-feed.ts";
import { parseBrokerAddress } from "../../src/control/fleet/broker-address.ts";
import { waitAfter } from "../../src/control/fleet/fleet-link.ts";
import { parsePortName } from "../../src/device/serial/port-name.ts";
import { readTemperatures } from "../../src/device/temperature.ts";
import { folderWith } from "../support/files.ts";
import { holds } from "../support/property.ts";

const anyText = fc.string({ unit: "binary" });

test("the checksum has the catalogue's check value, and finds any one changed byte", () => {
  assert.equal(checksumOf(Buffer.from("123456789")), "29B1");
  holds(
    fc.property(anyText, fc.nat(), fc.integer({ min: 1, max: 255 }), (text, place, change) => {
      const line = Buffer.from(sealLine(`x${text}`, { id: "7", hasChecksum: true }));
      assert.deepEqual(openLine(line), { bytes: Buffer.from(`#7 x${text}`), checksum: "right" });
      line[place % (line.length - 4)] ^= change;
      assert.notEqual(openLine(line).checksum, "right");
    }),
  );
});

test("any answer is one line that reads back, and is known when it is echoed", () => {
  holds(
    fc.property(fc.jsonValue({ stringUnit: "binary" }), anyText, (value, message) => {
      const answer = { ok: true, result: JSON.parse(JSON.stringify(value)) };
      const lines = [answer, { ok: false, code: "denied", message }].map(formatAnswer);
      assert.deepEqual(parseAnswer(lines[0]), answer);
      for (const line of lines) assert.ok(isOwnLine(line) && !/[\p{Cc}\u2028\u2029]/u.test(line));
    }),
  );
});

test("lines are the same wherever the bytes are split, and never longer than the limit", () => {
  const bytes = fc.array(fc.constantFrom(0, 10, 13, 32, 65, 66, 67, 0xc3, 0xff), {
    maxLength: 80,
    size: "max",
  });
  holds(
    fc.property(fc.array(bytes, { maxLength: 6 }), (pieces) => {
      const reader = new LineReader(6);
      const lines = pieces.flatMap((piece) => [...reader.linesOf(Buffer.from(piece))]);
      const expected = Buffer.from(pieces.flat())
        .toString("latin1")
        .split(/[\r\n]/)
        .slice(0, -1)
        .map((line) => line.replace(/^[^A-C]*/, ""))
        .filter((line) => line !== "");
      assert.deepEqual(
        lines.map(({ bytes, isCut }) => [bytes.toString("latin1"), isCut]),
        expected.map((line) => [line.slice(0, 6), line.length > 6]),
      );
    }),
  );
});

test("a port is named with any speed and framing", () => {
  const byPath = "/dev/serial/by-path/pci-0000:00:14.0-usb-0:1:1.0-port0";
  assert.deepEqual(
    ["/dev/ttyS0", "/dev/ttyUSB0:250000", "./tty,9600,7e1", byPath, `${byPath}:300`]
      .map(parsePortName)
      .map(Object.values),
    [
      ["/dev/ttyS0", 115_200, "8N1"],
      ["/dev/ttyUSB0", 250_000, "8N1"],
      ["./tty", 9600, "7E1"],
      [byPath, 115_200, "8N1"],
      [byPath, 300, "8N1"],
    ],
  );
  for (const text of ["COM3", "/dev/ttyS0:fast", "/dev/ttyS0:0", "/dev/ttyS0:9600:9Z1", "/dev/ttyS0:"])
    assert.throws(() => parsePortName(text), { name: "Refusal" }, text);
});

test("a broker's address has its usual port, and a password in it is not repeated", () => {
  assert.deepEqual(
    ["broker", "mqtts://broker", "tcp://[::1]:99/"].map(parseBrokerAddress).map(Object.values),
    [
      ["broker", 1883, false],
      ["broker", 8883, true],
      ["::1", 99, false],
    ],
  );
  for (const text of ["mqtt://me:hunter2@broker", "http://hunter2"])
    assert.throws(
      () => parseBrokerAddress(text),
      ({ name, message }) => name === "Refusal" && !message.includes("hunter2"),
    );
});

test("the wait for a broker doubles to a minute, and is spread", () => {
  assert.deepEqual(
    [0, 1, 5, 2000].map((failures) => [waitAfter(failures, 0), waitAfter(failures, 1)]),
    [
      [500, 2000],
      [1000, 4000],
      [15_000, 60_000],
      [15_000, 60_000],
    ],
  );
  assert.ok(new Set(Array.from({ length: 20 }, () => waitAfter(0))).size > 10);
});

test("a slow subscriber gets the latest of each variable, and the count of what else it lost", () => {
  const [events, sent, outlet] = [new Signal(), [], { ready: true }];
  const feed = new EventFeed(events, ["variable", "press"], {
    isReady: () => outlet.ready,
    send: (...event) => sent.push(event),
  });
  const set = (name, value) => events.emit({ name: "variable", data: { name, value } });
  for (const value of [1, 0]) set("pulse", value);
  events.emit({ name: "desk", data: {} });
  feed.flush();
  assert.deepEqual(
    sent.splice(0).map(([, { value }]) => value),
    [1, 0],
  );

  outlet.ready = false;
  for (let count = 0; count < 1000; count++) {
    set("tank", count);
    events.emit({ name: "press", data: { count } });
  }
  outlet.ready = true;
  feed.flush();
  assert.deepEqual(sent.slice(MAX_WAITING_EVENTS - 1), [
    ["press", { count: MAX_WAITING_EVENTS - 1 }],
    ["variable", { name: "tank", value: 999 }],
    ["dropped", { count: 1000 - MAX_WAITING_EVENTS }],
  ]);
});

test("a guesser waits ever longer, and shuts out neither others nor a long token", () => {
  const [clock, logged, long] = [new ManualClock(), [], "a".repeat(48)];
  const access = new Access({ admin: long, read: "short" }, clock, (line) => logged.push(line));
  const outcome = (token: string, caller = "10.0.0.1") => {
    try {
      return access.rightOf(token, caller);
    } catch (error) {
      return error.seconds ?? error.code;
    }
  };
  for (let count = 0; count < 100; count++) assert.equal(outcome("an old token"), "unauthorized");
  for (let count = 1; count < FREE_GUESSES; count++) assert.equal(outcome(`guess ${count}`), "unauthorized");
  assert.deepEqual([outcome("short"), outcome(long), outcome("short", "10.0.0.2")], [1, "admin", "read"]);

  const waits = Array.from({ length: 10 }, (_, count) => {
    clock.advance(1000 * outcome("next"));
    assert.deepEqual([outcome("short"), outcome(`later ${count}`)], ["read", "unauthorized"]);
    return outcome("next");
  });
  assert.deepEqual([waits, logged.length], [[2, 4, 8, 16, 32, 64, 128, 256, 300, 300], 1]);
  clock.advance(2 * 3_600_000);
  assert.deepEqual([outcome("one"), outcome("two")], ["unauthorized", "unauthorized"]);

  const fromMany = Array.from({ length: 1000 }, (_, count) => outcome(`guess ${count}`, `address ${count}`));
  assert.ok(fromMany.filter((code) => code === "unauthorized").length < 300);
});

test("temperatures are read from the zones that answer", () => {
  const folder = folderWith({
    "thermal_zone0/type": "cpu-thermal\n",
    "thermal_zone0/temp": "48312\n",
    "thermal_zone1/type": "absent\n",
    "cooling_device0/temp": "1\n",
  });
  assert.deepEqual(readTemperatures(folder), [
    { zone: "thermal_zone0", type: "cpu-thermal", celsius: 48.312 },
  ]);
});

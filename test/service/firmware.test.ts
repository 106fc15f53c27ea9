import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { constants, openSync, readFileSync, readSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setImmediate as settle } from "node:timers/promises";
import fc from "fast-check";
import { ManualClock } from "../../src/base/clock.ts";
import { packagePath } from "../../src/base/package.ts";
import { readBootSettings } from "../../src/service/firmware/boot-settings.ts";
import { HEARTBEAT_MILLISECONDS, startHeartbeat } from "../../src/service/firmware/heartbeat.ts";
import { wifiKey } from "../../src/service/firmware/network.ts";
import { askTimeServer } from "../../src/service/firmware/sntp.ts";
import { TimeKeeper } from "../../src/service/firmware/time-keeper.ts";
import { formatPublicKey } from "../../src/update/signature/public-key.ts";
import { folderWith, SAVED_FORMS, TYPED_FORMS } from "../support/files.ts";
import { holds } from "../support/property.ts";

const TEMPLATE = readFileSync(packagePath("board/quayside.toml"), "utf8");
const EVERY_EXAMPLE = TEMPLATE.replace(/^# (\w+ = )/gm, "$1").replace("Shop", "Café");
const FOLDER = folderWith();

/** Always from one folder, since paths start from it. */
function read(content, name = "quayside.toml", hasWifi = true) {
  writeFileSync(join(FOLDER, name), content);
  const { startedWith, ...settings } = readBootSettings(FOLDER, hasWifi);
  rmSync(join(FOLDER, name));
  return { ...settings, shown: startedWith.values() };
}
const keysIn = (faults: string[]) => faults.map((fault) => /^quayside.toml:(\d+: \w+)/.exec(fault)?.[1]);

test("the card's settings file has no fault, as it comes or with every example switched on", () => {
  assert.deepEqual([read(TEMPLATE).faults, read(TEMPLATE).settings.http.host], [[], "0.0.0.0"]);
  const { faults, settings, device } = read(EVERY_EXAMPLE);
  assert.deepEqual(
    [faults, device.wifi.name, settings.serial.baud, device.address],
    [[], "Café", 115_200, "192.168.1.20/24"],
  );
});

test("it reads the same from Windows or a Mac", () => {
  const clean = read(EVERY_EXAMPLE);
  const forms = { ...SAVED_FORMS, ...TYPED_FORMS };
  for (const [form, save] of Object.entries(forms)) assert.deepEqual(read(save(EVERY_EXAMPLE)), clean, form);
  assert.deepEqual(read(EVERY_EXAMPLE, "quayside.toml.txt"), clean);
  assert.match(read("{\\rtf1\\ansi rotate = 90}").faults.join(), /save it as plain text/);
});

test("each bad value is named with its line and costs nothing else", () => {
  const lines = [
    "rotate = 45",
    'address = "192.168.1.20"',
    "dns = [",
    "host_name = kiosk",
    'time_zone = "Mars/Base"',
    'serial = "COM3"',
    'trust = "abc"',
    'time_server = "a b"',
    'flip = "off"',
  ];
  const { faults, settings, device } = read(lines.join("\n"));
  assert.deepEqual(
    keysIn(faults),
    lines.slice(0, -1).map((line, index) => `${index + 1}: ${line.split(" ")[0]}`),
  );
  assert.deepEqual([settings.flip, settings.rotate, device], [false, 0, read("").device]);
});

test("a bad Wi-Fi password is not repeated, and does not turn the network into an open one", () => {
  for (const line of [
    'wifi_password = "secret"',
    "wifi_password = secret words",
    'wifi_pasword = "secret words"',
  ]) {
    const { faults, device } = read(`wifi_name = "Shop"\n${line}`);
    assert.deepEqual(
      [faults.length, faults.join().includes("secret"), device.wifi],
      [1, false, undefined],
      line,
    );
  }
  assert.match(read('wifi_name = "Shop"', "quayside.toml", false).faults.join(), /has no Wi-Fi/);
});

test("a PIN is read as people type it, a key from its file or its line, and neither is shown", () => {
  for (const [written, pin] of [
    ["0042", "0042"],
    ["0042 # till", "0042"],
    ["1234", "1234"],
    ['"007007"', "007007"],
  ]) {
    const { settings, shown, faults } = read(`admin_pin = ${written}`);
    assert.deepEqual([settings.adminPin, shown.admin_pin, faults], [pin, "(hidden)", []]);
  }
  assert.deepEqual(read("admin_pin = 987").faults, ["quayside.toml:1: admin_pin: a PIN is 4 to 12 digits"]);

  const text = formatPublicKey({ id: "0123456789ABCDEF", bytes: Buffer.alloc(32, 7) });
  writeFileSync(join(FOLDER, "shop.pub"), text);
  const { settings, shown } = read(`trust = ["shop.pub", "${text.split("\n")[1]}"]`);
  assert.deepEqual(settings.trust[0], settings.trust[1]);
  assert.deepEqual(shown.trust, ["0123456789ABCDEF", "0123456789ABCDEF"]);
});

test("any damage to the file still gives settings to start with", () => {
  holds(
    fc.property(
      fc.noBias(fc.nat(EVERY_EXAMPLE.length)),
      fc.nat(40),
      fc.constantFrom("", '"', "[", "'''", "\0", "\n[a]\n", "= ="),
      (at, cut, added) => {
        const { settings, faults } = read(EVERY_EXAMPLE.slice(0, at) + added + EVERY_EXAMPLE.slice(at + cut));
        assert.ok(settings.http.port >= 0 && settings.theme !== undefined);
        for (const fault of faults) assert.match(fault, /^quayside.toml:\d+: .+$/);
      },
    ),
  );
});

test("the Wi-Fi key is that of the standard's own example", async () => {
  assert.equal(
    await wifiKey({ name: "IEEE", password: "password" }),
    "f42c6fc52df0ebef9ebb4b90b38a5f902e83fe1b135a70e23aed762e9710a12e",
  );
});

async function timeServer(t, flags: number, seconds: number) {
  const socket = createSocket("udp4").on("message", (question, from) => {
    const answer = Buffer.alloc(48);
    answer.set([flags, 2]);
    // First an answer to some other question, which must be passed over.
    socket.send(Buffer.from(answer), from.port, from.address);
    question.copy(answer, 24, 40);
    for (const offset of [32, 40]) answer.writeUInt32BE(seconds, offset);
    socket.send(answer, from.port, from.address);
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");
  t.after(() => socket.close());
  return socket.address().port;
}

test("a time server is believed past 2036, and not when it says that it is unsynchronised", async (t) => {
  const time = await askTimeServer("127.0.0.1", await timeServer(t, 0x24, 86_400));
  assert.match(new Date(time).toISOString(), /^2036-02-08T06:28/);
  await assert.rejects(askTimeServer("127.0.0.1", await timeServer(t, 0xe4, 1)), /does not know the time/);
});

test("with no server nobody is asked; with one, the clock is set only when it is out", async () => {
  const [clock, asked, set] = [new ManualClock(), [], []];
  let [server, error] = [undefined, 60_000];
  const ask = async (name: string) => asked.push(name) && clock.date().getTime() + error;
  new TimeKeeper({
    clock,
    server: () => server,
    ask,
    setClock: async (time) => set.push(time),
    log: () => {},
  });
  const pass = async (milliseconds: number) => {
    clock.advance(milliseconds);
    await settle();
  };
  await pass(0);
  assert.deepEqual(asked, []);
  server = "router";
  await pass(16_000);
  error = 500;
  await pass(3_600_000);
  assert.deepEqual([asked, set], [["router", "router"], [76_000]]);
});

test("heartbeats come only while frames can be drawn, and a pipe that nobody reads is no fault", (t) => {
  const [pipe, clock, frames] = [join(folderWith(), "heartbeat"), new ManualClock(), { healthy: false }];
  execFileSync("mkfifo", [pipe]);
  const heartbeat = startHeartbeat(pipe, { clock, frames });
  t.after(() => heartbeat.dispose());
  const watchdog = openSync(pipe, constants.O_RDWR | constants.O_NONBLOCK);
  clock.advance(3 * HEARTBEAT_MILLISECONDS);
  frames.healthy = true;
  clock.advance(2 * HEARTBEAT_MILLISECONDS);
  assert.equal(readSync(watchdog, Buffer.alloc(8)), 2);
  assert.ok(writeSync(watchdog, Buffer.alloc(2 ** 22)) < 2 ** 22);
  assert.doesNotThrow(() => clock.advance(HEARTBEAT_MILLISECONDS));
});

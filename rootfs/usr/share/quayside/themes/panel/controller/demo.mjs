// A pretend oven that drives the panel, over a serial port or the kiosk's local socket. It needs only Node.
//
//   node demo.mjs /dev/ttyUSB0:9600
//   node demo.mjs ~/.local/state/quayside/console.sock
//
// Switch the fan off with the heater on, and it raises an alarm.
import { execFileSync } from "node:child_process";
import { constants, openSync, statSync } from "node:fs";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import { ReadStream } from "node:tty";

/** A round is about 450 bytes, which 9,600 baud carries in half of this time. */
const ROUND_MILLISECONDS = 1000;
const [COLUMNS, ROWS] = [10, 6];
const ROOM_CELSIUS = 22;
const MAX_KILOWATTS = 24;

const settings = { setpoint: 180, heater: 1, fan: 1, conveyor: 0 };
const oven = { heartbeat: 0, temperature: 150, airflow: 1240, power: 0 };

/** One second of the oven's life. */
function step() {
  const lossPerDegree = 0.073 + (settings.conveyor ? 0.015 : 0);
  const loss = lossPerDegree * (oven.temperature - ROOM_CELSIUS);
  const wanted = loss + 0.4 * (settings.setpoint - oven.temperature);
  const power = settings.heater ? Math.max(0, Math.min(MAX_KILOWATTS, wanted)) : 0;
  oven.heartbeat++;
  oven.power += 0.25 * (power - oven.power);
  oven.airflow += 0.5 * ((settings.fan ? 1240 + 25 * Math.sin(oven.heartbeat) : 0) - oven.airflow);
  oven.temperature += 0.35 * (oven.power - loss) + 0.3 * Math.sin(oven.heartbeat / 2);
}

function alarm() {
  if (oven.temperature > 230) return "Oven above 230 °C";
  return settings.heater && oven.airflow < 400 ? "Heater on with no airflow" : "";
}

/** Warmest over the two heating elements, with cool edges. */
function deck() {
  const drift = Math.sin(oven.heartbeat / 6);
  return Array.from({ length: COLUMNS * ROWS }, (_, index) => {
    const [x, y] = [index % COLUMNS, Math.floor(index / COLUMNS)];
    const near = (atX, atY, spread) => Math.exp(-((x - atX) ** 2 + (y - atY) ** 2) / spread);
    const share = 0.78 + 0.28 * near(3 + drift, 2.2, 11) + 0.23 * near(7.2, 3.2 - drift, 5);
    return Math.round(ROOM_CELSIUS + share * (oven.temperature - ROOM_CELSIUS));
  }).join(" ");
}

/** It asks for the settings each time, rather than subscribing, so that it need not notice the kiosk's restarts. */
function round() {
  step();
  const readings = {
    heartbeat: oven.heartbeat,
    temperature: Number(oven.temperature.toFixed(1)),
    airflow: Math.round(oven.airflow),
    power: Number(oven.power.toFixed(1)),
    alarm: alarm(),
    deck: deck(),
  };
  const questions = Object.keys(settings).map((name) => `#${name} Get ${name}`);
  return [`SetAll ${JSON.stringify(readings)}`, ...questions, ""].join("\n");
}

function hear(line) {
  const [, name, value] = /^#(\w+) OK (-?[\d.]+)$/.exec(line) ?? [];
  if (name in settings) settings[name] = Number(value);
  else if (/^(#\w+ )?ERR /.test(line)) console.error(line);
}

function open(address) {
  const [, path, baud = "115200"] = /^(.*?)(?::(\d+))?$/.exec(address);
  if (statSync(path).isSocket()) return connect(path);
  execFileSync("stty", [process.platform === "linux" ? "-F" : "-f", path, baud, "raw", "-echo", "clocal"], {
    stdio: "pipe",
  });
  return new ReadStream(openSync(path, constants.O_RDWR | constants.O_NOCTTY));
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

const [address] = process.argv.slice(2);
if (!address) fail("name a serial port, such as /dev/ttyUSB0:9600, or the kiosk's console.sock");
try {
  const wire = open(address);
  createInterface({ input: wire })
    .on("line", hear)
    .on("error", (error) => fail(`${address}: ${error.message}`))
    .on("close", () => fail(`${address}: the other end has gone`));
  // The empty line ends any noise that came before.
  wire.write(`\n${round()}`);
  setInterval(() => wire.write(round()), ROUND_MILLISECONDS);
} catch (error) {
  fail(`${address}: ${error.message}`);
}

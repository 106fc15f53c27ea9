import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { centreOf } from "../../../src/base/geometry.ts";
import { emulatorCommand } from "../../../src/imager/emulator.ts";
import { folderWith, readPng } from "../../support/files.ts";
import { allNodes, findNode } from "../../support/kiosk.ts";
import { firstDifference } from "../../support/pictures.ts";
import { apiOf, eventually } from "../../support/service.ts";
import { freePort, LineClient } from "../../support/wires.ts";

/** Only to end a test that hangs: emulation is slow, and slower on a busy machine. */
const PATIENCE_SECONDS = process.env.LONG || process.env.BOARDS ? 400 : 200;
const TABLET_RANGE = 0x8000;

function connectTo(path: string) {
  return eventually(`${path} is there`, async () => {
    const socket = connect(path);
    await once(socket, "connect");
    return socket.on("error", () => undefined);
  });
}

/** A board in QEMU, seen from outside: its serial port, its screen, its devices and its HTTP. */
export class Machine {
  serial = "";
  /** Each line of the serial port, with the seconds since power-on. */
  readonly lines = [];
  readonly events = [];
  api;
  token;
  private readonly folder = folderWith();
  private readonly answers = [];
  private probeOutput = "";
  private mark = 0;
  private child;
  private exited;
  private monitor;
  private probe;
  url;

  /** `alter` changes QEMU's arguments. */
  static async powerOn(t, card, alter = (words: string[]) => words) {
    const machine = new Machine();
    t.after(() => machine.powerOff());
    await machine.start(card, alter);
    return machine;
  }

  private async start(card, alter) {
    const port = await freePort();
    const [monitorPath, probePath] = ["monitor", "probe"].map((name) => join(this.folder, name));
    const [program, words] = emulatorCommand(card.board, { card: card.file, port, serial: "stdio" });
    const probe = [
      "-chardev",
      `socket,id=probe,path=${probePath},server=on,wait=off`,
      "-device",
      "pci-serial,chardev=probe",
    ];
    const monitor = ["-monitor", "none", "-qmp", `unix:${monitorPath},server=on,wait=off`];
    const started = performance.now();
    this.url = `http://127.0.0.1:${port}`;
    this.child = spawn(program, [...alter(words), ...monitor, ...(card.hasProbe ? probe : [])]);
    this.exited = once(this.child, "exit");
    for (const stream of [this.child.stdout, this.child.stderr]) {
      createInterface({ input: stream }).on("line", (text) => {
        this.serial += `${text}\n`;
        this.lines.push({ text, seconds: (performance.now() - started) / 1000 });
      });
    }

    this.monitor = await connectTo(monitorPath).catch(() =>
      assert.fail(`QEMU did not start: ${this.serial}`),
    );
    createInterface({ input: this.monitor })
      .on("error", () => undefined)
      .on("line", (line) => {
        const message = JSON.parse(line);
        if (message.event) this.events.push(message.event);
        else if (!message.QMP) this.answers.shift()(message);
      });
    await this.qmp("qmp_capabilities");
    if (card.hasProbe) {
      this.probe = (await connectTo(probePath)).on("data", (chunk) => {
        this.probeOutput += chunk;
      });
    }
  }

  /** As pulling the plug. */
  async powerOff() {
    this.child?.kill("SIGKILL");
    await this.exited;
  }

  async until(what: string, ask) {
    try {
      return await eventually(what, ask, PATIENCE_SECONDS);
    } catch (error) {
      error.message += `; the serial port ended with:\n${this.serial.slice(-1200)}`;
      throw error;
    }
  }

  /** Waits for something on the serial port that comes after whatever was last waited for. */
  async says(pattern: RegExp) {
    const match = await this.until(`the serial port says ${pattern}`, () =>
      pattern.exec(this.serial.slice(this.mark)),
    );
    this.mark += match.index + match[0].length;
    return match;
  }

  /** Waits for the next start of the service, and for its health. */
  async ready() {
    return this.healthy((await this.says(/The token is (\w+)/))[1]);
  }

  async healthy(token: string) {
    this.token = token;
    this.api = apiOf(this.url, this.token);
    await this.until(
      "the service is healthy",
      async () => (await fetch(`${this.url}/healthz`, { signal: AbortSignal.timeout(3000) })).ok,
    );
    return this;
  }

  status() {
    return this.until("the status arrives", () => this.api.get("/api/status"));
  }

  uses(device: RegExp, present = true) {
    return this.until(
      `${device} is ${present ? "in use" : "gone"}`,
      async () => (await this.status()).inputs.some(({ name }) => device.test(name)) === present,
    );
  }

  shows(name: string, type = "button") {
    return this.until(`${name} shows`, async () => findNode(await this.api.get("/api/tree"), name, type));
  }

  async qmp(execute: string, args = {}) {
    const answer = await new Promise((resolve) => {
      this.answers.push(resolve);
      this.monitor.write(`${JSON.stringify({ execute, arguments: args })}\n`);
    });
    assert.equal(answer.error, undefined);
    return answer.return;
  }

  untilProbeAnswers() {
    return this.until("the probe is ready", () => this.probeOutput.includes("<<ready>>"));
  }

  /** Runs one line as root, through the probe, and returns its output. */
  async shell(line: string) {
    this.probeOutput = "";
    this.probe.write(`${line}\n`);
    const [, output, status] = await this.until(`"${line}" ends`, () =>
      /^(.*)<<status (\d+)>>/s.exec(this.probeOutput),
    );
    assert.equal(status, "0", `${line}: ${output}`);
    return output.trim();
  }

  /** What QEMU itself sees on the glass. */
  async screen(device?: string) {
    const filename = join(this.folder, "screen.png");
    await this.qmp("screendump", { filename, format: "png", ...(device && { device }) });
    return readPng(filename);
  }

  /** `turn` makes the upright screenshot into what the panel should show. */
  screenEqualsScreenshot({ device, turn = (picture) => picture } = {}) {
    return this.until("QEMU's screen equals the service's screenshot", async () => {
      const screenshot = turn(readPng(await this.api.screenshot()));
      const screen = await this.screen(device);
      return screen.width === screenshot.width && firstDifference(screen.rgba, screenshot.rgba) < 0;
    });
  }

  /** Clicks a button with QEMU's tablet. `toPanel` undoes the rotation, on positions from 0 to 1; `device` picks a tablet by its screen. */
  async tap(name: string, { toPanel = (x: number, y: number) => [x, y], ...target } = {}) {
    const { x, y } = centreOf(await this.shows(name));
    const { width, height } = (await this.status()).display;
    await this.click(toPanel(x / width, y / height), target);
  }

  /** As a person does it: each digit once the one before has its dot. */
  async enterPin(pin: string) {
    await this.uses(/Tablet/);
    for (const [index, digit] of [...pin].entries()) {
      await this.tap(digit);
      await this.until(`digit ${index + 1} of the PIN has its dot`, async () => {
        const dots = allNodes(await this.api.get("/api/tree")).filter(({ name }) => name === "dot");
        return dots.length === index + 1;
      });
    }
    await this.tap("OK");
  }

  /** The button stays down for as long as `meanwhile` takes. */
  async click(position: number[], target = {}, meanwhile = async () => {}) {
    const send = (...events) => this.qmp("input-send-event", { ...target, events });
    await send(
      ...position.map((share, axis) => ({
        type: "abs",
        data: { axis: "xy"[axis], value: Math.round(share * TABLET_RANGE) },
      })),
    );
    const button = (down: boolean) => send({ type: "btn", data: { button: "left", down } });
    await button(true);
    await meanwhile();
    await button(false);
  }

  /** Presses keys together, by QEMU's names, and lets them go. */
  async press(...keys: string[]) {
    for (const [down, order] of [
      [true, keys],
      [false, keys.toReversed()],
    ]) {
      for (const data of order)
        await this.qmp("input-send-event", {
          events: [{ type: "key", data: { down, key: { type: "qcode", data } } }],
        });
    }
  }

  /** Keys one after another, as fast as a barcode scanner sends them. */
  scan(keys: string) {
    const events = keys
      .split(" ")
      .flatMap((data) =>
        [true, false].map((down) => ({ type: "key", data: { down, key: { type: "qcode", data } } })),
      );
    return this.qmp("input-send-event", { events });
  }

  /** A controller on the console's port, from here on. */
  controller() {
    return new LineClient(this.child.stdout, this.child.stdin);
  }

  type(text: string) {
    this.child.stdin.write(text);
  }
}

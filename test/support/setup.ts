import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as turn } from "node:timers/promises";
import { ManualClock } from "../../src/base/clock.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { centreOf } from "../../src/base/geometry.ts";
import { Logbook } from "../../src/base/logbook.ts";
import { runLine } from "../../src/control/answer.ts";
import { TouchHandler } from "../../src/device/input/handlers.ts";
import { readBootSettings } from "../../src/service/firmware/boot-settings.ts";
import { Service } from "../../src/service/service.ts";
import { StateFolder } from "../../src/service/state-folder.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { folderWith } from "./files.ts";
import { allNodes } from "./kiosk.ts";
import { eventually } from "./service.ts";

const OWN_WINDOWS = ["welcome", "admin", "PIN", "entry", "Keyboard", "calibration"];

export const PIN = "2580";
export const WITH_PIN = `admin_pin = "${PIN}"`;

/** A dock along the bottom, with a button in its left corner and one beside that. */
export const DOCKED = {
  "theme.toml": 'name = "docked"\n[gestures]\nlong_press = "Set held 1"\n',
  wharf:
    "*WharfGeometry +0-0\n*WharfRows 1\n*Wharf Corner - Set pressed corner\n*Wharf Next - Set pressed next\n",
};

/** A boot folder with these lines in its settings, and a state folder within it. */
export function cardWith(lines = "", size = "800x480") {
  const card = folderWith();
  const fixed = `display = "virtual:${size}"\nstate = "state"\n`;
  writeFileSync(join(card, "quayside.toml"), `format = 1\n${fixed}${lines}\n`);
  return card;
}

/**
 * The service as the image starts it from a card, in this process. It has a clock that the test moves, a board
 * that only notes what it is asked, and a touch sensor whose reading of a place on the panel is `glass`'s.
 */
export async function bootFrom(t, card: string, theme, { glass = (place) => place, isImage = true } = {}) {
  const { settings: read, device, startedWith, faults } = readBootSettings(card, true);
  assert.deepEqual(faults, []);
  const settings = { ...read, socket: undefined };
  const [clock, logged, asked, events] = [new ManualClock(new Date(2027, 2, 5, 10, 9)), [], [], []];
  const logbook = new Logbook((line) => logged.push(line));
  const state = StateFolder.open(settings.state);
  const service = new Service(settings, { state, log: logbook.write, clock });
  t.after(() => service.dispose());
  const { kiosk, space } = service;
  kiosk.events.listen((event) => events.push(event));
  const diagnostics = new Diagnostics();
  const source = typeof theme === "string" ? theme : folderWith(theme);
  await kiosk.updates.start(source, diagnostics, () => readTheme(source, [], diagnostics));
  service.carryOn();
  const network = { addresses: ["192.168.1.57"] };
  const board = {
    hasWifi: true,
    reboot: () => asked.push("reboot"),
    setClock: async (time) => asked.push(time),
  };
  const options = { startedWith, logbook, hostName: "quayside-3fa91c07", addresses: () => network.addresses };
  const remote = await service.openRemote({ ...options, ...(isImage && { board }) }, assert.ifError);
  // As if it listened where the image's does. No test opens a port beyond loopback.
  remote.http = { url: "http://127.0.0.1:8080/", host: "0.0.0.0" };
  await service.setup.greet();

  const handler = new TouchHandler({ read: (fingers) => new Map(fingers) }, space);
  const feel = (...fingers) => {
    for (const event of handler.report(fingers, clock.now())) service.deviceEvents.emit(event);
  };
  const press = (point) => feel(["finger", glass(space.toPanel(point))]);
  const own = () => kiosk.scene.tree().children.filter(({ name }) => OWN_WINDOWS.includes(name));
  const nodes = () => own().flatMap(allNodes);
  const find = (name: string, type = "button") =>
    nodes().find((node) => node.type === type && node.name === name);
  const touch = (point) => {
    press(point);
    feel();
  };
  const shows = (name: string, type?: string) => eventually(`${name} shows`, () => find(name, type));
  const tap = async (...names: string[]) => {
    for (const name of names) {
      touch(centreOf(await shows(name)));
      await turn();
    }
  };
  const keys = (...names: string[]) => {
    for (const [down, order] of [
      [true, names],
      [false, names.toReversed()],
    ])
      for (const name of order) kiosk.input({ type: "key", key: `KEY_${name}`, down, time: clock.now() });
    clock.advance(200);
  };
  return {
    ...{ service, kiosk, remote, state, settings, device, clock, logged, asked, events, network },
    ...{ press, lift: () => feel(), touch, tap, keys, find, shows, nodes },
    windows: () => own().map(({ name }) => name),
    words: () =>
      nodes()
        .flatMap(({ text }) => text ?? [])
        .join("\n"),
    send: (line: string) => runLine(line, { right: "admin" }, kiosk),
    enter: (pin: string) => tap(...pin, "OK"),
  };
}

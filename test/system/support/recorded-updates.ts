/** One run of a kiosk through a theme update, a firmware update and another theme, with every write recorded. */
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { flashSlot } from "../../../src/imager/firmware-bundle.ts";
import { run } from "../../../src/imager/tools.ts";
import { placeOf, SECTOR, STATE_SECTORS } from "../../../src/update/firmware/layout.ts";
import { formatPublicKey } from "../../../src/update/signature/public-key.ts";
import { fileWith, squareSvg } from "../../support/files.ts";
import { OWNERS_KEY, signedBundle } from "../../support/firmware.ts";
import { plainTheme, tarOf } from "../../support/updates.ts";
import { Card } from "./card.ts";
import { Machine } from "./machine.ts";
import { WriteLog } from "./write-log.ts";

function themeOf(name: string, colour: string) {
  const data = Array.from({ length: 12 }, (_, index) => [
    `data/${index}.txt`,
    `${name} ${index}\n`.repeat(9 ** (index % 6)),
  ]);
  return {
    colour,
    files: plainTheme(name, colour, { "square.svg": squareSvg(colour), ...Object.fromEntries(data) }),
  };
}

export const THEMES = { red: themeOf("red", "#ff0000"), blue: themeOf("blue", "#0000ff") };

/** On a connection of its own: making a bundle takes so long that the kiosk closes one that is kept. */
export async function upload({ api, token }, path: string, file: string, more = {}) {
  const headers = { Authorization: `Bearer ${token}`, ...more };
  const sent = request(api.url + path, { method: "PUT", headers, agent: false }).end(readFileSync(file));
  return json((await once(sent, "response"))[0]);
}

export function uploadFirmware(machine, { file, signature }, query = "") {
  return upload(machine, `/api/firmware${query}`, file, { "Quayside-Signature": btoa(signature) });
}

export function confirmed(machine) {
  return machine.until("the start is confirmed", () =>
    /confirmed as good/.test(machine.serial.slice(machine.serial.lastIndexOf("Starting kernel"))),
  );
}

/** Slot b gets a firmware that shares no byte with the new one, or a write that was lost could not be told. */
function cardBeforeUpdates() {
  const card = new Card("qemu-arm64");
  card
    .put("owner.pub", formatPublicKey(OWNERS_KEY.publicKey))
    .put("quayside.toml", 'trust = ["owner.pub"]\n');
  card.zero(card.partition(3));
  const files = Object.fromEntries(
    ["root", "kernel", "initrd"].map((name) => [name, fileWith(name, name.repeat(999))]),
  );
  const ancient = { ...card.firmware, version: "0.0.1", build: 1, files };
  flashSlot(card.file, "b", ancient);
  return { card, ancient };
}

/** Each phase is a run of the log's entries, with the themes and builds that a cut in it may leave. */
function phasesOf({ entries }, marks, old: number, fresh: number) {
  const next = (position: number, from: number) => {
    const found = entries.findIndex(
      (entry, index) => index >= from && entry.bytes > 0 && entry.position === position,
    );
    assert.ok(found >= 0, `nothing was written at ${position}`);
    return found;
  };
  const [label, state] = [placeOf("b", "label"), STATE_SECTORS[0] * SECTOR];
  const erased = next(label, marks.firmware);
  const switched = next(state, erased);
  const restarted = next(state, next(label, switched));
  const confirming = next(state, restarted + 1);
  const starts = [
    ["first theme", marks.theme, ["harbour", "red"], [old]],
    ["upload", marks.firmware, ["red"], [old]],
    ["erasing the label", erased, ["red"], [old]],
    ["writing the slot", next(placeOf("b", "root"), erased), ["red"], [old]],
    ["switching slots", switched, ["red"], [old, fresh]],
    [
      "restart",
      entries.findIndex(({ isFlush }, index) => isFlush && index > next(label, switched)) + 1,
      ["red"],
      [fresh],
    ],
    ["trial start", restarted, ["red"], [fresh]],
    ["confirmation", confirming, ["red"], [fresh]],
    ["second theme", marks.secondTheme, ["red", "blue"], [fresh]],
  ];
  return starts.map(([name, from, themes, builds], index) => ({
    name,
    from,
    to: starts[index + 1]?.[1] ?? entries.length,
    themes,
    builds,
  }));
}

/** The machine is left running the new firmware. `whileInstalling` runs beside the firmware's upload. */
export async function recordUpdates(t, whileInstalling = async (_machine, _card) => undefined) {
  const { card, ancient } = cardBeforeUpdates();
  const base = `${card.file}.base`;
  run("cp", ["--sparse=always", card.file, base]);
  const log = new WriteLog();
  const machine = await Machine.powerOn(t, card, log.attach);
  const bundle = await signedBundle({ ...card.firmware, build: card.firmware.build + 1 });
  await confirmed(await machine.ready());
  const installTheme = async (name: string) =>
    assert.equal((await upload(machine, "/api/theme", tarOf(THEMES[name].files))).result?.changed, true);

  const marks = { theme: log.count() };
  await installTheme("red");
  marks.firmware = log.count();
  const [answer] = await Promise.all([uploadFirmware(machine, bundle), whileInstalling(machine, card)]);
  assert.equal(answer.result?.changed, true, answer.message);
  await machine.says(/starting slot b, with 2 more/);
  await confirmed(await machine.ready());
  const statusAfter = await machine.status();
  marks.secondTheme = log.count();
  await installTheme("blue");
  const count = log.count();
  // QEMU counts an entry a moment before it has written it.
  await machine.status();
  log.load(count);

  const phases = phasesOf(log, marks, card.firmware.build, bundle.firmware.build);
  const firmwares = [ancient, card.firmware, bundle.firmware];
  return { machine, card, bundle, statusAfter, base, log, phases, firmwares, token: machine.token };
}

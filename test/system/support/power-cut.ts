/** Cards as power cuts during the recorded updates would leave them, and what must be true of each. */
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { run } from "../../../src/imager/tools.ts";
import {
  LABEL_BYTES,
  MIB,
  placeOf,
  SECTOR,
  SLOTS,
  STATE_SECTORS,
} from "../../../src/update/firmware/layout.ts";
import { parseRecord, slotState } from "../../../src/update/firmware/records.ts";
import { folderWith, readPng } from "../../support/files.ts";
import { pixelAt } from "../../support/pictures.ts";
import { Card } from "./card.ts";
import { Machine } from "./machine.ts";
import { THEMES } from "./recorded-updates.ts";

function seeded(seed: string) {
  let count = 0;
  return () => createHash("sha256").update(`${seed} ${count++}`).digest().readUInt32LE() / 2 ** 32;
}

const labelIn = (card, slot) => parseRecord(card.read(placeOf(slot, "label"), LABEL_BYTES));

export function cardAfterCut({ base, log }, phase, seed: string) {
  const random = seeded(seed);
  const card = new Card("qemu-arm64", base);
  const count = phase.from + 1 + Math.floor(random() * (phase.to - phase.from));
  const lost = log.replay(card.file, count, random);
  // Three more cuts, during later starts, would send U-Boot to the half-written slot.
  const isHalfWritten = !labelIn(card, "b");
  if (isHalfWritten && card.slotStates()[0].startsWith("slot=a"))
    for (const sector of STATE_SECTORS) card.write(sector * SECTOR, slotState("a", 0));
  const story = `after entry ${count}, with ${lost} writes lost or torn${isHalfWritten ? " and slot b half written" : ""}`;
  return { card, story };
}

function checkSlots(card, firmwares) {
  for (const slot of SLOTS) {
    const label = labelIn(card, slot);
    if (!label) continue;
    const { files } = firmwares.find(({ build }) => build === Number(label.build));
    for (const name of ["root", "kernel", "initrd"]) {
      const wanted = readFileSync(files[name]);
      assert.ok(
        card.read(placeOf(slot, name), wanted.length).equals(wanted),
        `slot ${slot}'s ${name} is not whole`,
      );
    }
  }
}

/** Reads the data partition as another computer would. */
function checkThemeFiles(card, name: string) {
  const [partition, folder] = [`${card.file}.data`, folderWith()];
  run("dd", [
    `if=${card.file}`,
    `of=${partition}`,
    "bs=1M",
    `skip=${card.partition(4).start / MIB}`,
    "conv=sparse",
  ]);
  run("sh", ["-c", 'e2fsck -fp "$0"; [ $? -le 1 ]', partition]);
  run("debugfs", ["-R", `rdump /state/themes ${folder}`, partition]);
  const { current } = JSON.parse(readFileSync(join(folder, "themes/catalogue.json"), "utf8"));
  for (const [path, content] of Object.entries(THEMES[name].files))
    assert.ok(
      readFileSync(join(folder, "themes", current.source, path), "utf8") === content,
      `${path} is not whole`,
    );
}

/** Boots the card on one core, and says what it came up with. Throws if anything is amiss. */
export async function checkCard({ firmwares, token }, phase, card) {
  const oneCore = (words: string[]) => words.map((word, index) => (words[index - 1] === "-smp" ? "1" : word));
  let machine: Machine | undefined;
  try {
    checkSlots(card, firmwares);
    machine = await Machine.powerOn({ after() {} }, card, oneCore);
    const [outcome] = await machine.says(/The token is \w+\n|resetting \.\.\.|Kernel panic/);
    assert.equal(outcome, `The token is ${token}\n`, `it does not boot as it did: ${outcome}`);
    await machine.healthy(token);
    const { theme, firmware, notices, device } = await machine.until("the firmware is known", async () => {
      const status = await machine.api.get("/api/status");
      return status.firmware && status;
    });
    assert.deepEqual(notices, []);
    assert.ok(phase.builds.includes(firmware.build), `it runs build ${firmware.build}`);
    assert.ok(phase.themes.includes(theme.name), `it shows ${theme.name}`);
    assert.equal(machine.serial.match(/starting slot/g).length, 1, "another slot was tried first");
    if (theme.name in THEMES) {
      const pixel = pixelAt(readPng(await machine.api.screenshot()), 5, 5);
      assert.equal(`#${Buffer.from(pixel).toString("hex", 0, 3)}`, THEMES[theme.name].colour);
      await machine.powerOff();
      checkThemeFiles(card, theme.name);
    }
    return `slot ${device.slot}, ${theme.name}`;
  } finally {
    await machine?.powerOff();
    rmSync(dirname(card.file), { recursive: true });
  }
}

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { LABEL_BYTES, placeOf, SECTOR, SLOTS, STATE_SECTORS } from "../../src/update/firmware/layout.ts";
import { generateKey } from "../../src/update/signature/secret-key.ts";
import { fileWith } from "../support/files.ts";
import { signedBundle } from "../support/firmware.ts";
import { cardAfterCut, checkCard } from "./support/power-cut.ts";
import { confirmed, recordUpdates, uploadFirmware } from "./support/recorded-updates.ts";

/** Lays over the root a service that stays alive and never draws, and cuts the patience with it to 3 s. */
const NEVER_DRAWS = `
mount -t proc proc /proc
mkdir /root/run/scripts && mount -t tmpfs tmpfs /root/run/scripts && cd /root/run/scripts
printf '#!/bin/sh\\nexec sleep 3600\\n' >service
sed 's/^START_SECONDS=.*/START_SECONDS=3/' /root/usr/libexec/quayside/feed-watchdog >feed-watchdog
for name in *; do chmod 755 $name && mount -o bind $name /root/usr/libexec/quayside/$name; done
cd /`;

test("one card, through firmware updates", async (t) => {
  let whileWriting: unknown;
  const recording = await recordUpdates(t, async (machine, card) => {
    await machine.until("root erases the label", () =>
      card.read(placeOf("b", "label"), LABEL_BYTES).every((byte) => byte === 0),
    );
    const { ok } = await machine.api.command("SetClock 2031-05-06T07:08:00Z");
    whileWriting = { ok, health: (await machine.api.request("/healthz")).status, states: card.slotStates() };
  });
  const { machine, card, bundle, statusAfter, phases, log } = recording;
  const phase = (name: string) => phases.find((each) => each.name === name);
  const like = (changes, files = {}, key?) =>
    signedBundle({ ...bundle.firmware, files: { ...bundle.firmware.files, ...files }, ...changes }, key);
  const small = { root: fileWith("root", "no root"), kernel: fileWith("kernel", "no kernel") };

  await t.test("a good one is installed over HTTP, and becomes permanent", () => {
    const { firmware, device, lastUpdate } = statusAfter;
    assert.deepEqual([device.slot, firmware.build, firmware.onTrial], ["b", bundle.firmware.build, false]);
    assert.match(lastUpdate.message, /is now permanent/);
    assert.deepEqual(card.slotStates(), ["slot=b tries=3", "slot=b tries=3"]);
  });

  await t.test("the screen and root's helper go on meanwhile", () => {
    assert.deepEqual(whileWriting, { ok: true, health: 200, states: ["slot=a tries=3", "slot=a tries=3"] });
  });

  await t.test("nothing is written to the boot partition or the running slot", () => {
    const written = log.entries.slice(phases[0].from).filter(({ bytes }) => bytes > 0);
    const before = written.filter(({ position }) => position < placeOf("b", "root"));
    assert.deepEqual([...new Set(before.map(({ position }) => position / SECTOR))], STATE_SECTORS);
  });

  await t.test("bad ones are refused by name, and the running one does nothing", async () => {
    const newer = await like({ version: "9.0.0" }, small);
    for (const [refused, reason] of [
      [{ file: small.root, signature: "" }, /not signed/],
      [await like({ board: "raspberrypi" }, small), /for the board raspberrypi/],
      [await like({ build: 5 }, small), /is older than the running/],
      [await like({ version: "9.0.0" }, small, generateKey()), /unknown key/],
      [{ ...newer, file: fileWith("changed", readFileSync(newer.file).fill(1, 9000, 9001)) }, /has changed/],
    ])
      assert.match((await uploadFirmware(machine, refused)).message, reason);
    assert.equal((await uploadFirmware(machine, await like({}, small))).result.changed, false);
    assert.equal((await machine.status()).firmware.idle.state, "spare");
  });

  const fallsBack = async (broken, query: string, ...onTheWay: RegExp[]) => {
    assert.equal((await uploadFirmware(machine, broken, query)).result?.changed, true);
    for (const line of [...onTheWay, /starting slot b/]) await machine.says(line);
    await confirmed(await machine.ready());
    const { firmware, lastUpdate, theme } = await machine.status();
    assert.deepEqual(
      [firmware.build, firmware.idle.build, firmware.idle.state, lastUpdate.ok, theme.name],
      [bundle.firmware.build, broken.firmware.build, "failed", false, "blue"],
    );
    assert.match(lastUpdate.message, /did not come up, so the kiosk fell back/);
  };

  await t.test(
    "an older one that is forced, and does not come up, falls back after its tries",
    { skip: !process.env.LONG },
    async () => {
      const kernelOptions = `${bundle.firmware.kernelOptions} panic=-1`;
      const broken = await like({ build: 5, kernelOptions }, { root: small.root });
      await fallsBack(
        broken,
        "?force=1",
        /slot a, with 2 more/,
        /slot a, with 1 more/,
        /slot a, with 0 more/,
      );
    },
  );

  await t.test("one that comes up and never draws falls back, and is not taken again", async () => {
    const changes = { build: bundle.firmware.build + 1 };
    const broken = await like(changes, { initrd: card.initrdWith(NEVER_DRAWS) });
    await fallsBack(broken, "", /slot a, with 2 more/, /has not become healthy/);
    assert.match((await uploadFirmware(machine, await like(changes, small))).message, /has been tried/);
  });
  await machine.powerOff();

  await t.test("power cuts leave a healthy service with a whole theme and firmware", async () => {
    const cut = (name: string) =>
      checkCard(recording, phase(name), cardAfterCut(recording, phase(name), name).card);
    for (const names of [
      ["writing the slot", "confirmation"],
      ["first theme", "switching slots"],
    ])
      await Promise.all(names.map(cut));
  });

  await t.test("that check reports a card that has been damaged on purpose", async () => {
    const damaged = (slots, area: string) => {
      const { card } = cardAfterCut(recording, phase("restart"), area);
      for (const slot of slots) card.write(placeOf(slot, area), Buffer.alloc(SECTOR, 1));
      return checkCard(recording, phase("restart"), card);
    };
    await assert.rejects(damaged(["b"], "kernel"), /slot b's kernel is not whole/);
    await assert.rejects(damaged(SLOTS, "label"), /does not boot/);
  });
});

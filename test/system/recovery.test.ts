import assert from "node:assert/strict";
import { test } from "node:test";
import { MIB, placeOf, SECTOR, STATE_SECTORS } from "../../src/update/firmware/layout.ts";
import { slotState } from "../../src/update/firmware/records.ts";
import { allNodes } from "../support/kiosk.ts";
import { Card } from "./support/card.ts";
import { Machine } from "./support/machine.ts";

/** As a board with no clock battery starts. */
const inThePast = (words: string[]) => [...words, "-rtc", "base=2001-01-01"];
const timeOn = async (machine) => Date.parse((await machine.status()).device.time);

test("one card, through a run of bad luck", async (t) => {
  const card = new Card("qemu-arm64");
  let machine = await (await Machine.powerOn(t, card, inThePast)).ready();
  const cutThePower = async (meanwhile = () => {}) => {
    await machine.powerOff();
    meanwhile();
    machine = await Machine.powerOn(t, card, inThePast);
  };
  const firstToken = machine.token;

  await t.test(
    "time starts no earlier than the build, and never goes back behind the last saved time",
    async () => {
      assert.ok((await timeOn(machine)) > Date.parse("2026-01-01"));
      const later = Date.parse("2031-05-06T07:08:00Z");
      await machine.api.command("SetClock 2031-05-06T07:08:00Z");
      await machine.until("the clock is set", async () => (await timeOn(machine)) >= later + 3000);
      await machine.until("the start is confirmed", () => /confirmed as good/.test(machine.serial));
      await cutThePower();
      await machine.ready();
      assert.ok((await timeOn(machine)) >= later);
      assert.deepEqual([machine.token, (await machine.status()).notices], [firstToken, []]);
    },
  );

  await t.test(
    "with its data partition zeroed and its theme gone, it shows the bundled theme and says so",
    async () => {
      await cutThePower(() => {
        card.zero(card.partition(4));
        card.put(
          "quayside.toml",
          'theme = "/data/state/shop"\nhttp = "10.0.2.99:80"\ndisplay = "/dev/fb7"\n',
        );
      });
      await machine.ready();
      const shown = allNodes(await machine.shows("notice", "window"))
        .map(({ text }) => text)
        .join("\n");
      for (const notice of [
        /data partition was beyond repair/,
        /bundled theme is showing.*no such theme/,
        /http: .*port 8080 is used/,
        /display: .*fb7.*card0 is used/,
      ]) {
        assert.match(shown, notice);
        await machine.until(`the serial port says ${notice}`, () => notice.test(machine.serial));
      }
      assert.equal((await machine.status()).theme.name, "harbour");
      assert.notEqual(machine.token, firstToken);
      await machine.screenEqualsScreenshot();
    },
  );

  await t.test("a slot that does not come up uses its tries, and the other takes over", async () => {
    await cutThePower(() => {
      card.zero({ start: placeOf("a", "root"), length: MIB });
      // A power cut has torn the first copy of the state, so the second counts.
      card.write(STATE_SECTORS[0] * SECTOR, slotState("b").fill(0, 0, 2));
      card.write(STATE_SECTORS[1] * SECTOR, slotState("a", 2));
    });
    for (const attempt of ["a, with 1", "a, with 0", "b, with 2"])
      await machine.says(new RegExp(`starting slot ${attempt} more`));
    await machine.ready();
    await machine.until("the start is confirmed", () => /confirmed as good/.test(machine.serial));
    assert.equal((await machine.status()).device.slot, "b");
    assert.deepEqual(card.slotStates(), ["slot=b tries=3", "slot=b tries=3"]);
  });

  await t.test("a kernel that cannot be started gives way to the other slot's at once", async () => {
    await cutThePower(() => card.zero({ start: placeOf("b", "kernel"), length: MIB }));
    await machine.says(
      /starting slot b, with 2 more[\s\S]*starting slot a, with 2 more[\s\S]*Starting kernel/,
    );
    assert.equal(machine.serial.match(/^U-Boot /gm).length, 1);
  });
});

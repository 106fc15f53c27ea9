import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { Card } from "./support/card.ts";
import { Machine } from "./support/machine.ts";

/** Longer than a minute of the theme's clock, and than Linux holds a write back. */
const IDLE_MILLISECONDS = 70_000;

test("once its start has been written, an idle kiosk writes nothing to the card", async (t) => {
  const machine = await (await Machine.powerOn(t, new Card("qemu-arm64"))).ready();
  const writes = async () =>
    (await machine.qmp("query-blockstats")).find(({ device }) => device === "card").stats.wr_operations;
  await machine.until("the start is confirmed", () => /confirmed as good/.test(machine.serial));
  assert.ok((await writes()) > 0);
  await machine.until("the card is left alone", async () => {
    const before = await writes();
    await sleep(IDLE_MILLISECONDS);
    t.diagnostic(`${(await writes()) - before} writes`);
    return (await writes()) === before;
  });
});

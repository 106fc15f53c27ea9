/** The least memory that the manual asks for. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { folderWith } from "../support/files.ts";
import { pixelAt } from "../support/pictures.ts";
import { quayside } from "../support/service.ts";
import { Card } from "./support/card.ts";
import { Machine } from "./support/machine.ts";

const with128Megabytes = (words: string[]) => words.with(words.indexOf("-m") + 1, "128");
/** Longer than a minute of the theme's clock, and than Linux holds a write back. */
const IDLE_MILLISECONDS = 70_000;

/** `harbour`, with a green sky behind every page and a change to each other picture. */
function changedHarbour() {
  const cwd = folderWith();
  assert.equal(quayside(["new", "quay", "--from", "harbour"], { cwd }).status, 0);
  const pictures = join(cwd, "quay/pictures");
  for (const file of readdirSync(pictures).map((name) => join(pictures, name)))
    writeFileSync(file, `${readFileSync(file, "utf8").replaceAll(/#081830|#173a66/g, "#106020")}\n`);
  assert.equal(quayside(["pack", "quay", "-o", "quay.zip"], { cwd }).status, 0);
  return readFileSync(join(cwd, "quay.zip"));
}

test("a board with 128 MB", async (t) => {
  const archive = changedHarbour();
  const machine = await (await Machine.powerOn(t, new Card("qemu-arm64"), with128Megabytes)).ready();
  const isSkyGreen = async () => {
    const [red, green, blue] = pixelAt(await machine.screen(), 420, 90);
    return green > 2 * red && green > 2 * blue;
  };

  await t.test("shows each page of the bundled theme", async () => {
    for (let page = 0; page < 11; page++) {
      await machine.api.command("Desk 1");
      await sleep(1000);
    }
    await machine.api.command("GotoDesk Home");
    await machine.screenEqualsScreenshot();
    assert.equal(await isSkyGreen(), false);
  });

  await t.test("writes nothing to the card while it is idle", async () => {
    const writes = async () =>
      (await machine.qmp("query-blockstats")).find(({ device }) => device === "card").stats.wr_operations;
    await machine.until("the start is confirmed", () => /confirmed as good/.test(machine.serial));
    await machine.until("the card is left alone", async () => {
      const before = await writes();
      assert.ok(before > 0);
      await sleep(IDLE_MILLISECONDS);
      t.diagnostic(`${(await writes()) - before} writes`);
      return (await writes()) === before;
    });
  });

  await t.test("takes a theme whose pictures must all be decoded", async () => {
    const signal = AbortSignal.timeout(900_000);
    const answer = await machine.api.request("/api/theme", { method: "PUT", body: archive, signal });
    assert.equal(answer.status, 200, await answer.text());
    await machine.until("the sky is green", isSkyGreen);
    const { pictures, notices } = await machine.status();
    assert.ok(pictures.decoded > 10);
    assert.deepEqual(notices, []);
    assert.doesNotMatch(machine.serial, /warning|The token is.*The token is/s);
  });
});

/** The least memory that the manual asks for. */
import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { folderWith } from "../support/files.ts";
import { pixelAt } from "../support/pictures.ts";
import { quayside } from "../support/service.ts";
import { Card } from "./support/card.ts";
import { Machine } from "./support/machine.ts";

const with128Megabytes = (words: string[]) => words.with(words.indexOf("-m") + 1, "128");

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

  await t.test("takes a theme whose pictures must all be decoded", async () => {
    // fetch would give up after five minutes.
    const headers = { Authorization: `Bearer ${machine.token}` };
    const upload = request(`${machine.url}/api/theme`, { method: "PUT", headers }).end(archive);
    const [answer] = await once(upload, "response", { signal: AbortSignal.timeout(1_200_000) });
    assert.equal(answer.statusCode, 200, await text(answer));
    await machine.until("the sky is green", isSkyGreen);
    assert.deepEqual((await machine.status()).notices, []);
    assert.doesNotMatch(machine.serial, /warning|The token is.*The token is/s);
  });
});

/** Theme scripts in the image's own bundle, on the board with 256 MB. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { pixelAt } from "../support/pictures.ts";
import { Card } from "./support/card.ts";
import { Machine } from "./support/machine.ts";

const HONEST = `let sum = 0;
for (let i = 0; i < 900_000; i++) sum += i;
const layer = kiosk.createWindow().addLayer({ width: 100, height: 100 });
kiosk.watch("colour", (colour) => layer.canvas.fillRect(layer, colour));`;

test("a long script runs on a slow board, beside one that loops and one that leaks", async (t) => {
  const card = new Card("qemu-arm64")
    .put("quayside.toml", 'theme = "."')
    .putFolder("scripts")
    .put("scripts/a.js", "\nfor (;;) Math.abs(1);")
    .put("scripts/b.js", "for (const all = []; ; ) all.push(new ArrayBuffer(1e5));")
    .put("scripts/c.js", HONEST);
  const machine = await (await Machine.powerOn(t, card)).ready();
  await machine.until(
    "the last script has started",
    async () => (await machine.status()).scripts[2].state !== "starting",
  );
  const { scripts, uptimeSeconds } = await machine.status();
  t.diagnostic(`all three had started by ${uptimeSeconds} s`);
  assert.match(`${scripts[0].line}: ${scripts[0].reason}`, /^2: it took over 2 million steps/);
  assert.match(scripts[1].reason, /over 10 MiB/);
  assert.equal(scripts[2].state, "running");
  await machine.api.command("Set colour red");
  await machine.until(
    "the script has drawn",
    async () =>
      pixelAt(await machine.screen(), 50, 50)
        .slice(0, 3)
        .join() === "255,0,0",
  );
});

/** Windows, menus and live changes in the image's own bundle, on the board with 256 MB. */
import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { WebSocket } from "ws";
import { Card } from "./support/card.ts";
import { Machine } from "./support/machine.ts";

test("the classic theme on the image", async (t) => {
  const card = new Card("qemu-arm64").put("quayside.toml", 'theme = "classic"');
  const machine = await (await Machine.powerOn(t, card)).ready();
  const windows = async () => (await machine.api.command("Windows")).result.map(({ name }) => name).sort();

  await t.test("opens a window from its dock by the tablet, and closes it by the keyboard", async () => {
    await machine.shows("Pump", "window");
    await machine.uses(/Tablet/);
    await machine.uses(/Keyboard/);
    assert.equal((await machine.api.command("OpenFolder Tools")).ok, true);
    await machine.shows("Calculator");
    await machine.screenEqualsScreenshot();
    await machine.tap("Calculator");
    await machine.shows("Calculator", "window");
    await machine.press("alt", "f4");
    await machine.until("it has closed", async () => !(await windows()).includes("Calculator"));
  });

  await t.test("changes its look, and keeps its windows", async () => {
    assert.deepEqual(await machine.api.command("ChangeLook look.Night"), { ok: true, result: null });
    assert.deepEqual(await windows(), ["Pager", "Pump", "Welcome"]);
    await machine.screenEqualsScreenshot();
  });

  await t.test("serves the live screen", async () => {
    const headers = { Authorization: `Bearer ${machine.token}` };
    const socket = new WebSocket(`${machine.url.replace("http", "ws")}/api/live`, { headers });
    t.after(() => socket.terminate());
    const [first] = await once(socket, "message");
    assert.equal(JSON.parse(first).width, (await machine.status()).display.width);
  });
});

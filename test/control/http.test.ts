import assert from "node:assert/strict";
import { on, once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { test } from "node:test";
import { inflateSync } from "node:zlib";
import { WebSocket } from "ws";
import { fileWith, readPng } from "../support/files.ts";
import { findNode } from "../support/kiosk.ts";
import { pixelAt } from "../support/pictures.ts";
import { eventually, startKiosk } from "../support/service.ts";

const SKIN = fileWith(
  "page.xml",
  '<layout><object><paint color="#336699"/><skin name="Go" command="Set went yes"><pixel_rect x="10" y="10" x2="110" y2="60"/><text name="note">{note}</text></skin></object></layout>',
);

async function viewerOf(kiosk) {
  const socket = new WebSocket(`${kiosk.url.replace("http", "ws")}/api/live`, {
    headers: { Authorization: `Bearer ${kiosk.token}` },
  });
  const messages = on(socket, "message");
  const next = async () => (await messages.next()).value[0];
  const size = JSON.parse(await next());
  const nextRect = async () => [...new Uint16Array(new Uint8Array(inflateSync(await next())).buffer, 0, 4)];
  return { socket, size, nextRect, send: (message) => socket.send(JSON.stringify(message)) };
}

test("HTTP", async (t) => {
  const kiosk = await startKiosk(t, [SKIN]);

  await t.test("status, tree and screenshot describe the screen, and draw no frame", async () => {
    const { theme, display, frames, lastUpdate } = await kiosk.get("/api/status");
    assert.deepEqual(
      [theme.name, display.width, display.device, frames, lastUpdate.ok],
      ["page.xml", 800, "virtual", 1, true],
    );
    assert.equal(findNode(await kiosk.get("/api/tree"), "Go").width, 100);
    assert.deepEqual(pixelAt(readPng(await kiosk.screenshot()), 799, 479), [0x33, 0x66, 0x99, 255]);
    assert.equal((await kiosk.get("/api/status")).frames, 1);
  });

  await t.test("a command answers with its result, or with a code and a status of 4xx", async () => {
    assert.deepEqual(await kiosk.command("Set note <b>é</b>\r\n"), { ok: true, result: null });
    assert.deepEqual(await kiosk.command("Get note"), { ok: true, result: "<b>é</b>" });
    const cases = {
      Frob: [400, "unknown-command"],
      "": [400, "unknown-command"],
      "Tap 800 0": [400, "bad-argument"],
      "Exec true": [403, "denied"],
      "Get nothing": [404, "not-found"],
      ["x".repeat(1e6)]: [413, "limit"],
    };
    for (const [body, expected] of Object.entries(cases)) {
      const response = await kiosk.request("/api/command", { method: "POST", body });
      assert.deepEqual([response.status, (await response.json()).code], expected);
    }
    assert.equal((await kiosk.request("/api/command")).status, 405);
    assert.equal((await kiosk.request("/nowhere")).status, 404);
  });

  await t.test("a client that offers HTTP/2 gets an ordinary answer", async () => {
    const headers = { Connection: "Upgrade", Upgrade: "h2c", Authorization: `Bearer ${kiosk.token}` };
    const [response] = await once(
      request(`${kiosk.url}/api/command`, { method: "POST", headers }).end("Get clock.year"),
      "response",
    );
    assert.equal(typeof (await json(response)).result, "number");
  });

  await t.test("a viewer gets the screen, then only what changed, and only when it is ready", async () => {
    const viewer = await viewerOf(kiosk);
    assert.deepEqual([viewer.size, await viewer.nextRect()], [{ width: 800, height: 480 }, [0, 0, 800, 480]]);
    let updates = 0;
    viewer.socket.on("message", () => updates++);
    for (let count = 0; count < 20; count++) await kiosk.command(`Set note ${count}`);
    assert.equal(updates, 0);
    viewer.socket.send("nonsense");
    viewer.send({ type: "drawn" });
    assert.deepEqual(await viewer.nextRect(), [10, 10, 100, 50]);
    viewer.socket.close();
  });

  await t.test("a viewer that leaves with a finger down presses nothing, and frees the button", async () => {
    const viewer = await viewerOf(kiosk);
    const isPressed = async () => !!findNode(await kiosk.get("/api/tree"), "pressed", "layer");
    viewer.send({ type: "down", id: 1, x: 50, y: 30 });
    await eventually("the button is pressed", isPressed);
    viewer.socket.terminate();
    await eventually("the button is free", async () => !(await isPressed()));
    assert.equal((await kiosk.command("Get went")).code, "not-found");
  });

  assert.deepEqual([await kiosk.stop(), kiosk.output.stderr], [0, ""]);
});

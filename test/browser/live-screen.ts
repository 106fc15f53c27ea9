import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { button, open, panelOf, placeOf, reaches, showsKiosk } from "../support/browser.ts";
import { readPng } from "../support/files.ts";
import { findNode } from "../support/kiosk.ts";
import { eventually, startKiosk } from "../support/service.ts";
import { freePort } from "../support/wires.ts";
import { goHome, harbour, says, signedIn } from "./fixtures.ts";

test("the printed address shows the live screen, and forwards clicks and keys", async (t) => {
  const kiosk = harbour;
  await goHome();
  const page = await open(t, kiosk.printedUrl, { viewport: { width: 1100, height: 520 } });
  await showsKiosk(page, kiosk);
  assert.ok(!page.url().includes(kiosk.token));

  await page.mouse.click(...(await placeOf(page, kiosk, "Ferries")));
  await reaches(kiosk, "Ferries");
  for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await reaches(kiosk, "Map");
  await showsKiosk(page, kiosk);
});

test("a phone signs in with the token, touches a rotated kiosk, and survives its restart", async (t) => {
  const kiosk = await startKiosk(t, ["--rotate", "90", "--http", String(await freePort())]);
  const page = await open(t, kiosk.url, {
    viewport: { width: 390, height: 760 },
    hasTouch: true,
    expected: /401|ERR_CONNECTION|ERR_EMPTY/,
  });
  for (const [token, outcome] of [
    ["wrong", "That token was refused"],
    [kiosk.token, "Live"],
  ]) {
    await page.getByLabel("Token").fill(token);
    await page.keyboard.press("Enter");
    await page.getByText(outcome).waitFor();
  }
  await page.touchscreen.tap(...(await placeOf(page, kiosk, "Events")));
  await reaches(kiosk, "Events");
  await showsKiosk(page, kiosk);

  await kiosk.stop();
  await page.getByText("Reconnecting…").waitFor();
  await showsKiosk(page, await startKiosk(t, ["--http", new URL(kiosk.url).host], { state: kiosk.state }));
});

test("a hidden page stops watching, only the panel in view is polled, and a screenshot downloads", async (t) => {
  await goHome();
  const page = await open(t, harbour.url);
  const [sockets, paths] = [[], []];
  page.on("websocket", (socket) => socket.url().endsWith("/live") && sockets.push(socket));
  page.on("request", (request) => paths.push(new URL(request.url()).pathname));
  await page.goto(signedIn(harbour));
  await showsKiosk(page, harbour);
  // A headless page is never hidden.
  const hide = (value: boolean) =>
    page.evaluate((value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, value);
  await hide(true);
  await eventually("the stream ends", () => sockets.length > 0 && sockets.every((one) => one.isClosed()));
  await harbour.command("GotoDesk Events");
  await hide(false);
  await showsKiosk(page, harbour);
  await says(page.locator("#events"), 'name="Events"');

  assert.ok(!paths.includes("/api/tree"));
  await (await panelOf(page, "Scene")).getByRole("treeitem").first().waitFor();
  await says(await panelOf(page, "Health"), /^\d+ MiB$/);
  paths.length = 0;
  await eventually("the status is polled", () => paths.includes("/api/status"));
  assert.ok(!paths.includes("/api/tree"));

  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Screenshot").click()]);
  assert.equal(readPng(readFileSync(await download.path())).width, 800);
});

test("picking selects and outlines the node under a click, and the kiosk feels nothing", async (t) => {
  await goHome();
  const page = await open(t, signedIn(harbour));
  await showsKiosk(page, harbour);
  const panel = await panelOf(page, "Scene");
  await button(panel, "Pick on screen").click();
  const [x, y] = await placeOf(page, harbour, "Map");
  await page.mouse.click(x, y);
  const box = await eventually("a node is outlined", () => page.locator("#outline").boundingBox());
  assert.ok(box.x <= x && x <= box.x + box.width && box.y <= y && y <= box.y + box.height);
  const map = findNode(await harbour.get("/api/tree"), "Map");
  const [, width] = /(\d+) ×/.exec(await page.locator("#node").textContent());
  const zoom = (await page.locator("canvas").boundingBox()).width / 800;
  assert.ok(Number(width) <= map.width && Math.abs(box.width - width * zoom) < 1);
  assert.equal((await harbour.get("/api/status")).desk.name, "Home");

  await page.keyboard.press("Escape");
  await page.mouse.click(x, y);
  await reaches(harbour, "Map");
});

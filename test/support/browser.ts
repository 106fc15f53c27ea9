import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after } from "node:test";
import { chromium } from "playwright-core";
import { packagePath } from "../../src/base/package.ts";
import { readPng } from "./files.ts";
import { findNode } from "./kiosk.ts";
import { firstDifference } from "./pictures.ts";
import { eventually } from "./service.ts";

export const PHONE = { viewport: { width: 360, height: 760 }, hasTouch: true, isMobile: true };
export const DESKTOP = { viewport: { width: 1440, height: 860 } };

const browser = await chromium.launch({
  executablePath: execSync("command -v chromium", { encoding: "utf8" }).trim(),
});
after(() => browser.close());

/** The test fails if the page asks another origin, throws, or logs an error that `expected` does not match. */
export async function open(t, url: string, { expected = /^$/, ...options } = {}) {
  const page = await browser.newPage({ ...DESKTOP, ...options });
  // Only to end a test that hangs.
  page.setDefaultTimeout(120_000);
  const faults: string[] = [];
  const requested = (address: string) => new URL(address).host === new URL(url).host || faults.push(address);
  page.on("request", (request) => requested(request.url()));
  page.on("websocket", (socket) => requested(socket.url()));
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on(
    "console",
    (line) => line.type() === "error" && !expected.test(line.text()) && faults.push(line.text()),
  );
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  return page;
}

export async function panelOf(page, name: string) {
  await page.getByRole("tab", { name }).click();
  return page.getByRole("tabpanel", { name });
}

export function button(within, name: string) {
  return within.getByRole("button", { name, exact: true });
}

/** What axe-core finds wrong with the page as it is now. */
export async function accessibilityFaults(page) {
  if (!(await page.evaluate("Boolean(window.axe)")))
    await page.evaluate(readFileSync(packagePath("node_modules/axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })");
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}

export function showsKiosk(page, kiosk) {
  return eventually("the canvas equals the screenshot", async () => {
    const canvas = await page.evaluate(() => document.querySelector("canvas").toDataURL().split(",")[1]);
    return (
      firstDifference(readPng(Buffer.from(canvas, "base64")).rgba, readPng(await kiosk.screenshot()).rgba) < 0
    );
  });
}

/** Where a node of the kiosk is on the page, whatever the canvas has been scaled to. */
export async function placeOf(page, kiosk, name: string, type = "button") {
  const tree = await kiosk.get("/api/tree");
  const [button, box] = [findNode(tree, name, type), await page.locator("canvas").boundingBox()];
  const zoom = box.width / tree.width;
  assert.ok(Math.abs(box.height - tree.height * zoom) < 1, "the canvas keeps its shape");
  return [box.x + (button.x + button.width / 2) * zoom, box.y + (button.y + button.height / 2) * zoom];
}

export const reaches = (kiosk, desk: string) =>
  eventually(`${desk} shows`, async () => (await kiosk.get("/api/status")).desk.name === desk);

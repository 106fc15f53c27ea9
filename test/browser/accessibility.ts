import assert from "node:assert/strict";
import { test } from "node:test";
import { packagePath } from "../../src/base/package.ts";
import {
  accessibilityFaults,
  DESKTOP,
  open,
  PHONE,
  panelOf,
  reaches,
  showsKiosk,
} from "../support/browser.ts";
import { eventually } from "../support/service.ts";
import { goHome, harbour, holds, run, says, signedIn, valueIn } from "./fixtures.ts";

const PANELS = ["Command", "Variables", "Scene", "Diagnostics", "Themes", "Logs", "Health", "Settings"];

test("the keyboard alone completes a command, edits a variable, walks the tree, and is never trapped", async (t) => {
  await goHome();
  const page = await open(t, signedIn(harbour));
  await says(page, "Live");
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const focused = () => page.evaluate(() => document.activeElement.id);
  const tabTo = async (id: string, key = "Tab") => {
    for (let presses = 0; (await focused()) !== id; presses++) {
      assert.ok(presses < 12, `${key} reaches ${id}`);
      await press(key);
    }
  };
  assert.equal(await focused(), "screen");
  await tabTo("line");
  await page.keyboard.type("gotod");
  await eventually("two are offered", async () => (await page.getByRole("option").count()) === 2);
  await press("Tab");
  await says(page, "Go to the desk with this name or number.");
  await page.getByRole("option", { name: "Home" }).waitFor();
  await page.keyboard.type("fe");
  await eventually("one is offered", async () => (await page.getByRole("option").count()) === 1);
  // The arrow is pressed while the next letter's completions are on their way.
  const held = [];
  await page.route("**/api/command", (route) => held.push(route), { times: 1 });
  const offered = await page.getByRole("option").elementHandle();
  await press("r", "ArrowDown");
  await (await eventually("they are asked for", () => held[0])).continue();
  await offered.waitForElementState("hidden");
  assert.deepEqual(await accessibilityFaults(page), []);
  await press("Enter", "Enter");
  await reaches(harbour, "Ferries");
  await press("ArrowUp");
  await holds(page.locator("#line"), "GotoDesk Ferries");

  await press("Shift+Tab", "ArrowRight");
  await tabTo("variable:town");
  await press("Control+A");
  await page.keyboard.type("Seaview");
  await press("Enter");
  await eventually("it is set", async () => (await valueIn(harbour, "town")) === "Seaview");

  await tabTo("variables-tab", "Shift+Tab");
  await press("ArrowRight");
  await page.getByRole("treeitem").first().waitFor();
  await tabTo("tree");
  const selected = page.getByRole("treeitem", { selected: true });
  await press("ArrowDown", "ArrowLeft");
  assert.deepEqual(
    [await selected.getAttribute("aria-level"), await selected.getAttribute("aria-expanded")],
    ["2", "false"],
  );
  await press("ArrowRight", "ArrowRight");
  assert.equal(await selected.getAttribute("aria-level"), "3");
  assert.equal(
    await page.getByRole("tree").getAttribute("aria-activedescendant"),
    await selected.getAttribute("id"),
  );

  await tabTo("scene-tab", "Shift+Tab");
  await press("End");
  await tabTo("replace-read");
  await press("Enter");
  await page.getByRole("dialog").waitFor();
  await press("Escape");
  assert.equal(await focused(), "replace-read");
  await tabTo("sign-out", "Shift+Tab");
  await press("Enter");
  await page.getByLabel("Token").waitFor();
  assert.ok(!(await page.evaluate(() => JSON.stringify(sessionStorage))).includes(harbour.token));
  assert.deepEqual(await accessibilityFaults(page), []);
});

for (const [name, device, colorScheme] of [
  ["phone", PHONE, "dark"],
  ["desktop", DESKTOP, "light"],
]) {
  test(`every panel fits a ${name} in ${colorScheme} colours, and passes axe's checks`, async (t) => {
    await goHome();
    const page = await open(t, signedIn(harbour), { ...device, colorScheme });
    await showsKiosk(page, harbour);
    await run(page, "Clock");
    for (const title of PANELS) {
      const panel = await panelOf(page, title);
      await panel.locator("pre, li, dd, [role=treeitem], #fault-count, #log-count").first().waitFor();
      assert.deepEqual(await accessibilityFaults(page), [], title);
      await page.screenshot({ path: packagePath(`build/console/${name}-${title}.png`), fullPage: true });
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), device.viewport.width);
      const targets = page
        .locator("button, input, select, textarea, summary, [role=treeitem]")
        .filter({ visible: true });
      const sides = await targets.evaluateAll((all) =>
        all.map((one) => Math.min(one.offsetWidth, one.offsetHeight)),
      );
      if (device === PHONE) assert.ok(Math.min(...sides) >= 44, `${title} has targets for a finger`);
    }
  });
}

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { packagePath } from "../../src/base/package.ts";
import { zipOf } from "../support/archives.ts";
import { accessibilityFaults, button, open, panelOf, placeOf, showsKiosk } from "../support/browser.ts";
import { fileWith, folderWith } from "../support/files.ts";
import { apiOf, eventually, startKiosk } from "../support/service.ts";
import { freePort } from "../support/wires.ts";
import {
  ESCAPED,
  goHome,
  HOSTILE,
  harbour,
  holds,
  MARKUP,
  run,
  SETTINGS,
  SHOP,
  says,
  setAll,
  signedIn,
  textsOf,
  valueIn,
} from "./fixtures.ts";

test("the read-only token sees every panel, and whatever writes is disabled with the reason", async (t) => {
  await goHome();
  const token = readFileSync(join(harbour.state, "read-token"), "utf8").trim();
  const page = await open(t, signedIn(harbour, token), { expected: /403/ });
  await showsKiosk(page, harbour);
  await says(page, "Touching and changing need the admin token");
  await page.mouse.click(...(await placeOf(page, harbour, "Map")));
  await run(page, "GotoDesk Map");
  await page.locator("#results .bad").waitFor();
  assert.equal((await harbour.get("/api/status")).desk.name, "Home");
  assert.equal(await (await panelOf(page, "Variables")).getByLabel("town").isEditable(), false);
  for (const [title, sign] of [
    ["Themes", "classic"],
    ["Settings", "rotate"],
  ]) {
    const panel = await panelOf(page, title);
    await says(panel, sign);
    assert.equal(
      await panel.locator(":is(button, input, select):enabled").filter({ visible: true }).count(),
      0,
    );
  }
  assert.match(await button(page, "Keyboard").getAttribute("title"), /read-only/);
});

test("with --watch, a broken save shows its error over the last good picture until it is mended", async (t) => {
  const folder = folderWith(SHOP);
  const kiosk = await startKiosk(t, [folder, "--watch"]);
  const page = await open(t, signedIn(kiosk));
  await showsKiosk(page, kiosk);
  const picture = () => page.evaluate(() => document.querySelector("canvas").toDataURL());
  const [good, alert] = [await picture(), page.locator("#stage").getByRole("alert")];

  writeFileSync(join(folder, "theme.toml"), 'name = "shop"\nversion = = 2\n');
  await says(alert, /theme\.toml:2$/);
  assert.equal(await picture(), good);
  const panel = await panelOf(page, "Diagnostics");
  await says(panel, (await kiosk.get("/api/diagnostics")).errors[0].message);
  assert.deepEqual(await accessibilityFaults(page), []);
  await page.screenshot({ path: packagePath("build/console/broken.png") });

  writeFileSync(join(folder, "skins", `${HOSTILE}.xml`), "<layout><nonsense/></layout>");
  writeFileSync(join(folder, "theme.toml"), SETTINGS);
  await eventually("the error is gone", async () => (await alert.textContent()) === "");
  await says(panel, `${ESCAPED}.xml:1`);
  assert.equal(await page.locator("img").count(), 0);
});

test("one kiosk is worked through the panels", async (t) => {
  const folder = folderWith(SHOP);
  let kiosk = await startKiosk(t, [folder, "--http", String(await freePort())]);
  const page = await open(t, signedIn(kiosk), { expected: /status of 4|ERR_CONNECTION|ERR_EMPTY/ });
  await says(page, "Live");

  await t.test(
    "markup and control characters stay text in events, results, variables, the scene and the log",
    async () => {
      await page.getByLabel("Include variables").check();
      await setAll(kiosk, { note: HOSTILE, say: HOSTILE });
      await says(page.locator("#events"), ESCAPED);
      await page.getByLabel("Include variables").uncheck();
      await run(page, "Get note");
      await says(page.locator("#results"), ESCAPED);
      await holds((await panelOf(page, "Variables")).getByLabel("note"), HOSTILE);
      await says(await panelOf(page, "Logs"), ESCAPED);
      const scene = await panelOf(page, "Scene");
      await button(scene, "Pick on screen").click();
      await page.mouse.click(...(await placeOf(page, kiosk, "note", "text")));
      await says(scene, `Note: ${MARKUP}`);
      assert.equal(await page.locator("img").count(), 0);
    },
  );

  await t.test("text for the kiosk is sent from a field, as a phone needs", async () => {
    await button(page, "Keyboard").click();
    await page.keyboard.type('5 "A\\B" 0123');
    const [sent] = await Promise.all([page.waitForResponse("**/api/command"), page.keyboard.press("Enter")]);
    assert.equal(sent.request().postData(), 'SendText "5 \\"A\\\\B\\" 0123"');
    assert.ok(sent.ok());
  });

  await t.test(
    "4,096 changing variables cost 100 rows, and a field that is being edited is left alone",
    async () => {
      const panel = await panelOf(page, "Variables");
      await panel.getByLabel("New variable's name").fill("added");
      await panel.getByLabel("New variable's value").fill("007");
      await button(panel, "Add").click();
      await holds(panel.getByLabel("added"), "007");
      const all = (value) =>
        Object.fromEntries(Array.from({ length: 4093 }, (_, index) => [`v${index}`, value]));
      await setAll(kiosk, all(0));
      await says(panel, "100 of 4,096 variables");
      assert.equal(await panel.getByRole("listitem").count(), 100);
      const field = (name: string) => panel.getByLabel(name, { exact: true });
      await field("v1").fill("mine");
      await field("v2").focus();
      for (const value of [1, 2, 3]) await setAll(kiosk, all(value));
      await holds(field("v3"), "3");
      assert.deepEqual([await field("v1").inputValue(), await field("v2").inputValue()], ["mine", "0"]);
      await page.keyboard.press("Escape");
      await holds(field("v2"), "3");
      await field("v1").press("Enter");
      await eventually("it is set", async () => (await valueIn(kiosk, "v1")) === "mine");
      await panel.getByLabel("Filter variables").fill("V4092");
      await holds(field("v4092"), "3");
    },
  );

  await t.test(
    "a refused upload says why, and a dropped one shows its stages, installs, and can be undone",
    async () => {
      const panel = await panelOf(page, "Themes");
      const [chooser] = await Promise.all([
        page.waitForEvent("filechooser"),
        button(panel, "Upload a theme").click(),
      ]);
      await chooser.setFiles({
        name: `${MARKUP}.zip`,
        mimeType: "application/zip",
        buffer: zipOf(["theme.toml", "a = = 1"]),
      });
      await says(page.locator(".drop .bad"), `${MARKUP}.zip: theme.toml:1`);

      const settings = SETTINGS.replace('"shop"', JSON.stringify(MARKUP));
      const archive = zipOf(...Object.entries({ ...SHOP, "theme.toml": settings }));
      const states = await textsOf(page.locator(".drop [role=status]"));
      await page.locator(".drop").evaluate(
        (zone, bytes) => {
          // The answer waits, since it and the stages come on two connections, in any order.
          const { send } = XMLHttpRequest.prototype;
          XMLHttpRequest.prototype.send = function (body) {
            XMLHttpRequest.prototype.send = send;
            this.addEventListener("load", (event) => {
              event.stopImmediatePropagation();
              window.takeAnswer = () => this.onload(event);
            });
            send.call(this, body);
          };
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([new Uint8Array(bytes)], "new.zip"));
          zone.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        },
        [...archive],
      );
      await eventually("the stages have shown", async () =>
        /Sending new.zip: \d+%.*Unpacking.*Preparing/.test(await states()),
      );
      await eventually("the answer has come", () => page.evaluate("takeAnswer(), true"));
      await says(page.locator(".drop .good"), "is showing");
      const showing = panel.getByRole("listitem").filter({ has: page.getByText("showing", { exact: true }) });
      await says(showing, MARKUP);
      await says(page.getByRole("banner"), MARKUP);
      assert.equal(await page.locator("img").count(), 0);

      await panel.getByRole("button", { name: "Roll back" }).click();
      await says(showing, "shop");
      await panel.getByRole("button", { name: "Remove" }).click();
      await button(page.getByRole("dialog"), "Remove").click();
      await page.locator("#theme-list").getByText(MARKUP).waitFor({ state: "detached" });
      await panel.getByRole("button", { name: "Use classic" }).click();
      await says(showing, "classic");
      await panel.getByRole("button", { name: "Roll back" }).click();
      await says(showing, "shop");
    },
  );

  await t.test("settings are saved together, refused with the cause, and undone", async () => {
    const panel = await panelOf(page, "Settings");
    await panel.getByLabel("rotate").selectOption("180");
    await panel.getByLabel("gamma").fill("dark");
    await button(panel, "Save changes").click();
    await says(page.locator("#toast"), /gamma.*nothing has changed/);
    await panel.getByLabel("gamma").fill("");
    await panel.getByLabel("origin").fill("https://a.example https://b.example");
    await button(panel, "Save changes").click();
    await says(panel, "Restart the kiosk");
    assert.deepEqual((await kiosk.get("/api/settings")).changes, {
      rotate: "180",
      origin: "https://a.example https://b.example",
    });
    for (const key of ["rotate", "origin"]) {
      await button(panel, `Undo ${key}`).click();
      await button(panel, `Undo ${key}`).waitFor({ state: "detached" });
    }
    await panel.getByText("Restart the kiosk").waitFor({ state: "hidden" });
    assert.equal(await button(panel, "Reboot").count(), 0);
  });

  await t.test(
    "the page goes on with a new admin token, misses no log line, and keeps no secret in its history",
    async () => {
      const chosen = "a-token-of-my-own-choice";
      await panelOf(page, "Command");
      const states = await textsOf(page.locator("#state"));
      for (const line of ["Nop", "ChangeSetting mqtt_password swordfish", `ReplaceToken admin ${chosen}`])
        await run(page, line);
      await eventually("the page is shut out", async () =>
        /The token has been replaced/.test(await states()),
      );
      await setAll(apiOf(kiosk.url, chosen), { say: "while away" });
      await page.keyboard.press("ArrowUp");
      await holds(page.locator("#line"), "Nop");
      assert.doesNotMatch(
        await page.evaluate(() => JSON.stringify(sessionStorage) + document.body.textContent),
        /swordfish/,
      );
      await says(await panelOf(page, "Logs"), "while away");

      await button(await panelOf(page, "Settings"), "Replace admin token").click();
      await button(page.getByRole("dialog"), "Replace").click();
      await page.locator("#new-token").waitFor();
      const token = readFileSync(join(kiosk.state, "token"), "utf8").trim();
      assert.equal(await page.locator("#new-token-text").textContent(), token);
      kiosk = { ...kiosk, ...apiOf(kiosk.url, token) };
      await setAll(kiosk, { say: "with the third token" });
      await says(await panelOf(page, "Logs"), "with the third token");
    },
  );

  await t.test("the log goes on through a restart, with no gap and no duplicate", async () => {
    const messages = async () => (await kiosk.get("/api/logs")).map(({ message }) => message);
    const before = await messages();
    await kiosk.stop();
    // Only the image reports these.
    await page.route("**/api/status", async (route) => {
      const status = await route.fetch().then((response) => response.json(), String);
      await route.fulfill({ json: { ...status, device: { hostName: HOSTILE }, notices: [HOSTILE] } });
    });
    kiosk = await startKiosk(t, [folder, "--http", new URL(kiosk.url).host], { state: kiosk.state });
    for (let line = 0; line <= before.length; line++) await setAll(kiosk, { say: `line ${line}` });
    await says(page.locator("#logs"), `line ${before.length}`);
    const shown = await page
      .locator("#log-list li")
      .evaluateAll((rows) => rows.map((row) => row.lastChild.textContent));
    assert.deepEqual(shown.reverse(), [...before, "The kiosk started again", ...(await messages())]);
    await page.getByLabel("Filter the log").fill("WHILE AWAY");
    assert.equal(await page.locator("#log-list li").count(), 1);
  });

  await t.test(
    "a status like the image's shows its notices, and offers the clock, a confirmed reboot and firmware",
    async () => {
      const health = await panelOf(page, "Health");
      await eventually("both show", async () => (await health.getByText(ESCAPED).count()) === 2);
      const panel = await panelOf(page, "Settings");
      const writes = [];
      page.on(
        "request",
        (request) => request.method() !== "GET" && writes.push(new URL(request.url()).pathname),
      );
      await button(panel, "Set clock from browser").click();
      await says(page.locator("#toast"), "Only the image can do this");
      for (const answer of ["Cancel", "Reboot"]) {
        await button(panel, "Reboot").click();
        await button(page.getByRole("dialog"), answer).click();
      }
      await says(page.locator("#toast"), "Only the image can do this");
      await eventually("both are sent", () => writes.length >= 2);
      assert.deepEqual(writes, ["/api/clock", "/api/reboot"]);

      const [chooser] = await Promise.all([
        page.waitForEvent("filechooser"),
        button(await panelOf(page, "Themes"), "Upload a firmware").click(),
      ]);
      const sent = page.waitForRequest("**/api/firmware?name=new.tar");
      await chooser.setFiles([fileWith("new.tar.MINISIG", "signé"), fileWith("new.tar", "bundle")]);
      assert.equal((await sent).headers()["quayside-signature"], Buffer.from("signé").toString("base64"));
      await says(page.locator(".drop").last(), "image");
      await page.unrouteAll({ behavior: "wait" });
    },
  );

  await t.test("after too many wrong tokens the page says how long to wait", async () => {
    await button(page, "Sign out").click();
    let guess = 0;
    await eventually("the kiosk backs off", async () => {
      await page.getByLabel("Token").fill(`wrong-${guess++}`);
      await page.keyboard.press("Enter");
      await says(page.locator("#sign-in-fault"), /./);
      return /try again in \d+ s/.test(await page.locator("#sign-in-fault").textContent());
    });
  });
});

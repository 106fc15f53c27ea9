/** The image exactly as it is built, with nothing added. */
import assert from "node:assert/strict";
import { existsSync, readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { packagePath } from "../../src/base/package.ts";
import { CARD_BYTES } from "../../src/imager/emulator.ts";
import { conforms } from "../support/conformance.ts";
import { findNode } from "../support/kiosk.ts";
import { pixelAt } from "../support/pictures.ts";
import { httpClient } from "../support/wires.ts";
import { Card } from "./support/card.ts";
import { Machine } from "./support/machine.ts";

const PIN = "2580";
const built = (name: string) => packagePath("build/qemu-arm64", name);

test("the root is at most 64 MB, and every package's version and licence is recorded beside it", () => {
  assert.ok(statSync(built("root.squashfs")).size <= 64e6);
  const { packages } = JSON.parse(readFileSync(built("packages.json"), "utf8"));
  assert.deepEqual(
    packages.filter(
      ({ version, licences, text }) => !version || licences.length === 0 || !existsSync(built(text)),
    ),
    [],
  );
  for (const wanted of [/^linux-image/, /^u-boot/, /^busybox/, /^node/, /^libc6$/, /^harfbuzzjs$/])
    assert.ok(
      packages.some(({ name }) => wanted.test(name)),
      `${wanted}`,
    );
});

test("a freshly flashed card", async (t) => {
  const card = new Card("qemu-arm64");
  const machine = await Machine.powerOn(t, card, (words) => [...words, "-device", "usb-kbd"]);

  await t.test("passes U-Boot whatever is typed, and shows the splash before the theme", async () => {
    // They wait in the port, for a U-Boot that reads. Linux empties it of only 32 bytes as it starts, and with
    // any left over, QEMU's port may raise no more interrupts.
    await machine.until("U-Boot speaks", () => /U-Boot/.test(machine.serial));
    machine.type(" \x03\n".repeat(5));
    await machine.until("the kernel starts", async () => {
      await machine.press("spc");
      return /Starting kernel/.test(machine.serial);
    });
    await machine.until("the splash shows", async () => {
      const screen = await machine.screen();
      return (
        screen.width === 800 &&
        `${pixelAt(screen, 0, 0)} ${pixelAt(screen, 440, 240)}` === "14,39,71,255 255,196,107,255"
      );
    });
    await machine.ready();
  });

  await t.test("draws on DRM with page flips and NEON, what the screenshot says", async () => {
    const { display, notices, theme } = await machine.status();
    assert.deepEqual(
      [theme.name, display.device, display.flipping, display.kernels, notices],
      ["harbour", "/dev/dri/card0", true, "neon", []],
    );
    await machine.screenEqualsScreenshot();
  });

  await t.test("has the bundled theme's pictures ready, and decodes none", async () => {
    const { decoded, readFromDisk } = (await machine.status()).pictures;
    assert.deepEqual([decoded, readFromDisk > 0], [0, true]);
  });

  const tapAll = async (...names: string[]) => {
    for (const name of names) await machine.tap(name);
  };
  const isOpen = async (window: string) => !!findNode(await machine.api.get("/api/tree"), window, "window");

  await t.test("shows the first-boot screen with DHCP's address, and takes a PIN there", async () => {
    await machine.until(
      "the address shows",
      async () => (await machine.shows("address", "text")).text === "http://10.0.2.15:8080",
    );
    await machine.uses(/Tablet/);
    await tapAll("Choose a PIN", ...PIN, "OK", ...PIN, "OK");
    await machine.shows("Done");
    assert.equal((await machine.status()).device.adminPin, true);
  });

  await t.test("opens a dock folder at a tap of QEMU's tablet", async () => {
    await machine.uses(/Tablet/);
    await machine.tap("Explore");
    await machine.shows("Walks");
    assert.equal(await isOpen("welcome"), false);
    await machine.screenEqualsScreenshot();
    await machine.api.command("CloseFolders");
  });

  await t.test(
    "opens the admin panel at a held corner and the PIN, and turns the screen from it",
    async () => {
      await machine.click([0.02, 0.03], {}, () => machine.shows("PIN", "window"));
      await tapAll(...PIN, "OK", "Clock", "Time zone", "Indian", "Maldives", "Back", "Screen", "180°");
      const turned = (rotation: number) =>
        machine.until(`the screen is at ${rotation}°`, async () => {
          const { display } = await machine.status();
          const isBusy = JSON.stringify(await machine.api.get("/api/tree")).includes("Turning");
          return display.rotation === rotation && display.device === "/dev/dri/card0" && !isBusy;
        });
      await turned(180);
      await machine.tap("0°", { toPanel: (x, y) => [1 - x, 1 - y] });
      await turned(0);
      await machine.screenEqualsScreenshot();
      await machine.tap("Close");
      await machine.until("the panel is closed", async () => !(await isOpen("admin")));
    },
  );

  await t.test("takes input from a USB device each time that it is plugged in", async () => {
    for (const [button, page] of [
      ["Map", "Map"],
      ["Events", "Events"],
    ]) {
      await machine.qmp("device_add", { driver: "usb-tablet", id: "plug", display: "screen" });
      await machine.uses(/USB Tablet/);
      await machine.tap(button, { device: "screen" });
      await machine.shows(page, "desk");
      await machine.qmp("device_del", { id: "plug" });
      await machine.uses(/USB Tablet/, false);
    }
  });

  await t.test("has no way out by the keyboard or the serial port", async () => {
    await machine.uses(/USB Keyboard/);
    const before = await machine.status();
    for (const keys of [
      ["ctrl", "alt", "f2"],
      ["alt", "f2"],
      ["ctrl", "alt", "delete"],
      ["alt", "sysrq", "b"],
      ["ctrl", "c"],
    ])
      await machine.press(...keys);
    machine.type("\n\x03echo $((6 * 7))answer\n");
    await machine.press("tab");
    await machine.shows("focus", "layer");
    await sleep(3000);
    await machine.screenEqualsScreenshot();
    assert.ok((await machine.status()).uptimeSeconds > before.uptimeSeconds);
    assert.doesNotMatch(machine.serial, /login:|42answer|=> /);
    await machine.says(/ERR unknown-command unknown command "echo"/);
    assert.ok(!machine.events.includes("RESET"));
  });

  await t.test("dims, and switches its screen off and on, by command", async () => {
    const brightness = async () => pixelAt(await machine.screen(), 22, 34)[0];
    assert.equal(await brightness(), 255);
    await machine.api.command("Brightness 50");
    await machine.until("the screen is dim", async () => (await brightness()) === 127);
    await machine.api.command("Screen off");
    await machine.until("the screen is dark", async () => (await brightness()) === 0);
    await machine.api.command("Tap 400 430");
    await machine.api.command("Brightness 100");
    await machine.api.command("Screen on");
    await machine.until("the screen is bright", async () => (await brightness()) === 255);
    await machine.screenEqualsScreenshot();
    assert.ok(findNode(await machine.api.get("/api/tree"), "Events", "desk"));
  });

  await t.test("has grown its data partition to the end of the card, and confirmed its slot", async () => {
    await machine.until("the start is confirmed", () => /confirmed as good/.test(machine.serial));
    const { start, length } = card.partition(4);
    assert.equal(start + length, CARD_BYTES);
    const BLOCK_COUNT = 1024 + 4;
    await machine.until(
      "the file system fills it",
      () => card.read(start + BLOCK_COUNT, 4).readUInt32LE() * 4096 === length,
    );
    assert.deepEqual(card.slotStates(), ["slot=a tries=3", "slot=a tries=3"]);
  });

  await t.test("conforms over HTTP", (t) => conforms(t, httpClient(t, machine.api), machine.api));

  await t.test("conforms over its serial port, which hears of a scan from a keyboard", async (t) => {
    const controller = machine.controller();
    await conforms(t, controller, machine.api);
    assert.equal(await controller.ask("Subscribe scan"), "OK");
    await machine.until("a scan is heard", async () => {
      await machine.scan("4 0 0 6 3 ret");
      await sleep(1000);
      return controller.events.items.some(({ data }) => data.text === "40063");
    });
  });

  await t.test("keeps its token and its set-up through Reboot, and stops at PowerOff", async () => {
    const { token } = machine;
    await machine.api.command("Reboot");
    await machine.says(/starting slot a, with 2 more tries/);
    assert.equal((await machine.ready()).token, token);
    assert.deepEqual((await machine.status()).notices, []);
    const { adminPin, timeZone } = (await machine.status()).device;
    assert.deepEqual([adminPin, timeZone, await isOpen("welcome")], [true, "Indian/Maldives", false]);
    await machine.api.command("PowerOff");
    await machine.until("the board is off", () => machine.events.includes("SHUTDOWN"));
  });
});

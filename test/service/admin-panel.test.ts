import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as turn } from "node:timers/promises";
import fc from "fast-check";
import { centreOf, contains, intersect, ROTATIONS } from "../../src/base/geometry.ts";
import { fitCalibration } from "../../src/device/input/fit-calibration.ts";
import { HOLD_MILLISECONDS } from "../../src/service/setup/hidden-gesture.ts";
import { maskOf, prefixOf } from "../../src/service/setup/subnet-mask.ts";
import { CROSSHAIR_SECONDS } from "../../src/shell/prompts/crosshairs.ts";
import { PANEL_MILLISECONDS } from "../../src/shell/prompts/panel.ts";
import { folderWith } from "../support/files.ts";
import { findNode } from "../support/kiosk.ts";
import { holds } from "../support/property.ts";
import { eventually } from "../support/service.ts";
import { bootFrom, cardWith, DOCKED, PIN, WITH_PIN } from "../support/setup.ts";

async function panelOn(t, card = cardWith(WITH_PIN), options = {}) {
  const booted = await bootFrom(t, card, DOCKED, options);
  await booted.send("AdminPanel");
  return { ...booted, restart: () => bootFrom(t, card, DOCKED) };
}

function hold({ press, lift, clock }, point, milliseconds = HOLD_MILLISECONDS) {
  press(point);
  clock.advance(milliseconds);
  lift();
}

test("a held corner and the PIN open the panel, and press nothing of the theme's", async (t) => {
  const booted = await bootFrom(t, cardWith(WITH_PIN), DOCKED);
  const { kiosk, enter, words, shows, tap, events, windows } = booted;
  for (const corner of [centreOf(findNode(kiosk.scene.tree(), "Corner")), { x: 790, y: 10 }]) {
    hold(booted, corner);
    await enter("1111");
    assert.match(words(), /Wrong PIN/);
    await enter(PIN);
    await shows("Status");
    await tap("Close");
  }
  assert.deepEqual([windows(), events.filter(({ name }) => /press|variable/.test(name))], [[], []]);
});

test("a corner's button still takes a tap or a lean, and a finger that leaves is the theme's", async (t) => {
  const booted = await bootFrom(t, cardWith(WITH_PIN), DOCKED);
  const { kiosk, events, press, lift, clock, windows } = booted;
  const corner = centreOf(findNode(kiosk.scene.tree(), "Corner"));
  hold(booted, corner, 50);
  hold(booted, corner, HOLD_MILLISECONDS - 1);
  press(corner);
  press({ x: 400, y: 200 });
  clock.advance(HOLD_MILLISECONDS);
  lift();
  await kiosk.promptHost();
  assert.deepEqual([windows(), events.filter(({ name }) => name === "press").length], [[], 2]);
});

test("with no PIN, a kiosk that is set up leaves its corners to the theme", async (t) => {
  const booted = await bootFrom(t, cardWith('theme = "harbour"'), DOCKED);
  hold(booted, { x: 790, y: 10 });
  assert.deepEqual([booted.windows(), booted.kiosk.variables.get("held")], [[], 1]);
});

test("the gesture works over an attract loop, where a tap in a corner only wakes", async (t) => {
  const theme = {
    ...DOCKED,
    "theme.toml": '[idle]\nafter = 60\nattract = "Loop"\n',
    "skins/a.xml": '<layout><object name="Loop"><paint color="red"/></object></layout>',
  };
  const booted = await bootFrom(t, cardWith(WITH_PIN), theme);
  const { kiosk, send, shows } = booted;
  const corner = centreOf(findNode(kiosk.scene.tree(), "Corner"));
  await send("Idle");
  assert.ok(findNode(kiosk.scene.tree(), "idle", "window"));
  hold(booted, corner, 50);
  assert.deepEqual([kiosk.status().idle, kiosk.variables.get("pressed")], [false, undefined]);
  await send("Idle");
  hold(booted, corner);
  await shows("PIN", "window");
});

test("the gesture works under a calibration that puts every corner out of reach", async (t) => {
  const booted = await bootFrom(t, cardWith(`${WITH_PIN}\ncalibration = "0.3 0 0.35 0 0.3 0.35"`), DOCKED);
  hold(booted, { x: 10, y: 10 });
  await booted.shows("PIN", "window");
});

test("a keyboard alone opens the panel, works it and closes it", async (t) => {
  const { keys, shows, find, windows } = await bootFrom(t, cardWith(WITH_PIN), DOCKED);
  keys("LEFTCTRL", "LEFTALT", "LEFTSHIFT", "A");
  await shows("PIN", "window");
  for (const key of [...PIN, "ENTER"]) keys(key);
  await shows("Status");
  for (const key of ["TAB", "TAB", "ENTER"]) keys(key);
  assert.equal(find("title", "text").text, "Network");
  keys("ESC");
  keys("ESC");
  assert.deepEqual(windows(), []);
});

test("the panel closes when it is left alone, and leaves no timer", async (t) => {
  const { send, clock, tap, windows } = await bootFrom(t, cardWith(WITH_PIN), DOCKED);
  clock.advance(1000);
  const timers = clock.pendingTimers;
  await send("AdminPanel");
  clock.advance(PANEL_MILLISECONDS - 1);
  await tap("Status");
  clock.advance(PANEL_MILLISECONDS - 1);
  assert.deepEqual(windows(), ["admin"]);
  clock.advance(1000);
  assert.deepEqual([windows(), clock.pendingTimers], [[], timers]);
});

test("brightness and rotation apply at once, touches follow, and both last", async (t) => {
  const { kiosk, tap, send, restart } = await panelOn(t);
  await tap("Screen", "90°");
  await eventually("it has turned", () => kiosk.scene.width === 480);
  await tap("40%");
  assert.deepEqual([kiosk.light.brightness, kiosk.display.rotation], [40, 90]);
  const { values, restartNeeded } = (await send("Settings")).result;
  assert.deepEqual([values.rotate, values.brightness, restartNeeded], [90, 40, false]);
  const next = (await restart()).kiosk;
  assert.deepEqual([next.status().display.brightness, next.scene.width], [40, 480]);
  assert.ok(findNode(next.scene.tree(), "veil", "layer"));
});

test("a fixed address is typed on the screen, checked, stored, and offers a restart", async (t) => {
  const { tap, words, find, restart, asked } = await panelOn(t);
  await tap("Network", "Address", "Fixed", ..."10.0.0.300", "OK");
  assert.match(words(), /"10.0.0.300" is not an IPv4 address/);
  assert.equal(find("Restart to apply"), undefined);
  await tap("Backspace", "Enter", "Subnet mask", ..."255.0.255.0", "OK");
  assert.match(words(), /not a subnet mask/);
  await tap("Cancel", "Subnet mask", ..."255.255.0.0", "OK");
  await tap("Gateway", ..."10.0.0.1", "OK", "DNS server", ..."10.0.0.2", "OK");
  const { address, gateway, dns } = (await restart()).device;
  assert.deepEqual([address, gateway, dns], ["10.0.0.30/16", "10.0.0.1", ["10.0.0.2"]]);

  await tap("Automatic");
  const { device } = await restart();
  assert.deepEqual([device.address, device.gateway, device.dns], [undefined, undefined, []]);
  await tap("Restart to apply", "Cancel");
  assert.deepEqual(asked, []);
  await tap("Restart to apply", "Restart now");
  assert.deepEqual(asked, ["reboot"]);
});

test("Wi-Fi is stored only with its password, which shows as dots and is told to nobody", async (t) => {
  const { tap, find, words, restart, logged, events } = await panelOn(t);
  await tap("Network", "Wi-Fi", "Network", "Shift", ..."Shop", "OK", "Cancel");
  assert.equal((await restart()).device.wifi, undefined);
  await tap("Network", "Shift", ..."Shop", "OK", ..."kipper", "OK");
  assert.match(words(), /8 to 63 characters/);
  await tap(..."ed");
  assert.equal(find("value", "text").text, "••••••••");
  await tap("Show");
  assert.equal(find("value", "text").text, "kippered");
  await tap("OK", "Country", ..."gb", "OK");
  assert.deepEqual((await restart()).device.wifi, { name: "Shop", password: "kippered", country: "GB" });
  assert.doesNotMatch(JSON.stringify([logged, events, words()]), /kipper/);
  await tap("Forget this network");
  assert.equal((await restart()).device.wifi, undefined);
});

test("the time zone applies at once, and the clock is set in it", async (t) => {
  const { TZ } = process.env;
  t.after(() => (TZ === undefined ? delete process.env.TZ : Object.assign(process.env, { TZ })));
  process.env.TZ = "UTC";
  const { tap, words, asked, restart } = await panelOn(t);
  await tap("Clock", "Time zone", "Asia", "T", "Tokyo");
  assert.match(words(), /5 March 2027, 19:09/);
  await tap("Date and time", ...Array(5).fill("Day down"), "Month down", "Hour up", "Set the clock");
  assert.deepEqual(asked, [new Date("2027-02-28T20:09+09:00")]);
  assert.equal((await restart()).device.timeZone, "Asia/Tokyo");
});

test("themes are switched and rolled back under the panel", async (t) => {
  const { kiosk, tap, words, shows } = await panelOn(t);
  await kiosk.updates.install({
    name: "shop",
    source: folderWith({ ...DOCKED, "theme.toml": 'name = "shop"' }),
  });
  const showing = (name) =>
    eventually(`${name} shows`, () => kiosk.theme.name === name && !/Switching/.test(words()));
  await tap("Themes");
  await shows("shop");
  assert.match(words(), /shop\nShowing\ndocked\nConfigured\nclassic[^\n]*\nBundled/);
  await tap("Roll back");
  await showing("docked");
  await tap("shop");
  await showing("shop");
});

test("a changed PIN takes the place of the card's, now and after a restart", async (t) => {
  const { kiosk, tap, enter, restart } = await panelOn(t);
  await tap("PIN");
  await enter("9876");
  await enter("9876");
  for (const { pin } of [kiosk, (await restart()).kiosk])
    assert.deepEqual([pin.opensWith(PIN), pin.opensWith("9876")], [false, true]);
});

/** Swapped, mirrored, and short of its ends. */
const CROOKED = ({ x, y }) => ({ x: 0.92 - 0.85 * y, y: 0.06 + 0.9 * x });

async function calibrating(t, rotation = 0) {
  const panel = await panelOn(t, cardWith(`${WITH_PIN}\nrotate = ${rotation}`), { glass: CROOKED });
  for (const name of ["Touch", "Calibrate"]) {
    const { x, y } = centreOf(panel.find(name));
    await panel.send(`Tap ${x} ${y}`);
  }
  const aim = (...misses) => {
    for (const miss of misses) {
      const { x, y } = centreOf(panel.find("crosshair", "layer"));
      panel.touch({ x: x + miss, y });
    }
  };
  return { ...panel, aim };
}

test("four crosshairs mend a crooked sensor at any rotation, and the result lasts", async (t) => {
  for (const rotation of ROTATIONS) {
    const { aim, tap, service, restart, words } = await calibrating(t, rotation);
    aim(0, 0, 0, 0);
    await tap("Keep");
    assert.match(words(), /Calibrated/);
    const { space } = service;
    const { x, y } = space.fromSensor(CROOKED(space.toPanel({ x: 100, y: 300 })));
    assert.ok(Math.hypot(x - 100, y - 300) <= 1.5, `${x}, ${y}`);
    assert.deepEqual((await restart()).settings.calibration, space.calibration);
  }
});

test("a touch that misses starts again, and a calibration that is not confirmed is undone", async (t) => {
  const { aim, words, service, clock, restart, shows } = await calibrating(t);
  const old = service.space.calibration;
  aim(200, 0, 0, 0);
  assert.match(words(), /A touch missed/);
  aim(0, 0, 0, 0);
  assert.notDeepEqual(service.space.calibration, old);
  clock.advance(CROSSHAIR_SECONDS * 1000);
  await shows("OK");
  assert.deepEqual([service.space.calibration, (await restart()).settings.calibration], [old, old]);
});

test("the fit undoes any turn, scale and shift of a sensor, and refuses touches in one place", () => {
  const places = [
    [0.1, 0.1],
    [0.9, 0.1],
    [0.9, 0.9],
    [0.1, 0.9],
  ].map(([x, y]) => ({ x, y }));
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(
    between(0, 7),
    between(0.3, 1.2),
    between(-0.3, 0.3),
    fc.constantFrom(1, -1),
    (angle, scale, shift, mirror) => {
      const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
      const sense = ({ x, y }) => ({ x: mirror * (cos * x - sin * y) + shift, y: sin * x + cos * y });
      const [a, b, c, d, e, f] = fitCalibration(places.map((panel) => ({ panel, sensor: sense(panel) })));
      const { x, y } = sense({ x: 0.3, y: 0.7 });
      return Math.hypot(a * x + b * y + c - 0.3, d * x + e * y + f - 0.7) < 0.001;
    },
  );
  holds(property);
  assert.equal(fitCalibration(places.map((panel) => ({ panel, sensor: places[0] }))), undefined);
});

test("a subnet mask is read as a mask or as a length", () => {
  assert.deepEqual(["255.255.252.0", " /8", "32"].map(prefixOf), [22, 8, 32]);
  for (let prefix = 1; prefix <= 32; prefix++) assert.equal(prefixOf(maskOf(prefix)), prefix);
  for (const text of ["", "0", "33", "0.0.0.0", "255.255.255"])
    assert.throws(() => prefixOf(text), /not a subnet mask/);
});

test("on every page and screen, buttons are 40 pixels or more, and nothing overlaps or is cut short", async (t) => {
  const tour =
    "Status,Back,Network,Address,Fixed,OK,Back,Wi-Fi,Back,Back,Clock,Date and time,Back,Time zone,America,S,Back,Back," +
    "Back,Back,Screen,Back,Touch,Back,Themes,Back,Web console,Back,Restart,Cancel,PIN,Cancel";
  for (const size of ["480x320", "320x480", "800x480", "1920x1080", "1080x1920"]) {
    const { kiosk, tap, find } = await panelOn(t, cardWith(WITH_PIN, size));
    const { typesetter } = await kiosk.promptHost();
    const layersIn = (node) => [node, ...node.children.flatMap(layersIn)];
    for (const step of tour.split(",")) {
      await tap(step);
      await turn();
      const [card, where] = [find("card", "layer"), `${size}, after ${step}`];
      const isWithin = ({ x, y, width, height }, outer) =>
        contains(outer, { x, y }) && contains(outer, { x: x + width - 1, y: y + height - 1 });
      assert.ok(isWithin(card, kiosk.scene), where);
      for (const type of ["button", "text"]) {
        const all = card.children.filter((node) => node.type === type);
        for (const [index, one] of all.entries()) {
          const what = `${where}: ${one.text ?? one.name}`;
          assert.ok(isWithin(one, card), what);
          assert.ok(type === "text" || Math.min(one.width, one.height) >= 40, what);
          for (const other of all.slice(index + 1)) {
            const { width = 0, height = 0 } = intersect(one, other) ?? {};
            assert.ok(Math.min(width, height) <= 1, what);
          }
        }
      }
      for (const layer of kiosk.scene.windowsIn("prompt").flatMap(layersIn)) {
        const lines = layer.type === "text" ? typesetter.layOut(layer.text, layer.style, layer).lines : [];
        assert.doesNotMatch(lines.join(), /…/, where);
      }
    }
  }
});

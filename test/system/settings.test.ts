/** A card that an integrator has set up, with a root shell added to look inside and to do it harm. */
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { packagePath } from "../../src/base/package.ts";
import { SAVED_FORMS } from "../support/files.ts";
import { allNodes, findNode } from "../support/kiosk.ts";
import { bitmapOf, pixelAt } from "../support/pictures.ts";
import { Card } from "./support/card.ts";
import { guestTool, kernelModules } from "./support/guest-files.ts";
import { Machine } from "./support/machine.ts";

const SETTINGS = `format = 1
display = "/dev/fb0"
rotate = 90
Time_Zone = “Asia/Tokyo”
host_name = "front-door"
address = "10.0.2.15/24"
gateway = "10.0.2.2"
dns = ["10.0.2.3"]
threads = "plenty"
admin_pin = 0042x
http = "10.0.2.15:8080"
`;
const [SLOT, X, Y, ID] = [0x2f, 0x35, 0x36, 0x39];
const clockwise = (picture) =>
  bitmapOf(picture.height, picture.width, (x, y) => pixelAt(picture, y, picture.height - 1 - x));
const toPanel = (x: number, y: number) => [1 - y, x];

test("a card with settings", async (t) => {
  const card = new Card("qemu-arm64")
    .put("quayside.toml", SAVED_FORMS["as UTF-16"](SETTINGS.replaceAll("\n", "\r\n")))
    .addKernelOptions("drm_kms_helper.drm_fbdev_overalloc=200")
    .addProbe({ ...guestTool(), ...kernelModules("uinput") });
  const machine = await (await Machine.powerOn(t, card)).ready();
  const pressed = async () =>
    allNodes(await machine.api.get("/api/tree"))
      .filter((node) => node.type === "button" && findNode(node, "pressed", "layer"))
      .map(({ name }) => name)
      .join();
  const report = (...pairs: number[][]) =>
    machine.shell(`echo ${pairs.map(([code, value]) => `3 ${code} ${value}`).join(" ")} 0 0 0 >/tmp/fingers`);
  const finger = async (slot: number, name: string) => {
    const { x, y, width, height } = await machine.shows(name);
    const [across, down] = toPanel((x + width / 2) / 480, (y + height / 2) / 800).map((share) =>
      Math.round(share * 1000),
    );
    return [
      [SLOT, slot],
      [ID, 10 + slot],
      [X, across],
      [Y, down],
    ];
  };

  await t.test("names each bad value on screen and on serial, and uses the rest", async () => {
    const { device, notices } = await machine.status();
    assert.deepEqual(
      notices.map((notice) => notice.split(": ", 2).join(" ")),
      ["quayside.toml:9 threads", "quayside.toml:10 admin_pin"],
    );
    const shown = allNodes(await machine.shows("notice", "window")).map(({ text }) => text);
    for (const notice of notices)
      assert.ok(shown.includes(notice) && machine.serial.includes(notice), notice);
    assert.doesNotMatch(machine.serial, /0042/);
    writeFileSync(packagePath("build/notice.png"), await machine.api.screenshot());

    const hour = Number((await machine.api.command("Get clock.hour")).result);
    assert.ok([9, 10].includes((hour - new Date(device.time).getUTCHours() + 24) % 24));
    assert.equal(
      await machine.shell(
        "hostname; cat /etc/resolv.conf; ip route | grep -o 'default via [0-9.]*'; pidof udhcpc || true",
      ),
      "front-door\nnameserver 10.0.2.3\ndefault via 10.0.2.2",
    );
    await machine.api.command("Tap 100 40");
  });

  await t.test("flips pages on fbdev, turned, and a tap lands where the button is", async () => {
    const { device, flipping, width } = (await machine.status()).display;
    assert.deepEqual([device, flipping, width], ["/dev/fb0", true, 480]);
    await machine.screenEqualsScreenshot({ turn: clockwise });
    await machine.tap("Explore", { toPanel });
    await machine.shows("Walks");
    await machine.screenEqualsScreenshot({ turn: clockwise });
    await machine.api.command("CloseFolders");
  });

  await t.test("takes two fingers at once through uinput", async () => {
    await machine.shell(
      "insmod /run/probe/uinput.ko && mkfifo /tmp/fingers && { /run/probe/guest-tool touch /tmp/fingers & }",
    );
    await machine.uses(/Test panel/);
    await report(...(await finger(0, "Catch a ferry")), ...(await finger(1, "Find your way")));
    await machine.until(
      "both buttons are pressed",
      async () => (await pressed()) === "Catch a ferry,Find your way",
    );
  });

  await t.test("recovers when the kernel drops events: a lift that was lost presses nothing", async () => {
    const [, , [, across]] = await finger(0, "Catch a ferry");
    await machine.shell("kill -STOP $(pidof node)");
    await report([SLOT, 1], [ID, -1], [SLOT, 0]);
    await machine.shell(
      `for step in $(seq 2000); do echo 3 ${X} $((${across} + step % 2)) 0 0 0; done >/tmp/fingers; sleep 2; kill -CONT $(pidof node)`,
    );
    await machine.until("one finger is left", async () => (await pressed()) === "Catch a ferry");
    await report([ID, -1]);
    await machine.shows("Ferries", "desk");
  });

  await t.test("runs the service unprivileged, on a read-only root, with the terminal locked", async () => {
    const rights = await machine.shell("grep -E '^(Uid|Groups|CapEff)' /proc/$(pidof node)/status | xargs");
    assert.equal(rights, "Uid: 1000 1000 1000 1000 Groups: 1000 CapEff: 0000000000000000");
    assert.equal(
      await machine.shell(
        "awk '$3 !~ /tmpfs|proc|sysfs/ { print $2, substr($4, 1, 2) }' /proc/mounts | xargs",
      ),
      "/ ro /dev/pts rw /boot ro /data rw",
    );
    await machine.press("ctrl", "alt", "f2");
    assert.equal(
      await machine
        .shell("timeout 1 chvt 2 2>/dev/null; /run/probe/guest-tool terminal; cat /proc/sys/kernel/sysrq")
        .then((text) => text.split("\n").slice(-2).join()),
      "tty1, graphics, keyboard off,0",
    );
  });

  await t.test("keeps its log in RAM, within bounds", async () => {
    const bytes = await machine.shell(
      "yes $(seq 60) | head -n 5000 | logger; sleep 1; cat /run/log* | wc -c",
    );
    assert.ok(Number(bytes) > 250_000 && Number(bytes) < 530_000, bytes);
  });

  await t.test("has a root helper that refuses what is not on its list", async () => {
    // The service is held, so that it does not take the answers.
    const ask = (request: string) =>
      machine.shell(
        `kill -STOP $(pidof node); echo '7 ${request}' >/run/quayside/requests; head -n 1 /run/quayside/replies; kill -CONT $(pidof node)`,
      );
    assert.match(await ask("mount sdz"), /^7 error .*is not there/);
    for (const request of [
      "mount vda4",
      "mount ../sda",
      "reboot now",
      "set-clock soon",
      "host-name a;b",
      "sh",
      "",
    ])
      assert.match(await ask(request), /^7 error this is not a request/, request);
  });

  await t.test("brings a killed service back, with its picture still on screen meanwhile", async () => {
    await machine.shell("kill -KILL $(pidof node)");
    assert.notDeepEqual(pixelAt(await machine.screen(), 400, 240), [0, 0, 0, 255]);
    await machine.ready();
    await machine.screenEqualsScreenshot({ turn: clockwise });
    assert.ok(!machine.events.includes("WATCHDOG"));
  });

  await t.test("has the hardware watchdog reset a frozen one", async () => {
    await machine.shell("kill -STOP $(pidof node)");
    await machine.says(/stopped drawing/);
    await machine.until("the watchdog fires", () => machine.events.includes("WATCHDOG"));
    await machine.ready();
  });
});

/** Pixel formats on the kernel's virtual framebuffer, screens that come and go, and `quayside run` on a console. */
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { fileWith, readPng } from "../support/files.ts";
import { pixelAt } from "../support/pictures.ts";
import { quayside } from "../support/service.ts";
import { Card } from "./support/card.ts";
import { guestTool, vfbModule } from "./support/guest-files.ts";
import { Machine } from "./support/machine.ts";

const TOOL = "/run/probe/guest-tool";
const RESTART = "kill $(pidof node)";

/** vfb has red in the low bits at every depth. */
const PIXELS = {
  16: ([red, green, blue]) => [((green >> 2) << 5) | (red >> 3), ((blue >> 3) << 3) | (green >> 5)],
  24: ([red, green, blue]) => [red, green, blue],
  32: ([red, green, blue]) => [red, green, blue, 255],
};

function assertMemoryIsScreenshot(machine, depth: number, rowPixels: number) {
  return machine.until(`the memory at ${depth} bpp is the screenshot`, async () => {
    const picture = readPng(await machine.api.screenshot());
    const stride = Number(await machine.shell("cat /sys/class/graphics/fb0/stride"));
    assert.ok(stride >= (rowPixels * depth) / 8);
    const page = Buffer.alloc(stride * picture.height);
    for (let y = 0; y < picture.height; y++) {
      for (let x = 0; x < picture.width; x++)
        page.set(PIXELS[depth](pixelAt(picture, x, y)), y * stride + (x * depth) / 8);
    }
    const shown = `dd if=/dev/fb0 bs=${stride} skip=$(cut -d, -f2 /sys/class/graphics/fb0/pan) count=${picture.height} status=none | sha256sum`;
    return (await machine.shell(shown)).startsWith(createHash("sha256").update(page).digest("hex"));
  });
}

test("a kiosk that starts with no screen", async (t) => {
  const card = new Card("qemu-arm64")
    .put("quayside.toml", "dither = false\n")
    .addProbe({ ...guestTool(), ...vfbModule() });
  const withoutScreen = (words: string[]) =>
    words.map((word) => (word.startsWith("virtio-gpu") ? "virtio-rng-pci" : word));
  const machine = await (await Machine.powerOn(t, card, withoutScreen)).ready();

  await t.test("is healthy, and moves to a screen that is plugged in late, at its size", async () => {
    assert.equal((await machine.status()).display.device, "virtual");
    await machine.api.command("GotoDesk Events");
    await machine.shell("insmod /run/probe/vfb.ko vfb_enable=1 videomemorysize=4194304");
    await machine.says(/fb0: showing on a screen of 640x480/);
    const { display, desk } = await machine.status();
    assert.deepEqual([display.format, display.flipping, desk.name], ["XBGR8888", true, "Events"]);
    await assertMemoryIsScreenshot(machine, 32, 640);
  });

  for (const [depth, format] of [
    [16, "BGR565"],
    [24, "BGR888"],
    [32, "XBGR8888"],
  ]) {
    await t.test(`is right at ${depth} bpp, with swapped channels and a padded stride`, async () => {
      // The old service is held while its screen is changed under it.
      await machine.shell(
        `kill -STOP $(pidof node); ${TOOL} mode /dev/fb0 ${depth} 683 384 704 && dd if=/dev/zero of=/dev/fb0 bs=4096 count=1024 status=none; kill -KILL $(pidof node)`,
      );
      await machine.ready();
      assert.equal((await machine.status()).display.format, format);
      await assertMemoryIsScreenshot(machine, depth, 704);
      await machine.api.command("OpenFolder Walks");
      await machine.shows("Town");
      await assertMemoryIsScreenshot(machine, depth, 704);
    });
  }
});

test("a card that is unplugged and plugged in again is drawn on again", async (t) => {
  const bochs = (words: string[]) =>
    words.map((word) => word.replace("virtio-gpu-pci", "bochs-display,romfile="));
  const machine = await (await Machine.powerOn(t, new Card("qemu-arm64").addProbe(), bochs)).ready();
  await machine.screenEqualsScreenshot();
  const driver = "/sys/bus/pci/drivers/bochs-drm";
  const device = await machine.shell(`ls ${driver} | grep :`);
  await machine.shell(`echo ${device} >${driver}/unbind`);
  await machine.says(/the screen has gone/);
  await machine.api.command("GotoDesk Map");
  await machine.shell(`echo ${device} >${driver}/bind`);
  await machine.says(/showing on a screen of 800x480/);
  await machine.screenEqualsScreenshot();
  await machine.shell(RESTART);
  await (await machine.ready()).screenEqualsScreenshot();
});

test("the quayside command on a text console", async (t) => {
  const idle = "#!/bin/sh\nexec sleep 9999\n";
  const replace = (file: string, name: string) =>
    `mount -o bind /root/run/probe/${file} /root/usr/libexec/quayside/${name}`;
  const files = { ...guestTool(), idle, nothing: "#!/bin/sh\n", wharf: "*Wharf One - Nop\n" };
  const card = new Card("qemu-arm64").addProbe(
    files,
    [replace("idle", "service"), replace("idle", "feed-watchdog"), replace("nothing", "splash")].join("\n"),
  );
  const machine = await Machine.powerOn(t, card);
  const command = "node /usr/lib/quayside/build/dist/quayside.js";
  const runKiosk = `${command} run /run/probe/wharf --state /tmp/state`;
  const printed = (file: string, pattern: RegExp) =>
    machine.until(
      `${file} has ${pattern}`,
      async () => pattern.exec(await machine.shell(`cat ${file}`))?.input,
    );
  await machine.says(/Starting kernel/);
  await machine.untilProbeAnswers();
  await machine.until("the devices are there", () => machine.shell("ls /dev/input/event1 /dev/fb0"));

  await t.test("takes the terminal while it runs, and gives it back", async () => {
    for (const [display, signal] of [
      ["/dev/fb0", "TERM"],
      ["auto", "ABRT"],
    ]) {
      assert.equal(await machine.shell(`${TOOL} terminal`), "tty1, text, keyboard on");
      await machine.shell(`${runKiosk} --display ${display} >/tmp/said 2>&1 &`);
      await printed("/tmp/said", /web console/);
      assert.equal(await machine.shell(`${TOOL} terminal`), "tty1, graphics, keyboard off");
      assert.deepEqual(pixelAt(await machine.screen(), 400, 240), [0x2b, 0x3a, 0x4e, 255]);
      assert.match(
        await machine.shell(`${command} input record /dev/input/event0; true`),
        /another program holds this input device/,
      );
      await machine.shell(`kill -${signal} $(pidof node); while pidof node >/dev/null; do sleep 0.2; done`);
    }
    assert.equal(await machine.shell(`${TOOL} terminal`), "tty1, text, keyboard on");
  });

  await t.test("leaves a desktop's screen and keyboard alone", async () => {
    await machine.shell(`DISPLAY=:0 ${runKiosk} >/tmp/said 2>&1 &`);
    assert.doesNotMatch(await printed("/tmp/said", /Open http/), /\/dev\//);
    assert.equal(await machine.shell(`${TOOL} terminal; kill $(pidof node)`), "tty1, text, keyboard on");
  });

  await t.test("says in one line that permission is denied", async () => {
    const asUser = `start-stop-daemon -S -c quayside -p /dev/null -a /usr/bin/node -- ${runKiosk.slice(5)}2 --display /dev/fb0`;
    assert.equal(
      await machine.shell(`chmod 600 /dev/fb0; ${asUser}; echo $?`),
      '/dev/fb0: permission denied; add this user to the group "video" and log in again\n1',
    );
  });

  await t.test("lists the devices, and records one so that it replays", async () => {
    const tablet = /^(\S+)\t\S+\ttablet\t/m.exec(await machine.shell(`${command} input list`))[1];
    await machine.shell(`${command} input record ${tablet} >/tmp/recording 2>/tmp/said &`);
    await printed("/tmp/said", /Recording/);
    await machine.click([0.25, 0.5]);
    const recording = await printed("/tmp/recording", /0110 0\n.*0000 0000 0/);
    const events = quayside(["input", "replay", fileWith("tablet", recording), "--size", "800x480"])
      .stdout.trim()
      .split("\n")
      .map(JSON.parse);
    assert.deepEqual(
      events.slice(-2).map(({ type, x, y }) => [type, x, y]),
      [
        ["down", 200, 240],
        ["up", 200, 240],
      ],
    );
  });
});

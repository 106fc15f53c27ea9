/** LONG=1 adds a 500 MB bundle and a firmware, which take minutes. */
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { run } from "../../src/imager/tools.ts";
import { formatPublicKey } from "../../src/update/signature/public-key.ts";
import { signFile } from "../../src/update/signature/signature.ts";
import { folderWith } from "../support/files.ts";
import { signedBundle } from "../support/firmware.ts";
import { pixelAt } from "../support/pictures.ts";
import { KEY, PIN, promptIn, signed } from "../support/sticks.ts";
import { plainTheme } from "../support/updates.ts";
import { Card } from "./support/card.ts";
import { Machine } from "./support/machine.ts";
import { blank, emptyExfat, ext4, fat32, ntfs, withTable } from "./support/stick-images.ts";

const ONLY_LONG = { skip: !process.env.LONG };
const signedFolder = async (name: string, ...theme) => folderWith(await signed(name, plainTheme(...theme)));

test("sticks in a running kiosk", async (t) => {
  const exfat = emptyExfat();
  const card = new Card("qemu-arm64")
    .put("shop.pub", formatPublicKey(KEY.publicKey))
    .put("quayside.toml", `trust = "shop.pub"\nadmin_pin = ${PIN}\n`)
    .addProbe(await signed("green.tar", plainTheme("exFAT", "#00ff00")));
  const first = fat32(await signedFolder("shop.tar", "Boot", "#ff0000"));
  const machine = await Machine.powerOn(t, card, (words) => [
    ...words,
    ...["-drive", `if=none,id=first,format=raw,file=${first}`, "-device", "usb-storage,id=stick,drive=first"],
    ...["-drive", "if=none,id=reader", "-device", "usb-storage,drive=reader,removable=on"],
    ...["-drive", `if=none,id=filling,format=raw,file.locking=off,file=${exfat}`],
    ...["-device", "virtio-blk-pci,drive=filling"],
  ]);
  await machine.ready();

  let count = 0;
  const plug = async (filename: string, limits?) => {
    const name = `stick${++count}`;
    const raw = { driver: "raw", file: { driver: "file", filename, locking: "off" } };
    if (limits) await machine.qmp("object-add", { "qom-type": "throttle-group", id: `${name}-pace`, limits });
    const node = limits ? { driver: "throttle", "throttle-group": `${name}-pace`, file: raw } : raw;
    await machine.qmp("blockdev-add", { "node-name": name, ...node });
    await machine.qmp("device_add", { driver: "usb-storage", id: "stick", drive: name });
  };
  const prompt = async () => promptIn(await machine.api.get("/api/tree"));
  const says = (pattern: RegExp) =>
    machine.until(`the screen says ${pattern}`, async () => {
      const said = await prompt();
      assert.match(said, pattern);
      return said;
    });
  const pull = async (how = () => machine.qmp("device_del", { id: "stick" })) => {
    await how();
    await machine.until("the card has gone", async () => (await prompt()) === "");
  };
  /** One that fails tells what the kiosk logged, and leaves no stick in the way of the next. */
  const step = (name: string, body, options = {}) =>
    t.test(name, options, async (context) => {
      try {
        await body(context);
      } catch (error) {
        const log = await machine.shell("tail -n 12 /run/log | cut -c 1-160");
        await machine.qmp("device_del", { id: "stick" }).catch(() => undefined);
        const line = /sticks\.test\.ts:\d+/.exec(error.stack)?.[0];
        throw Object.assign(new Error(), { stack: `${log}\n${line}: ${error.message.slice(0, 300)}` });
      }
    });
  const mounts = () => machine.shell("grep ' /media/' /proc/mounts || true");
  const glassIs = (colour: number[]) =>
    machine.until(
      `the glass is ${colour}`,
      async () => pixelAt(await machine.screen(), 10, 470).join() === `${colour},255`,
    );
  const isUpdatedTo = async (name: string, colour: number[]) => {
    assert.match(await says(/You can remove the stick/), new RegExp(`The kiosk is updated . ${name},`));
    assert.equal(await mounts(), "");
    await glassIs(colour);
  };
  /** An install is over too soon to be caught, so root is asked again, as the service asks it. */
  const mountsSafely = async (partition: string, type: string) => {
    const ask = (request: string) =>
      machine.shell(`echo "7 ${request} $(ls /run/quayside/sticks)${partition}" >/run/quayside/requests`);
    await ask("mount");
    assert.match(
      await machine.until("it is mounted", mounts),
      new RegExp(` ${type} ro,nosuid,nodev,noexec,`),
    );
    await ask("unmount");
    await machine.until("it is unmounted", async () => (await mounts()) === "");
  };

  await step(
    "one that is in at the start is installed, and an empty card reader is passed over",
    async () => {
      await isUpdatedTo("Boot", [255, 0, 0]);
      assert.equal(await machine.shell("ls -d /dev/sd? | wc -l; ls /run/quayside/sticks | wc -l"), "2\n1");
      await pull();
    },
  );

  await step("FAT32 behind an MBR, with a long name that is not ASCII", async () => {
    const name = "Café menü 冬 for the winter.TAR";
    await plug(withTable("mbr", [fat32(await signedFolder(name, "FAT", "#0000ff")), "0xc"]));
    await isUpdatedTo("FAT", [0, 0, 255]);
    assert.ok((await machine.status()).lastUpdate.message.startsWith(name));
    await mountsSafely("1", "vfat");
    await pull();
  });

  await step("exFAT with no table", async () => {
    await machine.shell(
      "mkdir /tmp/filling && mount -t exfat /dev/vdb /tmp/filling && cp /run/probe/green.* /tmp/filling && umount /tmp/filling",
    );
    await plug(exfat);
    await isUpdatedTo("exFAT", [0, 255, 0]);
    await mountsSafely("", "exfat");
    await pull();
  });

  await step("NTFS, on a card that is put into the reader", async () => {
    const filename = withTable("mbr", [ntfs(await signedFolder("Grün.tar", "NTFS", "#ffff00")), "0x7"]);
    await machine.qmp("blockdev-change-medium", { device: "reader", filename, format: "raw" });
    await isUpdatedTo("NTFS", [255, 255, 0]);
    await mountsSafely("1", "ntfs3");
    await pull(() => machine.qmp("eject", { device: "reader", force: true }));
  });

  await step("ext4 behind an EFI and a foreign partition, by a PIN that is touched in", async () => {
    const theme = Object.entries(plainTheme("ext4", "#00ffff")).map(([path, text]) => [
      `Kiosk/Shop/${path}`,
      text,
    ]);
    const efi = fat32(folderWith({ "EFI/BOOT/BOOTX64.EFI": "MZ" }));
    await plug(
      withTable("gpt", [efi, "U"], [blank(1), "L"], [ext4(folderWith(Object.fromEntries(theme))), "L"]),
    );
    await says(/Enter the admin PIN . to install Shop/);
    assert.match(await mounts(), / ext4 ro,nosuid,nodev,noexec,/);
    await machine.enterPin(PIN);
    await isUpdatedTo("ext4", [0, 255, 255]);
    await pull();
  });

  await step("one with nothing that can be read says so", async () => {
    await plug(blank(4));
    await says(/This stick cannot be read/);
    await pull();
  });

  await step("one that is pulled half way is refused by name, and the theme stays", async () => {
    const folder = await signedFolder("big.tar", "Big", "#ff00ff", { "filler.bin": randomBytes(20e6) });
    await plug(fat32(folder), { "bps-total": 1e6 });
    await says(/Copying the update/);
    await machine.qmp("device_del", { id: "stick" });
    assert.match(await says(/refused/), /big.tar: the stick was pulled/);
    assert.deepEqual([(await machine.status()).theme.name, await mounts()], ["ext4", ""]);
    await glassIs([0, 255, 255]);
  });

  await step(
    "a 500 MB bundle installs in 256 MB",
    async (long) => {
      const piece = randomBytes(5e6);
      const pieces = Array.from({ length: 100 }, (_, index) => [`media/${index}.bin`, piece]);
      const [theme, folder] = [
        folderWith(plainTheme("Large", "#ffffff", Object.fromEntries(pieces))),
        folderWith(),
      ];
      run("tar", ["-cf", join(folder, "large.tar"), "-C", theme, "."]);
      writeFileSync(join(folder, "large.tar.minisig"), await signFile(join(folder, "large.tar"), KEY));
      const stick = fat32(folder, 600);
      await machine.shell("(while sleep 1; do grep MemAvailable /proc/meminfo; done >/tmp/free 2>&1 &)");
      const started = performance.now();
      await plug(stick);
      for (const stage of [/Copying/, /signature|remove/, /Copying|remove/]) await says(stage);
      await isUpdatedTo("Large", [255, 255, 255]);
      const least = await machine.shell("sort -nk2 /tmp/free | head -n 1");
      long.diagnostic(`${Math.round((performance.now() - started) / 1000)} s, with at least ${least}`);
      await pull();
    },
    ONLY_LONG,
  );

  await step("the installed theme is there when the service starts again", async () => {
    const { theme } = await machine.status();
    await machine.shell("kill $(pidof node)");
    await machine.ready();
    assert.deepEqual((await machine.status()).theme, theme);
    assert.ok(!machine.events.includes("WATCHDOG"));
  });

  await step(
    "a firmware is installed and started, and its stick may stay in",
    async () => {
      const build = card.firmware.build + 1;
      const { file } = await signedBundle({ ...card.firmware, build }, KEY);
      await plug(fat32(dirname(file), 200));
      assert.match(await says(/You can remove the stick/), /The kiosk will now restart/);
      await machine.ready();
      await says(/This stick was read before/);
      const { firmware, device, theme } = await machine.status();
      assert.deepEqual([firmware.build, device.slot, theme.name], [build, "b", "Large"]);
    },
    ONLY_LONG,
  );
});

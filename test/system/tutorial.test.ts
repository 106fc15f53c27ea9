/** Follows docs/tutorial.md, with the commands and the files that its own blocks give. */
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { packagePath } from "../../src/base/package.ts";
import { folderWith, readPng } from "../support/files.ts";
import { allNodes } from "../support/kiosk.ts";
import { quayside } from "../support/service.ts";
import { Card } from "./support/card.ts";
import { Machine } from "./support/machine.ts";
import { fat32 } from "./support/stick-images.ts";

const TUTORIAL = readFileSync(packagePath("docs/tutorial.md"), "utf8");
const [copy, name, menu, look, sign, settings] = [...TUTORIAL.matchAll(/^```\w+\n(.*?)^```/gms)].map(
  ([, text]) => text,
);

test("the tutorial leads from quayside new to a signed stick on the image, and on to a new price", async (t) => {
  const cwd = folderWith();
  const read = (file: string) => readFileSync(join(cwd, file));
  const type = (block: string) => {
    for (const line of block.trim().split("\n")) {
      const { status, stderr } = quayside(line.split(" ").slice(1), { cwd });
      assert.equal(status, 0, stderr);
      assert.doesNotMatch(stderr, /warning/);
    }
  };
  type(copy);
  writeFileSync(join(cwd, "cafe/theme.toml"), `${read("cafe/theme.toml")}`.replace(/^cafe = .*\n/m, name));
  writeFileSync(join(cwd, "cafe/data/menu.csv"), menu);
  type(look);
  assert.equal(readPng(read("lunch.png")).width, 1920);
  type(sign);

  const card = new Card("qemu-arm64")
    .put("rosa.pub", read("rosa.pub"))
    .put("quayside.toml", readFileSync(packagePath("board/quayside.toml"), "utf8") + settings);
  const machine = await (await Machine.powerOn(t, card)).ready();
  const shows = (pattern: RegExp) =>
    machine.until(`the screen shows ${pattern}`, async () =>
      pattern.test(
        allNodes(await machine.api.get("/api/tree"))
          .flatMap(({ text }) => text ?? [])
          .join(" "),
      ),
    );
  const withStick = async (id: string, files, meanwhile?) => {
    const file = { driver: "file", filename: fat32(folderWith(files)) };
    await machine.qmp("blockdev-add", { "node-name": id, driver: "raw", file });
    await machine.qmp("device_add", { driver: "usb-storage", id, drive: id });
    await meanwhile?.();
    await shows(/is updated.*You can remove the stick/);
    await machine.qmp("device_del", { id });
    await shows(/^(?!.*remove the stick)/);
  };

  await withStick("theme", { "cafe.zip": read("cafe.zip"), "cafe.zip.minisig": read("cafe.zip.minisig") });
  await shows(/Rosa’s Kitchen/);
  await machine.api.command("SetClock 2031-07-01T10:00Z");
  await shows(/Pão de queijo.*3\.50/);
  // It is a quarter to twelve in Lisbon.
  await machine.api.command("SetClock 2031-07-01T10:45Z");
  await shows(/Feijoada.*11\.00/);
  assert.equal((await machine.status()).clockSet, true);

  const saved = menu
    .replaceAll(/,(?! )/g, ";")
    .replace("11.00", "12.5")
    .replaceAll(".", ",");
  await withStick(
    "prices",
    { "Menu.csv": Buffer.from(saved.replaceAll("\n", "\r\n"), "latin1") },
    async () => {
      await shows(/Enter the admin PIN/);
      await machine.enterPin(/admin_pin = "(\d+)"/.exec(settings)[1]);
    },
  );
  await shows(/Feijoada.*12\.50/);
  await shows(/Rosa’s Kitchen/);
});

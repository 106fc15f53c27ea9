/** The consoles that the image has only when its settings ask for them. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { certificateFor } from "../support/certificates.ts";
import { folderWith, readPng } from "../support/files.ts";
import { allNodes } from "../support/kiosk.ts";
import { fleetOn, startBroker } from "../support/mosquitto.ts";
import { quayside } from "../support/service.ts";
import { socketClient } from "../support/wires.ts";
import { Card } from "./support/card.ts";
import { Machine } from "./support/machine.ts";

const SETTINGS = `
serial = "/dev/ttyUSB0:9600"
tls_cert = "Kiosk.pem"
tls_key = "kiosk.key"
mqtt = "10.0.2.100"
host_name = "Front-Door"
group = "leeds"
allow = ["sh", "dmesg"]
admin_pin = "2468"
`;

test("an image with a USB serial adapter, a certificate and a broker", async (t) => {
  const [broker, { cert, key }, cable] = [
    await startBroker(t),
    certificateFor("kiosk"),
    join(folderWith(), "cable"),
  ];
  const card = new Card("qemu-arm64")
    .put("quayside.toml", SETTINGS)
    .put("kiosk.pem", readFileSync(cert))
    .put("kiosk.key", readFileSync(key));
  // The guest reaches the test's broker and nothing else. QEMU's adapter is plugged in while its socket is connected.
  const toBroker = `guestfwd=tcp:10.0.2.100:1883-cmd:socat - TCP:127.0.0.1:${broker.port}`;
  const machine = await Machine.powerOn(t, card, (words) => [
    ...words.map((word) => word.replace("restrict=on", `restrict=on,${toBroker}`)),
    ...[
      "-chardev",
      `socket,id=cable,path=${cable},server=on,wait=off`,
      "-device",
      "usb-serial,chardev=cable",
    ],
  ]);
  const fleet = fleetOn(["--mqtt", broker.url]);
  let token: string;

  await t.test("joins the fleet under its host name", async () => {
    await machine.until(
      "it answers",
      () => fleet("send", "--group", "leeds", "Set tank 73").stdout === "front-door  OK\n",
    );
  });

  await t.test("greets the adapter each time that it is plugged in, and answers on it", async (t) => {
    const isConnected = () => JSON.parse(fleet("send", "--json", "Status").stdout)[0].result.serial.connected;
    for (const value of [73, 74]) {
      const controller = await socketClient(t, cable);
      [, token] = await machine.until("the token is printed", () =>
        /The token is (\w+)\r\n/.exec(controller.text),
      );
      assert.deepEqual(
        [await controller.ask("Get tank"), await controller.ask("Set tank 74")],
        [`OK ${value}`, "OK"],
      );
      controller.output.destroy();
      await machine.until("the adapter is missed", () => !isConnected());
    }
    assert.doesNotMatch(machine.serial, /INFO|token/);
  });

  await t.test("serves HTTPS, over which its clock is set", () => {
    const flags = [
      "--url",
      machine.url.replace("http", "https"),
      "--ca",
      cert,
      "--token",
      token,
      "--timeout",
      "200",
    ];
    assert.equal(
      quayside(["ctl", ...flags], { input: "SetClock 2031-03-01T09:30\nGet clock.year\n" }).stdout,
      "OK\nOK 2031\n",
    );
  });

  await t.test(
    "opens a shell by the PIN, which is typed to from QEMU's keyboard and has no privileges",
    async () => {
      const send = (line: string) => assert.match(fleet("send", "--timeout", "200", line).stdout, /OK/);
      const get = (path: string) =>
        execFileSync("curl", [
          "-s",
          "--cacert",
          cert,
          "-H",
          `Authorization: Bearer ${token}`,
          machine.url.replace("http", "https") + path,
        ]);
      const shows = (pattern: RegExp) =>
        machine.until(`it shows ${pattern}`, () =>
          allNodes(JSON.parse(get("/api/tree"))).some(({ text }) => pattern.test(text?.trimEnd() ?? "")),
        );
      const type = async (keys: string) => {
        for (const key of keys.split(" ")) await machine.press(...key.split("+"));
      };
      // The theme may have gone idle by now, and would cover the window.
      send("Wake");
      send("aterm -C");
      await shows(/\[ +\d+\.\d{6}\] \w/);
      send("Close");
      send("Module aterm -tr -sh 30 -fg white");
      await shows(/^Locked/);
      await type("ret");
      await shows(/Enter the admin PIN/);
      await type("2 4 6 8 ret");
      await shows(/\$$/);
      await type("y e s ret");
      await shows(/^y\ny\n/);
      await type("ctrl+c");
      await shows(/\$$/);
      await type("i d ret");
      await shows(/uid=1000\(quayside\).*\n.*\$$/);
      await machine.until(
        "the glass has it",
        async () => Buffer.compare((await machine.screen()).rgba, readPng(get("/api/screenshot")).rgba) === 0,
      );
      if (process.env.SCREENSHOTS)
        writeFileSync(join(process.env.SCREENSHOTS, "image.png"), get("/api/screenshot"));
    },
  );
});

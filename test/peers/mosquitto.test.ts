import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { packagePath } from "../../src/base/package.ts";
import { certificateFor } from "../support/certificates.ts";
import { conforms } from "../support/conformance.ts";
import { fileWith } from "../support/files.ts";
import { fleetOn, member, mqttClient, operatorOf, startBroker } from "../support/mosquitto.ts";
import { eventually } from "../support/service.ts";

const SKIN = fileWith("page.xml", "<layout><object><text>{note}</text></object></layout>");

test("a kiosk conforms over Mosquitto", async (t) => {
  const broker = await startBroker(t);
  const kiosk = await member(t, broker.url, "Door");
  const operator = await operatorOf(t, broker);
  await (await operator.listen("quayside/device/door/status")).take();
  await conforms(t, await mqttClient(operator, "quayside/device/door"), kiosk);
  assert.deepEqual(
    [await kiosk.stop(), kiosk.output.stderr],
    [0, `MQTT: connected to ${broker.url} as door\n`],
  );
});

test("a fleet", async (t) => {
  const broker = await startBroker(t);
  const fleet = fleetOn([
    "--config",
    fileWith("quayside.toml", `mqtt = "${broker.url}"\nmqtt_prefix = "shop/"\ngroup = "ignored"`),
  ]);
  const start = (name: string, groups: string, options = {}) =>
    member(t, broker.url, name, [SKIN, "--mqtt-prefix", "shop", "--group", groups], options);
  const [door, till] = await Promise.all([start("door", "Leeds"), start("till", "leeds,menus")]);
  let bar = await start("bar", "menus");
  const operator = await operatorOf(t, broker);
  const deskOf = async (kiosk) => (await kiosk.get("/api/status")).desk.number;
  await fleet.online("bar", "door", "till");

  await t.test("is listed, and shows each device's outcome", async () => {
    assert.match(
      fleet("list", "--group", "menus").stdout,
      /^DEVICE .*\nbar +online +menus +\d.* page.xml .*\ntill +online +leeds,menus .*\n$/,
    );
    assert.deepEqual(fleet("send", "--group", "LEEDS", "Set", "note", "Closed today").output.slice(1), [
      "door  OK\ntill  OK\n",
      "",
    ]);
    const { status, stdout } = fleet("send", "Get note");
    assert.equal(status, 1);
    assert.match(stdout, /^bar +ERR not-found .*\ndoor +OK "Closed today"\ntill +OK "Closed today"\n$/);
    assert.equal(
      JSON.parse(fleet("send", "--json", "--device", "dor", "Nop").stdout)[0].code,
      "unknown-device",
    );
  });

  await t.test("runs a command once on a device that two of its audiences reach", async () => {
    assert.equal(
      fleet("send", "--group", "leeds", "--group", "menus", "--device", "till", "Desk 1").status,
      0,
    );
    assert.deepEqual(await Promise.all([bar, door, till].map(deskOf)), [1, 1, 1]);
  });

  await t.test("takes variables from mosquitto_pub, and publishes events for each group", async () => {
    const [values, events] = [
      await operator.listen("shop/device/till/variable/#"),
      await operator.listen("shop/group/leeds/event/#"),
    ];
    const publish = (...words) =>
      execFileSync("mosquitto_pub", ["-h", "127.0.0.1", "-p", broker.port, ...words]);
    publish("-t", "shop/group/menus/set/Price", "-m", "3.40", "-r");
    assert.deepEqual(await values.take(), { topic: "shop/device/till/variable/price", text: "3.40" });
    await door.command("GotoDesk 4");
    assert.deepEqual(await events.take(), {
      topic: "shop/group/leeds/event/desk",
      text: '{"device":"door","number":4,"name":"4"}',
    });

    const replies = await operator.listen("shop/device/door/reply");
    await operator.publish("shop/device/door/command", "x".repeat(1e6));
    await operator.publish("shop/device/door/set/clock.hour", "1");
    assert.equal(JSON.parse((await replies.take()).text).code, "denied");
  });

  await t.test("runs a retained command once, on a device that was on and on one that was off", async () => {
    await bar.stop("SIGKILL");
    await fleet.online("door", "till");
    assert.match(
      fleet("send", "--group", "menus", "--retain", "Desk 1").stdout,
      /^bar +ERR offline it will run .*\ntill +OK\n$/,
    );
    const again = async (kiosk, name: string) => {
      await kiosk.stop();
      const restarted = await start(name, "menus", { state: kiosk.state });
      await eventually("it answers", () =>
        fleet("send", "--device", name, "Get price").stdout.includes('"3.40"'),
      );
      return restarted;
    };
    bar = await again(bar, "bar");
    assert.deepEqual([await deskOf(bar), await deskOf(till)], [1, 2]);
    bar = await again(bar, "bar");
    const restarted = await again(till, "till");
    assert.deepEqual([await deskOf(bar), await deskOf(restarted)], [0, 0]);
    await restarted.stop();
  });

  await t.test("refuses a retained command that it cannot record", async () => {
    writeFileSync(join(bar.state, "retained.json"), '{"format": 2}');
    assert.match(
      fleet("send", "--device", "bar", "--retain", "Desk 1").stdout,
      /ERR unsupported .*later Quayside/,
    );
    assert.equal(await deskOf(bar), 0);
  });

  await t.test("forgets a device only once it is off", async () => {
    await fleet.online("bar", "door");
    assert.deepEqual(
      ["bar", "till", "till"].map((name) => fleet("forget", name).status),
      [1, 0, 1],
    );
  });

  await t.test("goes on drawing without its broker, and answers again when that is back", async () => {
    await broker.stop();
    await eventually("the loss is seen", async () => /refused/.test((await door.link()).fault));
    assert.match(fleet("list").stderr, /^mqtt:.*: connection refused\n$/);
    assert.equal((await door.command("Set note alone")).ok, true);
    await broker.start();
    await fleet.online("bar", "door");
    assert.equal(fleet("send", "Nop").status, 0);
  });
});

test("TLS, a password, a client certificate and the manual's access rules are all used", async (t) => {
  const [server, client, other] = ["broker", "kiosk", "other"].map((name) => certificateFor(name));
  const acl = /```\n(user operator\n.*?)```/s.exec(readFileSync(packagePath("docs/security.md"), "utf8"))[1];
  const lines = [
    `certfile ${server.cert}`,
    `keyfile ${server.key}`,
    `cafile ${client.cert}`,
    "require_certificate true",
  ];
  const broker = await startBroker(t, { users: { operator: "boss", door: "pässword" }, acl, lines });
  const url = broker.url.replace("mqtt", "mqtts");
  const flagsOf = (user: string, password: string, { cert } = server) =>
    Object.entries({ user, password, ca: cert, ...client }).flatMap(([key, value]) => [
      `--mqtt-${key}`,
      value,
    ]);
  const fleet = fleetOn(["--mqtt", url, ...flagsOf("operator", "boss")]);

  const [door, wrong, doubting] = await Promise.all([
    member(t, url, "door", [SKIN, "--group", "leeds", ...flagsOf("door", "pässword")]),
    member(t, url, "wrong", [SKIN, ...flagsOf("door", "guess")]),
    member(t, url, "doubting", [SKIN, ...flagsOf("door", "pässword", other)]),
  ]);
  await fleet.online("door");
  assert.equal(fleet("send", "--group", "leeds", "Set a 1").stdout, "door  OK\n");
  await eventually("the password is blamed", async () =>
    /refuses the user or the password/.test((await wrong.link()).fault),
  );
  await eventually("the certificate is blamed", async () =>
    /certificate; check mqtt_ca/.test((await doubting.link()).fault),
  );
  assert.doesNotMatch(
    JSON.stringify([await door.get("/api/status"), await door.get("/api/logs")]),
    /pässword|does not let/,
  );
  assert.match(
    fleetOn(["--mqtt", url, ...flagsOf("door", "pässword")])("send", "Nop").stderr,
    /Not authorized/,
  );
});

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { text as textOf } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { checksumOf } from "../../src/control/console/protocol.ts";
import { fileWith, folderWith } from "../support/files.ts";
import { eventually, startKiosk } from "../support/service.ts";
import { plugIn, socketClient } from "../support/wires.ts";

const SKIN = fileWith("page.xml", '<layout><object><text name="note">{note}</text></object></layout>');
const checked = (body: string) => `$${body}*${checksumOf(Buffer.from(body))}`;
const noise = (seed: number, length: number) =>
  Buffer.from(fc.sample(fc.nat(255), { seed, numRuns: length, unbiased: true }));

async function kioskOnPort(t, flags = [], speed = "") {
  const port = await plugIn(t);
  return { ...port, kiosk: await startKiosk(t, [SKIN, "--serial", port.path + speed, ...flags]) };
}

const holds = (kiosk, name: string, value) =>
  eventually(`${name} is ${value}`, async () => (await kiosk.get("/api/variables"))[name] === value);

/** Passes over the replies to whatever was sent before. */
async function catchUp(client) {
  client.write("\n#up Nop\n");
  while ((await client.replies.take()) !== "#up OK");
}

test("a microcontroller", async (t) => {
  const { kiosk, client, path } = await kioskOnPort(t, [], ":9600:8N2");

  await t.test("finds the port raw and at its speed", () => {
    const settings = execFileSync("stty", ["-a", "-F", path], { encoding: "utf8" }).split(/[;\s]+/);
    for (const word of ["9600", "cstopb", "clocal", "-echo", "-icanon", "-isig", "-ixon", "-opost"])
      assert.ok(settings.includes(word), word);
  });

  await t.test("gets one reply for each line, whatever ends it, and no echo", async () => {
    client.write("Set a 1\rSet b 2\nSet c 3\r\n\r\n  \nGe");
    await sleep(20);
    client.write("t c\r");
    await eventually("all is answered", () => client.text === "OK\r\nOK\r\nOK\r\nOK 3\r\n");
    client.replies.items.length = 0;
  });

  await t.test("gets its id back, and a checksum for its checksum", async () => {
    assert.equal(await client.ask("#17 Set tank 73"), "#17 OK");
    assert.equal(await client.ask("$#18 Get tank*e92f"), "$#18 OK 73*740B");
    assert.match(await client.ask("#x.1 Frob"), /^#x.1 ERR unknown-command /);
    assert.equal(await client.ask("Set sum 2*1234"), "OK");
    for (const damaged of [checked("#19 Set tank 74").replace("74", "75"), "$#19 Set tank 76"])
      assert.match(await client.ask(damaged), /^\$#19 ERR bad-checksum .*\*[\dA-F]{4}$/);
    assert.equal(await client.ask("Get tank"), "OK 73");
  });

  await t.test("gets the events that it names after its reply, with checksums if it used one", async () => {
    assert.equal(await client.ask(checked("Subscribe Variable, scan")), checked("OK"));
    assert.equal(await client.ask("Set tank 5"), "OK");
    assert.equal(await client.replies.take(), checked('EVENT variable {"name":"tank","value":5}'));
    assert.match(await client.ask("Subscribe weather"), /^ERR bad-argument .*press/);
    for (const line of ["Unsubscribe", "Set tank 6", "Nop"]) assert.equal(await client.ask(line), "OK");
  });

  await t.test("may send a code page, a byte-order mark, or what a reset leaves on the line", async () => {
    assert.equal(await client.ask(Buffer.from("\0\xff\xfe\0Set unit 21 \xb0C", "latin1")), "OK");
    assert.equal(await client.ask("\ufeffGet unit"), 'OK "21 °C"');
    assert.match(await client.ask("Set tank 1\x003"), /^ERR bad-argument .*zero byte/);
  });

  await t.test("that echoes does not start an endless exchange", async () => {
    client.write('OK\r\nOK 5\r\n#4 ERR denied no\r\nEVENT desk {"number":1}\r\nINFO hello\r\n');
    assert.equal(await client.ask("Get tank"), "OK 6");
  });

  await t.test("gets one refusal for an endless line, while the screen goes on", async () => {
    client.write(`#9 Set note ${"x".repeat(5_000_000)}`);
    assert.equal((await kiosk.command("Set note drawn")).ok, true);
    assert.match(await client.ask(""), /^#9 ERR limit /);
    assert.equal(await client.ask("Get note"), 'OK "drawn"');
  });

  await t.test("is heard again after noise, with the prompt on or off", async () => {
    for (const [seed, mode] of ["off", "on"].entries()) {
      client.write(
        Buffer.concat([Buffer.from(`Prompt ${mode}\n`), noise(seed, 50_000), Buffer.from("\n\n\x03")]),
      );
      await catchUp(client);
      assert.equal(await client.ask("Get note"), 'OK "drawn"');
    }
  });

  await t.test("that never reads has all its commands run, and is answered once it reads", async () => {
    client.input.pause();
    for (let count = 1; count <= 2000; count++) client.write(`Status\nSet count ${count}\n`);
    await holds(kiosk, "count", 2000);
    client.input.resume();
    await eventually(
      "it is answered",
      () => client.write("#up Nop\n") ?? client.replies.items.includes("#up OK"),
    );
    const statuses = client.replies.items.filter((line) => line.startsWith("OK {"));
    assert.ok(statuses.length < 1000 && statuses.every((line) => JSON.parse(line.slice(3)).version));
  });

  assert.deepEqual(
    [await kiosk.stop(), kiosk.output.stderr],
    [0, `${path} is not reading, so its replies are dropped\n`],
  );
});

test("a person gets a prompt with echo, editing, history, completion and Help", async (t) => {
  const { kiosk, client } = await kioskOnPort(t);
  await eventually(
    "two presses of Enter bring the prompt",
    () => client.write("\r") ?? client.text.includes("quayside> "),
  );
  const enter = (keys: string, expected: RegExp) => client.write(`${keys}\r`) ?? client.sees(expected);

  await enter("Set tank 7x\x7f3", /Set tank 7.*\r\nOK\r\n/s);
  await enter("et tank\x01G", /\nOK 73\r\n.*quayside> /);
  await enter("\x1b[A\x1b[A\x1b[D1", /\nOK\r\n/);
  await enter("never mind\x03\x1aGet ta\t", /\nOK 713\r\n/);
  await enter("unsub\t", /Unsubscribe .*\nOK\r\n/s);
  await enter("Set unit °C 港", /\nOK\r\n/);
  await holds(kiosk, "unit", "°C 港");
  await enter("help", /GotoDesk {4}.*Tab completes/s);
  await enter("help tap", /\nTap x y\r\n {2}Touch the screen/);
  await enter(`Set tank ${"1".repeat(1200)}`, /\nERR limit /);

  await enter(`Login ${kiosk.token}`, /\nOK "admin"/);
  await enter("Subscribe", /\nOK\r\n/);
  client.write("\x1b[A\x1b[A");
  await client.sees(/Set tank 111/);
  client.write("\x15Get u");
  await client.sees(/Get u/);
  await kiosk.command("Set tank 5");
  await client.sees(/EVENT variable .*\r\n.*quayside> Get u/);

  client.write("\x15\x04Get tank\r");
  await client.sees(/\nOK 5\r\n$/);
  await enter("Get tank", /^OK 5\r\n$/);
});

test("a port that asks for the token and for checksums does nothing without them", async (t) => {
  const { kiosk, client } = await kioskOnPort(t, [
    "--serial-token",
    "on",
    "--serial-checksum",
    "on",
    "--serial-events",
    "variable",
  ]);
  const ask = async (line: string) => (await client.ask(checked(line))).slice(1, -5);
  assert.match(await client.ask("Help"), /^ERR bad-checksum/);
  await kiosk.command("Set secret 1");
  for (const line of ["Get secret", "Status", "Subscribe", 'Complete "Get "', "Frob", "Login guess"])
    assert.match(await ask(line), /^ERR unauthorized/, line);
  assert.match(await ask("Help Login"), /^OK/);

  const readToken = readFileSync(join(kiosk.state, "read-token"), "utf8").trim();
  assert.deepEqual([await ask(`Login ${readToken}`), await ask("Get secret")], ['OK "read"', "OK 1"]);
  assert.match(await ask("Set secret 2"), /^ERR denied .*only read/);
  assert.deepEqual([await ask(`login ${kiosk.token}`), await ask("Set secret 2")], ['OK "admin"', "OK"]);
  assert.equal(await client.replies.take(), checked('EVENT variable {"name":"secret","value":2}'));
  assert.equal(await ask("Lock"), "OK");
  await kiosk.command("Set secret 3");
  assert.match(await ask("Get secret"), /^ERR unauthorized/);

  await ask(`Login ${kiosk.token}`);
  await kiosk.command("ReplaceToken admin");
  assert.match(await ask("Get secret"), /^ERR unauthorized/);
  await eventually("guesses are slowed", async () =>
    /^ERR back-off/.test(await ask(`Login ${Math.random()}`)),
  );
});

test("an adapter may come late, be pulled out and come again", async (t) => {
  const path = join(folderWith(), "ttyUSB0");
  const kiosk = await startKiosk(t, [SKIN, "--serial", `${path}:250000`]);
  const isConnected = (wanted: boolean) =>
    eventually(
      `connected is ${wanted}`,
      async () => (await kiosk.get("/api/status")).serial.connected === wanted,
    );
  for (const round of [1, 2]) {
    await isConnected(false);
    const { client, unplug } = await plugIn(t, path);
    await isConnected(true);
    assert.equal(await client.ask(`Set round ${round}`), "OK");
    client.write("Subscribe\nSet round half a li");
    await client.replies.take();
    await unplug();
  }
  await isConnected(false);
  assert.equal((await kiosk.command("Get round")).result, 2);
  assert.deepEqual(kiosk.output.stderr.match(/no such serial port|is open|has gone/g), [
    "no such serial port",
    "is open",
    "has gone",
    "is open",
    "has gone",
  ]);
});

test("the socket", async (t) => {
  const kiosk = await startKiosk(t, [SKIN]);
  const { socket: path } = await kiosk.get("/api/status");

  await t.test("is private, and answers a peer that has finished sending", async () => {
    assert.equal(statSync(path).mode & 0o777, 0o600);
    assert.equal(await textOf(connect(path).end("Restart\nSet a 1\nGet a\n")), "OK\nOK\nOK 1\n");
  });

  await t.test("runs all that a peer sent before it went without reading", async () => {
    const socket = connect(path).on("error", () => undefined);
    // Few enough for the kernel to pass them on in one piece.
    const lines = Array.from({ length: 2000 }, (_, count) => `Set gone ${count}\n`);
    socket.write(lines.join(""), () => socket.destroy());
    await once(socket, "close");
    await holds(kiosk, "gone", 1999);
  });

  await t.test("loses no reply for a peer that reads while it floods", async (t) => {
    const client = await socketClient(t, path);
    const replies = await Promise.all(Array.from({ length: 300 }, (_, id) => client.ask(`#${id} Help`)));
    assert.ok(replies.every((line, id) => line.startsWith(`#${id} OK [`)));
  });

  await t.test("is left to a kiosk that is running, and taken over from one that was killed", async (t) => {
    const second = await startKiosk(t, [SKIN], { state: kiosk.state });
    const { socket: other } = await second.get("/api/status");
    assert.notEqual(other, path);
    assert.match(await (await socketClient(t, other)).ask("Get a"), /^ERR not-found/);
    await kiosk.stop("SIGKILL");
    const third = await startKiosk(t, [SKIN], { state: kiosk.state });
    assert.equal((await third.get("/api/status")).socket, path);
  });
});

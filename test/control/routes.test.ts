import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { request as httpRequest } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { test } from "node:test";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020.js";
import { zipSync } from "fflate";
import { packagePath } from "../../src/base/package.ts";
import { MAX_CONNECTIONS } from "../../src/control/http/connections.ts";
import { fileWith, folderWith } from "../support/files.ts";
import { apiOf, eventually, startKiosk } from "../support/service.ts";
import { webSocketTo } from "../support/wires.ts";

const PAGE =
  '<layout><object><skin name="Go" command="Set went yes"><pixel_rect x2="99" y2="99"/></skin></object></layout>';
const SKIN = fileWith("page.xml", PAGE);
const readerOf = (kiosk) => apiOf(kiosk.url, readFileSync(join(kiosk.state, "read-token"), "utf8").trim());

async function call(api, method: string, path: string, body?) {
  const response = await api.request(path, {
    method,
    body: body?.constructor === Object ? JSON.stringify(body) : body,
  });
  return { status: response.status, ...(await response.json()) };
}

test("the routes", async (t) => {
  const kiosk = await startKiosk(t, [SKIN, "--origin", "https://Dashboard.example/page"]);
  const reader = readerOf(kiosk);
  const document = await reader.get("/api/openapi.json");
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      path,
      method: method.toUpperCase(),
      ...operation,
    })),
  );

  await t.test("are valid OpenAPI 3.1, and all in the manual", async () => {
    assert.deepEqual(await new Validator().validate(structuredClone(document)), { valid: true });
    assert.equal(new Set(operations.map(({ operationId }) => operationId)).size, operations.length);
    const manual = readFileSync(packagePath("docs/http.md"), "utf8");
    for (const { method, path } of operations)
      assert.ok(manual.includes(path.includes("console.") ? path : `\`${method} ${path}\``), path);
  });

  await t.test("refuse a missing or wrong token, but for the page and the health", async () => {
    const open = operations.filter(({ security }) => security.length === 0);
    assert.deepEqual(
      open.map(({ path }) => path),
      ["/", "/console.js", "/console.css", "/healthz"],
    );
    for (const { method, path } of [
      ...operations.filter((each) => !open.includes(each)),
      { method: "GET", path: "/api/other" },
    ]) {
      for (const Authorization of [
        "",
        `Basic ${kiosk.token}`,
        `Bearer ${kiosk.token}0`,
        `Bearer ${kiosk.token.slice(1)}`,
      ]) {
        const response = await fetch(kiosk.url + path, { method, headers: { Authorization } });
        assert.deepEqual([response.status, response.headers.get("WWW-Authenticate")], [401, "Bearer"], path);
      }
      if (method === "GET")
        await assert.rejects(webSocketTo(t, { ...kiosk, token: `${kiosk.token}0` }, path), /401/);
    }
  });

  await t.test("answer each GET of the read-only token as the document says", async () => {
    await kiosk.command("Set tank 73");
    await kiosk.command(`ReplaceToken admin ${kiosk.token}`);
    const ajv = new Ajv({ strict: false });
    for (const { path, responses } of operations.filter(({ method }) => method === "GET")) {
      const response = await reader.request(path);
      assert.equal(response.status, responses[101] ? 426 : 200, path);
      const [[type, { schema }]] = Object.entries((responses[200] ?? responses.default).content);
      assert.equal(response.headers.get("Content-Type").split(";")[0], type);
      if (schema)
        assert.ok(
          ajv.validate({ ...schema, components: document.components }, await response.json()),
          `${path}: ${ajv.errorsText()}`,
        );
    }
  });

  await t.test("refuse every write of the read-only token, by route, by command and by touch", async (t) => {
    const writes = operations.filter(({ method }) => method !== "GET");
    assert.ok(writes.length >= 8);
    for (const { method, path } of writes) {
      const { status, code } = await call(
        reader,
        method,
        path,
        path === "/api/command" ? "Set tank 1" : { tank: 1 },
      );
      assert.deepEqual([status, code], [403, "denied"], path);
    }
    const allowed = [];
    for (const { name, summary } of await reader.get("/api/commands")) {
      if ((await reader.command(name)).code !== "denied" && !summary.startsWith("No effect"))
        allowed.push(name);
    }
    assert.equal(
      allowed.join(" "),
      "Clock Complete Diagnostics Get GetAll Help Lock Log Login Nop Prompt Schedule Settings Status Subscribe Themes Unsubscribe Windows",
    );
    for (const [api, went] of [
      [reader, undefined],
      [kiosk, "yes"],
    ]) {
      const { socket } = await webSocketTo(t, api, "/api/live");
      for (const type of ["down", "up"]) socket.send(JSON.stringify({ type, id: 1, x: 9, y: 9 }));
      socket.ping();
      await once(socket, "pong");
      assert.deepEqual(await reader.get("/api/variables"), { tank: 73, ...(went && { went }) });
    }
  });

  await t.test("refuse another site's page, unless it is named", async (t) => {
    const from = (Origin: string, method = "GET") =>
      fetch(`${kiosk.url}/api/status`, {
        method,
        headers: { Origin, ...(method === "GET" && { Authorization: `Bearer ${kiosk.token}` }) },
      });
    for (const origin of ["https://other.example", "null", "http://127.0.0.1:1"]) {
      assert.deepEqual([(await from(origin)).status, (await from(origin, "OPTIONS")).status], [403, 403]);
      await assert.rejects(webSocketTo(t, kiosk, "/api/events", { origin }), /403/);
    }
    assert.equal((await from(kiosk.url)).status, 200);
    for (const method of ["OPTIONS", "GET"]) {
      const { status, headers } = await from("https://dashboard.example", method);
      assert.deepEqual(
        [status, headers.get("Access-Control-Allow-Origin")],
        [200, "https://dashboard.example"],
      );
    }
  });

  await t.test("set a batch of variables, or none", async () => {
    const batch = Object.fromEntries(Array.from({ length: 4000 }, (_, index) => [`v${index}`, index]));
    assert.deepEqual(await call(kiosk, "POST", "/api/variables", batch), {
      status: 200,
      ok: true,
      result: null,
    });
    const tooMany = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`w${index}`, index]));
    const refused = [
      [{ v1: 0, "a b": 1 }, 400],
      [{ v1: 0, v2: null }, 400],
      ["[1]", 400],
      ["{", 400],
      [{ v1: 0, ...tooMany }, 413],
      [" ".repeat(2e6), 413],
    ];
    for (const [body, status] of refused)
      assert.equal((await call(kiosk, "POST", "/api/variables", body)).status, status);
    await call(kiosk, "POST", "/api/variables", Buffer.from('\ufeff{"__proto__": "é"}', "utf16le"));
    const variables = await kiosk.get("/api/variables");
    assert.deepEqual(
      [variables.v1, variables.v3999, Object.entries(variables).at(-1)],
      [1, 3999, ["__proto__", "é"]],
    );
  });

  await t.test("give the clock, and set it or reboot only in the image", async () => {
    assert.ok(Math.abs(Date.parse((await kiosk.get("/api/clock")).time) - Date.now()) < 600_000);
    assert.equal((await call(kiosk, "PUT", "/api/clock", { time: "soon" })).code, "bad-argument");
    assert.equal((await call(kiosk, "PUT", "/api/clock", { time: "2027-03-01T09:30" })).code, "unsupported");
    assert.equal((await call(kiosk, "POST", "/api/reboot")).code, "unsupported");
    assert.equal((await kiosk.command("PowerOff")).code, "unsupported");
  });

  await t.test("install a theme, and keep its names as text in the log and the metrics", async (t) => {
    const name = 'A "shop" <b>\\\n\x1b';
    const { messages } = await webSocketTo(t, reader, "/api/events?events=log,update");
    const before = (await reader.get("/api/logs")).at(-1).id;
    const refusal = await call(
      kiosk,
      "PUT",
      `/api/theme?name=${encodeURIComponent(name)}`,
      Buffer.alloc(3e6, 7),
    );
    assert.deepEqual([refusal.status, refusal.message.startsWith('A "shop" <b>\\\\n\\u001b')], [400, true]);
    const files = { "theme.toml": `format = 1\nname = ${JSON.stringify(name)}\n`, "skins/page.xml": PAGE };
    const archive = zipSync(
      Object.fromEntries(Object.entries(files).map(([file, text]) => [file, Buffer.from(text)])),
    );
    assert.equal((await call(kiosk, "PUT", "/api/theme", archive)).result.changed, true);

    assert.equal((await reader.get("/api/themes")).find(({ current }) => current).name, name);
    const logged = await reader.get(`/api/logs?after=${before}`);
    assert.deepEqual([logged.length, logged.some(({ message }) => /\p{Cc}/u.test(message))], [2, false]);
    await eventually(
      "the log and the progress arrive",
      () => messages.items.filter((event) => event.name === "log").length === 2,
    );
    assert.ok(messages.items.some((event) => event.name === "update" && event.data.stage));
    assert.match(
      await (await reader.request("/metrics")).text(),
      /^quayside_info\{.*theme="A \\"shop\\" <b>\\\\\\n ",.*\} 1$/m,
    );
  });

  await t.test("spare a client that asks first from sending a body that will be refused", async () => {
    const headers = { Expect: "100-continue", "Content-Length": 3 };
    const ask = (token: string) =>
      httpRequest(`${kiosk.url}/api/command`, {
        method: "POST",
        headers: { ...headers, Authorization: `Bearer ${token}` },
      });
    const refused = ask(`${kiosk.token}0`).on("continue", () => assert.fail("it was asked for its body"));
    assert.equal((await once(refused, "response"))[0].statusCode, 401);
    refused.destroy();
    const taken = ask(kiosk.token).on("continue", () => taken.end("Nop"));
    assert.equal((await once(taken, "response"))[0].resume().statusCode, 200);
  });

  await t.test("stay open to the owner while strangers hold connections", async (t) => {
    const { socket, messages } = await webSocketTo(t, kiosk, "/api/events");
    const strangers = Array.from({ length: MAX_CONNECTIONS + 20 }, () =>
      connect(new URL(kiosk.url).port, "127.0.0.1")
        .on("error", () => undefined)
        .resume(),
    );
    await eventually(
      "the oldest have gone",
      () => strangers.filter(({ destroyed }) => destroyed).length >= 20,
    );
    await eventually("the owner is answered", async () => (await kiosk.command("Set tank 2")).ok);
    assert.equal((await messages.take()).data.value, 2);
    for (const each of strangers) each.destroy();
    socket.close();
  });

  await t.test("end a connection that sends requests without waiting for replies", async () => {
    const socket = connect(new URL(kiosk.url).port, "127.0.0.1").on("error", () => undefined);
    let received = "";
    socket.on("data", (chunk) => {
      received += chunk;
    });
    socket.write("GET /healthz HTTP/1.1\r\nHost: kiosk\r\n\r\n".repeat(500));
    await eventually("it is ended", () => socket.destroyed);
    assert.ok(received.split("200 OK").length < 100);
  });

  await t.test("replace each token, which ends what the old one opened", async (t) => {
    const { socket } = await webSocketTo(t, reader, "/api/events");
    const closed = once(socket, "close");
    const { result: made } = await call(kiosk, "POST", "/api/tokens/read");
    assert.deepEqual([(await closed)[0], (await reader.request("/api/status")).status], [1008, 401]);
    assert.deepEqual(
      [readerOf(kiosk).token, await readerOf(kiosk).get("/api/right")],
      [made, { right: "read" }],
    );
    for (const bad of ["short", made])
      assert.equal((await call(kiosk, "POST", "/api/tokens/admin", bad)).status, 400);
    const chosen = "a-token-of-my-own-that-is-long-enough";
    assert.equal((await call(kiosk, "POST", "/api/tokens/admin", `${chosen}\n`)).result, chosen);
    assert.deepEqual(
      [await apiOf(kiosk.url, chosen).get("/api/right"), (await kiosk.request("/metrics")).status],
      [{ right: "admin" }, 401],
    );
    assert.ok(!kiosk.output.stderr.includes(chosen) && !kiosk.output.stderr.includes(made));
  });

  await t.test("make a guesser wait", async () => {
    const guess = () => apiOf(kiosk.url, String(Math.random())).request("/api/status");
    const response = await eventually("a guess is put off", async () =>
      [await guess()].find(({ status }) => status === 429),
    );
    assert.ok(response.headers.get("Retry-After") >= 1);
  });
});

test("a changed setting counts from the next start, until the file's own is edited", async (t) => {
  const [state, config] = [
    folderWith(),
    fileWith("quayside.toml", 'rotate = 180\nmqtt_password = "hunter2"\n'),
  ];
  const start = () => startKiosk(t, [SKIN, "--config", config, "--dither", "off"], { state });
  let kiosk = await start();
  const change = (body) => call(kiosk, "PATCH", "/api/settings", body);
  const refused = [
    [{ rotate: 90, gamma: 99 }, 400],
    [{ rotat: 90 }, 404],
    [{ allow: ["sh"] }, 403],
    [{ mqtt_password: "(hidden)" }, 400],
    [{ group: [{}] }, 400],
  ];
  for (const [body, status] of refused) assert.equal((await change(body)).status, status);
  assert.equal((await kiosk.get("/api/settings")).restartNeeded, false);
  assert.deepEqual(
    (await change({ Rotate: 90, group: ["a", "B"], dither: true, mqtt_password: "swordfish" })).result,
    { restartNeeded: true },
  );
  assert.equal((await kiosk.command('ChangeSettings {"gamma": 2}')).ok, true);
  assert.equal((await kiosk.command("ChangeSetting gamma")).ok, true);
  assert.doesNotMatch(JSON.stringify(await kiosk.get("/api/settings")), /hunter2|swordfish/);

  const seen = [];
  for (const text of ["rotate = 180", "rotate = 270", "rotate = 180"]) {
    await kiosk.stop();
    writeFileSync(config, text);
    kiosk = await start();
    const [{ values }, { display, health }] = [
      await kiosk.get("/api/settings"),
      await kiosk.get("/api/status"),
    ];
    seen.push([display.rotation, health.restarts]);
    assert.deepEqual(
      [values.group, values.dither, values.gamma, values.display],
      [["a", "b"], false, null, "virtual:800x480"],
    );
  }
  assert.deepEqual(seen, [
    [90, 1],
    [270, 2],
    [180, 3],
  ]);

  await kiosk.stop();
  writeFileSync(join(state, "settings.json"), '{"format": 1, "changes": {"rot');
  kiosk = await start();
  assert.match(kiosk.output.stderr, /settings.json:1: warning: the changed settings cannot be used/);
  assert.equal((await change({ rotate: 0 })).ok, true);
});

import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { isAllowedFeed, parseAllowedFeed } from "../../src/service/feeds/allowance.ts";
import { pick } from "../../src/service/feeds/pick.ts";
import { MAX_FEED_BYTES } from "../../src/service/feeds/poller.ts";
import { parseJsonPath } from "../../src/theme/feed-reader.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { certificateFor } from "../support/certificates.ts";
import { folderWith } from "../support/files.ts";
import { allNodes, kioskWith } from "../support/kiosk.ts";
import { holds } from "../support/property.ts";
import { eventually, QUAYSIDE, startKiosk } from "../support/service.ts";

const PAGE = { "skins/a.xml": "<object name=A><text>{temp}|{feed.w.ok}|{feed.w.age}</text></object>" };
const themeFor = (url: string) => ({
  ...PAGE,
  "theme.toml": `[[feed]]\nname = "w"\nurl = "${url}"\nevery = "1m"\nvariables = { temp = "now.temp", sky = "now.sky" }`,
});
const weather =
  (temp, headers = {}) =>
  (_, response) =>
    response.writeHead(200, headers).end(JSON.stringify({ now: { temp, sky: "clear" } }));
const status =
  (code: number, headers = {}) =>
  (_, response) =>
    response.writeHead(code, headers).end();
const hangUp = (request) => request.socket.destroy();

async function serve(t, answer = weather(14)) {
  const site = { answer, requests: [], origin: "" };
  const server = createServer((request, response) => {
    site.requests.push(request);
    site.answer(request, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  site.origin = `http://127.0.0.1:${server.address().port}`;
  return site;
}

async function polling(t, site, options = {}) {
  const allowedFeeds = [`${site.origin}/v1/`];
  const base = await kioskWith(t, themeFor(`${site.origin}/v1/now?key=secret`), { allowedFeeds, ...options });
  const { kiosk, clock } = base;
  const timers = t.mock.method(clock, "after");
  const polled = () =>
    new Promise((resolve) => {
      const watch = kiosk.variables.watch("feed.w.ok", () => setImmediate(() => resolve(watch.dispose())));
    });
  /** What the poll that has just ended asked the clock for. */
  const lastWait = () => timers.mock.calls.at(-1).arguments[0];
  let wait = 0;
  return {
    ...base,
    polled,
    shown: () => allNodes(kiosk.scene.tree()).find(({ text }) => text).text,
    /** Moves on to the next poll, and returns the seconds to the one after it. */
    async poll(answer = site.answer) {
      site.answer = answer;
      const done = polled();
      clock.advance(wait);
      await done;
      wait = lastWait();
      return wait / 1000;
    },
  };
}

test("a feed sets its variables at its pace, and asks whether the answer has changed", async (t) => {
  const site = await serve(t);
  const { poll, shown } = await polling(t, site);
  assert.equal(shown(), "|0|");
  assert.equal(await poll(weather(14, { etag: '"a"' })), 60);
  assert.equal(shown(), "14|1|0");
  await poll(status(304));
  assert.equal(shown(), "14|1|0");
  await poll(weather(15, { "last-modified": "Fri, 05 Jun 2026 09:00:00 GMT" }));
  await poll(status(304));
  assert.equal(shown(), "15|1|0");
  assert.deepEqual(
    site.requests.map(({ headers }) => headers["if-none-match"] ?? headers["if-modified-since"]),
    [undefined, '"a"', '"a"', "Fri, 05 Jun 2026 09:00:00 GMT"],
  );
});

test("offline, the values stay and age, tries slow down, and the log says so once and without the key", async (t) => {
  const site = await serve(t);
  const { kiosk, poll, shown, logged } = await polling(t, site);
  await poll();
  const waits = [];
  for (let tries = 0; tries < 8; tries++) waits.push(await poll(hangUp));
  assert.deepEqual(waits, [5, 10, 20, 40, 80, 160, 300, 300]);
  assert.equal(shown(), "14|0|11");
  const url = `${site.origin}/v1/now`;
  assert.deepEqual(kiosk.status().feeds, [
    { name: "w", url, ok: false, error: "socket hang up", ageSeconds: 675 },
  ]);
  assert.equal(await poll(weather(9)), 60);
  assert.deepEqual(logged, [`feed w (${url}): socket hang up`, `feed w (${url}): it answers again`]);
});

test("an answer that cannot be used changes no variable, names its cause, and is asked for less often", async (t) => {
  const { kiosk, poll } = await polling(t, await serve(t));
  await poll();
  const body = (text) => (_, response) => response.end(text);
  for (const [answer, cause, wait] of [
    [status(500), /status 500/, 60],
    [body("<html>Log in</html>"), /a web page/, 120],
    [body('{"now": {"temp": 1, "skye": 2}}'), /no "now.sky"; did you mean skye/, 240],
    [body('{"now": {"temp": 1, "sky": {}}}'), /whole list or object/, 480],
    [body(" ".repeat(MAX_FEED_BYTES + 1)), /larger than 512 KiB/, 900],
    [status(429, { "retry-after": "1800" }), /status 429/, 1800],
    [status(304), /status 304/, 900],
  ]) {
    assert.equal(await poll(answer), wait);
    assert.match(kiosk.variables.get("feed.w.error"), cause);
    assert.equal(kiosk.variables.get("temp"), 14);
  }
});

test("a server that never finishes is given up after 30 seconds", async (t) => {
  const site = await serve(t, (_, response) => response.write("{"));
  const { kiosk, clock, polled } = await polling(t, site);
  clock.advance(0);
  await eventually("it is asked", () => site.requests.length);
  const done = polled();
  clock.advance(30_000);
  await done;
  assert.match(kiosk.variables.get("feed.w.error"), /not answered within 30 seconds/);
});

test("a redirect is followed only within what is allowed", async (t) => {
  const [site, other] = [await serve(t), await serve(t)];
  const { kiosk, poll } = await polling(t, site);
  const moved = (location) => (request, response) =>
    (request.url.includes("now") ? status(302, { location }) : weather(3))(request, response);
  for (const location of [`${other.origin}/v1/there`, "/admin", "../admin"]) {
    await poll(moved(location));
    assert.match(kiosk.variables.get("feed.w.error"), /redirects to .*, which is not allowed/);
  }
  assert.deepEqual([site.requests.length, other.requests.length], [3, 0]);
  await poll(moved("there"));
  assert.equal(kiosk.variables.get("temp"), 3);
});

test("nothing is fetched from an address that is not allowed, nor by a kiosk that only checks", async (t) => {
  const site = await serve(t);
  const [refused, still] = [
    await polling(t, site, { allowedFeeds: [] }),
    await polling(t, site, { startsNothing: true }),
  ];
  assert.deepEqual(
    [...refused.warnings, ...still.warnings].map(({ line, message }) => [line, message.split(";")[0]]),
    [[3, `feed: ${site.origin}/v1/now is not allowed`]],
  );
  for (const { clock } of [refused, still]) clock.advance(1000);
  await (await polling(t, site)).poll();
  assert.equal(site.requests.length, 1);
});

test("a reload does not poll early, and another theme ends the request", async (t) => {
  const site = await serve(t);
  const { kiosk, theme, clock, poll, logged } = await polling(t, site);
  await poll();
  site.answer = () => undefined;
  await kiosk.show(theme, new Diagnostics(), { restart: true });
  clock.advance(59_000);
  await sleep(50);
  assert.equal(site.requests.length, 1);
  clock.advance(1000);
  const { socket } = await eventually("it is asked again", () => site.requests[1]);
  await kiosk.show(
    readTheme(folderWith({ wharf: "*Wharf A nil Nop" }), [], new Diagnostics()),
    new Diagnostics(),
  );
  await eventually("the connection closes", () => socket.destroyed);
  clock.advance(10_000);
  assert.deepEqual([kiosk.status().feeds, logged, clock.pendingTimers], [[], [], 0]);
});

test("the last values are back at a restart, and an unchanged answer writes nothing", async (t) => {
  const [site, state] = [await serve(t), folderWith()];
  const file = join(state, "feeds.json");
  const first = await polling(t, site, { state });
  await first.poll();
  await first.poll();
  const written = statSync(file, { bigint: true }).mtimeNs;
  await first.poll();
  first.kiosk.dispose();
  assert.equal(statSync(file, { bigint: true }).mtimeNs, written);
  assert.equal((await polling(t, site, { state })).shown(), "14|0|0");
  assert.equal((await polling(t, await serve(t), { state })).shown(), "|0|");

  writeFileSync(file, readFileSync(file).subarray(0, 40));
  const damaged = await polling(t, site, { state });
  assert.match(damaged.logged.join(), /feeds.json: it is damaged/);
  assert.ok(existsSync(`${file}.unread`));
});

test("addresses are compared as parsed: by scheme, host, port and whole steps of the path", () => {
  const allowed = ["HTTPS://Api.Example.com:443/v1", "http://till.example"].map(parseAllowedFeed);
  const verdicts = {
    "https://api.example.com/v1?a=1": true,
    "https://me:pw@API.example.com/v1/a/b": true,
    "http://till.example/any%2Fthing": true,
    "http://api.example.com/v1": false,
    "https://api.example.com:8443/v1": false,
    "https://api.example.com/v10": false,
    "https://api.example.com/v1/%2e%2e/admin": false,
    "https://api.example.com/v1/..%2Fadmin": false,
    "https://api.example.com/v1/..;/admin": false,
    "http://till.example.other.example/": false,
    "http://till.example@other.example/": false,
  };
  for (const [url, verdict] of Object.entries(verdicts))
    assert.equal(isAllowedFeed(new URL(url), allowed), verdict, url);
  for (const text of ["example.com", "https://*.example.com", "file:///etc", "https://example.com/?key=1"])
    assert.throws(() => parseAllowedFeed(text), { name: "Refusal" });
});

test("a path finds its value, and what a list lacks is empty", () => {
  const document = { days: [{ high: 4 }, { high: "4.50" }], "a.b": true, none: null };
  const found = {
    "days[0].high": 4,
    "$.days.-1.high": "4.50",
    "days[2].high": "",
    "days.length": 2,
    "['a.b']": 1,
    "none.x": "",
    "gone.x?": "",
  };
  for (const [path, value] of Object.entries(found))
    assert.equal(pick(document, parseJsonPath(path)), value, path);
  for (const path of ["", "a..b", "a[", "a[x]", "constructor.name"])
    assert.throws(() => pick(document, parseJsonPath(path)), { name: "Refusal" }, path);
  const step = fc.oneof(
    fc.nat(3),
    fc.string().filter((key) => !key.includes("'")),
  );
  holds(
    fc.property(fc.array(step), fc.integer(), (steps, value) => {
      const nested = steps.reduceRight(
        (inner, at) => (typeof at === "number" ? [...Array(at), inner] : { [at]: inner }),
        value,
      );
      const path = steps.map((at) => (typeof at === "number" ? `[${at}]` : `['${at}']`)).join("");
      assert.equal(pick(nested, parseJsonPath(`$${path}`)), value);
    }),
  );
});

test("a fault in a feed is a warning at its line, and costs no other feed", () => {
  const toml = [
    ...["[[feed]]", 'url = "ftp://a.example/?key=secret"', 'variables = { a = "a" }'],
    ...["[[feed]]", 'url = "https://a.example"', "every = 1", "[feed.variables]", 'b = "b["', 'c = "c"'],
  ];
  const diagnostics = new Diagnostics();
  const { feeds } = readTheme(folderWith({ ...PAGE, "theme.toml": toml.join("\n") }), [], diagnostics);
  assert.deepEqual(
    diagnostics.warnings.map(({ line }) => line),
    [2, 1, 6, 8],
  );
  assert.doesNotMatch(JSON.stringify(diagnostics.warnings), /secret/);
  assert.deepEqual(
    feeds.map(({ name, every, variables }) => [name, every, variables.length]),
    [["2", 300_000, 1]],
  );
});

test("over HTTPS a feed answers if its certificate is trusted, and otherwise says what is wrong", async (t) => {
  const [known, unknown] = [certificateFor("known"), certificateFor("unknown")];
  const origins = [];
  for (const { cert, key } of [known, unknown]) {
    const pair = { cert: readFileSync(cert), key: readFileSync(key) };
    const server = createSecureServer(pair, weather(14)).listen(0, "127.0.0.1");
    await once(server, "listening");
    t.after(() => server.close().closeAllConnections());
    origins.push(`https://127.0.0.1:${server.address().port}`);
  }
  const feeds = origins.map(
    (url, index) => `[[feed]]\nurl = "${url}"\nvariables = { t${index} = "now.temp" }`,
  );
  const theme = folderWith({ "skins/a.xml": "<object name=A/>", "theme.toml": feeds.join("\n") });
  const kiosk = await startKiosk(t, [theme, ...origins.flatMap((origin) => ["--allow-feed", origin])], {
    command: ["env", `NODE_EXTRA_CA_CERTS=${known.cert}`, process.execPath, QUAYSIDE],
  });
  const states = async () => (await kiosk.get("/api/status")).feeds;
  await eventually("both are polled", async () => (await states()).every(({ ok, error }) => ok || error));
  assert.deepEqual(await kiosk.get("/api/variables"), { t0: 14 });
  assert.match((await states())[1].error, /^self.signed certificate/);
});

test("the service polls what its flag allows, and keeps feeds and persistent variables over a stop", async (t) => {
  const site = await serve(t);
  const files = themeFor(`${site.origin}/now`);
  const theme = folderWith({ ...files, "theme.toml": `persistent = "count"\n${files["theme.toml"]}` });
  const first = await startKiosk(t, [theme, "--allow-feed", site.origin]);
  await eventually("the feed answers", async () => (await first.get("/api/status")).feeds[0].ok);
  await first.command("Set count 7");
  assert.equal(await first.stop(), 0);
  const second = await startKiosk(t, [theme], { state: first.state });
  assert.deepEqual(await second.get("/api/variables"), { count: 7, temp: 14, sky: "clear" });
});

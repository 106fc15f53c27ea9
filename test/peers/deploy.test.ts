import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { zipSync } from "fflate";
import { fileWith } from "../support/files.ts";
import { fleetOn, member, operatorOf, startBroker } from "../support/mosquitto.ts";
import { eventually, QUAYSIDE } from "../support/service.ts";

const PAGE = '<layout><object><paint color="#336699"/></object></layout>';
const SKIN = fileWith("page.xml", PAGE);
const bundleOf = (manifest: string) =>
  zipSync({ "theme.toml": Buffer.from(manifest), "skins/page.xml": Buffer.from(PAGE) });
const versionOf = (number: number) => bundleOf(`name = "shop"\nversion = "${number}"\n`);
const hashOf = (bytes) => createHash("sha256").update(bytes).digest("hex");

test("fleet deploy", async (t) => {
  const files = {
    "/1.zip": versionOf(1),
    "/2.zip": versionOf(2),
    "/3.zip": versionOf(3),
    "/broken.zip": bundleOf("name = = 1"),
  };
  const fetched = [];
  const server = createServer(({ url }, response) => {
    fetched.push(url);
    if (url === "/latest") response.writeHead(302, { Location: "/1.zip" }).end();
    else response.writeHead(files[url] ? 200 : 404).end(files[url]);
  }).listen(0, "127.0.0.1");
  t.after(() => server.close());
  await once(server, "listening");
  const site = `http://127.0.0.1:${server.address().port}`;

  const broker = await startBroker(t);
  const { online } = fleetOn(["--mqtt", broker.url]);
  const start = (name: string, options = {}) =>
    member(t, broker.url, name, [SKIN, "--group", name === "c" ? "late" : "early"], options);
  let [a, b, c] = await Promise.all(["a", "b", "c"].map((name) => start(name)));
  await online("a", "b", "c");
  await c.stop();
  await online("a", "b");

  /** Resolves with the exit status, then each device's state. */
  const deploy = (path: string, ...flags: string[]) => {
    const words = [
      QUAYSIDE,
      "fleet",
      "deploy",
      site + path,
      "--mqtt",
      broker.url,
      "--json",
      "--settle",
      "0",
      ...flags,
    ];
    const run = { stderr: "", stdout: "" };
    run.ended = new Promise((resolve) => {
      execFile(process.execPath, words, (error, stdout) => {
        run.stdout = stdout;
        resolve([error?.code ?? 0, ...JSON.parse(stdout || "[]").map(({ state }) => state)].join(" "));
      }).stderr.on("data", (text) => {
        run.stderr += text;
      });
    });
    return run;
  };
  const versionOn = async (kiosk) => (await kiosk.get("/api/status")).theme.version;
  const reaches = (kiosk, version: string) =>
    eventually(`version ${version} shows`, async () => (await versionOn(kiosk)) === version);

  await t.test("halts at a canary that refuses the theme, its hash or its address", async () => {
    const cases = [
      [["/broken.zip"], "failed", /broken.zip: theme.toml:1: /],
      [["/1.zip", "--sha256", hashOf("other")], "failed", /SHA-256 is not that of the wish/],
      [["/gone.zip", "--file", SKIN], "retrying", /status 404/],
    ];
    for (const [words, state, message] of cases) {
      const run = deploy(...words);
      assert.equal(await run.ended, `1 ${state} not-sent not-sent`);
      assert.match(run.stdout, message);
    }
    assert.deepEqual(
      [(await a.get("/api/status")).theme.name, (await b.get("/api/status")).deploy],
      ["page.xml", null],
    );
    assert.equal(await deploy("/gone.zip").ended, "1");
  });

  await t.test(
    "installs on the canary, then on the rest, and on a device that was off once it is back",
    async () => {
      const run = deploy("/latest");
      assert.equal(await run.ended, "0 done done offline");
      assert.deepEqual(
        JSON.parse(run.stdout).map(({ canary }) => canary),
        [true, false, false],
      );
      assert.deepEqual(await Promise.all([a, b].map(versionOn)), ["1", "1"]);
      c = await start("c", { state: c.state });
      await reaches(c, "1");
    },
  );

  await t.test("halts at a canary that dies with the theme", async () => {
    const run = deploy("/2.zip", "--settle", "600");
    await eventually("the canary is watched", () => run.stderr.includes("Watching"));
    await a.stop("SIGKILL");
    assert.equal(await run.ended, "1 failed not-sent not-sent");
    a = await start("a", { state: a.state });
  });

  await t.test(
    "is followed once, so a Rollback outlasts a restart; and only the newest wish is fetched",
    async () => {
      await b.command("Rollback");
      await Promise.all([b.stop(), c.stop()]);
      await online("a");
      fetched.length = 0;
      assert.equal(
        await deploy("/2.zip", "--device", "c", "--canary", "0", "--sha256", hashOf(files["/2.zip"])).ended,
        "0 offline",
      );
      assert.equal(
        await deploy("/3.zip", "--group", "late", "--canary", "0", "--sha256", hashOf(files["/3.zip"])).ended,
        "0 offline",
      );
      [b, c] = await Promise.all([start("b", { state: b.state }), start("c", { state: c.state })]);
      await reaches(c, "3");
      assert.deepEqual([fetched, (await b.get("/api/status")).theme.name], [["/3.zip"], "page.xml"]);
    },
  );

  await t.test(
    "gives up a bundle that has stopped the kiosk three times, and passes over nonsense",
    async () => {
      const number = 2 ** 50;
      await b.stop();
      writeFileSync(
        join(b.state, "wish.json"),
        JSON.stringify({ format: 1, number, state: "installing", message: "", tries: 3 }),
      );
      const { publish } = await operatorOf(t, broker);
      await publish(
        "quayside/device/b/theme",
        JSON.stringify({ number, url: `${site}/2.zip`, sha256: hashOf(files["/2.zip"]) }),
        true,
      );
      await publish("quayside/group/early/theme", '{"number": 1, "url": "file:///etc/hostname"}', true);
      b = await start("b", { state: b.state });
      await eventually("it has given up", async () =>
        /stopped each time/.test((await b.get("/api/status")).deploy.message),
      );
      assert.match(b.output.stderr, /group\/early\/theme: "file:.* is not an address/);
      await online("a", "b", "c");
      assert.equal(await deploy("/2.zip", "--device", "b").ended, "0 done");
    },
  );
});

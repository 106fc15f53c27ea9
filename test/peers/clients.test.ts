/** The manual's examples, run as they are written; and other programs that read what the kiosk serves. */
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { promisify } from "node:util";
import { packagePath } from "../../src/base/package.ts";
import { certificateFor } from "../support/certificates.ts";
import { fileWith, folderWith, readPng, SAVED_FORMS } from "../support/files.ts";
import { quayside, startKiosk } from "../support/service.ts";
import { plugIn, webSocketTo } from "../support/wires.ts";

const PYTHON = "/usr/bin/python3";
const exampleOf = (page: string, language: string) =>
  new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s").exec(
    readFileSync(packagePath("docs", `${page}.md`), "utf8"),
  )[1];

test("the examples for curl and Python work, and Prometheus's own parser reads the metrics", async (t) => {
  const [near, far, cwd] = [await plugIn(t), await plugIn(t), folderWith()];
  const kiosk = await startKiosk(t, ["--serial", far.path]);
  near.client.input.pipe(far.client.output);
  far.client.input.pipe(near.client.output);
  const run = async (program: string, script: string) => {
    const here = script.replaceAll("http://kiosk:8080", kiosk.url).replace("/dev/ttyUSB0", near.path);
    return (
      await promisify(execFile)(program, ["-c", here], {
        cwd,
        env: { PATH: process.env.PATH, TOKEN: kiosk.token },
      })
    ).stdout;
  };

  assert.equal(await run("sh", exampleOf("http", "sh")), '{"ok":true,"result":null}\n'.repeat(2));
  assert.deepEqual([readPng(`${cwd}/screen.png`).width, (await kiosk.get("/api/variables")).pump], [800, 1]);
  assert.equal(await run(PYTHON, exampleOf("http", "python")), "Back at two\n");
  assert.equal(await run(PYTHON, exampleOf("serial", "python")), "OK OK 73\n");

  const file = fileWith("metrics", await (await kiosk.request("/metrics")).text());
  const parse = `from prometheus_client.parser import text_string_to_metric_families as read; import json
print(json.dumps({family.name: [sample.value for sample in family.samples] for family in read(open("${file}").read())}))`;
  const metrics = JSON.parse(await run(PYTHON, parse));
  const [count, sum, ...buckets] = metrics.quayside_frame_seconds.toReversed();
  assert.deepEqual(
    [[count], buckets[0], buckets],
    [metrics.quayside_frames, count, buckets.toSorted((a, b) => b - a)],
  );
  assert.ok(count > 1 && sum > 0 && metrics.process_resident_memory_bytes[0] > 1e7);
  assert.deepEqual([metrics.quayside_restarts, "quayside_temperature_celsius" in metrics], [[0], true]);
});

test("with the owner's certificate the port speaks only HTTPS", async (t) => {
  const [{ cert, key }, other] = [certificateFor("kiosk"), certificateFor("other")];
  const both = fileWith(
    "both.pem",
    SAVED_FORMS["as UTF-16"](`${readFileSync(key)}${readFileSync(cert)}`.replaceAll("\n", "\r\n")),
  );
  const kiosk = await startKiosk(t, ["--tls-cert", both]);
  const ctl = (...words: string[]) =>
    quayside(["ctl", "--token", kiosk.token, ...words, "Get", "clock.year"]);

  assert.match(ctl("--url", kiosk.url, "--ca", cert).stdout, /^OK 2\d{3}/);
  assert.match(
    ctl("--url", kiosk.url, "--ca", other.cert).stderr,
    /certificate; name the certificate to trust with --ca/,
  );
  assert.equal(ctl("--url", kiosk.url.replace("https", "http")).status, 1);
  const { stdout } = await promisify(execFile)("curl", [
    "-sS",
    "--noproxy",
    "*",
    "--cacert",
    cert,
    `${kiosk.url}/healthz`,
  ]);
  assert.equal(stdout, '{"ok":true}\n');
  const { messages } = await webSocketTo(t, kiosk, "/api/live", {
    ca: readFileSync(cert),
    origin: kiosk.url,
  });
  assert.deepEqual(await messages.take(), { width: 800, height: 480 });

  const refusals = [
    [["--tls-cert", cert, "--tls-key", other.key], /other.key:1: this key is not that of/],
    [["--tls-cert", cert], /kiosk.pem:1: this holds no key/],
    [["--tls-cert", key], /kiosk.key:1: this is no certificate/],
    [["--tls-key", key], /a key needs its certificate/],
    [["--mqtt", "127.0.0.1:1", "--mqtt-ca", cert], /start it with mqtts:/],
  ];
  for (const [flags, message] of refusals)
    assert.match(quayside(["run", "--display", "virtual", "--http", "0", ...flags]).stderr, message);
});

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { fileWith, SAVED_FORMS } from "../support/files.ts";
import { eventually, QUAYSIDE, startKiosk } from "../support/service.ts";
import { plugIn } from "../support/wires.ts";

const SKIN = fileWith("page.xml", "<layout><object><text>{note}</text></object></layout>");

function ctl(words: string[], input = "") {
  const child = spawn(process.execPath, [QUAYSIDE, "ctl", ...words], {
    env: { ...process.env, QUAYSIDE_TOKEN: "" },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output)) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  child.stdin.end(input);
  const ended = once(child, "close").then(([status]) => [status, output.stdout, output.stderr]);
  return Object.assign(ended, { child, output });
}

test("ctl", async (t) => {
  const [near, far] = [await plugIn(t), await plugIn(t)];
  const kiosk = await startKiosk(t, [
    SKIN,
    "--serial",
    far.path,
    "--serial-token",
    "on",
    "--serial-prompt",
    "on",
  ]);
  // A cable between the two ports.
  near.client.input.pipe(far.client.output);
  far.client.input.pipe(near.client.output);
  const wires = { HTTP: ["--url", kiosk.url], serial: ["--serial", `${near.path}:9600`] };

  for (const [name, wire] of Object.entries(wires)) {
    const flags = [...wire, "--token", kiosk.token];
    await t.test(`over ${name} prints answers as lines or as JSON`, async () => {
      assert.deepEqual(await ctl([...flags, "SetAll", `{"note": "${name} \\"é\\"\\n"}`]), [0, "OK\n", ""]);
      const [status, stdout] = await ctl([...flags, "--json"], "Get note\nGet nothing\n");
      const [got, refused] = stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line));
      assert.deepEqual([status, got, refused.code], [1, { ok: true, result: `${name} "é"\n` }, "not-found"]);
      assert.match((await ctl([...wire, "--token", "wrong", "Status"])).join(), /^1,,ERR unauthorized/);
    });

    await t.test(`over ${name} prints events until it is interrupted`, async () => {
      const running = ctl([...flags, "Subscribe", "variable"]);
      await eventually("it has subscribed", () => running.output.stdout === "OK\n");
      await kiosk.command(`Set wire ${name}`);
      await eventually("the event is printed", () => running.output.stdout.includes("EVENT"));
      running.child.kill("SIGINT");
      assert.deepEqual(await running, [0, `OK\nEVENT variable {"name":"wire","value":"${name}"}\n`, ""]);
    });
  }

  await t.test("leaves the serial port locked, and says when nothing answers", async (t) => {
    assert.match((await ctl([...wires.serial, "Status"]))[2], /^ERR unauthorized/);
    const { path } = await plugIn(t);
    assert.match(
      (await ctl(["--serial", path, "--timeout", "0.2", "Status"])).join(),
      /^1,,.*no answer in 0.2 s; check the cable/,
    );
    assert.match((await ctl(["--serial", SKIN, "Status"])).join(), /^1,,.*this is no serial port/);
  });

  await t.test("reads a script as any editor saves it", async () => {
    const flags = [...wires.HTTP, "--token", kiosk.token];
    for (const form of ["with a byte-order mark", "with CR alone", "as UTF-16", "in Windows-1252"])
      assert.deepEqual(
        await ctl(flags, SAVED_FORMS[form]("Set note Café 3 €\nGet note\n")),
        [0, 'OK\nOK "Café 3 €"\n', ""],
        form,
      );
  });
});

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { BUNDLED_THEMES } from "../../src/theme/bundled.ts";
import { folderWith } from "../support/files.ts";
import { allNodes, CACHED, kioskWith } from "../support/kiosk.ts";
import { eventually, quayside, startKiosk } from "../support/service.ts";
import { plugIn } from "../support/wires.ts";

const DEMO = "controller/demo.mjs";

async function panelOf(t, size = {}) {
  const panel = await kioskWith(t, "panel", { ...CACHED, ...size });
  const send = async (line: string) => {
    panel.run(line);
    panel.clock.advance(100);
    await panel.kiosk.settle();
  };
  return { ...panel, send, notice: () => panel.find("notice", "text").text };
}

function startDemo(t, theme: string, address: string) {
  const child = spawn(process.execPath, [join(theme, DEMO), address], {
    stdio: ["ignore", "ignore", "ignore"],
  });
  t.after(() => child.kill());
}

const reaches = (kiosk, what: string, check) =>
  eventually(what, async () => check(await kiosk.get("/api/variables")));

test("with an alarm, the panel has seven controls, and each fits a finger on the smallest screen", async (t) => {
  const { send, kiosk, warnings, logged } = await panelOf(t, { width: 480, height: 320 });
  await send("Set alarm Too hot");
  const buttons = allNodes(kiosk.scene.tree()).filter(({ type }) => type === "button");
  const small = buttons.filter((button) => Math.min(button.width, button.height) < 36);
  assert.deepEqual([buttons.length, small, warnings, logged], [7, [], [], []]);
});

test("the panel says when its values are samples, and when its controller has gone quiet", async (t) => {
  const { send, notice, clock, kiosk } = await panelOf(t);
  assert.match(notice(), /^Sample values/);
  await send("Set heartbeat 1");
  clock.advance(4000);
  assert.deepEqual([notice(), kiosk.variables.get("history")], ["Running with no alarms", ""]);
  clock.advance(2000);
  assert.match(notice(), /^No signal/);
  await send("Set heartbeat 2");
  assert.match(notice(), /^Running/);
});

test("an alarm stays until it is acknowledged, even one that has ended, and a new one comes up again", async (t) => {
  const { send, notice, tap, find } = await panelOf(t);
  for (const line of ["Set alarm Door open", 'Set alarm ""']) await send(line);
  assert.equal(notice(), "Door open");
  tap("Acknowledge");
  assert.equal(find("Acknowledge"), undefined);
  await send("Set alarm Door open");
  tap("Acknowledge");
  assert.equal(notice(), "Door open (acknowledged)");
  await send("Set alarm Too hot");
  assert.ok(find("Acknowledge"));
});

test("the set point is typed on a number pad, and its buttons keep to its range", async (t) => {
  const { tap, kiosk } = await panelOf(t);
  await kiosk.settle();
  for (const name of ["Set point", "2", "3", "8", "Enter", "Raise", "Lower"]) tap(name);
  assert.equal(kiosk.variables.get("setpoint"), 235);
});

test("a copy of the panel is driven by its demo over a serial line, in both directions", async (t) => {
  const theme = join(folderWith(), "oven");
  assert.equal(quayside(["new", theme, "--from", "panel"]).status, 0);
  const [near, far] = [await plugIn(t), await plugIn(t)];
  near.client.input.pipe(far.client.output);
  far.client.input.pipe(near.client.output);
  const kiosk = await startKiosk(t, [theme, "--serial", `${near.path}:9600`]);
  startDemo(t, theme, `${far.path}:9600`);
  await reaches(
    kiosk,
    "the oven reports",
    ({ link, deck, heartbeat }) => link === "online" && heartbeat > 1 && deck,
  );
  await kiosk.command("Set fan 0");
  await reaches(
    kiosk,
    "the alarm comes",
    (values) => values.unacknowledged && /airflow/.test(values.alarm_shown),
  );
  assert.doesNotMatch(near.client.text, /ERR /);
});

test("the demo works over the local socket too, and names an address that is wrong", async (t) => {
  const theme = join(BUNDLED_THEMES, "panel");
  const kiosk = await startKiosk(t, ["panel"]);
  startDemo(t, theme, join(kiosk.state, "console.sock"));
  await reaches(kiosk, "the oven reports", ({ link }) => link === "online");
  const { status, stderr } = spawnSync(process.execPath, [join(theme, DEMO), join(kiosk.state, "none")]);
  assert.equal(status, 1);
  assert.match(String(stderr), /none: ENOENT[^\n]*\n$/);
});

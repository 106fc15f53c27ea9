import assert from "node:assert/strict";
import { centreOf } from "../../src/base/geometry.ts";
import { allNodes, findNode } from "./kiosk.ts";

const AWKWARD = "<b>&amp;</b> $(id) \x1b[2J\x07\x7f\u009b\u2028 é 港 🚢";

/** What every wire must do. The kiosk shows `harbour`, and `api` looks at its screen from the side. */
export async function conforms(t, client, api) {
  const ok = async (line: string) => {
    const { ok, result, message } = await client.send(line);
    assert.equal(ok, true, `${line}: ${message}`);
    return result;
  };
  const codeOf = async (line: string) => {
    const { ok, code, message } = await client.send(line);
    assert.ok(ok === false && message.length > 10 && !/\p{Cc}|\bat .*:\d+:\d+/u.test(message), line);
    return code;
  };

  await t.test("a variable is set and read, by names in any case", async () => {
    const values = {
      73: 73,
      "-0.5": -0.5,
      "007": "007",
      "two words": "two words",
      '" a \\" "': ' a " ',
      '""': "",
    };
    for (const [typed, value] of Object.entries(values))
      assert.deepEqual([await ok(`set Tank ${typed}`), await ok("GET tank")], [null, value]);
  });

  await t.test("a value reaches the screen", async () => {
    const notice = `Gate ${performance.now().toFixed()}`;
    for (const line of ["Wake", "GotoDesk 0", `Set notice ${notice}`]) await ok(line);
    assert.ok(allNodes(await api.get("/api/tree")).some(({ text }) => text === notice));
  });

  await t.test("markup, control characters and newlines stay text", async () => {
    await ok(`Set notice ${AWKWARD}`);
    assert.equal(await ok("Get notice"), AWKWARD);
    await ok(`SetAll ${JSON.stringify({ notice: "one\r\nOK\nReboot" })}`);
    assert.equal(await ok("Get notice"), "one\r\nOK\nReboot");
    assert.equal(await codeOf(`GotoDesk ${AWKWARD}`), "not-found");
  });

  await t.test("several variables are set together, or none is", async () => {
    await ok('SetAll {"left": 1, "Right": true, "word": "x"}');
    assert.equal(await codeOf('SetAll {"left": 2, "clock.hour": 3}'), "denied");
    assert.equal(await codeOf('SetAll {"left": 2, "word": [3]}'), "bad-argument");
    const { left, right, word } = await ok("GetAll");
    assert.deepEqual([left, right, word], [1, 1, "x"]);
  });

  await t.test("each refusal has its code, and none is a way to a shell", async () => {
    const codes = {
      Frob: "unknown-command",
      "sh -c id": "unknown-command",
      "Tap 1": "bad-argument",
      'Get "open': "bad-argument",
      "Get nothing": "not-found",
      "Exec sh -c id": "denied",
      "Module sh -c id": "not-found",
      "ChangeSetting allow sh": "denied",
      Rollback: "not-found",
      [`Set tank ${"9".repeat(17_000)}`]: "limit",
    };
    for (const [line, code] of Object.entries(codes))
      assert.equal(await codeOf(line), code, line.slice(0, 40));
  });

  await t.test("Status, Help and Complete describe the kiosk", async () => {
    assert.equal((await ok("Status")).theme.name, "harbour");
    assert.equal((await ok("help SET")).usage, "Set name value");
    const names = (await ok("Help")).map(({ name }) => name);
    for (const name of "Set Get Tap Drag SendKey SendText Status Help Subscribe Rollback".split(" "))
      assert.ok(names.includes(name), name);
    assert.deepEqual(await ok('Complete "gotodesk fe"'), { start: 9, choices: ["Ferries"] });
  });

  await t.test("commands that are sent without waiting are all run, and answered in order", async () => {
    const lines = Array.from({ length: 40 }, (_, index) => [`Set count ${index}`, "Get count"]).flat();
    const results = [];
    if (client.sendsInOrder === false) for (const line of lines) results.push(await ok(line));
    else results.push(...(await Promise.all(lines.map(ok))));
    assert.deepEqual(
      results,
      lines.map((_, index) => (index % 2 === 0 ? null : (index - 1) / 2)),
    );
  });

  await t.test("a subscriber hears of variables, presses and desks", async () => {
    // On a slow machine, the theme may have gone idle.
    await ok("Wake");
    await client.subscribe();
    const { x, y } = centreOf(findNode(await api.get("/api/tree"), "Map"));
    await ok(`Set Note ${AWKWARD}`);
    assert.deepEqual(await client.events.take(), {
      name: "variable",
      data: { name: "note", value: AWKWARD },
    });
    await ok(`Tap ${Math.round(x)} ${Math.round(y)}`);
    assert.deepEqual(await client.events.take(), { name: "press", data: { name: "Map", type: "button" } });
    assert.deepEqual(await client.events.take(), { name: "desk", data: (await ok("Status")).desk });
    for (const line of ["Set note done", "Set notice Welcome", "GotoDesk 0"]) await ok(line);
  });
}

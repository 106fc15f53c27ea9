import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { programLine } from "../../src/commands/program-line.ts";
import { Words } from "../../src/commands/words.ts";
import { x11Commands } from "../../src/service/x11-commands.ts";
import { folderWith } from "../support/files.ts";
import { kioskWith } from "../support/kiosk.ts";
import { holds } from "../support/property.ts";
import { eventually } from "../support/service.ts";

const SMALL = { width: 200, height: 200, startsNothing: true };
const read = (line: string) => programLine.read(new Words(line));

test("Exec reads a line as AfterStep's files write it", () => {
  assert.deepEqual(read("exec xterm -T 'a b' -e top &"), ["xterm", "-T", "a b", "-e", "top"]);
  assert.deepEqual(read("play http://x/?a=1&b=2 5$ exec&"), ["play", "http://x/?a=1&b=2", "5$", "exec"]);
  assert.throws(() => read("exec &"), /it is missing/);
});

test("Exec says what in a line would need a shell", () => {
  const lines = {
    "xprop | xmessage": "is a pipe",
    "xwd >out": "is a redirection",
    "vi $HOME/notes": "is a variable",
    "vi ~/.steprc": "stands for the home folder",
    "(exec aterm) || (exec xterm) &": "joins commands",
    "a; b": "joins commands",
    "a & b": "joins commands",
    "echo `date`": "takes a command's output",
  };
  for (const [line, meaning] of Object.entries(lines))
    assert.throws(
      () => read(line),
      new RegExp(`${meaning}, and there is no shell; put the line in a script`),
    );
});

test("a quoted word reaches the program as it is", () => {
  holds(
    fc.property(fc.string(), (word) => {
      assert.deepEqual(read(`show "${word.replace(/["\\]/g, "\\$&")}"`), ["show", word]);
    }),
  );
});

test("Exec of a program that is not allowed, or not installed, is warned of as the theme loads", async (t) => {
  const wharf =
    '*Wharf a - Exec "-" true\n*Wharf b - Exec "-" false\n*Wharf c - Exec "-" no-such-program &\n';
  const { warnings, run, logged } = await kioskWith(
    t,
    { wharf },
    { ...SMALL, allowedPrograms: ["true", "no-such-program"] },
  );
  assert.deepEqual(
    warnings.map(({ line, message }) => `${line} ${/is not (an allowed|installed)/.exec(message)?.[1]}`),
    ["2 an allowed", "3 installed"],
  );
  assert.throws(() => run("Exec no-such-program"), { code: "not-found" });
  run("Exec true");
  assert.deepEqual(logged, ["Exec: true is not started for a still picture"]);
});

test("Exec passes on the service's environment, but for the broker's password", async (t) => {
  t.after(() => delete process.env.QUAYSIDE_MQTT_PASSWORD);
  process.env.QUAYSIDE_MQTT_PASSWORD = "secret";
  const folder = folderWith({ "tell.sh": 'echo "$QUAYSIDE_MQTT_PASSWORD:$PATH" > "$0.said"' });
  const { run } = await kioskWith(
    t,
    { wharf: "" },
    { ...SMALL, startsNothing: false, allowedPrograms: ["sh"] },
  );
  run(`Exec sh ${join(folder, "tell.sh")}`);
  const said = await eventually("it has run", () => readFileSync(join(folder, "tell.sh.said"), "utf8"));
  assert.equal(said, `:${process.env.PATH}\n`);
});

test("functions that mean nothing without X11 say why", async (t) => {
  const { run, warnings } = await kioskWith(t, { wharf: '*Wharf a - SET_MASK "" 7' }, SMALL);
  assert.match(warnings[0].message, /SET_MASK has no effect: it belongs to the protocol/);
  for (const { name } of x11Commands()) assert.throws(() => run(`${name} 1 2`), { code: "unsupported" });
});

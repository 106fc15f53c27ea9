import assert from "node:assert/strict";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileWith, folderWith } from "../support/files.ts";
import { kioskWith } from "../support/kiosk.ts";
import { serviceWith } from "../support/remote.ts";
import { eventually } from "../support/service.ts";
import { socketClient } from "../support/wires.ts";

function script(name: string, body: string) {
  const file = fileWith(name, `#!/bin/sh\n${body}\n`);
  chmodSync(file, 0o755);
  return file;
}

const isAlive = (pid) =>
  existsSync(`/proc/${pid}`) && !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));

test("a theme's module talks to the kiosk, outlasts a reload, and is stopped with all that it started", async (t) => {
  const bridge = script(
    "bridge",
    `sleep 600 &
    printf 'starting \\033[2J\\n' >&2
    echo "SetAll {\\"socket\\": \\"$QUAYSIDE_SOCKET\\", \\"word\\": \\"$1\\", \\"child\\": $!}" >&3
    echo "Subscribe desk" >&3
    while read -r kind name data <&3; do [ "$kind" != EVENT ] || echo "Set heard $name $data" >&3; done`,
  );
  const autoexec = `Function "InitFunction"\n  Module "I" ${bridge} "two words"\nEndFunction\n`;
  const { kiosk, logbook } = await serviceWith(t, { autoexec }, { allow: [bridge] });
  const [run, get] = [(line) => kiosk.commands.run(line, "admin"), (name) => kiosk.variables.get(name)];
  const child = await eventually("the module speaks", () => get("child"));
  assert.equal(await (await socketClient(t, get("socket"))).ask("Get word"), 'OK "two words"');

  await run("Restart");
  await run(`Module ${bridge} "two words"`);
  await eventually("it hears of a desk", () => run("Desk 1") ?? /^desk \{"number":\d+/.test(get("heard")));
  assert.deepEqual(
    [get("child"), logbook.after(0).map(({ message }) => message)],
    [child, ["bridge: starting \\u001b[2J"]],
  );

  await run("RestartModuleByName bri*");
  await eventually("another takes its place", () => get("child") !== child && !isAlive(child));
  await run("KillModuleByName bridge");
  await eventually("that ends too", () => !isAlive(get("child")));
  assert.throws(() => run("KillModuleByName bridge"), { code: "not-found" });
});

test("a module that fails is started again, and one that has finished is not", async (t) => {
  const marker = `${folderWith()}/tried`;
  const flaky = script("flaky", `[ -e ${marker} ] || { touch ${marker}; exit 3; }\necho "Set done 1" >&3`);
  const { kiosk, logbook } = await serviceWith(t, { wharf: "" }, { allow: [flaky] });
  await kiosk.commands.run(`Module ${flaky}`, "theme");
  await eventually(
    "it has finished",
    () => kiosk.variables.get("done") && kiosk.externalModules.matching("*").length === 0,
  );
  assert.match(
    logbook.after(0).at(-1).message,
    /^the module flaky has ended with status 3, and is started again in 1 s$/,
  );
});

test("a module that is not allowed, or not installed, is named as the theme loads", async (t) => {
  const wharf = "*Wharf a nil Module true\n*Wharf b nil Module no-such-program\n*Wharf c nil Module false\n";
  const { warnings } = await kioskWith(t, { wharf }, { allowedPrograms: ["no-such-program", "false"] });
  assert.deepEqual(
    warnings.flatMap(
      ({ line, message }) => /--allow|not installed/.exec(message)?.map((cause) => [line, cause]) ?? [],
    ),
    [
      [1, "--allow"],
      [2, "not installed"],
    ],
  );
});

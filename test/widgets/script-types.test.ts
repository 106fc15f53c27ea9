import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { packagePath } from "../../src/base/package.ts";
import { CONTROL_KINDS } from "../../src/scene/windows/control-kinds.ts";
import { LAYER_EVENTS, WINDOW_EVENTS } from "../../src/scene/windows/events.ts";
import { KINDS } from "../../src/widgets/scripts/api.ts";
import { KIOSK_EVENTS } from "../../src/widgets/scripts/kiosk-access.ts";
import { OPTIONS } from "../../src/widgets/scripts/options.ts";
import { folderWith } from "../support/files.ts";
import { EXAMPLES, MANUAL, scripted } from "../support/scripts.ts";

/** What the compiler says of these files, set up as the manual tells an author to. */
function complaintsAbout(files) {
  const folder = folderWith({
    ...files,
    "scripts/theme-script.d.ts": readFileSync(packagePath("docs/theme-script.d.ts")),
    "scripts/jsconfig.json": /```json\n(.*?)```/s.exec(MANUAL)[1],
  });
  const words = ["-p", join(folder, "scripts/jsconfig.json"), "--strict", "--skipLibCheck", "false"];
  const { stdout, stderr } = spawnSync(packagePath("node_modules/.bin/tsc"), words, { encoding: "utf8" });
  return stdout + stderr;
}

/** Fails to compile if the type has a name more or a name less. */
const exactly = (names, type) => `({ ${names.map((name) => `${name}: 0`)} }) satisfies Record<${type}, 0>;`;

test("the published types have exactly the members, parameters, options and events of the real API", () => {
  const { Globals: _, ...kinds } = KINDS;
  const lines = Object.entries(kinds).flatMap(([kind, { properties, methods }]) => [
    exactly([...Object.keys(properties), ...Object.keys(methods), "userData"], `keyof Quayside.${kind}`),
    `declare const a${kind}: Quayside.${kind};`,
    ...Object.entries(properties).map(
      ([name, read]) => `${read ? "" : "// @ts-expect-error\n"}a${kind}.${name} = a${kind}.${name};`,
    ),
    ...Object.entries(methods).map(
      ([name, { parameters }]) =>
        `${Object.keys(parameters).length} satisfies Required<Parameters<Quayside.${kind}["${name}"]>>["length"];`,
    ),
  ]);
  for (const [name, shape] of Object.entries(OPTIONS))
    lines.push(exactly(Object.keys(shape), `Exclude<keyof Quayside.${name}, "userData">`));
  for (const [name, events] of Object.entries({
    LayerEvents: LAYER_EVENTS,
    WindowEvents: WINDOW_EVENTS,
    KioskEvents: KIOSK_EVENTS,
  }))
    lines.push(exactly(events, `keyof Quayside.${name}`));
  lines.push(exactly(Object.keys(CONTROL_KINDS), "Quayside.ControlKind"));
  assert.equal(complaintsAbout({ "scripts/api.ts": lines.join("\n") }), "");
});

test("the types declare a script's globals, pass the manual's examples, and catch a mistake", async (t) => {
  const { said } = await scripted(
    t,
    "console.log(Object.keys(globalThis).join()); console.log(Object.keys(console).join());",
  );
  const [globals, methods] = said().map((line) => line.split(","));
  const declared = readFileSync(packagePath("docs/theme-script.d.ts"), "utf8").matchAll(
    /^declare (?:var|function) (\w+)/gm,
  );
  assert.deepEqual(
    globals,
    Array.from(declared, ([, name]) => name),
  );
  assert.equal(Object.keys(EXAMPLES).length, 3);
  assert.equal(
    complaintsAbout({ ...EXAMPLES, "scripts/console.ts": exactly(methods, "keyof typeof console") }),
    "",
  );
  assert.match(complaintsAbout({ "scripts/a.js": 'kiosk.createWindow({ band: "high" });' }), /a\.js.*"high"/);
});

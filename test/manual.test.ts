import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { packagePath } from "../src/base/package.ts";
import { usageOf } from "../src/commands/command.ts";
import { SETTINGS } from "../src/service/settings.ts";
import { STYLE_KEYWORDS } from "../src/theme/style-keywords.ts";
import { kioskWith } from "./support/kiosk.ts";

const page = (name: string) => readFileSync(packagePath("docs", `${name}.md`), "utf8");

test("the manual's table of commands is the registry's", async (t) => {
  const { kiosk } = await kioskWith(t, { wharf: "" });
  const rows = kiosk.commands.commands.map(
    (command) => `| \`${usageOf(command)}\` | ${command.right} | ${command.summary} |`,
  );
  const table = [
    "<!-- commands -->",
    "| Command | Right | Does |",
    "| --- | --- | --- |",
    ...rows,
    "<!-- end -->",
  ].join("\n");
  const current = page("control").replace(/<!-- commands -->[\s\S]*<!-- end -->/, () => table);
  if (process.env.UPDATE_GOLDEN) writeFileSync(packagePath("docs/control.md"), current);
  assert.equal(page("control"), current);
});

test("the manual names every setting and every keyword that works", () => {
  const working = Object.entries(STYLE_KEYWORDS).filter(([, apply]) => typeof apply !== "string");
  assert.deepEqual(
    working.map(([name]) => name).filter((name) => !page("looks").includes(`\`${name}`)),
    [],
  );
  assert.deepEqual(
    Object.keys(SETTINGS).filter(
      (name) => !new RegExp(`^(\\| \`${name}\`|${name} = )`, "m").test(page("running")),
    ),
    [],
  );
});

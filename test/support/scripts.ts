import { readFileSync } from "node:fs";
import { packagePath } from "../../src/base/package.ts";
import { TIME_LIMIT } from "../../src/widgets/scripts/limits.ts";
import { seatedKiosk } from "./windows.ts";

/** It is in real time, so on a busy machine it could stop a script before the limit that a test is about. */
Object.assign(TIME_LIMIT, { minMilliseconds: 600_000, maxMilliseconds: 600_000 });

export const MANUAL = readFileSync(packagePath("docs/scripts.md"), "utf8");

/** Every script in the manual, by the name in its first line. */
export const EXAMPLES = Object.fromEntries(
  [...MANUAL.matchAll(/```js\n(.*?)```/gs)].map(([, source], index) => [
    /^\/\/ (scripts\/\S+)/.exec(source)?.[1] ?? `scripts/${index}.js`,
    source,
  ]),
);

export const TWO_DESKS = {
  "theme.toml": 'design = "800x480"\n[[desk]]\nname = "Home"\n[[desk]]\nname = "Map"',
  "skins/pages.xml": '<layout><object name="Home"/><object name="Map"/></layout>',
};

/** A kiosk whose theme has this script as scripts/a.js. */
export async function scripted(t, source, files = {}, options = {}) {
  const bench = await seatedKiosk(t, { ...TWO_DESKS, "scripts/a.js": source, ...files }, options);
  return {
    ...bench,
    /** Without the file and line. */
    said: () => bench.logged.splice(0).map((line) => line.replace(/^.*?\.js:\d+: /i, "")),
    status: (index = 0) => bench.run("Status").scripts[index],
  };
}

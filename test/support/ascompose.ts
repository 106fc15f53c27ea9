import { spawnSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FONT_FOLDERS, PICTURE_FOLDERS } from "../../src/graphics/search-path.ts";
import x11Colours from "../../src/graphics/x11-colours.json" with { type: "json" };
import { folderWith, readPng } from "./files.ts";

export const AFTERSTEP = "/usr/share/afterstep";
export const SCREEN = { width: 640, height: 480 };

/** What AfterStep and the X server define for scripts, and ascompose by itself does not. */
const preludeFor = (scheme) =>
  [
    ...Object.entries(x11Colours).map(([name, digits]) => `<color name="${name}" argb="#${digits}"/>`),
    ...Object.entries(scheme).map(
      ([name, colour]) => `<color name="${name}" domain="ascs" argb="#${colour.toString(16)}"/>`,
    ),
    '<set var="minipixmap.width" val="24"/><set var="minipixmap.height" val="24"/>',
    `<set var="xroot.width" val="${SCREEN.width}"/><set var="xroot.height" val="${SCREEN.height}"/>`,
  ].join("\n");

const folder = folderWith();
const pathOf = (folders) => folders.map((name) => join(AFTERSTEP, name)).join(":");

/** What Debian's ascompose makes of a script; undefined if that is no picture. */
export function ascompose(file: string, scheme) {
  writeFileSync(join(folder, "prelude"), preludeFor(scheme));
  const output = join(folder, "out.png");
  const env = { ...process.env, IMAGE_PATH: pathOf(PICTURE_FOLDERS), FONT_PATH: pathOf(FONT_FOLDERS) };
  rmSync(output, { force: true });
  spawnSync("ascompose", ["-n", "-q", "-i", "prelude", "-f", file, "-o", output, "-t", "png"], {
    env,
    cwd: folder,
  });
  return existsSync(output) ? readPng(output) : undefined;
}

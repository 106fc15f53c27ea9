import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { ManualClock } from "../../src/base/clock.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { centreOf } from "../../src/base/geometry.ts";
import { packagePath } from "../../src/base/package.ts";
import { VirtualDisplay } from "../../src/device/display/virtual-display.ts";
import { PictureCache } from "../../src/graphics/codecs/picture-cache.ts";
import { Kiosk } from "../../src/service/kiosk.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { folderWith } from "./files.ts";

/** Another build of the decoders or of the addon must decode everything afresh. */
function cacheFolder(): string {
  const addonFile = process.env.QUAYSIDE_ADDON ?? packagePath("build/native", process.arch, "quayside.node");
  const builds = [packagePath("build/dist/codec-worker.js"), addonFile].map(
    (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs,
  );
  return packagePath("build/tests/pictures", builds.join("-"));
}

/**
 * Options for a kiosk whose test is not about decoding. All test files share the cache: without it each kiosk
 * starts a thread, and nine tenths of the time to load harbour goes on its drawings.
 */
export const CACHED = { pictures: new PictureCache(cacheFolder()) };

export function allNodes(node) {
  return [node, ...node.children.flatMap(allNodes)];
}

export function findNode(tree, name: string, type = "button") {
  return allNodes(tree).find((node) => node.type === type && node.name === name);
}

export function boundsOf({ x, y, width, height }) {
  return [x, y, width, height];
}

/** A theme, or the files of one, on a virtual display with a clock that the test moves. */
export async function kioskWith(t, source, { width = 800, height = 480, ...options } = {}) {
  const diagnostics = new Diagnostics();
  const theme = readTheme(typeof source === "string" ? source : folderWith(source), [], diagnostics);
  assert.deepEqual(diagnostics.errors, []);
  const clock = new ManualClock(new Date(2026, 5, 5, 10, 9));
  const display = new VirtualDisplay({ width, height }, options);
  const logged: string[] = [];
  const kiosk = new Kiosk({ display, clock, log: (line) => logged.push(line), ...options });
  t.after(() => {
    kiosk.dispose();
    display.dispose();
  });
  await kiosk.show(theme, diagnostics);

  const find = (name: string, type?: string) => findNode(kiosk.scene.tree(), name, type);
  const touch = (type, point, id = 1000) =>
    kiosk.input({ type, id, ...point, time: clock.now(), source: "touch" });
  return {
    kiosk,
    theme,
    clock,
    logged,
    find,
    touch,
    warnings: diagnostics.warnings,
    run: (line: string) => kiosk.commands.run(line, "admin"),
    picture: () => display.surface.toBitmap(),
    /** Taps a button, and lets a second pass. */
    tap(name: string) {
      const point = centreOf(find(name) ?? assert.fail(`no button "${name}" is showing`));
      touch("down", point);
      touch("up", point);
      clock.advance(1000);
    },
  };
}

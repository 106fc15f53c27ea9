import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { addon } from "../../src/base/addon.ts";
import { centreOf } from "../../src/base/geometry.ts";
import { packagePath } from "../../src/base/package.ts";
import { Signal } from "../../src/base/signal.ts";
import { Shell } from "../../src/shell/shell.ts";
import { squareSvg } from "../support/files.ts";
import { allNodes, kioskWith } from "../support/kiosk.ts";

const RELOADS = 200;

const THEME = {
  "theme.toml": 'backdrop = "Back"\n[[desk]]\nname = "One"\n[[desk]]\nname = "Two"\n[variables]\nlevel = 5\n',
  "icon.svg": squareSvg("#336699"),
  "anchor.3ds": readFileSync(packagePath("rootfs/usr/share/quayside/themes/harbour/models/anchor.3ds")),
  look: 'MyStyle "*WharfTile"\n  BackGradient 1 #203040 #405060\n~MyStyle\n',
  feel: 'Popup "More"\n  Nop "Deep"\nEndPopup\nPopup "Main"\n  Title "Main"\n  Popup "More" More\n  MiniPixmap icon.svg\nEndPopup\n',
  wharf:
    "*WharfGeometry +0+0\n*WharfAnimate\n*Wharf Tools icon.svg Folder\n*Wharf Inner icon.svg Nop\n*Wharf ~Folder\n*Wharf Time - Swallow Clock Clock\n",
  autoexec:
    'Function "RestartFunction"\n  Module "I" Note\n  Module "I" Pager 0 1\n  Wait "I" Never\nEndFunction\n',
  database: 'Style "Note" DefaultGeometry +0+130\n',
  pager: "*PagerGeometry +100+60\n",
  "skins/pages.xml": `<layout>
    <object name="Note" window_size="70x20"><text>{clock.second}</text></object>
    <object name="Back"><paint image="icon.svg"/></object>
    <object name="One">
      <text>{clock.second} {level}</text>
      <skin name="Go" command="GotoDesk Two" hint="Onward"><pixel_rect x="180" y="130"/><paint color="#808080"/></skin>
    </object>
    <object name="Two">
      <skin><pixel_rect x="180" y="130"/>
        <paint render="scene3d" turnable="yes">
          <obj3d model="anchor.3ds"><transform op="rotate" y="clock.second * level"/></obj3d>
        </paint>
      </skin>
    </object>
  </layout>`,
  "scripts/main.js": `
    const window = kiosk.createWindow({ x: 100, y: 0 });
    window.addControl("button", { text: "Ring" }).on("click", () => {});
    await kiosk.loadPicture("icon.svg");
    setInterval(() => kiosk.set("ticks", 1), 100);
    kiosk.watch("level", () => {});
    for (const type of ["key", "tap", "desk"]) kiosk.on(type, () => {});`,
};

/** The listeners of every signal that can be reached from an object. */
function listenersUnder(root: object): number {
  const seen = new Set([root]);
  for (const object of seen) {
    const values =
      object instanceof Map || object instanceof Set ? [...object.values()] : Object.values(object);
    for (const value of values) {
      if (typeof value === "object" && value !== null && !ArrayBuffer.isView(value)) seen.add(value);
    }
  }
  return [...seen].reduce((sum, object) => sum + (object instanceof Signal ? object.listenerCount : 0), 0);
}

test(`after ${RELOADS} reloads, no listener, timer or native image of an old theme remains`, async (t) => {
  // The collector must not hide a forgotten image by freeing it.
  FinalizationRegistry.prototype.register = () => undefined;
  const shells = [];
  const { build } = Shell;
  Shell.build = async (...values) => {
    const shell = await build(...values);
    shells.push(new WeakRef(shell), new WeakRef(values[0]));
    return shell;
  };
  const { kiosk, clock, run, find, touch, warnings, logged } = await kioskWith(t, THEME, {
    width: 240,
    height: 180,
  });
  assert.deepEqual(warnings, []);

  /** Each leaves something at work for the reload to end. */
  const uses = [
    () => run("OpenFolder Tools"),
    async () => {
      await run("Popup Main");
      await kiosk.settle();
      for (const key of ["Down", "Right"]) run(`SendKey ${key}`);
    },
    () => run("GotoDesk Two"),
    () => kiosk.input({ type: "move", id: 0, ...centreOf(find("Go")), time: clock.now(), source: "mouse" }),
    () => run("SendKey Tab"),
    () => run("OnWindow Note Iconify"),
    () => run("OnWindow Note Iconify"),
    () => run("WindowList"),
    () => touch("down", centreOf(find("Tools"))),
  ];
  const reload = async (count: number) => {
    for (let round = 0; round < count; round++) {
      run("GotoDesk One");
      await uses[round % uses.length]();
      clock.advance(round % 4 === 0 ? 600 : 20);
      await run("QuickRestart");
      touch("up", { x: 0, y: 179 });
    }
    run("GotoDesk One");
    await run("OnWindow Note Iconify -1");
    await kiosk.settle();
    clock.advance(1000);
    return {
      listeners: listenersUnder(kiosk),
      timers: clock.pendingTimers,
      nativeObjects: addon().liveResources(),
      heldPictures: kiosk.images.figures.held,
      nodes: allNodes(kiosk.scene).length,
      isAnimating: kiosk.scene.animations.active,
    };
  };

  // The first rounds fill the caches of glyphs and pictures, which outlive a theme.
  const before = await reload(2 * uses.length);
  assert.deepEqual(await reload(RELOADS), before);
  assert.deepEqual(logged, []);
  t.diagnostic(JSON.stringify(before));

  setFlagsFromString("--expose-gc");
  await nextTurn();
  runInNewContext("gc")();
  // The harness holds the first theme, and the kiosk the last.
  assert.deepEqual(shells.slice(2, -2).filter((reference) => reference.deref()).length, 0);
});

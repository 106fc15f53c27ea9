import { once } from "node:events";
import { mkdirSync, readFileSync, renameSync, watch } from "node:fs";
import { join } from "node:path";
import { setImmediate as turn } from "node:timers/promises";
import { centreOf } from "../../src/base/geometry.ts";
import { mediaSlots } from "../../src/service/sticks/slots.ts";
import { SETTLE_MILLISECONDS, StickWatcher } from "../../src/service/sticks/stick-watcher.ts";
import { generateKey } from "../../src/update/signature/secret-key.ts";
import { signFile } from "../../src/update/signature/signature.ts";
import { folderWith } from "./files.ts";
import { allNodes, findNode } from "./kiosk.ts";
import { eventually } from "./service.ts";
import { plainTheme, startedKiosk, tarOf } from "./updates.ts";

export const KEY = generateKey();
export const PIN = "0042";

/** The files of an archive and its signature. */
export async function signed(name: string, files, key = KEY) {
  const archive = tarOf(files);
  return { [name]: readFileSync(archive), [`${name}.minisig`]: await signFile(archive, key) };
}

/** All that the kiosk's own screens say, in one line. */
export function promptIn(tree): string {
  const windows = tree.children.filter(({ name }) => ["status", "choice", "PIN"].includes(name));
  return windows.flatMap((window) => allNodes(window).flatMap(({ text }) => text ?? [])).join(" | ");
}

/** A kiosk that takes sticks from a folder. Pass `place` from an earlier one to start that again. */
export async function stickKiosk(t, options = {}) {
  const {
    theme = plainTheme("Old"),
    width = 400,
    height = 240,
    firmware,
    place: earlier,
    ...settings
  } = options;
  const source = typeof theme === "string" ? theme : folderWith(theme);
  const place = earlier ?? { source, state: folderWith(), media: folderWith() };
  const started = await startedKiosk(place.source, place.state, {
    width,
    height,
    adminPin: PIN,
    ...settings,
  });
  const { kiosk, clock, run } = started;
  const watcher = new StickWatcher(mediaSlots(place.media), {
    kiosk,
    firmware,
    settings: { state: place.state, trust: [KEY.publicKey], ...settings },
  });
  let isStopped = false;
  const stop = () => {
    if (isStopped) return;
    isStopped = true;
    watcher.dispose();
    started.stop();
  };
  t.after(stop);
  const prompt = () => promptIn(kiosk.scene.tree());
  const tap = (name: string) => {
    const windows = { children: kiosk.scene.tree().children.toReversed() };
    const { x, y } = centreOf(findNode(windows, name));
    run(`Tap ${x} ${y}`);
  };
  const drawer = folderWith();
  return {
    ...started,
    place,
    stop,
    prompt,
    tap,
    enter: (pin: string) => [...pin, "OK"].map(tap),
    /** Without files, the stick that was pulled goes in again. */
    plug(files?, name = "stick") {
      renameSync(files ? folderWith(files) : join(drawer, name), join(place.media, name));
    },
    async pull(name = "stick") {
      mkdirSync(join(drawer, name), { recursive: true });
      renameSync(join(drawer, name), join(folderWith(), name));
      // A folder's watchers are told together, so the kiosk's has heard by the turn after this one has.
      const ours = watch(place.media);
      renameSync(join(place.media, name), join(drawer, name));
      await once(ours, "change");
      ours.close();
      await turn();
    },
    /** Lets the clock run a little until the screen says this, and returns all that it says. */
    says: (pattern: RegExp) =>
      eventually(`the screen says ${pattern}`, () => {
        if (pattern.test(prompt())) return prompt();
        clock.advance(prompt().includes("Leave the stick in") ? 0 : SETTLE_MILLISECONDS);
        throw new Error(prompt());
      }),
  };
}

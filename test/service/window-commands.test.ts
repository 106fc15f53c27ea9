import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { openTheme } from "../../src/service/session/chosen-theme.ts";
import { MAX_RELOADS_IN_A_ROW } from "../../src/service/session/session.ts";
import { folderWith, readPng } from "../support/files.ts";
import { boundsOf, kioskWith } from "../support/kiosk.ts";

const NOTE =
  '<layout><object name="Ground"/><object name="Note" window_size="200x40"><paint color="#00ff00"/></object></layout>';
const SMALL = { width: 240, height: 180 };

async function withNote(t, files = {}) {
  const [folder, state] = [folderWith({ "skins/note.xml": NOTE, ...files }), folderWith()];
  const harness = await kioskWith(t, folder, { ...SMALL, state });
  const perform = async (...lines) => {
    for (const line of lines) {
      await harness.run(line);
      await harness.kiosk.settle();
    }
  };
  return { ...harness, folder, state, perform };
}

test("TakeWindowShot saves a window's content, and TakeFrameShot its frame too, as far as they are on screen", async (t) => {
  const { run, perform, find } = await withNote(t);
  await assert.rejects(async () => run("TakeWindowShot"), { code: "not-found" });
  await perform("Module Note", "OnWindow Note Move 10 10");
  const content = readPng(await run('TakeWindowShot "Capture window image"'));
  assert.deepEqual(
    [content.width, content.height, [...content.rgba.subarray(0, 4)]],
    [200, 40, [0, 255, 0, 255]],
  );
  const frame = readPng(await run("TakeFrameShot"));
  assert.deepEqual([frame.width, frame.height], boundsOf(find("Note", "window")).slice(2));
  assert.ok(frame.height > content.height);
  await perform("OnWindow Note Move 190 20");
  assert.equal(readPng(await run("TakeFrameShot")).width, 50);
});

test("SaveWorkspace writes a function that opens the windows again at the next start", async (t) => {
  const autoexec = 'Function "InitFunction"\n  Function "I" WorkspaceState\nEndFunction\n';
  const { run, perform, find, kiosk, folder, state } = await withNote(t, { autoexec });
  const elsewhere = folderWith();
  await perform("Module Note", "OnWindow Note Move 17 23", `SaveWorkspace "Save" ${elsewhere}/file`);
  const { workspace } = run("Status").choices;
  assert.ok(workspace.startsWith(state));
  assert.match(readFileSync(workspace, "utf8"), /^Function "WorkspaceState"\n.*Note[\s\S]*\nEndFunction\n$/);
  assert.deepEqual(readdirSync(elsewhere), []);
  const saved = boundsOf(find("Note", "window"));
  await perform("OnWindow Note Close");

  const diagnostics = new Diagnostics();
  await kiosk.show(
    openTheme({ source: folder, searchPaths: [], state }, diagnostics, assert.fail),
    diagnostics,
  );
  await kiosk.settle();
  assert.deepEqual([boundsOf(find("Note", "window")), diagnostics.warnings], [saved, []]);
});

test("a RestartFunction that reloads is stopped", async (t) => {
  const autoexec = 'Function "RestartFunction"\n  QuickRestart "I" look\nEndFunction\n';
  const { perform, kiosk, logged } = await withNote(t, { autoexec });
  const show = t.mock.method(kiosk, "show");
  await perform("QuickRestart");
  assert.equal(show.mock.callCount(), MAX_RELOADS_IN_A_ROW);
  assert.match(logged.join(), /autoexec:2: the theme has reloaded itself/);
});

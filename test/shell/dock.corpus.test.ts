import assert from "node:assert/strict";
import { test } from "node:test";
import { corpus } from "../support/files.ts";
import { allNodes, kioskWith } from "../support/kiosk.ts";

const DOCKS = {
  "afterstep-1.8.11/wharf": { Wharf: 6 },
  "loose/as2005.wharf": { Wharf: 13, MonitorWharf: 10, AskWharf: 6 },
  "loose/as10-sample.steprc": { Wharf: 12 },
  "loose/as18-test.steprc": { Wharf: 12 },
  "loose/sample.style": { FvwmWharf: 5 },
};

test("every real dock has all its buttons, and no line of it is misread", async (t) => {
  for (const [file, counts] of Object.entries(DOCKS)) {
    const { kiosk, theme, warnings } = await kioskWith(t, corpus("configs", file), {
      width: 1024,
      height: 800,
      startsNothing: true,
    });
    assert.deepEqual(
      Object.fromEntries(theme.docks.map(({ name, buttons }) => [name, buttons.length])),
      counts,
      file,
    );
    assert.deepEqual(
      warnings.filter(({ message }) =>
        /^(unknown keyword ")?\*\w*Wharf(?!MaxColors)|\bFolders?\b(?!\.)/.test(message),
      ),
      [],
      file,
    );
    await kiosk.settle();
    const hasClock = allNodes(kiosk.scene.tree()).some(({ text }) => text === "10:09");
    assert.equal(hasClock, file !== "loose/sample.style", file);
  }
});

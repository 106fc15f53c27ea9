import assert from "node:assert/strict";
import { test } from "node:test";
import { bundledThemeNames } from "../../src/theme/bundled.ts";
import { faultsOn } from "../support/audit.ts";
import { allNodes, CACHED, kioskWith } from "../support/kiosk.ts";

/** Full HD has the layout of half its size, and four times the pixels to look through. */
const [LONG_SIDE, SHORT_SIDE] = process.env.LONG ? [1920, 1080] : [960, 540];
const SIZES = [
  [480, 320],
  [800, 480],
  [LONG_SIDE, SHORT_SIDE],
  [SHORT_SIDE, LONG_SIDE],
];

/**
 * What a theme shows besides its desks as they start: the commands that bring each view, and the name of the part
 * that then covers the rest on purpose.
 */
const OTHER_VIEWS = {
  harbour: [
    { commands: ["GotoDesk Home", "Set notice The 14:30 to Skerry is cancelled"] },
    { commands: ["Set notice ''", "OpenFolder Walks"], within: "Wharf" },
    { commands: ["CloseFolders", "GotoDesk Directory", "Set query zzz"] },
    { commands: ["Set query ''", "ShowKeyboard Query"], within: "keyboard" },
    { commands: ["HideKeyboard", "Idle"], within: "Attract" },
  ],
  menuboard: [{ commands: ["Set meal lunch", "Set title Today’s menu"] }],
  panel: [
    { commands: ["Set link online"] },
    { commands: ["Set link quiet"] },
    { commands: ["Set link online", "Set alarm The door is open"] },
    { commands: ["Set alarm_shown The door is open", "Set unacknowledged 1"] },
  ],
};

/** A workstation has a mouse. */
const FINGERS = { classic: 0 };

for (const name of bundledThemeNames()) {
  for (const [width, height] of SIZES) {
    test(`${name} at ${width}x${height} is whole, legible and easy to touch, on every page and in every language`, async (t) => {
      const { kiosk, theme, clock, run, warnings, logged } = await kioskWith(t, name, {
        width,
        height,
        ...CACHED,
      });
      const pages = theme.desks.filter(
        (desk) => desk === theme.desks.find(({ skin }) => skin.name === desk.skin.name),
      );
      const desks = pages.map((desk) => ({ commands: ["Wake", `GotoDesk ${desk.name}`] }));
      const views = [...desks, ...(OTHER_VIEWS[name] ?? [])];
      const faults = [];
      for (const language of theme.languages ? (await run("Language")).languages : [undefined]) {
        for (const { commands, within } of views) {
          for (const line of [...commands, ...(language ? [`Language ${language}`] : [])]) await run(line);
          await kiosk.settle();
          clock.advance(100);
          const part =
            within && allNodes(kiosk.scene).findLast((node) => node.name === within && node.showing);
          assert.ok(part || !within, `${within} is not showing`);
          for (const fault of faultsOn(kiosk.scene, { within: part, finger: FINGERS[name] }))
            faults.push(`${language ?? ""} ${commands.at(-1)}: ${fault}`);
        }
      }
      assert.deepEqual([...warnings, ...logged, ...faults], []);
    });
  }
}

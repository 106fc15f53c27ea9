import assert from "node:assert/strict";
import { test } from "node:test";
import { EASINGS } from "../../src/base/easing.ts";
import { squareSvg } from "../support/files.ts";
import { allNodes, kioskWith } from "../support/kiosk.ts";
import { pixelAt } from "../support/pictures.ts";
import { pageWith } from "../support/skins.ts";

const textsOf = ({ kiosk }) => allNodes(kiosk.scene.tree()).flatMap(({ text }) => text ?? []);

/** The page's texts after each of these waits. */
function overTime(page, ...waits: number[]) {
  return waits.map((milliseconds) => {
    page.clock.advance(milliseconds);
    page.kiosk.frames.drawNow();
    return textsOf(page).join(" ");
  });
}

test("Aston's loop turns a variable through 360 in ten seconds, again and again", async (t) => {
  const page = await pageWith(
    t,
    `<anim_vars name="a"><frame alpha="0"><frame alpha="360">
       <sequence name="anim_Spawn"><loop><frame render="0" fps="0.1"><frame render="1" fps="0"></sequence>
     </anim_vars><text>{alpha:0}</text>`,
  );
  assert.deepEqual([page.warnings, overTime(page, 0, 2500, 7000, 1000)], [[], ["0", "90", "342", "18"]]);
  assert.equal(page.kiosk.variables.get("alpha"), undefined);
});

test("a loop asks for no frames while the screen is off, and starts again with it", async (t) => {
  const page = await pageWith(
    t,
    `<anim_vars><frame turn="0"/><frame turn="360"/>
       <sequence name="anim_Spawn"><loop/><frame render="0" fps="0.1"/><frame render="1" fps="0"/></sequence>
     </anim_vars><text>{turn:0}</text>`,
  );
  page.run("Screen off");
  assert.equal(page.kiosk.scene.animations.active, false);
  page.run("Screen on");
  assert.deepEqual(overTime(page, 2500), ["90"]);
});

test("a sequence plays its lead once, then loops; a step that holds still asks for no frames", async (t) => {
  const page = await pageWith(
    t,
    `<anim_vars><frame x="0" y="7"/><frame x="100"/><frame x="200" y="9"/>
       <sequence name="anim_Spawn"><frame render="0" seconds="1" easing="in"/><loop/><frame render="1" easing="step"/><frame render="2" easing="step"/></sequence>
     </anim_vars><text>{x:0.#},{y}</text>`,
  );
  assert.deepEqual(overTime(page, 500, 600, 1000, 1000), ["12.5,7", "100,7", "200,9", "100,7"]);
  assert.equal(page.kiosk.scene.animations.active, false);
});

test("the clock's indicators drive hands, and any variable can be one", async (t) => {
  const page = await pageWith(
    t,
    `<skin><anim_vars name="1"><frame a_hour="0"/><frame a_hour="720"/><indicator name="hour"/></anim_vars>
       <anim_vars name="2"><frame a_minute="0"/><frame a_minute="360"/><indicator name="minute"/></anim_vars></skin>
     <anim_vars><frame level="0"/><frame level="10"/><frame level="110"/><indicator name="tank" min="20" max="60"/></anim_vars>
     <text>{a_hour:0.#} {a_minute:0.#} {level:0}</text>`,
  );
  page.run("Set tank 50");
  assert.deepEqual(overTime(page, 0, 6 * 3_600_000 + 60_000), ["304.5 54 60", "485 60 60"]);
});

test("a press and a condition start their sequences, and the resting one follows", async (t) => {
  const page = await pageWith(
    t,
    `<skin command="Nop"><anim_vars><frame x="0"/><frame x="1"/><frame x="2"/><frame x="3"/>
       <sequence name="anim_Press"><frame render="0" fps="10"/><frame render="1"/></sequence>
       <sequence name="anim_Release"><frame render="2"/></sequence>
       <sequence when="alarm"><frame render="3"/></sequence>
     </anim_vars><text>{x}</text></skin>`,
  );
  const after = (act) => {
    act();
    return overTime(page, 500)[0];
  };
  const point = { x: 9, y: 9 };
  const acts = [
    () => page.touch("down", point),
    () => page.touch("up", point),
    () => page.run("Set alarm 1"),
    () => page.run("Set alarm 0"),
  ];
  assert.deepEqual(acts.map(after), ["1", "2", "3", "0"]);
});

test("a paint shows its frames in turn, waking only when one is due", async (t) => {
  const files = { "a.svg": squareSvg("red"), "b.svg": squareSvg("blue") };
  const xml =
    '<paint><frame image="a.svg"/><frame image="b.svg"/><sequence name="anim_Spawn"><loop/><frame fps="1"/><frame/></sequence></paint>';
  const { clock, picture, kiosk, warnings } = await pageWith(t, xml, undefined, files);
  const reds = [500, 1000, 1000].map((wait) => {
    clock.advance(wait);
    return pixelAt(picture(), 0, 0)[0];
  });
  assert.deepEqual([warnings, reds, kiosk.frames.frames], [[], [255, 0, 255], 3]);
});

test("a hidden page runs nothing, and starts afresh when it comes back", async (t) => {
  const spin = `<anim_vars><frame x="0"/><frame x="10"/><sequence name="anim_Spawn"><loop/><frame seconds="10"/><frame fps="0"/></sequence></anim_vars>`;
  const page = await kioskWith(t, {
    "theme.toml": '[[desk]]\nname = "A"\n[[desk]]\nname = "B"',
    "skins/a.xml": `<layout><object name="A">${spin}<text>{x:0} {clock.ss}</text></object><object name="B"/></layout>`,
  });
  assert.deepEqual(overTime(page, 3000), ["3 03"]);
  page.run("GotoDesk B");
  page.clock.advance(4000);
  assert.equal(page.clock.pendingTimers, 0);
  page.run("GotoDesk A");
  assert.deepEqual(overTime(page, 1000), ["1 08"]);
  page.kiosk.dispose();
  assert.equal(page.clock.pendingTimers, 0);
});

test("every easing starts at 0 and ends at 1", () => {
  for (const [name, curve] of Object.entries(EASINGS))
    assert.ok(Math.abs(curve(0)) + Math.abs(curve(1) - 1) < 1e-9, name);
});

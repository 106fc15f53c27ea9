import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { intersect, rectOf } from "../../src/base/geometry.ts";
import { Refusal } from "../../src/base/refusal.ts";
import { emptyRooms } from "../../src/shell/windows/room.ts";
import { firstDifference, seededRandom } from "../support/pictures.ts";
import { holds } from "../support/property.ts";
import { SCREEN, workstation } from "../support/workstation.ts";

const FEEL = `DeskTopSize 2x2
AnimateDeskChange
SmartPlacement
ClickToRaise
AutoRaise 200
AutoReverse 2
StubbornIconPlacement
OpaqueMove 10
EdgeScroll 1000 1000
Function "Title"
Move "Motion"
Shade "Click"
Maximize "DoubleClick"
EndFunction
Mouse 1 TI A Function Title
Mouse 1 FS A Resize
Mouse 3 A A WindowMenu
Mouse 2 R A Move
Mouse 1 2 A Close
Mouse 0 46 A Iconify
Key Tab A N WarpFore
Style "Gamma" AvoidCover, VerticalTitle
*WharfGeometry -0+0
*Wharf pager - SwallowModule "Pager" Pager 0 1
*Wharf list - WindowList`;
const LINES =
  `Module Alpha,Module Beta,Module Gamma,Module Pager 0 2,Module WinList,Module Alpha,Module Beta,Close,Move,Resize,Shade,Stick
Iconify,Maximize,Fullscreen,Lower,PutOnTop,WindowsDesk 1,Desk 0 0,Desk 0 1,GotoPage 1 1,GotoPage 0 0,WarpBack,WindowList,Resize 1 1
OnWindow * Iconify,OnWindow Alpha Close,Move -5000 9000,RestartModuleList,CursorMove 9 9,SendKey Tab,SendKey Left,SendKey Enter
SendKey Escape`.split(/[,\n]/);

for (const seed of [1, 2, 3]) {
  test(`whatever is pressed and sent, windows stay sound and the screen is right (seed ${seed})`, async (t) => {
    const s = await workstation(t, { feel: FEEL }, ["Alpha", "Beta"]);
    const below = seededRandom(seed);
    const random = () => below(1e6) / 1e6;
    const arrangements = new Set();
    const pick = (list) => list[Math.floor(random() * list.length)];
    const anywhere = () => ({
      x: Math.floor(random() * SCREEN.width),
      y: Math.floor(random() * SCREEN.height),
    });
    const somewhere = () => {
      const frame = pick(s.kiosk.scene.children.filter((node) => node.partAt && node.visible));
      const point = frame && {
        x: frame.x + Math.floor(random() * frame.width),
        y: frame.y + pick([10, frame.height - 4]),
      };
      return point && intersect({ ...point, width: 1, height: 1 }, rectOf(SCREEN)) ? point : anywhere();
    };
    const down = new Map();
    const send = async (line: string) => {
      try {
        await s.kiosk.commands.run(line, "admin");
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    };
    const sent = [];
    for (let step = 1; step <= 500; step++) {
      const held = pick([...down.keys()]);
      const choice = random();
      if (choice < 0.3) sent.push(send(pick(LINES)));
      else if (choice < 0.45 && down.size < 2) {
        down.set(step, {
          ...somewhere(),
          ...pick([{}, {}, ...["left", "middle", "right"].map((button) => ({ source: "mouse", button }))]),
        });
        s.send("down", down.get(step), step, down.get(step));
      } else if (choice < 0.6 && held)
        s.send("move", Object.assign(down.get(held), anywhere()), held, down.get(held));
      else if (choice < 0.8 && held) {
        s.send("up", down.get(held), held, down.get(held));
        down.delete(held);
      } else if (choice < 0.85) s.send("move", anywhere(), 0, { source: "mouse" });
      else s.clock.advance(pick([20, 400, 700]));
      // Often, the next thing happens before a window has been built.
      if (random() < 0.5) await Promise.all(sent.splice(0));
      if (step % 25 !== 0) continue;
      await s.settle();
      const windows = s.windows();
      arrangements.add(JSON.stringify(windows));
      assert.ok(windows.filter(({ focused }) => focused).length <= 1);
      assert.equal(s.kiosk.scene.children.filter((node) => node.partAt).length, windows.length);
      assert.equal(firstDifference(s.picture().rgba, s.kiosk.scene.capture().rgba), -1, `step ${step}`);
    }
    await Promise.all(sent);
    assert.ok(arrangements.size >= 15);
    assert.deepEqual(
      s.logged.filter((line) => !/has closed|no window/.test(line)),
      [],
    );
  });
}

test("empty rooms touch no obstacle, and together hold every free point", () => {
  const side = fc.integer({ min: 1, max: 8 });
  const rect = fc.record({
    x: fc.integer({ min: -2, max: 12 }),
    y: fc.integer({ min: -2, max: 12 }),
    width: side,
    height: side,
  });
  holds(
    fc.property(fc.array(rect, { maxLength: 6 }), (obstacles) => {
      const rooms = emptyRooms(rectOf({ width: 12, height: 12 }), obstacles);
      for (let at = 0; at < 144; at++) {
        const isIn = (list) =>
          list.some((other) => intersect(other, { x: at % 12, y: Math.floor(at / 12), width: 1, height: 1 }));
        assert.notEqual(isIn(rooms), isIn(obstacles));
      }
    }),
  );
});

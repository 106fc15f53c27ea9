import assert from "node:assert/strict";
import { test } from "node:test";
import { centreOf, intersect } from "../../src/base/geometry.ts";
import { allNodes, boundsOf } from "../support/kiosk.ts";
import { BARE, DESK, workstation } from "../support/workstation.ts";

const THREE = ["Alpha", "Beta", "Gamma"];
const CONTENT = { kind: "content" };
const MOVES = "Mouse 1 W A Move\nMouse 3 W A Resize\n";
const bare = (t, feel: string, modules = ["Alpha"], more = {}) =>
  workstation(t, { database: BARE, feel, ...more }, modules);
const iconsOf = (s) =>
  s.kiosk.scene
    .windowsIn("desk")
    .slice(1)
    .filter(({ visible }) => visible);
const scrollOf = (s) => [s.window("Alpha").x - s.frame("Alpha").x, s.window("Alpha").y - s.frame("Alpha").y];

test("Mouse goes by button, context and modifier, and a named modifier counts over any", async (t) => {
  const feel = ["1 R A", "3 R A", "0 T A", "1 T C", "1 FS A", "1 2 A", "1 W M", "2 I A"]
    .map((binding) => `Mouse ${binding} Set got "${binding}"`)
    .join("\n");
  const s = await workstation(t, { feel }, ["Alpha"]);
  const got = async (point, button = "left", key = undefined) => {
    await s.run("Set got nothing");
    const hold = (down) => key && s.kiosk.input({ type: "key", key, down, time: 0 });
    hold(true);
    await s.click(point, button);
    hold(false);
    return s.variable("got");
  };
  assert.deepEqual(
    [
      await got(DESK),
      await got(DESK, "right"),
      await got(DESK, "middle"),
      await got(s.at("Alpha"), "middle"),
      await got(s.at("Alpha"), "left", "KEY_LEFTCTRL"),
      await got(s.at("Alpha", { kind: "side", edge: { x: 0, y: 1 } })),
      await got(s.at("Alpha", { kind: "button", number: 2 })),
      await got(s.at("Alpha", CONTENT)),
      await got(s.at("Alpha", CONTENT), "left", "KEY_LEFTALT"),
    ],
    ["1 R A", "3 R A", "nothing", "0 T A", "1 T C", "1 FS A", "1 2 A", "nothing", "1 W M"],
  );
  await s.run("Iconify");
  assert.equal(await got(centreOf(iconsOf(s)[0]), "middle"), "2 I A");
});

test("a tap is the first button, two fingers the second, and a long press the third", async (t) => {
  const s = await bare(t, [1, 2, 3].map((button) => `Mouse ${button} R A Set got ${button}`).join("\n"));
  await s.touch(DESK);
  assert.equal(s.variable("got"), 1);
  for (const [type, id] of [
    ["down", 1],
    ["down", 2],
    ["up", 1],
    ["up", 2],
  ])
    s.send(type, { x: 20 * id, y: 20 }, id);
  assert.equal(s.variable("got"), 2);
  await s.drag(DESK, [0, 0]);
  assert.equal(s.variable("got"), 3);
  await s.drag(DESK, [-60, 0]);
  s.tap("Alpha button");
  assert.deepEqual([s.variable("got"), s.variable("pressed")], [3, "Alpha"]);
});

test("Key goes by name, context and modifier, and keeps the key from the buttons", async (t) => {
  const feel = ["F1 A SC", "q W M", "q R M", "asterisk A C", "Left A A"]
    .map((binding) => `Key ${binding} Set got "${binding}"`)
    .join("\n");
  const s = await bare(t, feel);
  const got = async (chord: string) => {
    await s.run("Set got nothing", `SendKey ${chord}`);
    return s.variable("got");
  };
  assert.deepEqual(
    [
      await got("Ctrl+Shift+F1"),
      await got("Ctrl+F1"),
      await got("Alt+q"),
      await got("Ctrl+Shift+8"),
      await got("Shift+Left"),
    ],
    ["F1 A SC", "nothing", "q W M", "asterisk A C", "Left A A"],
  );
  assert.equal(s.shows("focus", "layer"), false);
  await s.hover({ x: 5, y: 5 });
  assert.equal(await got("Alt+q"), "q R M");
});

test("the focus follows the mouse; SloppyFocus keeps it over the desk; ClickToFocus waits for a press", async (t) => {
  const focusWith = async (policy: string) => {
    const s = await bare(t, `SmartPlacement\nKey F1 A N Nop\n${policy}`, ["Alpha", "Beta"]);
    const seen = [];
    for (const act of [
      () => s.hover(s.at("Alpha", CONTENT)),
      () => s.hover(DESK),
      () => s.click(s.at("Alpha", CONTENT)),
    ]) {
      await act();
      seen.push(s.focused());
    }
    return seen;
  };
  assert.deepEqual(await focusWith(""), ["Alpha", undefined, "Alpha"]);
  assert.deepEqual(await focusWith("SloppyFocus"), ["Alpha", "Alpha", "Alpha"]);
  assert.deepEqual(await focusWith("ClickToFocus"), ["Beta", "Beta", "Alpha"]);
});

test("ClickToRaise raises by its buttons, AutoRaise after a rest, and DontRestoreFocus leaves a desk unfocused", async (t) => {
  const s = await bare(t, "SmartPlacement\nNoBindings\nClickToRaise 3\nDontRestoreFocus", ["Alpha", "Beta"]);
  await s.click(s.at("Alpha", CONTENT));
  assert.equal(s.stack(), "AB");
  await s.click(s.at("Alpha", CONTENT), "right");
  await s.run("Desk 1", "Desk -1");
  assert.deepEqual([s.stack(), s.focused()], ["BA", undefined]);
  const auto = await bare(t, "SmartPlacement\nNoBindings\nAutoRaise 500", ["Alpha", "Beta"]);
  await auto.hover(auto.at("Alpha", CONTENT));
  await auto.wait(400);
  assert.equal(auto.stack(), "AB");
  await auto.wait(200);
  await auto.run("Desk 1", "Desk -1");
  assert.deepEqual([auto.stack(), auto.focused()], ["BA", "Alpha"]);
});

test("a click that raises a window by ClickToRaise does not also lower it by RaiseLower", async (t) => {
  const s = await bare(t, "ClickToRaise\nMouse 1 W A RaiseLower", ["Alpha", "Beta"]);
  await s.touch({ x: 225, y: 155 });
  assert.equal(s.stack(), "BA");
  await s.touch({ x: 225, y: 155 });
  assert.equal(s.stack(), "AB");
});

test("over OpaqueMove and OpaqueResize, a window stays until its outline is let go", async (t) => {
  for (const [limit, isOpaque] of [
    [5, false],
    [10, true],
  ]) {
    const s = await bare(t, `${MOVES}OpaqueMove ${limit}\nOpaqueResize ${limit}`);
    await s.drag(s.at("Alpha", CONTENT), [40, 0], {
      meanwhile: () => assert.equal(s.frame("Alpha").x, isOpaque ? 260 : 220),
    });
    await s.run("Resize", "SendKey Right");
    assert.deepEqual([s.frame("Alpha").width, s.texts().includes("210 × 100")], [isOpaque ? 210 : 200, true]);
    await s.keys("Enter");
    assert.deepEqual(boundsOf(s.frame("Alpha")), [260, 150, 210, 100]);
  }
});

test("a lost finger puts a window back", async (t) => {
  const s = await bare(t, MOVES);
  const { x, y } = s.at("Alpha", CONTENT);
  s.send("down", { x, y }, 1);
  s.send("move", { x: x + 50, y }, 1);
  s.send("up", { x: x + 50, y }, 1, { cancelled: true });
  assert.deepEqual(s.placeOf("Alpha"), [220, 150]);
});

test("EdgeResistance, DontMoveOff, ScreenEdgeAttraction, WindowEdgeAttraction and NoSnapKey steer a move", async (t) => {
  const endOf = async (feel: string, by: number, key = undefined) => {
    const s = await bare(t, MOVES + feel, ["Beta", "Alpha"]);
    await s.run("OnWindow Beta Move 440 0", "Move 220 150");
    if (key) s.kiosk.input({ type: "key", key, down: true, time: 0 });
    await s.drag({ x: 330, y: 160 }, [by, 0], { byMouse: true });
    return s.placeOf("Alpha")[0];
  };
  assert.deepEqual(
    [
      await endOf("", -250),
      await endOf("EdgeResistance 0 40", -250),
      await endOf("EdgeResistance 0 40", -270),
    ],
    [-30, 0, -50],
  );
  assert.equal(await endOf("EdgeResistance 0 10000", -320), 0);
  assert.deepEqual(
    [await endOf("ScreenEdgeAttraction 12", -210), await endOf("WindowEdgeAttraction 12", 12)],
    [0, 240],
  );
  assert.equal(await endOf("ScreenEdgeAttraction 12\nNoSnapKey C", -210, "KEY_LEFTCTRL"), 10);
  const s = await bare(t, "DontMoveOff");
  await s.run("Move");
  await s.keys(...Array(6).fill("Shift+Left"), "Enter");
  assert.equal(s.placeOf("Alpha")[0], -184);
});

test("GotoPage, Scroll and GotoDeskViewport move over a desk of DeskTopSize, and a sticky window stays", async (t) => {
  for (const keyword of ["DeskTopSize 3x2", "*DeskTopSize 3 2"]) {
    const s = await bare(t, keyword, ["Beta", "Alpha"]);
    await s.run("OnWindow Beta Stick");
    const steps = [
      ["GotoPage 1 1", [640, 400]],
      ["Scroll 50 -25", [960, 300]],
      ["Scroll 200 100", [1280, 400]],
      ["Scroll 100000 0", [0, 400]],
      ["Scroll -100000 0", [1280, 400]],
      ["GotoDeskViewport 0+30+40", [30, 40]],
    ];
    for (const [line, expected] of steps) {
      await s.run(line);
      assert.deepEqual([scrollOf(s), s.frame("Beta").x], [expected, 220], line);
    }
  }
});

test("EdgeScroll scrolls under a resting mouse or a dragged window, and a swipe does; PagingDefault and TogglePage switch that", async (t) => {
  const s = await bare(t, `${MOVES}DeskTopSize 3x1\nEdgeScroll 50 50\nEdgeResistance 200 0\nPagingDefault 0`);
  await s.hover({ x: 639, y: 200 });
  await s.wait(300);
  await s.run("Drag 600 50 300 50", "TogglePage");
  await s.hover({ x: 639, y: 201 });
  await s.wait(150);
  assert.deepEqual(scrollOf(s), [0, 0]);
  await s.wait(100);
  assert.deepEqual(scrollOf(s), [320, 0]);
  await s.run("Drag 300 50 600 50");
  assert.deepEqual(scrollOf(s), [0, 0]);
  await s.drag({ x: 300, y: 160 }, [335, 0]);
  assert.deepEqual(
    [scrollOf(s), s.placeOf("Alpha")],
    [
      [320, 0],
      [875, 150],
    ],
  );
});

test("AnimateDeskChange slides a desk in over DeskAnimationSteps or CoverAnimationSteps frames", async (t) => {
  for (const keyword of ["DeskAnimationSteps", "CoverAnimationSteps"]) {
    const s = await bare(t, `AnimateDeskChange\n${keyword} 30`);
    await s.run("Desk -1");
    s.kiosk.commands.run("Desk 1", "admin");
    s.clock.advance(300);
    assert.ok(s.frame("Alpha").x > 220);
    s.clock.advance(300);
    assert.deepEqual([s.frame("Alpha").x, s.kiosk.scene.animations.active], [220, false]);
  }
});

test("ChangeWindowUp, ChangeWindowDown, WarpFore and WarpBack go round as AutoReverse says", async (t) => {
  const round = async (feel: string, ...rounds: string[][]) => {
    const s = await bare(t, feel, THREE);
    const seen = [];
    for (const lines of rounds) {
      for (const line of lines) {
        await s.run(line);
        seen.push(s.focused()[0]);
      }
      await s.wait(2000);
    }
    return seen.join("");
  };
  const [up, down] = ["ChangeWindowUp", "ChangeWindowDown"];
  assert.equal(await round("AutoReverse 0", [up, up], [up, down, "WarpBack", 'WarpFore "-" gam*']), "ABGBAG");
  assert.equal(await round("", ["Warp", "CirculateUp", "CirculateDown"]), "ABA");
  assert.equal(await round("AutoReverse 1", [up, up], [up, up]), "ABAG");
  assert.equal(await round("AutoReverse 2", [up], [up], [up, up]), "AGAB");
});

test("CirculateSkip, CirculateSkipIcons, AutoTabThroughDesks and CenterOnCirculate choose where going round stops", async (t) => {
  const next = async (feel: string, before: string, line: string, database = "") => {
    const s = await bare(t, `DeskTopSize 2x2\n${feel}`, THREE, { database: BARE + database });
    await s.run(`OnWindow Alpha ${before}`, line);
    return [s.focused(), s.window("Alpha").iconic, ...scrollOf(s)].join(" ");
  };
  assert.equal(
    await next("", "Nop", "WarpFore", 'Style "*" CirculateSkip\nStyle "Beta" CirculateHit'),
    "Beta false 0 0",
  );
  assert.equal(await next("", "Iconify", "ChangeWindowUp"), "Alpha true 0 0");
  assert.equal(await next("", "Iconify", "WarpFore"), "Alpha false 0 0");
  assert.equal(await next("CirculateSkipIcons", "Iconify", "WarpFore"), "Beta true 0 0");
  assert.equal(await next("", "WindowsDesk 1", "WarpFore"), "Beta false 0 0");
  assert.equal(await next("AutoTabThroughDesks", "WindowsDesk 1", "WarpFore"), "Alpha false 0 0");
  assert.equal(await next("", "Move 700 300", "WarpFore"), "Alpha false 640 0");
  assert.equal(await next("CenterOnCirculate", "Move 700 300", "WarpFore"), "Alpha false 480 150");
});

test("CursorMove moves the pointer, and going round puts it at Xzap and Yzap", async (t) => {
  const s = await bare(t, "NoBindings\nXzap 7\nYzap 9");
  await s.run("CursorMove -25 -40");
  assert.deepEqual(boundsOf(s.find("pointer", "window")).slice(0, 2), [160, 40]);
  await s.run("WarpFore");
  assert.deepEqual(boundsOf(s.find("pointer", "window")).slice(0, 2), [227, 159]);
});

const box = (lines: string) => `WindowBox "b"\n${lines.replaceAll(";", "\n")}\n~WindowBox`;
const TILED = "FirstTry Tile;Area 440x300+100+50";
const CENTRED = "220,150 252,182 284,214";
const PLACEMENTS = [
  ["SmartPlacement", "0,0 200,0 400,0"],
  [box(TILED), "100,50 300,50 100,150"],
  [box(`${TILED};VerticalPriority;YSpacing 10`), "100,50 100,160 300,50"],
  [box(`${TILED};ReverseOrder;XSpacing 10`), "340,250 130,250 340,150"],
  [box(`${TILED};ReverseOrderHorizontal`), "340,50 140,50 340,150"],
  [box(`${TILED};ReverseOrderVertical`), "100,250 300,250 100,150"],
  [box("ThenTry Cascade"), "0,0 32,32 64,64"],
  [`${box(`${TILED};Desk 1`)}\nDefaultWindowBox "b"`, "100,50 300,50 100,150"],
  ...[
    "Desk 1",
    "MinLayer 1",
    "MaxLayer -1",
    "MinWidth 201",
    "MaxWidth 199",
    "MinHeight 101",
    "MaxHeight 99",
  ].map((limit) => [box(`${TILED};${limit}`), CENTRED]),
];

for (const [feel, expected] of PLACEMENTS) {
  test(`placement by ${feel.replaceAll("\n", "; ")}`, async (t) => {
    const s = await bare(t, feel, THREE);
    assert.deepEqual([s.warnings, THREE.map((name) => s.placeOf(name).join()).join(" ")], [[], expected]);
  });
}

test("RandomPlacement scatters windows on screen; a Virtual box lies on the desk; a Style names its WindowBox", async (t) => {
  const s = await bare(t, "RandomPlacement", THREE);
  const places = THREE.map((name) => s.placeOf(name));
  assert.ok(places.every(([x, y]) => x >= 0 && x <= 440 && y >= 0 && y <= 300));
  assert.ok(Math.abs(places[0][0] - places[1][0]) > 50 && Math.abs(places[1][1] - places[2][1]) > 50);
  const feel = `DeskTopSize 2x1\n${box("FirstTry Tile;Area 300x300+700+20;Virtual;Desk 9")}`;
  const virtual = await bare(t, feel, [], { database: `${BARE}Style "Alpha" WindowBox b` });
  await virtual.run("GotoPage 1 0", "Module Alpha");
  assert.deepEqual(virtual.placeOf("Alpha"), [700, 20]);
});

test("with no placement in the feel, a window opened by mouse follows it until a click", async (t) => {
  const s = await bare(t, "Mouse 1 R A Module Alpha", []);
  await s.hover(DESK);
  await s.click(DESK);
  await s.hover(DESK);
  await s.hover({ x: DESK.x - 100, y: DESK.y - 50 });
  await s.click({ x: DESK.x - 100, y: DESK.y - 50 });
  await s.hover(DESK);
  assert.deepEqual(s.placeOf("Alpha"), [120, 100]);
});

test("NoPPosition ignores a module's own Geometry, unless its Style has HonorPPosition", async (t) => {
  const placeWith = async (feel: string, options: string) =>
    (
      await bare(t, `SmartPlacement\n*PagerGeometry +30+40\n${feel}`, ["Pager"], {
        database: `Style "Pager" ${options}`,
      })
    ).placeOf("Pager");
  assert.deepEqual(
    [
      await placeWith("", ""),
      await placeWith("NoPPosition", ""),
      await placeWith("NoPPosition", "HonorPPosition"),
      await placeWith("", "NoPPosition"),
    ],
    [
      [30, 40],
      [0, 0],
      [30, 40],
      [0, 0],
    ],
  );
});

test("IconTitle, SuppressIcons, StickyIcons and StubbornIcons say where icons show and come back", async (t) => {
  const afterIconifying = async (feel: string) => {
    const s = await bare(t, feel);
    await s.run("Iconify");
    const here = iconsOf(s).map((icon) => allNodes(icon).some(({ text }) => text === "Alpha"));
    await s.run("Desk 1");
    const elsewhere = iconsOf(s).length;
    await s.run("OnWindow Alpha Iconify -1");
    return [here, elsewhere, s.window("Alpha").desk, s.kiosk.scene.name];
  };
  assert.deepEqual(await afterIconifying("IconTitle 0"), [[false], 0, 1, "1"]);
  assert.deepEqual(await afterIconifying("IconTitle\nStickyIcons\nStubbornIcons"), [[true], 1, 0, "0"]);
  assert.deepEqual(await afterIconifying("SuppressIcons"), [[], 0, 1, "1"]);
});

test("StubbornPlacement keeps a window off an icon, StubbornIconPlacement moves the icon, and a finger can too", async (t) => {
  const covered = async (feel: string) => {
    const s = await bare(t, `SmartPlacement\n${feel}`, ["Alpha"], { look: "IconBox 0 0 600 200" });
    await s.run("Iconify");
    const before = boundsOf(iconsOf(s)[0]);
    await s.run("Module Beta");
    return {
      s,
      outcome: [
        intersect(iconsOf(s)[0], s.frame("Beta")) !== undefined,
        boundsOf(iconsOf(s)[0]).join() !== before.join(),
      ],
    };
  };
  assert.deepEqual((await covered("")).outcome, [true, false]);
  assert.deepEqual((await covered("StubbornPlacement")).outcome, [false, false]);
  const { s, outcome } = await covered("StubbornIconPlacement");
  assert.deepEqual(outcome, [false, true]);
  const { x, y } = iconsOf(s)[0];
  await s.drag(centreOf(iconsOf(s)[0]), [20, 200]);
  assert.deepEqual(boundsOf(iconsOf(s)[0]).slice(0, 2), [x + 20, y + 200]);
});

test("a title button's balloon says what is bound to it", async (t) => {
  const s = await workstation(
    t,
    { look: "TitleButtonBalloons", feel: "Mouse 1 2 A Close\nMouse 3 2 A Shade" },
    ["Alpha"],
  );
  await s.hover(s.at("Alpha", { kind: "button", number: 2 }));
  await s.wait(600);
  assert.ok(s.texts().includes("Left: Close\nRight: Shade"));
  await s.hover(DESK);
  assert.equal(s.shows("balloon"), false);
});

test("each slip in a feel costs only its line", async (t) => {
  const lines = [
    "SmartPlacment",
    "Mouse 1 X A Close",
    "Key Retrun A N Close",
    "Mouse 1 R A Clsoe",
    "Mouse 3 R A Function Nothing",
    "Key F1 A N Set ok 1",
  ];
  const s = await bare(t, lines.join("\n"));
  const expected = [
    /did you mean SmartPlacement/,
    /"X" is not a context/,
    /did you mean Return/,
    /did you mean Close/,
    /no function "Nothing"/,
  ];
  assert.deepEqual(
    s.warnings.map(({ line }) => line),
    [1, 2, 3, 4, 5],
  );
  for (const [index, pattern] of expected.entries()) assert.match(s.warnings[index].message, pattern);
  await s.keys("F1");
  assert.equal(s.variable("ok"), 1);
});

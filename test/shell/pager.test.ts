import assert from "node:assert/strict";
import { test } from "node:test";
import { centreOf } from "../../src/base/geometry.ts";
import { allNodes, boundsOf, findNode } from "../support/kiosk.ts";
import { pixelAt } from "../support/pictures.ts";
import { workstation } from "../support/workstation.ts";

const LOOK = Object.entries({ R: "#ff0000", G: "#00ff00", B: "#0000ff" })
  .map(([name, colour]) => `MyStyle ${name}\nBackColor ${colour}\n~MyStyle\n`)
  .join("");
const colourIn = (s, { x, y }) =>
  pixelAt(s.picture(), x + 4, y + 4)
    .slice(0, 3)
    .join();
const inPager = (s, name: string) => allNodes(s.find("Pager", "window")).find((node) => node.name === name);

test("a Pager shows its desks by Geometry, Rows, Columns, DeskTopScale, Label and Style", async (t) => {
  const pager =
    "DeskTopSize 2x1\n*DeskTopScale 10\n*PagerGeometry -0+0\n*PagerLabel 1 Mail\n*PagerStyle 2 B\n";
  const s = await workstation(t, { look: LOOK, pager: `${pager}*PagerRows 2` }, ["Pager 0 3"]);
  assert.deepEqual([s.warnings, boundsOf(s.find("Pager", "window"))], [[], [384, 0, 256, 112]]);
  assert.deepEqual(boundsOf(s.find("Mail 1,0")), [576, 16, 64, 40]);
  assert.equal(colourIn(s, s.find("2 0,0")), "0,0,255");
  const column = await workstation(t, { pager: `${pager}*PagerColumns 1` }, ["Pager 1 2"]);
  assert.deepEqual(boundsOf(column.find("Pager", "window")), [512, 0, 128, 112]);
});

test("a press in a Pager goes there, a drag carries a window, and Balloons name a desk's windows", async (t) => {
  const s = await workstation(
    t,
    { pager: "DeskTopSize 2x1\nDeskTopScale 10\n*PagerGeometry +0+0\n*PagerBalloons" },
    ["Pager 0 1", "Alpha"],
  );
  const [x, y] = s.placeOf("Alpha");
  await s.drag(centreOf(inPager(s, "Alpha")), [192, 0]);
  assert.deepEqual([s.window("Alpha").desk, s.placeOf("Alpha"), s.kiosk.scene.name], [1, [x + 640, y], "0"]);
  await s.touch(centreOf(s.find("1 1,0")));
  assert.deepEqual([s.frame("Alpha").x, boundsOf(inPager(s, "selection"))], [x, boundsOf(s.find("1 1,0"))]);
  await s.hover(centreOf(s.find("1 0,0")));
  await s.wait(600);
  assert.ok(s.texts().includes("1\nAlpha"));
});

test("a WinList has a button for each window, by MaxColWidth, FocusedStyle, UnfocusedStyle and StickyStyle", async (t) => {
  const winlist =
    "*WinListDefaults\nGeometry +0-0\nMaxColWidth 100\n~Defaults\n*WinListFocusedStyle R\n*WinListUnfocusedStyle G\n*WinListStickyStyle B";
  const s = await workstation(t, { look: LOOK, winlist }, ["WinList", "Alpha", "Beta", "Gamma"]);
  await s.run("OnWindow Beta Stick", "OnWindow Alpha Iconify");
  assert.deepEqual([s.warnings, boundsOf(s.find("Beta"))], [[], [100, 364, 100, 36]]);
  assert.deepEqual(
    ["Alpha", "Beta", "Gamma"].map((name) => colourIn(s, findNode(s.find("WinList", "window"), name))),
    ["0,255,0", "0,0,255", "255,0,0"],
  );
  assert.ok(s.texts().includes("(Alpha)"));
  await s.touch({ x: 50, y: 380 });
  await s.run("OnWindow Gamma Close");
  assert.deepEqual([s.focused(), s.window("Alpha").iconic, s.find("Gamma")], ["Alpha", false, undefined]);
});

test("a touch on the WinList's button of a window that has just closed brings nothing back", async (t) => {
  const s = await workstation(t, {}, ["WinList", "Alpha", "Beta"]);
  const finger = { id: 9, ...centreOf(s.find("Alpha")), time: 0, source: "touch" };
  s.kiosk.commands.run("OnWindow Alpha Close", "admin");
  for (const type of ["down", "up"]) s.kiosk.input({ type, ...finger });
  await s.wait(100);
  assert.equal(s.focused(), "Beta");
  await s.run("Lower");
  assert.equal(s.find("Alpha", "window"), undefined);
});

test("a WinList's Action takes the place of showing the window, and ShowCurrentDesk leaves the others out", async (t) => {
  const s = await workstation(t, { winlist: "*WinListAction Click1 Shade, Stick\n*WinListShowCurrentDesk" }, [
    "WinList",
    "Alpha",
    "Beta",
  ]);
  await s.run("WindowsDesk 1");
  await s.touch(centreOf(s.find("Alpha")));
  assert.deepEqual(
    [s.window("Alpha").shaded, s.window("Alpha").sticky, s.find("Beta")],
    [true, true, undefined],
  );
});

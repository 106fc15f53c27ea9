import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { AFTERSTEP } from "../support/ascompose.ts";
import { squareSvg } from "../support/files.ts";
import { allNodes, boundsOf, kioskWith } from "../support/kiosk.ts";
import { errorBetween } from "../support/pictures.ts";
import { startAfterStep } from "../support/real-wharf.ts";
import { eventually } from "../support/service.ts";

const SCREEN = { width: 480, height: 320 };
/** Of 255, for each channel of each pixel. libAfterImage's gradients miss their end colour. */
const TOLERANCE = { mean: 2, max: 8 };
const DOCKS = {
  Wharf: {
    options: ["Columns 1", "Geometry -5+7"],
    tile: "BackGradient 1 #a6a6b6 #203050",
    sizes: ["", "", "", ""],
  },
  RowsWharf: {
    options: ["Rows 2", "Geometry +10-20", "ForceSize 80x48"],
    tile: "BackGradient 2 #ff8000 #004080",
    sizes: ["", "", "", "", ""],
  },
  FittedWharf: {
    options: ["Columns 2", "Geometry +30+12", "FitContents"],
    tile: "BackMultiGradient 9 #102030 0.0 #40c0a0 0.5 #c0e0ff 1.0",
    sizes: ["40 30", "60 50", "50 44", "70 36"],
  },
};

function linesOf(name: string, { options, sizes }) {
  const buttons = sizes.flatMap((size, index) =>
    ["Refresh", ...(size ? [`Size ${size}`] : [])].map((action) => ` b${index} clear.svg ${action}`),
  );
  return [...options, "Bevel None", ...buttons].map((line) => `*${name}${line}\n`).join("");
}

test("three docks have the real Wharf's button positions, and its gradients within the tolerance", async (t) => {
  const docks = Object.entries(DOCKS);
  const files = {
    wharf: docks.map(([name, dock]) => linesOf(name, dock)).join(""),
    look: docks.map(([name, { tile }]) => `MyStyle "*${name}Tile"\n${tile}\n~MyStyle\n`).join(""),
  };
  const real = await startAfterStep(t, SCREEN, files);
  for (const [name] of docks) real.startDock(name);
  const ours = await kioskWith(t, { ...files, "clear.svg": squareSvg("none") }, SCREEN);

  for (const [name, { sizes }] of docks) {
    const tiles = allNodes(ours.find(name, "dock")).filter(({ type }) => type === "button");
    assert.equal(tiles.length, sizes.length);
    const isOnTile = (x: number, y: number) =>
      tiles.some((tile) => x >= tile.x && x < tile.x + tile.width && y >= tile.y && y < tile.y + tile.height);
    // Wharf maps its window, is moved by AfterStep, and only then paints.
    const agree = () => {
      assert.deepEqual(real.buttonsOf(name), tiles.map(boundsOf));
      const error = errorBetween(ours.picture(), real.picture(), isOnTile);
      const mean = (error.mean * 4) / 3;
      assert.ok(mean <= TOLERANCE.mean && error.max <= TOLERANCE.max, JSON.stringify(error));
      return `mean ${mean.toFixed(2)}, greatest ${error.max}`;
    };
    t.diagnostic(`${name}: ${await eventually(`${name} agrees`, agree, 12)}`);
  }
});

test("Debian's own docks load, with their icons and a running clock", async (t) => {
  const diagnostics = new Diagnostics();
  const theme = readTheme(join(AFTERSTEP, "wharf"), [join(AFTERSTEP, "desktop")], diagnostics);
  const { kiosk, find } = await kioskWith(
    t,
    { wharf: "" },
    { width: 1100, height: 700, startsNothing: true },
  );
  await kiosk.show(theme, diagnostics);
  assert.deepEqual(
    [diagnostics.errors, theme.docks.map(({ name }) => name)],
    [[], ["Wharf", "MonitorWharf"]],
  );
  assert.deepEqual(
    diagnostics.warnings.filter(({ message }) => /unknown keyword|^\*/.test(message)),
    [],
  );
  assert.ok(allNodes(find("term")).some(({ name }) => name === "Monitor.xpm"));
  assert.ok(allNodes(find("clock")).some(({ text }) => text === "10:09"));
});

import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { centreOf } from "../../src/base/geometry.ts";
import { dockWith } from "../support/docks.ts";
import { folderWith } from "../support/files.ts";
import { eventually } from "../support/service.ts";

const FILES = {
  "theme.toml": 'backdrop = "Page"\n[variables]\nname = "a b"',
  "skins/a.xml": `<object name="Page" flow="column">
    <skin name="photo" item="{name}.jpg"><pixel_rect x="200"/></skin>
    <skin name="raw" item="{name}" command="Set pressed raw"><pixel_rect x="200"/></skin></object>`,
};

/** `lines` has PROGRAM for a script that writes down its arguments. */
async function benchWith(t, lines: string) {
  const folder = folderWith({ "note.sh": `printf '%s\\0' "$@" > "$0.part"; mv "$0.part" "$0.out"` });
  const dock = await dockWith(t, lines.replace("PROGRAM", `sh ${folder}/note.sh`), {
    files: FILES,
    allowedPrograms: ["sh"],
  });
  const received = async () => {
    const file = join(folder, "note.sh.out");
    const text = await eventually("the program has run", () => readFileSync(file, "utf8"), 60, 10);
    rmSync(file);
    return text.split("\0").slice(0, -1);
  };
  const carry = (from: string, to: string) => dock.drag(centreOf(dock.find(from)), centreOf(dock.find(to)));
  return { ...dock, received, carry };
}

test("DropExec gets a dragged item as exactly one argument, whatever it holds", async (t) => {
  const { kiosk, carry, received, pressed, find, warnings } = await benchWith(
    t,
    '*Wharf bin - DropExec "" PROGRAM %d %s &',
  );
  for (const item of ["two words", `"it's" \\ $HOME; a | b > c`, "&", "line\nbreak", "%d $& é"]) {
    kiosk.variables.set("name", item);
    carry("raw", "bin");
    assert.deepEqual(await received(), ["4", item]);
  }
  assert.deepEqual([pressed(), find("item", "window"), warnings], [undefined, undefined, []]);
});

test("a folder opens for an item that is carried over it", async (t) => {
  const { touch, find, texts, received } = await benchWith(
    t,
    '*Wharf f - Folder\n*Wharf bin - DropExec "" PROGRAM --file=%s\n*Wharf ~Folder',
  );
  touch("down", centreOf(find("photo")));
  touch("move", centreOf(find("f")));
  assert.deepEqual(texts(find("item", "window")), ["a b.jpg"]);
  for (const type of ["move", "up"]) touch(type, centreOf(find("bin")));
  assert.deepEqual([await received(), find("bin")], [["--file=a b.jpg"], undefined]);
});

test("the keyboard and the Drop command drop items too, here on FvwmWharf's form of the line", async (t) => {
  const wharf = '*FvwmWharf nil nil DropExec "bin" PROGRAM %s\n*FvwmWharf bin red.svg Set pressed bin';
  const { type, run, received, pressed, find } = await benchWith(t, wharf);
  type("Tab Right Enter Left Enter");
  assert.deepEqual([await received(), pressed(), find("nil")], [["a b.jpg"], undefined, undefined]);
  type("Right Space Escape Left Enter");
  assert.deepEqual([pressed(), find("item", "window")], ["bin", undefined]);
  run("Drop bin -x  y");
  assert.deepEqual(await received(), ["-x  y"]);
  assert.throws(() => run("Drop bim x"), /did you mean bin/);
});

test("a drop starts no program that is not allowed, and an item never names the program", async (t) => {
  const { messages, carry, logged, kiosk } = await benchWith(
    t,
    '*Wharf a - DropExec "" true %s\n*Wharf b - DropExec "" %s',
  );
  assert.match(
    messages().join("\n"),
    /^2: DropExec: it names no program.*\n1: DropExec: .*"true" is not an allowed/,
  );
  carry("photo", "a");
  await kiosk.settle();
  assert.match(logged.join(), /wharf:1: Exec: "true" is not an allowed program/);
});

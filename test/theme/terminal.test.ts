import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { Refusal } from "../../src/base/refusal.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { RESOURCES, settingsOf } from "../../src/theme/terminal/resources.ts";
import { assignmentsFor, readTerminalLine } from "../../src/theme/terminal/terminal-line.ts";
import { folderWith, SAVED_FORMS } from "../support/files.ts";
import { holds } from "../support/property.ts";

function read(Xresources, line = "aterm") {
  const diagnostics = new Diagnostics();
  const theme = readTheme(folderWith({ Xresources, wharf: "*Wharf a - Nop" }), [], diagnostics);
  return {
    settings: settingsOf(assignmentsFor(readTerminalLine(line.split(" ")), theme.resources)),
    warnings: diagnostics.warnings.map(({ line, message }) => `${line}: ${message}`),
  };
}

test("every option and resource of aterm's manual is known", () => {
  const options = `-display d -d d -geometry 1x1 -g 1x1 -rv +rv -bg red -fg 3 -pixmap: a;1x1 -mst: s -tr +tr -trsb +trsb
    -tint red -sh 5 -fade 5 -bgtype notileh -txttype orInverted -tinttype true -cr 1 -pr red -bd red -bl 1 -bw 1 -fn a -fb a
    -fm a -fk a -ib 1 -km eucj -grk ibm -name n -ls +ls -ut +ut -vb +vb -sb +sb -si +si -sk +sk -sr +sr -st +st -iconic -sl 1
    -tn t -title t -T t -n n -C --loginShell ++loginShell --color1 Orange -help --version -e top -b`;
  const request = readTerminalLine(["aterm", ...options.split(/\s+/)]);
  assert.deepEqual([request.program, request.name, request.showsKernelLog], [["top", "-b"], "n", true]);
  const { colorN, loginShell, foreground, scrollTtyOutput } = settingsOf(request.assignments);
  assert.deepEqual([colorN, loginShell, foreground, scrollTtyOutput], [{ 1: 0xffffa500 }, false, 3, true]);
  const resources = `colorBD:1 colorUL:1 cursorColor2:1 scrollColor:red troughColor:red menu:m path:p font4:f mfont1:f mapAlert:on
    print-pipe:lp smallfont_key:minus bigfont_key:plus meta8:on modifier:Mod4 backspacekey:^H deletekey:\\e[3~ cutchars:x
    keysym.0xFFBF:\\101^? keysym.FF50:"a"`;
  const settings = settingsOf(resources.split(/\s+/).map((pair) => pair.split(":")));
  assert.deepEqual(settings["keysym.KEY"], { F2: "A\x7f", Home: "a" });
  assert.deepEqual(
    [settings.backspacekey, settings.deletekey, settings.modifier],
    ["\b", "\x1b[3~", "super"],
  );
});

test("a wrong option is refused with its cause", () => {
  const faults = {
    "-geomtry 80x24": /no option "-geomtry"; did you mean -geometry/,
    top: /put -e before a program/,
    "-fg": /-fg needs a value/,
    "-fg blurple": /foreground: .*"blurple"/,
    "-g 2000x1": /over 1000 columns/,
    "-bgtype spiral": /backgroundType: "spiral" is not tile/,
  };
  for (const [line, fault] of Object.entries(faults)) assert.throws(() => read("", `aterm ${line}`), fault);
});

test("options count over a name's resources, those over Aterm's, and those over XTerm's and everyone's", () => {
  const file =
    "log*title: log\nAterm*title: a\nAterm.saveLines: 1\nXTerm*saveLines: 2\nXTerm*vt100.font: x\n*font: y\n*termName: t";
  assert.deepEqual(read(file).settings, { title: "a", saveLines: 1, font: "x", termName: "t" });
  assert.equal(read(file, "aterm -name log").settings.title, "log");
  assert.equal(read(file, "aterm -name log -T mine").settings.title, "mine");
});

const FILE = `! It's a comment, and so is /* this
#define INK #102030
#ifdef INK
aterm*foreground: INK /* dark */
#else
aterm*foreground: red
#endif
#if PLANES <= 8
aterm*title: few
#elif 1
ATERM*TITLE: Café \\
€5
#endif
`;

test("macros, conditions and continued lines are followed, however the file is saved", () => {
  for (const save of [String, ...Object.values(SAVED_FORMS)])
    assert.deepEqual(read(save(FILE)), {
      settings: { foreground: 0xff102030, title: "Café €5" },
      warnings: [],
    });
});

test("a line that cannot be used is warned of, and costs no other", () => {
  const lines = [
    ["aterm*forground: red", /^1: .*did you mean foreground/],
    ["aterm*shading: dark", /^2: .*"dark" is not a whole number/],
    ["aterm*backgroundPixmap: sea.png", /^3: .*no picture "sea.png"/],
    ["aterm*pointerColor: red", /^4: pointerColor has no effect: the look/],
    ["XTerm*metaSendsEscape: on", /^5: .*aterm has no such resource/],
    ["emacs*menuBar: off", /^6: .*only the terminal reads/],
    ["aterm*title wrong", /^7: .*a colon is missing/],
    ['#include "colours"', /^8: .*no other file is read/],
  ];
  const { settings, warnings } = read(
    `${lines.map(([line]) => line).join("\n")}\nemacs*toolBar: off\naterm*saveLines: 9`,
  );
  assert.deepEqual([settings, warnings.length], [{ saveLines: 9, pointerColor: "red" }, lines.length]);
  for (const [index, [, warning]] of lines.entries()) assert.match(warnings[index], warning);
});

test("any words are read or refused, and any file gives settings", () => {
  const names = Object.keys(RESOURCES);
  const word = fc.oneof(
    fc.string(),
    fc.constantFrom("1", "red", "80x24", "-e", "-constructor", ...names.map((name) => `-${name}`)),
  );
  holds(
    fc.property(fc.array(word), (words) => {
      try {
        settingsOf(readTerminalLine(["aterm", ...words]).assignments);
      } catch (error) {
        assert.ok(error instanceof Refusal, error.stack);
      }
    }),
  );
  const piece = fc.constantFrom(
    "\n",
    "\n",
    "#if ",
    "#define A A A",
    "#else",
    "#endif",
    "aterm*",
    ":",
    "\\",
    "/*",
    "A",
    " 1",
    ...names,
  );
  holds(
    fc.property(
      fc.array(piece, { maxLength: 40 }),
      (pieces) => typeof read(pieces.join("")).settings === "object",
    ),
    60,
  );
});

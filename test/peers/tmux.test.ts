/** Real programs are given the same keys here and in tmux. SCREENSHOTS names a folder for a picture of each step. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { encodePng } from "../../src/graphics/codecs/png.ts";
import { eventually } from "../support/service.ts";
import { sharedFolder, terminalKiosk } from "../support/terminals.ts";

const folder = sharedFolder({
  notes: Array.from(
    { length: 200 },
    (_, index) => `${index}\tcafé 日本語 e\u0301 ${"word ".repeat(index % 23)}\n`,
  ).join(""),
});
const NOTES = join(folder, "notes");
chmodSync(NOTES, 0o666);
/** tmux gives the letters of the VT100's line-drawing set as they were sent, between Shift Out and Shift In. */
const LINES = { j: "┘", k: "┐", l: "┌", m: "└", n: "┼", q: "─", t: "├", u: "┤", v: "┴", w: "┬", x: "│" };
const TMUX_KEYS = { "Ctrl+f": "C-f" };

/** tmux fails these pages of vttest, so they are held to what vttest itself says that they should show. */
const TMUX_IS_WRONG = true;

/** Each step is keys, and then what shows once the program has dealt with them. */
const SESSIONS = {
  vi: [
    ["vi", "-u", "NONE", "-n", "-N", "-c", "redraw | echo 0", NOTES],
    ["", /^0 +café/],
    ["Ctrl+f 5 d d O h i Escape : s e t space n u Enter", /\d hi\n/],
    ["G ? 1 5 0 Enter", /150 +café/],
  ],
  less: [
    ["less", NOTES],
    ["", /notes$/],
    ["PgDn Down Down", /:$/],
    ["/ 1 2 0 Enter k k", /^119|\n120/],
    ["G", /\(END\)$/],
  ],
  dialog: [
    [
      "dialog",
      "--title",
      "Pump",
      "--checklist",
      "Choose the valves",
      "14",
      "44",
      "4",
      "a",
      "Inlet",
      "on",
      "b",
      "Outlet",
      "off",
    ],
    ["", /Cancel/],
    ["Down space", /\[\*\] b/],
  ],
  "vttest-cursor": [
    ["vttest", "24x80.80"],
    ["", /choice/],
    ["1 Enter", /unbroken bor/],
    [
      "Enter Enter",
      new RegExp(
        [..."IJKLMNOPQRSTUVWXYZ"].map((letter) => `${letter} {78}${letter.toLowerCase()}`).join("\n"),
      ),
      TMUX_IS_WRONG,
    ],
    ["Enter Enter", /four identical lines/],
    ["Enter", /correct sentence/],
  ],
  "vttest-screen": [
    ["vttest", "24x80.80"],
    ["", /choice/],
    ["2 Enter", /WRAP AROUND/],
    ["Enter", /TAB setting/],
    ["Enter Enter", /light background/],
    ["Enter Enter", /dark background/],
    ["Enter", /Soft scroll down region \[12/],
    ["Enter", /Soft scroll down region \[1\./],
    ["Enter Enter Enter", /^\n{22}This line should be the one above.*\nOrigin mode test.*$/, TMUX_IS_WRONG],
    ["Enter", /top of the screen/],
    ["Enter", /bold underline blink negative/],
  ],
};

for (const [name, [words, ...steps]] of Object.entries(SESSIONS)) {
  test(`${name} shows the same text as in tmux`, async (t) => {
    const env = { PATH: process.env.PATH, LANG: "C.UTF-8", HOME: "/tmp", LESSHISTFILE: "-" };
    const tmux = (...rest) =>
      execFileSync("tmux", ["-S", join(folder, name), "-f", "/dev/null", ...rest], { env, encoding: "utf8" });
    tmux("new-session", "-d", "-x", "80", "-y", "24", ...words);
    t.after(() => tmux("kill-server"));
    const theirs = () =>
      tmux("capture-pane", "-p", "-e")
        .split("\x1b")
        .map((piece, index) => (index === 0 ? piece : piece.replace(/^\[[\d;:]*m/, "")))
        .join("")
        .split("\x0e")
        .map((piece, index) =>
          index === 0
            ? piece
            : piece
                .split("\x0f")
                .map((part, at) => (at === 0 ? part.replace(/[j-x]/g, (letter) => LINES[letter]) : part))
                .join(""),
        )
        .join("")
        .replace(/ +$/gm, "")
        .trimEnd();
    const { run, text, kiosk, picture, view } = await terminalKiosk(
      t,
      {},
      { width: 740, height: 450, allow: [words[0]] },
    );
    await run(`aterm -bl +sb -fn 9x18 -ib 9 -rv -e ${words.map((word) => `"${word}"`).join(" ")}`);
    const log = join(folder, `${name}.log`);
    writeFileSync(log, "");
    tmux("pipe-pane", `cat >>${log}`);
    const received = t.mock.method(view().parts.session, "receive");
    const ourOutput = () => received.mock.calls.map(({ arguments: [data] }) => Buffer.from(data)).join("");
    const prompts = () =>
      [ourOutput(), readFileSync(log, "utf8")].map((output) => output.split("Push <RETURN>").length);
    for (const [index, [keys, sign, isAlone]] of steps.entries()) {
      for (const key of keys.split(" ").filter(Boolean)) {
        const before = prompts();
        run(`${key.length === 1 ? "SendText" : "SendKey"} ${key}`);
        tmux("send-keys", TMUX_KEYS[key] ?? key);
        // vttest throws away what is typed before it asks.
        if (key === "Enter" && words[0] === "vttest")
          await eventually("both ask again", () => prompts().every((count, side) => count > before[side]));
      }
      await eventually("they agree", () => sign.test(text()) && (isAlone || text() === theirs())).catch(
        () => {
          assert.match(text(), sign);
          assert.equal(text(), theirs());
        },
      );
      kiosk.frames.drawNow();
      if (process.env.SCREENSHOTS)
        writeFileSync(join(process.env.SCREENSHOTS, `${name}-${index}.png`), encodePng(picture()));
    }
  });
}

test("top fills the terminal, follows a resize, and ends at q", async (t) => {
  const { run, shows, text, terminals } = await terminalKiosk(t, {}, { allow: ["top"] });
  await run("aterm -ib 0 +sb -g 90x9 -e top");
  await shows(/^top - .*\nTasks.*\n%Cpu.*\n.*Mem.*\n.*Swap.*\n\n +PID USER .* COMMAND\n.+\n.+$/);
  await run("Resize 350 140");
  await eventually(
    "it is drawn afresh",
    () => text().split("\n").length === 10 && !text().includes("COMMAND"),
  );
  run("SendKey q");
  await eventually("it has ended", () => terminals().length === 0);
});

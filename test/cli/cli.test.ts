import assert from "node:assert/strict";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileWith, folderWith, readPng, SAVED_FORMS } from "../support/files.ts";
import { findNode } from "../support/kiosk.ts";
import { eventually, quayside, startKiosk } from "../support/service.ts";
import { plainTheme, startedKiosk } from "../support/updates.ts";
import { freePort } from "../support/wires.ts";

const WHARF = fileWith("wharf", "*Wharf One - Nop\n");
const VIRTUAL = ["--display", "virtual:64x64", "--http", "127.0.0.1:0"];

function assertRefused(args: string[], line: RegExp) {
  const { status, stderr, stdout } = quayside(args);
  assert.deepEqual([status, stdout, stderr.split("\n").length], [1, "", 2], stderr);
  assert.match(stderr, line);
}

test("what stops a start is one line, with the cause and the remedy", async (t) => {
  assertRefused(
    ["run", WHARF, "--display", "/dev/fb99"],
    /^\/dev\/fb99: no such framebuffer; .*--display virtual/,
  );
  assertRefused(["run", WHARF, "--display", "/dev/null"], /^\/dev\/null: this is no framebuffer; /);
  assertRefused(
    ["run", WHARF, ...VIRTUAL, "--input", "/dev/input/event999"],
    /no such input device; "quayside input list"/,
  );
  assertRefused(
    ["run", WHARF, ...VIRTUAL, "--state", join(WHARF, "state")],
    /cannot keep state here .*--state/,
  );
  assertRefused(["run", WHARF, ...VIRTUAL, "--state", folderWith({ format: "2" })], /later Quayside/);
  assertRefused(["run", "harbor", ...VIRTUAL], /^harbor:1: no such theme; .*harbour/);
  assertRefused(
    ["run", folderWith({ "theme.toml": "\nname = Café" }), ...VIRTUAL],
    /theme.toml:2: .*key = "value"/,
  );
  const { url } = await startKiosk(t, [WHARF]);
  assertRefused(["run", WHARF, ...VIRTUAL, "--http", new URL(url).host], /the port is in use; .*--http/);
});

test("bad usage exits with 2", () => {
  for (const args of [
    [],
    ["frob"],
    ["run", "--rotate", "45"],
    ["render", WHARF],
    ["render", WHARF, "--tree", "--size", "0x9"],
    ["input", "replay", WHARF],
  ]) {
    assert.equal(quayside(args).status, 2, args.join(" "));
  }
  assert.equal(quayside(["--help"]).status, 0);
});

test("render gives the same picture in any time zone, after its commands have settled", () => {
  const pictures = ["UTC", "Asia/Tokyo"].map((TZ) => {
    const file = join(folderWith(), "out.png");
    const { stdout } = quayside(
      [
        "render",
        "harbour",
        "-o",
        file,
        "--size",
        "400x240",
        "--time",
        "2026-01-02T03:04",
        "--do",
        "OpenFolder Walks",
        "--tree",
      ],
      { env: { TZ } },
    );
    assert.equal(findNode(JSON.parse(stdout), "time", "text").text, "03:04");
    assert.ok(findNode(JSON.parse(stdout), "Town"));
    return readFileSync(file);
  });
  assert.equal(Buffer.compare(...pictures), 0);
  assert.equal(readPng(pictures[0]).width, 400);
  assertRefused(["render", WHARF, "--tree", "--do", "Frob"], /^--do "Frob": unknown command/);
  assertRefused(["render", WHARF, "-o", "/no/such/folder/a.png"], /a.png: no such file or directory; /);
});

test("check passes a theme with warnings, and fails one with errors", () => {
  const file = fileWith("wharf", "\n*Wharf One gone.png Nop\n");
  const { status, stdout } = quayside(["check", file, "--json"]);
  const { errors, warnings, models } = JSON.parse(stdout);
  assert.deepEqual(
    [status, errors, warnings.map((warning) => [warning.file, warning.line]), models],
    [0, [], [[file, 2]], []],
  );
  const broken = quayside(["check", fileWith("a.xml", "<layout>")]);
  assert.equal(broken.status, 1);
  assert.match(broken.stderr, /a.xml:1: the file ends inside/);
});

test("input replay prints JSON lines, and names a bad line", () => {
  const head = "N: pad\nB: 01 00 00 00 10 00 00 00 00\n";
  const { stdout } = quayside([
    "input",
    "replay",
    fileWith("keys", `${head}E: 1.5 0001 001c 0001\nE: 1.5 0000 0000 0000\n`),
    "--size",
    "8x8",
  ]);
  assert.deepEqual(JSON.parse(stdout), { type: "key", key: "KEY_ENTER", down: true, time: 0 });
  assertRefused(
    ["input", "replay", fileWith("keys", `${head}E: 1.5 zz 1 1`), "--size", "8x8"],
    /keys:3: "zz" is not a hexadecimal/,
  );
});

test("ctl sends a command or a script, with the state folder's token", async (t) => {
  const { url, state, stop } = await startKiosk(t, [WHARF, "--http", String(await freePort())]);
  const ctl = (args, input?) => {
    const { status, stdout, stderr } = quayside(["ctl", "--url", url, "--state", state, ...args], { input });
    return [status, stdout + stderr.replace(/^(ERR \S+).*/, "$1")];
  };
  assert.deepEqual(ctl(["Set", "note", 'say "hi"']), [0, "OK\n"]);
  assert.deepEqual(ctl(["Desk", "-1"]), [0, "OK\n"]);
  assert.deepEqual(ctl([], "Get note\r\n\nFrob\n"), [1, 'OK "say \\"hi\\""\nERR unknown-command\n']);
  assert.deepEqual(ctl(["--token", "wrong", "Status"]), [1, "ERR unauthorized\n"]);
  await stop();
  assertRefused(["ctl", "--url", url, "--token", "any", "Status"], /connection refused; start the kiosk/);
});

test("the token is private, and lasts from one start to the next", async (t) => {
  const first = await startKiosk(t, [WHARF]);
  assert.equal(statSync(join(first.state, "token")).mode & 0o777, 0o600);
  assert.equal(await first.stop("SIGINT"), 0);
  assert.equal((await startKiosk(t, [WHARF], { state: first.state })).token, first.token);
  assert.notEqual((await startKiosk(t, [WHARF], { state: folderWith({ token: "" }) })).token, "");
});

test("a settings file is read, a bad value falls back, and flags win", async (t) => {
  const settings = SAVED_FORMS["as UTF-16"](
    'Theme = "dock"\r\nrotate = 90\r\nthreads = "many"\r\ndisplay = "/dev/fb99"\r\n',
  );
  const kiosk = await startKiosk(t, [
    "--config",
    join(folderWith({ "quayside.toml": settings, dock: "*Wharf A - Nop" }), "quayside.toml"),
  ]);
  const { theme, display } = await kiosk.get("/api/status");
  assert.deepEqual([theme.name, display.width, display.height], ["dock", 480, 800]);
  assert.match(
    kiosk.output.stderr,
    /^\S+quayside.toml:3: warning: threads: "many" is not a whole number.*\n$/,
  );
});

test("Exec starts an allowed program with its words as arguments, and no shell", async (t) => {
  const kiosk = await startKiosk(t, [WHARF, "--allow", "touch"]);
  const file = join(folderWith(), "a b; $HOME");
  assert.equal((await kiosk.command(`Exec "title" exec touch "${file}" &`)).ok, true);
  await eventually("the file exists", () => existsSync(file));
  assert.equal((await kiosk.command("Exec /usr/bin/touch x")).code, "denied");
});

test("check and render take programs as allowed, and start none", () => {
  const folder = folderWith({ wharf: '*Wharf A - Exec "-" touch x\n' });
  assert.match(quayside(["check", folder]).stderr, /wharf:1: warning: .*not an allowed program/);
  assert.equal(quayside(["check", folder, "--allow", "touch"]).stderr, "");
  const flags = ["--size", "64x64", "--tree", "--allow", "touch", "--do", `Exec touch ${folder}/made`];
  const { status, stderr } = quayside(["render", folder, ...flags]);
  assert.deepEqual([status, existsSync(join(folder, "made"))], [0, false]);
  assert.match(stderr, /touch is not started/);
});

test("a choice outlasts Quit, and the keyboard's layout is a setting", async (t) => {
  const folder = folderWith({ wharf: "*Wharf A - Nop\n", "feels/feel.B": "*Wharf B - Nop\n" });
  const first = await startKiosk(t, [folder]);
  assert.equal((await first.command("ChangeFeel B")).ok, true);
  assert.equal((await first.command("Quit")).ok, true);
  assert.deepEqual(await first.exited, [0, null]);
  const second = await startKiosk(t, [join(folder, "."), "--keyboard", "de"], { state: first.state });
  const { choices, keyboard } = await second.get("/api/status");
  assert.deepEqual([choices, keyboard], [{ feel: join(folder, "feels/feel.B") }, "de"]);
  assert.match(JSON.stringify(await second.get("/api/tree")), /"name":"B"/);
});

test("a broken theme does not stop the start once an installed one has taken its place", async (t) => {
  const [own, state] = [folderWith(plainTheme("Own")), folderWith()];
  const before = await startedKiosk(own, state);
  await before.install(plainTheme("Shop"));
  before.stop();
  writeFileSync(join(own, "theme.toml"), "name = = 1\n");
  assertRefused(["run", "harbor", ...VIRTUAL, "--state", state], /^harbor:1: no such theme/);
  const kiosk = await startKiosk(t, [own], { state });
  assert.equal((await kiosk.get("/api/status")).theme.name, "Shop");
  assert.match(kiosk.output.stderr, /theme.toml:1: warning: /);
});

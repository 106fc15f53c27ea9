import assert from "node:assert/strict";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { addon } from "../../src/base/addon.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { lineOfRecord } from "../../src/device/kernel-log.ts";
import { RESTART_MILLISECONDS } from "../../src/widgets/terminal/session.ts";
import { folderWith } from "../support/files.ts";
import { eventually } from "../support/service.ts";
import { sharedFolder, terminalKiosk } from "../support/terminals.ts";
import { plugIn } from "../support/wires.ts";

// The collector must not hide a forgotten object by freeing it, nor free an earlier test's between two counts.
FinalizationRegistry.prototype.register = () => undefined;

const SMALL = { width: 480, height: 240 };
const PIN = "2468";

function script(text: string) {
  const file = join(sharedFolder({ script: `#!/bin/sh\n${text}` }), "script");
  chmodSync(file, 0o755);
  return file;
}

test("a program has a real terminal, aterm's variables, no secret of the service's, and no privileges", async (t) => {
  t.after(() => delete process.env.QUAYSIDE_MQTT_PASSWORD);
  process.env.QUAYSIDE_MQTT_PASSWORD = "secret";
  const program = script(
    "stty size </dev/tty; echo $TERM $COLORTERM $COLORFGBG $SHELL $QUAYSIDE_MQTT_PASSWORD; id -u; grep NoNew /proc/$$/status; ls /proc/self/fd; cat",
  );
  const { open, shows, run, type, terminals } = await terminalKiosk(t, {}, { ...SMALL, allow: [program] });
  await open(`-tn vt220 -fg 7 -bg 4 -e ${program}`);
  await shows(/^10 40\nvt220 truecolor 7;4 \/bin\/false\n[1-9]\d*\nNoNewPrivs: +1\n0 +1 +2 +3$/);
  run("SendKey Ctrl+d");
  await eventually("the window closes", () => terminals().length === 0);
  await open("-ls");
  await run("Resize 300 100");
  type("clear; echo $0 $(stty size); printf '\\033]2;Renamed\\007'");
  await shows(/^-sh 5 30\n/);
  await eventually("the title changes", () => run("Windows")[0].name === "Renamed");
});

test("ExecInTerm, ExecEditor and X11's terminals open it, and the same words open another", async (t) => {
  const { run, kiosk } = await terminalKiosk(t, {}, SMALL);
  assert.throws(() => run("ExecEditor notes"), /no editor is allowed and installed/);
  const lines = [
    'ExecInTerm "Cat" cat &',
    'ExecInTerm "-" if(aterm){-T mine} if(eterm){-O) -e cat',
    "Exec exec xterm -ut -T top -e cat &",
    "Module rxvt -n icon -e cat",
    "aterm -e cat",
    "aterm -e cat",
  ];
  for (const line of lines) await run(line);
  assert.deepEqual(
    run("Windows")
      .map(({ name }) => name)
      .sort(),
    ["cat", "cat", "cat", "icon", "mine", "top"],
  );
  assert.match(run("aterm -help")["-tr, --transparent"], /desk/);
  t.mock.method(kiosk.programs, "faultOf", (program) => (program === "vi" ? undefined : new Error()));
  const lease = t.mock.method(kiosk.terminals, "lease", () => Promise.reject(new Error("far enough")));
  await assert.rejects(run('ExecEditor "Edit" +my notes'), /far enough/);
  assert.deepEqual(lease.mock.calls[0].arguments[0].request.program, ["vi", "./+my notes"]);
});

test("what is not allowed is refused, and its button is dimmed with a warning", async (t) => {
  const wharf =
    '*Wharf a - aterm -e top\n*Wharf b - Exec xterm\n*Wharf c - Swallow "c" aterm -C\n*Wharf d - aterm -fg blurple -e cat';
  const { run, warnings } = await terminalKiosk(t, { wharf }, SMALL);
  const wanted = [
    /^1 .*"top" is not an allowed program/,
    /^2 .*only with the admin PIN; set admin_pin/,
    /^3 aterm: -C .*name dmesg with --allow/,
    /^4 .*"blurple"/,
  ];
  assert.equal(warnings.length, wanted.length);
  for (const [index, { line, message }] of warnings.entries())
    assert.match(`${line} ${message}`, wanted[index]);
  for (const line of ["-e top", "-e /bin/cat", "-serial /dev/ttyS0", "-C"])
    assert.throws(() => run(`aterm ${line}`), { code: "denied" });
  const bare = await terminalKiosk(t, {}, { ...SMALL, allowedPrograms: ["cat"] });
  assert.throws(() => bare.run("aterm"), /no shell is allowed/);
  for (let count = 0; count < 16; count++) await bare.run("aterm -g 2x1 -e cat");
  await assert.rejects(bare.run("aterm -e cat"), /16 terminals are open/);
});

test("from the screen a shell asks for the PIN, in a window or on a page, and locks again when it ends", async (t) => {
  const files = {
    wharf: "*WharfGeometry -0-0\n*Wharf Shell - aterm -e sh -i",
    "skins/a.xml": '<layout><object name="a"><terminal options="-g 60x12"/></object></layout>',
  };
  const { tap, find, terminals, shows, type, run, tapAt, kiosk } = await terminalKiosk(t, files, {
    ...SMALL,
    adminPin: PIN,
  });
  const enter = async (pin) => {
    await eventually("the pad shows", () => find("PIN", "window"));
    for (const key of [...pin, "OK"]) tap(key);
  };
  await shows(/^Locked/);
  tap("Shell");
  await enter("1111");
  tap("Cancel");
  await kiosk.settle();
  assert.equal(terminals().length, 1);
  tap("Shell");
  await enter(PIN);
  await eventually("it opens", () => terminals().length === 2);
  await run("Close");
  tapAt(100, 100);
  await enter(PIN);
  await shows(/^[$#]$/);
  type("exit");
  await shows(/^Locked/);

  // Idleness ends both kinds, and leaves nothing of them on the screen.
  tapAt(100, 100);
  await enter(PIN);
  await shows(/^[$#]$/);
  type("echo secret");
  await shows(/^(. )?secret$/m);
  tap("Shell");
  await enter(PIN);
  await eventually("it opens", () => terminals().length === 2);
  run("Idle");
  await eventually("the window goes", () => terminals().length === 1);
  await shows(/^Locked[^\n]*$/);
});

test("closing it ends its processes, even those that ignore the hang-up or leave its session", async (t) => {
  const { open, shows, text, run, type, kiosk } = await terminalKiosk(t, {}, SMALL);
  await open("-e cat");
  await run("Close");
  kiosk.frames.drawNow();
  const before = addon().liveResources();
  await open("");
  type(
    "trap '' HUP; env -i sleep 99 & a=$!; b=$(setsid sleep 99 >/dev/null & echo $!); clear; echo is $$ $a $b end; sleep 99",
  );
  await shows(/^is \d+ \d+ \d+ end/);
  const numbers = text().match(/\d+/g);
  const isAlive = (number) =>
    existsSync(`/proc/${number}`) && !/\) Z /.test(readFileSync(`/proc/${number}/stat`, "utf8"));
  assert.deepEqual(numbers.map(isAlive), [true, true, true]);
  kiosk.frames.drawNow();
  await run("Close");
  await eventually(
    "they have gone, and the first is reaped",
    () => !numbers.some(isAlive) && !existsSync(`/proc/${numbers[0]}`),
  );
  assert.equal(addon().liveResources(), before);
});

test("while yes pours through, the dock answers, no more is kept than the saved lines, and Control+C ends it", async (t) => {
  const { open, shows, run, type, tap, kiosk, view } = await terminalKiosk(
    t,
    { wharf: "*WharfGeometry -0-0\n*Wharf Go - Set went 1" },
    SMALL,
  );
  await open("");
  type("yes");
  await shows(/^y\ny\n/);
  const kept = () => view().parts.session.emulator.terminal.buffer.active.length;
  await eventually("the saved lines are full", () => kept() >= 74);
  tap("Go");
  assert.deepEqual([kiosk.variables.get("went"), kept()], [1, 74]);
  run("SendKey Ctrl+c");
  await shows(/\n[$#]$/);
});

test("it goes on through a reload in a window, a dock's button and a page, and ends with its theme", async (t) => {
  const program = script("echo $$; cat");
  const files = {
    wharf: `*WharfGeometry -0-0\n*Wharf t - Swallow "t" aterm -g 8x3 -e ${program}`,
    "skins/a.xml": `<layout><object name="a"><terminal options="-ro -e ${program}"/></object></layout>`,
  };
  const { run, terminals, kiosk, type, theme } = await terminalKiosk(t, files, {
    ...SMALL,
    allow: [program],
  });
  type("unheard");
  await run(`aterm -g 20x5 -e ${program}`);
  const texts = () => terminals().map(({ text }) => text.trim().replaceAll("\n", " "));
  await eventually("all have started", () => /^\d+,\d+,\d+$/.test(texts().join()));
  type("heard");
  await eventually("the window's has heard", () => /^\d+,\d+ heard heard,\d+$/.test(texts().join()));
  const before = texts();
  await run("Restart");
  assert.deepEqual(texts(), before);
  await kiosk.show({ ...theme, docks: [], backdrop: undefined }, new Diagnostics());
  await eventually("all have ended", () =>
    before.every((text) => !existsSync(`/proc/${Number.parseInt(text, 10)}`)),
  );
});

test("a program on a page is started again, and one that is held or cannot start leaves its reason", async (t) => {
  const [program, broken] = [
    script("echo $$; exit 3"),
    join(sharedFolder({ broken: "#!/nowhere\n" }), "broken"),
  ];
  chmodSync(broken, 0o755);
  const files = {
    "skins/a.xml": `<layout><object name="a"><terminal options="-fn 4x8 -e ${program}"/></object></layout>`,
  };
  const { shows, text, clock, open } = await terminalKiosk(t, files, { ...SMALL, allow: [program, broken] });
  await shows(/^\d+\n.*ended with status 3\.$/);
  const first = text();
  clock.advance(RESTART_MILLISECONDS);
  await eventually("it has run again", () => /^\d+\n.*status 3\.$/.test(text()) && text() !== first);
  await open(`-fn 4x8 -g 110x3 -hold -e ${program}`);
  await shows(/status 3/);
  await open(`-fn 4x8 -g 110x3 -e ${broken}`);
  await shows(/broken cannot be started: no such file/);
});

test("it talks to a serial device, which may come late and be pulled out", async (t) => {
  const path = join(folderWith(), "tty");
  const { open, shows, clock, type } = await terminalKiosk(t, {}, { ...SMALL, allow: [path] });
  await open(`-fn 4x8 -g 118x10 -serial ${path}:9600`);
  await shows(/plug the adapter in/);
  const device = await plugIn(t, path);
  clock.advance(500);
  await shows(/is connected/);
  device.client.output.write("21.5 °C\n22.0 °C\n");
  await shows(/is connected.\n21.5 °C\n22.0 °C$/);
  type("on");
  await eventually("the device hears", () => device.client.text === "on\r");
  await device.unplug();
  await shows(/has gone; plug it in again$/);
});

test("Japanese and Greek encodings are read and written, and Scroll Lock changes to Greek letters", async (t) => {
  const program = script('printf "$1\\n"; head -n 1 | od -An -tx1; cat');
  const { open, shows, type, run, key, kiosk } = await terminalKiosk(t, {}, { ...SMALL, allow: [program] });
  for (const [mode, bytes, letter] of [
    ["-km eucj", "c6 fc", "日"],
    ["-km sjis", "93 fa", "日"],
    ["-km big5", "a4 e9", "日"],
    ["-grk iso", "e1", "α"],
    ["-grk ibm", "98", "α"],
  ]) {
    await open(
      `${mode} -e ${program} ${bytes.replace(/(\w\w) ?/g, (_, hex) => `\\${Number.parseInt(hex, 16).toString(8)}`)}`,
    );
    await shows(new RegExp(`^${letter}$`));
    if (letter === "α")
      for (const name of ["SCROLLLOCK", "A"]) for (const down of [true, false]) key(name, down);
    if (letter === "α") run("SendKey Enter");
    else type(letter);
    await shows(new RegExp(`^${letter}\n${letter}\n ${bytes} 0a$`));
    await run("Close");
    assert.equal(kiosk.keyboard.layoutName, "us");
  }
});

test("Print gives the screen to an allowed program, and with Shift the saved lines too", async (t) => {
  const paper = join(sharedFolder(), "paper");
  const printer = script(`cat >${paper}.part; mv ${paper}.part ${paper}`);
  const { quiet, run, logged } = await terminalKiosk(t, {}, { ...SMALL, allow: [printer] });
  (await quiet(`-g 9x2 --print-pipe ${printer}`)).write("one\r\ntwo\r\nthree");
  for (const [key, wanted] of [
    ["Print", "two\nthree\n"],
    ["Shift+Print", "one\ntwo\nthree\n"],
  ]) {
    run(`SendKey ${key}`);
    await eventually("it is printed", () => readFileSync(paper, "utf8") === wanted);
  }
  for (const line of ["", "--print-pipe sh"]) {
    await quiet(line);
    run("SendKey Print");
  }
  assert.match(
    logged.join("\n"),
    /print-pipe: .*"lpr" is not an allowed.*\nprint-pipe: a shell cannot be a printer/,
  );
});

test("a record of the kernel's log is one line, as dmesg shows it", () => {
  assert.equal(
    lineOfRecord(Buffer.from("6,339,5140900,-;usb 1-1: new; device\n SUBSYSTEM=usb\n")),
    "[    5.140900] usb 1-1: new; device",
  );
});

test("a window that closes on a program's failure leaves the status in the log", async (t) => {
  const { open, logged, terminals, run } = await terminalKiosk(t, {}, SMALL);
  for (const line of ["-e env", "-e sh -c false", "-e cat /nowhere"]) await open(line);
  await eventually("all have closed", () => terminals().length === 0);
  assert.deepEqual(logged, ["aterm: cat ended with status 1; add -hold to read what it says"]);
  assert.throws(() => run('aterm -e "cat -n"'), /leave out the quotes/);
});

test("without a PIN, a shell in a button or on a page is warned of at its line, and a window says why", async (t) => {
  const files = {
    wharf: '*Wharf a - Swallow "a" aterm\n*Wharf b - Swallow "b" aterm -help',
    "skins/a.xml": '<layout>\n\n<object name="Page"><terminal/></object></layout>',
  };
  const { warnings, terminals, run, shows } = await terminalKiosk(t, files, SMALL);
  const lines = warnings.map(({ line, message }) => `${line} ${message}`).sort();
  assert.match(lines.join("\n"), /^1 .*set admin_pin\n2 .*-help opens no terminal.*\n3 .*set admin_pin$/);
  assert.equal(terminals().length, 0);
  await run("Module aterm");
  await shows(/^Locked.*set admin_pin/);
});

test("a locked terminal with no room for advice still says that it is locked", async (t) => {
  const wharf = '*Wharf a - Swallow "a" aterm -g 12x4';
  const { text } = await terminalKiosk(t, { wharf }, { ...SMALL, adminPin: PIN });
  assert.equal(text(), "Locked");
});

test("a program that is shown in two places has the size of the one that came into view last", async (t) => {
  const terminal = '<skin><terminal options="-fn 10x20 -ib 0 -e cat"/></skin>';
  const files = {
    "skins/a.xml": `<layout><object name="a">${terminal}</object><object name="b">${terminal}</object></layout>`,
  };
  const { run, view } = await terminalKiosk(t, files, SMALL);
  const page = view();
  const columns = () => page.parts.session.emulator.terminal.cols;
  assert.equal(columns(), 48);
  await run("Module b");
  await run("Resize 200 100");
  assert.equal(columns(), 20);
  await run("Close");
  assert.equal(columns(), 48);
});

test("on a screen far smaller than the theme's design, a window's text stays large enough to read", async (t) => {
  const files = { "theme.toml": 'design = "1920x960"' };
  const { run, view } = await terminalKiosk(t, files, SMALL);
  await run("aterm -bl +sb -ib 0 -g 40x10 -e cat");
  assert.deepEqual([view().width, view().height], [40 * 5, 10 * 11]);
});

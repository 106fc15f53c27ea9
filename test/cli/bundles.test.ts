import assert from "node:assert/strict";
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readPublicKey } from "../../src/update/signature/public-key.ts";
import { verifyFile } from "../../src/update/signature/signature.ts";
import { tarOf, textsIn, unpacked, zipOf } from "../support/archives.ts";
import { fileWith, folderWith, readPng, squareSvg } from "../support/files.ts";
import { quayside, startKiosk } from "../support/service.ts";

const WHARF = "*Wharf One - Nop\n";

function inFolder(cwd: string, env = {}) {
  return (line: string, status = 0) => {
    const result = quayside(line.split(" "), { cwd, env });
    assert.equal(result.status, status, result.stderr);
    return result.stdout + result.stderr;
  };
}

test("a new theme has no warning, and is packed and signed without the key or the archive itself", async () => {
  const home = folderWith();
  inFolder(home)("new shop");
  const shop = join(home, "shop");
  const [theme, run] = [textsIn(shop), inFolder(shop, { QUAYSIDE_KEY_PASSWORD: "pw" })];
  assert.match(theme["theme.toml"], /^name = "shop"$/m);
  assert.match(run("new .", 1), /not empty/);
  run("keygen");
  const secret = readFileSync(join(shop, "quayside.key"));
  assert.equal(statSync(join(shop, "quayside.key")).mode & 0o777, 0o600);
  assert.match(run("keygen", 1), /never overwritten/);
  assert.deepEqual(readFileSync(join(shop, "quayside.key")), secret);

  assert.match(inFolder(shop)("pack . -o a.zip --key quayside.key", 1), /set QUAYSIDE_KEY_PASSWORD/);
  assert.match(run("pack . -o a.zip --key quayside.key"), /0 errors, 0 warnings.*secret key is left out/s);
  const archive = join(shop, "a.zip");
  await verifyFile(archive, readFileSync(`${archive}.minisig`), [readPublicKey(join(shop, "quayside.pub"))]);
  assert.match(run("pack . -o a.zip"), /a.zip.minisig: warning: .*removed/);
  assert.equal(existsSync(`${archive}.minisig`), false);
  assert.deepEqual((await unpacked(archive)).files, [...Object.keys(theme), "quayside.pub"].sort());
});

test("a theme is copied from an archive under its new name, and a refusal makes nothing", () => {
  const manifest = (name: string) => `name = "${name}"\n[[desk]]\nname = "Home"\n`;
  const home = folderWith({ "a.zip": zipOf(["Old/theme.toml", manifest("old")]), "b.zip": "PK" });
  inFolder(home)("new mine --from a.zip");
  assert.deepEqual(textsIn(join(home, "mine")), { "theme.toml": manifest("mine") });
  assert.match(inFolder(home)("new other --from b.zip", 1), /^b.zip: this is no archive/);
  assert.equal(existsSync(join(home, "other")), false);
});

test("an archive is the same whatever the files' times, order and modes, the litter and the time zone", () => {
  const files = { wharf: WHARF, "b/é.txt": "x".repeat(200_000), "a.png": "1" };
  const first = folderWith(files);
  const second = folderWith({
    ".git/HEAD": "",
    "._a.png": "",
    ...Object.fromEntries(Object.entries(files).reverse()),
  });
  utimesSync(join(second, "wharf"), 0, 0);
  chmodSync(join(second, "wharf"), 0o700);
  for (const name of ["t.zip", "t.tar.gz"]) {
    const [one, two] = [
      [first, "Pacific/Kiritimati"],
      [second, "America/Adak"],
    ].map(([folder, TZ]) => {
      const out = folderWith();
      inFolder(out, { TZ })(`pack ${folder} -o ${name}`);
      return readFileSync(join(out, name));
    });
    assert.deepEqual(one, two);
  }
});

test("a theme with errors is not packed", () => {
  const home = folderWith({ "bad/theme.toml": "\nname = Café" });
  assert.match(inFolder(home)("pack bad -o bad.tar", 1), /theme.toml:2: .*bad.tar: not written/s);
  assert.match(inFolder(home)("pack bad -o bad.rar", 1), /end the name with .zip/);
  assert.deepEqual(readdirSync(home), ["bad"]);
});

test("the faults of an archive are named within it, and its copy is removed", () => {
  const home = folderWith({ "a.zip": zipOf(["Shop/theme.toml", "\nname = Café"]), "b.zip": "PK\x03\x04" });
  const TMPDIR = folderWith();
  const run = inFolder(home, { TMPDIR });
  assert.match(run("render a.zip --tree", 1), /^a.zip\/theme.toml:2: /);
  assert.equal(JSON.parse(run("check a.zip --json", 1)).errors[0].file, "a.zip/theme.toml");
  assert.match(JSON.parse(run("check b.zip --json", 1)).errors[0].message, /^the archive is cut short/);
  assert.deepEqual(readdirSync(TMPDIR), []);
});

test("an AfterStep archive shows its look on sample windows, over its background", async () => {
  const look = 'MyStyle "default"\n  BackColor #0000ff\n~MyStyle\n';
  const parts = [["Sea/look.Sea", look], ["Sea/wharf.Sea"], ["Sea/background.Sea", squareSvg("#00ff00")]];
  const home = folderWith({ "Sea.tar": await tarOf(...parts) });
  inFolder(home)("render Sea.tar -o out.png");
  const pixels = new Set(new Uint32Array(readPng(join(home, "out.png")).rgba.buffer));
  assert.deepEqual([pixels.has(0xff00ff00), pixels.has(0xffff0000)], [true, true]);
});

test("what is chosen for an archive outlasts a restart, and its copy does not", async (t) => {
  const archive = fileWith("shop.zip", zipOf(["wharf", WHARF], ["colorschemes/Red", "Base red\n"]));
  const first = await startKiosk(t, [archive]);
  assert.equal((await first.command("ChangeColorscheme Red")).ok, true);
  assert.equal(await first.stop(), 0);
  assert.deepEqual(readdirSync(join(first.state, "unpacked")), []);
  const second = await startKiosk(t, [archive], { state: first.state });
  const { theme, choices } = await second.get("/api/status");
  assert.equal(theme.name, "shop");
  assert.match(JSON.stringify(choices), /Red/);
});

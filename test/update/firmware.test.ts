import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createReadStream, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { Refusal } from "../../src/base/refusal.ts";
import { manifestOf } from "../../src/imager/firmware-bundle.ts";
import { FirmwareUpdates } from "../../src/service/firmware/firmware-updates.ts";
import { installFirmware } from "../../src/update/firmware/install-firmware.ts";
import { MIB, placeOf, SECTOR, STATE_SECTORS } from "../../src/update/firmware/layout.ts";
import { checkManifest, contentsOf, isFirmwareBundle } from "../../src/update/firmware/manifest.ts";
import { labelOf, slotState } from "../../src/update/firmware/records.ts";
import { isOlder } from "../../src/update/firmware/release.ts";
import { readStanding } from "../../src/update/firmware/standing.ts";
import { generateKey } from "../../src/update/signature/secret-key.ts";
import { signFile } from "../../src/update/signature/signature.ts";
import { SourceFile } from "../../src/update/source-file.ts";
import { MAX_BAD_STARTS } from "../../src/update/store/start-record.ts";
import { fileWith, folderWith } from "../support/files.ts";
import { OWNERS_KEY, signedBundle } from "../support/firmware.ts";
import { holds } from "../support/property.ts";
import { plainTheme, startedKiosk, tarOf } from "../support/updates.ts";

const SIZES = { root: 2 * MIB + 77, kernel: MIB, initrd: 513, dtb: 1 };

function firmwareWith(changes = {}) {
  const files = Object.entries(SIZES).map(([name, bytes]) => [
    name,
    fileWith(name, Buffer.alloc(bytes, `${name} of ${JSON.stringify(changes)}`)),
  ]);
  const release = { version: "1.2.0", build: 200 };
  return { board: "pi", ...release, kernelOptions: "quiet", files: Object.fromEntries(files), ...changes };
}

const OLD = manifestOf(firmwareWith({ build: 100 }));
const good = await signedBundle(firmwareWith());

/** A card in memory, running slot a, that lists its writes and flushes. */
class FakeCard {
  readonly sectors = new Map();
  readonly log = [];
  slot = "a";

  constructor() {
    for (const slot of ["a", "b"]) this.write(placeOf(slot, "label"), labelOf(OLD));
    this.start("a");
    this.log.length = 0;
  }

  read = (position, bytes) =>
    Buffer.concat(
      Array.from(
        { length: bytes / SECTOR },
        (_, at) => this.sectors.get(position + at * SECTOR) ?? Buffer.alloc(SECTOR),
      ),
    );

  write(position, bytes) {
    const copy = Buffer.from(bytes);
    this.log.push({ position, bytes: copy });
    for (let at = 0; at < copy.length; at += SECTOR)
      this.sectors.set(position + at, copy.subarray(at, at + SECTOR));
  }

  flush() {
    this.log.push("flush");
  }

  start(slot, trial?) {
    this.slot = slot;
    for (const sector of STATE_SECTORS) this.write(sector * SECTOR, slotState(slot, 2, trial));
  }

  get standing() {
    return readStanding("pi", this.slot, this.read);
  }

  holds({ files }) {
    return Object.entries(SIZES).every(([name, bytes]) =>
      this.read(placeOf("b", name), bytes + SECTOR)
        .subarray(0, bytes)
        .equals(readFileSync(files[name])),
    );
  }

  install({ file, signature }, more = {}) {
    const [bundle, trustedKeys] = [new SourceFile(file, "it"), [OWNERS_KEY.publicKey]];
    const usual = { force: false, board: "pi", slot: this.slot, onProgress() {} };
    installFirmware({ bundle, signature, trustedKeys, disk: this, ...usual, ...more });
    return this;
  }
}

function withByteChanged(file: string, at: number) {
  const bytes = readFileSync(file);
  bytes[at] ^= 1;
  return bytes;
}

test("a bundle is a tar archive, and is told from a theme by its content", () => {
  assert.equal(`${execFileSync("tar", ["-tf", good.file])}`, "firmware.json\nroot\nkernel\ninitrd\ndtb\n");
  const others = [tarOf(plainTheme("shop")), folderWith(), fileWith("empty", ""), "absent"];
  assert.deepEqual([good.file, ...others].map(isFirmwareBundle), [true, false, false, false, false]);
});

test("a good bundle goes to the idle slot and nowhere else, and waits for its trial", () => {
  const card = new FakeCard().install(good);
  assert.ok(card.holds(good.firmware));
  assert.deepEqual(card.standing.idle, { version: "1.2.0", build: 200, state: "waiting" });
  const outside = card.log.filter(({ position }) => position < placeOf("b", "root"));
  assert.deepEqual(
    outside.map(({ position }) => position / SECTOR),
    STATE_SECTORS,
  );
});

test("whichever unflushed writes are lost, an idle slot with a label is untouched, or whole and on trial", () => {
  const { log } = new FakeCard().install(good);
  for (let cut = 0; cut <= log.length; cut++) {
    const flushed = log.slice(0, cut).lastIndexOf("flush");
    for (let lost = flushed; lost < cut; lost++) {
      const card = new FakeCard();
      const kept = log.slice(0, cut).filter((entry, index) => entry !== "flush" && index !== lost);
      for (const { position, bytes } of kept) card.write(position, bytes);
      const { idle } = card.standing;
      if (idle?.build === OLD.build) assert.deepEqual(kept, []);
      else if (idle) assert.ok(card.holds(good.firmware) && idle.state === "waiting");
    }
  }
});

test("root refuses by name, and writes nothing", async () => {
  const changed = (at) => ({ ...good, file: fileWith("changed", withByteChanged(good.file, at)) });
  const signed = async (file) => ({ file, signature: await signFile(file, OWNERS_KEY) });
  for (const [bundle, reason, more] of [
    [
      await signedBundle(firmwareWith({ board: "orange" })),
      /for the board orange, and this is pi/,
      { force: true },
    ],
    [await signedBundle(firmwareWith(), generateKey()), /unknown key [\dA-F]{16}/, { force: true }],
    [good, /trusts no key/, { trustedKeys: [] }],
    [{ ...good, signature: "" }, /signature file is damaged/],
    [changed(600), /changed since it was signed/],
    [changed(3 * MIB), /changed since it was signed/],
    [
      await signedBundle(firmwareWith({ build: 99 })),
      /1.2.0 \(build 99\) is older than the running 1.2.0 \(build 100\)/,
    ],
    [await signedBundle(firmwareWith({ version: "1.1.9" })), /is older/],
    [await signed(tarOf(plainTheme("shop"))), /no firmware bundle/],
    [await signed(fileWith("short", readFileSync(good.file).subarray(0, MIB))), /cut short/],
  ]) {
    const card = new FakeCard();
    assert.throws(() => card.install(bundle, more), reason);
    assert.deepEqual(card.log, []);
  }
});

test("the running firmware does nothing, and an older one is taken if forced", async () => {
  assert.deepEqual(new FakeCard().install(await signedBundle(firmwareWith({ build: 100 }))).log, []);
  const older = await signedBundle(firmwareWith({ build: 99 }));
  assert.ok(new FakeCard().install(older, { force: true }).holds(older.firmware));
});

test("nothing is installed during a trial, even by force", async () => {
  const [card, newer] = [new FakeCard().install(good), await signedBundle(firmwareWith({ build: 300 }))];
  card.start("b", "b");
  assert.throws(() => card.install(newer, { force: true }), /still on trial/);
});

test("a bundle that is changed after it was verified is not written", () => {
  const [card, file] = [new FakeCard(), fileWith("swapped", readFileSync(good.file))];
  const onProgress = (stage) =>
    stage === "writing" && writeFileSync(file, readFileSync(file).fill("evil", MIB));
  assert.throws(
    () => card.install({ ...good, file }, { onProgress }),
    /changed while it was being installed/,
  );
  assert.ok(!card.log.some(({ bytes }) => bytes?.includes("evil")));
  assert.equal(card.standing.idle, undefined);
});

test("a card that does not keep what is written is found out", () => {
  const card = new FakeCard();
  const onProgress = (stage) => stage === "checking" && card.sectors.delete(placeOf("b", "kernel") + SECTOR);
  assert.throws(() => card.install(good, { onProgress }), /did not keep the kernel/);
  assert.equal(card.standing.idle, undefined);
});

test("versions are ordered by number, then prerelease, then build", () => {
  const order = ["0.9.0 9", "0.10.0-rc.1 7", "0.10.0-beta 8", "0.10.0 1", "0.10.0+shop 2", "1.0.0 0"]
    .map((text) => text.split(" "))
    .map(([version, build]) => ({ version, build: Number(build) }));
  for (const [i, one] of order.entries())
    for (const [j, other] of order.entries()) assert.equal(isOlder(one, other), i < j);
});

test("a manifest of another layout or format, or with a part too large, is refused by name", () => {
  assert.throws(() => checkManifest({ ...OLD, layout: 2 }), /disk layout 2.*flash/);
  assert.throws(() => checkManifest({ ...OLD, format: 2 }), /later Quayside/);
  assert.throws(() => checkManifest({ ...OLD, format: { valueOf: 1, toString: 1 } }), /is damaged/);
  assert.throws(() => checkManifest({ ...OLD, kernelOptions: 'a"; reset' }), /kernel options/);
  const parts = OLD.parts.map((part) => ({ ...part, bytes: 15 * MIB }));
  assert.throws(() => checkManifest({ ...OLD, parts }), /initrd is over the 14 MiB/);
});

test("any damage to a bundle's head gives a refusal, or parts within the bundle", () => {
  const whole = readFileSync(good.file);
  holds(
    fc.property(fc.nat(1400), fc.uint8Array({ maxLength: 4 }), fc.nat(3000), (at, bytes, length) => {
      const head = Buffer.from(whole.subarray(0, length));
      Buffer.from(bytes).copy(head, Math.min(at, length));
      try {
        for (const part of contentsOf(head, whole.length).parts)
          assert.ok(part.start + part.bytes <= whole.length);
      } catch (error) {
        assert.ok(error instanceof Refusal, error);
      }
    }),
  );
});

/** The service's part, with root's installer called where the helper would run it. */
async function serviceOn(t, card, state: string, hasHttp = true) {
  const { kiosk, run, stop, lastUpdate } = await startedKiosk(folderWith(plainTheme("shop")), state);
  t.after(stop);
  const helper = {
    ask: async () => card.start(card.slot, card.standing.idle?.state === "failed" ? "b" : undefined),
    async follow(tell, _request, ...words) {
      const [file, signature] = words.slice(0, 2).map((word) => `${Buffer.from(word, "base64")}`);
      card.install({ file, signature }, { force: words[2] === "force", onProgress: (...said) => tell(said) });
    },
  };
  const firmware = new FirmwareUpdates({
    kiosk,
    state,
    helper,
    askStanding: async () => card.standing,
    restart() {},
  });
  await firmware.confirm({ hasHttp });
  const install = (more = {}) => firmware.install({ name: "new.tar", source: good.file, ...good, ...more });
  return { kiosk, install, lastUpdate, status: () => run("Status").firmware };
}

test("an upload tells of its progress, leaves no copy, and is permanent after a healthy start", async (t) => {
  const [card, state, events] = [new FakeCard(), folderWith(), []];
  const before = await serviceOn(t, card, state);
  before.kiosk.events.listen(({ name, data }) => name === "update" && events.push(data));
  await assert.rejects(before.install({ signature: "" }), {
    code: "bad-argument",
    message: /^new.tar: it is not signed/,
  });
  events.length = 0;
  const installing = before.install({ source: { stream: createReadStream(good.file) } });
  await assert.rejects(before.install(), /is being installed/);
  assert.equal((await installing).changed, true);
  assert.equal(
    [...new Set(events.map(({ stage }) => stage))].join(" "),
    "receiving verifying writing checking done",
  );
  assert.ok(events.every(({ share }, index) => share >= (events[index - 1]?.share ?? 0)));
  assert.ok(!readdirSync(state).includes("firmware-upload"));

  card.start("b", "b");
  await serviceOn(t, card, state, false);
  assert.equal(card.standing.isOnTrial, true);
  const after = await serviceOn(t, card, state);
  assert.equal((await after.install()).changed, false);
  assert.match(after.lastUpdate().message, /build 200\) is running, and is now permanent/);
  assert.equal(after.status().onTrial, false);
});

test("a fallback is told once, and the firmware that failed is taken again only by force", async (t) => {
  const [card, state] = [new FakeCard(), folderWith()];
  await (await serviceOn(t, card, state)).install();
  card.start("a", "b");
  const fallen = await serviceOn(t, card, state);
  assert.match(
    fallen.lastUpdate().message,
    /build 200\) did not come up, so the kiosk fell back to .*build 100/,
  );
  assert.deepEqual([fallen.lastUpdate().ok, fallen.status().idle.state], [false, "failed"]);
  fallen.kiosk.updates.note({ ok: true, message: "Later news." });

  const later = await serviceOn(t, card, state);
  assert.equal(later.lastUpdate().message, "Later news.");
  await assert.rejects(later.install(), /has been tried and did not come up/);
  assert.equal((await later.install({ force: true })).changed, true);
});

test("a firmware that finds no screen, where the one before it had one, stays on trial", async (t) => {
  const [card, state] = [new FakeCard(), folderWith()];
  const before = await serviceOn(t, card, state);
  Object.defineProperty(before.kiosk.display, "device", { value: "/dev/fb0" });
  await before.install();
  card.start("b", "b");
  assert.equal((await serviceOn(t, card, state)).status().onTrial, true);
});

test("the crashes of a firmware on trial do not roll the theme back", async (t) => {
  const [configured, state] = [folderWith(plainTheme("first")), folderWith()];
  const start = async (options = {}) => {
    const started = await startedKiosk(configured, state, options);
    t.after(started.stop);
    return started;
  };
  await (await start()).install(plainTheme("shop"));
  for (let crash = 0; crash < MAX_BAD_STARTS; crash++) await start({ isFirmwareOnTrial: true });
  assert.equal((await start()).shown(), "shop");
});

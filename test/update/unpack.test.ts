import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { existsSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { crc32, gzipSync } from "node:zlib";
import fc from "fast-check";
import { Refusal } from "../../src/base/refusal.ts";
import { bundleKindOf } from "../../src/update/bundle/bundle-kind.ts";
import { confinedPath, fileEntry } from "../../src/update/bundle/entry.ts";
import { folderEntries } from "../../src/update/bundle/folder-entries.ts";
import { themeWrapperOf } from "../../src/update/bundle/theme-root.ts";
import { unpackBundle } from "../../src/update/bundle/unpack-bundle.ts";
import { writeArchive } from "../../src/update/bundle/write-archive.ts";
import { fields, tarOf, textsIn, unpacked, zipOf } from "../support/archives.ts";
import { fileWith, folderWith } from "../support/files.ts";
import { holds } from "../support/property.ts";

const SMALL = { limits: { bytes: 2 ** 20, files: 10 } };
const [LINK, FIFO] = [0o120777, 0o010644];
/** Made by GNU tar and bzip2: `Sea/look` with the word "sea", in two streams as pbzip2 writes them. */
const SEA_BZ2 = Buffer.from(
  "QlpoOTFBWSZTWV/1BE0AAD/bgMmAQADvgAhEYgyeAAQAIAByGoAAAABKkemU9JkGmjQLNN3FCFCiuDGdMTIhgQcuIWE1FAhXhgEIlSREQroKuuxNchlaLyYYxRzv5Auelzui9wGeDh4PHxdyRThQkF/1BE1CWmg5MUFZJlNZJ9nW+QAAS2EAwAAAAiIAAAggADDNAFSGlIdoSW6Q8XckU4UJAn2db5A=",
  "base64",
);
/** 8 MiB of zeros, by bzip2. */
const ZEROS_BZ2 = Buffer.from("QlpoOTFBWSZTWaI9S1gAQEBAgMAAAAQACCAAMMwFKaYBANiAgHi7kinChIUR6lrA", "base64");

const textsOf = async (source) => (await unpacked(source)).texts;

async function assertRefused(cases, options = SMALL) {
  for (const [source, reason] of cases) {
    await assert.rejects(unpacked(source, options), (error) => {
      assert.ok(error instanceof Refusal);
      assert.match(error.message, reason);
      return error.message.includes("; ");
    });
  }
}

test("a theme has one digest in every container, without its wrapper and what Finder and Explorer add", async () => {
  const long = `${`${"näme".repeat(10)}/`.repeat(5)}file`;
  const theme = { PK: "0123456789".repeat(30_000), "Sea/c": "2", [long]: "3", empty: "" };
  const litter = [
    "__MACOSX/Sea/._PK",
    "Sea/.DS_Store",
    "THUMBS.DB",
    "System Volume Information/x",
    "desktop.ini",
  ];
  const wrapped = Object.entries(theme).map(([name, text]) => [`Sea/v2/${name.normalize("NFD")}`, text]);
  const entries = [...litter.map((name) => [name, "x"]), ...wrapped];
  const sources = {
    folder: folderWith(Object.fromEntries(entries)),
    zip: fileWith(
      "a",
      zipOf(["Sea\\"], ...entries.map(([name, text]) => [name.replaceAll("/", "\\"), text])),
    ),
    tar: fileWith("a", await tarOf(...Object.entries(theme))),
    "tar.gz": fileWith(
      "a.zip",
      gzipSync(await tarOf([{ name: "./", type: "directory" }], ...entries.toReversed())),
    ),
  };
  const digests = new Set();
  for (const [kind, source] of Object.entries(sources)) {
    const { texts, bytes, digest } = await unpacked(source, { durable: true });
    assert.deepEqual([bundleKindOf(source), texts, bytes], [kind, theme, 300_002]);
    digests.add(digest);
  }
  assert.equal(digests.size, 1);
  for (const other of [
    { ...theme, empty: "x" },
    { ...theme, "Sea/c": "3", [long]: "2" },
  ])
    assert.ok(!digests.has((await unpacked(folderWith(other))).digest));
  assert.deepEqual(await textsOf(SEA_BZ2), { look: "sea" });
  assert.deepEqual([fileWith("a.zip", "text"), "/dev/null", "missing"].filter(bundleKindOf), []);
});

test("a lone folder of the theme's own is no wrapper, unless the theme lies in it", () => {
  assert.equal(themeWrapperOf(["skins/a.xml"]), "");
  assert.equal(themeWrapperOf(["New/Pictures/a.jpg", "New/Pictures/b/c.jpg"]), "New/");
  assert.equal(themeWrapperOf(["Desktop/data/theme.toml", "Desktop/data/data/a.csv"]), "Desktop/data/");
  assert.equal(themeWrapperOf(["a/look", "ab/feel"]), "");
});

test("names in a code page are read", async () => {
  const latin = (text: string) => Buffer.from(text, "latin1");
  const unicodePath = Buffer.concat([
    fields([2, 0x7075], [2, 11], [1, 1], [4, crc32("___")]),
    Buffer.from("дом"),
  ]);
  const zip = zipOf(
    [{ name: latin("caf\x82 \x9b") }],
    [{ name: latin("\xfcber"), mode: 0o100644 }],
    [{ name: "___", extra: unicodePath }],
    [{ name: "海", flags: 0x800 }],
  );
  assert.deepEqual((await unpacked(zip)).files, ["café ø", "über", "дом", "海"]);
  const folder = folderWith();
  writeFileSync(latin(`${folder}/caf\xe9`), "1");
  assert.deepEqual(await textsOf(folder), { café: "1" });
});

test("a link within the bundle becomes a copy, and one to nothing is left out", async () => {
  const link = (name, linkname, type = "symlink") => [{ name, type, linkname }];
  const links = [
    link("b/soft", "../a/f"),
    link("b/hard", "a/f", "link"),
    link("c", "a"),
    link("d", "b/soft"),
  ];
  const useless = [link("loop", "loop"), link("a/up", "../a"), link("lost", "nothing")];
  const copies = { "a/f": "1", "b/soft": "1", "b/hard": "1", "c/f": "1", d: "1" };
  assert.deepEqual(await textsOf(await tarOf(...links, ["a/f", "1"], ...useless)), copies);
  assert.deepEqual(await textsOf(zipOf([{ name: "b", mode: LINK }, "a"], ["a", "1"])), { a: "1", b: "1" });
});

test("what leaves the folder, is no plain file or has a name twice is refused by name", async () => {
  const linked = folderWith({ look: "" });
  symlinkSync(fileWith("secret", "x"), join(linked, "out"));
  await assertRefused([
    [await tarOf(["a/../../out"]), /"a\/..\/..\/out" leads out/],
    [await tarOf([`${folderWith()}/out`]), /leads out/],
    [await tarOf([{ name: "up", type: "symlink", linkname: ".." }]), /"up" leads out/],
    [zipOf(["..\\out"]), /leads out/],
    [zipOf([{ name: "up", mode: LINK }, "../x"]), /"up" leads out/],
    [linked, /"out" leads out/],
    [await tarOf([{ name: "disk", type: "block-device" }]), /"disk" is not a plain file/],
    [zipOf([{ name: "pipe", mode: FIFO }]), /"pipe" is not a plain file/],
    [zipOf(["skins/a"], ["Skins/b"]), /"skins" and "Skins" differ only in letter case/],
    [zipOf(["a"], ["a/b"]), /"a" is both a file and a folder/],
    [zipOf(["n".repeat(256)]), /is too long/],
  ]);
});

test("a bundle over the limits is refused, whatever it says of itself", async () => {
  const eleven = Array.from({ length: 11 }, (_, index) => [`file${index}`]);
  await assertRefused([
    [await tarOf(...eleven), /over 10 files/],
    [zipOf([`${"a/".repeat(11)}file`]), /over 10 folders/],
    [gzipSync(await tarOf(["a", Buffer.alloc(2 ** 20 + 1)])), /over 1 MiB/],
    [gzipSync(Buffer.alloc(2 ** 23)), /over 1 MiB/],
    [ZEROS_BZ2, /over 1 MiB/],
    [zipOf([{ name: "a", size: 2 ** 17 }, Buffer.alloc(2 ** 23)]), /"a" has the wrong size/],
  ]);
  const many = Array.from({ length: 20_001 }, (_, index) => [{ name: `${index}`, method: 0 }]);
  const stated = [
    [zipOf(["a"], [{ name: "b", size: 2 ** 30 + 1 }]), /over 1 GiB/],
    [zipOf(...many), /over 20,000 files/],
  ];
  await assertRefused(stated, {});
});

test("an archive that is damaged, locked or of another format is refused with a remedy", async () => {
  const whole = await tarOf(["a", "x".repeat(5000)], ["b", "y"]);
  await assertRefused([
    [whole.subarray(0, 2048), /cut short or damaged/],
    [whole.subarray(0, 11 * 512), /its end is missing/],
    [gzipSync(whole).subarray(0, -4), /cut short or damaged/],
    [SEA_BZ2.subarray(0, 60), /cut short or damaged/],
    [zipOf(["a", "x"]).subarray(0, 60), /cut short or damaged/],
    [zipOf([{ name: "a", sum: 1 }, "x"]), /"a" has the wrong checksum/],
    [zipOf([{ name: "a", flags: 1 }, "x"]), /"a" has a password/],
    [zipOf([{ name: "a", method: 9 }, "x"]), /"a" is packed with Deflate64; .*Deflate/],
    [zipOf([".DS_Store"]), /holds no files/],
    [Buffer.from("Dear Sir,\n".repeat(200)), /no archive/],
    [Buffer.alloc(0), /no archive/],
    [Buffer.from("Rar!\x1a\x07\x01\0"), /RAR archive; make a .zip/],
    [Buffer.from("377abcaf271c0004", "hex"), /7z archive; make a .zip/],
    [join(folderWith(), "gone.zip"), /cannot be read \(no such file/],
  ]);
});

test("a file that vanishes or shrinks after it was listed is refused by name", async () => {
  const folder = folderWith({ a: "1234", b: "5678" });
  const [a, b] = folderEntries(folder);
  const archive = fileWith("old.tar", "earlier");
  rmSync(join(folder, "a"));
  truncateSync(join(folder, "b"), 2);
  await assert.rejects(writeArchive(archive, "zip", [a]), /"a" cannot be read .*stick/);
  await assert.rejects(writeArchive(archive, "tar", [b]), /"b" changed while it was read/);
  assert.deepEqual(textsIn(join(archive, "..")), { "old.tar": "earlier" });
});

test("progress rises to 1, an abort leaves nothing, and a folder that is in use is not touched", async () => {
  const source = folderWith({ a: randomBytes(2 ** 20) });
  const shares = [];
  await unpacked(source, { onProgress: (share) => shares.push(share) });
  assert.deepEqual([shares.length > 10, shares.at(-1), shares], [true, 1, shares.toSorted((a, b) => a - b)]);
  const stop = new AbortController();
  await assert.rejects(unpacked(source, { signal: stop.signal, onProgress: () => stop.abort() }), {
    name: "AbortError",
  });
  await assert.rejects(unpackBundle(folderWith({ b: "" }), source), /is not empty/);
  assert.ok(existsSync(join(source, "a")));
});

test("no name is taken to a path outside the folder", () => {
  const piece = fc.constantFrom("..", ".", "/", "\\", "a", "C:", "\0");
  holds(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      try {
        return /^\/root\/theme(\/|$)/.test(join("/root/theme", confinedPath(pieces.join(""))));
      } catch (error) {
        return error instanceof Refusal;
      }
    }),
    2000,
  );
});

test("what is written is read back", async () => {
  const name = fc.stringMatching(/^[a-zé海][a-z0-9 é]{0,110}$/);
  const text = fc.tuple(fc.string(), fc.nat(20_000)).map(([word, count]) => word.repeat(count));
  const format = fc.constantFrom("zip", "tar", "tar.gz");
  await holds(
    fc.asyncProperty(fc.dictionary(name, text, { minKeys: 1, maxKeys: 4 }), format, async (files, kind) => {
      const [folder, archive] = [folderWith(files), join(folderWith(), "out")];
      await writeArchive(
        archive,
        kind,
        Object.keys(files).map((path) => fileEntry(path, join(folder, path))),
      );
      assert.deepEqual(await textsOf(archive), { ...files });
    }),
    15,
  );
});

test("an archive with a changed byte is refused, or gives the same content", async () => {
  const entries = [
    ["a", "one ".repeat(200)],
    ["b", "two"],
  ];
  const archives = [zipOf(...entries), gzipSync(await tarOf(...entries))];
  await holds(
    fc.asyncProperty(
      fc.constantFrom(...archives),
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      async (whole, at, flip) => {
        const bytes = Buffer.from(whole);
        bytes[at % bytes.length] ^= flip;
        const texts = await textsOf(bytes).catch((error) => assert.ok(error instanceof Refusal, error));
        // A ZIP has no checksum of its names.
        if (texts)
          assert.ok(Object.values(texts).every((text) => entries.some(([, known]) => known === text)));
      },
    ),
    25,
  );
});

import assert from "node:assert/strict";
import { existsSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { pack } from "tar-stream";
import { unpackBundle } from "../../src/update/bundle/unpack-bundle.ts";
import { fileWith, folderWith } from "../support/files.ts";

const LIMITS = { bytes: 2 ** 20, files: 10 };
/** Made by GNU tar and bzip2: `Sea/look` with the word "sea", in two streams as pbzip2 writes them. */
const SEA_BZ2 = Buffer.from(
  "QlpoOTFBWSZTWV/1BE0AAD/bgMmAQADvgAhEYgyeAAQAIAByGoAAAABKkemU9JkGmjQLNN3FCFCiuDGdMTIhgQcuIWE1FAhXhgEIlSREQroKuuxNchlaLyYYxRzv5Auelzui9wGeDh4PHxdyRThQkF/1BE1CWmg5MUFZJlNZJ9nW+QAAS2EAwAAAAiIAAAggADDNAFSGlIdoSW6Q8XckU4UJAn2db5A=",
  "base64",
);
/** 8 MiB of zeros, by bzip2. */
const ZEROS_BZ2 = Buffer.from("QlpoOTFBWSZTWaI9S1gAQEBAgMAAAAQACCAAMMwFKaYBANiAgHi7kinChIUR6lrA", "base64");

function tarOf(...entries) {
  const archive = pack();
  for (const [header, content = ""] of entries)
    archive.entry(typeof header === "string" ? { name: header } : header, content);
  archive.finalize();
  return buffer(archive);
}

async function unpacked(bytes: Uint8Array) {
  const folder = folderWith();
  const { files } = await unpackBundle(fileWith("archive", bytes), folder, { limits: LIMITS }).catch(
    (error) => {
      assert.equal(existsSync(folder), false);
      throw error;
    },
  );
  const onDisk = readdirSync(folder, { recursive: true }).filter(
    (path) => !lstatSync(join(folder, path)).isDirectory(),
  );
  assert.deepEqual(onDisk.sort(), files.toSorted());
  assert.ok(files.every((path) => lstatSync(join(folder, path)).isFile()));
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

test("an archive is unpacked whether it is plain, gzip or bzip2, without what Finder adds", async () => {
  const long = `${`${"näme".repeat(10)}/`.repeat(5)}file`;
  const large = "0123456789".repeat(30_000);
  const tar = await tarOf(
    [{ name: "./", type: "directory" }],
    ["./PK", large],
    ["b\\c", "2"],
    [long, "3"],
    ["._a"],
    ["__MACOSX/a"],
  );
  const files = { PK: large, "b/c": "2", [long]: "3" };
  assert.deepEqual(await unpacked(tar), files);
  assert.deepEqual(await unpacked(gzipSync(tar)), files);
  const members = Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]);
  assert.deepEqual(await unpacked(zipSync(Object.fromEntries(members))), files);
  assert.deepEqual(await unpacked(SEA_BZ2), { look: "sea" });
});

test("a link within the archive becomes a copy", async () => {
  const soft = { name: "b/soft", type: "symlink", linkname: "../a" };
  const hard = { name: "b/hard", type: "link", linkname: "a" };
  assert.deepEqual(await unpacked(await tarOf([soft], ["a", "1"], [hard])), {
    a: "1",
    "b/soft": "1",
    "b/hard": "1",
  });
});

test("an archive that leaves its folder, is too large or is damaged is refused by name, and leaves nothing", async () => {
  const whole = await tarOf(["a", "x".repeat(5000)]);
  const cases = [
    [await tarOf(["a/../../out"]), /"a\/..\/..\/out" leads out/],
    [await tarOf([`${folderWith()}/out`]), /leads out/],
    [await tarOf([{ name: "up", type: "symlink", linkname: ".." }]), /"up" leads out/],
    [await tarOf([{ name: "pipe", type: "fifo" }]), /"pipe" is not a plain file/],
    [await tarOf(...Array.from({ length: 11 }, (_, index) => [`file${index}`])), /over 10 files/],
    [gzipSync(await tarOf(["a", Buffer.alloc(2 ** 20 + 1)])), /over 1 MiB/],
    [gzipSync(Buffer.alloc(2 ** 23)), /over 1 MiB/],
    [ZEROS_BZ2, /over 1 MiB/],
    [whole.subarray(0, 2048), /cut short or damaged/],
    [gzipSync(whole).subarray(0, 60), /cut short or damaged/],
    [SEA_BZ2.subarray(0, 60), /cut short or damaged/],
    [Buffer.from("Dear Sir,\n".repeat(200)), /no archive/],
    [Buffer.from("PK\x03\x04"), /cut short or damaged/],
  ];
  for (const [bytes, reason] of cases) await assert.rejects(unpacked(bytes), reason);
});

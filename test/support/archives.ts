import assert from "node:assert/strict";
import { existsSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { crc32, deflateRawSync } from "node:zlib";
import { pack } from "tar-stream";
import { TAR_BLOCK_BYTES } from "../../src/update/bundle/bundle-kind.ts";
import { unpackBundle } from "../../src/update/bundle/unpack-bundle.ts";
import { fileWith, folderWith } from "./files.ts";

/** Each entry is a name or a header, and the content. */
export function tarOf(...entries) {
  const archive = pack();
  for (const [header, content = ""] of entries)
    archive.entry(typeof header === "string" ? { name: header } : header, content);
  archive.finalize();
  return buffer(archive);
}

const CHECKSUM = { start: 148, end: 156 };

/** Mends the headers of a tar file that has been changed. */
export function withTarChecksums(tar: Buffer): Buffer {
  const mended = Buffer.from(tar);
  for (let start = 0; start + TAR_BLOCK_BYTES <= mended.length; start += TAR_BLOCK_BYTES) {
    const header = mended.subarray(start, start + TAR_BLOCK_BYTES);
    if (!header.includes("ustar")) continue;
    const sum = header.fill(" ", CHECKSUM.start, CHECKSUM.end).reduce((total, byte) => total + byte, 0);
    header.write(`${sum.toString(8).padStart(6, "0")}\0`, CHECKSUM.start);
  }
  return mended;
}

/** Little-endian numbers, each as `[bytes, value]`. */
export function fields(...pairs: number[][]): Buffer {
  return Buffer.concat(
    pairs.map(([length, value]) => {
      const field = Buffer.alloc(length);
      field.writeUIntLE(value, 0, length);
      return field;
    }),
  );
}

/** As `tarOf`. A header may set any field, also falsely; a name may be bytes. */
export function zipOf(...entries): Buffer {
  const [members, directory] = [[], []];
  let offset = 0;
  for (const [header, text = ""] of entries) {
    const content = Buffer.from(text);
    const given = typeof header === "string" ? { name: header } : header;
    const { flags = 0, method = 8, mode = 0, size = content.length, sum = crc32(content) } = given;
    const [name, extra] = [Buffer.from(given.name), Buffer.from(given.extra ?? "")];
    const packed = method === 8 ? deflateRawSync(content) : content;
    const common = Buffer.concat([
      fields([2, 20], [2, flags], [2, method], [4, 0], [4, sum], [4, packed.length], [4, size]),
      fields([2, name.length], [2, extra.length]),
    ]);
    const place = fields([6, 0], [2, 0], [2, mode], [4, offset]);
    directory.push(Buffer.from("PK\x01\x02"), fields([1, 20], [1, mode ? 3 : 0]), common, place, name, extra);
    members.push(Buffer.concat([Buffer.from("PK\x03\x04"), common, name, extra, packed]));
    offset += members.at(-1).length;
  }
  const [listing, count] = [Buffer.concat(directory), entries.length];
  const end = fields([4, 0], [2, count], [2, count], [4, listing.length], [4, offset], [2, 0]);
  return Buffer.concat([...members, listing, Buffer.from("PK\x05\x06"), end]);
}

/** The text of each file, by its path. There must be nothing but plain files and folders. */
export function textsIn(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true }).filter(
    (path) => !lstatSync(join(folder, path)).isDirectory(),
  );
  assert.ok(paths.every((path) => lstatSync(join(folder, path)).isFile()));
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

/** Unpacks a path or some bytes, and checks what every unpacking promises. */
export async function unpacked(source: string | Uint8Array, options = {}) {
  const folder = folderWith();
  const path = typeof source === "string" ? source : fileWith("archive", source);
  const result = await unpackBundle(path, folder, { durable: false, ...options }).catch((error) => {
    assert.equal(existsSync(folder), false);
    throw error;
  });
  const texts = textsIn(folder);
  assert.deepEqual(result.files, Object.keys(texts).sort());
  return { ...result, texts };
}

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { causeOf, Refusal } from "../../../src/base/refusal.ts";
import { requireBundleKind } from "../../../src/update/bundle/bundle-kind.ts";
import { Contents } from "../../../src/update/bundle/contents.ts";
import { contentOf, damaged } from "../../../src/update/bundle/entry.ts";
import { tarEntries } from "../../../src/update/bundle/tar-entries.ts";
import { zipEntries } from "../../../src/update/bundle/zip-entries.ts";
import { LAYOUT, PART_NAMES } from "../../../src/update/firmware/layout.ts";
import { contentsOf, MANIFEST_NAME } from "../../../src/update/firmware/manifest.ts";
import { labelOf } from "../../../src/update/firmware/records.ts";
import { formatPublicKey, parsePublicKey } from "../../../src/update/signature/public-key.ts";
import { formatSecretKey, generateKey, parseSecretKey } from "../../../src/update/signature/secret-key.ts";
import { parseSignature, signFile, verifyHash } from "../../../src/update/signature/signature.ts";
import { SourceFile } from "../../../src/update/source-file.ts";
import { tarOf, withTarChecksums, zipOf } from "../../support/archives.ts";
import { fileWith } from "../../support/files.ts";
import { type Targets, unlessRefused } from "../target.ts";

const LIMITS = { bytes: 2 ** 20, files: 100 };

const archive = fileWith("archive", "");
const key = generateKey();

function assertInside(path: string): void {
  assert.ok(resolve("/theme", path).startsWith("/theme/") && !path.includes("\0"), `${path} is let in`);
}

/** As unpacking does, but nothing is written. */
async function readBundle(input: Buffer): Promise<void> {
  writeFileSync(archive, withTarChecksums(input));
  const [kind, contents] = [requireBundleKind(archive), new Contents(LIMITS)];
  const file = new SourceFile(archive, "the archive");
  const source = { file, kind, folder: dirname(archive), limits: LIMITS, progress: () => undefined };
  const paths: string[] = [];
  try {
    for await (const entry of kind === "zip" ? zipEntries(file, LIMITS) : tarEntries(source)) {
      const path = contents.admit(entry);
      if (path === undefined || entry.type !== "file") continue;
      paths.push(path);
      for await (const _ of contentOf(entry));
    }
    paths.push(...contents.admitCopies().flatMap(({ path, original }) => [path, original]));
  } catch (error) {
    throw error instanceof Refusal ? error : damaged(causeOf(error));
  } finally {
    file.close();
    paths.forEach(assertInside);
  }
}

async function bundles(): Promise<Buffer[]> {
  const files = [
    ["Shop/theme.toml", "format = 1"],
    ["Shop/é/b", "b"],
  ];
  const links = ["symlink", "link"].map((type) => [
    { name: `Shop/${type}`, type, linkname: "Shop/theme.toml" },
  ]);
  const tars = [
    await tarOf(...files),
    await tarOf(files[0], ...links),
    await tarOf([`${"long/".repeat(60)}a`, "a"]),
  ];
  const stored = files.map(([name, text]) => [{ name, method: 0, flags: 0x800 }, text]);
  return [
    ...tars,
    gzipSync(tars[0]),
    zipOf(...files),
    zipOf(...stored, [{ name: "Shop/c", mode: 0o120777 }, "theme.toml"]),
  ];
}

function firmwareManifest(): string {
  const parts = PART_NAMES.map((name) => ({ name, bytes: 1000, sha256: "a".repeat(64) }));
  return JSON.stringify({
    format: 1,
    board: "b",
    layout: LAYOUT,
    version: "1.2.3",
    build: 4,
    kernelOptions: "quiet",
    parts,
  });
}

export const TARGETS: Targets = {
  "update-bundle": { sources: ["update/bundle/"], seeds: bundles, run: readBundle },
  "update-firmware": {
    sources: ["update/firmware/manifest"],
    isText: true,
    seeds: () => [
      firmwareManifest(),
      '{"format": [null, {"valueOf": 1, "toString": "a"}], "parts": [[], true]}',
    ],
    run: async (input) => labelOf(contentsOf(await tarOf([MANIFEST_NAME, input]), 2 ** 30).manifest),
  },
  "update-minisign": {
    sources: ["update/signature/"],
    isText: true,
    seeds: async () => [
      formatPublicKey(key.publicKey),
      await formatSecretKey(key),
      await signFile(archive, key),
    ],
    async run(input) {
      unlessRefused(() => parsePublicKey(input));
      unlessRefused(() => verifyHash(Buffer.alloc(64), parseSignature(input), key.publicKey));
      await parseSecretKey(input, () => Promise.reject(new Refusal("trying a password takes seconds")));
    },
  },
};

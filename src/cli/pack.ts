import { existsSync, realpathSync, rmSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { oneLine } from "../base/printable.ts";
import { causeOf, Refusal } from "../base/refusal.ts";
import { isBundledTheme } from "../theme/bundled.ts";
import { bundleKindOf } from "../update/bundle/bundle-kind.ts";
import { Contents } from "../update/bundle/contents.ts";
import { contentOf, type FileEntry } from "../update/bundle/entry.ts";
import { folderEntries } from "../update/bundle/folder-entries.ts";
import { BUNDLE_LIMITS } from "../update/bundle/limits.ts";
import { archiveFormatOf, PARTIAL_ENDING, writeArchive } from "../update/bundle/write-archive.ts";
import { openSecretKey } from "../update/signature/key-file.ts";
import { isSecretKey } from "../update/signature/secret-key.ts";
import { SIGNATURE_ENDING, signFile } from "../update/signature/signature.ts";
import { check, counted } from "./check.ts";
import { log, print, save } from "./output.ts";

export interface PackOptions {
  readonly output: string;
  readonly key?: string;
}

/** The longest RSA key in PEM is 13 KB. */
const MAX_KEY_BYTES = 16 * 1024;

/** minisign's, or one of TLS or SSH. */
async function holdsSecretKey(file: FileEntry): Promise<boolean> {
  if (file.size > MAX_KEY_BYTES) return false;
  let bytes = Buffer.alloc(0);
  for await (const chunk of contentOf(file)) bytes = Buffer.concat([bytes, chunk]);
  return isSecretKey(bytes) || /^-----BEGIN [A-Z ]*PRIVATE KEY-----/m.test(bytes.toString("latin1"));
}

/** What a kiosk would take of the folder, sorted. */
async function filesToPack(folder: string, archive: string): Promise<FileEntry[]> {
  const place = existsSync(dirname(archive)) ? realpathSync(dirname(archive)) : resolve(dirname(archive));
  const output = relative(realpathSync(folder), join(place, basename(archive))).normalize("NFC");
  const written = ["", SIGNATURE_ENDING, PARTIAL_ENDING].map((ending) => output + ending);
  const [contents, files] = [new Contents(BUNDLE_LIMITS), new Map<string, FileEntry>()];
  for (const entry of folderEntries(folder)) {
    if (written.includes(entry.name.normalize("NFC"))) continue;
    if (entry.type === "file" && (await holdsSecretKey(entry))) {
      log(`${join(folder, entry.name)}:1: warning: this secret key is left out; keep it outside the theme`);
      continue;
    }
    const path = contents.admit(entry);
    if (path !== undefined && entry.type === "file") files.set(path, { ...entry, name: path });
  }
  for (const { path, original } of contents.admitCopies()) {
    const file = files.get(original);
    if (file) files.set(path, { ...file, name: path });
  }
  return [...files.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

async function naming<Result>(file: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw new Refusal(`${file}: ${causeOf(error)}`);
  }
}

export async function pack(folder: string, { output, key: keyFile }: PackOptions): Promise<void> {
  const format = await naming(output, () => archiveFormatOf(output));
  if (bundleKindOf(folder) !== "folder")
    throw new Refusal(`${folder}: no such folder; name a theme's folder, or make one with "quayside new"`);
  const files = await naming(folder, () => filesToPack(folder, output));
  if (!(await check(isBundledTheme(folder) ? `./${folder}` : folder, { search: [] })))
    throw new Refusal(`${output}: not written, since the theme has errors; mend them`);
  const key = keyFile === undefined ? undefined : await openSecretKey(keyFile);

  await writeArchive(output, format, files);
  print(oneLine(`${output}: ${counted(files.length, "file")}`));
  const signature = output + SIGNATURE_ENDING;
  if (key) {
    save(signature, Buffer.from(await signFile(output, key)));
    print(oneLine(`${signature}: signed with key ${key.publicKey.id}`));
  } else if (existsSync(signature)) {
    rmSync(signature);
    log(`${signature}: warning: this signature of the earlier archive was removed; sign again with --key`);
  }
}

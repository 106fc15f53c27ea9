import { lstatSync, readdirSync, readlinkSync } from "node:fs";
import { isLitter } from "../../base/archive-names.ts";
import { quoted } from "../../base/printable.ts";
import { chunksOf, reading } from "../source-file.ts";
import type { Entry } from "./entry.ts";
import { nameFrom } from "./name-encodings.ts";

/** Names are kept as bytes, since one in a code page could not be opened by its text. */
function* entriesUnder(folder: Buffer, prefix: string): Generator<Entry> {
  const subject = prefix ? quoted(prefix) : "the folder";
  const names = reading(subject, () => readdirSync(folder, { encoding: "buffer" }));
  for (const raw of names.sort(Buffer.compare)) {
    const name = prefix + nameFrom(raw);
    if (isLitter(name)) continue;
    const path = Buffer.concat([folder, Buffer.from("/"), raw]);
    const details = reading(quoted(name), () => lstatSync(path));
    if (details.isFile()) {
      yield { type: "file", name, size: details.size, content: () => chunksOf(path, quoted(name)) };
    } else if (details.isSymbolicLink()) {
      yield {
        type: "symlink",
        name,
        target: nameFrom(reading(quoted(name), () => readlinkSync(path, "buffer"))),
      };
    } else if (details.isDirectory()) {
      yield { type: "folder", name };
      yield* entriesUnder(path, `${name}/`);
    } else {
      yield { type: "special", name };
    }
  }
}

/** Everything in a folder but litter. No link is followed. */
export function folderEntries(folder: string): Generator<Entry> {
  return entriesUnder(Buffer.from(folder), "");
}

/** Sticks as computers format them, made with no mount. */
import { readdirSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { run } from "../../../src/imager/tools.ts";
import { fileWith, folderWith } from "../../support/files.ts";

export function blank(mebibytes: number): string {
  const file = fileWith("volume.img", "");
  truncateSync(file, mebibytes * 2 ** 20);
  return file;
}

export function fat32(folder: string, mebibytes = 40): string {
  const file = blank(mebibytes);
  run("mkfs.vfat", ["-F", "32", file]);
  for (const name of readdirSync(folder))
    run("env", ["LC_ALL=C.UTF-8", "mcopy", "-s", "-i", file, join(folder, name), "::"]);
  return file;
}

/** Nothing but a kernel writes to one, so the guest must fill it. */
export function emptyExfat(): string {
  const file = blank(8);
  run("mkfs.exfat", [file]);
  return file;
}

export function ntfs(folder: string): string {
  const file = blank(8);
  run("mkntfs", ["--force", "--fast", "--quiet", file]);
  for (const name of readdirSync(folder))
    run("env", ["LC_ALL=C.UTF-8", "ntfscp", file, join(folder, name), name]);
  return file;
}

export function ext4(folder: string): string {
  const file = blank(8);
  run("chmod", ["-R", "a+rX", folder]);
  run("mke2fs", ["-q", "-t", "ext4", "-d", folder, file]);
  return file;
}

/** `partitions` pairs each volume with its type: a number for "mbr", and one of genimage's letters for "gpt". */
export function withTable(table: "mbr" | "gpt", ...partitions): string {
  const key = table === "gpt" ? "partition-type-uuid" : "partition-type";
  const entries = partitions.map(
    ([file, type], index) => `partition p${index} { image = "${file}" ${key} = ${type} }`,
  );
  const config = `image stick.img { hdimage { partition-table-type = "${table}" align = 1M } ${entries.join("\n")} }`;
  const folder = folderWith({ "genimage.cfg": config, "root/.keep": "" });
  run("genimage", ["--outputpath", "."], { cwd: folder });
  return join(folder, "stick.img");
}

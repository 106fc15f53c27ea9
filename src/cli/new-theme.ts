import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { isLitter } from "../base/archive-names.ts";
import { packagePath } from "../base/package.ts";
import { oneLine } from "../base/printable.ts";
import { causeOf, Refusal } from "../base/refusal.ts";
import { decodeText } from "../base/text-file.ts";
import { BUNDLED_THEMES, isBundledTheme } from "../theme/bundled.ts";
import { print } from "./output.ts";
import { temporaryCopyOf } from "./theme-archive.ts";

const STARTER = "rootfs/usr/share/quayside/starter";

/** Only the name before the first table is the theme's own. */
function rename(manifest: string, name: string): void {
  if (!existsSync(manifest)) return;
  const { text } = decodeText(readFileSync(manifest));
  const tables = text.search(/^\s*\[|$(?![\s\S])/m);
  const head = text.slice(0, tables).replace(/^name *= *"(?!"").*$/m, () => `name = ${JSON.stringify(name)}`);
  writeFileSync(manifest, head + text.slice(tables));
}

function sourceOf(from: string | undefined): string {
  if (from === undefined) return packagePath(STARTER);
  return isBundledTheme(from) ? join(BUNDLED_THEMES, from.toLowerCase()) : from;
}

/** The copy is made whole elsewhere first, so that a refusal leaves the folder as it was. */
export async function newTheme(folder: string, from: string | undefined): Promise<void> {
  const copy = await temporaryCopyOf(sourceOf(from)).catch((error: Error) => {
    throw new Refusal(`${from ?? folder}: ${error.message}`);
  });
  try {
    if (existsSync(folder) && !readdirSync(folder).every(isLitter))
      throw new Refusal("the folder is not empty");
    rename(join(copy, "theme.toml"), basename(resolve(folder)));
    cpSync(copy, folder, { recursive: true });
  } catch (error) {
    throw new Refusal(`${folder}: ${causeOf(error)}; choose a new folder`);
  }
  const word = /^[\w./-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", "'\\''")}'`;
  print(oneLine(`Made ${folder}. To see it: quayside run ${isBundledTheme(folder) ? "./" : ""}${word}`));
}

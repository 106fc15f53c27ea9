import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { addon } from "../../base/addon.ts";
import { Refusal } from "../../base/refusal.ts";

/** Seven times what `harbour` has. With more, a stamp would take about as long as reading the theme. */
const MAX_ENTRIES = 500;
const MAX_HASHED_BYTES = 4 * 2 ** 20;
/** An image script, whatever its name, is shorter. Of a longer picture, a theme's reader learns only the format. */
const LONG_BYTES = 64 * 1024;
const PICTURE = /\.(3ds|bmp|gif|jpe?g|png|svg|tga|zip)$/i;

/**
 * Changes whenever anything in these folders does. Sizes and times alone would miss a second save within one
 * tick of FAT's clock. Refuses folders that are too large, or that hold a link, which may lead anywhere.
 */
export function stampOf(roots: readonly string[]): string {
  const [folders, lines] = [[...roots], [] as string[]];
  let hashed = 0;
  for (const folder of folders) {
    for (const name of readdirSync(folder)) {
      const path = `${folder}/${name}`;
      const details = lstatSync(path);
      const { size, mode, mtimeMs, ctimeMs } = details;
      const isHashed = details.isFile() && !(size > LONG_BYTES && PICTURE.test(name));
      if (isHashed) hashed += size;
      if (details.isDirectory()) folders.push(path);
      else if (!details.isFile()) throw new Refusal(`${path} is not a plain file`);
      if (lines.length === MAX_ENTRIES || hashed > MAX_HASHED_BYTES)
        throw new Refusal(`${folder} is too large`);
      lines.push(
        `${path} ${size} ${mode} ${mtimeMs} ${ctimeMs} ${isHashed && addon().hashBytes(readFileSync(path))}`,
      );
    }
  }
  return lines.join("\n");
}

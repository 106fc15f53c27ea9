import { execFileSync } from "node:child_process";

/** Returns what ImageMagick writes to its standard output. */
export function convert(words: string[], input?: Uint8Array): Buffer {
  return execFileSync("convert", ["-quiet", ...words], { input, maxBuffer: 2 ** 30 });
}

/** A file's pixels, with every frame's one after another. */
export function pixelsByImageMagick(file: string, ...options: string[]): Buffer {
  return convert([file, ...options, "-depth", "8", "rgba:-"]);
}

import { join } from "node:path";
import type { Architecture } from "./board.ts";
import { run } from "./tools.ts";

const EMULATORS: Readonly<Record<Architecture, string>> = {
  arm64: "qemu-aarch64-static",
  armhf: "qemu-arm-static",
};

/**
 * For the service's Node; bytecode is good only for the flags that it was made with. A start runs much code
 * once, so the two middle compilers only cost time, and so does collecting a young heap that starts tiny.
 * Debian's Node would look for certificate authorities in /etc/ssl, which the image does not have.
 */
export const NODE_FLAGS: readonly string[] = [
  "--no-sparkplug",
  "--no-maglev",
  "--min-semi-space-size=4",
  "--use-bundled-ca",
];

/** Runs the Node of a root folder under qemu-user. Absolute paths are looked for in the root first. */
export function runNodeOf(
  root: string,
  architecture: Architecture,
  words: readonly string[],
  env: Readonly<Record<string, string>> = {},
): string {
  return run(EMULATORS[architecture], ["-L", root, join(root, "usr/bin/node"), ...words], { env });
}

/** Has the image's own Node make the program's bytecode. `folder` holds the program. */
export function compileService(root: string, architecture: Architecture, folder: string): void {
  runNodeOf(root, architecture, [...NODE_FLAGS, join(folder, "rehearse.cjs")]);
}

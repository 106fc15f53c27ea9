/** Behind `make image`, `make firmware` and `make boot`. */
import { spawnSync } from "node:child_process";
import { packagePath } from "../base/package.ts";
import { causeOf } from "../base/refusal.ts";
import { parseInteger } from "../base/values.ts";
import { titleOf } from "../update/firmware/release.ts";
import { openSecretKey } from "../update/signature/key-file.ts";
import { type Board, readBoard } from "./board.ts";
import { buildImage, firmwareOf } from "./build-image.ts";
import { emulatorCommand, flashCard } from "./emulator.ts";
import { writeFirmwareBundle } from "./firmware-bundle.ts";

function boot(board: Board, port: number): number {
  const card = flashCard(board, packagePath("build", board.name, "card.img"));
  console.log(`The web console will be at http://127.0.0.1:${port}/. Press Ctrl+A, then X, to stop.`);
  const [program, words] = emulatorCommand(board, { card, port, serial: "mon:stdio" });
  return spawnSync(program, words, { stdio: "inherit" }).status ?? 1;
}

async function bundleFirmware(board: Board, keyFile: string): Promise<void> {
  const [key, firmware] = [await openSecretKey(keyFile), firmwareOf(board)];
  const bundle = `build/${board.name}/firmware-${board.name}-${firmware.version}.tar`;
  await writeFirmwareBundle(packagePath(bundle), firmware, key);
  console.log(
    `Wrote ${bundle} and its .minisig: ${titleOf(firmware)}, for kiosks that trust ${key.publicKey.id}.`,
  );
}

const [action, name = "", argument] = process.argv.slice(2);
try {
  const board = readBoard(name);
  if (action === "architecture") console.log(board.architecture);
  if (action === "image") await buildImage(board, console.log);
  if (action === "firmware") await bundleFirmware(board, argument ?? "");
  if (action === "boot") process.exitCode = boot(board, parseInteger(argument ?? "8080", 1, 65_535));
} catch (error) {
  console.error(causeOf(error));
  process.exitCode = 1;
}

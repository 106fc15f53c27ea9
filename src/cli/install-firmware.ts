/**
 * Run as root by the image's helper: `PATH SIGNATURE force|-`, the first two in base64. Prints `progress STAGE SHARE`
 * as it goes, and then `ok` or `error why`.
 */
import { fstatSync, openSync, writeFileSync, writeSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { oneLine } from "../base/printable.ts";
import { causeOf, Refusal } from "../base/refusal.ts";
import { readSystemFile } from "../device/system-files.ts";
import { readTrustedKeys } from "../service/firmware/boot-settings.ts";
import { BOOT_FOLDER, RUN_FOLDER } from "../service/firmware/paths.ts";
import { ownBoard, runningSlot } from "../service/firmware/slots.ts";
import { openDisk } from "../update/firmware/disk.ts";
import { installFirmware } from "../update/firmware/install-firmware.ts";
import { reading, SourceFile } from "../update/source-file.ts";

const STANDARD_OUTPUT = 1;
/** Linux's flag for a descriptor that only names a file. Node does not list it. */
const O_PATH = 0o10000000;

function say(line: string): void {
  writeSync(STANDARD_OUTPUT, `${oneLine(line)}\n`);
}

/** The path is the service's choice, and merely to open a device can set it going. */
function openPlainFile(path: Buffer): SourceFile {
  const descriptor = reading("it", () => openSync(path, O_PATH));
  if (!fstatSync(descriptor).isFile()) throw new Refusal("it is not a plain file; choose another");
  return new SourceFile(`/proc/self/fd/${descriptor}`, "it");
}

const [path = "", signature = "", force] = process.argv.slice(2);
try {
  // The screen comes first, for the processor and for memory.
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  writeFileSync("/proc/self/oom_score_adj", "1000");
  installFirmware({
    bundle: openPlainFile(Buffer.from(path, "base64")),
    signature: Buffer.from(signature, "base64").toString(),
    force: force === "force",
    trustedKeys: readTrustedKeys(BOOT_FOLDER),
    board: ownBoard(),
    slot: runningSlot(),
    disk: openDisk(readSystemFile(`${RUN_FOLDER}/disk`)),
    onProgress: (stage: string, share: number): void => say(`progress ${stage} ${share.toFixed(2)}`),
  });
  say("ok");
} catch (error) {
  say(`error ${causeOf(error)}`);
}

/** The thread of `signFile` and `verifyFile`. */
import { createHash } from "node:crypto";
import { Refusal } from "../../base/refusal.ts";
import { SourceFile } from "../source-file.ts";
import { type Progress, serveJob } from "../worker-job.ts";
import type { SignatureJob } from "./signature.ts";
import { isSignedBy } from "./signed-by.ts";

/** A legacy signature is of the file itself, which must then lie in memory beside the kiosk. */
const MAX_LEGACY_MIB = 16;

function hashOf(file: SourceFile, progress: Progress): Buffer {
  const hash = createHash("blake2b512");
  for (const chunk of file.chunks((position) => progress(position / file.size))) hash.update(chunk);
  return hash.digest();
}

function wholeOf(file: SourceFile): Buffer {
  if (file.size > MAX_LEGACY_MIB * 2 ** 20)
    throw new Refusal(
      `a legacy signature serves only up to ${MAX_LEGACY_MIB} MiB; sign the file again with "minisign -S -H"`,
    );
  return file.read(Buffer.alloc(file.size), 0);
}

await serveJob(({ file: path, check }: SignatureJob, progress): Uint8Array | boolean => {
  const file = new SourceFile(path, "the file");
  if (!check) return hashOf(file, progress);
  const { signature, key } = check;
  return isSignedBy(key, signature.isPrehashed ? hashOf(file, progress) : wholeOf(file), signature.ofFile);
});

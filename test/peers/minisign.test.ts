import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readPublicKey } from "../../src/update/signature/public-key.ts";
import { parseSecretKey } from "../../src/update/signature/secret-key.ts";
import { signFile, verifyFile } from "../../src/update/signature/signature.ts";
import { folderWith } from "../support/files.ts";
import { quayside } from "../support/service.ts";

const KEYGENS = {
  minisign: (minisign, password) => minisign(`-G -p a.pub -s a.key${password ? "" : " -W"}`),
  Quayside: (_, password, cwd) =>
    assert.equal(quayside(["keygen", "a"], { cwd, env: { QUAYSIDE_KEY_PASSWORD: password } }).status, 0),
};

for (const [maker, keygen] of Object.entries(KEYGENS)) {
  for (const password of ["", "sésame"]) {
    test(`each verifies what the other signs with a key from ${maker} ${password ? "with" : "without"} a password`, async () => {
      const cwd = folderWith({ bundle: randomBytes(200_000), typed: `${password}\n${password}\n` });
      // minisign reads a password only when it needs one, and a write to a pipe that it has closed would fail.
      const minisign = (line: string) =>
        execFileSync("sh", ["-c", `minisign ${line} < typed`], { cwd, stdio: "pipe" }).toString();
      keygen(minisign, password, cwd);
      const [file, trusted] = [join(cwd, "bundle"), readPublicKey(join(cwd, "a.pub"))];
      const key = await parseSecretKey(readFileSync(join(cwd, "a.key")), () => password);
      writeFileSync(`${file}.minisig`, await signFile(file, key));
      assert.match(minisign("-V -H -m bundle -p a.pub"), /comment signature verified/);
      // minisign leaves out a leading zero.
      assert.match(
        readFileSync(join(cwd, "a.pub"), "utf8"),
        new RegExp(`${trusted.id.replace(/^0+/, "")}\n`),
      );

      // A password costs seconds, so the legacy algorithm is tried without one.
      const signatures = (password ? [""] : ["", " -l"]).map((flag) => {
        minisign(`-S -m bundle -s a.key -t señal${flag}`);
        return readFileSync(`${file}.minisig`);
      });
      for (const signature of signatures)
        assert.equal((await verifyFile(file, signature, [trusted])).trustedComment, "señal");
      appendFileSync(file, "x");
      for (const signature of signatures)
        await assert.rejects(verifyFile(file, signature, [trusted]), { fault: "changed-file" });
    });
  }
}

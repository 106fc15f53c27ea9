import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { encodePng } from "../../src/graphics/codecs/png.ts";
import { fileWith } from "../support/files.ts";
import { pageWith } from "../support/skins.ts";

test("ZBar reads a skin's QR code, and reads it again when its variable changes", async (t) => {
  for (const level of ["L", "M", "Q", "H"]) {
    const { run, clock, picture } = await pageWith(
      t,
      `<qr level="${level}">https://example.com/?a=1&amp;b={id}</qr>`,
      { width: 300, height: 240 },
    );
    for (const id of ["7", "Café 東京", "x".repeat(200)]) {
      run(`Set id ${id}`);
      clock.advance(50);
      const file = fileWith("code.png", encodePng(picture()));
      const read = execFileSync("zbarimg", ["--quiet", "--raw", "--oneshot", "--nodbus", "-Sbinary", file], {
        encoding: "utf8",
      });
      assert.equal(read, `https://example.com/?a=1&b=${id}`);
    }
  }
});

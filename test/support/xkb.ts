import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { keysymOfCharacter } from "../../src/base/keysyms.ts";
import { packagePath } from "../../src/base/package.ts";
import { folderWith } from "./files.ts";

const program = join(folderWith(), "xkb");
execFileSync("g++", ["-std=c++17", packagePath("test/support/native/xkb.cc"), "-lxkbcommon", "-o", program]);

/** Puts questions to libxkbcommon, as native/xkb.cc describes them. Returns the lines of its answers. */
export function askXkb(questions: readonly string[]): string[] {
  const options = { input: `${questions.join("\n")}\n`, encoding: "utf8", maxBuffer: 2 ** 26 } as const;
  return execFileSync(program, options).split("\n").slice(0, -1);
}

/** libxkbcommon gives a bare code point for some letters that it has put in capitals itself. */
export function usualName(symbol: string): string {
  const code = /^0x0[01]00(....)$/.exec(symbol)?.[1];
  return code === undefined ? symbol : keysymOfCharacter(String.fromCodePoint(Number.parseInt(code, 16)));
}

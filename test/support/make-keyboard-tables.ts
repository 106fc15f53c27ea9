/**
 * Writes rootfs/usr/share/quayside/keyboard/ from Debian's xkb-data, libx11-data and x11proto-dev:
 *
 *     node --import tsx test/support/make-keyboard-tables.ts
 *
 * The formats are described where they are read: base/keysyms.ts, and layout.ts and dead-keys.ts of device/input/.
 */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { KEYBOARD_TABLES } from "../../src/base/keysyms.ts";
import { keyName } from "../../src/device/input/keys.ts";
import { askXkb, usualName } from "./xkb.ts";

const LAYOUTS: readonly string[] = `
  us us-intl us-altgr-intl us-dvorak us-colemak gb ie ca de de-nodeadkeys at ch ch-fr fr fr-oss fr-bepo be nl
  es latam pt br it dk no se fi is ee lv lt pl cz cz-qwerty sk sk-qwerty hu ro si hr rs rs-latin ba mk al bg
  bg-phonetic gr tr tr-f az ru ru-phonetic ua by kz uz mn ge am il ara ir pk in in-eng bd th vn jp kr cn za`
  .trim()
  .split(/\s+/);
const HEADERS = ["keysymdef.h", "XF86keysym.h", "Sunkeysym.h"];
const COMPOSE = "/usr/share/X11/locale/en_US.UTF-8/Compose";
const SOURCES = ["xkb-data", "libx11-data", "x11proto-dev"];
/** X11 has no key above this. */
const LAST_CODE = 247;

function write(name: string, lines: Iterable<string>): void {
  writeFileSync(join(KEYBOARD_TABLES, name), [...lines].map((line) => `${line}\n`).join(""));
}

/** Returns the usual name for each name. */
function writeSymbols(): Map<string, string> {
  const text = HEADERS.map((header) => readFileSync(`/usr/include/X11/${header}`, "latin1")).join("");
  const names = [...text.matchAll(/^#define (\w*?)XK_(\w+)/gm)].map(([, maker, name]) => `${maker}${name}`);
  const answers = askXkb(names.map((name) => `name ${name}`)).map((line) => line.split(" "));
  const lines = new Map<string, string>();
  for (const [index, [usual, character]] of answers.entries()) {
    if (usual === "NoSymbol") continue;
    const line = lines.get(usual) ?? `${usual} ${character}`;
    lines.set(usual, names[index] === usual ? line : `${line} ${names[index]}`);
  }
  // XKB gives the Open key of a Sun keyboard the symbol that every other one has.
  lines.delete("SunOpen");
  lines.set("XF86Open", `${lines.get("XF86Open")} SunOpen`);
  write("symbols", lines.values());
  return new Map(names.map((name, index) => [name, answers[index][0]]));
}

/** A string that is another one twice over is written once. */
function shortened(states: string): string {
  const half = states.slice(0, states.length / 2);
  return half !== "" && half + half === states ? shortened(half) : states;
}

function linesOf(layout: string): string[] {
  const codes = Array.from({ length: LAST_CODE + 1 }, (_, code) => code).filter(keyName);
  const answers = askXkb([`layout ${layout.replace("-", " ")}`, ...codes.map((code) => `levels ${code}`)]);
  return answers.map((answer, index) => {
    const levels = answer.split(" ").map(usualName);
    const symbols = [...new Set(levels)];
    const states = shortened(levels.map((symbol) => symbols.indexOf(symbol)).join(""));
    return [keyName(codes[index]).slice("KEY_".length), states, ...symbols].join(" ");
  });
}

/** Returns every symbol that some layout has. */
function writeLayouts(): Set<string> {
  const base = linesOf("us");
  const symbols = new Set<string>();
  for (const layout of LAYOUTS) {
    const lines = linesOf(layout);
    const isNeeded = (line: string): boolean =>
      layout === "us" ? !line.endsWith(" 0 NoSymbol") : !base.includes(line);
    write(`layouts/${layout}`, lines.filter(isNeeded));
    for (const symbol of lines.flatMap((line) => line.split(" ").slice(2))) symbols.add(symbol);
  }
  return symbols;
}

function writeDeadKeys(usualNames: Map<string, string>, typeable: Set<string>): void {
  const rules = readFileSync(COMPOSE, "utf8").matchAll(/^(<dead_[^:]*):\s*"((?:[^"\\]|\\.)+)"/gm);
  const lines = [...rules].flatMap(([, keys, text]) => {
    const symbols = [...keys.matchAll(/<(\w+)>/g)].map(
      ([, name]) => usualNames.get(name) ?? name.toUpperCase(),
    );
    const isTypeable = symbols.every((symbol) => typeable.has(symbol) && symbol !== "Multi_key");
    return isTypeable ? [`${symbols.join(" ")}\t${text.replace(/\\(.)/g, "$1")}`] : [];
  });
  write("dead-keys", lines);
}

rmSync(KEYBOARD_TABLES, { recursive: true, force: true });
mkdirSync(join(KEYBOARD_TABLES, "layouts"), { recursive: true });
writeDeadKeys(writeSymbols(), writeLayouts());
write("LICENCES", [
  "The tables in this folder are made from three packages of the X Window System, under these terms.",
  ...SOURCES.map((name) => `\n==== ${name}\n${readFileSync(`/usr/share/doc/${name}/copyright`, "utf8")}`),
]);

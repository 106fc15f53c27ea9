import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { PNG } from "pngjs";

const scratch = mkdtempSync(join(tmpdir(), "quayside-test-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder with these files, which goes when the test process ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(scratch, "folder-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function fileWith(name: string, content: string | Uint8Array): string {
  return join(folderWith({ [name]: content }), name);
}

export function corpus(...parts: string[]): string {
  return join(process.env.QUAYSIDE_CORPUS ?? "QUAYSIDE_CORPUS-is-not-set", ...parts);
}

export function readPng(source: string | Uint8Array) {
  const { width, height, data } = PNG.sync.read(
    typeof source === "string" ? readFileSync(source) : Buffer.from(source),
  );
  return { width, height, rgba: new Uint8Array(data) };
}

export function squareSvg(colour: string, side = 16): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${side}" height="${side}"><rect width="${side}" height="${side}" fill="${colour}"/></svg>`;
}

/** The ways in which editors save the same text. */
export const SAVED_FORMS = {
  "with a byte-order mark": (text: string) => Buffer.from(`\ufeff${text}`),
  "with CRLF": (text: string) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "with CR alone": (text: string) => Buffer.from(text.replaceAll("\n", "\r")),
  "as UTF-16": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "as big-endian UTF-16": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "as UTF-16 with no mark": (text: string) => Buffer.from(text, "utf16le"),
  "in Windows-1252": (text: string) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
  "with a final Ctrl-Z": (text: string) => Buffer.from(`${text}\x1a`),
};

/** The ways in which the same configuration is spaced and quoted by an editor, or by the page it is copied from. */
export const TYPED_FORMS = {
  "with spaces at the ends of lines": (text: string) => text.replaceAll("\n", " \t\n"),
  "indented with tabs": (text: string) => text.replace(/^ */gm, "\t"),
  "indented with hard spaces": (text: string) => text.replace(/^ */gm, "\u00a0\u00a0"),
  "with empty lines at both ends": (text: string) => `\n\n${text}\n\n`,
  "with no last line end": (text: string) => text.trimEnd(),
  "with CR CR LF": (text: string) => text.replaceAll("\n", "\r\r\n"),
  "with curly quotes": (text: string) => text.replace(/"(.*?)"/g, "“$1”"),
};

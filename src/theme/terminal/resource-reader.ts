/** Reads `Xresources`, with as much of the C preprocessor as such files use. */
import type { Diagnostics, Place } from "../../base/diagnostics.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import type { ThemeFolder } from "../theme-folder.ts";
import { findResource, RESOURCES, type Resource, settingsOf } from "./resources.ts";
import { type ResourceLine, TERMINAL_NAMES } from "./terminal-line.ts";

/** Far above a key's longest text. It stops macros that each double the one before. */
const MAX_VALUE_LENGTH = 4096;
/** What xrdb defines for a true-colour screen. */
const PREDEFINED: readonly (readonly [string, string])[] = [
  ["COLOR", "1"],
  ["PLANES", "24"],
];
/** `owner*name`, `*name` or `XTerm.vt100.name`. */
const SPECIFIER = /^([\w-]*)[*.]+(?:vt100[*.]+)?((?:keysym\.)?[^*.\s]+)$/i;

interface Line {
  readonly text: string;
  readonly at: Place;
}

/** Without comments, and with continued lines joined. */
function linesOf(file: string, content: string): Line[] {
  const lines: Line[] = [];
  let held: Line | undefined;
  const bare = content.replace(/^[ \t]*!.*|\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))/gm, (comment) =>
    comment.replace(/.+/g, ""),
  );
  for (const [index, piece] of [...bare.split("\n"), ""].entries()) {
    const continues = /(?<!\\)(\\\\)*\\$/.test(piece.slice(-9));
    const text = (held?.text ?? "") + (continues ? piece.slice(0, -1) : piece);
    const at = held?.at ?? { file, line: index + 1 };
    held = continues ? { text, at } : undefined;
    if (!continues && text.trim() !== "") lines.push({ text: text.trim(), at });
  }
  return lines;
}

class Preprocessor {
  private readonly macros = new Map(PREDEFINED);
  /** For each open `#if`: whether this branch counts, and whether one has. */
  private readonly branches: { counts: boolean; isDone: boolean }[] = [];

  get isSkipping(): boolean {
    return this.branches.some(({ counts }) => !counts);
  }

  expand(text: string): string {
    const expanded = text
      .slice(0, MAX_VALUE_LENGTH + 1)
      .replace(/\b[a-z_]\w*/gi, (word) => this.macros.get(word) ?? word);
    if (expanded.length > MAX_VALUE_LENGTH)
      throw new Refusal(`it is over ${MAX_VALUE_LENGTH} characters; shorten it`);
    return expanded;
  }

  follow(directive: string, rest: string): void {
    const [, name = "", body = ""] = /^(\w*)\s*(.*)/.exec(rest) ?? [];
    if (directive.startsWith("if")) this.branches.push({ counts: false, isDone: false });
    const branch = this.branches.at(-1);
    if (directive === "endif") {
      this.branches.pop();
    } else if (branch && /^(if|el)/.test(directive)) {
      branch.counts = false;
      branch.counts = !branch.isDone && this.holds(directive, name, rest);
      branch.isDone ||= branch.counts;
    } else if (!this.isSkipping) {
      if (directive === "define") this.macros.set(name, this.expand(body));
      else if (directive === "undef") this.macros.delete(name);
      else if (directive === "include") throw new Refusal("no other file is read; paste its lines in here");
    }
  }

  private holds(directive: string, name: string, condition: string): boolean {
    if (directive === "else") return true;
    if (directive.endsWith("def")) return this.macros.has(name) === (directive === "ifdef");
    const [, left, operator = "!=", right = "0"] =
      /^(\d+)\s*(?:([<>]=?|[=!]=)\s*(\d+))?$/.exec(this.expand(condition)) ?? [];
    if (left === undefined)
      throw new Refusal(`${quoted(condition)} is not understood, and so counts as false; use #ifdef`);
    const order = ["<", "=", ">"][Math.sign(Number(left) - Number(right)) + 1] ?? "";
    return operator === "!=" ? order !== "=" : operator.includes(order);
  }
}

/** Refuses a value that is wrong. A missing font is warned of, and a bundled one stands in. */
function checkValue({ assignment, at }: ResourceLine, folder: ThemeFolder, diagnostics: Diagnostics): void {
  const [name, value] = assignment;
  const { backgroundPixmap } = settingsOf([assignment], folder.scheme);
  const { placeholder, summary, isIdle }: Resource = RESOURCES[findResource(name)?.key ?? "title"];
  if (backgroundPixmap) folder.picture(backgroundPixmap.file, at);
  if (placeholder === "font") folder.fonts.read(value, (message) => diagnostics.warn(at, message));
  if (isIdle) diagnostics.warn(at, `${name} has no effect: ${summary}`);
}

/** The lines that a terminal can use. Those of X11's other programs get one warning for each program. */
export function readResources(
  file: string,
  content: string,
  folder: ThemeFolder,
  diagnostics: Diagnostics,
): ResourceLine[] {
  const preprocessor = new Preprocessor();
  const kept: ResourceLine[] = [];
  const strangers = new Set<string>();
  const read = ({ text, at }: Line): void => {
    const colon = text.indexOf(":");
    if (colon < 0) throw new Refusal("a colon is missing; write it like Aterm*foreground: white");
    const specifier = text.slice(0, colon).trim();
    const [, program = "", name = ""] = SPECIFIER.exec(specifier) ?? [];
    const owner = program.toLowerCase();
    if (findResource(name) || (name !== "" && owner === "aterm")) {
      const line = {
        owner,
        assignment: [name, preprocessor.expand(text.slice(colon + 1).trim())] as const,
        at,
      };
      checkValue(line, folder, diagnostics);
      kept.push(line);
      return;
    }
    const stranger = /[\w-]+/.exec(specifier)?.[0].toLowerCase() ?? "";
    if (TERMINAL_NAMES.includes(stranger) || stranger === "vt100")
      diagnostics.warn(at, `${quoted(specifier)} has no effect: aterm has no such resource`);
    else if (!strangers.has(stranger))
      diagnostics.warn(
        at,
        `${quoted(specifier)} and its like have no effect: only the terminal reads this file`,
      );
    strangers.add(stranger);
  };
  for (const line of linesOf(file, content)) {
    const [, directive, rest = ""] = /^#\s*(\w*)\s*(.*)/.exec(line.text) ?? [];
    diagnostics.attempt(line.at, quoted(line.text.split(":")[0] ?? ""), () => {
      if (directive !== undefined) preprocessor.follow(directive, rest);
      else if (!preprocessor.isSkipping) read(line);
    });
  }
  return kept;
}

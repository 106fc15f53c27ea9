import type { Diagnostics, Place } from "../base/diagnostics.ts";
import { quoted } from "../base/printable.ts";
import { didYouMean } from "../base/suggestion.ts";
import { Words } from "../commands/words.ts";
import { configLines } from "./config-lines.ts";
import type { Block, Setting, Subject } from "./keywords.ts";
import type { ThemeFolder } from "./theme-folder.ts";

export interface KeywordLine {
  readonly keyword: string;
  readonly text: string;
  readonly setting: Setting;
}

export function keywordLines(
  file: string,
  content: string,
  { folder, diagnostics }: Pick<Setting, "folder" | "diagnostics">,
): KeywordLine[] {
  return configLines(content).map(({ text, line }) => {
    const [keyword = ""] = text.split(/[\s"]/, 1);
    const words = new Words(text.slice(keyword.length));
    return { keyword, text, setting: { words, at: { file, line }, folder, diagnostics } };
  });
}

/** Reads AfterStep's line-based files. Any of them may hold any subject, as a `.steprc` does. */
export class ConfigReader {
  private open: { readonly block: Block; readonly at: Place } | undefined;
  private readonly used = new Set<Subject>();

  /** A keyword goes to the first subject that has it. */
  constructor(
    private readonly subjects: readonly Subject[],
    private readonly folder: ThemeFolder,
    private readonly diagnostics: Diagnostics,
  ) {}

  hasRead(subject: Subject): boolean {
    return this.used.has(subject);
  }

  read(file: string, content: string): void {
    const { folder, diagnostics } = this;
    for (const { keyword, setting } of keywordLines(file, content, { folder, diagnostics }))
      this.readLine(keyword, setting);
    this.abandonBlock();
    for (const subject of this.subjects) subject.endFile?.();
  }

  private readLine(keyword: string, setting: Setting): void {
    const subject = this.subjects.find((candidate) => candidate.has(keyword));
    if (this.open && this.readInBlock(this.open.block, keyword, setting, subject !== undefined)) return;
    this.abandonBlock();
    if (subject) {
      this.used.add(subject);
      const block = subject.read(keyword, setting);
      this.open = block && { block, at: setting.at };
    } else {
      const known = this.subjects.flatMap(({ keywords }) => keywords);
      this.diagnostics.warn(setting.at, `unknown keyword ${quoted(keyword)}${didYouMean(keyword, known)}`);
    }
  }

  /** Returns whether the line was the block's. A mistyped closer still closes it. */
  private readInBlock(block: Block, keyword: string, setting: Setting, isKnownOutside: boolean): boolean {
    const isCloser = keyword.toLowerCase() === block.closer.toLowerCase();
    const hint = isCloser || isKnownOutside ? "" : didYouMean(keyword, [block.closer]);
    if (hint) this.diagnostics.warn(setting.at, `unknown keyword ${quoted(keyword)}${hint}`);
    if (isCloser || hint) this.open = undefined;
    else if (isKnownOutside && !block.has(keyword)) return false;
    else block.read(keyword, setting);
    return true;
  }

  private abandonBlock(): void {
    if (!this.open) return;
    const { block, at } = this.open;
    this.diagnostics.warn(at, `this ${block.noun} is never closed; add ${block.closer}`);
    this.open = undefined;
  }
}

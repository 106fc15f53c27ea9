import type { Diagnostics, Place } from "../base/diagnostics.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import type { Words } from "../commands/words.ts";
import type { ThemeFolder } from "./theme-folder.ts";

/** One line of an AfterStep configuration, after its keyword. */
export interface Setting {
  readonly words: Words;
  readonly at: Place;
  readonly folder: ThemeFolder;
  readonly diagnostics: Diagnostics;
}

/** The reference page is made from these. */
interface Described {
  /** Its arguments, as in `colour [offset]`. */
  readonly usage?: string;
  readonly summary: string;
}

export type Keyword<Target> = Described &
  ({ apply(target: Target, setting: Setting): void } | { open(target: Target, setting: Setting): Block });

/** Each keyword; or, as a string, why it has no effect. */
export type Keywords<Target> = Readonly<Record<string, Keyword<Target> | string>>;

/** The lines from one such as `MyStyle` to its `~MyStyle`. */
export interface Block {
  /** As a message names it: `style`. */
  readonly noun: string;
  readonly closer: string;
  /** A keyword that is not the block's, but means something outside it, shows that the closer is missing. */
  has(keyword: string): boolean;
  read(keyword: string, setting: Setting): void;
}

/** Reads the lines of one subject, in whichever file they stand. */
export interface Subject {
  /** To suggest for a mistyped one. */
  readonly keywords: readonly string[];
  has(keyword: string): boolean;
  read(keyword: string, setting: Setting): Block | undefined;
  endFile?(): void;
}

/** As the table spells it. */
export function nameIn(keywords: object, keyword: string): string | undefined {
  const wanted = keyword.toLowerCase();
  return Object.keys(keywords).find((known) => known.toLowerCase() === wanted);
}

export function subjectOf<Target>(keywords: Keywords<Target>, target: Target): Subject {
  return {
    keywords: Object.keys(keywords),
    has: (keyword) => nameIn(keywords, keyword) !== undefined,
    read: (keyword, setting) => applyKeyword(keywords, target, { keyword }, setting),
  };
}

export function blockOf<Target>(
  noun: string,
  closer: string,
  keywords: Keywords<Target>,
  target: Target,
): Block {
  const { has, read } = subjectOf(keywords, target);
  return { noun, closer, has, read };
}

/** The next word, which must be there. */
export function needed({ words }: Setting, what: string): string {
  const word = words.next();
  if (word === undefined) throw new Refusal(`${what} is missing`);
  return word;
}

/** Applies a keyword, in any letter case. A fault is a warning, and costs only this line. */
export function applyKeyword<Target>(
  keywords: Keywords<Target>,
  target: Target,
  { prefix = "", keyword }: { readonly prefix?: string; readonly keyword: string },
  setting: Setting,
): Block | undefined {
  const { diagnostics, at } = setting;
  const name = nameIn(keywords, keyword);
  const entry = name === undefined ? undefined : keywords[name];
  if (typeof entry === "object") {
    return diagnostics.attempt(at, `${prefix}${name}`, () =>
      "open" in entry ? entry.open(target, setting) : void entry.apply(target, setting),
    );
  }
  if (entry === undefined) {
    const hint = didYouMean(keyword, Object.keys(keywords)).replace("mean ", `mean ${prefix}`);
    diagnostics.warn(at, `unknown keyword ${quoted(prefix + keyword)}${hint}`);
  } else {
    diagnostics.warn(at, `${prefix}${name} has no effect: ${entry}`);
  }
  return undefined;
}

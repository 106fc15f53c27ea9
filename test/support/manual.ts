import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../../src/base/package.ts";

/** The names of the manual's pages. */
export const PAGES = readdirSync(packagePath("docs")).flatMap((file) => /^(.*)\.md$/.exec(file)?.[1] ?? []);

export const pageOf = (name: string) => readFileSync(packagePath("docs", `${name}.md`), "utf8");

/** A page's fenced blocks in these languages, where "" is a block that names none. */
export function blocksOf(page: string, ...languages: string[]): string[] {
  return [...pageOf(page).matchAll(/^```(\w*)\n(.*?)^```/gms)]
    .filter(([, language]) => languages.includes(language))
    .map(([, , text]) => text);
}

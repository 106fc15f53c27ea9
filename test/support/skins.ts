import { readFileSync } from "node:fs";
import { packagePath } from "../../src/base/package.ts";
import { kioskWith } from "./kiosk.ts";

/** A kiosk whose one page holds this XML. */
export function pageWith(t, inside: string, size = { width: 200, height: 100 }, files = {}) {
  return kioskWith(
    t,
    { "skins/page.xml": `<layout><object name="Page">\n${inside}\n</object></layout>`, ...files },
    size,
  );
}

/** The XML examples of a page of the manual. */
export function examplesOf(page: string): string[] {
  return [...readFileSync(packagePath("docs", `${page}.md`), "utf8").matchAll(/```xml\n(.*?)```/gs)].map(
    ([, xml]) => xml,
  );
}

import { Parser } from "htmlparser2";
import type { Diagnostics, Place } from "./diagnostics.ts";
import { quoted } from "./printable.ts";
import { didYouMean } from "./suggestion.ts";

/** A busy page is eight deep. The limit keeps every walk of the tree far from the end of the stack. */
const MAX_DEPTH = 64;

/** An element whose attributes are read one by one. A bad value gets a warning, and counts as absent. */
export class XmlElement {
  readonly children: XmlElement[] = [];
  text = "";
  private readonly asked = new Set<string>();

  constructor(
    readonly name: string,
    readonly at: Place,
    private readonly attributes: Readonly<Record<string, string>>,
    private readonly diagnostics: Diagnostics,
  ) {}

  attribute<T>(name: string, read: (text: string) => T): T | undefined {
    this.asked.add(name);
    const text = this.attributes[name];
    return text === undefined
      ? undefined
      : this.diagnostics.attempt(this.at, `<${this.name}> ${name}`, () => read(text));
  }

  /** For an element whose attributes' names are the author's own. */
  get attributeNames(): string[] {
    return Object.keys(this.attributes);
  }

  /** Call this last: an attribute is unknown if nothing has asked for it. */
  warnOfUnknown(knownChildren: readonly string[]): void {
    for (const name of Object.keys(this.attributes).filter((key) => !this.asked.has(key))) {
      this.diagnostics.warn(
        this.at,
        `<${this.name}> has no attribute ${quoted(name)}${didYouMean(name, this.asked)}`,
      );
    }
    if (this.name !== "text" && this.text.trim() !== "")
      this.diagnostics.warn(this.at, `${quoted(this.text.trim())} is not shown; put it inside <text>`);
    for (const { name, at } of this.children.filter((child) => !knownChildren.includes(child.name))) {
      this.diagnostics.warn(
        at,
        `<${this.name}> cannot hold ${quoted(name)}${didYouMean(name, knownChildren)}`,
      );
    }
  }
}

/**
 * Reads XML as skin authors write it: names in any case, unquoted values, and `leaves` left unclosed.
 * Returns the elements at the top, or undefined after an error has been recorded.
 */
export function parseXml(
  file: string,
  written: string,
  leaves: readonly string[],
  diagnostics: Diagnostics,
  ifUnclosed: "error" | "warn" = "error",
): XmlElement[] | undefined {
  // The slash of `<a b=1/>` closes the element, as does a backslash typed for it. The parser
  // would take it for part of the value.
  const content = written.replace(/(=[^\s"'<>=]{1,400})[/\\]>/g, "$1 />");
  const document = new XmlElement("", { file, line: 1 }, {}, diagnostics);
  const open = [document];
  let [line, counted] = [1, 0];
  let tooDeep: Place | undefined;
  let unclosed: XmlElement | undefined;
  let ended = false;

  const parser: Parser = new Parser(
    {
      onopentag(name: string, attributes: Record<string, string>): void {
        for (; counted < parser.startIndex; counted++) line += content[counted] === "\n" ? 1 : 0;
        const element = new XmlElement(name, { file, line }, attributes, diagnostics);
        open.findLast((holder) => !leaves.includes(holder.name))?.children.push(element);
        if (open.push(element) > MAX_DEPTH) tooDeep ??= element.at;
      },
      ontext(text: string): void {
        const element = open.at(-1);
        if (element) element.text += text;
      },
      onclosetag(_: string, isImplied: boolean): void {
        const element = open.pop();
        if (!element || leaves.includes(element.name)) return;
        const closesItself = content[parser.endIndex - 1] === "/";
        if (ended) unclosed ??= element;
        else if (isImplied && !closesItself)
          diagnostics.warn(
            element.at,
            `this <${element.name}>, or one within it, is never closed; add </${element.name}>`,
          );
      },
    },
    { xmlMode: true, lowerCaseTags: true, lowerCaseAttributeNames: true },
  );
  parser.write(content);
  ended = true;
  parser.end();

  if (tooDeep) diagnostics.error(tooDeep, `elements are nested over ${MAX_DEPTH} deep; close those above`);
  else if (unclosed)
    diagnostics[ifUnclosed](
      unclosed.at,
      `the file ends inside this <${unclosed.name}>; add </${unclosed.name}>`,
    );
  return tooDeep || (unclosed && ifUnclosed === "error") ? undefined : document.children;
}

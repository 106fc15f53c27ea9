import { Parser } from "htmlparser2";
import type { Diagnostics, Place } from "./diagnostics.ts";
import { quoted } from "./printable.ts";
import { didYouMean } from "./suggestion.ts";

/** A busy page is eight deep. The limit keeps every walk of the tree far from the end of the stack. */
export const MAX_DEPTH = 64;
/** Elements that are left unclosed stay open until the one around them ends. */
const MAX_OPEN = 5000;

/** An element whose attributes are read one by one. A bad value gets a warning, and counts as absent. */
export class XmlElement {
  readonly children: XmlElement[] = [];
  text = "";
  private showsText = false;
  private readonly asked = new Set<string>();

  constructor(
    readonly name: string,
    readonly at: Place,
    private readonly attributes: Readonly<Record<string, string>>,
    private readonly diagnostics: Diagnostics,
  ) {}

  attribute<T>(name: string, read: (text: string) => T): T | undefined {
    this.asked.add(name);
    const text = Object.hasOwn(this.attributes, name) ? this.attributes[name] : undefined;
    return text === undefined
      ? undefined
      : this.diagnostics.attempt(this.at, `<${this.name}> ${name}`, () => read(text));
  }

  /** Its children of one name. */
  all(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name);
  }

  /** Its text, for an element that shows it. */
  takeText(): string {
    this.showsText = true;
    return this.text;
  }

  /** A copy with no children, whose text and attributes have been through `change`. */
  withValues(change: (text: string) => string): XmlElement {
    const attributes = Object.entries(this.attributes).map(([name, text]) => [name, change(text)]);
    const copy = new XmlElement(this.name, this.at, Object.fromEntries(attributes), this.diagnostics);
    copy.text = change(this.text);
    return copy;
  }

  /** A copy that has the attributes and children of `base` under its own, and lacks the attributes in `without`. */
  over(base: XmlElement | undefined, without: readonly string[]): XmlElement {
    const own = Object.entries(this.attributes).filter(([name]) => !without.includes(name));
    const copy = new XmlElement(
      this.name,
      this.at,
      { ...base?.attributes, ...Object.fromEntries(own) },
      this.diagnostics,
    );
    copy.children.push(...(base?.children ?? []), ...this.children);
    copy.text = `${base?.text ?? ""}${this.text}`;
    return copy;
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
    // Manuals write three dots for what they leave out, and people copy them.
    if (!this.showsText && /[^\s.…]/.test(this.text))
      this.diagnostics.warn(this.at, `${quoted(this.text.trim())} is not shown; put it inside <text>`);
    for (const { name, at } of this.children.filter((child) => !knownChildren.includes(child.name))) {
      this.diagnostics.warn(
        at,
        `<${this.name}> cannot hold ${quoted(name)}${didYouMean(name, knownChildren)}`,
      );
    }
  }
}

/** Text, a value in straight quotes, or one in curly quotes. */
const TEXT_OR_VALUE = />[^<]*|=\s*(?:"[^"]*"|'[^']*')|(=\s*)[“”„]([^“”"\n]*)[“”"]/g;

/** A Mac's TextEdit curls the quotes that are typed. Those in text, and within a value, are the author's. */
function withStraightQuotes(xml: string): string {
  return xml.replace(TEXT_OR_VALUE, (whole, equals?: string, value?: string) =>
    equals === undefined ? whole : `${equals}"${value}"`,
  );
}

/**
 * Reads XML as skin authors write it: names in any case, unquoted values, and `leaves` left unclosed. Each of
 * those comes with the few elements that it can hold all the same.
 * Returns the elements at the top, or undefined after an error has been recorded.
 */
export function parseXml(
  file: string,
  written: string,
  leaves: Readonly<Record<string, readonly string[]>>,
  diagnostics: Diagnostics,
  ifUnclosed: "error" | "warn" = "error",
): XmlElement[] | undefined {
  // The slash of `<a b=1/>` closes the element, as does a backslash typed for it. The parser
  // would take it for part of the value.
  const content = withStraightQuotes(written).replace(/(=[^\s"'<>=]{1,400})[/\\]>/g, "$1 />");
  const document = new XmlElement("", { file, line: 1 }, {}, diagnostics);
  const open = [document];
  const isLeaf = ({ name }: XmlElement): boolean => Object.hasOwn(leaves, name);
  let [line, counted, depth] = [1, 0, 0];
  let tooDeep: Place | undefined;
  let unclosed: XmlElement | undefined;
  let ended = false;

  const parser: Parser = new Parser(
    {
      onopentag(name: string, attributes: Record<string, string>): void {
        for (; counted < parser.startIndex; counted++) line += content[counted] === "\n" ? 1 : 0;
        const element = new XmlElement(name, { file, line }, attributes, diagnostics);
        open
          .findLast((holder) => !isLeaf(holder) || leaves[holder.name]?.includes(name))
          ?.children.push(element);
        depth += Number(!isLeaf(element));
        if (open.push(element) <= MAX_OPEN && depth < MAX_DEPTH) return;
        tooDeep ??= element.at;
        parser.pause();
      },
      ontext(text: string): void {
        const element = open.at(-1);
        if (element) element.text += text;
      },
      onclosetag(_: string, isImplied: boolean): void {
        const element = open.pop();
        if (!element || isLeaf(element)) return;
        depth--;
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

import { basename } from "node:path";
import { Diagnostics, type Place } from "../../base/diagnostics.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { readTextFile } from "../../base/text-file.ts";
import { parseXml, type XmlElement } from "../../base/xml.ts";
import { LineRefusal } from "../codecs/picture.ts";
import { isScriptFile } from "../codecs/source.ts";
import type { ColourNames } from "../parse-colour.ts";
import type { Font } from "../text/font.ts";
import { type Attributes, type Checking, OF_A_LAYER, OF_A_PICTURE } from "./attributes.ts";
import type { Tag } from "./element.ts";
import { Scope } from "./scope.ts";
import type { Attribute, Script, Source, Step } from "./script.ts";
import { IDLE_TAGS, TAGS } from "./tags.ts";

/** AfterStep's own go three deep. */
const MAX_SCRIPT_DEPTH = 16;
/** In a script and all that it uses, counting each use. AfterStep's longest has about 30. */
const MAX_ELEMENTS = 10_000;

const LEAVES: Readonly<Record<string, readonly string[]>> = Object.fromEntries(
  [...TAGS].filter(([, { holds }]) => !holds).map(([name]) => [name, []]),
);
const NAMING_ATTRIBUTES: readonly string[] = ["refid", "crefid", "fgimage", "bgimage"];
const ANY_SIZE = { width: 1, height: 1 };

/** What a script may reach. */
export interface ScriptContext {
  readonly colours: ColourNames;
  /** The path of a picture that the script in `from` names. Refuses one that is missing or out of bounds. */
  picture(name: string, from: string): string;
  font(name: string, at: Place): Font;
}

/** A fault that no warning could stand in for. */
class Fatal extends Error {
  constructor(
    readonly at: Place,
    message: string,
  ) {
    super(message);
  }
}

class ScriptReader {
  readonly files: string[] = [];
  private readonly open: string[] = [];
  private readonly ids = new Set<string>();
  /** Values are not known until the script runs; this finds the names that nothing sets. */
  private readonly scope: Scope;
  private elements = 0;

  constructor(
    private readonly context: ScriptContext,
    private readonly diagnostics: Diagnostics,
  ) {
    this.scope = new Scope(context.colours, ANY_SIZE);
  }

  readFile(file: string, from: Place): Step[] {
    if (this.open.includes(file))
      throw new Fatal(from, `${quoted(basename(file))} uses itself; name another picture`);
    if (this.open.length === MAX_SCRIPT_DEPTH)
      throw new Fatal(
        from,
        `scripts use each other over ${MAX_SCRIPT_DEPTH} deep; put some of them into one`,
      );
    this.numberOf(file);
    const own = new Diagnostics();
    const content = readTextFile(file, own);
    const top = content === undefined ? undefined : parseXml(file, content, LEAVES, own, "warn");
    this.open.push(file);
    const steps = top?.flatMap((element) => this.readElement(element, false) ?? []);
    this.open.pop();
    for (const warning of own.warnings) this.diagnostics.warn(warning, warning.message);
    if (!steps) throw new Fatal(own.errors[0] ?? from, own.errors[0]?.message ?? "the script cannot be read");
    return steps;
  }

  private readElement(element: XmlElement, isLayer: boolean): Step | undefined {
    const { name, at } = element;
    if (++this.elements > MAX_ELEMENTS)
      throw new Fatal(
        at,
        `the script and those that it uses have over ${MAX_ELEMENTS} elements; simplify it`,
      );
    const [tag, idle] = [TAGS.get(name), IDLE_TAGS.get(name)];
    if (idle) this.diagnostics.warn(at, `<${name}> has no effect: ${idle}`);
    else if (!tag)
      this.diagnostics.warn(
        at,
        `an image script has no element ${quoted(name)}${didYouMean(name, TAGS.keys())}`,
      );
    if (!tag) return undefined;

    const held = tag.holds === "elements" ? element.children : [];
    const children = held.flatMap((child) => this.readElement(child, name === "composite") ?? []);
    // As in AfterStep, a tint that the element has itself is not applied again to its layer.
    const kinds = tag.statement
      ? tag.attributes
      : { ...OF_A_PICTURE, ...(isLayer && OF_A_LAYER), ...tag.attributes };
    const attributes = this.readAttributes(element, kinds);
    const text = tag.holds === "text" ? element.takeText() : "";
    if (!idle) element.warnOfUnknown(held.map((child) => child.name));
    if (!this.isComplete(element, tag, attributes)) return undefined;
    this.learnNames(element, attributes);
    return {
      tag: name,
      file: this.numberOf(at.file),
      line: at.line,
      attributes,
      text,
      children,
    };
  }

  private readAttributes(element: XmlElement, kinds: Attributes): Record<string, Attribute> {
    const checking: Checking = {
      scope: this.scope,
      source: (name) => this.sourceOf(name, element.at),
      font: (name) => this.context.font(name, element.at),
    };
    const attributes: Record<string, Attribute> = {};
    for (const [name, kind] of Object.entries(kinds)) {
      const value = element.attribute(name, (text) => kind(text, checking));
      if (value !== undefined) attributes[name] = value;
    }
    return attributes;
  }

  private isComplete(
    element: XmlElement,
    { required = [] }: Tag,
    attributes: Record<string, Attribute>,
  ): boolean {
    // One that is there, but bad, has had its warning.
    for (const name of required.filter((key) => element.attribute(key, String) === undefined))
      this.diagnostics.warn(element.at, `<${element.name}> needs ${name}="…", and is left out`);
    return required.every((name) => name in attributes);
  }

  private learnNames({ name: tag, at }: XmlElement, attributes: Record<string, Attribute>): void {
    const { id, name, var: variable, domain } = attributes as Record<string, string | undefined>;
    const recalls = tag === "recall" && !attributes.default_src;
    for (const key of recalls ? [...NAMING_ATTRIBUTES, "srcid"] : NAMING_ATTRIBUTES) {
      const used = attributes[key];
      if (typeof used === "string" && !this.ids.has(used))
        this.diagnostics.warn(
          at,
          `<${tag}> ${key}: no picture above has the id ${quoted(used)}${didYouMean(used, this.ids)}`,
        );
    }
    if (id !== undefined) {
      this.ids.add(id);
      this.scope.setSize(id, ANY_SIZE);
    }
    if (variable !== undefined) this.scope.set(variable, 1, domain);
    if (name !== undefined) this.scope.setColour(name, 0, domain);
  }

  private sourceOf(name: string, at: Place): Source {
    if (name === "xroot:") throw new Refusal("there is no X root window; name a picture");
    const file = this.context.picture(name, at.file);
    return isScriptFile(file) ? { steps: this.readFile(file, at) } : { file: this.numberOf(file) };
  }

  private numberOf(file: string): number {
    return this.files.includes(file) ? this.files.indexOf(file) : this.files.push(file) - 1;
  }
}

/**
 * Checks an image script and finds its files. An element or attribute that is wrong gets a warning, and is left
 * out. It refuses only a script that cannot be parsed, or that passes a limit.
 */
export function readScript(file: string, context: ScriptContext, diagnostics: Diagnostics): Script {
  const reader = new ScriptReader(context, diagnostics);
  try {
    return { steps: reader.readFile(file, { file, line: 1 }), files: reader.files, colours: context.colours };
  } catch (error) {
    if (!(error instanceof Fatal)) throw error;
    throw faultIn(file, error.at, error.message);
  }
}

/** A fault in a script that another one uses also names that file. */
export function faultIn(script: string, { file, line }: Place, message: string): LineRefusal {
  return file === script ? new LineRefusal(message, line) : new LineRefusal(`${file}:${line}: ${message}`, 1);
}

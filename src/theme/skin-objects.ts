/** The objects of a theme's skin files, and their reuse. */
import type { Diagnostics, Place } from "../base/diagnostics.ts";
import { quoted } from "../base/printable.ts";
import { didYouMean } from "../base/suggestion.ts";
import { MAX_DEPTH, type XmlElement } from "../base/xml.ts";
import { namesToTry } from "./object-names.ts";

/** With every use written out. The bundled theme has under a thousand. */
const MAX_ELEMENTS = 100_000;
/** Of an attribute or a text, once its parameters are filled in. Passing one on twice doubles it at each level. */
const MAX_FILLED_LENGTH = 65_536;

const PARAMETER = /\$\$|\$\{(\w+)\}|\$([a-z_]\w*)/gi;

type Arguments = ReadonlyMap<string, string>;

/** A fault after which the theme cannot be shown. */
export class SkinFault extends Error {
  constructor(
    readonly at: Place,
    message: string,
  ) {
    super(message);
  }
}

export function objectName(object: XmlElement): string {
  return object.attribute("name", String) ?? object.name;
}

/** A `$` that starts no parameter's name, as in a price, stays as it is. */
function filled(text: string, given: Arguments, at: Place, diagnostics: Diagnostics): string {
  if (given.size === 0) return text;
  const result = text.replace(PARAMETER, (whole: string, braced?: string, bare?: string): string => {
    const name = braced ?? bare;
    if (name === undefined) return "$";
    const hint = given.has(name.toLowerCase()) ? "" : didYouMean(name, given.keys());
    if (hint) diagnostics.warn(at, `this object has no parameter ${quoted(name)}${hint}`);
    return given.get(name.toLowerCase()) ?? whole;
  });
  if (result.length > MAX_FILLED_LENGTH)
    throw new SkinFault(
      at,
      `with its parameters, a value here has over ${MAX_FILLED_LENGTH} characters; shorten it`,
    );
  return result;
}

export class SkinObjects {
  private readonly byName = new Map<string, XmlElement>();
  private readonly used = new Set<XmlElement>();
  private elements = 0;

  /** `roots` has each object, with the `<layout>` that it stands in. */
  constructor(
    private readonly roots: ReadonlyMap<XmlElement, XmlElement | undefined>,
    private readonly diagnostics: Diagnostics,
  ) {
    for (const object of roots.keys()) {
      const key = namesToTry(objectName(object))[0] ?? "";
      const earlier = this.byName.get(key);
      if (earlier?.attributeNames.includes("name"))
        diagnostics.warn(
          earlier.at,
          `a later object is also called ${quoted(objectName(earlier))}, and is used instead`,
        );
      this.byName.set(key, object);
    }
  }

  /** Whether it can stand by itself, with a default for each of its parameters. */
  isComplete(object: XmlElement): boolean {
    return object.all("param").every((param) => param.attributeNames.includes("default"));
  }

  isUsed(object: XmlElement): boolean {
    return this.used.has(object);
  }

  /** A copy of an object, in which each `<use>` holds what its own object does. */
  expand(object: XmlElement): XmlElement {
    return this.copy(object, this.argumentsOf(object, undefined), [object], 1);
  }

  private copy(
    element: XmlElement,
    given: Arguments,
    within: readonly XmlElement[],
    depth: number,
  ): XmlElement {
    const { at } = element;
    if (++this.elements > MAX_ELEMENTS)
      throw new SkinFault(
        at,
        `with each <use> written out, the skins have over ${MAX_ELEMENTS} elements; use fewer`,
      );
    if (depth > MAX_DEPTH)
      throw new SkinFault(
        at,
        `with each <use> written out, elements are nested over ${MAX_DEPTH} deep; flatten them`,
      );
    const copy = element.withValues((text) => filled(text, given, at, this.diagnostics));
    const children = element.children.filter(({ name }) => name !== "param" || element.name !== "object");
    copy.children.push(...children.map((child) => this.copy(child, given, within, depth + 1)));
    return element.name === "use" ? this.use(copy, within, depth) : copy;
  }

  /** The object's attributes and children, and over them those of the `<use>`. */
  private use(use: XmlElement, within: readonly XmlElement[], depth: number): XmlElement {
    const name = use.attribute("object", String) ?? "";
    const object = namesToTry(name)
      .map((key) => this.byName.get(key))
      .find((found) => found !== undefined);
    if (!object) {
      const hint =
        didYouMean(name, [...this.byName.values()].map(objectName)) || '; name one with object="…"';
      this.diagnostics.warn(use.at, `<use>: no skin has an object ${quoted(name)}${hint}`);
      return use.over(
        undefined,
        use.attributeNames.filter((key) => key !== "size" && key !== "weight"),
      );
    }
    if (within.includes(object)) {
      const chain = [...within.slice(within.indexOf(object)), object].map(objectName).join(" > ");
      throw new SkinFault(
        use.at,
        `the object ${quoted(objectName(object))} uses itself (${chain}); remove one of these uses`,
      );
    }
    this.used.add(object);
    const given = this.argumentsOf(object, use);
    const root = object.at.file === use.at.file ? undefined : this.roots.get(object);
    const lettering = root?.withValues(String).over(undefined, ["format"]);
    const content = this.copy(object, given, [...within, object], depth).over(lettering, []);
    return use.over(content, ["object", ...given.keys()]);
  }

  private argumentsOf(object: XmlElement, use: XmlElement | undefined): Arguments {
    const given = new Map<string, string>();
    for (const param of object.all("param")) {
      const [name = "", usual] = [
        param.attribute("name", (text) => text.trim().toLowerCase()),
        param.attribute("default", String),
      ];
      param.warnOfUnknown([]);
      const value = use?.attribute(name, String) ?? usual;
      if (!/^[a-z_]\w*$/.test(name))
        this.diagnostics.warn(param.at, "<param> needs a name of letters, digits and _");
      else if (value === undefined && use)
        this.diagnostics.warn(use.at, `<use>: ${quoted(objectName(object))} needs ${name}="…"`);
      given.set(name, value ?? "");
    }
    return given;
  }
}

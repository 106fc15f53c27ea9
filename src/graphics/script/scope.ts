import type { Size } from "../../base/geometry.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import type { Colour } from "../colour.ts";
import { COMPONENTS, type ColourNames, parseColour } from "../parse-colour.ts";
import { evaluate } from "./expression.ts";

/** The icons of AfterStep's menus, unless a look says otherwise. */
const MINI_PIXMAP: Size = { width: 24, height: 24 };

/** The variables and colours that a script has so far. Their names ignore case. */
export class Scope {
  private readonly variables = new Map<string, number>();
  private readonly colours: Record<string, Colour> = Object.create(null);

  constructor(scheme: ColourNames, screen: Size, miniPixmap: Size = MINI_PIXMAP) {
    this.setSize("xroot", screen);
    this.setSize("minipixmap", miniPixmap);
    for (const [name, colour] of Object.entries(scheme)) this.setColour(name, colour, "ascs");
  }

  set(name: string, value: number, domain?: string): void {
    this.variables.set((domain ? `${domain}.${name}` : name).toLowerCase(), value);
  }

  setSize(name: string, { width, height }: Size): void {
    this.set("width", width, name);
    this.set("height", height, name);
  }

  /** Each of its parts becomes a variable too. */
  setColour(name: string, colour: Colour, domain?: string): void {
    this.colours[name] = colour;
    for (const [part, { get }] of COMPONENTS) this.set(`${name}.${part}`, Math.round(get(colour)), domain);
  }

  colour(text: string): Colour {
    return parseColour(text, this.colours);
  }

  number(text: string, whole = 0): number {
    return evaluate(text, (name) => this.variable(name), whole);
  }

  private variable(name: string): number {
    const value = this.variables.get(name.toLowerCase());
    if (value !== undefined) return value;
    const hint = didYouMean(name, this.variables.keys()) || "; give it a value with <set>";
    throw new Refusal(`there is no variable ${quoted(`$${name}`)}${hint}`);
  }
}

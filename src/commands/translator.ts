import { Owner, type Releasable } from "../base/owner.ts";
import { variablesIn } from "./formula.ts";
import { LANGUAGE, languageCode } from "./locale.ts";
import { Template } from "./template.ts";
import type { Value, VariableSource, VariableStore } from "./variables.ts";

/** Ten pages of small print. It also bounds strings that repeat each other. */
export const MAX_STRING_LENGTH = 32_768;
/** A string that uses a string that uses a third is already rare. */
export const MAX_STRING_DEPTH = 8;

export interface Language {
  readonly code: string;
  /** Templates, by their keys in lower case. */
  readonly strings: Readonly<Record<string, string>>;
}

/** `welcome` for the variable `t.Welcome`. */
export function stringKeyOf(variable: string): string | undefined {
  return /^t\./i.test(variable) ? variable.slice(2).toLowerCase() : undefined;
}

export function variablesOfTemplate(text: string): string[] {
  return [...new Set(new Template(text).formulas.flatMap(variablesIn))];
}

/** The one with this code; or else, for `fr-CA` or `fr`, the first kind of French. */
export function findLanguage<Found extends Language>(
  languages: readonly Found[],
  wanted: Value | undefined,
): Found | undefined {
  const code = languageCode(String(wanted ?? ""));
  const [base] = code?.split("-") ?? [];
  return (
    languages.find((language) => language.code === code) ??
    languages.find((language) => language.code === base) ??
    languages.find((language) => language.code.split("-")[0] === base)
  );
}

function stringOf(language: Language | undefined, key: string): string | undefined {
  return language && Object.hasOwn(language.strings, key) ? language.strings[key] : undefined;
}

/** A theme's strings as the variables `t.…`, in front of the kiosk's own. None is stored: each is worked out when read. */
export class Translator implements VariableStore {
  private readonly templates = new Map<string, Template>();

  /** The first language is the default. */
  constructor(
    private readonly languages: readonly Language[],
    private readonly outer: VariableStore,
  ) {}

  get(name: string, scope: VariableSource = this): Value | undefined {
    return this.keyOf(name) === undefined
      ? this.outer.get(name)
      : this.speaking(this.current, scope).get(name);
  }

  set(name: string, value: Value): void {
    this.outer.set(name, value);
  }

  watch(name: string, changed: () => void, scope: VariableSource = this): Releasable {
    if (this.keyOf(name) === undefined) return this.outer.watch(name, changed);
    const watchers = new Owner();
    const names = new Set([name.toLowerCase(), LANGUAGE]);
    for (const used of names) {
      const key = this.keyOf(used);
      if (key === undefined) watchers.own(scope.watch(used, changed));
      else for (const inner of this.variablesOf(key)) names.add(inner.toLowerCase());
    }
    return watchers;
  }

  /** Whether a label uses a string. Any other is plain text, braces and all, as AfterStep has it. */
  translates(label: string): boolean {
    return label.includes("{") && variablesOfTemplate(label).some((name) => this.keyOf(name) !== undefined);
  }

  /** A label in the language in use. */
  label(label: string): string {
    return this.labelIn(this.current, label);
  }

  /** A label in the default language, by which programs know its button. */
  nameOf(label: string): string {
    return this.labelIn(this.languages[0], label);
  }

  /** A label in each language, for making room. */
  everyLabel(label: string): string[] {
    return this.translates(label) ? this.languages.map((language) => this.labelIn(language, label)) : [label];
  }

  private get current(): Language | undefined {
    return findLanguage(this.languages, this.outer.get(LANGUAGE)) ?? this.languages[0];
  }

  /** In a theme without strings, `t.inside` is a variable like any other. */
  private keyOf(name: string): string | undefined {
    const key = stringKeyOf(name);
    const isKnown =
      key !== undefined && this.languages.some((language) => stringOf(language, key) !== undefined);
    return isKnown ? key : undefined;
  }

  private labelIn(language: Language | undefined, label: string): string {
    return this.translates(label) ? this.template(label).fill(this.speaking(language, this)) : label;
  }

  private variablesOf(key: string): string[] {
    return this.languages.flatMap((language) =>
      this.template(stringOf(language, key) ?? "").formulas.flatMap(variablesIn),
    );
  }

  private template(text: string): Template {
    const template = this.templates.get(text) ?? new Template(text);
    this.templates.set(text, template);
    return template;
  }

  /** `fr-CA` falls back to `fr`, and that to the default. */
  private textOf(language: Language | undefined, key: string): string {
    const base = this.languages.find(({ code }) => code === language?.code.split("-")[0]);
    return stringOf(language, key) ?? stringOf(base, key) ?? stringOf(this.languages[0], key) ?? "";
  }

  /** For one reading: each string is filled once, and is empty within itself. */
  private speaking(language: Language | undefined, scope: VariableSource): VariableSource {
    const filled = new Map<string, string>();
    let depth = 0;
    const source: VariableSource = {
      watch: (name, changed) => scope.watch(name, changed),
      get: (name) => {
        const key = this.keyOf(name);
        if (key === undefined) return scope.get(name);
        if (filled.has(key) || depth === MAX_STRING_DEPTH) return filled.get(key);
        filled.set(key, "");
        depth++;
        filled.set(key, this.template(this.textOf(language, key)).fill(source).slice(0, MAX_STRING_LENGTH));
        depth--;
        return filled.get(key);
      },
    };
    return source;
  }
}

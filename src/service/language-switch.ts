import { alternatives, quoted } from "../base/printable.ts";
import { type Command, command } from "../commands/command.ts";
import { CommandError } from "../commands/command-error.ts";
import { ENGLISH, LANGUAGE } from "../commands/locale.ts";
import { optional, suggesting, word } from "../commands/parameters.ts";
import { findLanguage, type Language } from "../commands/translator.ts";
import type { Variables } from "../commands/variables.ts";
import type { Theme } from "../theme/theme.ts";

const MOVES = ["next", "previous", "default"] as const;

/** Keeps the variable `language` at one that the theme has. Everything else follows that variable. */
export class LanguageSwitch {
  readonly command: Command = command({
    name: "Language",
    summary: "Switch to a language by its code, or to the next, previous or default one. Alone, list them.",
    right: "theme",
    parameters: { language: optional(suggesting(word(String), () => [...this.codes, ...MOVES])) },
    run: ({ language }) =>
      language === undefined
        ? { language: this.current?.code ?? ENGLISH, languages: this.codes }
        : this.variables.set(LANGUAGE, this.named(language).code),
  });
  private languages: readonly Language[] = [];

  constructor(private readonly variables: Variables) {}

  /** A choice of language outlasts a change of theme, if the new one has it. An old default does not. */
  begin(theme: Theme): void {
    const [oldDefault] = this.languages;
    const chosen = this.variables.get(LANGUAGE);
    this.languages = theme.languages?.all ?? [];
    if (!oldDefault && this.languages.length === 0) return;
    const kept = chosen === oldDefault?.code ? undefined : findLanguage(this.languages, chosen);
    this.variables.set(LANGUAGE, (kept ?? this.languages[0])?.code ?? ENGLISH);
  }

  private get codes(): string[] {
    return this.languages.map(({ code }) => code);
  }

  private get current(): Language | undefined {
    return findLanguage(this.languages, this.variables.get(LANGUAGE)) ?? this.languages[0];
  }

  private named(text: string): Language {
    const { languages, codes } = this;
    const index = codes.indexOf(this.current?.code ?? "");
    const places = { next: (index + 1) % codes.length, previous: index - 1, default: 0 };
    const move = MOVES.find((name) => name === text.toLowerCase());
    const language = move ? languages.at(places[move]) : findLanguage(languages, text);
    if (language) return language;
    throw new CommandError(
      "not-found",
      codes.length === 0
        ? "the theme has no languages; add strings/en.toml and others like it"
        : `the theme has no language ${quoted(text)}; use ${alternatives([...codes, "next"])}`,
    );
  }
}

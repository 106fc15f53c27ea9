import { blockOf, type Keywords, needed, type Subject, subjectOf } from "./keywords.ts";
import { type Look, PLAIN_LOOK } from "./look.ts";
import type { Style } from "./style.ts";
import { STYLE_KEYWORDS } from "./style-keywords.ts";

export const LOOK_KEYWORDS: Keywords<Map<string, Style>> = {
  MyStyle: {
    usage: "name",
    summary: "Begin a style, which `~MyStyle` ends. Defining a name again adds to it.",
    open: (others, setting) => {
      const name = setting.diagnostics.attempt(setting.at, "MyStyle", () =>
        needed(setting, "the name").toLowerCase(),
      );
      const style = others.get(name ?? "") ?? {};
      if (name) others.set(name, style);
      return blockOf("style", "~MyStyle", STYLE_KEYWORDS, { style, others });
    },
  },
};

/** Gathers the lines of one look. */
export class LookReader {
  /** By name, in lower case. */
  readonly styles = new Map<string, Style>();
  readonly subject: Subject = subjectOf(LOOK_KEYWORDS, this.styles);

  get look(): Look {
    return PLAIN_LOOK;
  }
}

/** The letters of each on-screen layout, and what a long press offers. */
import { TOUCH_LAYOUTS, type TouchLayout } from "../../theme/typing.ts";

export interface Alphabet {
  /** In its own language, for the space bar. */
  readonly name: string;
  readonly rows: readonly [string, string, string];
  /** Words, each a key and then what it offers before the usual ones. */
  readonly accents?: string;
  /** Other languages, and layouts of physical keyboards, that it stands for. */
  readonly also?: string;
}

const QWERTY = ["qwertyuiop", "asdfghjkl", "zxcvbnm"] as const;

export const ALPHABETS: Readonly<Record<TouchLayout, Alphabet>> = {
  en: { name: "English", rows: QWERTY },
  fr: {
    name: "Français",
    rows: ["azertyuiop", "qsdfghjklm", "wxcvbn'"],
    accents: "aàâæ iîï oôœ uùûü",
    also: "be",
  },
  de: {
    name: "Deutsch",
    rows: ["qwertzuiopü", "asdfghjklöä", "yxcvbnm"],
    accents: "aä oö uü",
    also: "at ch",
  },
  es: { name: "Español", rows: ["qwertyuiop", "asdfghjklñ", "zxcvbnm"], accents: "uúü", also: "latam" },
  it: { name: "Italiano", rows: QWERTY, accents: "aà eèé iì oò uù" },
  pt: {
    name: "Português",
    rows: ["qwertyuiop", "asdfghjklç", "zxcvbnm"],
    accents: "aáãâà eéê oóõô",
    also: "br",
  },
  sv: { name: "Svenska", rows: ["qwertyuiopå", "asdfghjklöä", "zxcvbnm"], also: "se fi" },
  da: { name: "Dansk", rows: ["qwertyuiopå", "asdfghjklæø", "zxcvbnm"], also: "dk no nb nn" },
  pl: { name: "Polski", rows: QWERTY, accents: "aą cć eę nń sś zżź" },
  tr: { name: "Türkçe", rows: ["qwertyuıopğü", "asdfghjklşi", "zxcvbnmöç"] },
  ru: { name: "Русский", rows: ["йцукенгшщзх", "фывапролджэ", "ячсмитьбю"], accents: "её ьъ" },
  uk: { name: "Українська", rows: ["йцукенгшщзхї", "фівапролджє'", "ячсмитьбю"], accents: "гґ", also: "ua" },
  el: {
    name: "Ελληνικά",
    rows: ["ςερτυθιοπ", "ασδφγηξκλ", "ζχψωβνμ"],
    accents: "αά εέ ηή ιίϊΐ οό υύϋΰ ωώ",
    also: "gr",
  },
};

const USUAL_ACCENTS =
  "aáàâäãåæ cçćč dď eéèêëěę gğ iíìîï lł nñńň oóòôöõøœ rř sßśšş tť uúùûüů yýÿ zžźż .,?!':- -–— ?¿ !¡ \"«»„“” '‘’ $¢¥₽₹ %‰ =≠≈ 0°";

/** The likeliest first. */
export function accentsOf(character: string, layout: TouchLayout): string[] {
  const words = `${ALPHABETS[layout].accents ?? ""} ${USUAL_ACCENTS}`.split(" ");
  return [...new Set(words.filter((word) => word[0] === character).flatMap((word) => [...word.slice(1)]))];
}

/** Turkish has a capital of its own for i. A letter whose capital is two letters, as ß's is, stays. */
export function capitalOf(text: string, layout: TouchLayout): string {
  if (layout === "tr" && text === "i") return "İ";
  const capital = text.toUpperCase();
  return capital.length === 1 ? capital : text;
}

export function isLatin(layout: TouchLayout): boolean {
  return ALPHABETS[layout].rows.join("").includes("q");
}

/** For a language such as `fr-CA`, or a physical keyboard's layout such as `gr` or `ch-fr`. */
function layoutFor(name: string): TouchLayout | undefined {
  const [first = ""] = name.toLowerCase().split(/[-_]/);
  return TOUCH_LAYOUTS.find(
    (layout) => layout === first || ALPHABETS[layout].also?.split(" ").includes(first),
  );
}

/** Those that are stated; or else that of the first of `names` that has one, and English beside another script. */
export function chooseLayouts(stated: readonly TouchLayout[], ...names: string[]): readonly TouchLayout[] {
  if (stated.length > 0) return stated;
  const layout = names.map(layoutFor).find(Boolean) ?? "en";
  return isLatin(layout) ? [layout] : [layout, "en"];
}

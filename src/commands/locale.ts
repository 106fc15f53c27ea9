/** What a language says of dates and numbers. Intl's first use is slow and costs megabytes, so English does without. */
import type { VariableSource } from "./variables.ts";

/** The variable that holds the code of the language in use. */
export const LANGUAGE = "language";
export const ENGLISH = "en";

export interface Locale {
  weekday(date: Date): string;
  month(date: Date): string;
  /** Day, month and year, in the language's order. */
  date(date: Date): string;
  /** The decimal mark, and the one between thousands. */
  marks(): { readonly point: string; readonly group: string };
}

export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
export const MONTHS =
  "January February March April May June July August September October November December".split(" ");

const PLAIN_ENGLISH: Locale = {
  weekday: (date) => WEEKDAYS[date.getDay()] ?? "",
  month: (date) => MONTHS[date.getMonth()] ?? "",
  date: (date) => `${date.getDate()} ${MONTHS[date.getMonth()]} ${date.getFullYear()}`,
  marks: () => ({ point: ".", group: "," }),
};

/** `pt_br` is `pt-BR`. Undefined for what is not a language, with perhaps a script and a region. */
export function languageCode(text: string): string | undefined {
  const [, language, script, region] =
    /^([a-z]{2,3})(?:[-_]([a-z]{4}))?(?:[-_]([a-z]{2}|\d{3}))?$/.exec(text.trim().toLowerCase()) ?? [];
  const titled = script?.replace(/^./, (first) => first.toUpperCase());
  return language && [language, titled, region?.toUpperCase()].filter(Boolean).join("-");
}

function once<Result>(make: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= make());
}

function localeFromIntl(code: string): Locale {
  const writer = (options: Intl.DateTimeFormatOptions): ((date: Date) => string) => {
    const format = once(
      () => new Intl.DateTimeFormat([code, "en-GB"], { ...options, calendar: "gregory", timeZone: "UTC" }),
    );
    // A format keeps the time zone that it was made in, and the device's may change.
    return (date) => format().format(Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()));
  };
  const marks = once(() => {
    const parts = new Intl.NumberFormat([code, ENGLISH], { numberingSystem: "latn" }).formatToParts(
      1234567.5,
    );
    const mark = (type: string): string => parts.find((part) => part.type === type)?.value ?? "";
    return { point: mark("decimal"), group: mark("group") };
  });
  return {
    weekday: writer({ weekday: "long" }),
    month: writer({ month: "long" }),
    date: writer({ day: "numeric", month: "long", year: "numeric" }),
    marks,
  };
}

let latest = { code: ENGLISH, locale: PLAIN_ENGLISH };

/** That of the variable `language`, or English. */
export function localeIn(variables: VariableSource): Locale {
  const code = languageCode(String(variables.get(LANGUAGE) ?? "")) ?? ENGLISH;
  if (code === ENGLISH || code === "en-GB") return PLAIN_ENGLISH;
  if (code !== latest.code) latest = { code, locale: localeFromIntl(code) };
  return latest.locale;
}

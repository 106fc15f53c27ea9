/** Long enough to recognise a value by, short enough that a pasted file does not fill the log. */
const MAX_QUOTED_LENGTH = 80;

/** Escapes control characters, so that users' text can neither forge a log line nor drive a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (character: string): string =>
    character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Users' text as it appears inside a message. */
export function quoted(text: string): string {
  return `"${oneLine(text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text)}"`;
}

/** JSON that is one line to any reader, and cannot drive a terminal. */
export function jsonLine(value: unknown): string {
  return oneLine(JSON.stringify(value ?? null));
}

/** `a, b or c`. */
export function alternatives(choices: readonly (string | number)[]): string {
  return choices.length < 2 ? choices.join("") : `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
}

/** An address without its query and login, which may be secrets. */
export function placeOf({ origin, pathname }: URL): string {
  return origin + pathname;
}

export interface ConfigLine {
  readonly text: string;
  /** Where it starts. */
  readonly line: number;
}

/** A quoted word, or a `#` that starts a comment: one that starts a word and is no number or colour. */
const QUOTE_OR_COMMENT = /(?<!\\)"(?:[^"\\]|\\.)*"|(?<=\s)#(?!\d|[\da-f]{3,16}\b)/gi;

function withoutComment(text: string): string {
  if (text.startsWith("#")) return "";
  for (const match of text.matchAll(QUOTE_OR_COMMENT)) {
    if (match[0] === "#") return text.slice(0, match.index).trimEnd();
  }
  return text;
}

/** The lines of an AfterStep configuration that say something, with continuations joined. */
export function configLines(text: string): ConfigLine[] {
  const lines: ConfigLine[] = [];
  let [pieces, line] = [[] as string[], 1];
  for (const [index, raw] of [...text.split("\n"), ""].entries()) {
    const content = withoutComment(raw.trim());
    const continues = content.endsWith("\\");
    const piece = continues ? content.slice(0, -1).trimEnd() : content;
    if (piece !== "") pieces.push(piece);
    if (continues) continue;
    if (pieces.length > 0) lines.push({ text: pieces.join(" "), line });
    [pieces, line] = [[], index + 2];
  }
  return lines;
}

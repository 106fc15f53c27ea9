import { currentToken } from "../api.ts";

const HISTORY_KEY = "quayside-history";
/** More than anyone steps back through. */
const MAX_LINES = 100;
/** A command or a key that takes a secret, an address with a password, or a word like the kiosk's own tokens. */
const SECRET = /token|login|passw|secret|[_-]pin\b|:\/\/[^\s/]*@|[\w-]{32}/i;

export function holdsSecret(line: string): boolean {
  return SECRET.test(line) || line.includes(currentToken());
}

/** The lines that have been run in this tab. */
export class LineHistory {
  private lines: string[] = sessionStorage.getItem(HISTORY_KEY)?.split("\n") ?? [];
  private index = this.lines.length;
  private unfinished = "";

  add(line: string): void {
    if (!holdsSecret(line)) {
      this.lines = [...this.lines.filter((old) => old !== line), line].slice(-MAX_LINES);
      sessionStorage.setItem(HISTORY_KEY, this.lines.join("\n"));
    }
    this.index = this.lines.length;
  }

  /** Past the newest line is the one that was being typed. */
  step(by: number, typed: string): string {
    if (this.index === this.lines.length) this.unfinished = typed;
    this.index = Math.max(0, Math.min(this.lines.length, this.index + by));
    return this.lines[this.index] ?? this.unfinished;
  }
}

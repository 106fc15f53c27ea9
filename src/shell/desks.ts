import { quoted } from "../base/printable.ts";
import { Signal } from "../base/signal.ts";
import { didYouMean } from "../base/suggestion.ts";
import { CommandError } from "../commands/command-error.ts";

/**
 * Which page is showing. A theme that names its desks has only those, so a visitor never lands on a blank
 * one. A theme that names none has every number, as AfterStep does.
 */
export class Desks {
  readonly changed = new Signal();
  private number = 0;

  constructor(readonly names: readonly string[]) {}

  get current(): number {
    return this.number;
  }

  get currentName(): string {
    return this.names[this.number] ?? String(this.number);
  }

  /** The number of the desk that has this name, in any letter case, or this number. */
  find(wanted: string): number {
    const named = this.names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
    if (named >= 0) return named;
    const number = /^-?\d{1,10}$/.test(wanted) ? Number(wanted) : undefined;
    if (number !== undefined && this.has(number)) return number;
    const known = this.names.map((name, index) => `${index} ${name}`).join(", ");
    const hint = didYouMean(wanted, this.names) || (known ? `; the desks are ${known}` : "; give a number");
    throw new CommandError("not-found", `there is no desk ${quoted(wanted)}${hint}`);
  }

  show(number: number): void {
    if (number === this.number) return;
    this.number = number;
    this.changed.emit();
  }

  /** Shows the desk with the name of another theme's current one; or else with its number, or the first. */
  follow({ current, currentName }: Desks): void {
    const named = this.names.indexOf(currentName);
    const numbered = this.has(current) ? current : 0;
    this.show(named >= 0 ? named : numbered);
  }

  has(number: number): boolean {
    return this.names.length === 0 || (number >= 0 && number < this.names.length);
  }

  /** Named desks wrap around. */
  after(number: number, steps: number): number {
    const count = this.names.length;
    return count === 0 ? number + steps : (((number + steps) % count) + count) % count;
  }
}

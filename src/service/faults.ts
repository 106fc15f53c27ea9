import type { Diagnostic, Diagnostics } from "../base/diagnostics.ts";
import type { Releasable } from "../base/owner.ts";
import { type Command, command } from "../commands/command.ts";
import type { EventData } from "../commands/events.ts";

/** What is wrong with the theme: the warnings of the one that shows, and the errors that keep a newer from it. */
export class Faults {
  private errors: readonly Diagnostic[] = [];
  private warnings: readonly Diagnostic[] = [];
  private following: Releasable | undefined;

  readonly command: Command = command({
    name: "Diagnostics",
    summary: "Answer with the theme's warnings, and with the errors for which its last reload was refused.",
    right: "read",
    run: () => ({ errors: this.errors, warnings: this.warnings }),
  });

  constructor(private readonly changed: (counts: EventData["diagnostics"]) => void) {}

  showing({ warnings, warned }: Diagnostics): void {
    [this.errors, this.warnings] = [[], warnings];
    this.following?.dispose();
    this.following = warned.listen(() => this.announce());
    this.announce();
  }

  refused({ errors }: Diagnostics): void {
    this.errors = errors;
    this.announce();
  }

  private announce(): void {
    this.changed({ errors: this.errors.length, warnings: this.warnings.length });
  }
}

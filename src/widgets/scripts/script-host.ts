import type { Diagnostics } from "../../base/diagnostics.ts";
import type { Releasable } from "../../base/owner.ts";
import { ScriptResources } from "../../theme/scripts.ts";
import type { Theme } from "../../theme/theme.ts";
import type { Surroundings } from "./kiosk-access.ts";
import { MAX_SCRIPTS } from "./limits.ts";
import { RunningScript, type ScriptStatus } from "./running-script.ts";
import { Turns } from "./turns.ts";

/** Runs a theme's scripts, each in a sandbox of its own. Importing this loads QuickJS. */
export class ScriptHost implements Releasable {
  private readonly scripts: readonly RunningScript[];

  constructor(
    theme: Theme,
    around: Surroundings,
    private readonly diagnostics: Diagnostics,
  ) {
    const [resources, turns] = [new ScriptResources(theme, diagnostics), new Turns()];
    this.scripts = theme.scripts.map((script) => new RunningScript(script, resources, around, turns));
  }

  get status(): ScriptStatus[] {
    return this.scripts.map(({ status }) => status);
  }

  /** One after another, so that their windows always stack in the same order. */
  async start(): Promise<void> {
    for (const [index, script] of this.scripts.entries()) {
      if (index < MAX_SCRIPTS) await script.start(this.diagnostics);
      else script.refuse(`a theme may have ${MAX_SCRIPTS} scripts; join some of them`, this.diagnostics);
    }
  }

  async settle(): Promise<void> {
    for (const script of this.scripts) await script.settle();
  }

  dispose(): void {
    for (const script of this.scripts) script.dispose();
  }
}

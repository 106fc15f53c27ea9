import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Clock } from "../../base/clock.ts";
import { type Diagnostic, Diagnostics, formatDiagnostic } from "../../base/diagnostics.ts";
import type { Size } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { Queue } from "../../base/queue.ts";
import { causeOf, errorCode, Refusal } from "../../base/refusal.ts";
import type { Call } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import type { Registry } from "../../commands/registry.ts";
import type { ImageManager } from "../../graphics/image-manager.ts";
import type { Choices } from "../../theme/choices.ts";
import type { Theme } from "../../theme/theme.ts";
import { answerTo } from "../late-answer.ts";
import type { ChoiceStore } from "./choice-store.ts";
import { type FileKind, findThemeFile } from "./file-kinds.ts";
import { type Origin, searchPathsOf } from "./origin.ts";

/** Each takes up to a few seconds on a board, and only the last one's result is seen. */
export const MAX_WAITING_CHANGES = 8;
/** An InitFunction may well change the look, the feel, the scheme and the background, one after another. */
export const MAX_RELOADS_IN_A_ROW = 8;
/** A theme that reloads less often than this, as for a look that follows the hour, is not going round in circles. */
const QUIET_MILLISECONDS = 10_000;
/** A real look can have dozens. `quayside check` lists them all. */
const MAX_LOGGED_WARNINGS = 10;

export interface SessionHost {
  readonly scene: Size;
  readonly clock: Clock;
  readonly commands: Registry;
  readonly images: ImageManager;
  readonly log: (message: string) => void;
  readonly faults: { refused(diagnostics: Diagnostics): void };
  show(theme: Theme, diagnostics: Diagnostics, options: { readonly restart: true }): Promise<void>;
}

export interface SessionOptions {
  /** Without a state folder, choices last only in memory, and nothing can be installed or saved. */
  readonly state?: string | undefined;
  /** By default those that the theme was read with. */
  readonly searchPaths?: readonly string[];
}

interface Current {
  readonly origin: Origin;
  theme: Theme;
  choices: Choices;
}

/** What has been chosen for the theme that is showing. It changes that in turn, and only for what has loaded. */
export class Session implements Releasable {
  private readonly owner = new Owner();
  private readonly queue = new Queue();
  private showing: Current | undefined;
  private reloadsInARow = 0;
  private lastChange = Number.NEGATIVE_INFINITY;
  private logged = new Set<string>();
  private scratch: string | undefined;

  constructor(
    readonly host: SessionHost,
    private readonly options: SessionOptions,
  ) {}

  get current(): Readonly<Current> {
    return this.required();
  }

  /** For the status. */
  get choices(): Choices {
    return this.showing?.choices ?? {};
  }

  /** Another theme is about to be built. Returns what undoes this, for if that fails. */
  begin(theme: Theme, given?: Origin): () => void {
    const { root, whole, searchPaths: own } = theme.folder;
    const { state, searchPaths = own } = this.options;
    const before = this.showing;
    const origin = given ?? { source: whole ? root : join(root, theme.name), searchPaths, state };
    this.showing = { origin, theme, choices: theme.choices ?? {} };
    return (): void => {
      this.showing = before;
    };
  }

  /** Someone is at work on the kiosk, so what follows is not the theme's own doing. */
  noteInput(): void {
    this.reloadsInARow = 0;
  }

  /** Throws a `CommandError`. */
  find(kind: FileKind, name: string): string {
    const { origin, theme, choices } = this.current;
    return findThemeFile(kind, name, {
      root: theme.folder.root,
      searchPaths: searchPathsOf(origin, choices),
    });
  }

  requireState(): string {
    const { state } = this.options;
    if (state !== undefined) return state;
    throw new CommandError("unsupported", "a still picture has no state folder; use quayside run");
  }

  /** Where this theme's own files are kept. Without a state folder it is a temporary one. */
  async folder(): Promise<string> {
    const store = await this.store();
    if (store) return store.make();
    if (this.scratch === undefined) {
      const scratch = mkdtempSync(join(tmpdir(), "quayside-"));
      this.owner.onDispose(() => rmSync(scratch, { recursive: true, force: true }));
      this.scratch = scratch;
    }
    return this.scratch;
  }

  /**
   * A change may run the theme's RestartFunction, which must not wait for a change that waits for it. So a theme
   * that has to queue gets no answer, and a failure is logged.
   */
  inTurn(call: Call, job: () => Promise<unknown>): Promise<unknown> | undefined {
    const { length } = this.queue;
    if (length > MAX_WAITING_CHANGES)
      throw new CommandError("limit", `${MAX_WAITING_CHANGES} changes are waiting; try again in a moment`);
    const asker = this.showing;
    // What one theme has asked for is not done to the next.
    const isDue = (): boolean => !this.owner.disposed && (call.right === "admin" || asker === this.showing);
    const result = this.queue
      .add(() => (isDue() ? job() : undefined))
      .catch((error: unknown) => {
        const isPlain = !(error instanceof CommandError) && (error instanceof Refusal || errorCode(error));
        throw isPlain ? new CommandError("bad-argument", causeOf(error)) : error;
      });
    if (call.right === "admin" || length === 0) return answerTo(call, result, this.host.log);
    result.catch((error: unknown) => this.host.log(causeOf(error)));
    return undefined;
  }

  /** For a switch to another theme, which no reload may overlap. */
  exclusively(job: () => Promise<void>): Promise<void> {
    return this.queue.add(() => {
      this.reloadsInARow = 0;
      return job();
    });
  }

  /** As `inTurn`, for a job that reloads the theme. */
  reloading(call: Call, job: () => Promise<unknown>): Promise<unknown> | undefined {
    const { clock } = this.host;
    const isQuiet = this.queue.length === 0 && clock.now() - this.lastChange > QUIET_MILLISECONDS;
    if (call.right === "admin" || isQuiet) this.reloadsInARow = 0;
    if (this.reloadsInARow >= MAX_RELOADS_IN_A_ROW) {
      throw new CommandError(
        "limit",
        `the theme has reloaded itself ${MAX_RELOADS_IN_A_ROW} times in a row; take this out of its RestartFunction or script`,
      );
    }
    this.reloadsInARow++;
    return this.inTurn(call, () =>
      job().finally(() => {
        this.lastChange = clock.now();
      }),
    );
  }

  /** Reads the theme with other choices. Refuses on an error. */
  async read(choices: Choices, diagnostics: Diagnostics = new Diagnostics()): Promise<Theme> {
    const { readChosen, withoutMissing } = await import("./chosen-theme.ts");
    const theme = readChosen(this.current.origin, withoutMissing(choices, this.host.log), diagnostics);
    if (theme) return theme;
    const [fault] = diagnostics.errors.map((error) => formatDiagnostic(error));
    throw new CommandError("bad-argument", `${fault}; nothing has changed`);
  }

  /** Shows the theme with this change to its choices, and then stores that. */
  async apply(change: Choices): Promise<void> {
    await this.reload({ ...this.current.choices, ...change });
    await this.keep(change);
  }

  async forget(): Promise<void> {
    await this.reload({});
    (await this.store())?.forget();
  }

  /** Stores a change that counts from the next reload. */
  async keep(change: Choices): Promise<void> {
    const current = this.required();
    current.choices = { ...current.choices, ...change };
    try {
      if (Object.keys(change).length > 0) (await this.store())?.save(change);
    } catch (error) {
      this.host.log(
        `the choice cannot be stored (${causeOf(error)}), so it lasts only until the kiosk stops`,
      );
    }
  }

  /** Those that the reload before did not have, and then each as it comes. */
  logWarnings({ warnings, warned }: Diagnostics): void {
    const { log } = this.host;
    const describe = (warning: Diagnostic): string => formatDiagnostic(warning, "warning");
    const lines = warnings.map(describe);
    const fresh = lines.filter((line) => !this.logged.has(line));
    this.logged = new Set(lines);
    for (const line of fresh.slice(0, MAX_LOGGED_WARNINGS)) log(line);
    if (fresh.length > MAX_LOGGED_WARNINGS) log(`and ${fresh.length - MAX_LOGGED_WARNINGS} more warnings`);
    warned.listen((warning) => log(describe(warning)));
  }

  settle(): Promise<void> {
    return this.queue.settle();
  }

  get isBusy(): boolean {
    return this.queue.length > 0;
  }

  dispose(): void {
    this.owner.dispose();
  }

  private required(): Current {
    if (this.showing) return this.showing;
    throw new CommandError("not-found", "no theme is showing yet; try again in a moment");
  }

  private async store(): Promise<ChoiceStore | undefined> {
    return (await import("./choice-store.ts")).ChoiceStore.of(this.current.origin);
  }

  private async reload(choices: Choices): Promise<void> {
    const [current, diagnostics] = [this.required(), new Diagnostics()];
    const theme = await this.read(choices, diagnostics).catch((error: unknown) => {
      // Another file that was offered and refused is no fault of the theme's.
      if (JSON.stringify(choices) === JSON.stringify(current.choices)) this.host.faults.refused(diagnostics);
      throw error;
    });
    if (current !== this.showing)
      throw new CommandError("not-found", "another theme is showing now; try again");
    // The new theme's commands are checked as it is built, and may name files that its choices bring.
    const before = { ...current };
    Object.assign(current, { theme, choices: theme.choices ?? {} });
    try {
      await this.host.show(theme, diagnostics, { restart: true });
    } catch (error) {
      Object.assign(current, before);
      throw error;
    }
    this.logWarnings(diagnostics);
  }
}

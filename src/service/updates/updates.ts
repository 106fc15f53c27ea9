import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Diagnostics } from "../../base/diagnostics.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { oneLine } from "../../base/printable.ts";
import { Queue } from "../../base/queue.ts";
import { causeOf, errorCode } from "../../base/refusal.ts";
import { Signal } from "../../base/signal.ts";
import { type Command, command } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import { phrase } from "../../commands/parameters.ts";
import type { Theme } from "../../theme/theme.ts";
import { type LastUpdate, loadLastUpdate, saveLastUpdate } from "../../update/store/last-update.ts";
import { STORE_FOLDER } from "../../update/store/layout.ts";
import type { Kiosk, KioskOptions } from "../kiosk.ts";
import type { Session } from "../session/session.ts";
import type { InstallOutcome, InstallProgress, InstallRequest } from "./install-request.ts";
import type { Versions } from "./versions.ts";

/** Each may take minutes and holds a connection open, and only the last one's result is seen. */
export const MAX_WAITING_UPDATES = 4;

const NO_UPDATE: LastUpdate = { ok: true, message: "The theme has not been updated." };

export interface UpdateContext {
  readonly kiosk: Kiosk;
  readonly session: Session;
  readonly options: KioskOptions;
  /** Aborted when the kiosk stops. */
  readonly stopped: AbortSignal;
  note(update: LastUpdate): void;
}

function asCommandError(error: unknown): CommandError {
  if (error instanceof CommandError) return error;
  return new CommandError(errorCode(error) === "ENOSPC" ? "limit" : "bad-argument", causeOf(error));
}

/** Installs themes and switches between them, in turn. Until something is installed, the rest is not loaded. */
export class Updates implements Releasable {
  readonly progress = new Signal<InstallProgress>();
  /** Each new `last`. */
  readonly noted = new Signal<LastUpdate>();
  readonly commands: readonly Command[] = [
    command({
      name: "Themes",
      summary: "Answer with the installed, configured and bundled themes.",
      right: "read",
      run: async () => (await this.versions()).list(),
    }),
    command({
      name: "UseTheme",
      summary: "Switch to one of the themes that Themes lists, by its name or id.",
      right: "admin",
      parameters: { name: phrase },
      run: ({ name }) => this.inTurn((versions) => versions.use(versions.find(name))),
    }),
    command({
      name: "Rollback",
      summary: "Switch to the previous theme.",
      right: "admin",
      run: () => this.inTurn((versions) => versions.rollBack()),
    }),
    command({
      name: "RemoveTheme",
      summary: "Delete an installed theme that is not showing.",
      right: "admin",
      parameters: { name: phrase },
      run: ({ name }) => this.inTurn(async (versions) => versions.remove(versions.find(name))),
    }),
  ];

  private readonly owner = new Owner();
  private readonly queue = new Queue();
  private configured: string | undefined;
  private opened: Promise<Versions> | undefined;
  private latest: LastUpdate | undefined;

  constructor(
    private readonly kiosk: Kiosk,
    private readonly session: Session,
    private readonly options: KioskOptions,
  ) {}

  get last(): LastUpdate {
    const { state } = this.options;
    this.latest ??= (state === undefined ? undefined : loadLastUpdate(state)) ?? NO_UPDATE;
    return this.latest;
  }

  /**
   * Shows the theme to start with, and returns it: the one last switched to, or else the one that the settings
   * name, which `read` reads into `diagnostics`.
   */
  start(configured: string, diagnostics: Diagnostics, read: () => Theme | Promise<Theme>): Promise<Theme> {
    const { state } = this.options;
    this.configured = configured;
    const show = async (): Promise<Theme> => {
      const theme = await read();
      await this.kiosk.show(theme, diagnostics);
      return theme;
    };
    if (state === undefined || !existsSync(join(state, STORE_FOLDER))) return this.queue.add(show);
    return this.inTurn((versions) => versions.start(show));
  }

  /** Rejects with a `CommandError`, and then the theme is as it was. */
  install(request: InstallRequest): Promise<InstallOutcome> {
    return this.inTurn(async (versions) => {
      const { Installation } = await import("./installation.ts");
      return new Installation(request, versions, this.progress).run();
    });
  }

  /** Of the version that is showing. No two that were installed share one. */
  async currentId(): Promise<string> {
    return (await this.versions()).current.id;
  }

  /** Logs how an update went, and keeps that for the status. */
  note({ ok, message }: LastUpdate): void {
    const { state, log } = this.options;
    this.latest = { ok, message: oneLine(message) };
    log(this.latest.message);
    try {
      if (state !== undefined) saveLastUpdate(state, this.latest);
    } catch (error) {
      log(`this news cannot be stored (${causeOf(error)}), so it lasts only until the kiosk stops`);
    }
    this.noted.emit(this.latest);
  }

  dispose(): void {
    this.owner.dispose();
  }

  private async inTurn<Result>(job: (versions: Versions) => Promise<Result>): Promise<Result> {
    if (this.queue.length > MAX_WAITING_UPDATES)
      throw new CommandError("limit", `${MAX_WAITING_UPDATES} updates are waiting; try again in a moment`);
    const run = async (): Promise<Result> => {
      const versions = await this.versions();
      return job(versions).finally(() => versions.prune());
    };
    return this.queue.add(run).catch((error: unknown) => Promise.reject(asCommandError(error)));
  }

  private async versions(): Promise<Versions> {
    this.configured ??= this.session.current.origin.source;
    this.opened ??= this.open(this.configured);
    return this.opened;
  }

  private async open(configured: string): Promise<Versions> {
    const { Versions } = await import("./versions.ts");
    const { kiosk, session, options } = this;
    const stop = new AbortController();
    this.owner.onDispose(() => stop.abort());
    const folder = resolve(options.state ?? (await session.folder()), STORE_FOLDER);
    const note = (update: LastUpdate): void => this.note(update);
    return this.owner.own(
      new Versions({ kiosk, session, options, stopped: stop.signal, note }, folder, configured),
    );
  }
}

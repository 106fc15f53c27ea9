import { basename, isAbsolute, join } from "node:path";
import { Diagnostics, formatDiagnostic } from "../../base/diagnostics.ts";
import type { Releasable } from "../../base/owner.ts";
import { quoted } from "../../base/printable.ts";
import { LaterFormat } from "../../base/record-file.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { CommandError } from "../../commands/command-error.ts";
import type { Value } from "../../commands/variables.ts";
import { crossFade } from "../../scene/cross-fade.ts";
import { bundledThemeNames, DEFAULT_THEME } from "../../theme/bundled.ts";
import type { Theme } from "../../theme/theme.ts";
import {
  type Catalogue,
  EMPTY_CATALOGUE,
  switchedTo,
  type Version,
  versionsIn,
} from "../../update/store/catalogue.ts";
import { StartRecord } from "../../update/store/start-record.ts";
import { ThemeStore } from "../../update/store/theme-store.ts";
import { openTheme } from "../session/chosen-theme.ts";
import type { Origin } from "../session/origin.ts";
import type { InstallOutcome } from "./install-request.ts";
import { plainVersion } from "./plain-versions.ts";
import { beginProbation } from "./probation.ts";
import type { UpdateContext } from "./updates.ts";

export interface Listing extends Pick<Version, "id" | "name" | "version" | "kind"> {
  readonly current: boolean;
  readonly previous: boolean;
  readonly crashed: boolean;
}

/** A version that has been read. */
export interface Loaded {
  readonly version: Version;
  readonly theme: Theme;
  readonly diagnostics: Diagnostics;
}

export function titleOf({ name, version }: Version): string {
  return version === "0" ? quoted(name) : `${quoted(name)} ${version}`;
}

export function outcomeOf({ name, version }: Version, changed: boolean, message: string): InstallOutcome {
  return { changed, theme: { name, version }, warnings: [], message };
}

/** A message with each file named as it is within its theme, wherever that is kept. */
export function namedWithin(root: string, message: string): string {
  return isAbsolute(root) ? message.replaceAll(`${root}/`, "").replaceAll(root, basename(root)) : message;
}

function distinct(versions: readonly Version[]): Version[] {
  return versions.filter(({ id }, index) => versions.findIndex((other) => other.id === id) === index);
}

/** The themes that a kiosk has: which it starts with, and how it goes from one to another. */
export class Versions implements Releasable {
  readonly store: ThemeStore;
  private readonly configured: Version;
  private known: Catalogue = EMPTY_CATALOGUE;
  /** Why the catalogue on the disk could not be read. */
  private fault: unknown;
  /** Of the start that has not yet lasted long enough. */
  private probation: Releasable | undefined;
  private fade: Releasable | undefined;
  /** Of the themes that have been shown since the start; a later theme's count. */
  private readonly firstValues = new Map<string, Value>();

  constructor(
    readonly context: UpdateContext,
    folder: string,
    configured: string,
  ) {
    this.store = new ThemeStore(folder);
    this.configured = plainVersion(configured);
    try {
      this.known = this.store.load();
    } catch (error) {
      this.fault = error;
    }
  }

  get catalogue(): Catalogue {
    return this.known;
  }

  get current(): Version {
    return this.known.current ?? this.configured;
  }

  list(): Listing[] {
    return this.all().map(({ id, name, version, kind, crashed = false }) => {
      const [current, previous] = [id === this.current.id, id === this.known.previous?.id];
      return { id, name, version, kind, current, previous, crashed };
    });
  }

  /** Of several with one name, the newest on standby is meant, or else the first that is listed. */
  find(typed: string): Version {
    const all = this.all();
    const waiting = this.known.standby.filter(({ crashed }) => !crashed);
    const isNamed = ({ name, version }: Version): boolean =>
      [name, `${name} ${version}`].some((known) => known.toLowerCase() === typed.toLowerCase());
    const found = all.find(({ id }) => id === typed) ?? [...waiting, ...all].find(isNamed);
    if (found) return found;
    const names = all.map(({ name }) => name);
    throw new CommandError(
      "not-found",
      `there is no theme ${quoted(typed)}${didYouMean(typed, names) || "; Themes lists them"}`,
    );
  }

  /** Shows the first that works of the current, previous, configured and bundled themes. */
  async start(showConfigured: () => Promise<Theme>): Promise<Theme> {
    if (this.fault) {
      const message = `${this.store.catalogueFile}: ${causeOf(this.fault)}, so the installed themes are passed over`;
      this.context.note({ ok: false, message });
    }
    if (!this.known.current) return showConfigured();
    if (this.known.configured !== this.configured.source) this.followSettings();

    const first = this.current;
    const lastResort = plainVersion(DEFAULT_THEME);
    const others = [this.known.previous ?? [], this.configured, lastResort].flat();
    let reason: string | undefined;
    for (const version of distinct([first, ...others])) {
      const record = new StartRecord(this.store.folder, version.id);
      if (version.id !== lastResort.id && record.keepsCrashing) {
        reason ??= `stopped the kiosk ${record.badStarts} times in a row`;
        this.setAside(version);
        continue;
      }
      // One that merely cannot be read is tried again at the next start: its fault may pass.
      if (version !== first) this.known = { ...this.known, current: version, previous: undefined };
      if (reason) {
        const message = `${titleOf(first)} ${reason}, so ${titleOf(version)} is showing`;
        this.context.note({ ok: false, message });
      }
      try {
        if (version.id !== lastResort.id && !this.context.options.isFirmwareOnTrial)
          this.probation = beginProbation(record, this.context.kiosk);
        const isConfigured = version.kind !== "installed" && version.source === this.configured.source;
        return await (isConfigured ? showConfigured() : this.show(version));
      } catch (error) {
        if (version.id === lastResort.id) throw error;
        this.probation?.dispose();
        reason ??= `cannot be loaded (${causeOf(error)})`;
      }
    }
    throw new Refusal("no theme can be shown; install Quayside again");
  }

  async rollBack(): Promise<InstallOutcome> {
    const { previous } = this.known;
    if (previous) return this.use(previous);
    throw new CommandError("not-found", "there is no previous theme; UseTheme chooses another");
  }

  async use(version: Version): Promise<InstallOutcome> {
    if (version.id === this.current.id)
      return outcomeOf(version, false, `${titleOf(version)} is showing already`);
    const message = `${titleOf(version)} is showing, in place of ${titleOf(this.current)}`;
    await this.switchTo(this.read(version), false);
    this.context.note({ ok: true, message });
    return outcomeOf(version, true, message);
  }

  remove({ id, kind, name }: Version): void {
    if (kind !== "installed") throw new Refusal(`${quoted(name)} is ${kind}, and cannot be removed`);
    if (id === this.current.id) throw new Refusal(`${quoted(name)} is showing; switch to another first`);
    const { previous, standby } = this.known;
    this.commit({
      ...this.known,
      previous: previous?.id === id ? undefined : previous,
      standby: standby.filter((other) => other.id !== id),
    });
  }

  /** The catalogue changes once the theme is built, and then the screen. `inPlace` keeps the visitor's page. */
  async switchTo({ version, theme, diagnostics }: Loaded, inPlace: boolean): Promise<void> {
    const { kiosk, session, stopped } = this.context;
    await session.exclusively(async () => {
      const old = session.current.theme;
      let isSwitched = false;
      const beforeSwap = (): void => {
        stopped.throwIfAborted();
        this.commit(switchedTo({ ...this.known, current: this.current }, version));
        isSwitched = true;
        const record = new StartRecord(this.store.folder, version.id);
        this.probation?.dispose();
        record.clear();
        this.probation = beginProbation(record, kiosk);
        this.followDefaults(old, theme);
        const earlier = this.fade;
        this.fade = crossFade(kiosk.scene, kiosk.display.rotation);
        earlier?.dispose();
      };
      try {
        await kiosk.show(theme, diagnostics, {
          restart: inPlace,
          origin: this.originOf(version),
          beforeSwap,
        });
      } catch (error) {
        if (!isSwitched) throw error;
        kiosk.log(`cannot build a page: ${causeOf(error)}`);
      }
      session.logWarnings(diagnostics);
    });
  }

  originOf(version: Version): Origin {
    const { state, searchPaths = [] } = this.context.options;
    const home = version.kind === "installed" ? join(this.store.folder, version.id, "choices") : undefined;
    return { source: this.store.sourceOf(version), searchPaths, state, home };
  }

  requireWritable(): void {
    if (!(this.fault instanceof LaterFormat)) return;
    throw new CommandError(
      "unsupported",
      "the installed themes belong to a later Quayside; update the firmware, or delete themes/ in the state folder",
    );
  }

  commit(change: Catalogue): void {
    this.requireWritable();
    const catalogue = { ...change, configured: this.configured.source };
    try {
      this.store.save(catalogue);
    } catch (error) {
      // It may have failed after taking the old one's place.
      if (!this.fault) this.trySaving(this.known);
      throw error;
    }
    this.known = catalogue;
    this.fault = undefined;
  }

  /** What cannot be removed now is tried again after the next update or start. */
  async prune(): Promise<void> {
    if (!this.fault) await this.store.prune(this.known).catch(() => undefined);
  }

  dispose(): void {
    this.probation?.dispose();
    this.fade?.dispose();
  }

  /** Those outside the store are described afresh, since a new firmware or an editor may have changed them. */
  private all(): Version[] {
    const stored = versionsIn({ ...this.known, current: this.current }).map((version) =>
      version.kind === "installed" ? version : plainVersion(version.source),
    );
    return distinct([...stored, this.configured, ...bundledThemeNames().map(plainVersion)]);
  }

  private read(version: Version): Loaded {
    const diagnostics = new Diagnostics();
    const origin = this.originOf(version);
    const theme = openTheme(origin, diagnostics, this.context.kiosk.log);
    if (theme) return { version, theme, diagnostics };
    const [fault = ""] = diagnostics.errors.map((error) => formatDiagnostic(error));
    throw new Refusal(namedWithin(origin.source, fault));
  }

  private async show(version: Version): Promise<Theme> {
    const { theme, diagnostics } = this.read(version);
    await this.context.kiosk.show(theme, diagnostics, { origin: this.originOf(version) });
    this.context.session.logWarnings(diagnostics);
    return theme;
  }

  /** The settings name another theme than they did at the last switch, and the later change wins. */
  private followSettings(): void {
    const { current, previous } = this.known;
    const kept = [current, previous].find((version) => version?.kind === "installed");
    this.known = {
      ...this.known,
      configured: this.configured.source,
      current: this.configured,
      previous: kept,
    };
    new StartRecord(this.store.folder, this.configured.id).clear();
    this.trySaving(this.known);
  }

  /** It stays in the list, so that someone who knows better can choose it again. */
  private setAside(version: Version): void {
    const { current, previous, standby } = this.known;
    const [next] = [current ?? [], previous ?? [], this.configured, plainVersion(DEFAULT_THEME)]
      .flat()
      .filter(({ id }) => id !== version.id);
    const crashed = version.kind === "installed" ? [{ ...version, crashed: true }] : [];
    this.known = { ...this.known, current: next, previous: undefined, standby: [...crashed, ...standby] };
    this.trySaving(this.known);
  }

  private trySaving(catalogue: Catalogue): void {
    try {
      this.store.save(catalogue);
    } catch (error) {
      this.context.kiosk.log(`the list of themes cannot be stored (${causeOf(error)})`);
    }
  }

  /**
   * A variable that nothing has set since takes the new theme's first value, as it would after a restart.
   * It may be left from a theme before the last, whose schedule will have emptied it.
   */
  private followDefaults(old: Theme, theme: Theme): void {
    const { variables } = this.context.kiosk;
    for (const [name, value] of old.variables) this.firstValues.set(name, value);
    for (const [name, value] of theme.variables) {
      const present = variables.get(name);
      const isEmptied = present === "" && !old.variables.has(name);
      if (this.firstValues.has(name) && (present === this.firstValues.get(name) || isEmptied))
        variables.set(name, value);
    }
  }
}

import { mkdir, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { type Diagnostic, Diagnostics, formatDiagnostic } from "../../base/diagnostics.ts";
import { oneLine } from "../../base/printable.ts";
import { causeOf, errorCode, Refusal } from "../../base/refusal.ts";
import type { Signal } from "../../base/signal.ts";
import { CommandError, type CommandErrorCode } from "../../commands/command-error.ts";
import { checkModels } from "../../theme/check-models.ts";
import { checkSlides } from "../../theme/check-slides.ts";
import type { Theme } from "../../theme/theme.ts";
import { bundleNameOf } from "../../update/bundle/bundle-name.ts";
import { unpackBundle } from "../../update/bundle/unpack-bundle.ts";
import { withPiecesOf } from "../../update/pieces.ts";
import { MAX_STANDBY, type Version, versionsIn } from "../../update/store/catalogue.ts";
import { copyToFile, MAX_ARCHIVE_BYTES, TooLarge } from "../../update/store/local-copy.ts";
import { FullDisk } from "../../update/store/theme-store.ts";
import { haveSameBytes, sync } from "../../update/store/version-files.ts";
import { ChoiceStore } from "../session/choice-store.ts";
import { readChosen } from "../session/chosen-theme.ts";
import { type Draft, draftOf, type Staged } from "./drafts.ts";
import type { InstallOutcome, InstallProgress, InstallRequest, InstallStage } from "./install-request.ts";
import { reporterOf, type Spans } from "./progress.ts";
import { tryOutOfSight } from "./trial.ts";
import { type Loaded, namedWithin, outcomeOf, titleOf, type Versions } from "./versions.ts";

const SPANS: Spans<InstallStage> = {
  receiving: [0, 0.3],
  verifying: [0.3, 0.35],
  unpacking: [0.35, 0.65],
  checking: [0.65, 0.7],
  preparing: [0.7, 0.95],
  switching: [0.95, 1],
  done: [1, 1],
  failed: [1, 1],
};
/** In characters, of which each may take four of a file name's 255 bytes. */
const MAX_NAME_LENGTH = 60;
/** A small board reads so many photos in a few minutes. A later one that is bad is reported when its turn comes. */
const MAX_CHECKED_SLIDES = 200;
const MAKE_ROOM = "use a smaller bundle, or make room with RemoveTheme";

/** A request's name may be anything that a browser sends. */
function folderNameFor(name: string): string {
  return [...bundleNameOf(name).replace(/[\p{Cc}\\]/gu, " ")].slice(0, MAX_NAME_LENGTH).join("");
}

/** One bundle's way from its source to the screen. Until its last step, it writes only in a folder of its own. */
export class Installation {
  private readonly stop = new AbortController();
  /** The folders that messages leave out of a file's path. */
  private readonly hidden: string[] = [];
  private readonly report = reporterOf(SPANS, (stage, share) => {
    this.request.onProgress?.(stage, share);
    this.progress.emit({ name: this.request.name, stage, share });
  });

  constructor(
    private readonly request: InstallRequest,
    private readonly versions: Versions,
    private readonly progress: Signal<InstallProgress>,
  ) {}

  async run(): Promise<InstallOutcome> {
    const { context } = this.versions;
    const signals = [context.stopped, this.request.signal ?? []].flat();
    const abort = (): void => this.stop.abort();
    for (const signal of signals) signal.addEventListener("abort", abort);
    if (signals.some(({ aborted }) => aborted)) abort();
    try {
      const outcome = await this.install();
      context.note({ ok: true, message: outcome.message });
      this.report("done");
      return outcome;
    } catch (error) {
      const refusal = this.refusalFor(error);
      // On a full disk, even the news of it needs the room back.
      await this.versions.prune();
      context.note({ ok: false, message: refusal.message });
      this.report("failed");
      throw refusal;
    } finally {
      for (const signal of signals) signal.removeEventListener("abort", abort);
    }
  }

  private async install(): Promise<InstallOutcome> {
    const { versions, request } = this;
    const { signal } = this.stop;
    signal.throwIfAborted();
    versions.requireWritable();
    const bundle = await this.unpack(versions.store.newFolder());
    this.report("checking");
    const draft = await draftOf(bundle, versions, { contentOnly: request.contentOnly, signal });
    if (!draft) return this.unchanged(versions.current);
    const twin = versionsIn(versions.catalogue).find(({ digest }) => digest === bundle.digest);
    if (twin?.crashed && request.unattended)
      throw new Refusal(
        "it kept stopping the kiosk, and was rolled back; mend it, or choose it with UseTheme",
      );
    if (twin && draft.kind === "theme" && (await this.isWhole(twin, bundle))) {
      if (twin.id === versions.current.id || request.show === false) return this.unchanged(twin);
      return versions.use(twin);
    }

    const [loaded, warnings] = await this.check(draft, bundle);
    const { version } = loaded;
    await this.seal(draft, version, bundle);
    signal.throwIfAborted();
    this.report("switching");
    if (request.show === false) this.keepOnStandby(version);
    else await versions.switchTo(loaded, draft.kind !== "theme");

    const count = draft.fresh?.length;
    const news = count ? ` with ${count} new ${count === 1 ? "file" : "files"}` : "";
    const state = request.show === false ? "is ready for UseTheme" : "is showing";
    const told = (request.show === false ? warnings : loaded.diagnostics).warnings;
    return {
      ...outcomeOf(version, true, `${request.name}: ${titleOf(version)} ${state}${news}`),
      warnings: [...(draft.warnings ?? []), ...told.map((warning) => this.plain(formatDiagnostic(warning)))],
    };
  }

  private unchanged(version: Version): InstallOutcome {
    return outcomeOf(
      version,
      false,
      `${this.request.name}: this is installed already, so nothing has changed`,
    );
  }

  /** Installing a theme again is how one mends a copy that the card has damaged. */
  private async isWhole(twin: Version, { root, files }: Staged): Promise<boolean> {
    const kept = this.versions.store.sourceOf(twin);
    for (const path of files) {
      if (!(await haveSameBytes(join(root, path), join(kept, path)).catch(() => false))) return false;
    }
    return true;
  }

  private async unpack(folder: string): Promise<Staged> {
    const { source, name, approve } = this.request;
    const { store } = this.versions;
    const root = join(folder, "bundle", folderNameFor(name));
    const copy = join(folder, "archive");
    this.hidden.push(root);
    const details = typeof source === "string" ? await stat(source) : undefined;
    const isFolder = details?.isDirectory() === true;
    const size = typeof source === "string" ? details?.size : source.bytes;
    const bytes = isFolder ? 0 : size;
    // What is approved must be what is unpacked, and a stick could answer differently the second time.
    const isCopied = typeof source !== "string" || (approve !== undefined && !isFolder);
    if (details && !isFolder && !details.isFile())
      throw new Refusal("it is not a file or a folder; choose one");
    if (bytes !== undefined && bytes > MAX_ARCHIVE_BYTES) throw new TooLarge();
    store.requireRoom((bytes ?? 0) * (isCopied ? 2 : 1));

    if (isCopied) {
      await this.receive(copy, bytes);
      this.report("verifying");
      await approve?.(copy);
    }
    this.report("unpacking");
    await mkdir(dirname(root));
    const unpacked = await unpackBundle(isCopied ? copy : String(source), root, {
      only: this.request.only,
      signal: this.stop.signal,
      onProgress: (share) => this.report("unpacking", share),
    });
    if (isCopied) await rm(copy);
    if (isFolder) await approve?.(root);
    return { ...unpacked, folder, root };
  }

  private async receive(copy: string, bytes: number | undefined): Promise<void> {
    const { source } = this.request;
    this.report("receiving");
    const options = {
      clock: this.versions.context.kiosk.clock,
      signal: this.stop.signal,
      onProgress: (done: number): void => this.report("receiving", bytes ? done / bytes : 0),
    };
    if (typeof source !== "string") return copyToFile(source.stream, copy, options);
    return withPiecesOf(source, (pieces) => copyToFile(pieces, copy, options));
  }

  /** Returns the theme, and what was found in trying it. */
  private async check(draft: Draft, bundle: Staged): Promise<[Loaded, Diagnostics]> {
    const { store, context, current } = this.versions;
    const id = basename(bundle.folder);
    const holders = [draft.source, ...Object.values(draft.choices)].flatMap(
      (path) => store.holderOf(path ?? "") ?? [],
    );
    const unnamed: Version = {
      id,
      kind: "installed",
      name: "",
      version: "0",
      source: store.storedForm(draft.source),
      digest: bundle.digest,
      needs: [...new Set(holders)].filter((holder) => holder !== id),
    };
    if (draft.kind !== "look") this.hidden.push(draft.source);
    const [diagnostics, trial] = [new Diagnostics(), new Diagnostics()];
    const theme = readChosen(this.versions.originOf(unnamed), draft.choices, diagnostics);
    if (theme) await checkModels(theme, diagnostics);
    if (!theme || diagnostics.errors.length > 0) throw this.faultsOf(diagnostics.errors);

    await this.checkSlides(theme, draft, diagnostics);

    this.report("preparing");
    for (const warning of diagnostics.warnings) trial.warn(warning, warning.message);
    await tryOutOfSight(theme, trial, context, this.stop.signal);
    // A theme may lack a picture, but one that works must not give way to one that does not.
    const slides = new Set(draft.slides);
    const needed = draft.fresh?.filter((file) => !slides.has(file)) ?? [];
    const unreadable = trial.warnings.find(({ message }) =>
      needed.some((file) => message.includes(`${file}:`)),
    );
    if (unreadable) throw new Refusal(unreadable.message);
    if (trial.errors.length > 0) throw this.faultsOf(trial.errors);

    const { name, version } = {
      theme,
      content: current,
      look: { name: basename(bundle.root), version: "0" },
    }[draft.kind];
    return [{ version: { ...unnamed, name, version }, theme, diagnostics }, trial];
  }

  /** A slideshow skips a bad picture, but is not given pictures that are all bad. */
  private async checkSlides(
    theme: Theme,
    { kind, slides, fresh }: Draft,
    diagnostics: Diagnostics,
  ): Promise<void> {
    if (kind === "look") return;
    const before = diagnostics.warnings.length;
    const read = await checkSlides(theme, diagnostics, {
      only: slides?.length ? slides : fresh,
      enough: MAX_CHECKED_SLIDES,
      memory: this.versions.context.options.decodingMemory,
      signal: this.stop.signal,
    });
    const fault = diagnostics.warnings[before];
    if (slides?.length && read === 0 && fault) throw new Refusal(fault.message);
  }

  private faultsOf([first, ...others]: readonly Diagnostic[]): Refusal {
    const more = others.length > 0 ? ` (and ${others.length} more, which quayside check lists)` : "";
    return new Refusal(`${first ? formatDiagnostic(first) : "it cannot be read"}${more}`);
  }

  /** Puts the last of the version on the disk. The files of its theme are there already. */
  private async seal(draft: Draft, version: Version, { folder, root }: Staged): Promise<void> {
    ChoiceStore.of(this.versions.originOf(version))?.save(draft.choices);
    if (draft.kind === "content") await rm(dirname(root), { recursive: true });
    const holder = dirname(draft.kind === "content" ? draft.source : root);
    for (const path of [holder, folder, dirname(folder)]) await sync(path);
  }

  private keepOnStandby(version: Version): void {
    const { catalogue } = this.versions;
    this.versions.commit({ ...catalogue, standby: [version, ...catalogue.standby].slice(0, MAX_STANDBY) });
  }

  /** With each file named as it is within the bundle. */
  private plain(message: string): string {
    return this.hidden.reduce((text, root) => namedWithin(root, text), message);
  }

  private refusalFor(error: unknown): CommandError {
    const refusal = (code: CommandErrorCode, cause: string): CommandError =>
      new CommandError(code, oneLine(`${this.request.name}: ${this.plain(cause)}`));
    if (this.stop.signal.aborted) return refusal("bad-argument", "the install was stopped; try again");
    if (error instanceof CommandError) return refusal(error.code, error.message);
    if (error instanceof FullDisk) return refusal("limit", `${error.message}; ${MAKE_ROOM}`);
    if (error instanceof TooLarge) return refusal("limit", error.message);
    const isFull =
      /^(ENOSPC|EDQUOT)$/.test(errorCode(error) ?? "") || /the disk is too full/.test(causeOf(error));
    if (isFull) return refusal("limit", `the disk is full; ${MAKE_ROOM}`);
    return refusal("bad-argument", error instanceof Refusal ? error.message : `${causeOf(error)}; try again`);
  }
}

import { rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { causeOf, errorCode, Refusal } from "../../base/refusal.ts";
import { CommandError } from "../../commands/command-error.ts";
import { type Expected, loadExpected, saveExpected } from "../../update/firmware/expected.ts";
import { peekManifest } from "../../update/firmware/manifest.ts";
import { isSame, titleOf } from "../../update/firmware/release.ts";
import { isWanted, type Standing } from "../../update/firmware/standing.ts";
import type { Kiosk } from "../kiosk.ts";
import type {
  Firmware,
  FirmwareOutcome,
  FirmwareRequest,
  FirmwareStage,
} from "../updates/firmware-request.ts";
import { type Report, reporterOf, type Spans } from "../updates/progress.ts";
import type { RootHelper } from "./root-helper.ts";

const UPLOAD = "firmware-upload";
/** One is about 300 bytes. In base64 this fits an HTTP header, and a line that root's shell can check. */
const MAX_SIGNATURE_BYTES = 4096;

const SPANS: Spans<FirmwareStage> = {
  receiving: [0, 0.3],
  verifying: [0.3, 0.45],
  writing: [0.45, 0.85],
  checking: [0.85, 1],
  done: [1, 1],
  failed: [1, 1],
};

export interface FirmwareOptions {
  readonly kiosk: Kiosk;
  readonly state: string;
  readonly helper: Pick<RootHelper, "ask" | "follow">;
  readonly askStanding: () => Promise<Standing>;
  readonly restart: () => void;
}

function base64Of(text: string): string {
  return Buffer.from(text).toString("base64");
}

/** The service's part of firmware updates: it hands bundles to root, confirms a start, and tells how it all went. */
export class FirmwareUpdates implements Firmware {
  readonly restart: () => void;
  private standing: Standing | undefined;
  private hasHttp = false;
  private isBusy = false;
  private readonly reviewed: Promise<void>;

  constructor(private readonly options: FirmwareOptions) {
    const { kiosk } = options;
    this.restart = options.restart;
    kiosk.report("firmware", () => {
      if (!this.standing) return null;
      const { running, isOnTrial, idle } = this.standing;
      return { ...running, onTrial: isOnTrial, idle: idle ?? null };
    });
    this.reviewed = this.review().catch((error: unknown) => kiosk.log(causeOf(error)));
  }

  /**
   * Call this once frames are drawn and the consoles have opened. It makes a firmware on trial permanent, or is
   * false if that lacks something which the one before it had.
   */
  async confirm({ hasHttp }: { readonly hasHttp: boolean }): Promise<boolean> {
    const { kiosk, state, helper } = this.options;
    this.hasHttp = hasHttp;
    await this.reviewed;
    const expected = loadExpected(state);
    const isLacking = (expected?.needsHttp && !hasHttp) || (expected?.needsScreen && !this.hasScreen);
    if (this.standing?.isOnTrial && isLacking) return false;
    await helper.ask("confirm-boot");
    const { running } = await this.look();
    if (expected && !expected.isConfirmed && isSame(expected, running)) {
      kiosk.updates.note({
        ok: true,
        message: `Firmware ${titleOf(running)} is running, and is now permanent.`,
      });
      this.expect({ ...expected, isConfirmed: true });
    }
    kiosk.log("This start is confirmed as good");
    return true;
  }

  async install(request: FirmwareRequest): Promise<FirmwareOutcome> {
    if (this.isBusy) throw new CommandError("limit", "a firmware is being installed; wait for that to end");
    this.isBusy = true;
    const report = this.reporterFor(request);
    try {
      await this.reviewed;
      const outcome = await this.handOver(request, report);
      report("done");
      return outcome;
    } catch (error) {
      const isFull = errorCode(error) === "ENOSPC";
      const cause = isFull
        ? "the card has no room for it; use a stick, or make room with RemoveTheme"
        : causeOf(error);
      const message = `${request.name}: ${request.signal?.aborted ? "the update was cancelled" : cause}`;
      this.options.kiosk.updates.note({ ok: false, message });
      report("failed");
      throw new CommandError(isFull ? "limit" : "bad-argument", message);
    } finally {
      this.isBusy = false;
    }
  }

  /** With no screen, or no driver for it, a kiosk draws to memory. */
  private get hasScreen(): boolean {
    return this.options.kiosk.display.device !== "virtual";
  }

  private get upload(): string {
    return join(this.options.state, UPLOAD);
  }

  private async look(): Promise<Standing> {
    this.standing = await this.options.askStanding();
    return this.standing;
  }

  /** The record only serves the news, so a full disk must not keep a firmware out. */
  private expect(expected: Expected | undefined): void {
    try {
      saveExpected(this.options.state, expected);
    } catch (error) {
      this.options.kiosk.log(`the firmware's record cannot be stored (${causeOf(error)})`);
    }
  }

  /** Says so, once, if this is not the firmware that was last installed. */
  private async review(): Promise<void> {
    const { kiosk, state } = this.options;
    const { running, idle } = await this.look();
    await rm(this.upload, { force: true });
    const expected = loadExpected(state);
    if (!expected || isSame(expected, running) || idle?.state === "waiting") return;
    const fate = isSame(expected, idle)
      ? "did not come up, so the kiosk fell back to"
      : "was cut off, so the kiosk stays with";
    kiosk.updates.note({ ok: false, message: `Firmware ${titleOf(expected)} ${fate} ${titleOf(running)}.` });
    this.expect(undefined);
  }

  private reporterFor({ name, onProgress }: FirmwareRequest): Report<FirmwareStage> {
    return reporterOf(SPANS, (stage, share) => {
      onProgress?.(stage, share);
      this.options.kiosk.events.emit({ name: "update", data: { name, stage, share } });
    });
  }

  private async handOver(request: FirmwareRequest, report: Report<FirmwareStage>): Promise<FirmwareOutcome> {
    const { source, signature, signal = new AbortController().signal } = request;
    if (signature.trim() === "")
      throw new Refusal('it is not signed; firmware needs the .minisig that "make firmware" wrote beside it');
    if (Buffer.byteLength(signature) > MAX_SIGNATURE_BYTES)
      throw new Refusal(`its signature is over ${MAX_SIGNATURE_BYTES} bytes; sign it with shorter comments`);
    if (typeof source === "string") return this.installFile(resolve(source), request, report);

    const [{ copyToFile }, { MAX_BUNDLE_BYTES, tooLarge }] = await Promise.all([
      import("../../update/store/local-copy.ts"),
      import("../../update/firmware/signed-file.ts"),
    ]);
    const onProgress = (bytes: number): void => {
      if (Math.max(bytes, source.bytes ?? 0) > MAX_BUNDLE_BYTES) throw tooLarge();
      report("receiving", source.bytes ? bytes / source.bytes : 0);
    };
    try {
      onProgress(0);
      await copyToFile(source.stream, this.upload, { clock: this.options.kiosk.clock, signal, onProgress });
      return await this.installFile(this.upload, request, report);
    } finally {
      await rm(this.upload, { force: true });
    }
  }

  /** Root checks everything again. These checks spare a stick that is left in from being read at every start. */
  private async installFile(
    path: string,
    request: FirmwareRequest,
    report: Report<FirmwareStage>,
  ): Promise<FirmwareOutcome> {
    const { kiosk, state, helper } = this.options;
    const { signature, force = false, signal } = request;
    const manifest = peekManifest(path);
    const { version, build } = manifest;
    if (!isWanted(manifest, await this.look(), force))
      return { changed: false, version, message: `Firmware ${titleOf(manifest)} is already running.` };
    signal?.throwIfAborted();

    const before = loadExpected(state);
    this.expect({ version, build, isConfirmed: false, needsHttp: this.hasHttp, needsScreen: this.hasScreen });
    report("verifying");
    try {
      await helper.follow(
        ([stage, share]) => report(stage as FirmwareStage, Number(share)),
        "install-firmware",
        base64Of(path),
        base64Of(signature),
        force ? "force" : undefined,
      );
    } catch (error) {
      this.expect(before);
      throw error;
    } finally {
      await this.look();
    }
    const message = `Firmware ${titleOf(manifest)} is installed, and will be tried at the next start.`;
    kiosk.updates.note({ ok: true, message });
    return { changed: true, version, message };
  }
}

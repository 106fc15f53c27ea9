import { basename } from "node:path";
import { oneLine, quoted } from "../../base/printable.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { decodeText, readBoundedFile } from "../../base/text-file.ts";
import { CommandError } from "../../commands/command-error.ts";
import { askWhich } from "../../shell/prompts/choice.ts";
import { askForPin } from "../../shell/prompts/pin-pad.ts";
import { slideFoldersOf } from "../../theme/check-slides.ts";
import { requireBundleKind } from "../../update/bundle/bundle-kind.ts";
import { MAX_MINISIGN_FILE_BYTES } from "../../update/signature/minisign-text.ts";
import { parseSignature, verifyFile } from "../../update/signature/signature.ts";
import { filesUnder } from "../../update/store/version-files.ts";
import type { InstallOutcome, InstallRequest } from "../updates/install-request.ts";
import { type Fingerprint, fingerprintOf, hashOf } from "./fingerprint.ts";
import { type Find, searchStick } from "./search.ts";
import type { Mounted } from "./slots.ts";
import { MAX_TRIES } from "./stick-memory.ts";
import type { Result } from "./stick-screen.ts";
import type { Stick, Sticks } from "./sticks.ts";
import {
  CANCELLED,
  firmwareUpdated,
  LEFT_IN,
  nothingOn,
  notSavedAsCsv,
  optionsFor,
  refused,
  STAGES,
  unchanged,
  updated,
} from "./wording.ts";

/** A stick that shows up this soon may have been in since before the start. The slowest take half a minute. */
const START_MILLISECONDS = 120_000;

export interface Offer extends Find {
  readonly fingerprint: Fingerprint | undefined;
}

/** One stick's turn, from mounting it to saying that it can be pulled. */
export class Visit {
  needsRestart = false;
  private readonly stop = new AbortController();
  /** What is being installed. */
  private name: string | undefined;
  /** The stick's, in the memory. */
  private key: string | undefined;

  constructor(
    private readonly stick: Stick,
    private readonly sticks: Sticks,
  ) {}

  async run(): Promise<void> {
    const { stick, sticks } = this;
    const { kiosk } = sticks.context;
    const abort = (): void => this.stop.abort();
    for (const signal of [stick.pulled, sticks.stopped]) signal.addEventListener("abort", abort);
    sticks.screen.progress("Reading the stick", "Looking for an update", 0);
    let mounted: Mounted | undefined;
    let result: Result | undefined;
    let fault: unknown;
    try {
      mounted = await stick.mount();
      result = await this.deal(mounted);
    } catch (error) {
      fault = error;
    }
    await mounted?.unmount().catch((error: unknown) => kiosk.log(causeOf(error)));
    sticks.stopped.removeEventListener("abort", abort);
    if (sticks.stopped.aborted) return;

    const isThere = stick.isThere();
    this.remember(isThere);
    result ??= this.refuse(fault, isThere);
    if (result?.mood === "plain")
      kiosk.log(oneLine(`the stick ${stick.name}: ${result.title}. ${result.text}`));
    if (!result || (!isThere && result.mood === "plain")) sticks.screen.dispose();
    else
      sticks.screen.result(
        { footer: isThere ? "You can remove the stick." : undefined, ...result },
        stick.pulled,
      );
  }

  private remember(isThere: boolean): void {
    const { key, stick, sticks } = this;
    if (key === undefined) return;
    sticks.memory.setTries(key, isThere ? MAX_TRIES : 0);
    stick.pulled.addEventListener("abort", () => sticks.memory.setTries(key, 0));
  }

  /** Undefined for a stick that was pulled before anything was begun. */
  private refuse(fault: unknown, isThere: boolean): Result | undefined {
    if (!isThere && this.name === undefined) return undefined;
    const cause = isThere
      ? causeOf(fault)
      : "the stick was pulled before the update was done; plug it in again";
    const isNoted = isThere && fault instanceof CommandError && cause.startsWith(oneLine(`${this.name}: `));
    const message = isNoted ? cause : oneLine(`${this.name ?? "the stick"}: ${cause}`);
    if (!isNoted) this.sticks.context.kiosk.updates.note({ ok: false, message });
    return refused(message);
  }

  private async deal({ roots, isForeign }: Mounted): Promise<Result> {
    const { host, screen, pin, context } = this.sticks;
    const { signal } = this.stop;
    const theme = context.kiosk.theme?.folder.whole ? context.kiosk.theme : undefined;
    const own = theme ? await filesUnder(theme.folder.root) : [];
    const { finds, denied, workbook } = await searchStick(roots, own, signal, theme && slideFoldersOf(theme));
    const offers: Offer[] = [];
    for (const find of finds) offers.push({ ...find, fingerprint: await fingerprintOf(find) });
    signal.throwIfAborted();
    if (offers.length === 0 && workbook) return notSavedAsCsv(workbook);
    if (offers.length === 0) return nothingOn(isForeign, denied, own);
    if (!this.mayTry(offers)) return LEFT_IN;

    let [offer] = offers;
    // If none could be installed, the first one's refusal says what is missing.
    if (offers.length > 1 && (pin || offers.some(({ signature }) => signature))) {
      const choice = askWhich(host, "Which update do you want?", optionsFor(offers, !!pin), signal);
      screen.dispose();
      offer = offers[(await choice) ?? -1];
    }
    if (!offer) return CANCELLED;
    this.name = offer.name;
    if (offer.kind === "firmware") return this.installFirmware(offer);
    return offer.signature ? this.installSigned(offer, offer.signature) : this.installUnsigned(offer);
  }

  /** A stick that is left in must not undo a later update at every start. New keys or a first PIN earn it a new try. */
  private mayTry(offers: readonly Offer[]): boolean {
    const { memory, pin, context } = this.sticks;
    this.key = hashOf([
      offers.map(({ name, signature, fingerprint }) => [
        name,
        signature && basename(signature),
        fingerprint?.quick,
      ]),
      context.settings.trust.map(({ id }) => id),
      pin !== undefined,
    ]);
    const tries = this.stick.cameAt < START_MILLISECONDS ? memory.triesOf(this.key) : 0;
    if (tries < MAX_TRIES) memory.setTries(this.key, tries + 1);
    return tries < MAX_TRIES;
  }

  private async installSigned(offer: Offer, signatureFile: string): Promise<Result> {
    const { trust } = this.sticks.context.settings;
    const signature = readSignature(signatureFile);
    const { keyId } = parseSignature(signature);
    if (!trust.some(({ id }) => id === keyId)) {
      const otherwise = this.sticks.pin === undefined ? "" : ", or delete the .minisig file to use the PIN";
      throw new Refusal(
        `it is signed by the unknown key ${keyId}; add that key to "trust" in quayside.toml${otherwise}`,
      );
    }
    const approve = async (localCopy: string): Promise<void> =>
      void (await verifyFile(localCopy, signature, trust, { signal: this.stop.signal }));
    return updated(offer, await this.install(offer, { approve, unattended: true }));
  }

  /** No PIN stands in for its signature, which root checks. */
  private async installFirmware({ name, source, signature }: Offer): Promise<Result> {
    const { changed, version } = await this.sticks.context.firmware.install({
      name,
      source,
      signature: signature ? decodeText(readSignature(signature)).text : "",
      signal: this.stop.signal,
      onProgress: (stage, share) => this.showProgress(STAGES[stage], share),
    });
    this.needsRestart = changed;
    return firmwareUpdated(version, changed);
  }

  private async installUnsigned(offer: Offer): Promise<Result> {
    const { host, screen, memory, pin, context } = this.sticks;
    const { updates } = context.kiosk;
    if (offer.kind === "archive") requireBundleKind(offer.source);
    const print = await offer.fingerprint?.exact();
    if (print && memory.gave(print, await updates.currentId())) return unchanged(offer);
    if (!pin) {
      throw new Refusal(
        context.settings.trust.length > 0
          ? 'it is not signed, and this kiosk has no PIN; bring a signed archive with its .minisig file, or set "admin_pin" in quayside.toml'
          : 'this kiosk has no PIN and trusts no key; set "admin_pin" or "trust" in quayside.toml, on its card',
      );
    }
    const name = basename(offer.name);
    const purpose = offer.isSlides ? `to show ${name} as the slideshow` : `to install ${name}`;
    const asking = askForPin(host, purpose, pin, this.stop.signal);
    screen.dispose();
    if (!(await asking)) return CANCELLED;
    const outcome = await this.install(offer, { only: offer.only, contentOnly: offer.kind === "content" });
    if (print) memory.noteInstalled(print, await updates.currentId());
    return updated(offer, outcome);
  }

  private install({ name, source }: Offer, more: Partial<InstallRequest>): Promise<InstallOutcome> {
    this.showProgress("Starting the update", 0);
    return this.sticks.context.kiosk.updates.install({
      name,
      source,
      signal: this.stop.signal,
      onProgress: (stage, share) => this.showProgress(STAGES[stage], share),
      ...more,
    });
  }

  private showProgress(title: string | undefined, share: number): void {
    if (title && !this.sticks.stopped.aborted)
      this.sticks.screen.progress(title, oneLine(this.name ?? ""), share);
  }
}

function readSignature(file: string): Buffer {
  try {
    return readBoundedFile(file, MAX_MINISIGN_FILE_BYTES);
  } catch (error) {
    throw new Refusal(`${quoted(basename(file))} cannot be read (${causeOf(error)}); copy it again`);
  }
}

/** What the screen says of a stick. */
import { basename } from "node:path";
import { oneLine, quoted } from "../../base/printable.ts";
import type { Option } from "../../shell/prompts/choice.ts";
import { isContent } from "../../update/store/content.ts";
import type { InstallOutcome } from "../updates/install-request.ts";
import type { Result } from "./stick-screen.ts";
import type { Offer } from "./visit.ts";

export const STAGES: Readonly<Record<string, string>> = {
  receiving: "Copying the update",
  verifying: "Checking the signature",
  unpacking: "Copying the update",
  writing: "Writing the firmware",
  checking: "Checking the update",
  preparing: "Preparing the pictures",
  switching: "Preparing the pictures",
};

const AGAIN = "pull the stick out and plug it in again";
export const CANCELLED: Result = {
  mood: "plain",
  title: "Nothing has changed",
  text: `To try again, ${AGAIN}.`,
};
export const LEFT_IN: Result = {
  mood: "plain",
  title: "This stick was read before",
  text: `To use it again, ${AGAIN}.`,
};

function sentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}

export function refused(message: string): Result {
  const at = message.lastIndexOf("; ");
  const [cause, remedy] = at < 0 ? [message] : [message.slice(0, at), sentence(message.slice(at + 2))];
  return { mood: "bad", title: "The update was refused", text: `${cause}.`, remedy };
}

export function unchanged({ name }: Offer): Result {
  return { mood: "good", title: "Already up to date", text: `This kiosk has ${oneLine(name)} already.` };
}

/** Staff see no log, so they are told here of a picture that will be skipped. */
function slidesShown({ name, only = [] }: Offer, warnings: readonly string[]): Result {
  const named = new Set(warnings.flatMap((warning) => warning.split(": ").map((part) => basename(part))));
  const [first, ...others] = only.map((path) => basename(path)).filter((file) => named.has(file));
  const more = others.length > 0 ? ` and ${others.length} more` : "";
  return {
    mood: "good",
    title: "The kiosk is updated",
    text: oneLine(`The slideshow now has ${name}.`),
    remedy: first && `${quoted(first)}${more} cannot be read, and will be skipped. Save as JPEG or PNG.`,
  };
}

export function updated(offer: Offer, { changed, theme, warnings }: InstallOutcome): Result {
  if (!changed) return unchanged(offer);
  if (offer.isSlides) return slidesShown(offer, warnings);
  const version = theme.version === "0" ? "" : `, version ${theme.version},`;
  const text =
    offer.kind === "content" ? `${theme.name} now has ${offer.name}.` : `${theme.name}${version} is showing.`;
  return { mood: "good", title: "The kiosk is updated", text: oneLine(text) };
}

export function firmwareUpdated(version: string, changed: boolean): Result {
  return changed
    ? { mood: "good", title: "The kiosk will now restart", text: `Firmware ${version} is installed.` }
    : { mood: "good", title: "Already up to date", text: `This kiosk has firmware ${version} already.` };
}

/** `denied` is a folder that may not be read, and `themeFiles` are those of the theme that is showing. */
export function nothingOn(
  isForeign: boolean,
  denied: string | undefined,
  themeFiles: readonly string[],
): Result {
  if (isForeign) {
    const remedy = "Use one that is formatted as FAT32, exFAT, NTFS or ext4.";
    return { mood: "plain", title: "This stick cannot be read", text: remedy };
  }
  const example = themeFiles.find(isContent);
  const files = example
    ? `, and no file named like one of the kiosk's, such as ${quoted(basename(example))}`
    : " and no data";
  const text =
    denied === undefined
      ? `It has no theme, no pictures${files}.`
      : `Only its owner may read ${denied ? quoted(denied) : "it"}. Make that readable by everyone.`;
  return { mood: "plain", title: "No update is on this stick", text };
}

export function notSavedAsCsv(workbook: string): Result {
  const text = `${quoted(workbook)} is a workbook. Open it, save it as CSV, and put that file on the stick.`;
  return { mood: "plain", title: "Save the sheet as CSV", text };
}

function sizeOf(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;
}

const KINDS: Readonly<Record<Offer["kind"], string>> = {
  archive: "Archive",
  firmware: "Firmware",
  folder: "Folder",
  content: "New content",
};

export function optionsFor(offers: readonly Offer[], hasPin: boolean): Option[] {
  return offers.map(({ name, kind, signature, fingerprint }, index) => {
    const namesakes = offers.slice(0, index).filter((other) => other.name === name).length;
    const unsigned = hasPin && kind !== "firmware" ? "needs the PIN" : "not signed";
    const details = [
      KINDS[kind],
      fingerprint ? sizeOf(fingerprint.bytes) : [],
      signature ? "signed" : unsigned,
    ];
    return {
      title: oneLine(name) + (namesakes ? ` (${namesakes + 1})` : ""),
      detail: details.flat().join(" · "),
    };
  });
}

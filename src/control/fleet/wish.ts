import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { parseJsonObject } from "../../commands/parameters.ts";

const WISH_FORMAT = 1;

/** The theme that some devices should have. It is retained, so one that was off catches up. */
export interface Wish {
  /** A device follows the highest that it has heard of, once. */
  readonly number: number;
  readonly url: string;
  readonly sha256: string;
}

/** How far a device has got with a wish. It is in the status as `deploy`. */
export interface WishState {
  readonly number: number;
  readonly state: "installing" | "retrying" | "done" | "failed";
  readonly message: string;
}

export function parseBundleUrl(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).href;
  throw new Refusal(
    `${quoted(text)} is not an address such as https://example.com/shop.zip; put the bundle on a web server`,
  );
}

export function parseSha256(text: string): string {
  const [, digits] = /^\s*([\da-f]{64})(\s|$)/i.exec(text) ?? [];
  if (digits === undefined)
    throw new Refusal(`${quoted(text)} is not the 64 hex digits that sha256sum prints`);
  return digits.toLowerCase();
}

export function formatWish(wish: Wish): string {
  return JSON.stringify({ format: WISH_FORMAT, ...wish });
}

export function parseWish(text: string): Wish {
  const { format = WISH_FORMAT, number, url, sha256 } = parseJsonObject(text);
  if (format !== WISH_FORMAT) throw new Refusal("it is for a later Quayside; update this one");
  if (!Number.isSafeInteger(number)) throw new Refusal("it has no whole number; give each wish a higher one");
  return { number: Number(number), url: parseBundleUrl(String(url)), sha256: parseSha256(String(sha256)) };
}
